"""The tower and bedplate as one frame, with the car's shoes brought to each guide bracket in turn."""

from itertools import pairwise, product

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.welded_frame import Bar, WeldedFrame
from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.load_cases.hoist import Winch
from cadmodels.machines.goods_lift.load_cases.lift import EMPTY, GEAR, RUNNING, Lift
from cadmodels.machines.goods_lift.spec import OVERRUN, RUN_BY
from cadmodels.parts.geometry import Point, X, Y, Z, times
from cadmodels.structure.actions import Action, actions_of
from cadmodels.structure.decided import SIDES, weight
from checks.members import Joint, Support

RINGS = (ids.SIDE_RING, ids.CROSS_RING, ids.TIE_RING, ids.DOOR_BAR)
BRACES = (ids.SIDE_BRACE, ids.CROSS_BRACE)
BED = (ids.SIDE_BEAM, ids.MAIN_BEAM, ids.CROSS_BEAM, ids.STOOL)
SWAY = 0.01  # of the hoist's load, sideways, for want of plumb; assumed


class TowerFrame(WeldedFrame):
    """`side_forces` are a shoe's, across the blade and along it, as the safety gear grips."""

    def __init__(self, lift: Lift, winch: Winch, side_forces: tuple[float, float]) -> None:
        super().__init__()
        self.lift, self.winch, self.well = lift, winch, lift.layout.well
        self.cases: dict[str, float] = {}
        self._members()
        self._splices_and_feet()
        self._bedplate()
        self._ties()
        self._dead_load()
        self._hoist_load("running", lift.duty.static_tension * rules.RUNNING_IMPACT)
        self._hoist_load("empty", (lift.duty.car + lift.duty.rope) * GRAVITY * rules.EMPTY_IMPACT)
        self._hoist_load("stopping", lift.stop_tension)
        self._combine(*side_forces)
        self.result = self.frame.solve()

    def actions(self, link: Joint | Support) -> list[Action]:
        return actions_of(self.result, link, self.cases)

    def _members(self) -> None:
        stack, well = self.well.stack, self.well
        # No diagonal crosses a doorway, so a post may sway over the height of a door and the bays next to it.
        unbraced = max(stack.post_length, well.door_height + stack.bay)
        reach = stack.base_plate + 2 * stack.splice_plate
        for part, location in self.lift.model.root.leaves:
            if part.id == ids.POST:
                self.add(part, location, unbraced_length=unbraced, reach=reach)
            elif part.id in (*RINGS, *BRACES, *BED):
                self.add(part, location)
        posts, rings = self.named(ids.POST), self.named(*RINGS)
        for bar in rings:
            self.butt(bar, posts)
        for bar in self.named(*BRACES):
            self.butt(bar, rings + posts)

    def _splices_and_feet(self) -> None:
        stack = self.well.stack
        self.feet: list[tuple[Bar, Support]] = []
        self.splices: list[tuple[Bar, Joint]] = []
        for x, y in self.well.corners:
            posts = [self.at((x, y, foot + 1), ids.POST) for foot in stack.feet]
            self.feet.append((posts[0], self.frame.support(posts[0].beam, (x, y, 0))))
            self.weld(posts[0], ids.BASE_PLATE, self.feet[-1][1])
            above = [*posts[1:], self.at((x, y, self.lift.layout.hoist.side_z), ids.SIDE_BEAM)]
            for lower, upper, z in zip(posts, above, stack.splices, strict=True):
                joint = self.frame.join(upper.beam, lower.beam, (x, y, z))
                self.splices.append((lower, joint))
                self.weld(lower, ids.SPLICE_PLATE, joint)
                self.weld(upper, ids.SPLICE_PLATE, joint, lapped=upper is above[-1])
            self.attach(above[-1], (x, y, stack.top), self.well.splice_plate[0])

    def _bedplate(self) -> None:
        hoist, side_y = self.lift.layout.hoist, self.well.side_y
        for x, side in product(hoist.mains_x, SIDES):
            point = (x, side * side_y, hoist.deck - hoist.profile.depth)
            main, under = self.at(point, ids.MAIN_BEAM), self.at(point, ids.SIDE_BEAM)
            self.weld(main, ids.SIDE_BEAM, self.frame.join(under.beam, main.beam, point), lapped=True)
            for bar in (main, under):
                self.attach(bar, point, hoist.profile.width)
        for y in hoist.pads_y:
            middle = (hoist.rotor.radius, y, hoist.deck)
            self.attach(self.at(middle, ids.CROSS_BEAM), middle, hoist.mounting.pad_length)
        for bar in self.named(ids.CROSS_BEAM):
            self.butt(bar, self.named(ids.MAIN_BEAM))
        for bar in self.named(ids.STOOL):
            self.butt(bar, self.named(ids.CROSS_BEAM), ends=(0,))

    def _ties(self) -> None:
        well, tower = self.well, self.lift.layout.tower
        self.ties: list[tuple[Bar, Support]] = []
        for z, side in product(well.stack.ties, SIDES):
            ring = self.at((well.rear_x, 0, z), ids.TIE_RING)
            anchor = (well.wall_x, side * tower.tie_y, z + well.ring / 2 + tower.tie_anchor_height)
            self.ties.append((ring, self.frame.support(ring.beam, anchor, fixed="xy")))

    def _dead_load(self) -> None:
        """The members' own weight, the doors on their sills, and all other fittings at the heads of the posts."""
        lift, well = self.lift, self.well
        self.frame.self_weight("tower")
        for sill, _ in well.door_bars:
            point = (well.front_x, 0, sill)
            self.frame.load("tower", self.at(point, ids.DOOR_BAR).beam, point, weight(lift[ids.DOOR].mass))
        carried = (
            sum(bar.part.mass for bar in self.bars)
            + 2 * lift[ids.DOOR].mass
            + lift.mass(ids.ROTOR)
            + lift[ids.GEARMOTOR].mass
        )
        brackets = len(lift.seats(ids.BRACKET)) * lift[ids.BRACKET].mass
        rest = max(lift.mass(ids.TOWER) + lift.mass(ids.HOIST) + brackets - carried, 0)
        for post, joint in self.splices:
            self.frame.load("tower", post.beam, joint.point, weight(rest / len(self.splices)))

    def _hoist_load(self, case: str, tension: float) -> None:
        """Each bearing takes the most that it ever does."""
        hoist, winch = self.lift.layout.hoist, self.winch
        for y, load in zip(hoist.stools_y, winch.bearing_loads(tension), strict=True):
            stool = self.at((hoist.rotor.radius, y, hoist.deck + 1), ids.STOOL)
            for name, force in ((case, times(Z, -load)), (f"{case} sway", (SWAY * load, SWAY * load, 0))):
                self.frame.load(name, stool.beam, (hoist.rotor.radius, y, hoist.axis_z), force)
        for foot, force in winch.foot_loads(tension):
            self.frame.load(case, self.at(foot, ids.CROSS_BEAM).beam, foot, force)

    def blade(self, side: int, ring_z: float) -> Point:
        """Where a shoe bears when it is level with a bracket."""
        sling = self.well.car.sling
        return (0, side * (sling.upright_back + sling.shoe.contact), ring_z + self.lift.layout.guide.clip_height)

    def side_ring(self, side: int, ring_z: float) -> Bar:
        return self.at((0, side * self.well.side_y, ring_z), ids.SIDE_RING)

    def _car_heights(self) -> list[float]:
        """The heights of the car's floor that put a shoe level with a bracket, and the ends of its travel."""
        (low, high), clips = self.well.landings, self.lift.layout.guide.clip_height
        heights = (z + clips - shoe for z in self.well.stack.brackets for shoe in self.well.car.sling.shoes_z)
        return sorted({round(min(max(z, low - RUN_BY), high + OVERRUN)) for z in heights})

    def _shoe_load(self, case: str, side: int, z: float, force: Point) -> None:
        """A rail hands a shoe's force to the two nearest brackets by the lever rule."""
        rings = self.well.stack.brackets
        level = min(max(z - self.lift.layout.guide.clip_height, rings[0]), rings[-1])
        low, high = next(pair for pair in pairwise(rings) if level <= pair[1])
        for ring_z, share in ((low, (high - level) / (high - low)), (high, (level - low) / (high - low))):
            if share > 1e-3:
                self.frame.load(case, self.side_ring(side, ring_z).beam, self.blade(side, ring_z), times(force, share))

    def _combine(self, across: float, along: float) -> None:
        """The gear's side forces act together with the hoist's stop, which covers both. Running is checked too."""
        lower, upper = self.well.car.sling.shoes_z
        running = rules.RUNNING_IMPACT / rules.GEAR_IMPACT
        for height in self._car_heights():
            for side, (shoe, way) in product(SIDES, ((upper, 1), (lower, -1))):
                self._shoe_load(f"x {height}", side, height + shoe, times(X, way * across))
                self._shoe_load(f"y {way * side} {height}", side, height + shoe, times(Y, side * along))
            for front, side in product(SIDES, SIDES):
                placing = (
                    f"car at {height} mm, load {'front' if front > 0 else 'back'} and {'right' if side > 0 else 'left'}"
                )
                shoes = {f"x {height}": front, f"y {side} {height}": 1}
                self._combination(
                    f"{GEAR}, {placing}", {"stopping": 1, "stopping sway": side, **shoes}, rules.EMERGENCY_FACTOR
                )
                eased = {case: running * factor for case, factor in shoes.items()}
                self._combination(
                    f"{RUNNING}, {placing}", {"running": 1, "running sway": side, **eased}, rules.NORMAL_FACTOR
                )
        self._combination(EMPTY, {"empty": 1}, rules.NORMAL_FACTOR)

    def _combination(self, name: str, factors: dict[str, float], safety: float) -> None:
        self.frame.combination(name, {"tower": 1, **factors}, safety)
        self.cases[name] = safety
