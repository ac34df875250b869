"""The joints of a machine that works out its own forces, and hands them over.

Its welds are those on its sheets, so none can be drawn and left unchecked, or checked at another size.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Literal

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from cadmodels.parts.geometry import Point
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Model, Part
from cadmodels.structure.actions import Action
from cadmodels.structure.analysis import Analysis, JointRecord
from cadmodels.structure.records import JOINT_SOURCE, joint_table, life_notice, loaded
from checks.elements.outcome import OutsideRange, guarded
from checks.interference.outline import moved_boxes, outline_of
from checks.joints.contact import contact, matrix_of
from checks.joints.hosts import host_of
from checks.joints.welds import seam
from checks.sections.axis import as_point
from checks.states import Array, Cycle, States, about, placed
from checks.verdict import Check, governing
from drawings.spec import Weld

_NEAR = 1.5  # mm between the boxes of two parts that a joint joins
_SIDES: dict[str, Literal[1, 2] | None] = {"all round": None, "both sides": 2, "one side": 1}


@dataclass(frozen=True)
class Life:
    """So many `cycles`, each between the two most different loads of the `cases`.

    Unless the loads include the machine at rest, `from_nothing` adds a state with no load at all.
    """

    cycles: float
    cases: Collection[str]
    from_nothing: bool = True


@dataclass(frozen=True)
class Joined:
    """The arguments of `HandedJoints.add`, as a stage hands them back from another process."""

    kind: str
    parts: tuple[str, ...]
    checks: Sequence[Check] = ()
    quantity: int = 1
    waiver: str | None = None


@dataclass(frozen=True)
class Welded:
    """The same for `HandedJoints.weld_checked`."""

    weldment: str
    first: str
    second: str
    checks: Sequence[Check]
    remedies: tuple[str, ...] = ()


Found = Check | Joined | Welded
JointStage = Callable[[], Iterable[Found]]


@dataclass
class _Entry:
    kind: str
    parts: tuple[str, ...]
    quantity: int
    checks: list[Check] = field(default_factory=list)
    waiver: str | None = None


class HandedJoints:
    """Give each weld its forces, and name every other joint with its checks. `complete` then enforces the rules."""

    def __init__(self, model: Model, life: Life) -> None:
        self.root = model.root
        self.life = life
        self._entries: dict[str, _Entry] = {}
        self._welds: dict[str, tuple[Group, Weld]] = {}
        self._remedies: dict[str, tuple[str, ...]] = {}
        for group in self.root.groups.values():
            for number, weld in enumerate(group.welds, 1):
                count = len(_pairs(group, weld.parts)) * max(len(self.root.locations(group.id)), 1)
                self._entries[f"{group.id}.W{number}"] = _Entry("weld", tuple(dict.fromkeys(weld.parts)), count)
                self._welds[f"{group.id}.W{number}"] = group, weld

    def drawn(self, weldment: str, first: str, second: str) -> Weld:
        """The weld on the sheet, whose size and kind any check of it must read."""
        return self._welds[self._name(weldment, first, second)][1]

    def _name(self, weldment: str, first: str, second: str) -> str:
        for name, (group, weld) in self._welds.items():
            if group.id == weldment and weld.parts == (first, second):
                return name
        raise KeyError(f"{weldment} has no weld from {first} to {second}")

    def weld(
        self,
        weldment: str,
        first: str,
        second: str,
        actions: Iterable[Action],
        *,
        near: Point | None = None,
        life: Life | None = None,
        remedies: Sequence[str] = (),
        wall_checked: bool = False,
        along: Point | None = None,
    ) -> None:
        """Check a weld on its real seam, under what the first part puts on the second, in the weldment's coordinates.

        Where the two parts meet more than once, each action goes to the place nearest to `near`, or to its own point.
        `wall_checked` says that the machine itself checks the side of a member under the weld.
        With `along`, only the sides of the seam that run in that direction are counted on.
        """
        name = self._name(weldment, first, second)
        group, weld = self._welds[name]
        pairs, shared = _pairs(group, weld.parts), defaultdict(list)
        middles = np.array([middle for _, _, middle in pairs])
        for action in actions:
            shared[int(np.linalg.norm(middles - (near or action.at), axis=1).argmin())].append(action)
        parts = group.parts[first], group.parts[second]
        for index, own in shared.items():
            loads = tabled(own, life or self.life)
            work = partial(
                _weld_checks, weldment, weld, parts, pairs[index][:2], *loads, hosted=not wall_checked, along=along
            )
            self._add_to_weld(name, guarded(weldment, "fit", JOINT_SOURCE, "", work), remedies)

    def weld_checked(
        self, weldment: str, first: str, second: str, checks: Iterable[Check], remedies: Sequence[str] = ()
    ) -> None:
        """A weld that has a method of its own, such as along a girder or round a shell. It must read `drawn`."""
        self._add_to_weld(self._name(weldment, first, second), checks, remedies)

    def _add_to_weld(self, name: str, checks: Iterable[Check], remedies: Sequence[str]) -> None:
        entry = self._entries[name]
        for check in (check.of_joint(name) for check in loaded(checks)):
            entry.checks.append(check)
            own = [check.part] if check.part in self.root.parts else entry.parts
            self._remedies[check.id] = tuple(remedies) or tuple(
                key for part in own for key in self.root.parts[part].sized_by
            )

    def weld_waived(self, weldment: str, first: str, second: str, reason: str) -> None:
        """For a weld that holds a part which is not structural."""
        self._entries[self._name(weldment, first, second)].waiver = reason

    def add(
        self,
        kind: str,
        parts: Sequence[str],
        checks: Iterable[Check] = (),
        *,
        quantity: int = 1,
        waiver: str | None = None,
    ) -> None:
        """Any other joint, with every piece in it and the checks of how they hold each other. It may be added to again.

        Only a joint that holds no structural part but one may have a `waiver` in place of checks.
        """
        parts = tuple(dict.fromkeys(parts))
        letter = f"{self.root.id}.{kind[0].upper()}"
        alike = (name for name, entry in self._entries.items() if (entry.kind, entry.parts) == (kind, parts))
        name = next(alike, f"{letter}{1 + sum(name.startswith(letter) for name in self._entries)}")
        self._entries.setdefault(name, _Entry(kind, parts, quantity, waiver=waiver)).checks += loaded(checks)

    def take(self, findings: Iterable[Found]) -> list[Check]:
        """Enter the joints that stages found. Returns the checks that belong to no joint."""
        others = []
        for each in findings:
            if isinstance(each, Joined):
                self.add(each.kind, each.parts, each.checks, quantity=each.quantity, waiver=each.waiver)
            elif isinstance(each, Welded):
                self.weld_checked(each.weldment, each.first, each.second, each.checks, each.remedies)
            else:
                others.append(each)
        return others

    @property
    def checks(self) -> list[Check]:
        """Of the joints so far."""
        return [check for entry in self._entries.values() for check in entry.checks]

    def complete(self, analysis: Analysis) -> Analysis:
        """With the joints' checks and table, and a failing check for each rule that is broken."""
        for name, entry in self._entries.items():
            entry.checks += (
                OutsideRange(fault).check(entry.parts[0], "joint", JOINT_SOURCE).of_joint(name)
                for fault in self._faults(entry)
            )
        every = [*analysis.checks, *self.checks, *self._loose()]
        checks = tuple(sorted(governing(every), key=lambda check: check.part))
        records = tuple(
            JointRecord(
                name,
                entry.kind,
                entry.parts,
                entry.quantity,
                tuple(dict.fromkeys(c.id for c in entry.checks)),
                entry.waiver,
            )
            for name, entry in sorted(self._entries.items())
        )
        return replace(
            analysis,
            checks=checks,
            joints=records,
            notices=(*analysis.notices, life_notice(self.life.cycles)),
            remedies={**self._remedies, **analysis.remedies},
            exhibits=(joint_table(records, checks), *analysis.exhibits),
        )

    def _faults(self, entry: _Entry) -> Iterator[str]:
        if not entry.checks and not entry.waiver:
            yield "this joint has no check under a load"
        elif not entry.checks and sum(self.root.parts[part].structural for part in entry.parts) >= min(
            len(entry.parts), 2
        ):
            yield "this joint joins loaded parts, so it cannot be waived"
        together = DisjointSet(entry.parts)
        for index, part in enumerate(entry.parts):
            for other in (other for other in entry.parts[:index] if not together.connected(part, other)):
                if _pairs(self.root, (part, other)):
                    together.merge(part, other)
        if together.n_subsets > 1:
            yield "the parts of this joint do not touch"

    def _loose(self) -> Iterator[Check]:
        """Touching is not fastening, so only joints count."""
        held = DisjointSet([None, *self.root.parts])
        for part in (part for part in self.root.parts.values() if part.grounded):
            held.merge(None, part.id)
        for entry in self._entries.values():
            for part_id in entry.parts:
                held.merge(entry.parts[0], part_id)
        reason = OutsideRange("no chain of joints ties this part to the ground")
        return (
            reason.check(part_id, "loose", JOINT_SOURCE)
            for part_id in self.root.parts
            if not held.connected(None, part_id)
        )


