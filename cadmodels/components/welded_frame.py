"""A frame of placed members whose ends are welded to whatever they butt against."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np

from cadmodels.catalogue.profiles import BeamProfile
from cadmodels.parts.geometry import Point, moved, times
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Part
from cadmodels.structure.actions import Action
from cadmodels.structure.cycling import cycled_member
from cadmodels.structure.handed import HandedJoints, Life
from checks import members
from checks.joints.contact import matrix_of
from checks.members.swings import Attachment
from checks.sections.axis import as_point
from checks.states import Array
from checks.verdict import Check

_HEAVIEST = 2  # of the welds that are alike, and of the loads on each, by an estimate of the force on each mm
_TOES = 10.0  # mm that its welds add to the length of an attachment


@dataclass(frozen=True, eq=False)
class Bar:
    """A member in a frame. Its design only says where it is joined; its checks measure its solid."""

    part: Part
    location: cq.Location
    beam: members.Member

    @property
    def form(self) -> Member:
        assert isinstance(self.part.form, Member)
        return self.part.form

    @property
    def width(self) -> float:
        assert isinstance(self.form.profile, BeamProfile)
        return min(self.form.profile.width, self.form.profile.depth)

    @property
    def depth(self) -> float:
        assert isinstance(self.form.profile, BeamProfile)
        return self.form.profile.depth

    def end(self, index: int) -> tuple[Point, Point]:
        """The middle of the first (0) or second (1) end face and its outward normal, in the member's coordinates."""
        lean = math.radians(self.form.mitre)
        normal = times((math.cos(lean), 0.0, -math.sin(lean)), 1 if index else -1)
        return (self.form.overhang + index * self.form.length, 0.0, 0.0), normal

    def end_point(self, index: int) -> Point:
        return moved(self.end(index)[0], self.location)

    @cached_property
    def _box(self) -> np.ndarray:
        outline = self.form.profile.outlines[0]
        corners = [moved((x, y, z), self.location) for x in (0, self.form.length) for y, z, _ in outline]
        return np.array([np.min(corners, axis=0) - 0.1, np.max(corners, axis=0) + 0.1])

    def holds(self, point: Point) -> bool:
        """For a member that lies along an axis."""
        return bool(np.all(self._box[0] <= point) and np.all(point <= self._box[1]))


def _key(part: Part, location: cq.Location) -> tuple[str, bytes]:
    return part.id, (matrix_of(location).round(3) + 0.0).tobytes()


@dataclass(frozen=True, eq=False)
class _Seam:
    """The drawn weld from a bar to the part `other`: round the bar's end, or else along its underside."""

    bar: Bar
    other: str
    link: members.Joint | members.Support
    lapped: bool

    def wrenches(self, result: members.FrameResult) -> Array:
        """(combination, 6): what the bar puts on the other part, about the link."""
        return result.link_forces(self.link) * (1 if self.link.first is self.bar.beam else -1)

    def flows(self, wrenches: Array) -> Array:
        """The greatest force on each mm of a square weld as wide as the bar. It serves only to rank the loads."""
        turn, size = matrix_of(self.bar.location)[:3, :3], self.bar.width
        turn = turn[:, ::-1] if self.lapped else turn
        (fx, fy, fz), (mx, my, mz) = (np.moveaxis(np.abs(each @ turn), -1, 0) for each in np.split(wrenches, 2, -1))
        normal, twist = fx + 3 * (my + mz) / size, 1.5 * mx / size
        return np.sqrt(normal**2 + (fy + twist) ** 2 + (fz + twist) ** 2) / (4 * size)

    def heaviest(self, wrenches: Array, safety: Array, working: Array, life: Life) -> tuple[float, float, list[int]]:
        """Its greatest load and range of load, and the combinations that give them."""
        static, cycled = self.flows(wrenches) * safety, wrenches[working]
        if life.from_nothing:
            cycled = np.vstack([cycled, np.zeros(6)])
        swings = np.triu(self.flows(cycled[:, None] - cycled))
        ends = np.ravel(np.unravel_index(np.argsort(-swings, axis=None, kind="stable")[:_HEAVIEST], swings.shape))
        rows = {*np.argsort(-static, kind="stable")[:_HEAVIEST], *working[ends[ends < len(working)]]}
        return float(static.max()), float(swings.max()), sorted(map(int, rows))


