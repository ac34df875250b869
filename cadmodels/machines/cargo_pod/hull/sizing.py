"""The first pick of the hull's sizes. Imports no CAD library.

Plain skin and frames follow from the formulas that check them. At joints and round the door, the factors are fitted to
this hull's own finite-element results; they only save rounds of checking.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.catalogue.shell_materials import SHELL_MATERIALS
from cadmodels.components.pod_crane.sizing import size_crane
from cadmodels.components.pod_crane.spec import Site
from cadmodels.components.soy_box import spec as soy_box
from cadmodels.inputs.sizes import Chooser
from cadmodels.machines.cargo_pod.hull import rules
from cadmodels.machines.cargo_pod.hull.layout import PORT_BORE, HullLayout
from cadmodels.machines.cargo_pod.hull.size_keys import FRAME_PITCHES, ROUNDNESS, SIZE_KEYS
from cadmodels.machines.cargo_pod.hull.stowage import BARRIER_HEIGHT, PLAY, Fault, Stowage, door_fault, lifts, surge
from cadmodels.machines.cargo_pod.mounts import RIB_BAYS
from cadmodels.machines.cargo_pod.requirements import CargoPodRequirements
from cadmodels.machines.cargo_pod.spec import Spec
from checks.shells import formulas
from checks.shells.formulas import BUCKLING_FACTOR, KNOCKED_DOWN_FACTOR

AT_A_JOINT = 4.4  # the stress in the skin at the end of a rib, over the hoop stress
LONGEST_BAY = 850.0  # that the roof pad spans under an air station
NOSE_SHAPE = 1.1  # length over width, where the hold leaves room
AMPLE_ACCELERATION = 20_000.0  # mm/s²; the example's launch uses about half, and half as much again tips its boxes
_PUSHER = 0.48  # MPa; the launcher's pusher bends the rear plate about as much as this
_AT_A_STOP, _IN_A_LIFT = 340.0, 80.0  # kg of box that would load a hanger's seam as much as the crane itself does
_MARGIN = 1.02
_OPTIONS = {key.name: [float(option) for option in key.options] for key in SIZE_KEYS}
_ANY_SITE = Site(1000, 1500, (60, 1440), 500)
_CHORDS = 110.0  # a frame's chords weigh as much as this more depth all round
_FRAMES = sorted(product(_OPTIONS["frame_depth"], _OPTIONS["frame_thickness"]), key=lambda f: (f[0] + _CHORDS) * f[1])


def _least(name: str, fits: Callable[[float], bool]) -> float:
    return next((option for option in _OPTIONS[name] if fits(option)), _OPTIONS[name][-1])


@dataclass(frozen=True)
class Barrel:
    """The plain part of a shell of one `roundness`, with frames `bay` apart."""

    spec: Spec
    roundness: float
    bay: float

    @property
    def corner(self) -> float:
        return self.roundness * self.spec.needs.width / 2

    @property
    def flat(self) -> float:
        return self.spec.needs.width - 2 * self.corner

    @property
    def radius(self) -> float:
        return self.flat / math.sqrt(2) + self.corner

    @cached_property
    def moment(self) -> float:
        """In the free ring, under one MPa."""
        return formulas.rounded_square_moment(1, self.spec.needs.width, self.corner)

    def bending(self, wall: float) -> float:
        """The stress under one MPa."""
        return 6 * min(self.moment, formulas.clamped_strip_moment(1, self.bay)) / wall**2

    def collapse(self, wall: float) -> float:
        return formulas.wall_collapse_pressure(self.spec.hull_material, self.radius, wall, self.bay, self.flat)

    def skin_holds(self, wall: float) -> bool:
        needs, limits = self.spec.needs, self.spec.limits
        hoop, bending, collapse = self.radius / wall, self.bending(wall), self.collapse(wall)
        return (
            _MARGIN * needs.design_pressure * max(hoop / limits.general, (hoop + bending) / limits.primary) <= 1
            and (needs.hold_pressure - needs.tunnel_pressure) * max(AT_A_JOINT * hoop, 2.5 * hoop + 1.2 * bending)
            <= limits.cyclic
            and _MARGIN * BUCKLING_FACTOR * needs.outside_pressure <= collapse
        )

    def frame_holds(self, wall: float, depth: float, thickness: float) -> bool:
        needs, material = self.spec.needs, self.spec.hull_material
        area, inertia, modulus = formulas.frame_section(depth, thickness, wall, self.radius, self.bay)
        pull, moment = self.radius * (area - depth * thickness) / wall, self.moment * self.bay
        deepest = max(needs.width / 2 - needs.door_height / 2 - 300, depth)
        # The crane's stop force on a hanger, and an air station's push on the roof.
        for_other_loads = max(18, self.bay / 24) * math.sqrt(125 / self.spec.limits.primary)
        webs = (
            (needs.outside_pressure * pull / section[0] + needs.design_pressure * moment / section[2])
            / formulas.plate_buckling_stress(material, thickness, each, 0.43)
            for each in (depth, deepest)
            for section in [formulas.frame_section(each, thickness, wall, self.radius, self.bay)]
        )
        return (
            1.3 * needs.design_pressure * (pull / area + moment / modulus) <= self.spec.limits.primary
            and _MARGIN * BUCKLING_FACTOR * needs.outside_pressure
            <= formulas.ring_collapse_pressure(material, inertia, self.radius, self.bay)
            and _MARGIN * KNOCKED_DOWN_FACTOR * max(webs) <= 1
            and thickness >= for_other_loads
            and depth >= max(needs.width / 25, 90)
        )

    def depth_for(self, wall: float) -> float:
        """That of the lightest frame. A round shell is short of room, so it takes the shallowest of up to 36 mm."""
        for depth in _OPTIONS["frame_depth"] * (not self.flat):
            if self.frame_holds(wall, depth, 36):
                return depth
        return next((depth for depth, thickness in _FRAMES if self.frame_holds(wall, depth, thickness)), _FRAMES[-1][0])

    @cached_property
    def lightest(self) -> tuple[float, float, float, bool]:
        """The wall, the frames' depth and thickness, and whether they hold."""
        wall = _least("skin_thickness", self.skin_holds)
        depth = self.depth_for(wall)
        thickness = _least("frame_thickness", lambda option: self.frame_holds(wall, depth, option))
        return wall, depth, thickness, self.skin_holds(wall) and self.frame_holds(wall, depth, thickness)

    def mass_a_metre(self) -> float:
        wall, depth, thickness, _ = self.lightest
        girth = 4 * self.flat + 2 * math.pi * self.corner
        return 1e-6 * self.spec.hull_material.density * girth * (wall + (depth + _CHORDS) * thickness / self.bay)


