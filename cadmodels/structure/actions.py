"""Runs the checks of a joint on the worst of the many loads that a frame puts through it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

import cadquery as cq
import numpy as np

from cadmodels.parts.geometry import ORIGIN, Point, moved, times
from cadmodels.parts.model import Part
from checks.elements.anchors import check_anchors
from checks.elements.bolts import check_bolt, check_bolt_holes, check_thread
from checks.elements.brackets import check_overhang
from checks.elements.flanges import check_flange_pull
from checks.elements.formulas.groups import BoltForce, bolt_forces
from checks.elements.formulas.plates import overhang_moment
from checks.elements.welds import check_end_weld
from checks.members import FrameResult, Joint, Support
from checks.verdict import Check, governing

Seated = tuple[Part, cq.Location]
"""A part and where it stands."""


@dataclass(frozen=True)
class Action:
    """A force (N) through `at` and a moment (N·mm), in one load case with its safety factor."""

    case: str
    safety: float
    at: Point
    force: Point
    moment: Point = ORIGIN

    def moved(self, location: cq.Location) -> Self:
        motion = location.wrapped.Transformation()
        force, moment = (cq.Vector(*vector).wrapped.Transformed(motion).Coord() for vector in (self.force, self.moment))
        return replace(self, at=moved(self.at, location), force=force, moment=moment)

    def reversed(self) -> Self:
        return replace(self, force=times(self.force, -1), moment=times(self.moment, -1))


def actions_of(result: FrameResult, link: Joint | Support, cases: dict[str, float]) -> list[Action]:
    """What a joint's first part puts on its second, or a support on the frame. `cases` gives each safety factor."""
    x, y, z = (float(value) for value in link.point)
    wrenches = (
        result.joint_force(link, case, swayed=True)
        if isinstance(link, Joint)
        else result.reaction(link, case, swayed=True)
        for case in cases
    )
    return [Action(case, cases[case], (x, y, z), w.force, w.moment) for case, w in zip(cases, wrenches, strict=True)]


def bounding(actions: Sequence[Action]) -> Action:
    """One load whose every component is the greatest in size of any action, at the least of their safety factors."""
    safety = min(action.safety for action in actions)
    sizes = np.abs([np.array([*each.force, *each.moment]) * each.safety / safety for each in actions]).max(axis=0)
    fx, fy, fz, mx, my, mz = sizes.tolist()
    return Action("Envelope of all cases", safety, actions[0].at, (fx, fy, fz), (mx, my, mz))


@dataclass(frozen=True)
class BoltGroup:
    """Equal bolts at `points`. `axis` pulls the held part off its seat; see `bolt_forces` for `heel`."""

    bolt: Part
    nut: Part | None
    points: Sequence[Point]
    axis: Point
    heel: float = 0.0

    def worst(self, actions: Iterable[Action]) -> list[tuple[Action, list[BoltForce]]]:
        """The actions that load a bolt most in shear, in tension, in both, and in shear along each axis."""
        shared = [(each, self.shared(each)) for each in actions]
        scores = [
            np.array(
                [(f.shear_size, f.tension, math.hypot(1.5 * f.shear_size, f.tension), *np.abs(f.shear)) for f in forces]
            ).max(axis=0)
            * action.safety
            for action, forces in shared
        ]
        return [shared[index] for index in sorted(set(np.argmax(scores, axis=0).tolist()))]

    def checks(
        self, actions: Iterable[Action], joined: Sequence[Seated], flanges: Sequence[Seated] = ()
    ) -> list[Check]:
        """The bolts, their nuts, and the holes in the `joined` parts, under actions on the held part.

        `flanges` are joined too, by a free flange that the bolts can bend.
        """
        checks = []
        for action, forces in self.worst(actions):
            checks += check_bolt(self.bolt.piece, forces, action.safety, action.case)
            pull, point = max((force.tension, force.point) for force in forces)
            for part, location in flanges:
                checks += check_flange_pull(
                    part.piece, moved(point, location.inverse), pull, action.safety, action.case
                )
            if self.nut:
                checks += check_thread(self.bolt.piece, self.nut.piece, pull, action.safety, action.case)
            for part, location in (*joined, *flanges):
                checks += check_bolt_holes(part.piece, self.bolt.piece, forces, action.safety, action.case, location)
        return checks

    def shared(self, action: Action) -> list[BoltForce]:
        return bolt_forces(self.points, self.axis, action.force, action.moment, action.at, self.heel)

    def concrete_checks(self, actions: Iterable[Action], rated_kn: float | None = None) -> list[Check]:
        """For anchor rods. Their load factor is the same in every case, so the actions' own factors are not used."""
        found = (check_anchors(self.bolt.piece, self.shared(each), each.case, rated_kn=rated_kn) for each in actions)
        return governing(check for checks in found for check in checks)

    def plate_checks(self, actions: Iterable[Action], plate: Part, held: tuple[float, float]) -> list[Check]:
        """Bending of the plate in whose coordinates the bolts stand. Its member covers `held` along X and Y."""

        def pulls(action: Action) -> list[tuple[Point, float]]:
            return [(force.point, force.tension) for force in self.shared(action)]

        worst = max(actions, key=lambda action: action.safety * overhang_moment(held, pulls(action)))
        return check_overhang(plate.piece, held, pulls(worst), worst.safety, worst.case)


def end_weld_checks(part: Part, end: Point, outward: Point, leg: float, actions: Iterable[Action]) -> list[Check]:
    """The weld round one end of a member, with everything in the member's own coordinates."""
    return [
        check
        for each in actions
        for check in check_end_weld(
            part.piece, end, outward, leg, each.force, each.moment, each.safety, each.case, each.at
        )
    ]
