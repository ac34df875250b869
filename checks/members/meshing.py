"""One member divided into elements, with the loads on it."""

import bisect
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from checks.members.actions import Actions
from checks.members.element import PLANES, end_loads, matrices, profile
from checks.members.integrity import solvable
from checks.members.loaded import Perched
from checks.members.model import Joint, Member, Support, carry, turned
from checks.sections import Section, survey
from checks.sections.axis import Array

FREEDOMS = 7  # of a node: three translations, three rotations and the rate of twist
GRAVITY = 9.80665
STOCKY = 20.0  # radii of gyration; a longer bay bows under thrust more than one element can show


class MemberMesh:
    """Nodes stand on the axis at every joint, support, load and change of gross section, and within slender bays."""

    def __init__(
        self, member: Member, links: list[Joint | Support], loaded: list[float], first_node: int, count: int
    ) -> None:
        self.member, self.links, self.first_node = member, links, first_node
        self.held_at = sorted(member.station(link.point) for link in links)
        (start, end), body = member.extent, member.layout.body
        mitred = (start < body[0] >= self.held_at[0], end > body[1] <= self.held_at[-1])
        self.survey = solvable(survey(member.piece.solid, member.axis, (bool(mitred[0]), bool(mitred[1]))))
        self.plain = profile(self.survey.plain, member.piece.material)
        self.to_local = turned(member.frame)

        self.xs = self._nodes([*self.held_at, *loaded, start, end, *(a for a, _, _ in self.runs())])
        self.xs = np.union1d(self.xs, list(self._bay_middles()))
        self.lengths = np.diff(self.xs)
        middles = self.xs[:-1] + self.lengths / 2
        self.profiles = [profile(self.survey.at(x).gross, member.piece.material) for x in middles]
        warps = self.plain.warping_length > 0
        self.decays = np.array([shape.warping_length * warps for shape in self.profiles])
        self.to_element = np.array([shape.to_element for shape in self.profiles])
        pairs = [matrices(p, round(float(h), 8), warps) for p, h in zip(self.profiles, self.lengths, strict=True)]
        self.elastic, self.geometric = np.array(pairs).transpose(1, 0, 2, 3)

        nodes = FREEDOMS * (first_node + np.arange(len(self.lengths)))[:, None]
        self.freedoms: Array = nodes + [0, 1, 2, 3, 4, 5, 7, 8, 9, 10, 11, 12, 6, 13]
        self.transforms = np.zeros((len(self.lengths), 14, 14))
        self.transforms[:, :6, :6] = self.transforms[:, 6:12, 6:12] = self.to_element @ self.to_local
        self.transforms[:, 12, 12] = self.transforms[:, 13, 13] = 1
        self.actions = Actions(start, end, count, self.plain.shear_centre, self.plain.warping_length)
        self.intensity = np.zeros((len(self.lengths), 6, count))
        self.end_toppling = np.zeros((2, count))
        self.perched: list[Perched] = []

    def _nodes(self, wanted: list[float]) -> Array:
        """Very short elements would spoil the arithmetic, so nearby positions share a node through stiff arms."""
        length = self.survey.end - self.survey.start
        nearest = min(max(self.survey.plain.depth / 50, length / 2000), length / 200)
        xs: list[float] = []
        for x in wanted:
            i = bisect.bisect(xs, x)
            if all(abs(x - other) > nearest for other in xs[max(i - 1, 0) : i + 1]):
                xs.insert(i, x)
        return np.array(xs)

    def _bay_middles(self) -> Iterator[float]:
        for a, b in pairwise([self.xs[0], *self.held_at, self.xs[-1]]):
            if b - a > STOCKY * self.survey.plain.r_minor and np.abs(self.xs - (a + b) / 2).min() > (b - a) / 8:
                yield (a + b) / 2

    def runs(self) -> Iterator[tuple[float, float, Section]]:
        """The lengths over which the gross section stays the same."""
        stretches = self.survey.stretches
        start = self.survey.start
        for stretch, following in zip(stretches, [*stretches[1:], None], strict=True):
            if following is None or following.gross is not stretch.gross:
                yield start, stretch.end, stretch.gross
                start = stretch.end

    def node(self, x: float) -> tuple[int, Array]:
        """The first freedom and the place of the node nearest to x."""
        i = int(np.abs(self.xs - x).argmin())
        return FREEDOMS * (self.first_node + i), self.member.origin + self.xs[i] * self.member.frame[0]

    def about_axis(self, point: Array, wrench: Array) -> tuple[float, Array]:
        """A world wrench at `point` as a station and a local wrench about the axis there."""
        x = self.member.station(point)
        return x, carry(self.member.local(point) - (x, 0, 0)).T @ self.to_local @ wrench

    def note_arm(self, point: Array, local: Array) -> None:
        """A thrust on a stiff arm beyond an end tips that end over, with so much moment per radian."""
        x, place = self.member.station(point), self.member.local(point)
        beyond = float(place[0]) - x
        self.end_toppling[int(beyond > 0)] += np.maximum(-beyond * local[0], 0)
        self._note_height(x, x, place[1:], local)

    def _note_height(self, start: float, end: float, place: Array, local: Array) -> None:
        """A load that presses from further off than the section's edge tips the beam, by its force times that gap."""
        up = self.survey.plain.principal_axes[1]
        height = float((place - self.plain.shear_centre) @ up)
        if (gap := abs(height) - self.plain.furthest_edge) > 0:
            self.perched.append(Perched(start, end, gap, np.maximum(-np.sign(height) * (up @ local[1:3]), 0)))

    def sway_actions(self, displacements: Array, compression: Array, toppling: Array) -> list[tuple[float, Array]]:
        """Local wrenches that stand for the thrusts' levers on the displaced member. Tables are by element."""
        ends = self.transforms @ displacements[self.freedoms]
        wrenches = toppling * ends
        pair = compression[:, 1:3] * (ends[:, 7:9] - ends[:, 1:3]) / self.lengths[:, None, None]
        wrenches[:, 1:3] = -pair
        wrenches[:, 7:9] = pair
        from_element = self.to_element.transpose(0, 2, 1)
        nodal = np.zeros((len(self.xs), 6, ends.shape[2]))
        nodal[:-1] += from_element @ wrenches[:, :6]
        nodal[1:] += from_element @ wrenches[:, 6:12]
        return list(zip(self.xs.tolist(), nodal, strict=True))

    def add_point(self, loads: Array, point: Array, wrench: Array) -> None:
        x, local = self.about_axis(point, wrench)
        self.note_arm(point, local)
        if self.member.twist_held:
            torque = self.actions.torque(np.vstack([local[:3], local[3] - self.to_local[3] @ wrench]))
            local[3] -= torque
            self._pass_to_joints(loads, x, torque)
        self._apply(loads, x, local)

    def add_line(self, loads: Array, start: float, end: float, line: Array, intensity: Array) -> None:
        """`intensity` is a world force per mm, (3, combination), on the line at local (u, v)."""
        local = carry(np.array([0.0, *line])).T[:, :3] @ self.member.frame @ intensity
        self._note_height(start, end, line, local * (end - start))
        if self.member.twist_held:
            torque = self.actions.torque(local)
            local[3] -= torque
            edges = [start, *(x for x in self.held_at if start < x < end), end]
            for a, b in zip(edges, edges[1:], strict=False):
                self._pass_to_joints(loads, (a + b) / 2, torque * (b - a))
        self.actions.lines.append((start, end, local))

        edges_ = np.clip([-np.inf, *self.xs[1:-1], np.inf], start, end)
        covered = np.diff(edges_)
        per_element = np.linalg.solve(self.to_element.transpose(0, 2, 1), local[None])
        per_element *= (covered / self.lengths)[:, None, None]
        self.intensity += per_element
        nodal = self.transforms.transpose(0, 2, 1) @ end_loads(self.lengths, self.decays, per_element)
        # A load that stops just short of a node acts a little off the element's middle.
        shift = covered * (edges_[:-1] + covered / 2 - self.xs[:-1] - self.lengths / 2)
        nodal[:, 3:6] += shift[:, None, None] * (self.member.frame.T @ [0 * local[0], -local[2], local[1]])
        for columns in (np.r_[:6, 12], np.r_[6:12, 13]):
            loads[self.freedoms[:, columns]] += nodal[:, columns]

    def add_weight(self, loads: Array, gravity: Array) -> None:
        """The solid's own weight, shared along it by gross area. `gravity` is (3, combination), in g."""
        runs = list(self.runs())
        net_over_gross = self.member.layout.volume / sum((b - a) * section.area for a, b, section in runs)
        per_area = self.member.piece.material.density * 1e-9 * GRAVITY * net_over_gross
        for a, b, section in runs:
            self.add_line(loads, a, b, section.centre, gravity * per_area * section.area)

    def _apply(self, loads: Array, x: float, local: Array) -> None:
        self.actions.points.append((x, local))
        freedom, place = self.node(x)
        arm = self.member.origin + x * self.member.frame[0] - place
        loads[freedom : freedom + 6] += carry(arm).T @ self.to_local.T @ local

    def _pass_to_joints(self, loads: Array, x: float, torque: Array) -> None:
        before = max((h for h in self.held_at if h <= x), default=self.held_at[0])
        after = min((h for h in self.held_at if h >= x), default=self.held_at[-1])
        share = (x - before) / (after - before) if after > before else 0.0
        for place, part in ((before, 1 - share), (after, share)):
            self._apply(loads, place, np.outer(np.eye(6)[3], part * torque))

    def movement(self, displacements: Array, xs: Array) -> Array:
        """(position, 6, combination): the translation and rotation of the axis, in local axes."""
        e = np.clip(np.searchsorted(self.xs, xs) - 1, 0, len(self.lengths) - 1)
        ends = (self.transforms @ displacements[self.freedoms])[e]
        h, load = self.lengths[e, None], self.intensity[e]
        s = (xs[:, None] - self.xs[e, None]) / h
        material = self.member.piece.material
        sizes = np.array([(p.section.area, p.section.i_minor, p.section.i_major, p.torsion.j) for p in self.profiles])
        rigidity = (sizes * [*[material.elastic_modulus] * 3, material.shear_modulus])[e, :, None]
        result = np.zeros((len(xs), 6, ends.shape[2]))
        for i in (0, 3):
            result[:, i] = (
                (1 - s) * ends[:, i] + s * ends[:, i + 6] + load[:, i] * h**2 * s * (1 - s) / (2 * rigidity[:, i])
            )
        here, before, after = (self.actions.forces(x)[..., 6] for x in (xs, self.xs[e], self.xs[e + 1]))
        result[:, 3] -= (here - (1 - s) * before - s * after) * (self.decays[e, None] > 0) / rigidity[:, 3]
        for along, about, sign in PLANES:
            rise = ends[:, along + 6] - ends[:, along]
            first, last = sign * h * ends[:, about] - rise, sign * h * ends[:, about + 6] - rise
            sag = load[:, along] * h**4 / (24 * rigidity[:, along])
            bow = (1 - s) * first - s * last + sag * s * (1 - s)
            result[:, along] = ends[:, along] + s * rise + s * (1 - s) * bow
            slope = rise + (1 - 2 * s) * bow + s * (1 - s) * (sag * (1 - 2 * s) - first - last)
            result[:, about] = sign * slope / h
        return np.linalg.solve(self.to_element[e], result)
