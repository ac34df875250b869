"""Reading STEP files that we did not write."""

import random
import re

import cadquery as cq
import numpy as np
import pytest

from checks.sections import measure, step_file, torsion
from checks.sections.profile_axis import profile_axis
from checks.sections.step_file import StepFileError, measure_step, read_step, read_steps
from tests.checks.structure.step_damage import ALTERATIONS, LOSSES


def written(shape, folder):
    path = folder / "part.step"
    shape.exportStep(str(path))
    return path


def test_the_long_axis_is_found_in_any_place_despite_holes_and_a_mitre(bars, agrees, tmp_path):
    wedge = bars.box(-200, 0, -99, 99, -199, 199).rotate((0, 0, 0), (0, 1, 0), 45).translate((50, 0, 0))
    solid = bars.drill(bars.channel(600).cut(wedge), [500, 550], 30, 15)
    found = measure_step(written(solid.rotate((0, 0, 0), (1, 2, 3), 50).translate((30e3, 0, -9e3)), tmp_path))
    section = measure(solid, (300, 0, 0), (1, 0, 0))
    expected = section.area, section.i_major, section.i_minor, torsion(section).j
    agrees([found[key] for key in ("area", "i_major", "i_minor", "j")], expected, 1e-4)
    offset = np.linalg.norm(np.subtract(found["shear_centre"], found["centroid"]))
    assert offset == pytest.approx(abs(torsion(section).shear_centre[0]), rel=1e-4)


def test_a_file_in_metres_is_read_in_millimetres(bars, tmp_path):
    path = written(bars.flat(2, 0.1, 0.2), tmp_path)
    path.write_text(path.read_text().replace("SI_UNIT(.MILLI.,.METRE.)", "SI_UNIT($,.METRE.)"))
    assert measure_step(path)["area"] == pytest.approx(20_000)


def test_a_given_plane_is_used_or_refused(bars, tmp_path):
    path = written(bars.flat(100, 10, 20), tmp_path)
    assert measure_step(path, normal=(0, 0, 2))["area"] == pytest.approx(1000)
    with pytest.raises(StepFileError, match="meets no material"):
        measure_step(path, (500, 0, 0), (1, 0, 0))


