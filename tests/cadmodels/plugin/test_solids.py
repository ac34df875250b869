"""`check_beam` on solids that are beams, and on solids that are not."""

import cadquery as cq
import pytest

import cadmodels as cm


def box(x, z, width=40):
    return cq.Solid.makeBox(x[1] - x[0], width, z[1] - z[0], (x[0], -width / 2, z[0]))


def fused(first, *others):
    return first.fuse(*others).clean()


def hole(x, diameter, z=50):
    return cq.Solid.makeCylinder(diameter / 2, 200, (x, -100, z), (0, 1, 0))


def polygon(*corners):
    return cq.Workplane("XZ").polyline(corners).close().extrude(20, both=True).val()


def checked(solid, supports=(0, 1000), loads=((500, 100),)):
    return cm.check_beam(solid, supports, loads, 1.5, material="ASTM A36")


BAR = box((0, 1000), (0, 100))
NO_BEAMS = {
    "a closed frame": (lambda: box((0, 1000), (0, 300)).cut(box((40, 960), (40, 260))), "opening"),
    "a portal": (lambda: box((0, 1000), (0, 300)).cut(box((40, 960), (0, 260))), "abruptly"),
    "a long window": (lambda: BAR.cut(box((200, 500), (25, 75))), "opening"),
    "a deep hole": (lambda: BAR.cut(hole(300, 85)), "opening"),
    "thin posts": (lambda: BAR.cut(*(box((x, x + 60), (25, 75)) for x in (200, 265, 330))), "post"),
    "a deep block": (lambda: box((0, 1000), (0, 400)), "stubby"),
    "a wide slab": (lambda: box((0, 1000), (0, 20), 900), "stubby"),
    "a great step": (lambda: fused(box((0, 600), (0, 150)), box((600, 1000), (50, 100))), "abruptly"),
    "bars that barely meet": (lambda: fused(box((0, 501), (0, 50)), box((499, 1000), (45, 95))), "abruptly"),
    "a roof": (lambda: polygon((0, 0), (500, 200), (1000, 0), (1000, 50), (500, 250), (0, 50)), "not straight"),
}
BEAMS = {
    "a bar": lambda: BAR,
    "a drilled bar": lambda: BAR.cut(hole(300, 50), hole(400, 50), hole(700, 10, z=85)),
    "a notched bar": lambda: BAR.cut(box((300, 320), (70, 100))),
    "a taper": lambda: polygon((0, 0), (1000, 0), (1000, 40), (0, 150)),
    "a stepped shaft": lambda: cm.shaft([(100, 30), (800, 45), (100, 30)]),
    "a drilled tube": lambda: cm.tube((80, 40, 3), 1000).cut(hole(300, 30, z=0)),
    "a channel with a bolt hole": lambda: cm.u_beam((100, 50, 4), 1000).cut(hole(300, 14, z=0)),
}


@pytest.mark.parametrize("name", NO_BEAMS)
def test_a_solid_that_is_no_beam_does_not_pass_however_light_its_load(name):
    solid, cause = NO_BEAMS[name]
    (check,) = (check for check in checked(solid()) if check.mode == "beam-theory")
    assert not check.passed and cause in check.outside_range


@pytest.mark.parametrize("name", BEAMS)
def test_a_beam_with_ordinary_features_passes(name):
    assert [(check.mode, check.outside_range) for check in checked(BEAMS[name]()) if not check.passed] == []


def test_a_load_at_the_tip_is_on_the_beam_and_one_beyond_it_is_not():
    length = 3 * 304.8
    bar = cq.Workplane("YZ").rect(20, 40).extrude(length)
    weight = 7850e-9 * 9.80665 * 800 * length
    for place in (length, "3 ft", (0, length)):
        stress = next(check for check in checked(bar, [0], [(place, 500)]) if check.mode == "stress")
        moment = (500 / (2 if isinstance(place, tuple) else 1) + weight / 2) * length
        assert stress.demand == pytest.approx(moment / (20 * 40**2 / 6), rel=2e-3)
    with pytest.raises(cm.InputError, match="place on the beam"):
        checked(bar, [0], [(length + 0.1, 500)])


def test_a_step_file_stands_for_its_solid_and_a_corrupt_one_is_named(tmp_path):
    path = tmp_path / "bar.step"
    BAR.exportStep(str(path))
    assert cm.measure(path).area == pytest.approx(4000)
    path.write_text(path.read_text().replace("#20 = ORIENTED_EDGE('',*,*,#21", "#20 = ORIENTED_EDGE('',*,*,#20"))
    with pytest.raises(cm.InputError, match="bar.step is corrupt"):
        checked(str(path))
