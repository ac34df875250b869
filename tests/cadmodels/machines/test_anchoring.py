"""Sizing of anchor rods, and what a machine says of its concrete."""

import pytest

from cadmodels.components.anchoring import Anchoring
from cadmodels.inputs.sizes import Chooser, SizeKey
from cadmodels.sizing.engine import model_only
from cadmodels.sizing.request import request_for
from checks.elements.anchors import concrete_needed, measure_anchor
from checks.elements.formulas.anchors import AnchorLoad

BONDED = Anchoring("rod", "depth")


def chosen(pull, pins=None, floors=None):
    keys = (SizeKey("rod", "", ("M10", "M12", "M16", "M20", "M24", "M30", "M36")), BONDED.depth_key(""))
    choose = Chooser(keys, pins or {}, floors or {})
    BONDED.choose(choose, lambda _: [[AnchorLoad(0, 0, pull)]], "")
    return tuple(size.value for size in choose.sizes.values())


def test_100_kn_needs_an_m24_set_480_deep():
    """The bond must give 100 x 1.5 x 1.8 = 270 kN: 477 mm of M24, or 573 mm of M20, which is over 20 diameters."""
    assert chosen(100e3) == ("M24", 480)


def test_a_thin_slab_gets_a_thicker_rod():
    assert chosen(15e3) == ("M10", 180)
    assert chosen(15e3, {"depth": 110.0}) == ("M16", 110)


def test_a_depth_that_is_stepped_past_20_diameters_takes_the_rod_with_it():
    assert chosen(15e3, floors={"depth": BONDED.depth_key("").options.index(220)}) == ("M12", 220)


@pytest.mark.parametrize(
    ("machine", "rod", "group", "key"),
    [("goods-lift", "GL-332", "GL-300", "anchor_depth"), ("bridge-crane", "BC-441", "BC-400", "anchor_depth")],
)
def test_the_solid_the_purchase_line_and_the_sheet_agree_on_the_concrete(machine, rod, group, key):
    design = model_only(request_for(machine))
    part = design.model.root.parts[rod]
    anchor = measure_anchor(part.piece)
    assert anchor.depth == design.sizes[key].value
    lowest = min(part.solid.moved(at).BoundingBox().zmin for at in design.model.root.locations(rod))
    if anchor.head:
        assert lowest == pytest.approx(-anchor.depth - anchor.diameter / 2)
    assert concrete_needed(anchor) in part.duty
    assert any(concrete_needed(anchor) in note for note in design.model.root.groups[group].notes)
