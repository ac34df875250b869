"""The welds of a girder and of its seats."""

from dataclasses import replace

from cadmodels.catalogue.cranes import BoxGirder
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.bridge import PEAK_FLOW, TENSION_GAP, seam_over_seat
from cadmodels.machines.bridge_crane.load_cases.bridge import GEAR
from cadmodels.machines.bridge_crane.load_cases.crane import BUFFER, EMPTY, LADEN, WORKING, life_of, named
from cadmodels.machines.bridge_crane.load_cases.girders import Girders
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, place, times
from cadmodels.structure.actions import Action
from cadmodels.structure.cycling import cycled_fillet
from cadmodels.structure.handed import HandedJoints
from checks.elements.bars import surveyed
from checks.elements.cranes import check_edge_weld_fatigue, check_limit
from checks.elements.outcome import guarded
from checks.elements.tube_joints import CHORD_STRESS, face_resistances
from checks.elements.tube_joints import SOURCE as FACE_SOURCE
from checks.elements.welds import check_welds
from checks.verdict import Check

SEAM_LENGTH = 200.0  # of weld, over which the shear flow is gathered
_LEG = ("girder_weld", "girder")


class GirderWelds:
    def __init__(self, girders: Girders, joints: HandedJoints) -> None:
        self.girders = girders
        self.joints = joints
        self.crane = girders.crane
        self.bridge = girders.bridge
        self.section = girders.section
        # The frame's joints come girder by girder, and for each the end at -Y first.
        self.ends = list(zip((-1, 1, -1, 1), girders.on_each_seat, strict=True))

    def hand(self) -> None:
        if isinstance(self.section, BoxGirder):
            self._seats(ids.BOTTOM_FLANGE)
            self._seams(self.section)
            self._diaphragms(self.section)
            self._box_ends(self.section)
            self._under_stop(self.section)
        else:
            self._seats(ids.ROLLED_GIRDER)
            self._rolled_ends()

    def _seats(self, flange: str) -> None:
        """The flange lies flat on its seat, and passes its weight by bearing. The welds take all else."""
        girders, bridge = self.girders, self.bridge
        under = -self.section.depth / 2 - self.crane.spec["seat_thickness"]
        for (end, on_seat), on_carriage in zip(self.ends, girders.on_carriages, strict=True):
            seat_at = place((end * self.crane.spec.needs.span / 2, 0, under))
            down = (replace(a, force=(*a.force[:2], max(a.force[2], 0))).moved(seat_at) for a in on_seat)
            keys = self._thinner(self.section.wall, "girder")
            self.joints.weld(ids.GIRDER, flange, ids.SEAT, down, life=girders.life, remedies=keys, wall_checked=True)
            inward = bridge.carriage_at(end).inverse
            up = (action.reversed().moved(inward) for action in on_carriage)
            keys = self._thinner(bridge.carriage.beam.wall, "bridge_beam")
            self.joints.weld(ids.END_CARRIAGE, GEAR.beam, ids.SEAT, up, life=girders.life, remedies=keys)

    def _thinner(self, wall: float, key: str) -> tuple[str, ...]:
        """The remedies for a seat's weld, whose leg is the thinner of the seat and the `wall` that `key` sizes."""
        return ("seat_thickness", key) if self.crane.spec["seat_thickness"] < wall else (key,)

    def _seams(self, box: BoxGirder) -> None:
        """At a support, where the shear flow is greatest, and the lower seam also takes the reaction."""
        girders, depth, web = self.girders, box.inside[1], self.crane[ids.WEB].piece
        seam = [((0, depth / 2 - 0.5, box.web), (SEAM_LENGTH, depth / 2 - 0.5, box.web))]
        cycles = ([a.force[2] for a in actions if a.case in girders.life.cases] for actions in girders.on_each_seat)
        bearing = seam_over_seat(self.bridge.carriage.beam.width, self.crane.spec["seat_thickness"], box.wall)
        bearing = min(bearing, self.bridge.seat_size[0])
        swing = max(max(forces) - min(forces) for forces in cycles)

        def checks(flange: str, reaction: float, safety: float, case: str) -> list[Check]:
            flow = (PEAK_FLOW / depth, (flange == ids.BOTTOM_FLANGE) / bearing, 0.0)
            leg = self.joints.drawn(ids.GIRDER, ids.WEB, flange).size
            return check_welds(web, seam, leg, times(flow, reaction / 2 * SEAM_LENGTH), ORIGIN, safety, case)

        for flange in (ids.TOP_FLANGE, ids.BOTTOM_FLANGE):
            swings = checks(flange, swing, self.crane.duty.safety, WORKING)
            found = [*checks(flange, *girders.reaction), *cycled_fillet(swings, girders.life)]
            self.joints.weld_checked(ids.GIRDER, ids.WEB, flange, found, _LEG)

    def _diaphragms(self, box: BoxGirder) -> None:
        """Each of the two wheels presses one, which passes the whole load to the webs."""
        crane, girders, (width, depth) = self.crane, self.girders, box.inside
        loads = girders.frame.trolley_loads
        laden, empty = (float(named(loads, name)[0].down.max()) for name in (LADEN, EMPTY))
        spectrum = crane.duty.passing(empty / laden, peaks=2)
        under_rail = check_edge_weld_fatigue(
            plate=crane[ids.DIAPHRAGM].piece,
            at=(0, (depth - TENSION_GAP) / 2 - 1, 0),
            weld=self.joints.drawn(ids.GIRDER, ids.DIAPHRAGM, ids.TOP_FLANGE).size,
            force=crane.duty.impact * laden,
            length=girders.under_rail,
            spectrum=(spectrum.mean, spectrum.cycles),
            safety_factor=rules.FATIGUE_FACTOR,
            case=WORKING,
        )
        self.joints.weld_checked(ids.GIRDER, ids.DIAPHRAGM, ids.TOP_FLANGE, under_rail)
        at = (self.bridge.diaphragms[1], width / 2, 0)
        on_web = (Action(each.name, each.combination.safety, at, times(Z, -each.down.max() / 2)) for each in loads)
        life = life_of(spectrum, crane.lifts.cases)
        self.joints.weld(ids.GIRDER, ids.DIAPHRAGM, ids.WEB, on_web, life=life, remedies=_LEG)

    def _twists(self, actions: list[Action]) -> list[tuple[Action, float]]:
        """Each with its moment about the middle line of the bottom flange, which the end plate keeps square."""
        height = self.crane.spec["seat_thickness"] + self.section.wall / 2
        return [(replace(a, moment=ORIGIN), a.moment[0] + height * a.force[1]) for a in actions]

    def _box_ends(self, box: BoxGirder) -> None:
        """The end plate is a panel in shear, and the flanges and the webs each take the whole twist as a couple."""
        x, (width, depth) = self.bridge.length / 2, box.inside
        edges = (
            (ids.WEB, (x, (width + box.web) / 2, 0), times(Z, 1 / width), _LEG),
            (ids.TOP_FLANGE, (x, 0, (depth + box.wall) / 2), times(Y, 1 / depth), ("girder",)),
            (ids.BOTTOM_FLANGE, (x, 0, -(depth + box.wall) / 2), times(Y, -1 / depth), ("girder",)),
        )
        for plate, at, couple, keys in edges:
            for _, actions in self.ends:
                shears = (replace(a, at=at, force=times(couple, twist)) for a, twist in self._twists(actions))
                self.joints.weld(ids.GIRDER, plate, ids.GIRDER_END, shears, life=self.girders.life, remedies=keys)

    def _under_stop(self, box: BoxGirder) -> None:
        """The top flange spans between the webs like the face of a tube."""
        track, flange, case = self.bridge.track, self.crane[ids.TOP_FLANGE].piece, f"{BUFFER} of the trolley"
        moment = track.carriage.buffer_force * track.buffer_height

        def work() -> list[Check]:
            wall = surveyed(flange.solid).weakest.section.area / box.width
            strength = CHORD_STRESS * flange.material.yield_strength / rules.EXCEPTIONAL_FACTOR
            _, limit, _ = face_resistances(strength, wall, box.inside[0], track.stop.width, track.stop.depth)
            figures = (moment, "moment at the foot of the stop"), (limit, "moment that the flange bears")
            return [check_limit(flange.id, "joint-face", *figures, "N·mm", FACE_SOURCE, case)]

        checks = guarded(flange.id, "joint-face", FACE_SOURCE, case, work)
        self.joints.weld_checked(ids.GIRDER, track.carriage.ids.stop, flange.id, checks, ("trolley_stop", "girder"))

    def _rolled_ends(self) -> None:
        at = (self.bridge.length / 2, 0, -self.section.depth / 2)
        for _, actions in self.ends:
            twisted = (
                replace(a, at=at, force=times(Y, a.force[1]), moment=times(X, twist))
                for a, twist in self._twists(actions)
            )
            self.joints.weld(
                ids.GIRDER, ids.ROLLED_GIRDER, ids.GIRDER_END, twisted, life=self.girders.life, remedies=_LEG
            )
