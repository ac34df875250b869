"""Bolts, members and welds over a life, under forces that a machine hands over."""

import math

import pytest

import cadmodels as cm
from cadmodels.catalogue.hardware import THREADS
from cadmodels.catalogue.materials import bolt_steel
from cadmodels.components.welded_frame import WeldedFrame
from cadmodels.parts.geometry import ORIGIN, X, Z, place
from cadmodels.structure.actions import Action, BoltGroup
from cadmodels.structure.bolting import Hardware, Site
from cadmodels.structure.cycling import cycled_bolts
from cadmodels.structure.handed import HandedJoints, Life
from drawings.spec import Weld

LIFE = Life(2e6, ("Work",))
M10 = THREADS["M10"]


def bolts_under(*forces, preloaded=True):
    bolt = Hardware(M10, bolt_steel("8.8"), "N", "W").through("B", "Bolt", [Site(ORIGIN, Z, 20)]).bolt
    group = BoltGroup(bolt, None, [(x, y, 0) for x in (-30, 30) for y in (-30, 30)], Z)
    actions = [Action("Work", 1.5, ORIGIN, force) for force in forces]
    return {check.mode: check for check in cycled_bolts(group, [actions], LIFE, preloaded=preloaded)}


def test_a_pull_that_comes_and_goes_tires_the_bolts_and_a_push_does_not():
    tired = bolts_under((0, 0, 8000))["bolt-fatigue"]
    assert (tired.demand, tired.limit) == pytest.approx((1.3 * 2000 / 58, 50 / 1.35), rel=0.01)
    assert bolts_under((0, 0, -8000)) == {}


def test_only_a_shear_that_turns_round_asks_for_preload():
    both_ways = ((4000, 0, 0), (-4000, 0, 0))
    assert bolts_under(*both_ways)["slip"].demand == pytest.approx(1000 / 0.3)
    assert bolts_under((4000, 0, 0)) == bolts_under(*both_ways, preloaded=False) == {}


def test_a_frame_hands_over_the_most_loaded_of_like_welds_wherever_its_weldment_stands():
    """Five arms on a post, each pulled along itself. One has the greatest load, and another the greatest range."""
    post, arm = (
        cm.part(name, name, cm.tube(*tube))
        for name, tube in {"T-1": ("Tube 80x80x4", 1200), "T-2": ("Tube 50x50x3", 300)}.items()
    )
    arms = [cm.Placed(arm, place((40, 0, z))) for z in range(200, 1001, 200)]
    weldment = cm.Group(
        "T-100", "Tree", (cm.Placed(post, place(ORIGIN, Z, X)), *arms), (Weld(("T-2", "T-1"), ORIGIN, 3),)
    )
    at = place((500, 200, 100), (0, 1, 0))
    root = cm.Group("T-000", "Tree", (cm.Placed(weldment, at),))
    welded = WeldedFrame()
    trunk, *branches = (welded.add(*leaf) for leaf in root.leaves)
    for index in (0, 1):
        welded.frame.support(trunk.beam, trunk.end_point(index), fixed="xyz", rotations="xyz")
    for bar, once, often in zip(branches, (1000, 2000, 9000, 3000, 1000), (100, 200, 100, 100, 800), strict=True):
        welded.butt(bar, [trunk], ends=(0,))
        for case, pull in (("Once", once), ("Work", often)):
            welded.frame.load(case, bar.beam, bar.end_point(1), (0, pull, 0))
    cases = {"Once": 1.0, "Work": 1.0}
    for case in cases:
        welded.frame.combination(case, {case: 1}, 1.0)
    joints = HandedJoints(cm.Model(root, lambda _: root, None), LIFE)
    welded.hand(joints, welded.frame.solve(), cases, [(weldment, at)])

    throat = (4 * 38 + 12 * math.pi) * 3 / math.sqrt(2)
    worst = {mode: max(c.demand for c in joints.checks if c.mode == mode) for mode in ("weld-throat", "root-fatigue")}
    assert worst == pytest.approx({"weld-throat": math.sqrt(3) * 9000 / throat, "root-fatigue": 800 / throat}, rel=0.02)
