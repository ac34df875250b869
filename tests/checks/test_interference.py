import math
import random
from functools import cache

import cadquery as cq
import numpy as np
import pytest
from OCP.BRepTools import BRepTools

from checks.interference import Body, assembly_checks, assembly_faults
from checks.interference.outline import matrix_of, outline_of
from checks.interference.rays import _passes_by, sampled_volume
from checks.material import Material
from checks.piece import Piece

STEEL = Material("steel", 7850, 250, 400, 200_000)


def piece(name, workplane):
    return Piece(name, workplane.val(), STEEL)


def at(x=0, y=0, z=0, rx=0, ry=0, rz=0):
    return cq.Location(x, y, z, rx, ry, rz)


PLATE = piece("plate", cq.Workplane().rect(100, 60).pushPoints([(-20, 0), (20, 0)]).circle(4.5).extrude(10))
BOLT = piece("bolt", cq.Workplane().polygon(6, 15).extrude(5).union(cq.Workplane().circle(4).extrude(-30)))
NUT = piece("nut", cq.Workplane().polygon(6, 15).circle(4).extrude(-6))
TUBE = piece("tube", cq.Workplane().rect(40, 40).rect(34, 34).extrude(120).edges("|Z").fillet(2))
CUBE = piece("cube", cq.Workplane().box(10, 10, 10))
BAR = piece("bar", cq.Workplane().box(200, 10, 10))


def joint(bolt_at=(20, 0, 10)):
    return [Body(PLATE, at(), True), Body(BOLT, at(*bolt_at)), Body(NUT, at(*bolt_at[:2]))]


def test_a_bolted_joint_is_sound():
    assert not assembly_faults(joint())


def test_a_sunk_head_shares_the_hexagon_less_the_hole():
    (overlap,) = assembly_faults(joint((20, 0, 9.9))).overlaps
    assert (overlap.first, overlap.second) == (0, 1)
    assert overlap.volume == pytest.approx(0.1 * (1.5 * math.sqrt(3) * 7.5**2 - math.pi * 4.5**2))


@pytest.mark.parametrize(("x", "faulty"), [(20.5, False), (20.7, True), (0, True)])
def test_a_bolt_must_find_its_hole(x, faulty):
    assert bool(assembly_faults(joint((x, 0, 10))).overlaps) == faulty


def test_a_part_buried_in_another_overlaps_it():
    block = piece("block", cq.Workplane().box(50, 50, 50))
    (overlap,) = assembly_faults([Body(block, at(), True), Body(CUBE, at())]).overlaps
    assert overlap.volume == pytest.approx(1000)


def test_a_part_inside_a_tube_floats():
    faults = assembly_faults([Body(TUBE, at(), True), Body(CUBE, at(z=50))])
    assert (faults.overlaps, faults.floating) == ((), ((1,),))


@pytest.mark.parametrize(("gap", "floating"), [(0, ()), (0.95, ()), (1.05, ((1, 2),))])
def test_crossed_bars_touch_within_a_millimetre(gap, floating):
    bodies = [Body(BAR, at(), True), Body(BAR, at(23, 17, 10 + gap, rz=70)), Body(CUBE, at(23, 17, 20 + gap))]
    assert assembly_faults(bodies).floating == floating


def test_with_nothing_grounded_everything_floats():
    assert assembly_faults([Body(CUBE, at()), Body(CUBE, at(10))]).floating == ((0, 1),)


