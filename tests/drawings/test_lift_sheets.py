"""The sheets of the goods lift, at both ends of its range."""

import pytest

from cadmodels.package.sheets import assembly_drawings, part_drawings
from cadmodels.sizing.engine import model_only
from cadmodels.sizing.request import request_for
from drawings.assembly import draw_assembly
from drawings.lint import lint
from drawings.part_sheet import draw_part

KEYS = ("load", "travel", "speed", "car_width", "car_depth", "car_height")
ENDS = {
    "least": ("25 kg", "1.5 m", "0.1 m/s", "0.5 m", "0.5 m", "0.6 m"),
    "greatest": ("1000 kg", "20 m", "0.63 m/s", "1.5 m", "1.5 m", "2 m"),
}


@pytest.mark.parametrize("end", ["least", pytest.param("greatest", marks=pytest.mark.slow)])
def test_the_lint_finds_nothing(end):
    design = model_only(request_for("goods-lift", **dict(zip(KEYS, ENDS[end], strict=True))))
    assemblies = assembly_drawings(design) if end == "greatest" else []  # the least's are much like the default's
    sheets = [*map(draw_part, part_drawings(design)), *map(draw_assembly, assemblies)]
    assert len(sheets) > 30
    assert {sheet.title.id: faults for sheet in sheets if (faults := lint(sheet))} == {}
