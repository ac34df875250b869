"""A group of equal bolts or anchor rods: how they share a load, pry, slip and fail in fatigue."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from checks.elements import fatigue
from checks.elements.bolts import PRYING, measure_bolt
from checks.elements.formulas.groups import BoltForce
from checks.elements.formulas.threads import stress_area
from checks.elements.holes import surround
from checks.elements.outcome import OutsideRange, factor_term
from checks.elements.probe import across, depth, find_hole, material_along
from checks.joints.prying import TStub
from checks.piece import Piece
from checks.sections.axis import as_point
from checks.sharing import Springs
from checks.states import Array, States
from checks.verdict import Check, Term

T_STUB_SOURCE = "EN 1993-1-8, a T-stub in tension: the least of its three modes"
SLIP_SOURCE = "EN 1993-1-8, slip of a preloaded joint"
PRELOAD = 0.7  # of the bolt's tensile strength
LEAST_PRELOAD = 1 / 1.8  # of that, when tightened by torque (Bossard, tightening factors)
FRICTION = 0.3
SLIP_ASSUMED = f"Faces that are bolted together are clean and unpainted, with an assumed friction of {FRICTION:g}."
_SPOKES = 16


@dataclass(frozen=True, eq=False)
class Ply:
    """A part that the bolts pass through. `placement` takes its coordinates to the group's.

    `roots` are points along the welds on it, in its own coordinates.
    """

    piece: Piece
    placement: Array
    roots: Array

    def own(self, point: Array) -> Array:
        return (point - self.placement[:3, 3]) @ self.placement[:3, :3]

    def own_direction(self, direction: Array) -> Array:
        return direction @ self.placement[:3, :3]

    def clear(self, point: Array, axis: Array, direction: Array) -> float:
        """From the middle of a hole to the end of the metal."""
        hole = find_hole(self.piece.solid, self.own(point), self.own_direction(axis))
        way = self.own_direction(direction)
        return hole.radius + depth(self.piece.solid, hole.centre + hole.radius * way, way)

    def t_stub(self, point: Array, axis: Array, spacing: float) -> TStub | None:
        """Towards the nearest weld, or wall of its own. None for a bare plate or bar, which has no root to bend at."""
        solid = self.piece.solid
        hole = find_hole(solid, self.own(point), self.own_direction(axis))
        wall = surround(solid, hole).wall
        angles = np.arange(_SPOKES) * math.tau / _SPOKES
        spokes = np.column_stack([np.cos(angles), np.sin(angles)]) @ np.array(across(hole.axis))
        arms = [root - hole.centre - (root - hole.centre) @ hole.axis * hole.axis for root in self.roots]
        for face in (1, -1):
            start = hole.centre + face * (hole.length / 2 + wall) * hole.axis
            arms += [way * near for way in spokes for near, _ in material_along(solid, start, way) if near > 0]
        if not arms:
            return None
        arm = min(arms, key=lambda each: float(np.linalg.norm(each)))
        lever = float(np.linalg.norm(arm))
        away = self.placement[:3, :3] @ -arm / lever
        width = sum(self.clear(point, axis, side * np.cross(axis, away)) for side in (1, -1))
        return TStub.of_bolt(lever, self.clear(point, axis, away), wall, spacing, width)


@dataclass(frozen=True, eq=False)
class BoltGroup:
    """The bolts that hold one ply on another, or on concrete, at `points` of the face between them.

    `axis` pulls the held ply off its seat. Wrenches are what it puts on the bolts, about the origin. `stretching` is
    the length of bolt that is free to stretch.
    """

    bolt: Piece
    plies: tuple[Ply, ...]
    points: Array
    axis: Array
    stretching: float

    @cached_property
    def _springs(self) -> Springs:
        return Springs.alike(self.points)

    @cached_property
    def area(self) -> float:
        shank = measure_bolt(self.bolt.solid)
        return stress_area(shank.diameter) * shank.intact

    @property
    def stiffness(self) -> float:
        return self.bolt.material.elastic_modulus * self.area / self.stretching

    def shared(self, wrenches: Array) -> tuple[Array, Array]:
        """(state, bolt, 3): the force at each bolt, and the moment that a single row leaves to the plies' edge."""
        left = self._springs.unresisted(wrenches)[:, None, 3:] / len(self.points)
        return self._springs.forces(wrenches), np.repeat(left, len(self.points), axis=1)

    def loads(self, wrenches: Array) -> tuple[Array, Array]:
        """The pull (state, bolt) before any prying, and the shear (state, bolt, 3)."""
        forces, tipping = self.shared(wrenches)
        pulls = forces @ self.axis
        shears = forces - pulls[..., None] * self.axis
        if tipping.any():
            if np.abs(tipping @ self.axis).max() > 1e-6 * np.abs(tipping).max():
                raise OutsideRange("the bolts lie in one line or point and cannot carry the moment about it")
            pulls = pulls + np.linalg.norm(tipping, axis=2) / self._heel
        return np.maximum(pulls, 0), shears

    @cached_property
    def _heel(self) -> float:
        """A single row tips about a pressure that grows evenly towards the nearest edge."""
        line = self.points[-1] - self.points[0]
        ways = [np.cross(self.axis, line / np.linalg.norm(line))] if line.any() else list(across(self.axis))
        edges = (
            ply.clear(at, self.axis, side * way)
            for ply in self.plies
            for at in self.points
            for way in ways
            for side in (1, -1)
        )
        return 2 / 3 * min(edges)

    @cached_property
    def _t_stubs(self) -> list[tuple[Ply, int, TStub]]:
        gaps = np.linalg.norm(self.points[:, None] - self.points, axis=2) + np.diag([np.inf] * len(self.points))
        return [
            (ply, bolt, stub)
            for ply in self.plies
            for bolt, point in enumerate(self.points)
            if (stub := ply.t_stub(point, self.axis, float(gaps[bolt].min())))
        ]

    @cached_property
    def prying(self) -> float:
        """The greatest factor on a bolt's pull."""
        factors = [
            stub.elastic_prying(ply.piece.material.elastic_modulus, self.stiffness) for ply, _, stub in self._t_stubs
        ]
        return math.ceil(100 * max(factors, default=PRYING)) / 100

    def governing(self, wrenches: Array, states: States) -> list[tuple[int, list[BoltForce]]]:
        """The states that load a bolt most in shear, in tension, in both and along each axis, and pull most on all."""
        pulls, shears = self.loads(wrenches)
        size = np.linalg.norm(shears, axis=2)
        scores = (size, pulls, np.hypot(1.5 * size, pulls), pulls.sum(axis=1), *np.abs(shears).transpose(2, 0, 1))
        return [
            (row, self.bolt_forces(pulls[row], shears[row])) for row in sorted({states.worst(s)[0] for s in scores})
        ]

    def bolt_forces(self, pulls: Array, shears: Array) -> list[BoltForce]:
        each = zip(self.points, shears, pulls.tolist(), strict=True)
        return [BoltForce(as_point(at), as_point(self.axis), as_point(shear), pull) for at, shear, pull in each]

    def checks(self, wrenches: Array, states: States) -> list[Check]:
        """The plies as T-stubs, and the fatigue of the bolts, with no credit for their preload."""
        pulls, _ = self.loads(wrenches)
        diameter = measure_bolt(self.bolt.solid).diameter
        stresses = self.prying * pulls / self.area * max(diameter / 30, 1) ** 0.25
        return [
            *(self._t_stub_check(ply, stub, pulls[:, bolt], states) for ply, bolt, stub in self._t_stubs),
            *fatigue.check_fatigue(
                self.bolt.id, "bolt-fatigue", states, lambda rows: np.ptp(stresses[rows], axis=0), fatigue.BOLT
            ),
        ]

    def _t_stub_check(self, ply: Ply, stub: TStub, pulls: Array, states: States) -> Check:
        (row,) = states.worst(pulls)
        strength = ply.piece.material.yield_strength
        modes = stub.modes(strength, self.area * self.bolt.material.yield_strength)
        terms = (
            Term("F", float(pulls[row]), "N", "pull on the flange"),
            Term("F_1", modes[0], "N", "at which the flange folds"),
            Term("F_2", modes[1], "N", "at which flange and bolt yield"),
            Term("F_3", modes[2], "N", "at which the bolt yields"),
            Term("m", stub.lever, "mm", "measured from the bolt to the root"),
            Term("e", stub.edge, "mm", "measured from the hole to the toe"),
            Term("l", stub.length, "mm", "length of flange that carries it"),
            Term("t", stub.thickness, "mm", "measured wall"),
            Term("S_y", strength, "MPa", "yield strength"),
            factor_term(states.safety[row]),
        )
        limit, formula = min(modes) / states.safety[row], "F <= min(F_1, F_2, F_3) / n"
        return Check(
            ply.piece.id, "t-stub", float(pulls[row]), limit, "N", formula, terms, T_STUB_SOURCE, states.cases[row]
        )

    def slip(self, wrenches: Array, states: States) -> list[Check]:
        """Where the shear turns round in a cycle, the bolts' preload must keep the plies from moving."""
        pulls, shears = self.loads(wrenches)
        if not (rows := [row for cycle in states.cycles if reverses(shears[list(cycle.rows)]) for row in cycle.rows]):
            return []
        size = np.linalg.norm(shears, axis=2)
        needed = np.zeros_like(pulls)
        needed[rows] = (size / FRICTION + self.prying * pulls)[rows]
        row, bolt = states.worst(needed)
        least = LEAST_PRELOAD * preload(self.area, self.bolt.material.ultimate_strength)
        terms = (
            Term("V", float(size[row, bolt]), "N", "shear on one plane of the bolt"),
            Term("mu", FRICTION, "-", "friction"),
            Term("F", float(pulls[row, bolt]), "N", "tension on the bolt"),
            Term("k_p", self.prying, "-", "prying allowance"),
            Term("F_p", least, "N", "least preload that the torque gives"),
            factor_term(states.safety[row]),
        )
        return [
            Check(
                self.bolt.id,
                "slip",
                float(needed[row, bolt]),
                least / states.safety[row],
                "N",
                "V / mu + k_p F <= F_p / n",
                terms,
                SLIP_SOURCE,
                states.cases[row],
                assumptions=(SLIP_ASSUMED,),
            )
        ]

    def energy(self, wrenches: Array) -> Array:
        """For each state, in the stretch of the bolts."""
        return ((self.prying * self.loads(wrenches)[0]) ** 2).sum(axis=1) / (2 * self.stiffness)


def reverses(shears: Array) -> bool:
    """Whether a bolt is sheared one way in one state, and by a twentieth of that the other way in another."""
    products = np.einsum("sbi,tbi->stb", shears, shears)
    return bool(products.min() < -0.05 * products.max() - 1e-6)


def preload(area: float, tensile_strength: float) -> float:
    return PRELOAD * area * tensile_strength


def tightening_torque(diameter: float, tensile_strength: float) -> float:
    """In N·m, lightly oiled: 0.18 of the preload times the diameter (FEM 1.001, second-hand)."""
    return 0.18 * diameter * preload(stress_area(diameter), tensile_strength) / 1000
