import math

import cadquery as cq
import pytest
from pytest import approx

from checks.elements.bolts import bolt_forces, check_bolt, check_bolt_holes, check_thread
from checks.elements.pins import check_lug, check_pin
from checks.elements.welds import check_end_weld, check_welds

POINTS = [(14, 25, 0), (60, 25, 0)]
FORCES = bolt_forces(POINTS, (0, 0, 1), (4000, 0, 2000))
NONE = (0, 0, 0)


def plate(points=POINTS, thickness=4, hole=9.5):
    solid = cq.Solid.makeBox(100, 50, thickness)
    return solid.cut(*(cq.Solid.makeCylinder(hole / 2, 20, (x, y, -5)) for x, y, _ in points))


@pytest.fixture
def bolt(rod):
    return rod(8, 0, 30).fuse(rod(13, -5, 0)).clean()


def test_bolt_stresses_follow_the_thread_areas(bolt, piece, modes):
    checks = modes(check_bolt(piece(bolt), FORCES, 2))
    shear, tension = 2000 / 32.84, 1.3 * 1000 / 36.61
    assert (checks["bolt-shear"].demand, checks["bolt-shear"].limit) == approx((shear, 125 / 3**0.5), rel=1e-3)
    assert checks["bolt-tension"].demand == approx(tension, rel=1e-3)
    assert checks["bolt-combined"].demand == approx(math.sqrt(tension**2 + 3 * shear**2), rel=1e-3)
    assert all(check.passed for check in checks.values())


def test_a_notched_or_sawn_bolt_fails(bolt, piece, box, refusal):
    assert not check_bolt(piece(bolt.cut(box((11, -9, -3), (12, 9, 9)))), FORCES, 2)[0].passed
    assert "2 pieces" in refusal(check_bolt(piece(bolt.cut(box((11, -9, -9), (12, 9, 9)))), FORCES, 2))
    assert refusal(check_bolt(piece(box(NONE, (30, 8, 8))), FORCES, 2))


def test_thread_stripping_uses_the_engaged_length(bolt, piece, rod, box, modes, refusal):
    nut = rod(13, 0, 6.5).cut(rod(8, 0, 6.5))
    check = modes(check_thread(piece(bolt), piece(nut), 5000, 1, prying=1))["thread-stripping"]
    assert check.demand == approx(5000 / (0.75 * math.pi * 6.647 * 6.5), rel=1e-3)
    assert check_thread(piece(bolt), piece(nut), 5000, 1, grip=26.75, prying=1)[0].demand == approx(2 * check.demand)
    assert refusal(check_thread(piece(bolt), piece(nut.cut(box((2, -9, -5), (4, 9, 9)))), 5000, 1))
    assert "does not fit" in refusal(check_thread(piece(bolt), piece(nut.cut(rod(9, 0, 7))), 5000, 1))


def test_holes_are_measured_one_by_one(bolt, piece, modes, term):
    checks = modes(check_bolt_holes(piece(plate()), piece(bolt), FORCES, 1))
    assert checks["hole-bearing"].demand == approx(2000 / (8 * 4))
    assert term(checks["hole-tear-out"], "e") == approx(14 - 4.75, abs=1e-3)
    assert checks["hole-tear-out"].demand == approx(2000 / (2 * 4 * 9.25), rel=1e-3)
    assert checks["pull-through"].demand == approx(1.3 * 1000 / (math.pi * 12 * 4))


def test_holes_are_found_through_a_placement(bolt, piece):
    placement = cq.Location((500, -20, 30), (1, 1, 1), 120)  # X to Y, Y to Z, Z to X
    forces = bolt_forces([(500, -20 + x, 30 + y) for x, y, _ in POINTS], (1, 0, 0), (2000, 4000, 0))
    placed = check_bolt_holes(piece(plate()), piece(bolt), forces, 1, placement=placement)
    assert [c.demand for c in placed] == approx(
        [c.demand for c in check_bolt_holes(piece(plate()), piece(bolt), FORCES, 1)]
    )


def test_edits_round_a_hole_show(bolt, piece, box, modes, refusal):
    def run(solid):
        return check_bolt_holes(piece(solid), piece(bolt), FORCES, 1)

    assert modes(run(plate().cut(box((40, 0, 1), (100, 50, 9)))))["hole-bearing"].demand == approx(2000 / 8)
    assert not modes(run(plate().cut(box((7, 5, -1), (8.5, 60, 9)))))["hole-tear-out"].passed
    assert "no round hole at (60, 25, 0)" in refusal(run(plate(POINTS[:1])))
    assert "no round hole" in refusal(run(plate([(14, 25, 0), (62, 25, 0)])))
    assert "cut open" in refusal(run(plate().cut(box((0, 24.5, -1), (14, 25.5, 9)))))
    assert "too wide" in refusal(run(plate(hole=14)))
    assert "narrower" in refusal(run(plate(hole=7)))


