"""The formula for a bolted plate's overhang, against solid finite elements."""

import random

import cadquery as cq
import pytest

from checks.elements.brackets import check_overhang
from checks.elements.formulas.plates import overhang_moment
from checks.fe import Case, Disc, Load, Rectangle, Support, solve

UP = (0, 0, 1)


def random_base(seed):
    """A member's sides, the bolts' diameter, their places and pulls, and the plate's thickness."""
    dice = random.Random(seed)
    bolt = dice.choice((10, 12, 16, 20, 24, 30))
    long = bolt * dice.uniform(6, 14)
    held = (long, long * dice.choice((0.6, 0.75, 1, 1.4)))
    lever = bolt * dice.uniform(1.4, 3.3)
    reach = held[0] / 2 + dice.choice((-0.5 * bolt, 0.5 * lever, lever))
    row = dice.choice(((-reach, reach), (-reach, 0, reach)))
    tilt = dice.choice((0, 0, 0.5, 1))
    pulls = [((x, side * (held[1] / 2 + lever), 0), 1000 * (1 + tilt * x / reach)) for x in row for side in (1, -1)]
    return held, bolt, pulls, bolt * dice.uniform(0.7, 1.5)


def compared(piece, seed):
    """The stress by finite elements, over that by the formula."""
    held, bolt, pulls, thickness = random_base(seed)
    x, y, _ = pulls[-2][0]
    blank = cq.Workplane().rect(2 * max(x + 2 * bolt, held[0] / 2 + bolt), 2 * (y + 2 * bolt)).extrude(thickness)
    plate = piece(blank.faces(">Z").workplane().pushPoints([at[:2] for at, _ in pulls]).hole(1.15 * bolt))
    (formula,) = check_overhang(plate, held, pulls, 1)
    loads = tuple(Load(Disc((*at[:2], thickness), UP, 1.9 * bolt), (0, 0, -pull)) for at, pull in pulls if pull)
    welded = Support(Rectangle((0, 0, thickness), UP, *(side + 0.3 * thickness for side in held)))
    (solution,) = solve(plate, [welded], [Case("", loads, 0.5 / formula.utilisation)])
    return solution.stress / formula.demand


@pytest.mark.parametrize("seed", [43, 80, 86, 108])  # those of the first 200 that the formula covers most narrowly
def test_the_formula_covers_the_peak_at_the_members_corner(piece, seed, record_property):
    record_property("finite elements over formula", ratio := float(compared(piece, seed)))
    assert 0.6 < ratio <= 1


def test_a_row_of_bolts_bends_the_members_face_and_not_the_plates_width():
    row = [((x, 90, 0), 1000) for x in (-40, 0, 40)]
    assert overhang_moment((100, 100), row) == pytest.approx(1.6 * 3000 * 40 / 100)
    assert overhang_moment((1000, 100), row) == pytest.approx(1.6 * 509)


def test_a_bolt_beyond_a_corner_has_the_diagonal_for_its_lever():
    assert overhang_moment((80, 60), [((70, 70, 0), 1000)]) == pytest.approx(1.6 * 1000 * 50 / 80)
    assert overhang_moment((60, 80), [((-70, 70, 0), 1000)]) == pytest.approx(1.6 * 1000 * 50 / 80)


def test_bolts_on_opposite_sides_do_not_add_up():
    assert overhang_moment((50, 50), [((0, y, 0), 1000) for y in (-75, 75)]) == pytest.approx(1600)
    assert overhang_moment((50, 50), []) == 0
