"""The checks of the guide rails and what holds them, and of the buffer under the car."""

from collections.abc import Iterator
from itertools import pairwise, product

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.plate_checks import DOWN, footprint, held_by_washers, squeezed, thickness
from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.load_cases.lift import BUFFER, GEAR, RUNNING, Lift, life_of
from cadmodels.machines.goods_lift.load_cases.tower import hole_centres, on_floor
from cadmodels.machines.goods_lift.load_cases.tower_frame import TowerFrame
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, moved, times
from cadmodels.structure.actions import Action, BoltGroup
from cadmodels.structure.analysis import SupportLoad
from cadmodels.structure.cycling import cycled_bolts
from cadmodels.structure.decided import SIDES
from cadmodels.structure.handed import Found, HandedJoints, Joined, JointStage
from checks.elements.guides import check_guide_rail
from checks.elements.ratings import check_rating
from checks.fe import Disc, Rectangle
from checks.members import check_forces
from checks.verdict import Check, Term

SAFETY = rules.EMERGENCY_FACTOR
EASED = rules.RUNNING_IMPACT / rules.GEAR_IMPACT
LIFE = life_of([RUNNING])
RAILS = (ids.BOTTOM_RAIL, ids.MIDDLE_RAIL, ids.TOP_RAIL)


def _with_running(actions: list[Action]) -> list[Action]:
    """Those of the safety gear, and the same as the car runs."""
    running = (
        Action(RUNNING, rules.NORMAL_FACTOR, each.at, times(each.force, EASED), times(each.moment, EASED))
        for each in actions
    )
    return [*actions, *running]