@lru_cache(maxsize=64)
def best_barrel(needs: CargoPodRequirements, roundness: float) -> Barrel:
    """The frame pitch that holds for the least mass."""
    barrels = (Barrel(Spec({}, needs), roundness, pitch) for pitch in FRAME_PITCHES if pitch <= LONGEST_BAY)
    return min(barrels, key=lambda barrel: (not barrel.lightest[3], barrel.mass_a_metre()))


@lru_cache(maxsize=64)
def _trial(needs: CargoPodRequirements, roundness: float) -> Stowage:
    """The first pick for one form, with the shortest nose, which leaves the most room."""
    choose = Chooser((*SIZE_KEYS, *soy_box.SIZE_KEYS), {"roundness": roundness}, {})
    choose.at_least("roundness", 0, "")
    _structure(needs, choose)
    return _with_shortest_nose(Spec.so_far(needs, choose))


def _with_shortest_nose(spec: Spec) -> Stowage:
    return Stowage(HullLayout(Spec({**spec.sizes, "nose_length": _OPTIONS["nose_length"][0]}, spec.needs)))


def shortfalls(needs: CargoPodRequirements) -> Iterator[Fault]:
    """What no form of shell can meet. The door goes first, since it needs no hull to be sized."""
    box = soy_box.size_box(Chooser(soy_box.SIZE_KEYS, {}, {}), needs.box_load, surge=surge(needs, AMPLE_ACCELERATION))
    if fault := door_fault(needs, box):
        yield fault
    elif all(any(_trial(needs, roundness).faults()) for roundness in ROUNDNESS):
        yield next(max((_trial(needs, each) for each in ROUNDNESS), key=lambda trial: trial.most_rows).faults())


