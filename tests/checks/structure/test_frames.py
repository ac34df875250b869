"""Frame solutions against closed forms and against PyNite's own solver."""

import math

import cadquery as cq
import numpy as np
import pytest
from Pynite import FEModel3D

from checks.members import Frame, FrameError, LineLoad, PointLoad, solve_beam
from checks.sections import survey, torsion

E, G = 200_000, 200_000 / 2.6


def placed(origin, direction, up):
    return cq.Location(cq.Plane(tuple(origin), tuple(direction), tuple(up)))


def solved(frame, *cases):
    frame.combination("all", dict.fromkeys(cases, 1.0), 1.0)
    return frame.solve()


def test_simple_and_continuous_beams_match_closed_forms(bars, agrees):
    piece, rigidity = bars.piece(bars.flat(2000, 20, 60)), E * 20 * 60**3 / 12
    uniform = [LineLoad(0, 2000, (0, 0, -2))]
    simple = solve_beam(piece, [0, 2000], uniform, 1)
    agrees((simple.displacement(1000)[2], simple.forces(1000).moment), (-10 * 2000**4 / 384 / rigidity, 1e6), 1e-4)
    agrees(simple.rotation(0)[1], 2 * 2000**3 / 24 / rigidity, 1e-4)
    two_spans = solve_beam(piece, [0, 1000, 2000], uniform, 1)
    agrees([reaction.force[2] for reaction in two_spans.reactions], (750, 2500, 750), 1e-4)
    fixed = solve_beam(piece, [0, 2000], [PointLoad(500, (0, 0, -1000))], 1, clamped=True)
    agrees(fixed.forces(0).moment, 1000 * 500 * 1500**2 / 2000**2, 1e-4)


def test_a_stepped_shaft_bends_with_each_of_its_diameters(bars, agrees):
    shaft = bars.round(400, 30).fuse(bars.round(200, 50)).clean()
    result = solve_beam(bars.piece(shaft), [0], [PointLoad(400, (0, 1000, 0))], 1)
    thin, thick = (E * math.pi * d**4 / 64 for d in (30, 50))
    agrees(result.displacement(400)[1], 1000 / 3 * (200**3 / thin + (400**3 - 200**3) / thick), 1e-4)


def test_a_shaft_carries_torque_only_between_its_loads(bars):
    loads = [PointLoad((200, 100, 0), (0, 0, -1000)), PointLoad(480, moment=(1e5, 0, 0))]
    result = solve_beam(bars.piece(bars.round(500, 40)), [50, 400], loads, 1, torque_at=50)
    assert [result.forces(x).torque for x in (100, 300, 450, 490)] == pytest.approx([0, 1e5, 1e5, 0], abs=1e-3)


def test_an_angle_deflects_across_its_load(bars, agrees):
    solid = bars.angle(1000)
    result = solve_beam(bars.piece(solid), [0], [PointLoad(1000, (0, 0, -100))], 1)
    expected = np.linalg.solve(survey(solid).plain.moments, (0, -100)) * 1000**3 / (3 * E)
    agrees(result.displacement(1000)[1:], expected, 1e-4)


def test_a_channel_loaded_off_its_shear_centre_twists_as_vlasov_says(bars, agrees):
    piece = bars.piece(bars.channel(1200))
    section = survey(piece.solid).plain
    twist = torsion(section)
    lever = 25 - (section.centre + twist.shear_centre)[0]
    decay = math.sqrt(E * twist.warping_constant / (G * twist.j))
    point = solve_beam(piece, [0, 1200], [PointLoad((600, 25, 0), (0, 0, -1000))], 1)
    bimoment = -1000 * lever * decay / 2 * math.tanh(600 / decay)
    angle = (-1000 * lever * 300 - bimoment) / (G * twist.j)
    agrees((point.forces(600).bimoment, point.rotation(600)[0]), (bimoment, angle), 1e-4)
    line = solve_beam(piece, [0, 1200], [LineLoad((0, 25, 0), (1200, 25, 0), (0, 0, -1))], 1)
    bimoment = -lever * decay**2 * (1 - 1 / math.cosh(600 / decay))
    angle = (-lever * 1200**2 / 8 - bimoment) / (G * twist.j)
    agrees((line.forces(600).bimoment, line.rotation(600)[0]), (bimoment, angle), 1e-4)
    assert solve_beam(piece, [0, 1200], [PointLoad(600, (0, 0, -1000))], 1).rotation(600)[0] == pytest.approx(0)


