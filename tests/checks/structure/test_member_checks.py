"""Stress, deflection and buckling against closed forms, and on weakened solids."""

import math
import sys

import cadquery as cq
import numpy as np
import pytest
import typst

from checks.members import Frame, LineLoad, PointLoad, check_forces, solve_beam
from checks.members.buckling import lateral_moment
from checks.members.walls import walls
from checks.sections import Axis, survey, torsion
from checks.verdict import Curve, SectionStress

E, G = 200_000, 200_000 / 2.6
NONE = (0, 0, 0)


def by_mode(checks):
    return {check.mode: check for check in checks}


def terms(check):
    return {term.symbol: term.value for term in check.terms}


def bent(bars, solid, span=1200, force=2000, **options):
    loads = [PointLoad(span / 2, (0, 0, -force))]
    return by_mode(solve_beam(bars.piece(solid), [0, span], loads, 1.5, **options).checks())


def test_a_round_bar_combines_tension_bending_and_torque(bars, agrees):
    check = by_mode(check_forces(bars.piece(bars.round(200, 40)), (2e4, 0, 0), (4e5, 3e5, 4e5), 2))["stress"]
    modulus = math.pi * 40**3 / 32
    agrees(check.demand, math.hypot(2e4 / (math.pi * 400) + 5e5 / modulus, 3**0.5 * 4e5 / (2 * modulus)), 1e-3)
    assert check.limit == 125


def test_a_rectangle_in_biaxial_bending_and_in_shear(bars, agrees):
    piece = bars.piece(bars.flat(200, 20, 60))
    agrees(check_forces(piece, (-1200, 0, 0), (0, 12e4, 8e4), 1)[0].demand, 1 + 10 + 20, 1e-3)
    agrees(check_forces(piece, (0, 0, 1200), NONE, 1)[0].demand, 1.5 * 3**0.5, 1e-3)


def test_a_groove_in_torsion_has_the_stress_of_its_root(bars, agrees):
    shaft = bars.round(300, 40).cut(bars.round(3, 50, 30).translate((100, 0, 0)))
    stress = check_forces(bars.piece(shaft), NONE, (1e5, 0, 0), 1)[0].demand
    exact = 3**0.5 * 16e5 / (math.pi * 30**3)
    assert stress >= exact
    agrees(stress, exact, 0.1)  # the rule for short features is an estimate, on the safe side


def test_warping_stress_matches_thin_wall_theory(bars, agrees):
    """An I beam under a bimoment B has B / (h t b² / 6) at its flange tips, h being between the flanges' middles."""
    result = solve_beam(
        bars.piece(bars.i_beam(1500, 200, 100, 4, 3)), [0, 1500], [PointLoad(750, moment=(1e5, 0, 0))], 1
    )
    tips = result.forces(750).bimoment / (196 * 4 * 100**2 / 6)
    agrees(abs(terms(by_mode(result.checks())["stress"])["sigma_w"]), tips, 0.03)  # 2 % more through the thickness


def test_the_peak_under_a_line_load_is_found(bars, agrees):
    result = solve_beam(bars.piece(bars.flat(2000, 20, 60)), [0, 2000], [LineLoad(0, 1300, (0, 0, -2))], 1)
    agrees(by_mode(result.checks())["stress"].demand, (2600 * 1350 / 2000) ** 2 / 4 / 12000, 1e-3)


def test_deflection_adds_shear_to_bending(bars, agrees):
    result = solve_beam(bars.piece(bars.flat(400, 20, 60)), [0, 400], [PointLoad(200, (0, 0, -1e4))], 1)
    check = result.deflection(0.1)
    agrees(check.demand, 1e4 * 400**3 / (48 * E * 360e3) + 1e4 * 100 / (G * 1000), 1e-3)
    assert not check.passed
    assert result.deflection(0.1, direction=(0, 1, 0)).passed


def test_the_governing_cut_is_the_notch_not_the_greatest_moment(bars, agrees, audit):
    solid = bars.saw(bars.flat(5000, 30, 60), 1000, 0)
    check = bent(bars, solid, 5000, 400)["stress"]
    agrees(check.demand, 200 * 1001.5 / (30 * 30**2 / 6), 1e-3)
    assert check.section.origin[0] == pytest.approx(1001.5, abs=0.02)
    audit(solid, check.section)
    assert [type(figure) for figure in check.figures] == [SectionStress, Curve, Curve, Curve]
    assert max(check.figures[-1].y) == pytest.approx(check.utilisation)