def _shell(needs: CargoPodRequirements, choose: Chooser) -> Barrel:
    spec = Spec.so_far(needs, choose)
    best = best_barrel(needs, spec["roundness"]).bay
    pitch = choose.first("frame_pitch", lambda option: option <= best, "The least mass of skin and frames together.")
    barrel = Barrel(spec, spec["roundness"], pitch)
    reason = "Hoop stress, bending of any flat side, pressure cycles, and collapse between frames."
    wall = choose.first("skin_thickness", barrel.skin_holds, reason)
    depth = choose.at_least("frame_depth", barrel.depth_for(wall), "The lightest frame that holds")
    reason = "Bending under the hold's pressure, and buckling under the air outside."
    choose.first("frame_thickness", lambda option: barrel.frame_holds(wall, depth, option), reason)
    return barrel


def _door(spec: Spec, barrel: Barrel, choose: Chooser) -> None:
    needs, limits, leaf = spec.needs, spec.limits, SHELL_MATERIALS["leaf"]
    allowed = min(1.25 * limits.primary, 0.85 * limits.cyclic)
    plain = needs.design_pressure * barrel.radius / allowed * (needs.door_length / 2000) ** 0.7
    reason = "To carry the hoop force round the opening"
    choose.at_least("insert_thickness", max(11.6 * plain, 1.4 * spec["skin_thickness"]), reason)
    choose.at_least("coaming_thickness", 10.5 * plain, reason)
    choose.at_least("post_thickness", max(8.8 * plain, 1.55 * spec["frame_thickness"]), reason)
    choose.at_least("seat_thickness", 7.7 * plain, reason)
    span = min(needs.door_length, needs.door_height)
    stiff = span * (150 * 0.125 * needs.design_pressure / leaf.elastic_modulus) ** (1 / 3)
    cyclic = formulas.metal_limits(leaf, needs.pressure_cycles, welded=False).cyclic
    choose.at_least(
        "leaf_thickness", max(stiff, span * math.sqrt(0.7 * needs.design_pressure / cyclic)), "Sag and pressure cycles"
    )


def _closures(spec: Spec, choose: Chooser) -> None:
    needs, limits, material = spec.needs, spec.limits, spec.hull_material
    allowed, bay = min(limits.primary, 1.1 * limits.cyclic) / 1.1, needs.width / RIB_BAYS
    choose.at_least(
        "closure_thickness",
        bay * math.sqrt(0.75 * max(needs.design_pressure, _PUSHER) / allowed),
        "Bending between the ribs",
    )
    moment = needs.design_pressure * bay * needs.width**2 / 8 * (1.35 - 0.35 * spec["roundness"])
    stress = min(allowed, 0.36 * limits.cyclic, material.elastic_modulus / 800)
    reason = "Stiff enough not to bend the skin at their ends"
    depth = choose.at_least("rib_depth", (18 * 4 * moment / stress) ** (1 / 3), reason)
    choose.at_least("rib_thickness", max(4 * moment / stress / depth**2, depth / 20), reason)


