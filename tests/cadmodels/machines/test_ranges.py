"""Seeded points from each machine's range. `cadmodels sweep --random N --redraw --packages` takes more of them."""

from itertools import pairwise

import pytest

from cadmodels import engine
from cadmodels.machines import MACHINES
from cadmodels.machines.goods_lift import ids as lift_ids
from cadmodels.output.package import sheet_findings
from cadmodels.request import request_for
from cadmodels.sizes import Chooser
from cadmodels.sweep import grid

# The pod's other keys, and the box handler's friction, reach far beyond what can be built.
VARIED = {
    "cargo-pod": "payload width length hold_pressure",
    "box-handler": "load claw_length bulk_density reach travel travel_speed air_pressure crane_span crane_length",
}


def requests(name, count):
    base = request_for(name)
    varied = grid.read_varied(base.machine, VARIED.get(name, "").split())
    return [grid.request_at(base, point) for point in grid.points(base.machine, varied, False, count, 1, within=base)]


@pytest.mark.parametrize("name", MACHINES)
def test_every_size_is_decided_and_follows_the_requirements(name):
    picks = set()
    for request in requests(name, 3):
        choose = Chooser(request.machine.size_keys, {}, {})
        request.machine.size(request.requirements, choose, {})
        assert choose.sizes.keys() == choose.keys.keys()
        picks.add(tuple(size.value for size in choose.sizes.values()))
    assert len(picks) == 3


# Of the box handler's points, the one whose claws' caps need a larger tube.
WHOLE = {"box-handler": 8}


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=pytest.mark.slow) if name in VARIED else name for name in MACHINES]
)
def test_a_point_passes_with_clean_sheets(name):
    design = engine.design(requests(name, WHOLE.get(name, 1))[-1])
    assert [check.id for check in design.analysis.checks if not check.passed] == []
    assert not any(sheet_findings(design).values())


@pytest.mark.slow
def test_the_heaviest_box_passes_on_the_shortest_claws():
    assert engine.design(request_for("box-handler", load="1000 kg", claw_length="1 m")).passed


def test_a_narrow_deep_car_spreads_its_middle_joists():
    request = request_for("goods-lift", load="742 kg", car_width="0.789 m", car_depth="1.47 m")
    platform = next(g for g in engine.model_only(request).model.root.groups.values() if g.id == lift_ids.PLATFORM)
    joist = platform.parts[lift_ids.JOIST].solid
    boxes = sorted((joist.moved(at).BoundingBox() for at in platform.locations(lift_ids.JOIST)), key=lambda b: b.ymin)
    assert [round(box.ylen) for box in boxes] == [75] * 6
    assert min(after.ymin - before.ymax for before, after in pairwise(boxes)) == pytest.approx(10, abs=0.01)
