"""Anchor rods in concrete, against printed answers and hand calculations."""

import math
import random
from dataclasses import replace

import pytest
from pytest import approx

from checks.elements.anchors import check_anchors, measure_anchor
from checks.elements.formulas import anchors
from checks.elements.formulas.anchors import Anchor, AnchorLoad
from checks.elements.formulas.groups import BoltForce
from checks.material import Material

CLASS_88 = Material("8.8", 7850, 640, 800, 207_000)
M20 = Anchor(20, 180, CLASS_88)


def pulled(points, tension, shear=0.0, axis=(0, 0, 1)):
    across = (0, shear, 0) if axis[0] else (shear, 0, 0)
    return [BoltForce(point, axis, across, tension) for point in points]


@pytest.mark.parametrize(("depth", "printed"), [(80, 24.6), (100, 34.4), (125, 48.1), (170, 76.3)])
def test_the_cone_in_cracked_c20_is_as_wurth_prints_it(depth, printed):
    assert Anchor(12, depth, CLASS_88, concrete_strength=20).cone / 1000 == approx(printed, abs=0.05)


def test_the_bond_is_that_of_a_worked_example_of_tr_029():
    """Ø25 set 210 deep at 7.5 MPa, over a factor of 2.1."""
    assert Anchor(25, 210, CLASS_88).bond / 2.1 == approx(58_900, rel=1e-3)


@pytest.mark.parametrize(("diameter", "printed"), [(10, 18.4), (12, 27.2), (16, 50.4), (20, 78.4), (24, 112.8)])
def test_the_steel_in_shear_is_as_a_maker_prints_it(diameter, printed):
    assert Anchor(diameter, 200, CLASS_88).steel_shear / 1000 == approx(printed, rel=0.012)


def test_an_m20_set_180_deep_holds_31_kn_and_not_100(piece, rod, modes):
    """7.7 x 5 x 180^1.5 = 93.0 kN, over 1.8 and 1.5, is 34.4 kN. Its bond, 84.8 kN, gives 31.4."""
    found = modes(check_anchors(piece(rod(20, -180, 60), material=CLASS_88), pulled([(0, 0, 0)], 1e5), prying=1))
    assert 100 / found["concrete-cone"].utilisation == approx(34.4, abs=0.05)
    assert 100 / found["bond"].utilisation == approx(31.4, abs=0.05)
    assert found["concrete"].utilisation == approx(found["bond"].utilisation)
    assert "25 MPa" in found["concrete"].assumptions[0] and "230 thick and 270 from" in found["concrete"].assumptions[0]


def test_overlapping_cones_and_eccentricity_by_hand():
    """Two rods 200 apart with 30 and 10 kN: the area is 740/540, and the pull is 50 off the centre."""
    found = anchors.cone(M20, [AnchorLoad(0, 0, 30e3), AnchorLoad(200, 0, 10e3)])
    assert (found.load, found.area, found.reduction) == approx((40e3, 740 / 540, 1 / (1 + 100 / 540)))


def test_four_rods_share_one_cone_until_they_are_three_depths_apart():
    def square(side):
        return anchors.cone(M20, [AnchorLoad(x, y, 1e4) for x in (0, side) for y in (0, side)]).utilisation

    lone = anchors.cone(M20, [AnchorLoad(0, 0, 1e4)]).utilisation
    assert square(270) == approx(lone * 4 / 1.5**2)
    assert square(540) == approx(lone) == square(2000)


def test_shear_by_hand():
    """Edge 270 and thickness 230: alpha 0.0816, beta 0.0594, so 1.7 x 1.277 x 1.361 x 5 x 270^1.5 = 65.6 kN."""
    lone = [AnchorLoad(0, 0, 0, 1e4)]
    assert anchors.pry_out(M20, lone).resistance == approx(2 * 84_823 / 1.5, rel=1e-4)
    area, thin = 540 * 230 / (4.5 * 270**2), math.sqrt(405 / 230)
    assert anchors.edge_break(M20, lone).resistance == approx(65_570 * area * 0.9 * thin / 1.5, rel=1e-3)


def test_tension_and_shear_that_each_pass_can_fail_together():
    pull, push = anchors.concrete_shares(M20, [AnchorLoad(0, 0, 1, 1)])
    both = [AnchorLoad(0, 0, 0.8 / pull, 0.8 / push)]
    assert anchors.concrete_utilisation(M20, both) == approx((2 * 0.8**1.5) ** (2 / 3))


def test_any_pattern_is_no_stronger_than_its_lone_rod_and_gains_by_depth():
    draw = random.Random(4)
    for _ in range(60):
        loads = [
            AnchorLoad(draw.uniform(0, 900), draw.uniform(0, 900), draw.choice((0, 1, 2e4)), draw.uniform(0, 5e3))
            for _ in range(draw.randint(1, 6))
        ]
        anchor = Anchor(20, draw.uniform(80, 250), CLASS_88, draw.choice((0, 50)))
        used = anchors.concrete_utilisation(anchor, loads)
        assert used >= max(anchors.concrete_utilisation(anchor, [load]) for load in loads) - 1e-9
        assert anchors.concrete_utilisation(replace(anchor, depth=1.6 * anchor.depth), loads) <= used
        mirrored = [replace(load, x=-load.y, y=load.x + 3e4) for load in reversed(loads)]
        assert anchors.concrete_utilisation(anchor, mirrored) == approx(used)


def test_a_wall_is_judged_as_a_floor(piece, rod, modes):
    anchor = piece(rod(16, -150, 40), material=CLASS_88)
    floor = modes(check_anchors(anchor, pulled([(0, 0, 5), (120, 0, 5)], 9e3, 2e3)))
    wall = modes(check_anchors(anchor, pulled([(7, 0, 0), (7, 0, 120)], 9e3, 2e3, (1, 0, 0))))
    assert set(floor) == {"concrete", "anchor-steel", "concrete-cone", "bond", "pry-out", "concrete-edge"}
    assert [check.utilisation for check in wall.values()] == approx([check.utilisation for check in floor.values()])


def test_a_head_makes_a_rod_cast_in_and_a_thin_one_counts_for_less(piece, rod, modes):
    def headed(thickness):
        return piece(rod(20, -600, 60).fuse(rod(50, -600 - thickness, -600)).clean(), material=CLASS_88)

    assert measure_anchor(headed(10)) == Anchor(20, 600, CLASS_88, approx(50))
    assert measure_anchor(headed(2)).head == approx(32)
    found = modes(check_anchors(headed(10), pulled([(0, 0, 0)], 1e5)))
    assert found["pull-out"].limit == approx(7.5 * 25 * math.pi / 4 * (50**2 - 20**2) / 1500)
    assert found["concrete-cone"].limit == approx(8.9 * 5 * 600**1.5 / 1500)


def test_rods_outside_the_method_fail(piece, rod, box, refusal):
    def why(solid, points=((0, 0, 0),)):
        return refusal(check_anchors(piece(solid, material=CLASS_88), pulled(points, 10)))

    assert "deep enough" in why(rod(20, -70, 40))
    assert "20 diameters" in why(rod(12, -250, 40))
    assert "cast in" in why(rod(36, -300, 60))
    assert "too close" in why(rod(20, -200, 40), ((0, 0, 0), (99, 0, 0)))
    assert "cut into" in why(rod(20, -200, 40).cut(box((-150, 2, -20), (-145, 20, 20))))
    assert "concrete's face" in why(rod(20, 0, 200))