def test_a_held_channel_passes_its_torque_to_the_supports(bars):
    piece, load = bars.piece(bars.channel(1200)), [PointLoad((300, 25, 50), (0, 0, -1000))]
    free, held = (solve_beam(piece, [0, 1200], load, 1, twist_held=flag) for flag in (False, True))
    assert held.forces(100).torque == pytest.approx(0, abs=1e-3)
    assert np.array(held.reactions) == pytest.approx(np.array(free.reactions), abs=0.01)
    assert "lateral_buckling" not in {check.mode for check in held.checks()}


def test_two_moving_wheels_give_the_known_moment(bars, agrees):
    """Two wheels of 236.02 kN, 3.5 m apart, on a 6 m span: 355.25 kN·m."""
    frame = Frame()
    girder = frame.member(bars.piece(bars.i_beam(6000, 600, 300, 25, 14)))
    frame.support(girder, (0, 0, 0), rotations="x")
    frame.support(girder, (6000, 0, 0), fixed="yz", rotations="x")
    positions = range(0, 3001, 125)
    for x in positions:
        for wheel in (x, x + 3500):
            if wheel <= 6000:
                frame.load(str(x), girder, (wheel, 0, 300), (0, 0, -236_020))
        frame.combination(str(x), {str(x): 1}, 1.5)
    result = frame.solve()
    moment, place = max((result.internal_forces(girder, x, str(x)).moment, x) for x in positions[:-4])
    assert place == 2125
    agrees(moment, 355.25e6, 1e-4)
    assert result.internal_forces(girder, 3000, "3000").moment == pytest.approx(236_020 * 1500, rel=1e-5)


def test_a_portal_matches_its_closed_form(bars, agrees):
    """Pinned feet and a central load: H = 3 P L / (8 h (2 k + 3)), which neglects axial strain."""
    frame = Frame()
    post = bars.piece(bars.flat(2000, 20, 20))
    beam = frame.member(bars.piece(bars.flat(3000, 20, 20)), placed((0, 0, 2000), (1, 0, 0), (0, 0, 1)))
    for x in (0, 3000):
        leg = frame.member(post, placed((x, 0, 0), (0, 0, 1), (1, 0, 0)))
        foot, knee = frame.support(leg, (x, 0, 0), rotations="x"), frame.join(beam, leg, (x, 0, 2000))
    frame.load("load", beam, (1500, 0, 2000), (0, 0, -100))
    result = solved(frame, "load")
    thrust = 3 * 100 * 3000 / (8 * 2000 * (2 * 2 / 3 + 3))
    agrees(result.reaction(foot, "all").force[::2], (-thrust, 50), 1e-3)
    force, moment = result.joint_force(knee, "all")
    agrees((force[0], force[2], moment[1]), (thrust, -50, -thrust * 2000), 1e-3)