def test_random_poses_agree_with_plain_booleans_and_distances():
    rng = random.Random(1)
    outcomes = set()
    for _ in range(120):
        first, second = rng.choices([PLATE, BOLT, NUT, TUBE, CUBE], k=2)
        shift = [rng.choice([0, 0, 5, 10, -10, 20, 20.3, 25, -30]) for _ in range(3)]
        pose = at(*shift, *(rng.choice([0, 0, 0, 90, 180, 35]) for _ in range(3)))
        far = at(30_000, 200, -50, 10, 20, 30)
        faults = assembly_faults([Body(first, far, True), Body(second, far * pose)])
        placed = second.solid.moved(pose)
        volume = sum(solid.Volume() for solid in first.solid.copy().intersect(placed.copy()).Solids())
        assert faults.greatest_volume == pytest.approx(volume, rel=1e-4, abs=0.01)
        assert bool(faults.floating) == (not volume and first.solid.distance(placed) > 1)
        outcomes.add((bool(faults.overlaps), bool(faults.floating)))
    assert len(outcomes) == 3


def test_a_cube_in_a_pipe_overlaps_exactly_when_a_corner_reaches_the_wall():
    pipe, chance, verdicts = piece("pipe", cq.Workplane().circle(60).circle(50).extrude(100)), random.Random(3), set()
    for _ in range(40):
        reach, angle = chance.uniform(38, 50), chance.uniform(0, math.tau)
        place = at(reach * math.cos(angle), reach * math.sin(angle), 50, *(chance.choice((0, 30)) for _ in "xyz"))
        cube = CUBE.solid.moved(place)
        reaches = max(math.hypot(corner.X, corner.Y) for corner in cube.Vertices()) > 50
        shared = assembly_faults([Body(pipe, at(), True), Body(CUBE, place)]).greatest_volume
        assert (shared > 0) == reaches
        verdicts.add(reaches)
    assert verdicts == {True, False}


def test_a_cube_within_a_round_bar_is_not_taken_to_be_in_a_bore():
    bar = piece("bar", cq.Workplane().circle(50).extrude(100))
    assert assembly_faults([Body(bar, at(), True), Body(CUBE, at(20, 0, 50))]).greatest_volume == pytest.approx(1000)


@pytest.mark.parametrize("closed", [(), (0,), (1,), (0, 1)], ids=["open", "near end", "far end", "both ends"])
def test_no_point_of_a_stepped_pipe_s_metal_is_taken_to_be_in_its_bore(closed):
    """The bore is 8 mm in radius up to 40 mm, and then 12; a closed end is 10 mm thick."""
    low, high = 10 * (0 in closed), 100 - 10 * (1 in closed)
    bores = (cq.Solid.makeCylinder(8, 40 - low, (0, 0, low)), cq.Solid.makeCylinder(12, high - 40, (0, 0, 40)))
    outline = outline_of(cq.Solid.makeCylinder(15, 100).cut(*bores))
    chance = random.Random(3)
    for _ in range(300):
        radius, turn = chance.choice([chance.uniform(0, 16), 7.9999, 8.0001, 12.0001]), chance.uniform(0, math.tau)
        z = chance.uniform(0, 100)
        in_metal = radius < 15 and (radius > (8 if z < 40 else 12) or not low < z < high)
        assert outline.is_outside(np.array([radius * math.cos(turn), radius * math.sin(turn), z])) != in_metal


def test_rays_measure_the_volume_of_a_known_overlap():
    pose = matrix_of(at(6, 7, 8))
    assert sampled_volume(outline_of(CUBE.solid), outline_of(CUBE.solid), pose) == pytest.approx(24, rel=0.01)


PITCH, RADIUS, TURNS = 7.5, 60, 9


def coil(name, profile):
    """One solid a turn, so that it has the many free-form faces of a real drum."""
    path = cq.Wire.makeHelix(PITCH, PITCH, RADIUS)
    turn = profile(cq.Workplane("XZ").center(RADIUS, 0)).sweep(cq.Workplane(obj=path), isFrenet=True).val()
    return Piece(name, cq.Compound.makeCompound([turn.moved(at(z=PITCH * n)) for n in range(TURNS)]), STEEL)


@cache
def wound():
    def groove(plane):
        start = plane.moveTo(-1, -3.2).threePointArc((-3.2, 0), (-1, 3.2))
        return start.lineTo(-1, 3.6).lineTo(-8, 3.6).lineTo(-8, -3.6).lineTo(-1, -3.6).close()

    return coil("drum", groove), coil("rope", lambda plane: plane.circle(3.2))


