import math

import cadquery as cq
import pytest
from pytest import approx

from checks.elements.drums import check_drum, check_drum_ratio, measure_drum
from checks.elements.guides import check_guide_rail
from checks.elements.ropes import check_rope, check_rope_anchor

X = cq.Vector(1, 0, 0)
T70 = [(35, 0), (35, 7), (3, 7), (3, 31), (4.5, 31), (4.5, 65)]


def coil(diameter, radius, start, turns):
    path = cq.Wire.makeHelix(7.5, 7.5 * turns, radius, cq.Vector(start, 0, 0), X)
    circle = cq.Wire.makeCircle(diameter / 2, path.startPoint(), path.tangentAt(0))
    return cq.Solid.sweep(circle, [], path, isFrenet=True)


@pytest.fixture(scope="module")
def drum():
    """Root radius 96.8 and bore radius 90."""
    outer, inner = (cq.Solid.makeCylinder(radius, 60, (0, 0, 0), X) for radius in (99.3, 90))
    return outer.cut(inner).rotate((0, 0, 0), X, 50).cut(coil(7, 100.3, 15, 2.3))


@pytest.fixture(scope="module")
def rope():
    return coil(6.4, 100, 0, 1.5)


def test_rope_strength_follows_its_least_section(rope, piece, rod, box, modes, refusal):
    def run(solid):
        return check_rope(piece(solid), 6.4, 24_500, 2290, 7)

    assert modes(run(rope))["rope-strength"].limit == approx(24_500, rel=2e-3)
    assert run(rod(8, 0, 500))[0].limit == 24_500
    assert run(rod(6.4, 0, 500).fuse(rod(3.2, 500, 600)))[0].limit <= 24_500 / 4 + 1
    assert run(rod(6.4, 0, 500).cut(box((99, -9, 0), (101, 9, 9))))[0].limit == approx(24_500 / 2)
    assert not run(rod(6.4, 0, 500).cut(box((99, -9, -2.9), (101, 9, 9))))[0].passed
    assert not run(rod(6.4, 0, 500).cut(cq.Solid.makeCylinder(1.5, 20, (99, 0, -10))))[0].passed
    assert "2 pieces" in refusal(run(rod(6.4, 0, 500).cut(box((99, -9, -9), (101, 9, 9)))))


def test_drum_wall_pitch_and_ratio_are_measured(drum, rope, piece, modes, term):
    shape = measure_drum(drum)
    assert (shape.wall, shape.pitch, shape.length) == approx((6.8, 7.5, 60), abs=0.01)
    wall = modes(check_drum(piece(drum), piece(rope), 2290, 2))["drum-wall"]
    assert term(wall, "sigma_c") == approx(2290 / (6.8 * 7.5), rel=2e-3)
    assert term(wall, "sigma_c") < wall.demand < 1.01 * term(wall, "sigma_c")
    ratio = modes(check_drum_ratio(piece(drum), piece(rope), 39, "table"))["drum-ratio"]
    assert ratio.limit == approx(31.25, rel=2e-3) and not ratio.passed


def test_edited_drums_show(drum, rope, piece, rod, box, refusal):
    def run(solid):
        return check_drum(piece(solid), piece(rope), 2290, 2)

    assert not run(drum.cut(rod(190, 0, 60)))[0].passed
    assert "cut into" in refusal(run(drum.cut(box((50, -110, -80), (52, 110, 110)))))
    assert run(drum.cut(cq.Solid.makeCylinder(5, 30, (50, 0, 80))))[0].demand > run(drum)[0].demand
    assert "no helical groove" in refusal(run(rod(200, 0, 60).cut(rod(180, 0, 60))))


def test_rope_anchor(piece, rod, modes, refusal):
    screw = piece(rod(8, 0, 30))
    check = modes(check_rope_anchor("clamp", screw, 2, 2000, 2, 2.5))["rope-anchor"]
    assert (check.demand, check.limit) == approx((5000 / math.exp(0.4 * math.pi), 0.4 * 125 * 36.61), rel=1e-3)
    assert "two turns" in refusal(check_rope_anchor("clamp", screw, 2, 2000, 1.5, 2.5))


def rail(angle=0):
    outline = [*T70, *((-y, z) for y, z in reversed(T70))]
    return cq.Workplane("YZ").polyline(outline).close().extrude(3000).val().rotate((0, 0, 0), X, angle)


@pytest.mark.parametrize("angle", [0, 90, 180])
def test_guide_rail_matches_three_rectangles_whichever_way_it_lies(angle, piece, modes, term):
    checks = modes(check_guide_rail(piece(rail(angle)), 1500, 159.2, 318.4, 3311, 205))
    parts = [(70, 7, 3.5), (6, 24, 19), (9, 34, 48)]
    centroid = sum(b * h * z for b, h, z in parts) / 940
    ixx = sum(b * h**3 / 12 + b * h * (z - centroid) ** 2 for b, h, z in parts)
    iyy = sum(h * b**3 / 12 for b, h, _ in parts)
    assert checks["guide-neck"].demand == approx(1.85 * 159.2 / 36)
    assert checks["guide-bending"].demand == approx(3 * 1500 / 16 * (159.2 * 35 / iyy + 318.4 * (65 - centroid) / ixx))
    for axis, force, inertia in (("x", 159.2, iyy), ("y", 318.4, ixx)):
        bowing = 1 / (1 - 3311 * 1500**2 / (math.pi**2 * 2e5 * inertia))
        assert checks[f"guide-deflection-{axis}"].demand == approx(
            0.7 * bowing * force * 1500**3 / (48 * 2e5 * inertia)
        )
    assert term(checks["guide-buckling"], "omega") == approx(
        1 / 0.458, rel=5e-3
    )  # curve c at 1.15; the table is bolder
    assert term(checks["guide-buckling"], "lambda") == approx(1500 / math.sqrt(iyy / 940))
    assert all(check.passed for check in checks.values())


def test_edited_or_slender_rails_fail(piece, box, modes, refusal):
    def run(solid, span=1500):
        return check_guide_rail(piece(solid), span, 159.2, 318.4, 3311, 205)

    assert not all(check.passed for check in run(rail().cut(box((700, -40, 6), (702, 40, 70)))))
    assert not all(check.passed for check in run(rail().cut(box((700, -40, -1), (702, 40, 58)))))
    assert modes(run(rail().cut(box((700, 0, 15), (900, 9, 16)))))["guide-neck"].demand == approx(1.85 * 159.2 / 9)
    assert "cut from its foot" in refusal(run(rail().cut(box((700, -9, 15), (900, 9, 16)))))
    assert "too slender" in refusal(run(rail(), span=4000))
    assert "not a T" in refusal(run(rail(30)))
