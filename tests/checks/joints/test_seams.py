"""Welds on measured seams, against the closed forms of Shigley's tables 9-1 and 9-2."""

import math

import cadquery as cq
import numpy as np
import pytest

import cadmodels as cm
from cadmodels.catalogue.profiles import TUBES
from cadmodels.parts.member import Member
from checks.elements.outcome import OutsideRange
from checks.joints.contact import contact
from checks.joints.hosts import host_of
from checks.joints.welds import Seam
from checks.material import Material
from checks.piece import Piece
from checks.states import Cycle, States, resultant

STEEL = Material("Steel", 7850, 250, 400, 200_000)
ONCE = States(("Pull",), (1.0,))
TABLE = cq.Workplane().box(300, 300, 12, centered=(True, True, False)).translate((0, 0, -12)).val()
BAR = cq.Workplane().rect(100, 20).extrude(200).val()
PIPE = cq.Workplane().circle(50).circle(44).extrude(200).val()


def standing(solid, leg=6.0, base=TABLE, **options):
    return Seam(contact(base, solid, np.eye(4)), leg, **options)


def peak(seam, force=(0, 0, 0), moment=(0, 0, 0)):
    return np.linalg.norm(seam.flows(np.array([[*force, *moment]], dtype=float)), axis=2).max()


def checks(seam, wrenches, states=ONCE, metal=STEEL):
    pieces = (Piece("first", seam.contact.first, metal), Piece("second", seam.contact.second, metal))
    return {check.mode: check for check in seam.checks("W", pieces, np.array(wrenches, dtype=float), states)}


def test_a_rectangle_in_bending_and_torsion():
    seam, (b, d) = standing(BAR), (20, 100)
    assert seam.length == pytest.approx(240)
    assert peak(seam, moment=(0, 1e6, 0)) == pytest.approx(1e6 / (b * d + d**2 / 3), rel=0.005)
    assert peak(seam, moment=(0, 0, 1e6)) == pytest.approx(1e6 * math.hypot(10, 50) / ((b + d) ** 3 / 6), rel=0.005)


def test_a_tube_is_welded_outside_only_and_takes_shear_along_its_wall():
    seam = standing(PIPE)
    assert seam.length == pytest.approx(100 * math.pi, rel=0.002)
    assert peak(seam, moment=(1e6, 0, 0)) == pytest.approx(1e6 / (math.pi * 50**2), rel=0.01)
    assert peak(seam, force=(1e4, 0, 0)) == pytest.approx(2 * 1e4 / (100 * math.pi), rel=0.01)


def test_sides_and_stitches_weld_only_what_is_drawn():
    assert [standing(BAR, sides=sides).length for sides in (2, 1)] == pytest.approx([200, 100])
    whole, stitched = (checks(standing(BAR, stitched=share), [[1e4, 0, 0, 0, 0, 0]]) for share in (1, 0.25))
    assert stitched["weld-throat"].demand == pytest.approx(4 * whole["weld-throat"].demand)
    with pytest.raises(OutsideRange, match="one line"):
        peak(standing(BAR, sides=1), moment=(1e5, 0, 0))


def test_a_flush_edge_takes_no_fillet_and_a_narrow_shelf_a_small_one():
    flush = standing(BAR.translate((0, 140, 0)))
    assert flush.length == pytest.approx(140)
    narrow = standing(BAR.translate((0, 137, 0)))
    assert sorted(run.leg for run in narrow.runs) == pytest.approx([3, 6, 6, 6])


def test_a_butt_weld_has_the_stress_of_its_wall_and_a_shallow_one_more():
    full, shallow = (checks(standing(BAR, None, depth=depth), [[0, 0, 1e5, 0, 0, 0]]) for depth in (20, 5))
    assert full["weld-throat"].demand == pytest.approx(1e5 / 2000)
    assert shallow["weld-throat"].demand == pytest.approx(1e5 / 500)


@pytest.mark.parametrize(("leg", "mode"), [(None, "weld-throat"), (6.0, "weld-wall"), (6.0, "toe-fatigue")])
def test_a_wall_that_is_bent_flatwise_has_the_stress_of_a_beam(leg, mode):
    states = States(("Work",) * 2, (1.0,) * 2, (Cycle("Work", 1e5, (0, 1)),))
    found = checks(standing(BAR, leg, sides=2), [[0] * 6, [0, 0, 0, 1e6, 0, 0]], states)
    assert found[mode].demand == pytest.approx(6 * 1e6 / (100 * 20**2))


def test_a_round_bar_that_is_butt_welded_has_the_stress_of_a_beam():
    rod = cq.Workplane().circle(20).extrude(200).val()
    found = checks(standing(rod, None), [[0, 0, 1e4, 1e6, 0, 0]])
    assert found["weld-throat"].demand == pytest.approx(1e4 / (math.pi * 20**2) + 4e6 / (math.pi * 20**3), rel=0.01)


