"""An edited part passes only where a check has measured the metal that it lost."""

from dataclasses import replace

import cadquery as cq
import pytest

import cadmodels as cm
from cadmodels.sizing.edits import edit_checks
from checks.fe import Case, Flat, Load, Support, check_solid
from checks.members import check_forces
from checks.sections import measure

PLATE = cm.part("P-1", "Plate", cq.Solid.makeBox(100, 80, 10))
ROLLER = cm.part("P-2", "Roller", cm.ring(40, 80, 20))
BAR = cm.part("P-3", "Bar", cq.Solid.makeBox(1000, 30, 60))
TUBE = cm.part("P-4", "Tube", cq.Workplane("YZ").rect(80, 80).rect(72, 72).extrude(1000))


def box(*size, at):
    return cq.Solid.makeBox(*size, at)


def formula(part):
    """One that reads a few dimensions, and finds nothing wrong."""
    return [cm.Check(part.id, "pressure", 1, 2, "MPa", "p <= p_r", (), "Statics")]


def beam(part):
    return cm.check_beam(part, [0, 1000], [(500, 500)], 1.5)


def pulled(part, between=None):
    return check_forces(part.piece, (100, 0, 0), (0, 0, 0), 1.5, between=between)


def finite_elements(part):
    pull = Case("Pull", (Load(Flat((100, 0, 0), (1, 0, 0)), (100, 0, 0)),), 1.5)
    return check_solid(part.piece, [Support(Flat((0, 0, 0), (-1, 0, 0)))], [pull])


def one_cut(x):
    return lambda part: [replace(*formula(part), section=measure(part.solid, (x, 0, 0), (1, 0, 0)).cut)]


def failures(part, solid, method):
    edited = replace(part, edited=solid)
    checks = method(edited)
    return [check for check in (*checks, *edit_checks(edited, checks)) if not check.passed]


NOTCH = box(10, 30, 6, at=(300, 0, 0))
UNSEEN = {
    "slit": (PLATE, box(0.01, 74, 10, at=(40, 0, 0)), formula),
    "thinned": (PLATE, box(100, 80, 0.2, at=(0, 0, 9.8)), formula),
    "hollowed": (PLATE, box(96, 76, 8, at=(2, 2, 1)), formula),
    "turned to foil": (ROLLER, cm.ring(39, 79, 21).translate((0.5, 0, 0)), formula),
    "a ring, which its cuts do not judge": (ROLLER, cm.ring(39, 79, 21).translate((0.5, 0, 0)), pulled),
    "a plate slit along its cuts": (PLATE, box(100, 0.5, 9.2, at=(0, 40, 0)), pulled),
    "a tube grooved along its wall": (TUBE, box(900, 1, 3.7, at=(50, 0, 36.3)), beam),
    "outside the length checked": (BAR, NOTCH, lambda part: pulled(part, (400, 600))),
    "beside the one cut": (BAR, NOTCH, one_cut(500)),
    "deeper than at the one cut": (BAR, NOTCH.fuse(box(2, 30, 20, at=(300, 0, 0))), one_cut(308)),
    "a window that no beam may have": (BAR, box(300, 30, 40, at=(100, 0, 10)), pulled),
}
MEASURED = {
    "a notch in a beam": (BAR, NOTCH, beam),
    "a thinner beam": (BAR, box(1000, 2, 60, at=(0, 0, 0)), beam),
    "a tube with a thinner wall": (TUBE, box(1000, 73, 73, at=(0, -36.5, -36.5)), beam),
    "a hole in a beam": (BAR, cq.Solid.makeCylinder(6, 30, (400, 0, 30), (0, 1, 0)), beam),
    "within the length checked": (BAR, NOTCH, lambda part: pulled(part, (200, 600))),
    "at the one cut": (BAR, NOTCH, one_cut(305)),
    "by finite elements": (PLATE, box(100, 80, 2, at=(0, 0, 8)), finite_elements),
}


@pytest.mark.parametrize("name", UNSEEN)
def test_metal_lost_where_no_check_measures_it_fails_the_part(name):
    part, tool, method = UNSEEN[name]
    (check,) = (check for check in failures(part, part.solid.cut(tool), method) if check.mode == "lost-metal")
    assert f"{tool.intersect(part.solid).Volume():,.0f} mm³" in check.outside_range


@pytest.mark.parametrize("name", MEASURED)
def test_a_harmless_loss_that_a_check_measures_passes(name):
    part, tool, method = MEASURED[name]
    assert failures(part, part.solid.cut(tool), method) == []


def test_added_metal_passes_but_does_not_make_up_for_a_loss():
    thicker = PLATE.solid.fuse(box(20, 20, 30, at=(0, 0, 5))).clean()
    assert failures(PLATE, thicker, formula) == []
    assert [check.mode for check in failures(PLATE, thicker.cut(box(1, 70, 10, at=(60, 0, 0))), formula)] == [
        "lost-metal"
    ]


def test_the_same_solid_with_its_faces_split_passes():
    halves = [ROLLER.solid.intersect(box(50, 100, 50, at=(-5, -50, z))) for z in (-50, 0)]
    assert failures(ROLLER, halves[0].fuse(halves[1]), formula) == []


def test_a_part_that_carries_no_load_may_be_cut():
    assert failures(replace(PLATE, structural=False), PLATE.solid.cut(box(1, 70, 10, at=(60, 0, 0))), formula) == []
