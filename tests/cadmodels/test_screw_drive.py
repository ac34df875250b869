"""The power-screw drive: its solids against closed forms, and its checks against hand calculations."""

import math
import random
from dataclasses import replace

import cadquery as cq
import pytest

from cadmodels.catalogue.materials import MATERIALS
from cadmodels.catalogue.screws import POWER_THREADS, THRUST_BEARINGS, PowerThread
from cadmodels.components.screw_drive import (
    Friction,
    ScrewDrive,
    ScrewLoad,
    nut_part,
    screw_part,
    thrust_bearing_checks,
    thrust_bearing_part,
)
from cadmodels.parts.holes import Hole
from cadmodels.parts.ring import Ring
from cadmodels.parts.screw import Screw, ScrewNut, relief
from cadmodels.parts.turned import Keyway, Step
from checks.elements.formulas.screws import bronze_pressure
from checks.elements.helices import measure_thread
from checks.elements.shoulders import check_shoulder
from checks.interference import assembly_faults
from checks.piece import Piece
from checks.sections import measure

STEEL, BRASS = MATERIALS["SAE 1045"], MATERIALS["Brass C36000"]
TR24 = POWER_THREADS["Tr24x5"]
SCREW = Screw(TR24, (Step(40, 20), Step(10, 36), relief(TR24)), 30, (Step(10, 16),), keyways=(Keyway(5, 20),))
NUT = ScrewNut(TR24, 8, 36, 50, 10)
LOAD = ScrewLoad("lift", 6000, 2.0, thrust_at=40, drive_at=10, nut_at=180, compression=True, length_factor=2.0)


@pytest.fixture(scope="module")
def drive():
    return ScrewDrive(screw_part("S", "Screw", SCREW, STEEL, ()), nut_part("N", "Nut", NUT, BRASS, ()), Friction(0.15))


def by_id(checks):
    return {check.id: check for check in checks}


def test_shigley_example_8_1_through_the_catalogue_thread():
    # Its two starts double the lead of a square thread 32 x 4.
    screw = replace(PowerThread(32, 4, 0, 0.25).mechanics(0.08, 40, 0.08), lead=8)
    assert screw.raising_torque(6400) == pytest.approx(26_180, abs=5)
    assert screw.lowering_torque(6400) == pytest.approx(9_770, abs=5)
    assert screw.efficiency == pytest.approx(0.311, abs=5e-4)
    assert not screw.self_locking


def test_a_screw_is_on_the_point_of_running_down_at_its_locking_friction():
    for thread in POWER_THREADS.values():
        limit = thread.mechanics(0.1).locking_friction
        assert thread.mechanics(limit).lowering_torque(1000) == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("name", "root", "bore", "major"), [("Tr22x5", 16.5, 17, 22.5), ("Tr40x7", 32, 33, 41), ("Tr60x9", 50, 51, 61)]
)
def test_diameters_are_those_printed_in_din_103(name, root, bore, major):
    thread = POWER_THREADS[name]
    assert (thread.root_diameter, thread.nut_bore, thread.nut_major) == (root, bore, major)


def test_allowed_pressure_falls_with_speed():
    assert bronze_pressure(0) > bronze_pressure(80) > bronze_pressure(220) > bronze_pressure(999) > 0


@pytest.mark.parametrize(("name", "turns"), [("Sq22x5", 3), ("Tr40x7", 17)])
def test_a_thread_has_the_volume_of_its_profile_and_reads_back(name, turns, tmp_path):
    thread = POWER_THREADS[name]
    Screw(thread, (), turns).solid.exportStep(str(tmp_path / "screw.step"))
    solid = cq.importers.importStep(str(tmp_path / "screw.step")).val()
    # Pappus: a core, and one trapezium carried round for each turn.
    inner, outer, lean = thread.root_diameter / 2, thread.diameter / 2, math.tan(math.radians(thread.flank_angle))
    foot, tip = (thread.pitch / 2 + 2 * (thread.mean_diameter / 2 - r) * lean for r in (inner, outer))
    centre = inner + (outer - inner) * (foot + 2 * tip) / (3 * (foot + tip))
    turn = math.pi * inner**2 * thread.pitch + math.pi * centre * (foot + tip) * (outer - inner)
    assert solid.Volume() == pytest.approx(turns * turn, rel=2e-4)
    helix = measure_thread(solid)
    expected = (thread.pitch, thread.root_diameter, thread.diameter, foot, thread.flank_angle)
    assert (helix.pitch, helix.root, helix.crest, helix.base, helix.flank_angle) == pytest.approx(expected, abs=0.011)


def test_the_nut_runs_on_the_screw_only_in_phase(drive):
    chance = random.Random(5)
    for flip in (0, 180):
        at = cq.Location((chance.uniform(110, 150), 0, 0), (1, 0, 0), chance.uniform(0, 360))
        at *= cq.Location((0, 0, 0), (0, 1, 0), flip)
        meshed = SCREW.meshed(cq.Location(), at)
        assert not assembly_faults([(drive.screw.piece, meshed, True), (drive.nut.piece, at, False)])
    crossed = meshed * cq.Location((0, 0, 0), (1, 0, 0), 60)
    assert assembly_faults([(drive.screw.piece, crossed, True), (drive.nut.piece, at, False)]).overlaps


