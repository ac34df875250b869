"""The sling and floor joists as a frame, hung from the rope, hung from the safety gear, or stood on the buffer."""

from dataclasses import dataclass, field
from itertools import product

import numpy as np

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.cabin import joist_webs
from cadmodels.machines.goods_lift.duty import under_sill_load
from cadmodels.machines.goods_lift.load_cases.lift import BUFFER, EMPTY, GEAR, LOADING, RUNNING, STOP, Lift
from cadmodels.parts.geometry import Point
from cadmodels.structure.actions import Action, actions_of
from cadmodels.structure.decided import SIDES, weight
from checks.members import Body, Frame, FrameResult, Joint, Member, Support

Corner = tuple[int, int, float]
"""Front or back, side, and the height of the beam."""

PLACINGS = {"load at the front and side": (1, 1), "load at the back and side": (-1, 1), "load at the front": (1, 0)}


@dataclass
class CarFrame:
    """Built for one way of being held: RUNNING (the rope), GEAR or BUFFER. Links are by what they join."""

    lift: Lift
    held: str
    frame: Frame = field(default_factory=Frame)
    cases: dict[str, float] = field(default_factory=dict)
    corners: dict[Corner, Joint] = field(default_factory=dict)
    plates: dict[tuple[int, float], Joint] = field(default_factory=dict)
    seats: list[tuple[Point, Joint]] = field(default_factory=list)
    shoes: dict[tuple[int, float], Support] = field(default_factory=dict)
    gears: dict[int, Support] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.sling = sling = self.lift.layout.well.car.sling
        self.beams = {
            (front, z): self._member(part_id, (front * sling.beam_web, 0, z))
            for front in SIDES
            for part_id, z in ((ids.BOTTOM_BEAM, sling.bottom_z), (ids.TOP_BEAM, sling.top_z))
        }
        self.uprights = {side: self._member(ids.UPRIGHT, (0, side * sling.upright_back, 0)) for side in SIDES}
        self.webs = joist_webs(self.lift.spec)
        self.joists = [
            self.frame.member(part.piece, at, twist_held=True) for part, at in self.lift.seats(ids.JOIST, ids.CAR)
        ]
        self._join()
        self._hold()
        self._dead_load()
        for name, placing in PLACINGS.items():
            self._rated_load(name, *placing)
        self._combine()
        self.result: FrameResult = self.frame.solve()

    @property
    def members(self) -> list[Member]:
        return [*self.beams.values(), *self.uprights.values(), *self.joists]

    def actions(self, link: Joint | Support) -> list[Action]:
        return actions_of(self.result, link, self.cases)

    def _member(self, part_id: str, near: Point) -> Member:
        part, location = self.lift.nearest(part_id, near, ids.CAR)
        reach = self.lift.spec["gusset_thickness"] + self.sling.bolt.edge_distance
        return self.frame.member(part.piece, location, reach=reach)

    def _join(self) -> None:
        sling, half = self.sling, self.sling.profile.depth / 2
        self.bodies: dict[float, Body] = {z: self.frame.body((0, 0, z - half)) for z in (sling.bottom_z, sling.top_z)}
        for (front, z), beam in self.beams.items():
            for side in SIDES:
                y = float(np.mean([site.at[1] for site in sling.beam_bolts(front, side, z)]))
                self.corners[front, side, z] = self.frame.join(
                    self.uprights[side], beam, (front * sling.beam_web, y, z)
                )
            # A bolted flange is too soft to tie the beams' twists or slopes together; one keeps the plate from turning.
            seat = (front * (sling.beam_web + sling.profile.bend), 0, z - half)
            self.plates[front, z] = self.frame.join(beam, self.bodies[z], seat, rotations="xz" * (front > 0))
        sites = iter(self.lift.layout.well.car.joist_bolts)
        for (joist, y), front in product(zip(self.joists, self.webs, strict=True), SIDES):
            # A joist presses on the beam's web but pulls on its bolt; the hinge is taken halfway between.
            point = (front * (sling.beam_web + sling.flange_line) / 2, y, sling.bottom_z + half)
            # One seat takes the joist's whole torque: an open U is too soft to tie the two beams' slopes together.
            joint = self.frame.join(self.beams[front, sling.bottom_z], joist, point, rotations="x" * (front > 0))
            self.seats.append((next(sites).at, joint))

    def _hold(self) -> None:
        sling, (low, high) = self.sling, self.sling.shoes_z
        for side, z in product(SIDES, (low, high)):
            # A load towards +Y presses the upper shoe on that side and the lower one on the other.
            fixed = "xy" if (side, z) in ((1, high), (-1, low)) else "x"
            point = (0, side * (sling.upright_back + sling.shoe.contact), z)
            self.shoes[side, z] = self.frame.support(self.uprights[side], point, fixed=fixed)
        if self.held == GEAR:
            for side in SIDES:
                point = (0, side * (sling.upright_back + sling.gear.contact), sling.gear_z)
                self.gears[side] = self.frame.support(self.uprights[side], point, fixed="z")
        else:
            body = self.bodies[sling.bottom_z if self.held == BUFFER else sling.top_z]
            self.frame.support(body, body.origin, fixed="z")

    def _dead_load(self) -> None:
        lift, sling, depth = self.lift, self.sling, self.lift.spec.needs.car_depth
        self.frame.self_weight("car")
        count, back, side_wall = len(self.joists), lift[ids.BACK_WALL].mass, lift[ids.SIDE_WALL].mass
        spread = lift.mass(ids.CABIN) - back - 2 * side_wall - count * lift[ids.JOIST].mass
        for index, (joist, y) in enumerate(zip(self.joists, self.webs, strict=True)):
            mass = spread / count + side_wall * (index in (0, count - 1))
            self.frame.line_load("car", joist, (-depth / 2, y, 0), (depth / 2, y, 0), weight(mass / depth))
            self.frame.load("car", joist, (-depth / 2, y, 0), weight(back / count))
        fittings = (
            lift.duty.car
            - lift.mass(ids.CABIN)
            - 2 * sum(lift[i].mass for i in (ids.BOTTOM_BEAM, ids.TOP_BEAM, ids.UPRIGHT))
        )
        for side, upright in self.uprights.items():
            self.frame.load("car", upright, (0, side * sling.upright_back, sling.bottom_z), weight(fittings / 2))

    def _rated_load(self, name: str, front: int, side: int) -> None:
        """Spread over three quarters of the floor each way; the sheet hands it to the joists by the lever rule."""
        needs, share = self.lift.spec.needs, rules.LOADED_SHARE
        strips = needs.car_width * (side / 8 + share * (np.arange(240) + 0.5 - 120) / 240)
        start, end = (needs.car_depth * (front / 8 + way * share / 2) for way in (-1, 1))
        for index, (joist, y) in enumerate(zip(self.joists, self.webs, strict=True)):
            carried = float(np.interp(strips, self.webs, np.eye(len(self.webs))[index]).mean())
            self.frame.line_load(name, joist, (start, y, 0), (end, y, 0), weight(carried * needs.load / (end - start)))

    def _combine(self) -> None:
        lift = self.lift
        stop = lift.stop_tension / (lift.duty.laden * GRAVITY)
        impacts = {RUNNING: (rules.RUNNING_IMPACT, rules.NORMAL_FACTOR), STOP: (stop, rules.EMERGENCY_FACTOR)}
        if self.held != RUNNING:
            impacts = {self.held: (rules.GEAR_IMPACT, rules.EMERGENCY_FACTOR)}
        for (case, (impact, safety)), placing in product(impacts.items(), PLACINGS):
            self._combination(f"{case}, {placing}", {"car": impact, placing: impact}, safety)
        if self.held == RUNNING:
            needs, middle = lift.spec.needs, under_sill_load(len(self.joists))
            for index in middle:
                tip = (needs.car_depth / 2, self.webs[index], 0)
                self.frame.load("sill", self.joists[index], tip, weight(needs.load / len(middle)))
            factors = {"car": 1, "sill": rules.SILL_SHARE, "load at the front": 1 - rules.SILL_SHARE}
            self._combination(LOADING, factors, rules.NORMAL_FACTOR)
            self._combination(EMPTY, {"car": rules.EMPTY_IMPACT}, rules.NORMAL_FACTOR)

    def _combination(self, name: str, factors: dict[str, float], safety: float) -> None:
        self.frame.combination(name, factors, safety)
        self.cases[name] = safety
