"""Bolts, members and welds over a machine's life, under forces that the machine has worked out itself."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from cadmodels.parts.geometry import Point
from cadmodels.structure.actions import Action, BoltGroup, Seated
from cadmodels.structure.handed import Life, tabled
from cadmodels.structure.records import loaded
from checks.elements import fatigue
from checks.elements.bars import surveyed
from checks.elements.bolts import PRYING, check_bolt, measure_bolt
from checks.elements.outcome import guarded
from checks.joints import bolts as joint
from checks.joints.contact import matrix_of
from checks.members import FrameResult, Member
from checks.members.swings import Attachment, check_member_fatigue, stations
from checks.states import Cycle, States
from checks.verdict import Check


def measured_bolts(bolts: BoltGroup, plies: Sequence[Seated] = (), roots: Sequence[Point] = ()) -> joint.BoltGroup:
    """A single row needs a ply, to tip on. `roots` lie on the welds of the plies, in their own coordinates."""
    return joint.BoltGroup(
        bolt=bolts.bolt.piece,
        plies=tuple(joint.Ply(part.piece, matrix_of(at), np.array(roots)) for part, at in plies),
        points=np.array(bolts.points, dtype=float),
        axis=np.array(bolts.axis, dtype=float),
        stretching=measure_bolt(bolts.bolt.solid).length,
    )


def cycled_bolts(
    bolts: BoltGroup,
    places: Iterable[Sequence[Action]],
    life: Life,
    plies: Sequence[Seated] = (),
    *,
    roots: Sequence[Point] = (),
    preloaded: bool = False,
) -> list[Check]:
    """Fatigue of the bolts, prying of the `plies`, and slip of `preloaded` bolts whose shear turns round.

    `places` has the actions on each of several joints that are alike.
    """

    def work() -> Iterator[Check]:
        group = measured_bolts(bolts, plies, roots)
        for wrenches, states in (tabled(actions, life) for actions in places):
            yield from group.checks(wrenches, states)
            if preloaded:
                yield from group.slip(wrenches, states)
            if group.prying > PRYING:
                for row, forces in group.governing(wrenches, states):
                    yield from check_bolt(group.bolt, forces, states.safety[row], states.cases[row], group.prying)

    return list(loaded(guarded(bolts.bolt.id, "bolt-fatigue", fatigue.SOURCE, "", work)))


def cycled_member(result: FrameResult, member: Member, life: Life, attached: Sequence[Attachment] = ()) -> list[Check]:
    """At its holes, and beside what is welded on its sides."""
    rows = [row for row, case in enumerate(result.combinations) if case in life.cases]

    def work() -> list[Check]:
        survey = surveyed(member.piece.solid)
        xs = stations(survey, [x for start, end in attached for x in (start, (start + end) / 2, end)])
        forces = result.forces_along(member, xs)[:, rows]
        if life.from_nothing:
            forces = np.concatenate([forces, 0 * forces[:, :1]], axis=1)
        states = _swinging(result.combinations[rows[0]], life, forces.shape[1])
        return check_member_fatigue(member.piece, survey, xs, forces, attached, states)

    return list(loaded(guarded(member.piece.id, "fatigue", fatigue.SOURCE, "", work)))


def cycled_stress(swings: Iterable[Check], mode: str, detail: fatigue.Detail, life: Life) -> Iterator[Check]:
    """From checks of a stress that were made under the range of its load."""
    for swing in (swing for swing in swings if not swing.outside_range):
        states, ranges = _swinging(swing.case, life, 1), np.array([swing.demand])
        yield from fatigue.check_fatigue(swing.part, mode, states, ranges.take, detail)


def cycled_fillet(swings: Iterable[Check], life: Life) -> Iterator[Check]:
    """The root of a fillet, from its static checks under the range of its load."""
    throats = (check for check in swings if check.mode == "weld-throat")
    return cycled_stress(throats, "root-fatigue", fatigue.FILLET_ROOT, life)


def _swinging(case: str, life: Life, count: int) -> States:
    return States((case,) * count, (1.0,) * count, (Cycle(case, life.cycles, tuple(range(count))),))