def test_a_rope_resting_in_its_groove_is_sound():
    drum, rope = wound()
    before = drum.solid.BoundingBox().DiagonalLength
    assert not assembly_faults([Body(drum, at(), True), Body(rope, at())])
    assert drum.solid.BoundingBox().DiagonalLength == before
    assert not BRepTools.Triangulation_s(drum.solid.wrapped, 1e9)


@pytest.mark.parametrize("slip", [at(x=0.4), at(z=1), at(rz=90)])
def test_a_rope_out_of_its_groove_overlaps(slip):
    drum, rope = wound()
    assert assembly_faults([Body(drum, at(), True), Body(rope, slip)]).overlaps


@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("wrap", [90, -200])
def test_a_rope_s_bend_that_lies_in_a_block_shares_its_whole_volume(wrap, mirrored):
    section = cq.Face.makeFromWires(cq.Wire.makeCircle(6, (340, 0, 0), (0, 1, 0)))
    bend = cq.occ_impl.shapes.revolve(section, (300, 0, 0), (0, 0, 1), wrap)
    rope = cq.Compound.makeCompound([wound()[1].solid, bend.mirror("XZ") if mirrored else bend])
    block = cq.Workplane().box(120, 120, 40).val()
    shared = sampled_volume(outline_of(rope), outline_of(block), matrix_of(at(300)))
    pappus = math.pi * 6**2 * 40 * math.radians(abs(wrap))
    assert 0.93 * pappus < shared < pappus  # each curved face is set back by 0.1 mm


def test_a_shaft_clear_of_a_helix_floats_though_their_boxes_meet():
    faults = assembly_faults([Body(wound()[0], at(), True), Body(TUBE, at())])
    assert (faults.overlaps, faults.floating) == ((), ((1,),))


@pytest.mark.parametrize(("gap", "floats"), [(0.7, False), (1.3, True)])
def test_a_plate_touches_the_side_of_a_helix(gap, floats):
    side = at(rz=40) * at(RADIUS + 3.2 + gap, 0, 30, ry=90)
    assert bool(assembly_faults([Body(wound()[1], at(), True), Body(PLATE, side)]).floating) == floats


def test_a_sound_assembly_passes_under_its_own_id():
    checks = assembly_checks("A", {"bottom": joint(), "top": joint((-20, 0, 10))})
    assert [(check.id, check.passed) for check in checks] == [("A.overlap", True), ("A.floating", True)]


def test_a_fault_names_the_part_the_other_part_and_the_pose():
    poses = {"bottom": joint(), "middle": [*joint(), Body(CUBE, at(z=90))], "top": joint((0, 0, 10))}
    checks = {check.id: check for check in assembly_checks("A", poses)}
    assert {name: check.case for name, check in checks.items()} == {
        "plate.overlap": "top: overlaps bolt",
        "bolt.overlap": "top: overlaps plate",
        "cube.floating": "middle: floats",
    }
    assert not np.any([check.passed for check in checks.values()])


def test_an_empty_assembly_is_refused_rather_than_passed():
    with pytest.raises(ValueError, match="at least one pose"):
        assembly_checks("A", {})


def test_no_triangle_that_enters_a_box_is_taken_to_pass_by():
    dice = np.random.default_rng(3)
    triangles, box = dice.uniform(-30, 30, (2000, 3, 3)), np.array([(-4.0, -9, -1), (6, 3, 2)])
    points = dice.dirichlet((0.5, 0.5, 0.5), 400) @ triangles
    enters = ((points >= box[0]) & (points <= box[1])).all(axis=2).any(axis=1)
    passing = _passes_by(triangles, box)
    assert enters.sum() > 200 and passing.sum() > 200 and not (enters & passing).any()
