"""Whole machines from a script: the API, the examples, the guide's machine and the manual."""

import html
import importlib
import json
import os
import re
import subprocess
import sys
from importlib.metadata import EntryPoint
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest
import trimesh
from cadquery import cqgi
from IPython.core.formatters import DisplayFormatter

import cadmodels as cm
from cadmodels import machines
from cadmodels.sizing import engine
from cadmodels.sizing.requirements_file import read_request

ROOT = Path(__file__).resolve().parents[3]
BUILT_IN = tuple(machines.MACHINES)


def code_of(page):
    return re.findall(r"```python\n(.*?)```", (ROOT / "docs" / page).read_text(encoding="utf-8"), re.DOTALL)


@pytest.fixture(scope="module")
def hoist_beam():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(ROOT / "examples/hoist-beam")
        yield importlib.import_module("hoist_beam").HOIST_BEAM


@pytest.fixture(scope="module")
def beam(hoist_beam):
    return cm.design(hoist_beam, load="500 kg", span="1.8 m", language="pt", title_block={"project": "Galpão"})


def test_the_guide_prints_the_machine_that_is_tested():
    assert code_of("own-analysis.md")[0] == (ROOT / "examples/hoist-beam/hoist_beam.py").read_text(encoding="utf-8")


def test_the_guides_machine_steps_up_until_its_solid_passes(hoist_beam, beam):
    assert beam.passed and beam.sizes == {"tube": "Tube 80x80x4"}
    # EN 10219 gives this tube W = 27.8 cm³ and 9.22 kg/m.
    moment = 1.25 * 9.81 * 500 * 1800 / 4 + 9.22e-3 * 9.81 * 1800**2 / 8
    assert next(c.demand for c in beam.checks if c.mode == "stress") == pytest.approx(moment / 27_800, rel=0.01)
    pinned = cm.design(hoist_beam, load="500 kg", span="1.8 m", tube="Tube 60x60x3")
    assert not pinned.passed and not pinned.checks[0].passed and "FAIL" in repr(pinned)


def test_the_assembly_is_named_and_placed_and_the_package_ignores_what_is_done_to_it(beam, tmp_path):
    assert list(beam.assembly.objects)[1:] == ["HB-110 Beam", "HB-120 Bearing pad #1", "HB-120 Bearing pad #2"]
    assert beam.quantities == {"HB-110": 1, "HB-120": 2}
    whole = beam.pose(0).toCompound()
    assert (whole.BoundingBox().xlen, whole.BoundingBox().zlen) == pytest.approx((1920, 92))
    assert whole.Volume() * 7850e-9 == pytest.approx(beam.mass)
    for solid in (beam.parts["HB-110"].solid, beam.assembly.children[0].obj):
        solid.move(cq.Location((0, 0, 700)))
    page = beam.write(tmp_path / "out").read_text(encoding="utf-8")
    record = json.loads((tmp_path / "out/design.json").read_text(encoding="utf-8"))
    assert record["passed"] and record["lint"] == [] and 'lang="pt' in page and "Galpão" in page
    assert cq.importers.importStep(str(tmp_path / "out/parts/HB-110.step")).val().Center().z == pytest.approx(0)


@pytest.mark.parametrize("name", ["beam.glb", "beam.gltf"])
def test_gltf_is_in_metres_with_y_up(hoist_beam, tmp_path, name):
    assembly = cm.design(hoist_beam, checked=False).assembly
    box = assembly.toCompound().BoundingBox()
    assembly.export(str(tmp_path / name))
    expected = np.array([(box.xmin, box.zmin, -box.ymax), (box.xmax, box.zmax, -box.ymin)]) / 1000
    assert trimesh.load(tmp_path / name).bounds == pytest.approx(expected, abs=2e-4)
    assembly.export(str(tmp_path / "beam.stl"))
    assert trimesh.load(tmp_path / "beam.stl").extents == pytest.approx((box.xlen, box.ylen, box.zlen), abs=0.2)


def test_a_program_with_no_console_designs_and_writes(tmp_path):
    script = """
import os, sys
os.close(1), os.close(2)
sys.stdout = sys.stderr = None
try:
    import cadmodels as cm
    jack = cm.design("screw-jack")
    jack.write("jack")
except BaseException as error:
    open("error.txt", "w").write(repr(error))
"""
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=environment, timeout=600)
    assert [path.read_text() for path in tmp_path.glob("error.txt")] == []
    assert json.loads((tmp_path / "jack" / "design.json").read_bytes())["passed"]


def test_an_unchecked_design_has_no_verdict_and_no_package_and_jupyter_shows_that(hoist_beam, tmp_path):
    sketch = cm.design(hoist_beam, checked=False, span=None)
    assert not sketch.passed and "not checked" in repr(sketch)
    with pytest.raises(cm.InputError, match="checked=True"):
        sketch.write(tmp_path)
    shown, _ = DisplayFormatter().format(sketch)
    page = html.unescape(re.search('srcdoc="([^"]*)"', shown["text/html"])[1])
    assert "Nothing was checked" in page and '"HB-110":{"name":"Beam"' in page
    assert {address[:5] for address in re.findall('(?:src|href)="([^"]*)"', page)} == {"data:"}