def test_a_weld_in_aluminium_gets_neither_the_strength_nor_the_life_of_steel():
    alloy = Material("Aluminium", 2660, 125, 275, 70_000)
    states = States(("Work",) * 2, (1.0,) * 2, (Cycle("Work", 2e6, (0, 1)),))
    found = checks(standing(BAR), [[0] * 6, [0, 0, 1e4, 0, 0, 0]], states, alloy)
    assert (found["weld-throat"].limit, found["root-fatigue"].limit) == pytest.approx((125, 12 / 1.35))


def test_parts_with_a_gap_have_no_seam():
    with pytest.raises(OutsideRange, match="do not touch"):
        standing(BAR.translate((0, 0, 0.5)))


def test_a_small_fillet_on_thick_plate_fails_whatever_its_load():
    assert not checks(standing(BAR, 3.0), [[0, 0, 1, 0, 0, 0]])["weld-size"].passed
    assert "weld-size" not in checks(standing(BAR, 5.0), [[0, 0, 1, 0, 0, 0]])


def test_the_root_of_a_fillet_bears_36_mpa_two_million_times():
    states = States(("Work",) * 2, (1.0,) * 2, (Cycle("Work", 2e6, (0, 1)),))
    force = 36 / 1.35 * 240 * 6 / math.sqrt(2)
    found = checks(standing(BAR), [[0, 0, force / 2, 0, 0, 0], [0, 0, -force / 2, 0, 0, 0]], states)
    assert found["root-fatigue"].utilisation == pytest.approx(1)


def test_a_flange_is_pulled_only_near_its_web():
    """EN 1993-1-8 gives tw + 2 r + 7 tf, here 104 mm of the 203."""
    column = Piece("column", cm.i_beam("W200x46.1", 600), STEEL)
    plate = cq.Workplane().box(10, 180, 100, centered=(True, True, False)).translate((300, 0, 101.5)).val()
    touching = contact(column.solid, plate, np.eye(4))
    host = host_of(column, touching, 0)
    seam, pull = Seam(touching, 6.0, (host,)), np.array([[0, 0, 1e5, 0, -300e5, 0]])
    assert peak(seam, pull[0, :3], pull[0, 3:]) == pytest.approx(1e5 / (2 * (7.2 + 20 + 77)), rel=0.03)
    (web,) = host.checks(seam.springs.points, seam.springs.forces(pull), ONCE)
    assert web.terms[0].value == pytest.approx(1e5 / (5 * (11 + 10) * 7.2), rel=0.06)


def test_a_narrow_lug_on_a_bare_web_has_no_method():
    beam = Piece("beam", cm.i_beam("W200x46.1", 600), STEEL)
    lug = cq.Workplane().box(40, 50, 10, centered=(True, False, True)).translate((300, 3.6, 0)).val()
    host = host_of(beam, contact(beam.solid, lug, np.eye(4)), 0)
    (check,) = host.checks(np.array([[300, 3.6, 0.0]]), np.array([[[0, 1e3, 0.0]]]), ONCE)
    assert "too narrow" in check.outside_range


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("solid", [BAR, PIPE], ids=["bar", "pipe"])
def test_the_forces_along_a_seam_add_up_to_its_load(solid, seed):
    seam, wrenches = standing(solid), np.random.default_rng(seed).normal(size=(3, 6)) * np.repeat([1e4, 1e6], 3)
    assert resultant(seam.springs.points, seam.springs.forces(wrenches)) == pytest.approx(wrenches, rel=1e-9)


def tee(branch, chord="Tube 50x50x3"):
    """A tube that stands on the top of another."""
    host = Member(TUBES[chord], 400).solid.translate((-200, 0, -25))
    return standing(Member(TUBES[branch], 100).solid.rotate((0, 0, 0), (0, 1, 0), -90), 3.0, host)


def test_a_tube_as_wide_as_its_chord_is_welded_in_the_corners_grooves_and_never_inside():
    seam = tee("Tube 50x50x3")
    assert seam.contact.hollow and seam.length == pytest.approx(4 * 38)
    assert sorted(run.throat for run in seam.runs) == pytest.approx([5 / 16 * 6] * 2 + [3 / math.sqrt(2)] * 2)
    assert all(np.abs(run.border.points[:, :2]).max(axis=1) == pytest.approx(25) for run in seam.runs)
    # Only the two walls that lie along a shear carry it.
    assert peak(seam, force=(1e4, 0, 0)) == pytest.approx(1e4 / (2 * 38))


def test_a_fillet_beside_a_rounded_corner_has_the_flat_and_the_groove():
    legs = sorted(run.leg for run in tee("Tube 40x40x2", "Tube 50x50x2").runs if run.border.length > 30)
    assert legs == pytest.approx([1 + 5 / 16 * 4 * math.sqrt(2)] * 2 + [3] * 2)


def test_the_least_fillet_on_a_plate_that_lies_flat_goes_by_its_thickness():
    strip = cq.Workplane().rect(100, 40).extrude(5).val()
    assert "weld-size" not in checks(standing(strip, 3.0), [[0, 0, 1, 0, 0, 0]])
