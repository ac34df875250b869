import math

import cadquery as cq
from pytest import approx

from checks.elements.flanges import check_flange_pull
from checks.elements.tube_joints import check_chord_face, face_resistances


def test_a_chord_face_resists_less_than_a_coarser_mechanism_allows():
    """Straight yield lines at any spread give an upper bound, whose least is the formula."""
    beta, plastic_moment = 0.6, 250 * 3**2 / 4
    gap, side = 100 * (1 - beta) / 2, 100 * beta
    bounds = [plastic_moment * (4 * 100 / reach + 4 * (side + 2 * reach) / gap) for reach in range(5, 100)]
    assert face_resistances(250, 3, 100, 60)[0] == approx(min(bounds), rel=1e-3)
    assert face_resistances(250, 3, 100, 100) == face_resistances(250, 3, 100, 85)


def test_a_chord_face_is_measured_and_a_narrow_branch_is_refused(piece, box, modes, refusal, term):
    def pressed(wall, branch=60, force=(0, 0, -4000)):
        tube = box((0, -50, -50), (400, 50, 50)).cut(box((0, wall - 50, wall - 50), (400, 50 - wall, 50 - wall)))
        return check_chord_face(piece(tube), (200, 0, 50), (0, 0, 1), branch, force, (0, 0, 0), 1.5)

    thick, thin = (modes(pressed(wall))["joint-face"] for wall in (3, 1.5))
    assert (term(thick, "t_0"), term(thick, "b_0")) == approx((3, 100))
    assert thick.passed and not thin.passed and thin.utilisation == approx(4 * thick.utilisation)
    assert "too narrow" in refusal(pressed(3, branch=20))


def test_a_plate_along_a_chord_resists_as_the_eurocodes_longitudinal_plate(piece, box, modes, term):
    tube = box((0, -50, -50), (400, 50, 50)).cut(box((0, -46, -46), (400, 46, 46)))
    chord = piece(tube)
    face = modes(check_chord_face(chord, (200, 0, 50), (0, 0, 1), 10, (0, 0, -4000), (0, 0, 0), 1, length=90))
    plate = chord.material.yield_strength * 4**2 / (1 - 0.1) * (2 * 0.9 + 4 * math.sqrt(1 - 0.1))
    assert term(face["joint-face"], "R_(N)") == approx(0.8 * plate)


def test_a_flange_folds_by_its_measured_wall_and_lever(piece, box, modes, refusal, term):
    hole = cq.Solid.makeCylinder(4.75, 20, (100, 28, -10))
    angle = box((0, 0, 0), (200, 50, 60)).cut(box((0, 3, 3), (200, 50, 60)), hole)
    check = modes(check_flange_pull(piece(angle), (100, 28, 1), 2000, 1.5))["flange-bending"]
    assert [term(check, symbol) for symbol in "met"] == approx([25, 22, 3])
    assert check.limit == approx(min(100 + 27.5, 50 * math.pi) * 9 * 250 / 100 / 1.5) and not check.passed
    flat = box((0, 0, 0), (200, 50, 3)).cut(hole)
    assert "no web" in refusal(check_flange_pull(piece(flat), (100, 28, 1), 10, 1.5))
    squat = box((0, 0, 0), (200, 50, 25)).cut(box((0, 10, 10), (200, 50, 25)), hole)
    assert term(check_flange_pull(piece(squat), (100, 28, 1), 10, 1.5)[0], "m") == approx(18)