def test_a_users_stock_is_passed_on(tmp_path):
    (tmp_path / "stock.csv").write_text("no;such;columns\n1;2;3\n")
    for option in ("catalogue", "stock"):
        with pytest.raises(cm.InputError, match="stock.csv"):
            cm.design("screw-jack", **{option: tmp_path / "stock.csv"})


def test_every_bad_key_is_named_at_once():
    with pytest.raises(cm.InputError, match='(?s)load = 150: the unit is missing.*did you mean "travel"'):
        cm.design("goods-lift", load=150, travle="6 m")


class Asked(Exception):
    pass


@pytest.mark.parametrize("name", BUILT_IN)
def test_each_script_asks_for_its_example_and_takes_an_override(name, monkeypatch):
    def stop(request, **_):
        raise Asked(request)

    monkeypatch.setattr(engine, "design", stop)
    script = cqgi.parse((ROOT / "examples" / f"{name.replace('-', '_')}.py").read_text(encoding="utf-8"))
    assert script.build().exception.args[0].requirements == read_request(f"{ROOT}/examples/{name}.toml").requirements
    for key in script.metadata.parameters.keys() - {"checked", "folder"}:
        assert f"{key} = " in str(cqgi.parse(script.script_source).build({key: -1}).exception)


def test_a_script_shows_the_machine_that_cqgi_asks_for():
    script = cqgi.parse((ROOT / "examples/screw_jack.py").read_text(encoding="utf-8"))
    result = script.build({"stroke": "80 mm", "checked": False})
    assert result.success, result.exception
    machine = result.env["machine"]
    closed, shown, extended = (a.toCompound() for a in (machine.pose(0), result.first_result.shape, machine.pose(1)))
    assert len(shown.Solids()) >= sum(machine.quantities.values()) > 10
    top = [max(vertex.Z for vertex in shape.Vertices()) for shape in (closed, extended)]
    assert 80 - 1e-6 <= top[1] - top[0] < 100  # the jack's travel is the stroke and a little spare


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    _, *blocks = code_of("api.md")  # the first builds the goods lift, as the tests of that machine do
    for block in blocks:
        exec(block, names)
    assert names["section"].area == pytest.approx(40 * 80 - 30 * 40)
    assert all(check.passed for check in names["checks"]) and names["findings"] == []
    assert (tmp_path / "arm.pdf").read_bytes().startswith(b"%PDF")


def test_the_guides_excerpts_are_the_jib_cranes_own_lines():
    source = (ROOT / "cadmodels/machines/jib_crane.py").read_text(encoding="utf-8")
    lines = [line.strip() for block in code_of("own-machine.md") for line in block.splitlines()]
    assert len(lines) > 15 and [line for line in lines if line != "..." and line not in source] == []


def test_every_public_name_exists_and_is_in_the_manual():
    pages = ("api.md", "own-machine.md", "own-analysis.md")
    manual = "".join((ROOT / "docs" / page).read_text(encoding="utf-8") for page in pages)
    for name in cm.__all__:
        assert getattr(cm, name) and re.search(rf"[`.]{name}\b", manual), name


def test_a_broken_or_clashing_outside_machine_is_left_out_with_a_warning(monkeypatch, capsys):
    values = ("no_such_module:MACHINE", "math:pi", "cadmodels.machines:GOODS_LIFT")
    monkeypatch.setattr(machines, "entry_points", lambda group: [EntryPoint("x", value, group) for value in values])
    machines.add_installed_machines.__wrapped__()
    assert tuple(machines.MACHINES) == BUILT_IN
    assert capsys.readouterr().err.count("is left out") == 3


@pytest.mark.parametrize(
    ("file", "content", "says"),
    [
        ("checks.py", "print('run')", "checks.py hides cadmodels' own `checks`"),
        ("cadquery.py", "raise ImportError('libGL.so.1: cannot open shared object file')", "apt-get install libgl1"),
    ],
)
def test_a_script_gets_the_remedy(tmp_path, file, content, says):
    (tmp_path / file).write_text(content)
    script = f"import sys; sys.path.append({str(ROOT)!r}); import cadmodels; cadmodels.design"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, timeout=120)
    assert says in done.stderr.splitlines()[-1] and done.stdout == ""


def test_declaring_a_machine_imports_no_cad_library():
    script = "import sys, hoist_beam; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-B", "-c", script], cwd=ROOT / "examples/hoist-beam", text=True)
    assert "cadmodels.structure.machine" in loaded.split() and not {"cadquery", "OCP", "numpy"} & set(loaded.split())


def test_libraries_outlive_a_run_in_cq_editor_and_the_users_modules_do_not(tmp_path):
    (tmp_path / "mine.py").touch()
    script = """
import sys, types
sys.modules["cq_editor"], seen = types.ModuleType("cq_editor"), []
for run in range(2):
    before = set(sys.modules)
    import cadmodels, mine, numpy.fft
    cadmodels.SizeKey
    seen.append((numpy.fft, mine))
    for name in set(sys.modules) - before:
        del sys.modules[name]
print(*(first is second for first, second in zip(*seen)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, text=True).split() == ["True", "False"]