@pytest.mark.parametrize("seed", range(3))
def test_a_random_space_frame_matches_pynite(bars, agrees, seed):
    random = np.random.default_rng(seed)
    nodes = random.uniform(-1000, 1000, (5, 3)) + 30e3
    frame, other, at = Frame(), FEModel3D(), {}
    other.add_material("steel", E, G, 0.3, 0)
    other.add_section("bar", math.pi * 225, *[math.pi * 30**4 / 64] * 2, math.pi * 30**4 / 32)
    for i, node in enumerate(nodes):
        other.add_node(str(i), *node)
        at[i] = frame.body(node)
    for i, j in [(0, 2), (1, 3), (2, 3), (2, 4), (3, 4), (0, 4)]:
        run = nodes[j] - nodes[i]
        piece = bars.piece(bars.round(np.linalg.norm(run), 30))
        member = frame.member(piece, placed(nodes[i], run, np.cross(run, (1, 2, 3))))
        frame.join(member, at[i], nodes[i])
        frame.join(member, at[j], nodes[j])
        intensity = 1e-4 * random.normal(size=3)  # too light to add any sway
        frame.line_load("Case 1", member, nodes[i] + 0.2 * run, nodes[j], intensity)
        name = other.add_member(f"{i}-{j}", str(i), str(j), "steel", "bar")
        for direction, value in zip(("FX", "FY", "FZ"), intensity, strict=True):
            other.add_member_dist_load(name, direction, value, value, 0.2 * np.linalg.norm(run))
    support = frame.support(at[0], nodes[0], rotations="xyz")
    frame.support(at[1], nodes[1])
    other.def_support("0", *[True] * 6)
    other.def_support("1", *[True] * 3)
    other.analyze_linear()
    result = solved(frame, "Case 1")
    moved = [getattr(other.nodes["4"], name)["Combo 1"] for name in ("DX", "DY", "DZ")]
    held = [getattr(other.nodes["0"], f"Rxn{kind}{axis}")["Combo 1"] for kind in "FM" for axis in "XYZ"]
    agrees(result.displacement(at[4], nodes[4], "all"), moved, 1e-3)
    force, moment = result.reaction(support, "all")
    assert math.dist(force, held[:3]) < 1e-4 * math.hypot(*force)
    assert math.dist(moment, held[3:]) < 1e-4 * math.hypot(*moment)


def test_weight_comes_from_the_solid_and_combinations_factor_it(bars, agrees):
    solid = bars.drill(bars.channel(1000), [300, 700], 40)
    frame = Frame()
    member = frame.member(bars.piece(solid), placed((0, 0, 0), (0, 1, 0), (0, 0, 1)))
    support = frame.support(member, (0, 0, 0), rotations="xyz")
    frame.self_weight("down")
    frame.self_weight("along", (0, 1, 0))
    frame.combination("both", {"down": 1.25, "along": 0.5}, 1.0)
    force, moment = frame.solve().reaction(support, "both")
    weight = solid.Volume() * 7850e-9 * 9.80665
    agrees(force[1:], (-0.5 * weight, 1.25 * weight), 1e-6)
    agrees(moment[0], 1.25 * weight * 500, 1e-6)


def test_springs_and_repeated_supports_share_a_load(bars):
    frame = Frame()
    member = frame.member(bars.piece(bars.flat(100, 20, 20)))
    twins = [frame.support(member, (0, 0, 0), rotations="xyz", stiffness=50) for _ in range(2)]
    frame.load("load", member, (100, 0, 0), (0, 0, -100))
    result = solved(frame, "load")
    assert result.displacement(member, (0, 0, 0), "all")[2] == pytest.approx(-1)
    assert [result.reaction(twin, "all").moment[1] for twin in twins] == pytest.approx([-5000, -5000])


def test_a_mechanism_is_refused_by_name_even_if_no_load_moves_it(bars):
    frame = Frame()
    base = frame.member(bars.piece(bars.flat(500, 20, 20), "base"))
    arm = frame.member(bars.piece(bars.flat(500, 20, 20), "arm"), cq.Location((500, 0, 0)))
    frame.support(base, (0, 0, 0), rotations="xyz")
    frame.join(base, arm, (500, 0, 0), rotations="xy")
    frame.self_weight("weight")
    with pytest.raises(FrameError, match=r"mechanism: arm .* turn about \(0.0, 0.0, -?1.0\)"):
        solved(frame, "weight")


def test_bad_input_is_named(bars):
    frame = Frame()
    member = frame.member(bars.piece(bars.flat(100, 20, 20)))
    with pytest.raises(ValueError, match="fixed is 'xw'"):
        frame.support(member, (0, 0, 0), fixed="xw")
    with pytest.raises(ValueError, match="force is"):
        frame.load("load", member, (0, 0, 0), (0, math.nan, 0))
    with pytest.raises(ValueError, match="safety_factor"):
        frame.combination("all", {}, 0.5)
    with pytest.raises(FrameError, match="not in this frame"):
        Frame().support(member, (0, 0, 0))
    with pytest.raises(FrameError, match="'lod', which has no load"):
        solved(frame, "lod")
