"""Crooked columns and beams, and sway under thrust, against worked examples and closed forms."""

import math

import cadquery as cq
import numpy as np
import pytest

from checks import columns
from checks.material import Material
from checks.members import Frame, LineLoad, PointLoad, check_forces, lateral, solve_beam
from checks.members.buckling import johnson
from checks.piece import Piece

E = 200_000
G = E / 2.6
NONE = (0, 0, 0)
INCH = 25.4
KIP = 4448.222
KIP_FOOT = KIP * 12 * INCH
S355 = Material("S355", 7850, 355, 470, 210_000)
A992 = Material("A992", 7850, 50 * KIP / INCH**2, 450, 29_000 * KIP / INCH**2)
# Depth, width, flange, web and root radius.
HE_340_B = (340, 300, 21.5, 12, 27)
W14X132 = INCH * np.array([14.7, 14.7, 1.03, 0.645, 0.6])
W16X31 = INCH * np.array([15.9, 5.53, 0.44, 0.275, 0.402])
W18X50 = INCH * np.array([18.0, 7.5, 0.57, 0.355, 0.402])


def rolled(length, depth, width, flange, web, radius):
    gap = cq.Workplane("YZ").center(width + web / 2, 0).rect(2 * width, depth - 2 * flange).extrude(length)
    gap = gap.edges("|X").fillet(radius)
    return cq.Workplane("YZ").rect(width, depth).extrude(length).cut(gap).cut(gap.mirror("XZ")).val()


def found(checks, mode):
    (check,) = (check for check in checks if check.mode == mode)
    return {"used": check.utilisation, "demand": check.demand} | {term.symbol: term.value for term in check.terms}


def pinned_strength(piece, length):
    result = solve_beam(piece, [0, length], [PointLoad(length, (-1e4, 0, 0))], 1)
    return 1e4 / found(result.checks(), "buckling")["used"]


def test_a_hot_finished_tube_has_the_strength_of_the_eurocode_example(bars, agrees):
    """CHS 244.5 x 10 over 4 m: 2,296 kN on curve a. Not known to be hot finished, it gets curve c."""
    solid = bars.round(4000, 244.5, 224.5)
    agrees(pinned_strength(Piece("P", solid, S355, "hot-finished-tube"), 4000), 2296e3, 1e-3)
    agrees(pinned_strength(Piece("P", solid, S355), 4000), 0.767 * 7367 * 355, 2e-3)


def test_a_rolled_column_has_the_strength_of_the_eurocode_example(agrees):
    """HE 340 B over 4.335 m: 4,186.2 kN, with the reduction rounded to 0.69."""
    agrees(pinned_strength(Piece("P", rolled(4335, *HE_340_B), S355, "rolled-i"), 4335), 4186.2e3, 0.008)


def test_a_cold_formed_tube_keeps_its_share_of_yield(bars, agrees):
    """At a relative slenderness of 1.2, curve c is tabulated as 0.434."""
    solid = bars.flat(4183, 100, 100).cut(bars.flat(4183, 92, 92))
    agrees(pinned_strength(bars.piece(solid), 4183), 0.434 * 1536 * 250, 2e-3)


@pytest.mark.parametrize(("sizes", "feet", "kips", "by_curve"), [(W14X132, 30, 992, 784), (W16X31, 10, 210, 183)])
def test_columns_stay_below_the_aisc_examples(agrees, sizes, feet, kips, by_curve):
    """Design Examples E.1A and E.1E. AISC has one curve for all sections, which lies above curves b and c."""
    length = feet * 12 * INCH
    strength = pinned_strength(Piece("P", rolled(length, *sizes), A992, "rolled-i"), length)
    assert strength < kips * KIP
    agrees(strength / KIP, by_curve, 0.01)  # worked from the table's area and radius of gyration


@pytest.mark.parametrize(("bays", "kip_feet", "share"), [(3, 338, 0.68), (2, 320, 0.57)])
def test_braced_beams_stay_below_the_aisc_examples(bays, kip_feet, share):
    """Design Examples F.1-2 and F.1-3, which take the beam as straight and its load at the shear centre."""
    length = 35 * 12 * INCH
    frame = Frame()
    beam = frame.member(Piece("P", rolled(length, *W18X50), A992, "rolled-i"))
    for index, x in enumerate(np.linspace(0, length, bays + 1)):
        frame.support(beam, (x, 0, 0), fixed={0: "xyz", bays: "yz"}.get(index, "y"), rotations="x")
    frame.line_load("load", beam, NONE, (length, 0, 0), (0, 0, -10))
    frame.combination("load", {"load": 1}, 1)
    terms = found(frame.solve().checks(), "lateral_buckling")
    assert terms["L"] == pytest.approx(length / bays, abs=0.01)
    assert share < 10 * length**2 / 8 / terms["used"] / (kip_feet * KIP_FOOT) < 1


