"""The checks of crane parts, on solids whose answers are known by hand."""

import cadquery as cq
import pytest

from checks.elements.cranes import (
    check_beam_fatigue,
    check_edge_weld_fatigue,
    check_limit,
    check_sheave,
    check_strip,
    check_web,
    check_wheel,
)
from checks.elements.tube_joints import face_resistances
from checks.material import Material
from checks.piece import Piece

STEEL, HARD = Material("Steel", 7850, 250, 400, 200_000), Material("Hard", 7850, 550, 760, 200_000)
Y, Z = (0, 1, 0), (0, 0, 1)


def bar(width, depth, length=400):
    return Piece("bar", cq.Workplane("YZ").rect(width, depth).extrude(length).val(), STEEL)


def disc(diameter, length, material=HARD):
    return Piece("disc", cq.Workplane("YZ").circle(diameter / 2).extrude(length).val(), material)


def test_a_strip_is_judged_on_its_net_section_between_the_places_given():
    holed = Piece("bar", bar(100, 10).solid.cut(cq.Solid.makeCylinder(20, 20, (300, 0, -10))), STEEL)
    loads = {"pull": 30e3, "flatwise": 50e3}
    assert check_strip(holed, 2, "", **loads)[0].demand == pytest.approx(30e3 / 600 + 50e3 / 1000, rel=1e-4)
    assert check_strip(holed, 2, "", **loads, between=(0, 250))[0].utilisation == pytest.approx(60 / 125)
    assert check_strip(bar(100, 10), 1, "", edgewise=1e6, shear=20e3)[0].demand == pytest.approx((60**2 + 2700) ** 0.5)


def test_a_stocky_web_yields_and_a_slender_one_buckles():
    stocky, slender = (check_web(bar(web, 500), (200, 0, 0), (Y, Z), 100, 40e3, 1, "")[0] for web in (20, 4))
    assert (stocky.demand, stocky.limit, slender.demand) == pytest.approx((20, 250, 100))
    # F_cr = 0.9 x 3.5 x 200000 x 4³ / 500 = 80640 N, against 100000 N at yield.
    assert slender.limit == pytest.approx(250 * 0.5 * 0.8064**0.5)
    assert check_web(bar(4, 500), (200, 0, 900), (Y, Z), 100, 1, 1, "")[0].outside_range


def test_a_detail_has_its_category_at_two_million_cycles_and_half_at_sixteen():
    first, second = (check_beam_fatigue(bar(60, 100), 10e6, 0.5, cycles, 80, 1)[0] for cycles in (2e6, 16e6))
    assert (first.demand, first.limit, second.limit, second.passed) == pytest.approx((50, 80, 40, False))


def test_a_wheel_bears_on_the_measured_flat_of_its_rail():
    rail = Piece("rail", cq.Workplane(obj=bar(60, 40).solid).edges("|X and >Z").fillet(10).val(), STEEL)
    arguments = (25, 0, 0), rail, (90e3, 30e3), 100, 0.9
    (check,) = check_wheel(disc(250, 50), *arguments)
    assert (check.demand, check.limit) == pytest.approx((70e3 / (40 * 250), 6.5 * 1.13 * 0.9))
    assert "too soft" in check_wheel(disc(250, 50, STEEL), *arguments)[0].outside_range


def test_a_sheave_is_measured_to_the_rope_s_centre():
    (check,) = check_sheave(disc(190, 30), (15, 0, 0), disc(10, 500), 22.4, "")
    assert (check.limit, check.passed) == (pytest.approx(20), False)


def test_a_limit_that_is_used_up_fails():
    assert not check_limit("wheel", "slip", (1, "pull"), (-5, "grip"), "N", "").passed


def test_a_rectangular_branch_that_is_square_gives_the_square_s_resistances():
    assert face_resistances(250, 6, 100, 60, 60) == pytest.approx(face_resistances(250, 6, 100, 60))
    assert face_resistances(250, 6, 100, 60, 120)[0] == pytest.approx(250 * 36 * (2 * 1.2 / 0.4 + 4 / 0.4**0.5))


def test_an_edge_weld_that_stops_short_falls_to_the_category_of_its_root(piece, box, modes):
    plate = piece(box((-100, -200, 0), (100, 0, 10)))

    def check(weld):
        return modes(check_edge_weld_fatigue(plate, (0, -1, 0), weld, 40e3, 100, (0.5, 2e6), 1.0))["weld-fatigue"]

    assert (check(10).demand, check(10).limit) == pytest.approx((20, 71))
    assert (check(5).demand, check(5).limit) == pytest.approx((40, 36))
