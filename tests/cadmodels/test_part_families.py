"""A valid solid can still be wrong, so each family's volume is compared with a closed form."""

import math

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

from cadmodels.catalogue.hardware import ROPES, THREADS, key_for
from cadmodels.catalogue.profiles import TUBES
from cadmodels.package.cache import Cache
from cadmodels.parts.drum import DrumShell, WoundRope
from cadmodels.parts.fastener import HexBolt, HexNut
from cadmodels.parts.folded import Folded
from cadmodels.parts.form import volume_of
from cadmodels.parts.geometry import rectangle
from cadmodels.parts.holes import Hole
from cadmodels.parts.member import Member
from cadmodels.parts.plate import Plate
from cadmodels.parts.turned import Keyway, Shaft, Step

ROPE = ROPES["6.4 6x25F"]


@pytest.mark.parametrize("seed", range(3))
def test_a_folded_sheet_is_its_flats_and_quarter_rings(seed):
    length, width, flange, t = np.random.default_rng(seed).uniform((200, 100, 15, 1), (900, 600, 40, 4)).tolist()
    base_length, base_width = length - 4 * t, width - 2 * t
    flanges = (t * (flange - 2 * t) + 3 * math.pi * t**2 / 4) * (2 * base_width + base_length)
    solid = Folded(length, width, t, flange, ("+x", "-x", "+y")).solid
    assert solid.Volume() == approx(base_length * base_width * t + flanges, rel=1e-6)


def test_a_mitre_keeps_the_volume_of_the_axis_length():
    tube = TUBES["Tube 40x40x2"]
    assert Member(tube, 500, 35).solid.Volume() == approx(Member(tube, 500).solid.Volume(), rel=1e-6)
    assert Member(tube, 500, 45).stock.length == 540


def test_a_plate_takes_only_the_holes_that_pass_through_it():
    holes = [Hole((x, 0, 90), (0, 0, 1), 10, 30) for x in (0, 20, 400)]
    plate = Plate(rectangle(100, 50), 8).drilled(cq.Location((0, 0, 100)), holes)
    assert plate.solid.Volume() == approx(8 * (5000 - 2 * math.pi * 25))


def test_a_keyway_takes_about_its_depth_less_the_shafts_curve():
    steps, key = (Step(100, 40),), key_for(40)
    taken = Shaft(steps, 1).solid.Volume() - Shaft(steps, 1, (Keyway(20, 50),)).solid.Volume()
    plan = (50 - key.width) * key.width + math.pi * key.width**2 / 4
    assert taken == approx(plan * (key.shaft_depth - key.width**2 / 12 / 40), rel=0.01)


def test_a_bolt_and_nut_have_their_hexagons():
    m8, hexagon = THREADS["M8"], math.sqrt(3) / 2 * 13**2
    assert HexBolt(m8, 30).solid.Volume() == approx(hexagon * m8.head_height + 30 * 16 * math.pi)
    assert HexNut(m8).solid.Volume() == approx((hexagon - 16 * math.pi) * m8.nut_height)


def test_a_drums_groove_is_a_right_hand_helix_of_the_ropes_pitch():
    drum = DrumShell(ROPE, 250, 6, 5, 20)
    for turn in (1, 1.25, 2.5, 3.75):
        x, angle, radius = 20 + turn * ROPE.groove_pitch, turn * math.tau, drum.root_radius + 0.5
        y, z = radius * math.cos(angle), radius * math.sin(angle)
        assert not drum.solid.isInside((x, y, z)) and drum.solid.isInside((x + ROPE.groove_pitch / 2, y, z))


def test_each_turn_of_a_drum_adds_the_volume_of_its_profile_revolved():
    short, long = (DrumShell(ROPE, 250, 6, turns, 20) for turns in (3, 6))
    points = np.array([p.toTuple() for edge in short.groove() for p in edge.positions(np.linspace(0, 1, 200))])
    x, radius, _ = points[np.argsort(points[:, 0])].T
    turn = math.pi * np.trapezoid(radius**2 - short.bore_radius**2, x)
    assert long.solid.Volume() - short.solid.Volume() == approx(3 * turn, rel=2e-3)


def test_a_wound_rope_has_the_volume_of_its_length():
    rope = WoundRope(ROPE, 250, 40, 3.3 * math.tau, 2000)
    length = 40 + 3.3 * math.hypot(250 * math.pi, 7.5) + 2000
    assert rope.solid.Volume() == approx(length * math.pi * 3.2**2, rel=2e-3)


@pytest.mark.parametrize("gap", [0, 40])
def test_a_drum_weighs_what_the_kernel_integrates_along_its_edges(gap):
    drum = DrumShell(ROPE, 200, 10, 5, 15, gap)
    assert volume_of(drum) == approx(drum.solid.Volume(), rel=2e-5)


def test_a_rounded_outline_is_the_same_wherever_it_lies_in_memory():
    link = Plate(tuple((x + 200, y, radius) for x, y, radius in rectangle(468, 68, 34)), 20)
    dice, litter, keys = np.random.default_rng(1), [], set()
    for count in dice.integers(1, 50, 20):
        litter += [cq.Vertex.makeVertex(0, 0, 0) for _ in range(count)]
        dice.shuffle(litter)
        del litter[:20]
        keys.add(Cache().key(link.build()))
    assert len(keys) == 1
