"""What must hold for the joints of each machine that hands its own forces to them."""

import json
from dataclasses import replace

import pytest

from cadmodels.machines import MACHINES
from cadmodels.package.record import read_record
from cadmodels.parts.model import Group, Placed

HANDED = [name for name, machine in MACHINES.items() if not machine.sizes_itself]
SLOW_BUT_THE_JACK = [name if name == "screw-jack" else pytest.param(name, marks=pytest.mark.slow) for name in HANDED]


@pytest.mark.parametrize("name", MACHINES)
def test_every_part_is_in_a_joint_and_every_joint_between_loaded_parts_is_checked(package_of, name):
    record = json.loads((package_of(name) / "design.json").read_bytes())
    loaded, checks = {part["id"]: part["structural"] for part in record["parts"]}, {c["id"] for c in record["checks"]}
    joined = {part for joint in record["joints"] for part in joint["parts"]}
    assert {part["id"] for part in record["parts"] if not part["grounded"]} <= joined
    for joint in record["joints"]:
        assert set(joint["checks"]) <= checks
        assert joint["checks"] or (joint["waived"] and not all(loaded[part] for part in joint["parts"])), joint["id"]
    assert any("fatigue" in check["mode"] for check in record["checks"])


def with_welds(group, size):
    children = (
        Placed(with_welds(child.item, size), child.location) if isinstance(child.item, Group) else child
        for child in group.children
    )
    return replace(group, children=tuple(children), welds=tuple(replace(weld, size=size) for weld in group.welds))


@pytest.mark.parametrize("name", SLOW_BUT_THE_JACK)
def test_each_weld_fails_a_check_of_its_own_when_it_is_drawn_too_small(package_of, name):
    asked, sizes = read_record(package_of(name)).restore()
    model = asked.machine.assemble(asked.requirements, sizes)
    shrunk = replace(model, root=with_welds(model.root, 0.1), pose=lambda at: with_welds(model.pose(at), 0.1))
    analysis = MACHINES[name].analyse(shrunk, False)
    failed = {check.id for check in analysis.checks if not check.passed}
    welds = [joint for joint in analysis.joints if joint.kind == "weld" and not joint.waived]
    assert welds and [joint.id for joint in welds if failed.isdisjoint(joint.checks)] == []