class Guides:
    """`thrust` and `side_forces` are the greatest on one rail as the safety gear grips."""

    def __init__(self, lift: Lift, frame: TowerFrame, thrust: float, side_forces: tuple[float, float]) -> None:
        self.lift, self.frame, self.well = lift, frame, lift.layout.well
        self.rails = [lift[part_id] for part_id in RAILS if part_id in lift.model.root.parts]
        self.thrust = thrust + lift.mass(ids.GUIDE) * GRAVITY
        self.across, self.along = side_forces
        self.span = max(high - low for low, high in pairwise(self.well.stack.brackets))
        self.on_buffer = rules.GEAR_IMPACT * lift.duty.laden * GRAVITY

    @property
    def stages(self) -> tuple[JointStage, ...]:
        return (self._rails, self._fishplates, self._brackets, self._foot, self._buffer)

    def hand_welds(self, joints: HandedJoints) -> None:
        """The pedestal is loaded only when the car overruns, so its welds have no cycles."""
        for plate, way in ((ids.PEDESTAL_FOOT, -1), (ids.PEDESTAL_CAP, 1)):
            pressed = Action(BUFFER, SAFETY, ORIGIN, times(Z, way * self.on_buffer))
            joints.weld(ids.PEDESTAL, ids.PEDESTAL_TUBE, plate, [pressed])

    def support_loads(self) -> list[SupportLoad]:
        return [
            SupportLoad("Rail foot plate", 2, self.thrust, 0, 0),
            SupportLoad("Buffer pedestal", 1, self.on_buffer, 0, 0),
        ]

    def _rails(self) -> list[Check]:
        most, checks = rules.GUIDE_DEFLECTION, []
        for rail in self.rails:
            checks += check_guide_rail(
                rail.piece, self.span, self.across, self.along, self.thrust, rules.GUIDE_ALLOWABLE, most, GEAR
            )
            checks += check_guide_rail(
                rail.piece,
                self.span,
                EASED * self.across,
                EASED * self.along,
                0,
                rules.GUIDE_RUNNING_ALLOWABLE,
                most,
                RUNNING,
            )
        bowing = max(
            (check.demand for check in checks if "deflection" in check.mode and not check.outside_range), default=0
        )
        return [*checks, self._sway(bowing)]

    def _sway(self, bowing: float) -> Check:
        """The shoes stay on the blades only if the rail and the tower together move little."""
        frame = self.frame
        seats = [
            (frame.side_ring(side, z).beam, frame.blade(side, z))
            for side, z in product(SIDES, self.well.stack.brackets)
        ]
        sway, case = max(
            (max(map(abs, frame.result.displacement(beam, point, case)[:2])), case)
            for beam, point in seats
            for case in frame.cases
        )
        terms = (
            Term("delta_t", sway, "mm", "greatest movement of a bracket"),
            Term("delta_r", bowing, "mm", "greatest deflection of a rail"),
        )
        source = f"The limit on guide deflection in {rules.THESIS}, applied to rail and tower together"
        formula = "delta_t + delta_r <= delta_max"
        return Check(
            ids.SIDE_RING,
            "guide-sway",
            sway + bowing,
            rules.GUIDE_DEFLECTION,
            "mm",
            formula,
            terms,
            source,
            case,
            "Linear elastic.",
        )

    def _fishplates(self) -> Iterator[Found]:
        """With a shoe on the joint: three quarters of the simply supported moment, as for the rail itself."""
        lift, joints = self.lift, self.lift.layout.guide.joints
        parts = (
            *(rail.id for rail in self.rails),
            ids.FISHPLATE,
            ids.FISHPLATE_BOLT,
            ids.FISHPLATE_WASHER,
            ids.FISHPLATE_NUT,
        )
        for joint in joints:
            low, high = next(pair for pair in pairwise(self.well.stack.brackets) if joint <= pair[1])
            lever = 0.75 * (joint - low) * (high - joint) / (high - low)
            plate, at = lift.nearest(ids.FISHPLATE, (0, self.well.rail_back, joint))
            moment = (0, self.along * lever, self.across * lever)
            half = lift.spec.rail.hole_near
            yield from check_forces(plate.piece, ORIGIN, moment, SAFETY, case=GEAR, between=(-half - 10, half + 10))
            actions = [
                Action(GEAR, SAFETY, ORIGIN, (0, s * self.across, self.along), (0, t * moment[1], s * moment[2])).moved(
                    at
                )
                for s, t in product(SIDES, SIDES)
            ]
            for way in SIDES:
                points = [moved((x, y, 0), at) for x, y, _ in hole_centres(plate) if x * way > 0]
                bolts = BoltGroup(lift[ids.FISHPLATE_BOLT], lift[ids.FISHPLATE_NUT], points, Y)
                checks = bolts.checks(actions, [(plate, at)])
                checks += cycled_bolts(bolts, [_with_running(actions)], LIFE, preloaded=True)
                yield Joined("bolted", parts, checks, 2 * len(joints))

    def _brackets(self) -> Iterator[Found]:
        """All are alike, and each takes a shoe's whole force when the shoe is level with it."""
        lift, well, guide, z = self.lift, self.well, self.lift.layout.guide, self.well.stack.brackets[0]
        blade, ring, profile = self.frame.blade(1, z), self.frame.side_ring(1, z), lift.spec.tube("ring_profile")
        bracket, at = lift.nearest(ids.BRACKET, blade)
        actions = [Action(GEAR, SAFETY, blade, (s * self.across, push, 0)) for s in SIDES for push in (0, self.along)]
        nut, washer = lift[ids.BRACKET_NUT], lift.spec.thread("bracket_bolt").washer_diameter
        clips = BoltGroup(
            lift[ids.CLIP_BOLT], nut, [(s * guide.clip_line, well.rail_back, blade[2]) for s in SIDES], times(Y, -1)
        )
        on_ring = [(s * guide.clip_line, well.side_y, z + well.ring / 2) for s in SIDES]
        bolts = BoltGroup(lift[ids.BRACKET_BOLT], nut, on_ring, Z, profile.width / 2 - profile.bend)
        on_clip = max(2 * force.shear_size + force.tension for _, forces in clips.worst(actions) for force in forces)
        back = moved((0, well.rail_back, blade[2]), at.inverse)
        seat = Rectangle(back, times(X, -1), lift.spec.rail.width, washer, Y)
        yield from held_by_washers(
            bracket, hole_centres(bracket), washer, seat, [each.moved(at.inverse) for each in actions]
        )
        cycle, hardware, count = [_with_running(actions)], (ids.BRACKET_WASHER, nut.id), 2 * len(well.stack.brackets)
        checks = [
            check_rating(
                ids.RAIL_CLIP, "holding", on_clip / 1000, lift.spec["shoe_rating"], "kN", "pull plus shear", case=GEAR
            ),
            *clips.checks(actions, [(bracket, at)]),
            *cycled_bolts(clips, cycle, LIFE, [(bracket, at)], preloaded=True),
        ]
        rails = (rail.id for rail in self.rails)
        yield Joined("bolted", (*rails, bracket.id, ids.RAIL_CLIP, ids.CLIP_BOLT, *hardware), checks, count)
        checks = bolts.checks(actions, [(bracket, at), (ring.part, ring.location)])
        checks += cycled_bolts(bolts, cycle, LIFE, [(bracket, at)])
        yield Joined("bolted", (bracket.id, ring.part.id, ids.BRACKET_BOLT, *hardware), checks, count)

    def _foot(self) -> Iterator[Joined]:
        below = (0, self.well.rail_back, 0)
        plate, rail = (self.lift.nearest(part_id, below) for part_id in (ids.RAIL_FOOT, ids.BOTTOM_RAIL))
        x, y, _ = moved(rail[0].form.centre, plate[1].inverse * rail[1])
        pressed = Action(GEAR, SAFETY, (x, y, 0), times(Z, -self.thrust))
        checks = squeezed(plate[0], footprint(*plate, *rail, Z), pressed)
        yield Joined("contact", (ids.BOTTOM_RAIL, ids.RAIL_FOOT), checks, 2)
        yield on_floor(plate[0], pressed, 2)

    def _buffer(self) -> Iterator[Found]:
        lift = self.lift
        foot, tube, cap = (
            lift.seats(part_id)[0] for part_id in (ids.PEDESTAL_FOOT, ids.PEDESTAL_TUBE, ids.PEDESTAL_CAP)
        )
        pressed, thrust = Action(BUFFER, SAFETY, ORIGIN, times(Z, -self.on_buffer)), times(X, -self.on_buffer)
        length = tube[0].form.stock.length or 0
        under_buffer = Disc((0, 0, thickness(cap[0])), Z, lift.spec.buffer_diameter)
        checks = [
            check_rating(
                ids.BUFFER, "rated-mass", lift.duty.laden, lift.spec["safety_gear_mass"], "kg", "mass", case=BUFFER
            ),
            *squeezed(cap[0], under_buffer, pressed, footprint(*cap, *tube, DOWN)),
        ]
        yield Joined("contact", (ids.BUFFER, ids.PEDESTAL_CAP), checks)
        yield from check_forces(
            tube[0].piece, thrust, ORIGIN, SAFETY, case=BUFFER, between=(0, length), effective_length=2 * length
        )
        yield from squeezed(foot[0], footprint(*foot, *tube, Z), pressed)
        yield on_floor(foot[0], pressed, 1)