DAMAGE = {
    "is empty": lambda text: "",
    "not a STEP file": lambda text: "solid cube\nendsolid",
    "byte-order mark": lambda text: "\ufeff" + text,
    "cut short": lambda text: text[: len(text) // 2],
    "export it again": lambda text: text.replace("CARTESIAN_POINT(", "CARTESIAN_POINT((", 9),
    "corrupt": lambda text: re.sub(r"(#\d+) = ORIENTED_EDGE\('',\*,\*,#\d+", r"\1 = ORIENTED_EDGE('',*,*,\1", text),
    "broken or missing": lambda text: "\n".join(line for line in text.split("\n") if "= PLANE(" not in line),
}


@pytest.mark.parametrize("message", DAMAGE)
def test_a_damaged_file_is_refused_quietly(bars, tmp_path, capfd, message):
    path = written(bars.flat(100, 10, 20), tmp_path)
    path.write_text(DAMAGE[message](path.read_text()), encoding="utf-8")
    capfd.readouterr()
    with pytest.raises(StepFileError, match=message):
        read_step(path)
    assert capfd.readouterr() == ("", "")


def test_missing_huge_and_solid_free_files_are_refused(tmp_path, monkeypatch):
    with pytest.raises(StepFileError, match="does not exist"):
        read_step(tmp_path / "none.step")
    with pytest.raises(StepFileError, match="not a file"):
        read_step(tmp_path)
    path = written(cq.Face.makePlane(10, 10), tmp_path)
    with pytest.raises(StepFileError, match="no solid"):
        read_step(path)
    monkeypatch.setattr(step_file, "LARGEST_FILE", 100)
    with pytest.raises(StepFileError, match="MB at most"):
        read_step(path)


def with_records(text, records):
    head, tail = text.rsplit("ENDSEC;", 1)
    return f"{head}{records}\nENDSEC;{tail}"


NO_GEOMETRY = (
    lambda text: with_records(text, "#9001=SURFACE_STYLE_RENDERING_WITH_PROPERTIES($,#9002,());"),
    lambda text: with_records(text, "#9001=STYLED_ITEM('',(#9999),#15);\n#9002=A_MAKERS_OWN_RECORD('x',#15);"),
    lambda text: with_records(text.replace("NAMED_UNIT(*)", "NAMED_UNIT(#9001)"), f"#9001={EXPONENTS};"),
    lambda text: text.replace("CARTESIAN_POINT('',", "CARTESIAN_POINT($,"),
    lambda text: re.sub(r"FILE_NAME\([^;]*;", "FILE_NAME('bar',$,$,$,$,$);", text),
)
EXPONENTS = "DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.)"


def test_records_that_hold_no_geometry_do_not_matter(bars, tmp_path):
    text = written(bars.flat(100, 10, 20), tmp_path).read_text()
    paths = [tmp_path / f"{number}.step" for number in range(len(NO_GEOMETRY))]
    for path, altered in zip(paths, NO_GEOMETRY, strict=True):
        assert altered(text) != text
        path.write_text(altered(text))
    assert [solid.Volume() for solid in read_steps(paths)] == pytest.approx([20_000] * len(paths))


def test_a_file_that_the_kernel_does_not_finish_is_refused(bars, tmp_path, monkeypatch):
    monkeypatch.setattr(step_file, "LEAST_SECONDS", 1e-4)
    monkeypatch.setattr(step_file, "SECONDS_PER_MB", 0)
    with pytest.raises(StepFileError, match="part.step is corrupt"):
        read_step(written(bars.channel(600), tmp_path))


@pytest.mark.parametrize("count", [3, pytest.param(40, marks=pytest.mark.slow)])
def test_a_file_damaged_at_random_is_refused_by_name_or_has_lost_nothing(tmp_path, count):
    bar = cq.Workplane().box(20, 30, 80).faces(">X").workplane().hole(8).val()
    hollow = cq.Solid.makeCylinder(20, 50).cut(cq.Solid.makeBox(5, 5, 5, (0, 0, 10)))
    assembly = cq.Assembly().add(bar, name="first").add(bar, name="second", loc=cq.Location((50, 0, 0), (1, 0, 0), 30))
    assembly.add(hollow, name="hollow", loc=cq.Location((0, 90, 0))).export(str(tmp_path / "whole.step"))
    whole, text, chance = assembly.toCompound(), (tmp_path / "whole.step").read_text(), random.Random(22)
    damages = {tmp_path / f"{each.__name__}-{n}.step": each for each in LOSSES + ALTERATIONS for n in range(count)}
    for path, damage in damages.items():
        path.write_text(damage(text, chance))
    found = dict(zip(damages, read_steps(list(damages)), strict=True))
    refused = [path for path in damages if isinstance(found[path], StepFileError)]
    assert refused and all(path.name in str(found[path]) for path in refused)
    for path in damages.keys() - refused:
        assert found[path].isValid(), path.name
        if damages[path] in LOSSES:
            assert found[path].Volume() == pytest.approx(whole.Volume()), path.name
            assert (found[path].Center() - whole.Center()).Length < 1e-4, path.name


def angle(length):
    return cq.Workplane().polyline([(0, 0), (50, 0), (50, 5), (5, 5), (5, 50), (0, 50)]).close().extrude(length)


ALONG_Z = {
    "a short angle": lambda: angle(20),
    "a slice of angle": lambda: angle(2),
    "a short drilled angle": lambda: angle(30).cut(cq.Workplane("XZ").center(30, 15).circle(5).extrude(9, both=True)),
    "a short tube": lambda: cq.Workplane().rect(100, 50).rect(94, 44).extrude(15),
    "a disc": lambda: cq.Workplane().circle(30).extrude(12),
    "a drilled flat bar": lambda: cq.Workplane("XZ").rect(40, 300).circle(8).extrude(10),
    "a drilled square bar": lambda: cq.Workplane("XZ").rect(40, 1200).circle(8).extrude(40),
    "a plain plate": lambda: cq.Workplane().box(3, 100, 150),
}


@pytest.mark.parametrize("name", ALONG_Z)
def test_a_profile_is_cut_across_however_short_and_a_flat_bar_across_its_length(name):
    turn = (0, 0, 0), (1, 2, 3), 50
    expected = cq.Vertex.makeVertex(0, 0, 1).rotate(*turn).toTuple()
    assert abs(profile_axis(ALONG_Z[name]().val().rotate(*turn)) @ expected) == pytest.approx(1)