WEAKENINGS = {
    "notch": lambda b, solid: b.saw(solid, 431, 10),
    "slanting notch": lambda b, solid: b.saw(solid, 431, 10, 50),
    "holes in the flanges": lambda b, solid: solid.cut(cq.Solid.makeCylinder(21, 200, (600, 28, -100))),
    "thinned flange": lambda b, solid: solid.cut(b.box(400, 800, 6, 60, 48, 60)),
    "long slot": lambda b, solid: solid.cut(b.box(100, 500, -5, 5, -40, 40)),
    "sawn through": lambda b, solid: b.saw(solid, 30, -80),
    "sawn through aslant": lambda b, solid: b.saw(solid, 300, -80, 30),
    "shortened": lambda b, solid: solid.cut(b.box(1100, 1300, -99, 99, -99, 99)),
}


@pytest.mark.parametrize("name", WEAKENINGS)
def test_a_weakened_channel_fails(bars, audit, name):
    sound = bars.channel(1200)
    assert all(check.passed for check in bent(bars, sound, force=5000).values())
    solid = WEAKENINGS[name](bars, sound)
    checks = bent(bars, solid, force=5000).values()
    assert not all(check.passed for check in checks)
    for check in checks:
        if check.section:
            audit(solid, check.section)


@pytest.mark.parametrize(("shortened", "passes"), [(0, True), (10, False)])
def test_a_mitred_brace_must_reach_its_post(bars, shortened, passes):
    upright = bars.tube(1414, 30, 30, 2).rotate((0, 0, 0), (0, 1, 0), -45)
    brace = upright.intersect(bars.box(25, 975 - shortened, -99, 99, -99, 2000)).rotate((0, 0, 0), (0, 1, 0), 45)
    frame, post = Frame(), bars.piece(bars.tube(1200), "post")
    diagonal = frame.member(bars.piece(brace, "brace"), cq.Location(cq.Plane((0, 0, 100), (1, 0, 1), (-1, 0, 1))))
    for x in (0, 1000):
        member = frame.member(post, cq.Location(cq.Plane((x, 0, 0), (0, 0, 1), (1, 0, 0))))
        frame.support(member, (x, 0, 0), rotations="xz")
        frame.join(diagonal, member, (x, 0, 100 + x))
    frame.load("wind", member, (1000, 0, 1100), (-2000, 0, 0))
    frame.combination("wind", {"wind": 1}, 1.5)
    failed = [check.id for check in frame.solve().checks() if not check.passed]
    assert failed == ([] if passes else ["brace.reach"])


def test_a_lapped_beam_must_reach_its_joint(bars):
    frame = Frame()
    post = frame.member(bars.piece(bars.flat(500, 10, 100), "post"), cq.Location(cq.Plane(NONE, (0, 0, 1), (1, 0, 0))))
    beam = frame.member(bars.piece(bars.box(20, 500, 5, 15, 370, 430), "beam"))
    frame.support(post, NONE, rotations="xyz")
    frame.join(beam, post, (0, 5, 400))
    frame.self_weight("weight")
    frame.combination("weight", {"weight": 1}, 1.5)
    assert [check.id for check in frame.solve().checks() if not check.passed] == ["beam.reach"]


@pytest.mark.parametrize("between", [(50, 120), (100.5, 101)])
def test_known_forces_beyond_the_end_fail_the_member(bars, between):
    (check,) = check_forces(bars.piece(bars.flat(100, 20, 60)), (1, 0, 0), NONE, 1, between=between)
    assert (check.mode, check.passed) == ("reach", False)


def test_a_cut_that_runs_out_to_a_feather_edge_is_still_checked(bars):
    solid = bars.channel(1200).cut(bars.box(400, 700, -9, 99, 47.353, 60))
    assert not bent(bars, solid, force=5000)["stress"].passed


def test_a_section_that_cannot_be_meshed_fails_its_member(bars, monkeypatch):
    module, sound = sys.modules["checks.sections.torsion"], bars.flat(1200, 21, 61)
    assert all(check.passed for check in bent(bars, sound).values())

    def refuse(loops, spacing):
        raise module.MeshingError

    monkeypatch.setattr(module, "mesh_loops", refuse)
    check = bent(bars, sound.cut(bars.box(100, 300, 1.234, 99, 20, 99)))["section"]
    assert check.outside_range
    assert typst.compile(f"$ {check.formula} quad {check.terms[0].symbol} $".encode())


