"""The tower: its sections bolted together, anchored to the floor and tied to a wall, with the landing doors."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import product

from cadmodels.catalogue.materials import bolt_steel
from cadmodels.catalogue.profiles import IBeam
from cadmodels.components.drive import CONFIRM
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.fittings import DOOR_FRAME, landing_door
from cadmodels.machines.goods_lift.size_keys import ANCHORS
from cadmodels.machines.goods_lift.spec import STAINLESS_COLOUR, TOWER_COLOUR, Spec
from cadmodels.machines.goods_lift.tower_sections import WELD_GAP, Sections
from cadmodels.machines.goods_lift.well import Well
from cadmodels.parts.folded import Folded
from cadmodels.parts.geometry import X, Z, place, rectangle, times
from cadmodels.parts.holes import Hole
from cadmodels.parts.model import Group, Part, Placed, bought, steel
from cadmodels.parts.plate import Plate
from cadmodels.structure.bolting import Bolting, Hardware, Site, anchoring_note
from cadmodels.structure.decided import SIDES
from drawings.spec import Interface


def bracket_hardware(spec: Spec) -> Hardware:
    return Hardware(
        spec.thread("bracket_bolt"), bolt_steel("8.8"), ids.BRACKET_NUT, ids.BRACKET_WASHER, ("bracket_bolt",)
    )


def _anchors(spec: Spec, part_id: str, name: str, sites: Iterable[Site]) -> Bolting:
    anchor = ANCHORS.decided(spec)
    hardware = Hardware(spec.thread("anchor"), anchor.steel, ids.ANCHOR_NUT, ids.ANCHOR_WASHER, ("anchor",))
    return hardware.set_in_concrete(part_id, name, sites, anchor, ANCHORS.duty(spec))


def anchored_plate(spec: Spec, part_id: str, name: str, length: float, clear: float) -> tuple[Part, Bolting]:
    """A plate on the floor, about the origin, with an anchor on each side of a width `clear` along Y."""
    anchor, thickness = spec.thread("anchor"), spec["base_plate_thickness"]
    line = round(clear / 2 + anchor.washer_diameter / 2 + 10)
    anchors = _anchors(
        spec, ids.FLOOR_ANCHOR, "Floor anchor", (Site((0, side * line, 0), Z, thickness) for side in SIDES)
    )
    form = Plate(rectangle(length, 2 * round(line + anchor.edge_distance)), thickness, holes=tuple(anchors.holes))
    plate = steel(part_id, name, form, "base_plate_thickness", colour=TOWER_COLOUR, grounded=True)
    return plate, anchors


@dataclass(frozen=True)
class Tower:
    """`tie_y` is where the wall ties sit on their rings, each side of the middle."""

    group: Group
    splice_plate: Part
    head_bolts: Bolting
    tie_y: float
    tie_anchor_height: float


def _splice_bolts(well: Well, levels: list[float]) -> Bolting:
    spec, (dx, dy), plate = well.spec, well.splice_bolts, well.stack.splice_plate
    hardware = Hardware(
        spec.thread("splice_bolt"), bolt_steel("8.8"), ids.SPLICE_NUT, ids.SPLICE_WASHER, ("splice_bolt",)
    )
    sites = (
        Site((x + sx * dx, y + sy * dy, z + plate), times(Z, -1), 2 * plate)
        for z, (x, y), sx, sy in product(levels, well.corners, SIDES, SIDES)
    )
    return hardware.through(ids.SPLICE_BOLT, "Splice bolt", sites)


def _wall_ties(well: Well) -> tuple[list[Placed], list[Hole], float, float]:
    """An angle on the top rear ring of each section, near each post. Returns their y and their anchors' height too."""
    spec, bolt, anchor = well.spec, well.spec.thread("bracket_bolt"), well.spec.thread("anchor")
    thickness = spec["tie_thickness"]
    half_pitch = round(max(bolt.least_spacing, anchor.washer_diameter + bolt.washer_diameter) / 2 + 2)
    # The bolts' heads are under the ring, clear of the diagonal that may land there.
    inset = WELD_GAP + 1.5 * spec.tube("brace_profile").depth + 2 * bolt.diameter + half_pitch
    y = 5 * math.floor((well.side_y - well.post_faces[1] - inset) / 5)
    height = round(2 * thickness + anchor.washer_diameter / 2 + 4)
    spots = [(side * y, z + well.ring / 2) for z in well.stack.ties for side in SIDES]
    bolts = bracket_hardware(spec).through(
        ids.TIE_BOLT,
        "Tie bolt",
        (
            Site((well.rear_x, y + s * half_pitch, z - well.ring), Z, well.ring + thickness)
            for y, z in spots
            for s in SIDES
        ),
    )
    anchors = _anchors(
        spec, ids.WALL_ANCHOR, "Wall anchor", (Site((well.wall_x, y, z + height), X, thickness) for y, z in spots)
    )
    toe = well.rear_x + max(well.ring / 2, round(bolt.edge_distance))
    ties_at = [place(((toe + well.wall_x) / 2, y, z)) for y, z in spots]
    angle = Folded(
        toe - well.wall_x,
        2 * round(half_pitch + bolt.edge_distance),
        thickness,
        round(height + anchor.edge_distance),
        ("-x",),
    )
    form = angle.drilled(ties_at[0], bolts.holes + anchors.holes)
    tie = steel(ids.WALL_TIE, "Wall tie", form, "tie_thickness", colour=TOWER_COLOUR)
    return [*(Placed(tie, at) for at in ties_at), *bolts.placed, *anchors.placed], bolts.holes, y, height


