"""Plates by 2D finite elements, against closed forms and solid elements."""

import math

import cadquery as cq
import numpy as np
import pytest

from checks.fe import Bore, Case, Disc, Flat, Load, Rim, solve
from checks.fe.patches import PatchLoad
from checks.fe.plate import buckling_factor, plate_of, solve_plate
from checks.fe.whole import ALLOWANCE, check_whole
from checks.material import Material
from checks.piece import Piece
from checks.states import Cycle, States, about

STEEL = Material("Steel", 7850, 250, 400, 200_000)
ONCE = States(("Pull",), (1.0,))


def strip(length=400, width=100, thickness=10):
    return cq.Workplane().rect(length, width).extrude(thickness)


def load(faces, at, force=(0, 0, 0), moment=(0, 0, 0), factors=(1,)):
    wrench = about(np.array([*force, *moment], dtype=float), np.array(at), np.zeros(3))
    return PatchLoad(faces, np.outer(factors, wrench))


def between_ends(force=(0, 0, 0), moment=(0, 0, 0), factors=(1,), half=200, height=5):
    """A load on the right end, held at the left."""
    right = load(Flat((half, 0, 0), (1, 0, 0)), (half, 0, height), force, moment, factors)
    return [right, PatchLoad(Flat((-half, 0, 0), (-1, 0, 0)), -right.wrenches)]


def test_a_hole_in_a_strip_has_the_peak_of_petersons_chart():
    """d / w = 0.2 gives 2.51 on the net section (Howland, 1930)."""
    solid = strip().faces(">Z").hole(20).val()
    found = solve_plate(plate_of(solid), STEEL, between_ends(force=(80_000, 0, 0)))
    assert found.von_mises.max() == pytest.approx(2.51 * 80_000 / 800, rel=0.03)


@pytest.mark.parametrize(
    ("moment", "modulus", "inertia"), [((0, 1e5, 0), 100 * 10**2 / 6, 1e5 / 12), ((0, 0, 1e6), 1e5 / 6, 1e7 / 12)]
)
def test_a_bent_strip_has_the_stress_and_energy_of_a_beam(moment, modulus, inertia):
    found = solve_plate(plate_of(strip().val()), STEEL, between_ends(moment=moment))
    middle = np.abs(found.points[:, 0]) < 100
    assert found.von_mises[0, middle].max() == pytest.approx(max(moment) / modulus, rel=0.005)
    assert found.energy[0] == pytest.approx(max(moment) ** 2 * 400 / (2 * 200_000 * inertia), rel=0.02)


def test_a_disc_on_its_rim_has_timoshenkos_stress_under_pressure():
    disc, force = cq.Workplane().circle(200).extrude(10).val(), 0.2 * math.pi * 200**2
    loads = [
        load(Flat((0, 0, 10), (0, 0, 1)), (0, 0, 0), (0, 0, -force)),
        load(Rim((0, 0, 5)), (0, 0, 0), (0, 0, force)),
    ]
    found = solve_plate(plate_of(disc), STEEL, loads)
    assert found.von_mises.max() == pytest.approx(3 * 3.3 * 0.2 * 200**2 / (8 * 10**2), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(20))
def test_a_lug_with_its_allowance_reads_no_lower_than_solid_elements(seed):
    random = np.random.default_rng(seed)
    thickness, bore = float(random.choice([8, 16, 25])), float(random.choice([20, 40, 55]))
    solid = strip(240, 110, thickness).faces(">Z").workplane().center(55, 0).hole(bore).val()
    force, at = tuple(random.normal(size=3) * (20_000, 4_000, 4 * thickness**2)), (55, 0, thickness / 2)
    pin, root = Bore(at), Disc((-70, 0, 0), (0, 0, -1), 80)
    on_pin = load(pin, at, force)
    flat = solve_plate(plate_of(solid), STEEL, [on_pin, PatchLoad(root, -on_pin.wrenches)]).von_mises.max()
    case = Case("Pull", (Load(pin, force, at=at), Load(root, tuple(-np.array(force)), at=at)), 1.0)
    ratio = ALLOWANCE * flat / solve(Piece("lug", solid, STEEL), (), [case])[0].stress
    assert 1 <= ratio < 1.5


@pytest.mark.parametrize(
    "solid",
    [
        strip().faces(">Z").rect(30, 30).cutBlind(-3),
        strip().faces(">Z").rect(3, 80).cutThruAll(),
        strip().faces(">Z").edges().chamfer(2),
        strip().cut(cq.Workplane().box(100, 50, 6).translate((0, 0, 5))),
        strip().cut(cq.Workplane().circle(10).extrude(40, both=True).rotate((0, 0, 0), (0, 1, 0), 30)),
        strip(60, 40, 30),
    ],
    ids=["pocket", "sharp slit", "chamfer", "hollow", "slanting hole", "block"],
)
def test_a_solid_that_is_no_plate_is_noticed(solid):
    assert plate_of(solid.val()) is None


def test_a_pocketed_strip_gets_solid_elements_and_a_real_utilisation():
    """Half of its width and of its thickness is gone, which at least adds a third to the mean stress."""
    pocketed = strip(120, 40, 10).faces(">Z").workplane().circle(10).cutBlind(-5).val()
    loads = between_ends(force=(40_000, 0, 0), half=60)
    (check,) = check_whole(Piece("strip", pocketed, STEEL), loads, np.zeros((1, 6)), ONCE).checks
    assert (check.outside_range, check.measured) == ("", "solid") and 4 / 3 * 100 < check.demand < 400


def test_a_strip_that_is_built_in_at_one_end_buckles_at_eulers_load():
    """Its end is bedded, not clamped, which costs it a few per cent."""
    plate, loads = plate_of(strip(800, 60, 8).val()), between_ends(force=(-1000, 0, 0), half=400, height=4)
    compression = solve_plate(plate, STEEL, loads).compression[0]
    euler = math.pi**2 * 200_000 * 60 * 8**3 / 12 / 1600**2
    assert 0.93 * euler < 1000 * buckling_factor(plate, STEEL, [loads[1].faces], compression) < 1.01 * euler


def test_a_slender_strip_fails_in_compression_at_a_stress_that_it_bears_in_tension():
    piece = Piece("strip", strip(800, 60, 8).val(), STEEL)
    pulled, pushed = (
        check_whole(piece, between_ends((force, 0, 0), half=400, height=4), np.zeros((1, 6)), ONCE).checks
        for force in (4000, -4000)
    )
    assert all(check.passed for check in pulled) and "plate-buckling" in {c.mode for c in pushed if not c.passed}


def test_loads_that_do_not_balance_fail():
    loads = between_ends(force=(1000, 0, 0))[:1]
    (check,) = check_whole(Piece("strip", strip().val(), STEEL), loads, np.zeros((1, 6)), ONCE).checks
    assert not check.passed and "balance" in check.outside_range


def test_a_reversing_load_has_twice_the_range():
    states = States(("Work",) * 2, (1.0,) * 2, (Cycle("Work", 2e6, (0, 1)),))
    piece = Piece("strip", strip().val(), STEEL)
    ranges = [
        check_whole(piece, between_ends((50_000, 0, 0), factors=(1, other)), np.zeros((2, 6)), states).checks[1].demand
        for other in (0, -1)
    ]
    assert ranges[1] == pytest.approx(2 * ranges[0], rel=1e-4) and ranges[0] == pytest.approx(ALLOWANCE * 50, rel=0.15)