def test_the_worst_instance_and_combination_govern_with_their_own_safety_factor(bars):
    frame, piece = Frame(), bars.piece(bars.flat(500, 20, 60))
    for y, force in ((0, 100), (100, 240), (200, 50)):
        member = frame.member(piece, cq.Location((0, y, 0)))
        frame.support(member, (0, y, 0), rotations="xyz")
        frame.load("load", member, (500, y, 0), (0, 0, -force))
    frame.combination("running", {"load": 1}, 4)
    frame.combination("tripped", {"load": 3}, 1.2)
    (check,) = (check for check in frame.solve().checks() if check.mode == "stress")
    assert (check.case, check.demand, check.limit) == ("running", pytest.approx(10, rel=1e-4), 62.5)


def test_a_strip_of_sheet_is_a_beam(bars, agrees, audit):
    sheet = bars.box(0, 800, 0, 300, -1, 1)
    axis = Axis((400, 0, 0), (0, 1, 0), radius=50)
    checks = solve_beam(bars.piece(sheet), [0, 300], [LineLoad(0, 300, (0, 0, -0.2))], 1.5, axis=axis).checks()
    agrees(checks[0].demand, 0.2 * 300**2 / 8 / (100 * 4 / 6), 1e-3)
    audit(sheet, checks[0].section)


def test_bending_is_amplified_in_a_column(bars, agrees):
    """The relative slenderness is 2, where curve c is tabulated as 0.1962."""
    length = 2 * math.pi * math.sqrt(E / 250 * 75)
    checks = check_forces(bars.piece(bars.flat(length, 30, 30)), (-1e4, 0, 0), (0, 9e4, 0), 2)
    expected = 2e4 / (0.1962 * 225e3) + 2 * 20 / 250 / (1 - 2e4 / (225e3 / 4))
    agrees(by_mode(checks)["buckling"].utilisation, expected, 1e-3)


def test_a_channel_column_bends_and_twists_together(bars, agrees):
    solid = bars.channel(1500, 80, 70, 2)
    section = survey(solid).plain
    twist, euler = torsion(section), math.pi**2 * E / 1500**2
    offset = twist.shear_centre[0]
    polar = section.r_major**2 + section.r_minor**2 + offset**2
    bending, twisting = euler * section.i_major, (G * twist.j + euler * twist.warping_constant) / polar
    expected = min(np.roots([1 - offset**2 / polar, -bending - twisting, bending * twisting]))
    agrees(terms(by_mode(check_forces(bars.piece(solid), (-1e3, 0, 0), NONE, 1))["buckling"])["P_e"], expected, 1e-3)


def test_a_joint_that_braces_nothing_does_not_shorten_a_column(bars, agrees):
    frame = Frame()
    column = frame.member(bars.piece(bars.round(1500, 30)))
    frame.support(column, NONE, rotations="x")
    frame.support(column, (1500, 0, 0), fixed="yz")
    frame.join(column, frame.body((750, 0, 0)), (750, 0, 0))
    frame.load("load", column, (1500, 0, 0), (-1e4, 0, 0))
    frame.combination("load", {"load": 1}, 1)
    elastic = terms(by_mode(frame.solve().checks())["buckling"])["P_e"]
    agrees(elastic, math.pi**3 * E * 30**4 / 64 / 1500**2, 0.01)  # two cubic elements are 0.75 % too stiff


def test_a_portal_buckles_by_swaying(bars, agrees):
    """With pinned feet and equal members, k h tan(k h) = 6, so k h = 1.3496."""
    frame, piece = Frame(), bars.piece(bars.flat(1000, 60, 20))
    beam = frame.member(piece, cq.Location((0, 0, 1000)))
    for x in (0, 1000):
        leg = frame.member(piece, cq.Location(cq.Plane((x, 0, 0), (0, 0, 1), (1, 0, 0))))
        frame.support(leg, (x, 0, 0), rotations="x")
        frame.join(leg, beam, (x, 0, 1000))
        frame.load("load", leg, (x, 0, 1000), (0, 0, -5000))
    frame.combination("load", {"load": 1}, 1)
    agrees(terms(by_mode(frame.solve().checks())["buckling"])["P_e"], 1.3496**2 * E * 40_000 / 1000**2, 0.01)


