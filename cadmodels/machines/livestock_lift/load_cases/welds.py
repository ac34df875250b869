"""Hands the frame's forces to the welds of the base, the deck and the scissor."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

import cadquery as cq
import numpy as np

from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.ladder import CLEAT_FOOT, Ladder
from cadmodels.machines.livestock_lift.load_cases.lift import Lift, worst
from cadmodels.machines.livestock_lift.load_cases.rig import Rig
from cadmodels.parts.geometry import ORIGIN, Point, X, Y, Z, times
from cadmodels.structure.actions import Action
from cadmodels.structure.handed import HandedJoints
from checks.elements.tube_joints import check_chord_face

Place = list[Action]
"""The loads on one weld, in every pose and case."""

ROUGH_SIZE = 30.0  # mm; a moment over this loads a weld about as a force does


def _each(places: Iterable[Place], change: Callable[[Action], Action]) -> list[Place]:
    return [list(map(change, place)) for place in places]


def _heaviest(places: Sequence[Place]) -> list[Place]:
    """Those with the greatest load or range of load, in any one component or in all together."""
    loads = np.array([[[*each.force, *times(each.moment, 1 / ROUGH_SIZE)] for each in place] for place in places])
    factored, ranges = np.abs(loads) * [[each.safety] for each in places[0]], np.ptp(loads, axis=1)
    peaks = factored.max(axis=1)
    scores = (*peaks.T[peaks.max(axis=0) > 0.1 * peaks.max()], factored.sum(axis=2).max(axis=1), ranges.sum(axis=1))
    return [places[index] for index in sorted({int(score.round(3).argmax()) for score in scores})]


class FrameWelds:
    def __init__(self, lift: Lift, rigs: Sequence[Rig], joints: HandedJoints) -> None:
        self.lift, self.spec, self.rigs, self.joints = lift, lift.spec, rigs, joints

    def hand_over(self) -> None:
        for weldment, ladder in self.lift.ladders.items():
            self._beams(weldment, ladder)
            for part_id in dict.fromkeys(name for name, _, _ in ladder.crossings):
                self._crossing(weldment, ladder, part_id)
        for weldment, tie in ((ids.OUTER_FRAME, ids.OUTER_TIE), (ids.INNER_FRAME, ids.INNER_TIE)):
            on_arm = _each(self._places(weldment, tie), Action.reversed)
            self._weld(weldment, tie, ids.ARM, on_arm, remedies=("tie_profile", "arm_profile"))
        on_leg = _each(self._places(ids.BASE, ids.LEG), Action.reversed)
        self._weld(ids.BASE, ids.OUTRIGGER, ids.LEG, on_leg, remedies=("outrigger_profile",))
        # Where two tubes cross, the thinner one's corner holds the least weld.
        tubes = sorted(("outrigger_profile", "drawbar_profile"), key=lambda key: self.spec.tube(key).wall)
        for beam in (ids.OUTRIGGER, ids.CROSS_BEAM):
            on_beam = _each(self._places(ids.BASE, f"{beam} {ids.DRAWBAR}"), Action.reversed)
            self._weld(ids.BASE, ids.DRAWBAR, beam, on_beam, remedies=tubes)

    def _places(self, weldment: str, name: str) -> list[Place]:
        """For each link of this name, in the weldment's coordinates."""
        by_rig = []
        for rig in (rig for rig in self.rigs if rig.links[name]):
            stands = {ids.BASE: cq.Location(), ids.DECK_FRAME: cq.Location((0, 0, rig.height))}
            inward = (stands | rig.layout.linkage.frames_at(rig.fraction))[weldment].inverse
            by_rig.append([[action.moved(inward) for action in rig.actions(link)] for link in rig.links[name]])
        return [[action for pose in place for action in pose] for place in zip(*by_rig, strict=True)]

    def _weld(self, weldment: str, first: str, second: str, places: Sequence[Place], **options: Any) -> None:
        for place in _heaviest(places):
            self.joints.weld(weldment, first, second, place, **options)

    def _beams(self, weldment: str, ladder: Ladder) -> None:
        track = ladder.track_id
        self._beam_end(weldment, ladder, ids.PIVOT_BEAM, ids.PIVOT_BEAM)
        if weldment == ids.BASE:
            self._beam_end(weldment, ladder, ids.THRUST_BEAM, ids.THRUST_END, along=Z)
        # A bracket grips three of its beam's walls, and loads each in its own plane.
        on_beam, remedies = self._places(weldment, f"{track} {ids.CHEEK}"), ("pivot_beam_profile", "cheek_thickness")
        self._weld(weldment, ids.CHEEK, ids.PIVOT_BEAM, on_beam, wall_checked=True, remedies=remedies)

    def _beam_end(self, weldment: str, ladder: Ladder, beam: str, end: str, along: Point | None = None) -> None:
        """Only the force along the beam bends the guide's web. Its `end` is a plate, or the beam itself."""
        track, keys = ladder.track_id, self.lift[beam].sized_by
        places = _each(self._places(weldment, f"{track} {beam}"), Action.reversed)
        if end != beam:
            self._weld(weldment, beam, end, places, remedies=keys)
        self._weld(weldment, end, track, places, along=along, wall_checked=True, remedies=keys)
        (action,) = worst((each for place in places for each in place), lambda each: each.force[1])
        web = check_chord_face(
            self.lift[track].piece,
            (action.at[0] - ladder.ends[0], self.spec.track.wall, 0),
            Y,
            self.spec.tube(keys[0]).width,
            force=times(Y, action.force[1]),
            moment=ORIGIN,
            safety_factor=action.safety,
            case=action.case,
        )
        self.joints.weld_checked(weldment, end, track, web, ("track_profile",))

    def _crossing(self, weldment: str, ladder: Ladder, part_id: str) -> None:
        """The guide stands on its flange and its cleat, which share the upright force and the twist as a lever.

        The cleat takes the side force, and its weld to the web all of the twist.
        """
        spec, track, places = self.spec, ladder.track_id, self._places(weldment, part_id)
        seat_y, cleat_y = spec.web_y - spec.track.width / 2, spec.web_y + CLEAT_FOOT / 2

        def on_cleat(action: Action) -> Action:
            (x, y, z), (_, sideways, up), side = action.at, action.force, np.sign(action.at[1])
            share = (side * action.moment[0] + up * (abs(y) - seat_y)) / (cleat_y - seat_y)
            return replace(action, at=(x, side * cleat_y, z), force=(0, sideways, share), moment=ORIGIN)

        def on_seat(action: Action) -> Action:
            (x, y, z), (along, _, up), (_, pitch, yaw) = action.at, action.force, action.moment
            seat, rest = np.sign(y) * seat_y, up - on_cleat(action).force[2]
            moment = (0, pitch, yaw - along * (y - seat))
            return replace(action, at=(x, seat, z), force=(along, 0, rest), moment=moment)

        def on_web(action: Action) -> Action:
            return replace(action, force=times(Y, -action.force[1]), moment=times(X, -action.moment[0]))

        seated, remedies = _each(places, on_seat), (*self.lift[part_id].sized_by, "track_profile")
        self._weld(weldment, ids.CLEAT, part_id, _each(places, on_cleat), remedies=remedies)
        for twisted in (_each(places, on_web), _each(_each(places, on_cleat), Action.reversed)):
            self._weld(weldment, ids.CLEAT, track, twisted, wall_checked=True, remedies=("cleat_thickness", *remedies))
        if spec.packer:
            self._weld(weldment, ids.PACKER, part_id, seated, along=Y, remedies=remedies)
            on_flange = _each(seated, Action.reversed)
            self._weld(weldment, ids.PACKER, track, on_flange, along=Y, wall_checked=True, remedies=remedies)
        else:
            self._weld(weldment, track, part_id, seated, along=Y, wall_checked=True, remedies=remedies)