def _doors(well: Well) -> tuple[list[Placed], list[Hole]]:
    spec, width, ring = well.spec, well.spec.needs.car_width, well.ring
    jamb = (width + DOOR_FRAME[0]) / 2
    sites = [
        Site((well.front_x, side * jamb, z - way * ring / 2), times(Z, way), ring)
        for bars in well.door_bars
        for z, way in zip(bars, SIDES, strict=True)
        for side in SIDES
    ]
    hardware = replace(bracket_hardware(spec), structural=False)
    bolts = hardware.tapped(ids.DOOR_BOLT, "Door bolt", sites, 1.5 * hardware.thread.diameter)
    doors_at = [place((well.front_x, 0, z)) for z in well.landings]
    door = bought(
        ids.DOOR,
        "Landing door",
        landing_door(width, well.door_height, ring).drilled(doors_at[0], bolts.tapped_holes(45)),
        f"Hinged door in a frame, clear opening {width:g} x {well.door_height:g}, "
        f"with a lock and an electric interlock. {CONFIRM}",
        structural=False,
        mass=round(25e-6 * width * well.door_height + 5),
        colour=STAINLESS_COLOUR,
    )
    return [*(Placed(door, at) for at in doors_at), *bolts.placed], bolts.holes


def _refuse_misfits(spec: Spec) -> None:
    post, ring = spec.post, spec.tube("ring_profile")
    room = min(post.width, post.clear_depth) if isinstance(post, IBeam) else post.width
    spec.require(
        ring.width <= room, f"a ring on this post can be {room:g} mm wide at most", "post_profile", "ring_profile"
    )
    spec.require(
        spec.tube("brace_profile").width <= ring.width,
        "a diagonal is wider than the rings",
        "ring_profile",
        "brace_profile",
    )
    flat = ring.width - 2 * ring.bend
    spec.require(
        spec.thread("bracket_bolt").washer_diameter <= flat,
        "the bolt needs a wider ring",
        "ring_profile",
        "bracket_bolt",
    )


def build_tower(well: Well, guide_holes: list[Hole]) -> Tower:
    """`guide_holes` are those of the bolts of the guide brackets."""
    spec, stack = well.spec, well.stack
    _refuse_misfits(spec)
    splices, head = _splice_bolts(well, stack.splices[:-1]), _splice_bolts(well, stack.splices[-1:])
    form = Plate(rectangle(*well.splice_plate), stack.splice_plate).drilled(
        place((*well.corners[0], stack.top)), head.holes
    )
    splice_plate = steel(ids.SPLICE_PLATE, "Splice plate", form, "splice_plate_thickness", colour=TOWER_COLOUR)
    base_plate, anchors = anchored_plate(spec, ids.BASE_PLATE, "Base plate", well.splice_plate[0], spec.post.width)
    floor_sites = tuple(site.moved(place((x, y, 0))) for x, y in well.corners for site in anchors.sites)
    ties, tie_holes, tie_y, tie_height = _wall_ties(well)
    doors, door_holes = _doors(well)
    sections = Sections(well, guide_holes + tie_holes + door_holes, base_plate, splice_plate)
    children = (*sections.placed(), *splices.placed, *replace(anchors, sites=floor_sites).placed, *ties, *doors)
    front, side = well.front_x, well.side_y
    interfaces = (
        Interface("Post centres", (front, -side, 0), (front, side, 0), "y"),
        Interface("Post centres", (well.rear_x, side, 0), (front, side, 0), "x"),
        Interface("Wall to rear posts", (well.wall_x, side, stack.ties[-1]), (well.rear_x, side, stack.ties[-1]), "x"),
        Interface("Wall anchors", (well.wall_x, -tie_y, stack.ties[-1]), (well.wall_x, tie_y, stack.ties[-1]), "y"),
    )
    levels = ", ".join(f"{z + well.ring / 2 + tie_height:g}" for z in stack.ties)
    notes = (
        f"Wall anchors at {levels} above the floor. Pack behind the ties and under the base plates to plumb the tower.",
        anchoring_note("Floor and wall anchors", ANCHORS.decided(spec)),
        "Tie each section to the wall before the next goes on. Do not crush the tubes when tightening through them.",
        head.tightening,
    )
    return Tower(
        Group(ids.TOWER, "Tower", children, interfaces=interfaces, notes=notes), splice_plate, head, tie_y, tie_height
    )
