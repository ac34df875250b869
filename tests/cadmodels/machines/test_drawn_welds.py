"""Each weld is checked at the size and of the kind that its drawing calls for."""

from dataclasses import replace

import pytest

from cadmodels import engine
from cadmodels.machines.livestock_lift import LIVESTOCK_LIFT
from cadmodels.model import Group
from cadmodels.request import request_for

SHRUNK = 0.1


def redrawn(group, group_id, parts, **changes):
    children = tuple(
        replace(child, item=redrawn(child.item, group_id, parts, **changes)) if isinstance(child.item, Group) else child
        for child in group.children
    )
    welds = (replace(weld, **changes) if (group.id, weld.parts) == (group_id, parts) else weld for weld in group.welds)
    return replace(group, children=children, welds=tuple(welds))


def checks_with(machine, model, group_id, parts, **changes):
    return machine.analyse(replace(model, root=redrawn(model.root, group_id, parts, **changes)), False).checks


@pytest.mark.parametrize("machine", [pytest.param(LIVESTOCK_LIFT, marks=pytest.mark.slow)], ids=["lift"])
def test_each_weld_fails_a_check_of_its_parts_when_it_is_drawn_too_small(machine):
    model = engine.model_only(request_for(machine)).model
    assert all(check.passed for check in machine.analyse(model, False).checks)
    welds = [(group.id, weld.parts) for group in model.root.groups.values() for weld in group.welds]
    assert len(welds) >= 7
    unchecked = []
    for group_id, parts in welds:
        failed = [check for check in checks_with(machine, model, group_id, parts, size=SHRUNK) if not check.passed]
        if not any("weld" in check.mode and check.part in parts for check in failed):
            unchecked.append((group_id, parts))
    assert unchecked == []
