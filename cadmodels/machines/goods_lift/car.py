"""The car: sling, cabin and rope hitch. The origin is the middle of the floor's top face, and the door faces +X."""

import math
from dataclasses import dataclass
from itertools import product

from cadmodels.catalogue.materials import bolt_steel
from cadmodels.components.drive import CONFIRM
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.cabin import PANEL_HARDWARE, Steadies, build_cabin, joist_webs
from cadmodels.machines.goods_lift.fittings import Socket
from cadmodels.machines.goods_lift.sling import Sling, build_sling
from cadmodels.machines.goods_lift.spec import Spec, flange_takes
from cadmodels.parts.geometry import X, Y, Z, place, times
from cadmodels.parts.model import BOUGHT_COLOUR, Group, Part, Placed, bought
from cadmodels.structure.bolting import ZINC, Hardware, Site
from cadmodels.structure.decided import SIDES


@dataclass(frozen=True)
class Car:
    """`rope_end` is the height of the socket's mouth, and `top` that of the car's highest part."""

    group: Group
    sling: Sling
    joist_bolts: tuple[Site, ...]
    rope_end: float
    top: float


def _hitch(spec: Spec, sling: Sling) -> tuple[list[Placed], float, float]:
    """The socket hangs by two nuts from under the hitch plate. Returns its parts, its mouth and its top."""
    rope = spec.rope
    seat = sling.top_z - sling.profile.depth / 2 - spec["hitch_plate_thickness"]
    rod = Socket(rope, 0).rod
    foot = seat - 2.8 * rod.diameter
    socket = Socket(rope, 10 * math.ceil((sling.gear_z + 30 - foot) / 10))
    hardware = Hardware(rod, bolt_steel("8.8"), ids.ROD_NUT, ids.ROD_WASHER, ("rope",))
    socket_part = Part(
        ids.SOCKET,
        f"Rope socket {rod.name}",
        socket.form,
        hardware.material,
        f"Wedge socket for {rope.diameter:g} mm rope, holding 80 % of its breaking force or more, on a class 8.8 "
        f"{rod.name} rod {socket.rod_length:g} long with a split pin. {CONFIRM}",
        sized_by=("rope",),
        colour=BOUGHT_COLOUR,
    )
    clip_duty = f"Heavy clip for {rope.diameter:g} mm rope; holds the dead end only"
    clip = bought(ids.ROPE_CLIP, "Rope clip", socket.clip, clip_duty, structural=False, colour=ZINC)
    under = seat - rod.washer_thickness
    placed = [
        Placed(socket_part, place((0, 0, foot), Z, Y)),
        Placed(hardware.washer, place((0, 0, under), Z)),
        *(Placed(hardware.nut, place((0, 0, under - count * rod.nut_height), Z)) for count in (1, 2)),
        *(Placed(clip, place((0, 0, foot + x), Z, Y)) for x in socket.clips),
    ]
    return placed, foot + socket.mouth, foot + socket.length


def build_car(spec: Spec) -> Car:
    sling, joist, bolt = Sling(spec), spec.channel("joist_profile"), spec.thread("joist_bolt")
    for key in ("joist_profile", "sling_profile"):
        spec.require(flange_takes(spec.channel(key), bolt), "the bolt needs a wider flange", key, "joist_bolt")
    webs = joist_webs(spec)
    roomy = webs[1] - webs[0] - joist.width >= spec["joist_gap"]
    spec.require(roomy, "the joists leave no room to weld between them", "floor_joists", "joist_profile", "joist_gap")
    spec.require(
        sling.beam_web + sling.profile.width < spec.needs.car_depth / 2 + 20,
        "the sling is deeper than the car; take a smaller U or a greater car_depth",
        "sling_profile",
    )
    head = sling.bottom_z + sling.profile.depth / 2 + joist.wall
    joist_sites = [
        Site(
            (front * sling.flange_line, y - math.copysign(joist.flange_centre, y), head),
            times(Z, -1),
            joist.wall + sling.profile.wall,
        )
        for y, front in product(webs, SIDES)
    ]
    hardware = Hardware(bolt, bolt_steel("8.8"), ids.JOIST_NUT, ids.JOIST_WASHER, ("joist_bolt",))
    joist_bolts = hardware.through(ids.JOIST_BOLT, "Joist bolt", joist_sites)

    gusset_toe = sling.beam_end - 2 * sling.bolt.edge_distance - spec["sling_bolt_pitch"]
    spread = 5 * math.floor((gusset_toe - 30) / 5)
    spec.require(
        spread > sling.plate_width / 2 + 22, "the gussets leave no room; take a smaller pitch", "sling_bolt_pitch"
    )
    steadies = Steadies(sling.beam_web, spread, round(sling.top_z))
    grip = sling.profile.wall + steadies.THICKNESS
    steady_sites = [
        Site((front * (steadies.web + sling.profile.wall), side * spread, steadies.bolt_z), times(X, -front), grip)
        for front, side in product(SIDES, SIDES)
    ]
    steady_bolts = PANEL_HARDWARE.through(ids.STEADY_BOLT, "Steady bolt", steady_sites)

    holes = joist_bolts.holes + steady_bolts.holes
    hitch, rope_end, socket_top = _hitch(spec, sling)
    children = (
        Placed(build_sling(sling, holes)),
        Placed(build_cabin(spec, steadies, holes)),
        *joist_bolts.placed,
        *steady_bolts.placed,
        *hitch,
    )
    notes = (f"Mark the car: {spec.needs.load:g} kg, goods only, no persons.", joist_bolts.tightening)
    group = Group(ids.CAR, "Car", children, notes=notes)
    return Car(group, sling, joist_bolts.sites, rope_end, max(socket_top, sling.ends_z[1]))