def test_a_hole_written_as_two_halves_is_one_hole(bolt, piece):
    halves = (
        cq.Workplane().moveTo(9.25, 25).threePointArc((14, 29.75), (18.75, 25)).threePointArc((14, 20.25), (9.25, 25))
    )
    solid = plate(POINTS[1:]).cut(halves.close().extrude(4, clean=False).val())
    assert len(solid.Faces()) == 9
    assert check_bolt_holes(piece(solid), piece(bolt), FORCES, 1)[0].demand == approx(2000 / 32)


def test_weld_round_a_tube_matches_the_closed_form(piece, box, rod, modes, refusal):
    tube = piece(box((0, -20, -30), (200, 20, 30)).cut(box((0, -17, -27), (200, 17, 27))))
    checks = modes(check_end_weld(tube, NONE, (-1, 0, 0), 4, (2000, 0, 0), (0, 3e5, 0), 1))
    flow = 2000 / 200 + 3e5 / (40 * 60 + 60**2 / 3)
    assert checks["weld-throat"].demand == approx(flow / (4 / 2**0.5))
    assert checks["weld-base-metal"].demand == approx(flow / 3)
    pipe = piece(rod(50, 0, 99).cut(rod(40, 0, 99)))
    twisted = check_end_weld(pipe, (99, 0, 0), (1, 0, 0), 4, NONE, (1e5, 0, 0), 1)[1]
    assert twisted.demand == approx(1e5 / (2 * math.pi * 25**2) / 4, rel=5e-3)
    assert "does not reach" in refusal(check_end_weld(tube, (210, 0, 0), (1, 0, 0), 4, NONE, NONE, 1))
    assert "too small" in refusal(check_end_weld(tube, NONE, (-1, 0, 0), 1, NONE, NONE, 1))


def test_weld_lines_count_only_where_the_part_is(piece, box, modes, refusal, term):
    lines = [((0, y, 0), (100, y, 0)) for y in (0, 50)]
    whole = modes(check_welds(piece(plate()), lines, 5, (0, 0, 1e4), NONE, 1))["weld-base-metal"]
    assert (whole.demand, term(whole, "t")) == approx((1e4 / 200 / 4, 4))
    short = check_welds(piece(plate().cut(box((80, -1, -1), (101, 51, 9)))), lines, 5, (0, 0, 1e4), NONE, 1)[1]
    assert short.demand == approx((1e4 / 160 + 1e5 / (80**2 / 3)) / 4)
    assert "does not lie on" in refusal(check_welds(piece(box(NONE, (100, 40, 4))), lines, 5, NONE, NONE, 1))


def test_pin_and_lug(piece, rod, box, modes, refusal):
    pin = piece(rod(20, 0, 60))
    checks = modes(check_pin(pin, 1e4, 20, 10, 1, 1.5))
    assert checks["pin-shear"].demand == approx(4 / 3 * 5000 / (math.pi * 100))
    assert checks["pin-bending"].demand == approx(5000 * 11 / (math.pi * 20**3 / 32), rel=1e-3)
    assert not check_pin(piece(pin.solid.cut(box((29, -11, -6), (31, 11, 11)))), 1e4, 20, 10, 1, 1.5)[1].passed
    assert refusal(check_pin(piece(rod(20, 0, 25)), 1e4, 20, 10, 1, 1.5))
    lug = piece(plate([(30, 25, 0)], 10, 20))
    checks = modes(check_lug(lug, pin, (30, 25, 5), (-1e4, 0, 0), 1.5))
    assert checks["lug-tension"].demand == approx(1e4 / (30 * 10), rel=1e-3)
    assert checks["hole-bearing"].demand == approx(50)
    assert "not across" in refusal(check_lug(lug, pin, (30, 25, 5), (1e4, 0, 2e3), 1.5))


def test_a_butt_weld_has_the_stress_of_the_ring_that_it_fills(piece):
    pipe = piece(cq.Workplane("YZ").circle(30).circle(25).extrude(100))
    area = math.pi * (30**2 - 27**2)
    modulus = math.pi * (30**4 - 27**4) / (4 * 30)
    for force, moment, exact in (
        ((1e4, 0, 0), NONE, 1e4 / area),
        (NONE, (0, 1e5, 0), 1e5 / modulus),
        (NONE, (1e5, 0, 0), math.sqrt(3) * 1e5 / (2 * modulus)),
    ):
        (check,) = check_end_weld(pipe, NONE, (-1, 0, 0), 3, force, moment, 2, kind="butt")
        assert exact <= check.demand < 1.2 * exact  # one allowance for the weld's depth serves every load
