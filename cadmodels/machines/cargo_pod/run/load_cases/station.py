"""The checks of an air station, at the pressure of the last one, and of the first one's cam rails."""

from cadmodels.analysis import SupportLoad
from cadmodels.components.joint_checks import Action, BoltGroup
from cadmodels.components.stock import SIDES, fillet_leg
from cadmodels.machines.cargo_pod.gear import meeting
from cadmodels.machines.cargo_pod.run import duty, ids
from cadmodels.machines.cargo_pod.run.launcher import AFT
from cadmodels.machines.cargo_pod.run.layout import CAM_ENTRY, RUN_OUT, RUNNING_GAP, SKIRT, TIE_WIDTH, Station, disc
from cadmodels.machines.cargo_pod.run.load_cases.track import AIR, EMPTY, FOLDING, Track
from cadmodels.machines.cargo_pod.run.station import DOWN, ceiling_at, tie_holes
from cadmodels.model import Part
from cadmodels.parts.geometry import ORIGIN, Point, Y, moved, place, times
from checks.elements.cranes import check_limit, check_strip
from checks.elements.outcome import OutsideRange, guarded
from checks.elements.probe import depth
from checks.elements.ratings import check_rating
from checks.elements.round_walls import check_round_wall
from checks.elements.welds import check_end_weld, check_welds
from checks.verdict import Check

_STRIKE = "The pod's speed times the measured slope; the limit is assumed"
_FLYING = "The pod in flight must pass under the station"