def test_the_elastic_moment_is_that_of_the_aisc_example(agrees):
    """F.1-3 buckles elastically at 320 kip·ft, with a C_b of 1.30 from a rule that errs on the safe side."""
    moments = (lateral.MIDDLES * (2 - lateral.MIDDLES))[:, None]
    share = lateral.buckling_share(210, 29_000 * 40.1, 11_200 * 1.24, 29_000 * 3040, 0, moments, 0 * moments)
    agrees(1 / share / 12, 320, 0.035)


def test_a_welded_beam_follows_curve_d(bars, agrees):
    """Its 115.5 kN·m count on the plastic modulus. The check stops at first yield, which leaves 109."""
    checks = check_forces(bars.piece(bars.i_beam(4000, 400, 160, 12, 8)), NONE, (0, 1e8, 0), 1)
    terms = found(checks, "lateral_buckling")
    plastic = 160 * 12 * 388 + 8 * 376**2 / 4
    agrees(columns.beam_strength(terms["M_e"], 250 * plastic), 115.5e6, 0.005)
    agrees(1e8 / terms["used"], 109e6, 0.005)


@pytest.mark.parametrize(
    ("moment", "overhang", "factor"),
    [
        (lambda x: 1 + 0 * x, False, math.pi),
        (lambda x: np.minimum(x, 1 - x) / 2, False, 16.94),
        (lambda x: x * (1 - x) / 2, False, 28.3),
        (lambda x: 1 - x, True, 4.013),
        (lambda x: (1 - x) ** 2 / 2, True, 12.85),
    ],
)
def test_narrow_beams_buckle_at_timoshenkos_loads(agrees, moment, overhang, factor):
    moments = moment(lateral.MIDDLES)[:, None]
    agrees(1 / lateral.buckling_share(1, 1, 1, 0, 0, moments, 0 * moments, overhang), factor, 2e-3)


@pytest.mark.parametrize("height", [0, 120])
@pytest.mark.parametrize(("supports", "at"), [([0, 3000], 1500), ([0], 3000), ([3000], 0)])
def test_a_load_counts_at_the_edge_or_as_high_as_it_stands(bars, agrees, height, supports, at):
    """Timoshenko's first-order terms for the height of the load on a narrow beam."""
    result = solve_beam(bars.piece(bars.flat(3000, 10, 100)), supports, [PointLoad((at, 0, height), (0, 0, -100))], 1)
    terms = found(result.checks(), "lateral_buckling")
    bending, twisting = E * terms["I_2"], G * terms["J"]
    factor, slope = (16.94 / 4, 1.74) if len(supports) == 2 else (4.013, 1.0)
    lever = max(height, 50) / 3000 * math.sqrt(bending / twisting)
    agrees(terms["M_e"], factor * math.sqrt(bending * twisting) / 3000 * (1 - slope * lever), 0.008)


def test_what_rides_on_a_cantilever_does_not_brace_it(bars, agrees):
    def elastic(rider):
        frame = Frame()
        loaded = beam = frame.member(bars.piece(bars.i_beam(3000)))
        frame.support(beam, NONE, rotations="xyz")
        if rider:
            loaded = frame.body((3000, 0, 0))
            frame.join(beam, loaded, (3000, 0, 0))
        frame.load("load", loaded, (3000, 0, 0), (0, 0, -1000))
        frame.combination("load", {"load": 1}, 1)
        return found(frame.solve().checks(), "lateral_buckling")["M_e"]

    agrees(elastic(True), elastic(False), 1e-3)


def test_the_curves_solve_perrys_equation_and_keep_their_order():
    slenderness = np.sort(np.random.default_rng(1).uniform(0.2, 6, 500))
    above = np.minimum(1, slenderness**-2)
    for curve, factor in columns.IMPERFECTIONS.items():
        kept = columns.reduction(slenderness, curve)
        bow = factor * (slenderness - 0.2)
        assert kept * (1 + bow / (1 - kept * slenderness**2)) == pytest.approx(1)
        assert np.all(kept < above) and np.all(np.diff(kept) < 0)
        assert columns.reduction(0.1, curve) == pytest.approx(1)
        above = kept


def test_a_beam_gains_with_its_elastic_moment_and_never_passes_it():
    elastic = np.sort(np.random.default_rng(2).uniform(0.01, 10, 500))
    strength = columns.beam_strength(elastic, 1.0)
    assert np.all(np.diff(strength) > -1e-12) and np.all(strength < np.minimum(elastic, 1 + 1e-12))
    assert strength[elastic > 6.25] == pytest.approx(1)


def test_thin_walls_are_given_no_more_than_the_plate_curves():
    """Of EN 1993-1-5: Winter's for compression, and that for webs in shear."""
    slenderness = np.linspace(0.1, 5, 500)
    kept = johnson(slenderness**-2, 1.0)
    assert np.all(kept <= np.where(slenderness > 0.673, (slenderness - 0.22) / slenderness**2, 1))
    assert np.all(kept <= 0.83 / slenderness)