class WeldedFrame:
    def __init__(self) -> None:
        self.frame = members.Frame()
        self.bars: list[Bar] = []
        self._seams: list[_Seam] = []
        self._attached: dict[Bar, list[Attachment]] = defaultdict(list)

    def add(self, part: Part, location: cq.Location, **options: float) -> Bar:
        self.bars.append(Bar(part, location, self.frame.member(part.piece, location, **options)))  # type: ignore[arg-type]
        return self.bars[-1]

    def named(self, *part_ids: str) -> list[Bar]:
        return [bar for bar in self.bars if bar.part.id in part_ids]

    def at(self, point: Point, *part_ids: str) -> Bar:
        return next(bar for bar in self.named(*part_ids) if bar.holds(point))

    def butt(self, bar: Bar, hosts: list[Bar], ends: tuple[int, ...] = (0, 1)) -> None:
        """Weld each end to the host that it touches."""
        for index in ends:
            point = bar.end_point(index)
            host = next(host for host in hosts if host.holds(point))
            self.weld(bar, host.part.id, self.frame.join(host.beam, bar.beam, point))
            self.attach(host, point, bar.depth / math.cos(math.radians(bar.form.mitre)))

    def weld(self, bar: Bar, other: str, link: members.Joint | members.Support, *, lapped: bool = False) -> None:
        """Note that `link` acts through the drawn weld from the bar's end, or its underside if `lapped`, to a part."""
        self._seams.append(_Seam(bar, other, link, lapped))

    def attach(self, bar: Bar, middle: Point, length: float) -> None:
        """Note that something of this length is welded on a bar's side."""
        x, half = moved(middle, bar.location.inverse)[0], (length + _TOES) / 2
        self._attached[bar].append(Attachment(x - half, x + half))

    def hand(
        self,
        joints: HandedJoints,
        result: members.FrameResult,
        cases: Mapping[str, float],
        weldments: Iterable[tuple[Group, cq.Location]],
        remedies: Mapping[str, tuple[str, ...]] | None = None,
    ) -> None:
        """Give each drawn weld the forces at its most loaded places. `weldments` stand in the frame's coordinates.

        `cases` gives the safety factor of each combination that counts, and `remedies` are by the bar's part.
        """
        homes = {_key(part, at * own): (group.id, at) for group, at in weldments for part, own in group.leaves}
        names, counted = list(cases), [result.combinations.index(name) for name in cases]
        safety, working = np.array(list(cases.values())), np.flatnonzero([name in joints.life.cases for name in names])
        alike = defaultdict(list)
        for seam in self._seams:
            (weldment, at), wrenches = homes[_key(seam.bar.part, seam.bar.location)], seam.wrenches(result)[counted]
            *scores, rows = seam.heaviest(wrenches, safety, working, joints.life)
            point = as_point(seam.link.point)
            actions = [
                Action(names[row], cases[names[row]], point, as_point(wrenches[row, :3]), as_point(wrenches[row, 3:]))
                for row in rows
            ]
            alike[weldment, seam.bar.part.id, seam.other].append((scores, at, actions))
        for (weldment, first, second), places in alike.items():
            ranks = np.argsort(-np.array([scores for scores, _, _ in places]), axis=0, kind="stable")
            for _, at, actions in (places[index] for index in np.unique(ranks[:_HEAVIEST])):
                own = [action.moved(at.inverse) for action in actions]
                joints.weld(weldment, first, second, own, remedies=(remedies or {}).get(first, ()))

    def fatigue_checks(self, result: members.FrameResult, life: Life) -> list[Check]:
        """Of each bar that has something welded on its side."""
        return [check for bar, own in self._attached.items() for check in cycled_member(result, bar.beam, life, own)]