class StationChecks:
    """`entry_speed` is the greatest at the first station, in m/s."""

    def __init__(self, track: Track, entry_speed: float) -> None:
        self.track, self.spec, self.station, self.entry_speed = track, track.spec, Station(track.spec), entry_speed
        station, self.pressure = self.station, duty.SUDDEN * duty.RELIEF * self.station.net_pressure
        self.thrust = self.pressure * station.width * station.height
        self.hung = track.weight(ids.CHANNEL) + track.weight(ids.BLAST_VALVE) / 2
        self.span = station.ties[1] - station.ties[0]
        deep_end = 2 * self.span / self.spec["cam_length"]  # a wedge is up to twice as deep as its mean
        self.on_tie = 2 * deep_end * track.weight(ids.CAM_RAIL) + track.weight(ids.CAM_TIE)
        self.roller = duty.SUDDEN * meeting.ROLLER_FORCE

    def checks(self) -> list[Check]:
        spec, highest = self.spec, self.station.pressure * 1e3
        rated = (spec["station_rating"], "kPa", "pressure", duty.RELIEF, AIR)
        return [
            *(check_rating(part, "pressure", highest, *rated) for part in (ids.VESSEL, ids.BLAST_VALVE, ids.DECK)),
            *self._channel(),
            *self._headroom(),
            *self._cam(),
            *self._run_out(),
            *guarded(ids.CAM_RAIL, "cam-slope", _STRIKE, EMPTY, self._slope),
        ]

    def _anchored(self, plate: Part, points: list[Point], action: Action, heel: float = 0.0) -> list[Check]:
        """Everything is in the plate's own coordinates."""
        track, rating = self.track, self.spec["station_anchor_rating"]
        anchors = BoltGroup(track[ids.STATION_ANCHOR], track[ids.STATION_NUT], points, DOWN, heel)
        return anchors.checks([action], [(plate, place(ORIGIN))]) + anchors.concrete_checks([action], rating)

    def _channel(self) -> list[Check]:
        """The sides are cantilevers and the end spans between them. The roof takes the uplift in bearing."""
        track, station, pressure, factored = self.track, self.station, self.pressure, (duty.SAFETY, AIR)
        height, width, length, duct = station.height, station.width, station.length, self.track[ids.DUCT].piece
        root, across = pressure * (height + SKIRT) ** 2 / 2, pressure * width**2 / 8
        into = ceiling_at(station).inverse
        action = Action(AIR, duty.SAFETY, (0, 0, station.bottom + height / 2), (-self.thrust, 0, -self.hung))
        points = [moved(point, into) for point in station.anchors]
        leg, pull = fillet_leg(self.spec["duct_thickness"]), (pressure * disc(station.duct_bore), 0, 0)
        side, end = track[ids.SIDE_PLATE].piece, track[ids.END_PLATE].piece
        return [
            *check_strip(side, *factored, shear=pressure * (height + SKIRT) * length, flatwise=root * length, along=Y),
            *check_strip(track[ids.CEILING].piece, *factored, flatwise=(root + across) * length, along=Y),
            *check_strip(end, *factored, shear=self.thrust / 2, flatwise=across * height),
            *check_round_wall(duct, pressure, *factored),
            *check_end_weld(duct, ORIGIN, AFT, leg, pull, ORIGIN, *factored),
            *self._anchored(track[ids.CEILING], points, action.moved(into)),
        ]

    def _headroom(self) -> list[Check]:
        """The deck and the folded flap pass under the end plate, and the raised flap under the ceiling."""
        roof, checks = self.spec.mounts.roof.z + meeting.LEVITATION_GAP, []
        for part, at in self.track.model.root.leaves:
            if part.id in (ids.END_PLATE, ids.CEILING):
                top = roof + (meeting.FLAP_FOLDED if part.id == ids.END_PLATE else meeting.FLAP_RAISED)
                needed = (top + RUNNING_GAP / 2, "height of the flying pod, with half the running gap")
                under = (part.solid.moved(at).BoundingBox().zmin, "height of the plate's underside")
                checks.append(check_limit(part.id, "headroom", needed, under, "mm", _FLYING))
        return checks

    def _cam(self) -> list[Check]:
        """A roller stands midway between two ties, where the rail is shallowest, or under one, where it is deepest."""
        track, station, tie, factored = self.track, self.station, self.track[ids.CAM_TIE], (duty.SAFETY, FOLDING)
        side, deepest, bending = duty.ROLLER_SIDE_SHARE * self.roller, CAM_ENTRY + station.cam_drop, self.span / 4
        thick, hanging = self.spec["cam_thickness"], self.on_tie / 2
        lines = [
            ((1 - TIE_WIDTH / 2, y, 0.0), (TIE_WIDTH / 2 - 1, y, 0.0))
            for y in (meeting.ROLLER_Y + way * thick / 2 for way in SIDES)
        ]
        leg, roller_at = track.weld(ids.CAM, ids.CAM_RAIL, ids.CAM_TIE), (0, meeting.ROLLER_Y, -deepest)
        action = Action(FOLDING, duty.SAFETY, (0, 0, -deepest), (0, 2 * side, -self.on_tie))
        rail = track[ids.CAM_RAIL].piece
        return [
            *check_strip(rail, *factored, shear=self.roller, edgewise=self.roller * bending, flatwise=side * bending),
            *check_strip(tie.piece, *factored, flatwise=side * deepest + hanging * station.anchor_y, along=Y),
            *check_welds(tie.piece, lines, leg, (0, side, -hanging), ORIGIN, *factored, roller_at),
            *self._anchored(tie, tie_holes(station), action, TIE_WIDTH / 2),
        ]

    def _run_out(self) -> list[Check]:
        """With a roller at its tip, and held only by the ceiling beyond the duct."""
        station, plate, factored = self.station, self.track[ids.RUN_OUT].piece, (duty.SAFETY, FOLDING)
        side, top, half = duty.ROLLER_SIDE_SHARE * self.roller, station.height / 2, RUN_OUT / 2
        start = station.duct_x + station.duct_bore / 2 - half
        lines = [((start, top, z), (half, top, z)) for z in (0.0, self.spec["cam_thickness"])]
        leg, bending = self.track.weld(ids.CHANNEL, ids.RUN_OUT, ids.CEILING), side * station.height
        return [
            *check_strip(plate, *factored, pull=self.roller, flatwise=bending * RUN_OUT / (half - start), along=Y),
            *check_welds(plate, lines, leg, (0, self.roller, side), ORIGIN, *factored, (half, -top, 0)),
        ]

    def _slope(self) -> list[Check]:
        solid, length = self.track[ids.CAM_RAIL].solid, self.spec["cam_length"]
        level, places = self.spec["cam_thickness"] / 2, (1.0, length - 1)
        first, last = (depth(solid, (x, 0, level), times(Y, -1)) for x in places)
        if not 0 < first < last:
            raise OutsideRange("the cam rail does not slope down from its entry")
        strike = (self.entry_speed * (last - first) / (length - 2), "speed at which the rollers are pressed down")
        return [check_limit(ids.CAM_RAIL, "cam-slope", strike, (duty.STRIKE, "speed allowed"), "m/s", _STRIKE, EMPTY)]

    def support_loads(self) -> list[SupportLoad]:
        station, side = self.station, 2 * duty.ROLLER_SIDE_SHARE * self.roller
        uplift = self.pressure * station.width * station.pressed_length
        return [
            SupportLoad("Air channel, on the tunnel's roof", 1, uplift, self.hung, self.thrust),
            SupportLoad("Cam rail tie, on the tunnel's roof", len(station.ties), 2 * self.roller, self.on_tie, side),
        ]