def test_lateral_buckling_fails_a_long_beam_unless_it_is_braced(bars, agrees):
    solid = bars.i_beam(6000)
    section = survey(solid).plain
    twist, euler = torsion(section), math.pi**2 * E / 6000**2
    twisting = G * twist.j + euler * twist.warping_constant
    classical = math.pi / 6000 * math.sqrt(E * section.i_minor * twisting)
    agrees(lateral_moment(euler * section.i_minor, twisting), classical, 1e-9)
    checks = bent(bars, solid, 6000, 10_000)
    found = terms(checks["lateral_buckling"])
    # The usual coefficients for a central load on the top flange, which are a fit over all proportions.
    agrees(found["M_e"], 1.365 * lateral_moment(euler * section.i_minor, twisting, 0.553 * 100), 0.02)
    assert checks["stress"].passed and not checks["lateral_buckling"].passed
    assert bent(bars, solid, 6000, 10_000, unbraced_length=1500)["lateral_buckling"].passed


WALLS = {
    "channel": [("internal", 89.4, 2.65), ("outstand", 44.7, 2.65), ("outstand", 44.7, 2.65)],
    "lipped": [("internal", 188, 3), *[("lipped", 63, 3)] * 2, *[("outstand", 19, 3)] * 2],
    "i_beam": [("internal", 184, 5), *[("outstand", 47.5, 8)] * 4],
    "tee": [("outstand", 32, 6), ("outstand", 32, 6), ("outstand", 59, 6)],
    "angle": [("outstand", 45, 5), ("outstand", 75, 5)],
    "tube": [("internal", 38, 3)] * 4,
}


@pytest.mark.parametrize("name", WALLS)
def test_walls_are_found_on_the_outline(bars, name):
    found = walls(survey(getattr(bars, name)(100).rotate(NONE, (1, 0, 0), 33)).plain)
    assert sorted((wall.kind, round(wall.width, 2), round(wall.thickness, 2)) for wall in found) == WALLS[name]


def test_thin_walls_buckle_at_the_plate_stress(bars, agrees):
    def critical(solid):
        return terms(by_mode(check_forces(bars.piece(solid), (-1e3, 0, 0), NONE, 1))["local_buckling"])['sigma_"cr"']

    plate = math.pi**2 * E / (12 * 0.91)
    agrees(critical(bars.tube(300, 104, 104, 1)), 4 * plate / 100**2, 1e-3)
    agrees(critical(bars.angle(300, 41, 41, 1)), 0.43 * plate / 40**2, 1e-3)
    knocked_down = 0.605 * E / 400 * (1 - 0.901 * (1 - math.exp(-20 / 16)))
    agrees(critical(bars.round(300, 200.25, 199.75)), knocked_down, 1e-3)


def test_a_small_lip_holds_a_flange_less_than_a_deep_one(bars):
    def used(lip):
        solid = bars.lipped(300, 80, 75, lip, 1.5)
        return by_mode(check_forces(bars.piece(solid), (-1e4, 0, 0), NONE, 1))["local_buckling"].utilisation

    assert used(5) > 1.5 * used(20)


def outside_range(bars):
    oval = cq.Workplane("YZ").ellipse(60, 40).ellipse(59, 39).extrude(300).val()
    solids = (bars.round(2000, 20), 300), (bars.angle(300, 100, 100, 1), 200), (oval, 100)
    return [c for s, p in solids for c in check_forces(bars.piece(s), (-p, 0, 0), NONE, 1) if not c.passed]


def test_a_method_outside_its_range_does_not_pass(bars):
    failed = outside_range(bars)
    assert [check.mode for check in failed] == ["buckling", "local_buckling", "local_buckling"]
    assert all(check.outside_range for check in failed)


def test_every_formula_and_symbol_is_typst_math(bars):
    slotted = bars.piece(WEAKENINGS["long slot"](bars, bars.channel(1200)))
    result = solve_beam(slotted, [0, 1200], [PointLoad(600, (-2e3, 0, -1e3))], 1)
    checks = [*result.checks(), result.deflection(1), *outside_range(bars)]
    for name in ("sawn through", "shortened"):
        checks += bent(bars, WEAKENINGS[name](bars, bars.channel(1200))).values()
    checks += check_forces(bars.piece(bars.flat(900, 5, 60).cut(bars.box(99, 800, -9, 9, -9, 9))), (-9, 0, 0), NONE, 1)
    assert len({check.formula for check in checks}) == 11
    maths = {check.formula for check in checks} | {term.symbol for check in checks for term in check.terms}
    assert typst.compile("\n".join(f"$ {line} $" for line in sorted(maths)).encode()).startswith(b"%PDF")