@lru_cache(maxsize=64)
def _placings(group: Group) -> dict[str, tuple[Array, Array]]:
    """For each part, its placements (occurrence, 4, 4) and its boxes as designed (occurrence, 2, 3)."""
    matrices = defaultdict(list)
    for part, location in group.leaves:
        matrices[part.id].append(matrix_of(location))
    boxes = {name: outline_of(part.form.solid).box for name, part in group.parts.items()}
    return {
        name: (np.array(own), np.array([moved_boxes(boxes[name], at) for at in own])) for name, own in matrices.items()
    }


def _pairs(group: Group, ids: tuple[str, str]) -> list[tuple[Array, Array, Array]]:
    """The placements of each two occurrences whose boxes meet, and the middle of where they do."""
    (first, ours), (second, theirs) = (_placings(group)[name] for name in ids)
    low, high = np.maximum(ours[:, None, 0], theirs[:, 0]), np.minimum(ours[:, None, 1], theirs[:, 1])
    meeting = np.argwhere((low - high).max(axis=2) <= _NEAR).tolist()
    return [(first[i], second[j], (low[i, j] + high[i, j]) / 2) for i, j in meeting if ids[0] != ids[1] or i < j]


def tabled(actions: Sequence[Action], life: Life) -> tuple[Array, States]:
    """Wrenches about the weldment's origin."""
    working = [action for action in actions if action.case in life.cases]
    if working and life.from_nothing:
        actions = [*actions, replace(working[0], force=(0, 0, 0), moment=(0, 0, 0))]
    wrenches = np.array(
        [about(np.array([*each.force, *each.moment], dtype=float), np.array(each.at), np.zeros(3)) for each in actions]
    )
    rows = tuple(row for row, action in enumerate(actions) if action.case in life.cases)
    heaviest = max(working, key=lambda action: (math.hypot(*action.force), math.hypot(*action.moment)), default=None)
    cycles = (Cycle(heaviest.case, life.cycles, rows),) if heaviest else ()
    return wrenches, States(tuple(each.case for each in actions), tuple(each.safety for each in actions), cycles)


def _weld_checks(
    weldment: str,
    weld: Weld,
    parts: tuple[Part, Part],
    placements: tuple[Array, Array],
    wrenches: Array,
    states: States,
    *,
    hosted: bool,
    along: Point | None,
) -> Iterator[Check]:
    inward, pieces = np.linalg.inv(placements[0]), (parts[0].piece, parts[1].piece)
    touching = contact(pieces[0].solid, pieces[1].solid, inward @ placements[1])
    hosts = (
        host_of(pieces[side], touching, side) for side in (0, 1) if hosted and isinstance(parts[side].form, Member)
    )
    found = seam(
        touching,
        leg=weld.size if weld.kind == "fillet" else None,
        hosts=tuple(filter(None, hosts)),
        sides=_SIDES[weld.extent],
        stitched=weld.stitch[0] / weld.stitch[1] if weld.stitch else 1.0,
        depth=weld.size if weld.kind == "butt" else math.inf,
        along=as_point(inward[:3, :3] @ along) if along else None,
    )
    own = placed(wrenches, inward)
    yield from found.checks(weldment, pieces, own, states)
    forces = found.springs.forces(own)
    for host in found.hosts:
        yield from host.checks(found.springs.points, forces if host.side else -forces, states)