def _fittings(spec: Spec, barrel: Barrel, choose: Chooser) -> None:
    needs, limits, material, wall = spec.needs, spec.limits, spec.hull_material, spec["skin_thickness"]
    choose.at_least("keel_depth", 0, "Room for the sides of the brackets")
    choose.at_least("keel_thickness", max(wall, 14), "No thinner than the skin")
    choose.at_least("pad_thickness", max(wall, 25), "No thinner than the skin, and to span the frames")
    needed = max(needs.design_pressure * barrel.radius / limits.general, wall / 2 * bool(barrel.flat))
    choose.first(
        "port_thickness",
        lambda option: PORT_BORE * (2 * needed - wall) <= 5 * min(wall, option) * (2 * option - 1),
        "To replace the metal that the hole takes from the skin.",
    )
    choose.first(
        "floor_thickness",
        lambda option: rules.trodden_stress(option, barrel.bay, material.poisson) <= limits.general,
        "A person between two frames.",
    )


def _cargo(spec: Spec, choose: Chooser) -> None:
    box = soy_box.size_box(choose, spec.needs.box_load, surge=surge(spec.needs, spec.acceleration))
    moment, allowed = box.gross * GRAVITY * box.surge * (box.width + 2 * PLAY) / 8, spec.limits.general
    reason = "One box at the greatest acceleration"
    choose.at_least("barrier_thickness", math.sqrt(6.3 * rules.SUDDEN * moment / BARRIER_HEIGHT / allowed), reason)
    wall = choose.at_least("hanger_thickness", 11 * math.sqrt(box.gross / allowed), "Bending under the laden crane")
    lasting = spec.limits_for(lifts(spec)).cyclic / rules.AT_A_TOE
    twisted = 10 * math.sqrt(max((box.gross + _AT_A_STOP) / allowed, (box.gross + _IN_A_LIFT) / lasting))
    choose.at_least("hanger_head_thickness", max(twisted, wall), "The seam on its frame, under the laden crane")
    choose.at_least("crane_room", 0, "The least that the crane fits in")


def _structure(needs: CargoPodRequirements, choose: Chooser) -> None:
    barrel = _shell(needs, choose)
    _door(Spec.so_far(needs, choose), barrel, choose)
    _closures(Spec.so_far(needs, choose), choose)
    _fittings(Spec.so_far(needs, choose), barrel, choose)
    ample = min(needs.peak_acceleration, AMPLE_ACCELERATION) / 1000
    choose.at_least("design_acceleration", ample, "As much as the cargo may see and the launch has use for")
    _cargo(Spec.so_far(needs, choose), choose)


def _nose(spec: Spec, choose: Chooser) -> None:
    needs, pressure = spec.needs, rules.stagnation_pressure(spec.needs)
    wanted = min(NOSE_SHAPE * needs.width, needs.length - _with_shortest_nose(spec).shortest_hold)
    reason = f"{NOSE_SHAPE:g} widths, or what the hold leaves"
    nose = Barrel(spec, spec["roundness"], choose.at_least("nose_length", 100 * math.floor(wanted / 100), reason))

    def holds(wall: float) -> bool:
        bearable = spec.limits.primary / (nose.radius / wall + nose.bending(wall))
        return _MARGIN * pressure <= min(bearable, nose.collapse(wall) / BUCKLING_FACTOR)

    choose.first("nose_thickness", holds, "Bending and collapse under the stagnation pressure.")


def size_hull(needs: CargoPodRequirements, choose: Chooser) -> None:
    """Decide the keys of the hull, the boxes and the crane."""
    reason = "The roundest, and so the lightest, that has room for the boxes and their crane."
    roundest = next((option for option in ROUNDNESS if not any(_trial(needs, option).faults())), ROUNDNESS[-1])
    choose.first("roundness", lambda option: option <= roundest, reason)
    _structure(needs, choose)
    _nose(Spec.so_far(needs, choose), choose)
    stowage = Stowage(HullLayout(Spec.so_far(needs, choose)))
    # Where pinned or stepped-up sizes leave no room, any crane will do: the assembly refuses them, and says why.
    size_crane(choose, _ANY_SITE if any(stowage.faults()) else stowage.site, stowage.box)
