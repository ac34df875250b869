"""The rules for a machine that hands its own forces to its joints, on a post with a foot and a label."""

import math
from dataclasses import replace

import cadquery as cq
import pytest

import cadmodels as cm
from cadmodels.structure.actions import Action
from cadmodels.structure.handed import HandedJoints, Joined, Life, Welded
from checks.elements.ratings import check_rating
from drawings.spec import Weld

NOTHING = cm.Analysis((), "", (), (), (), ())
PULL = Action("Lift", 1.5, (0, 0, 410), (0, 0, 50_000))
UPRIGHT = cq.Location((0, 0, 10), (0, 1, 0), -90)


def post(leg=5.0):
    foot = cm.part("P-110", "Foot", cm.plate(200, 200, 10), grounded=True)
    tube = cm.part("P-120", "Post", cm.tube("Pipe 114.3x6.02", 400), sized_by=["post"])
    label = cm.part("P-130", "Label", cm.plate(20, 20, 1), structural=False)
    weld = Weld(("P-120", "P-110"), (57, 0, 10), leg)
    weldment = cm.Group("P-100", "Post", (cm.Placed(foot), cm.Placed(tube, UPRIGHT)), (weld,))
    root = cm.Group("P-000", "Post", (cm.Placed(weldment), cm.Placed(label, cq.Location((85, 85, 10)))))
    return cm.Model(root, lambda fraction: root, None)


def handed(model, weld=True, label=True):
    joints = HandedJoints(model, Life(2e5, ("Lift",)))
    if weld:
        joints.weld("P-100", "P-120", "P-110", [PULL])
    if label:
        joints.add("fitted", ("P-130", "P-110"), waiver="It carries only itself.")
    return joints


def failing(joints):
    return {check.id: check.outside_range for check in joints.complete(NOTHING).checks if not check.passed}


def test_a_weld_is_checked_at_its_drawn_size_and_over_the_life():
    analysis = handed(post()).complete(NOTHING)
    checks, throat = {check.id: check for check in analysis.checks}, 114.3 * math.pi * 5 / math.sqrt(2)
    assert checks["P-100.W1.weld-throat"].demand == pytest.approx(math.sqrt(3) * 50_000 / throat, rel=0.01)
    assert checks["P-100.W1.root-fatigue"].demand == pytest.approx(50_000 / throat, rel=0.01)
    assert [(joint.id, joint.quantity, bool(joint.checks)) for joint in analysis.joints] == [
        ("P-000.F1", 1, False),
        ("P-100.W1", 1, True),
    ]
    assert analysis.remedies["P-100.W1.weld-throat"] == ("post",) and "200000 cycles" in analysis.notices[0]
    assert failing(handed(post(leg=0.1))) == {"P-100.W1.fit": "the fillet is too small to count on"}


@pytest.mark.parametrize(("along", "length"), [(None, 200), ((1, 0, 0), 80), ((0, 1, 0), 200)])
def test_the_sides_that_count_are_the_long_ones_unless_a_direction_is_given(along, length):
    foot = cm.part("P-110", "Foot", cm.plate(200, 200, 10), grounded=True)
    block = cm.Placed(cm.part("P-120", "Block", cm.plate(100, 40, 10)), cq.Location((0, 0, 10), (0, 0, 1), 90))
    weld = Weld(("P-120", "P-110"), (0, 50, 10), 5, extent="both sides")
    root = cm.Group("P-100", "Post", (cm.Placed(foot), block), (weld,))
    joints = HandedJoints(cm.Model(root, lambda fraction: root, None), Life(1, ()))
    joints.weld("P-100", "P-120", "P-110", [PULL], along=along)
    assert joints.checks[0].demand == pytest.approx(math.sqrt(3) * 50_000 / (length * 5 / math.sqrt(2)))


def test_a_drawn_weld_that_is_given_no_force_fails():
    assert failing(handed(post(), weld=False)) == {"P-100.W1.P-120.joint": "this joint has no check under a load"}
    unloaded = handed(post(), weld=False)
    unloaded.weld("P-100", "P-120", "P-110", [replace(PULL, force=(0, 0, 0))])
    assert list(failing(unloaded)) == ["P-100.W1.P-120.joint"]


def test_a_weld_between_loaded_parts_cannot_be_waived():
    joints = handed(post(), weld=False)
    joints.weld_waived("P-100", "P-120", "P-110", "It looks strong.")
    assert "cannot be waived" in failing(joints)["P-100.W1.P-120.joint"]


def test_a_part_in_no_joint_is_named():
    assert list(failing(handed(post(), label=False))) == ["P-130.loose"]


def test_a_joint_between_parts_that_are_apart_fails():
    joints = handed(post(), label=False)
    joints.add("fitted", ("P-130", "P-120"), waiver="It carries only itself.")
    assert list(failing(joints).values()) == ["the parts of this joint do not touch"]


def test_stages_hand_back_their_joints_among_their_other_checks():
    joints = handed(post(), weld=False, label=False)
    own, seam = (check_rating("P-120", mode, 2, 1, "N", "pull") for mode in ("own", "seam"))
    label = Joined("fitted", ("P-130", "P-110"), waiver="It carries only itself.")
    assert joints.take([own, Welded("P-100", "P-120", "P-110", [seam]), label]) == [own]
    assert list(failing(joints)) == ["P-100.W1.P-120.seam"]
