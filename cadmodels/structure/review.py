"""Every check of a declared machine, subject by subject, with the sizes that may mend each."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from cadmodels.structure.cases import Case
from cadmodels.structure.forces import Forces
from cadmodels.structure.joints.bolted import BoltedPlies
from cadmodels.structure.joints.joint import Joint
from cadmodels.structure.joints.welded import Welded
from cadmodels.structure.records import JOINT_SOURCE, loaded
from cadmodels.structure.seats import Item
from checks.elements.bars import surveyed
from checks.elements.outcome import OutsideRange, as_outside_range, guarded
from checks.fe.faces import Bore, Disc, Faces
from checks.fe.patches import PatchLoad
from checks.fe.whole import Outcome, check_whole
from checks.members.swings import check_member_fatigue, strain_energies
from checks.sections.beam_fit import SOURCE as BEAM_FIT_SOURCE
from checks.sections.beam_fit import misfits, stubby
from checks.verdict import Check, Term

DEFLECTION_SOURCE = "The frame's movement; and for the rest, twice the strain energy over the load (Clapeyron)"
DEFLECTION_VALIDITY = "One load, without the machine's own weight. The ground is rigid, and a hinge's play is left out."


@dataclass(frozen=True)
class Finding:
    check: Check
    remedies: tuple[str, ...]


@dataclass(frozen=True)
class Subject:
    """Subjects of an earlier `stage` are quicker, and their sizes settle those of the later."""

    stage: int
    sizes: set[str]
    findings: Callable[[], Iterable[Finding]]


class Review:
    """Nothing is worked out until a subject is asked for its findings."""

    def __init__(self, forces: Forces) -> None:
        self.forces = forces
        self.structure = forces.structure
        self.items = self.structure.assembly.items
        self.beams = [item for item in self.items if item.is_beam]
        self.wholes = [item for item in self.items if item.part.made and item.part.structural and not item.is_beam]
        self._outcomes: dict[Item, Outcome] = {}

    @property
    def mass(self) -> float:
        return sum(self.forces.parts[item.part.id].mass for item in self.items)

    def subjects(self) -> Iterator[Subject]:
        assembly = self.structure.assembly
        limited = [case for case in assembly.cases if case.deflection]
        yield from (Subject(0, set(keys), partial(iter, [Finding(check, keys)])) for check, keys in assembly.ratings)
        yield from (Subject(0, _sizes(self.beams), partial(self._deflection, case, whole=False)) for case in limited)
        yield Subject(0, _sizes(self.beams), self._frame)
        for name, joints in self.structure.joints.items():
            yield from (Subject(1, joint.sizes, partial(self._joint, name, joint)) for joint in joints)
        yield from (Subject(1, _sizes([beam]), partial(self._fatigue, beam)) for beam in self.beams)
        yield from (Subject(2, _sizes([item]), partial(self._whole, item)) for item in self.wholes)
        yield from (Subject(2, _sizes([beam]), partial(self._unless_beam, beam)) for beam in self.beams)
        yield from (
            Subject(3, _sizes([*self.beams, *self.wholes]), partial(self._deflection, case)) for case in limited
        )

    def _of_parts(self, checks: Iterable[Check]) -> list[Finding]:
        return [Finding(check, self.structure.parts[check.part].sized_by) for check in loaded(checks)]

    def _frame(self) -> list[Finding]:
        return self._of_parts(self.forces.beam_checks())

    def _joint(self, name: str, joint: Joint) -> list[Finding]:
        owner = name.partition(".")[0]
        checks = guarded(owner, "fit", JOINT_SOURCE, "", partial(joint.checks, self.forces, owner))
        return [Finding(check.of_joint(name), joint.remedies(check)) for check in loaded(checks)]

    def _joints_of(self, item: Item) -> list[Joint]:
        return [joint for joint in self.structure.assembly.joints if item in joint.items]

    def _fatigue(self, beam: Item) -> list[Finding]:
        piece = self.forces.piece(beam)

        def work() -> list[Check]:
            attachments = [each for joint in self._joints_of(beam) for each in joint.attachments(self.forces, beam)]
            return check_member_fatigue(
                piece, surveyed(piece.solid), *self.forces.internal(beam), attachments, self.forces.states
            )

        return self._of_parts(guarded(piece.id, "fatigue", JOINT_SOURCE, "", work))

    def patches(self, item: Item) -> list[PatchLoad]:
        """All that acts on a part but its weight."""
        found = [patch for joint in self._joints_of(item) for patch in joint.patches(self.forces, item)]
        for force in (force for case in self.structure.assembly.cases for force in case.forces if force.item is item):
            seat = force.seat
            faces = Bore(seat.point) if seat.bore else Disc(seat.point, seat.normal, force.spread)
            found.append(PatchLoad(faces, self.forces.direct(force)))
        return found

    def _held_by(self, item: Item) -> list[Faces]:
        """The patches of its first weld or bolt group. No other joint is counted on to keep a plate straight."""
        fixing = [joint for joint in self._joints_of(item) if isinstance(joint, Welded | BoltedPlies)]
        return [patch.faces for joint in fixing[:1] for patch in joint.patches(self.forces, item)]

    def _outcome(self, item: Item) -> Outcome:
        if item not in self._outcomes:
            forces = self.forces
            try:
                self._outcomes[item] = check_whole(
                    forces.piece(item), self.patches(item), forces.weight(item), forces.states, self._held_by(item)
                )
            except Exception as error:
                failed = as_outside_range(error).check(item.part.id, "fe-stress", JOINT_SOURCE)
                self._outcomes[item] = Outcome([failed], np.zeros(len(forces.states)))
        return self._outcomes[item]

    def _whole(self, item: Item) -> list[Finding]:
        return self._of_parts(self._outcome(item).checks)

    def _unless_beam(self, beam: Item) -> list[Finding]:
        """A member that beam theory does not fit gets solid elements too."""

        def work() -> list[Check]:
            found = surveyed(self.forces.piece(beam).solid)
            if not (faults := [*misfits(found), *stubby(found, found.end - found.start, [])]):
                return []
            checks = self._outcome(beam).checks
            if any(check.outside_range for check in checks):
                raise OutsideRange(faults[0].reason, faults[0].value, faults[0].bound)
            return checks

        return self._of_parts(guarded(beam.part.id, "beam-theory", BEAM_FIT_SOURCE, "", work))

    @cached_property
    def _beam_energies(self) -> dict[Item, tuple[np.ndarray, np.ndarray]]:
        pieces = {beam: self.forces.piece(beam) for beam in self.beams}
        return {
            beam: strain_energies(piece, surveyed(piece.solid), *self.forces.internal(beam))
            for beam, piece in pieces.items()
        }

    def _deflection(self, case: Case, whole: bool = True) -> list[Finding]:
        """Unless `whole`, of the beams alone: that is quick, and can only be less."""
        (load,) = case.forces
        part = (self.forces.tracks[load.item].first if load.item in self.forces.tracks else load.item).part
        remedies: list[str] = []

        def work() -> list[Check]:
            assert case.deflection
            forces, weight = self.forces, -load.vector[2]
            sags = np.zeros(len(forces.states))
            for pose in forces.poses:
                for row in (row for row in pose.rows if forces.listed[row].case is case):
                    item, point, _ = max(forces.applied(forces.listed[row], pose.motions), key=lambda each: -each[2][2])
                    sags[row] = -pose.result.displacement(pose.nodes[item], point, str(row))[2]
            shear = sum(energy for _, energy in self._beam_energies.values())
            plates = {item: self._outcome(item).energy for item in self.wholes} if whole else {}
            joints = [joint.energy(forces) for joint in self.structure.assembly.joints] if whole else []
            added = 2 / weight * np.array([shear, sum(plates.values(), 0 * shear), sum(joints, 0 * shear)])
            row = int(
                np.argmax(np.where([state.case is case for state in forces.listed], sags + added.sum(axis=0), -1))
            )
            # Steel goes where it does most. A plate stiffens as the cube of its mass, and a beam as the square.
            gains = {beam: 2 * sum(each[row] for each in own) for beam, own in self._beam_energies.items()}
            gains |= {item: 3 * energy[row] for item, energy in plates.items()}
            ranked = sorted(gains, key=lambda item: -gains[item] / forces.parts[item.part.id].mass)
            remedies.extend(key for item in ranked for key in item.part.sized_by)
            terms = (
                Term("delta_b", float(sags[row]), "mm", "from bending and twist"),
                Term("delta_s", float(added[0, row]), "mm", "added by shear"),
                Term("delta_p", float(added[1, row]), "mm", "added by the plates"),
                Term("delta_j", float(added[2, row]), "mm", "added by bolts and web panels"),
                Term('delta_"max"', case.deflection, "mm", "deflection allowed"),
            )
            formula = 'delta_b + delta_s + delta_p + delta_j <= delta_"max"'
            total = max(float(sags[row] + added[:, row].sum()), 0.0)
            return [
                Check(
                    part.id,
                    "deflection",
                    total,
                    case.deflection,
                    "mm",
                    formula,
                    terms,
                    DEFLECTION_SOURCE,
                    case.name,
                    DEFLECTION_VALIDITY,
                )
            ]

        return [
            Finding(check, tuple(remedies))
            for check in guarded(part.id, "deflection", DEFLECTION_SOURCE, case.name, work)
        ]


def _sizes(items: Iterable[Item]) -> set[str]:
    return {key for item in items for key in item.part.sized_by}