@pytest.mark.parametrize("seed", range(4))
def test_thrust_and_bending_together_fail_where_a_crooked_bar_yields(bars, seed):
    """Against the secant formula with the curve's own bow: never 1 % bolder, nor a fifth more cautious."""
    random = np.random.default_rng(seed)
    length = round(random.uniform(400, 2000))
    piece = bars.piece(bars.flat(length, 30, 30))
    elastic = math.pi**2 * E * 67_500 / length**2
    bow = 0.49 * (math.sqrt(225e3 / elastic) - 0.2)
    for share in random.uniform(0.05, 0.95, 4):
        force = share * columns.column_strength(elastic, 225e3)
        left = 250 - force / 900 * (1 + bow / (1 - force / elastic))
        moment = left * 4500 * math.cos(math.pi / 2 * math.sqrt(force / elastic))
        assert 0.99 < found(check_forces(piece, (-force, 0, 0), (0, moment, 0), 1), "buckling")["used"] < 1.2


@pytest.mark.parametrize("share", [0.1, 0.5])
def test_a_beam_column_bows_as_timoshenko_says(bars, agrees, share):
    rigidity = E * 67_500
    thrust = PointLoad(2000, (-share * math.pi**2 * rigidity / 2000**2, 0, 0))
    result = solve_beam(bars.piece(bars.flat(2000, 30, 30)), [0, 2000], [thrust, LineLoad(0, 2000, (0, 0, -0.1))], 1)
    u = math.pi / 2 * math.sqrt(share)
    sag = 0.5 * 2000**4 / 384 / rigidity * 12 * (2 / math.cos(u) - 2 - u**2) / (5 * u**4)
    agrees((-result.displacement(1000)[2], result.deflection(1).demand), sag, 0.01)  # two cubic elements
    moment = 0.1 * 2000**2 / 8 * 2 * (1 / math.cos(u) - 1) / u**2
    agrees(abs(found(result.checks(), "stress")["M_1"]), moment, 0.01)


def post(bars, thrust, safety, arm=0):
    frame = Frame()
    member = frame.member(bars.piece(bars.flat(1000, 30, 30)))
    foot = frame.support(member, NONE, rotations="xyz")
    frame.load("load", member, (1000 + arm, 0, 0), (-thrust, 0, -100))
    frame.combination("load", {"load": 1}, safety)
    return frame.solve(), member, foot


@pytest.mark.parametrize("thrust", [3000, 12_000])
def test_a_post_sways_under_its_load_and_its_foot_is_checked_at_the_safety_factor(bars, agrees, thrust):
    result, member, foot = post(bars, thrust, 2)
    working, factored = (1000 * math.sqrt(n * thrust / (E * 67_500)) for n in (1, 2))
    agrees(
        -result.displacement(member, (1000, 0, 0), "load")[2], 1e5 / thrust * (math.tan(working) / working - 1), 2e-3
    )
    moment = 1e5 * math.tan(factored) / factored
    agrees(-result.reaction(foot, "load", swayed=True).moment[1], moment, 3e-3)
    agrees(-result.reaction(foot, "load").moment[1], 1e5, 1e-6)
    agrees(found(result.checks(), "stress")["demand"], thrust / 900 + moment / 4500, 3e-3)


def test_a_load_on_an_arm_above_a_post_buckles_it_sooner(bars, agrees):
    """k a tan(k L) = 1, so with an arm of a quarter of the length k L = 1.2646."""
    result, _, _ = post(bars, 3000, 1, arm=250)
    agrees(found(result.checks(), "buckling")["P_e"], 1.2646**2 * E * 67_500 / 1000**2, 2e-3)


def test_a_post_past_its_buckling_load_fails_with_finite_figures(bars):
    result, member, _ = post(bars, 100_000, 1)
    assert 1 < found(result.checks(), "buckling")["used"] < math.inf
    assert -1e3 < result.displacement(member, (1000, 0, 0), "load")[2] < -40


def test_sway_reaches_the_beam_of_a_portal_which_has_no_thrust(bars, agrees):
    """By statics on the displaced frame, the knees share H h + 2 P sway."""
    frame = Frame()
    beam = frame.member(bars.piece(bars.flat(1000, 60, 20), "beam"), cq.Location((0, 0, 1000)))
    for x in (0, 1000):
        upright = cq.Location(cq.Plane((x, 0, 0), (0, 0, 1), (1, 0, 0)))
        leg = frame.member(bars.piece(bars.flat(1000, 60, 20), "leg"), upright)
        frame.support(leg, (x, 0, 0), rotations="x")
        frame.join(leg, beam, (x, 0, 1000))
        frame.load("load", leg, (x, 0, 1000), (10, 0, -7000))
    frame.combination("load", {"load": 1}, 1)
    result = frame.solve()
    knee = 10 * 1000 + 7000 * result.displacement(beam, (0, 0, 1000), "load")[0]
    assert knee > 17_000
    agrees(found([check for check in result.checks() if check.part == "beam"], "stress")["demand"], knee / 4000, 5e-3)