@pytest.mark.parametrize(("bore", "x", "clear"), [(20, 28, True), (19, 28, False), (30, 100, True), (22, 100, False)])
def test_a_spun_screw_is_clear_of_a_bush_only_if_it_fits(drive, bore, x, clear):
    bush = Piece("bush", Ring((Step(10, 40),), bore).solid, BRASS)
    spun = cq.Location((0, 0, 0), (1, 0, 0), 17)
    faults = assembly_faults([(drive.screw.piece, spun, True), (bush, cq.Location((x, 0, 0)), True)])
    assert (not faults) == clear


def test_a_screw_buried_in_a_block_overlaps_it(drive):
    block = Piece("block", cq.Solid.makeBox(400, 80, 80, (-50, -40, -40)), STEEL)
    assert assembly_faults([(drive.screw.piece, cq.Location(), True), (block, cq.Location(), True)]).overlaps


def test_checks_agree_with_a_hand_calculation(drive):
    checks = by_id(drive.checks([LOAD], 10))
    torque = 6000 * 21.5 / 2 * math.tan(math.atan(5 / (math.pi * 21.5)) + math.atan(0.15 / math.cos(math.pi / 12)))
    root = math.hypot(4 * 6000 / (math.pi * 18.5**2), math.sqrt(3) * 16 * torque / (math.pi * 18.5**3))
    kept = 0.683  # curve c, at a relative slenderness of 0.766
    bowed = math.hypot(6000 / (kept * math.pi * 9**2), math.sqrt(3) * 16 * torque / (math.pi * 18**3))
    assert checks["S.root-stress"].demand == pytest.approx(root, rel=4e-3)  # the cut keeps 0.01 mm inside the root
    assert checks["S.buckling"].limit == pytest.approx(kept * math.pi * 9**2 * 310 / 3, rel=2e-3)
    assert checks["S.buckling-bending"].demand == pytest.approx(bowed, rel=2e-3)
    assert checks["N.thread-pressure"].demand == pytest.approx(6000 / (8 * math.pi * 21.5 * 2.5), rel=1e-3)
    assert checks["N.thread-shear"].demand == pytest.approx(1.5 * 6000 / (math.pi * 24.5 * 3.104 * 8), rel=3e-3)
    assert checks["N.nut-body"].terms[4].value == pytest.approx(math.pi / 4 * (36**2 - 24.5**2))
    assert all(check.passed for check in checks.values())
    cut = checks["S.root-stress"].section
    assert measure(drive.screw.solid, cut.origin, cut.normal, cut.radius).area == pytest.approx(cut.area, rel=1e-4)


def test_a_collar_is_checked_on_its_measured_contact_and_thickness(drive):
    checks = check_shoulder(drive.nut.piece, 10, 1, 38, 60, 6000, 2.0)
    pressure, root = (by_id(checks)[f"N.collar-{mode}"].demand for mode in ("pressure", "root"))
    assert pressure == pytest.approx(6000 / (math.pi / 4 * (50**2 - 38**2)))
    assert root == pytest.approx(6000 / (math.pi * 36 * 10) * math.sqrt((6 * 4 / 10) ** 2 + 3))
    assert check_shoulder(drive.nut.piece, 12, 1, 38, 60, 6000, 2.0)[0].outside_range
    assert all(check.passed for check in check_shoulder(drive.screw.piece, 40, -1, 20, 40, 6000, 2.0))


@pytest.mark.parametrize(
    ("cutter", "failing"),
    [
        (Hole((54, 0, -20), (0, 0, 1), 6, 40).cutter(), "S.end-stress"),
        (Hole((100, 0, -20), (0, 0, 1), 3, 40).cutter(), "S.root-stress"),
        (Hole((-1, 0, 0), (1, 0, 0), 15.5, 300).cutter(), "S.root-stress"),
    ],
    ids=["hole in the relief", "hole in the thread", "bored through"],
)
def test_a_weakened_screw_fails(drive, cutter, failing):
    load = replace(LOAD, force=16_000)
    assert by_id(drive.checks([load], 20))[failing].passed
    weakened = replace(drive, screw=replace(drive.screw, edited=drive.screw.solid.cut(cutter)))
    assert not by_id(weakened.checks([load], 20))[failing].passed


def test_a_nut_of_another_thread_or_off_the_end_fails(drive):
    other = replace(drive, nut=replace(drive.nut, form=ScrewNut(POWER_THREADS["Sq24x5"], 3, 36)))
    assert "do not mate" in by_id(other.checks([LOAD], 10))["N.thread-pressure"].outside_range
    half_off = by_id(drive.checks([replace(LOAD, nut_at=SCREW.thread_end)], 10))["N.thread-pressure"]
    assert half_off.demand == pytest.approx(2 * by_id(drive.checks([LOAD], 10))["N.thread-pressure"].demand)


def test_a_slippery_thread_does_not_hold(drive):
    assert not by_id(replace(drive, friction=Friction(least=0.07)).checks([LOAD], 10))["S.self-locking"].passed


def test_thrust_bearing_life_is_cubic_and_has_a_range():
    bearing = THRUST_BEARINGS["51211"]
    part = thrust_bearing_part("B", "Bearing", bearing, ())
    static, life = thrust_bearing_checks(part, bearing, 35_000, 2, "lift", revolutions=1e6)
    assert (static.utilisation, life.limit) == pytest.approx((70 / 159, 8e6))
    assert thrust_bearing_checks(part, bearing, 36_000, 2, "lift", revolutions=1e6)[1].outside_range
