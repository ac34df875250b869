"""Brackets, round walls and brake formulas, against closed forms."""

import math

import cadquery as cq
import pytest
from scipy.integrate import quad

from checks.elements.brackets import (
    check_free_body,
    check_ligament,
    check_notches,
    check_outstand,
    check_slide,
    check_strip,
)
from checks.elements.formulas import brakes
from checks.elements.round_walls import check_round_wall
from checks.material import Material
from checks.piece import Piece
from checks.sections import Axis

STEEL = Material("Steel", 7850, 300, 450, 200_000)


def piece(solid):
    return Piece("part", solid, STEEL)


def box(length, width, height, at=(0, 0, 0)):
    return cq.Solid.makeBox(length, width, height, at)


def tube(inner, outer, length):
    bore, outside = (cq.Solid.makeCylinder(radius, length, (0, 0, 0), (1, 0, 0)) for radius in (inner, outer))
    return outside.cut(bore)


def term(check, symbol):
    return next(each.value for each in check.terms if each.symbol == symbol)


def test_a_beam_with_its_reaction_gives_the_published_stop_beam():
    forces = [((1250, 25, 0), (0, 0, -197e3)), ((2500, 25, 0), (0, 0, 98.5e3))]
    (check,) = check_free_body(piece(box(2500, 50, 220)), Axis(), forces, 1.5)
    assert term(check, "sigma") == pytest.approx(305.3, abs=0.05)  # row CP25 of the cargo pod
    assert check.section.origin[0] == pytest.approx(1250, abs=1) and check.limit == 200


def notched(*notches):
    plate = box(300, 400, 10).cut(cq.Solid.makeCylinder(2, 10, (50, 50, 0)))
    for y, depth, radius in notches:
        root = cq.Solid.makeCylinder(radius, 10, (300 - depth + radius, y, 0))
        plate = plate.cut(root).cut(box(depth, 2 * radius, 10, (300 - depth + radius, y - radius, 0)))
    return piece(plate)


def test_the_keenest_notch_is_measured_and_a_hole_is_no_notch():
    (check,) = check_notches(notched((100, 90, 30), (300, 40, 10)), 1000, 1.5)
    assert (term(check, "d"), term(check, "r"), check.demand) == pytest.approx((40, 10, 60 * (1 + 0.9 * 2)))
    assert check_notches(notched(), 1000, 1.5)[0].demand == pytest.approx(60)


def test_a_square_notch_fails_under_any_load():
    (check,) = check_notches(piece(box(300, 400, 10).cut(box(40, 40, 10, (260, 100, 0)))), 1, 1.5)
    assert not check.passed and "sharp corner" in check.outside_range


@pytest.mark.parametrize("side", [1, -1])
def test_an_eccentric_pull_bends_a_notched_bar_about_its_net_section(side):
    notched = box(300, 60, 10, (0, -30, 0)).cut(box(20, 20, 10, (100, 10 if side > 0 else -30, 0)))
    (check,) = check_free_body(piece(notched), Axis(), [((300, 0, 5), (4000, 0, 0))], 1)
    assert check.demand == pytest.approx(4000 / 400 + 4000 * 10 / (10 * 40**2 / 6))


def test_a_strip_is_judged_by_its_thinnest_part_and_not_by_its_holes():
    plate = box(400, 300, 10).cut(cq.Solid.makeCylinder(60, 10, (200, 150, 0)))
    pocketed = plate.cut(box(12, 12, 6, (20, 20, 4)))
    stresses = [check_strip(piece(each), 1000, "", 1)[0].demand for each in (plate, pocketed)]
    assert stresses == pytest.approx([60, 375])


def test_a_ligament_is_as_wide_as_the_metal_beside_its_window():
    plate = piece(box(200, 100, 10).cut(box(80, 40, 10, (60, 30, 0))))
    (check,) = check_ligament(plate, (100, 80, 0), (0, 1, 0), 3000, 20, 1)
    assert check.demand == pytest.approx(math.hypot(3000 * 20 / (10 * 30**2 / 6), math.sqrt(3) * 10))
    assert check_ligament(plate, (100, 50, 0), (0, 1, 0), 3000, 20, 1)[0].outside_range


def test_an_outstand_buckles_at_the_stress_that_twists_a_strip_about_its_edge():
    (check,) = check_outstand(piece(box(900, 100, 2)), 10, 100, 1)
    assert check.limit == pytest.approx(STEEL.shear_modulus * (2 / 100) ** 2, rel=0.01)


def test_a_slide_block_bears_on_its_measured_bore():
    block = box(50, 50, 12, (-25, -25, 0)).cut(cq.Solid.makeCylinder(15, 12))
    assert check_slide(piece(block), 18_000, 100)[0].utilisation == pytest.approx(0.5)


def test_a_thin_tube_follows_the_boiler_formula_and_bending_adds_to_it():
    thin = piece(tube(200, 201, 500))
    hoop = 1.0 * 200.5 / 1
    assert check_round_wall(thin, 1.0, 1)[0].demand == pytest.approx(math.sqrt(3) / 2 * hoop, rel=0.006)
    along = hoop / 2 + 1e7 / (math.pi * 200.5**2)
    mises = math.sqrt(hoop**2 - hoop * along + along**2)
    assert check_round_wall(thin, 1.0, 1, moment=1e7)[0].demand == pytest.approx(mises, rel=0.006)


def test_a_long_tube_collapses_as_bresse_found_and_a_drilled_one_leaks():
    long = tube(98, 100, 20_000)
    _, collapse = check_round_wall(piece(long), -0.1, 1)
    assert term(collapse, 'p_"cr"') == pytest.approx(200_000 * 2**3 / (4 * 0.91 * 100**3))
    drilled = long.cut(cq.Solid.makeCylinder(2, 200, (700, 0, 0)))
    assert "holds no pressure" in check_round_wall(piece(drilled), 0.1, 1)[0].outside_range


def test_the_link_balances_its_slides():
    angle, slide, shoe = math.radians(63), 0.1, 0.32
    normal = brakes.link_gain(angle, slide, shoe)
    strut = 1 / (math.cos(angle) + slide * math.sin(angle))
    assert strut * math.sin(angle) == pytest.approx(normal + slide * (strut * math.cos(angle) + shoe * normal))


def test_the_flash_temperature_is_the_sum_of_plane_sources():
    """Carslaw and Jaeger's instantaneous plane source, over the time that a point of the rail is under the shoe."""
    summed, _ = quad(lambda age: 16.7e6 / (13_000 * math.sqrt(math.pi * age)), 0, 0.4 / 200)
    assert brakes.flash_rise(16.7e6, 400, 200e3, 13_000) == pytest.approx(summed)


def test_a_shoe_doubles_its_pressure_as_its_heel_lifts():
    assert [brakes.peak_pressure(6000, 600, 10, offset) for offset in (0, 100, 100.001, 200)] == pytest.approx(
        [1, 2, 2, 4], rel=1e-4
    )
