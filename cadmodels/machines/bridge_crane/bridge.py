"""The bridge: two girders bolted on top of two end carriages.

It runs along X and spans along Y, with the top of the runway's rails at z = 0. A girder is built along X about x = 0,
with the middle of its depth at z = 0.
"""

import math
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product

import cadquery as cq

from cadmodels.catalogue.cranes import BoxGirder
from cadmodels.catalogue.hardware import GRAVITY, Thread
from cadmodels.catalogue.materials import STRUCTURAL_STEEL, bolt_steel
from cadmodels.errors import NoDesignError
from cadmodels.machines.bridge_crane import ids
from cadmodels.machines.bridge_crane.carriage import Carriage, carriage_steel, running_gear
from cadmodels.machines.bridge_crane.spec import Spec
from cadmodels.machines.bridge_crane.track import CLIP_PITCH, RAIL_END, Track, spread
from cadmodels.machines.bridge_crane.trolley import Trolley
from cadmodels.parts.geometry import ORIGIN, Point, X, Y, Z, place, rectangle, times
from cadmodels.parts.holes import Hole
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Part, Placed, steel
from cadmodels.parts.plate import Plate
from cadmodels.structure.bolting import Hardware, Site
from cadmodels.structure.decided import SIDES, YELLOW, fillet_leg, round_up
from drawings.spec import Interface, Weld

SPAN_TO_WHEELBASE = 7.0  # at most, against skewing; assumed
DIAPHRAGM_PITCH = 750.0  # at most
TENSION_GAP = 30.0  # under a diaphragm, so that no weld crosses the tension flange
SEAT_ROOM = 12.0  # the least, beside a bolt's washer
PEAK_FLOW = 1.5  # over the mean shear flow in a web; it allows for torsion too
LEAST_TRAVEL = 200.0
COLUMN_ROOM = 150.0  # between the hook block and a column
_steel = partial(steel, colour=YELLOW)


def seam_over_seat(tube_width: float, seat: float, flange: float) -> float:
    """The length of a web's weld that takes the reaction, which spreads at 1 to 2.5 through both plates."""
    return tube_width + 5 * (seat + flange)


@dataclass(frozen=True)
class Bridge:
    trolley: Trolley

    @property
    def spec(self) -> Spec:
        return self.trolley.spec

    @property
    def bolt(self) -> Thread:
        return self.spec.thread("girder_bolt")

    @cached_property
    def seat_bolts(self) -> list[Point]:
        """About a seat's middle, with x along the girder. They clear the flange's weld and the wheel plates."""
        bare = Carriage(self.spec, "bridge", 0)
        room = self.bolt.washer_diameter / 2 + max(SEAT_ROOM, self.spec.girder.wall)
        x, y = math.ceil(bare.beam.width / 2 + bare.plate + room), math.ceil(self.spec.girder.width / 2 + room)
        return [(along * x, across * y, 0.0) for along, across in product(SIDES, SIDES)]

    @property
    def seat_size(self) -> tuple[float, float]:
        x, y, _ = self.seat_bolts[0]
        return 2 * (x + round(self.bolt.edge_distance)), 2 * (y + round(self.bolt.edge_distance))

    @cached_property
    def carriage(self) -> Carriage:
        for_skew = self.spec.needs.span / SPAN_TO_WHEELBASE - 2 * Carriage(self.spec, "bridge", 0).nose
        return Carriage(self.spec, "bridge", round_up(max(self.trolley.gauge + self.seat_size[1] + 30, for_skew), 10))

    @property
    def track(self) -> Track:
        """The trolley's."""
        return Track(self.trolley.carriage)

    @property
    def length(self) -> float:
        """Of a girder."""
        return self.spec.needs.span + self.seat_size[0]

    @property
    def joint_z(self) -> float:
        return self.carriage.top + self.spec["seat_thickness"]

    @property
    def girder_z(self) -> float:
        return self.joint_z + self.spec["seat_thickness"] + self.spec.girder.depth / 2

    @property
    def rail_z(self) -> float:
        """The top of the trolley's rails."""
        return self.girder_z + self.spec.girder.depth / 2 + self.trolley.carriage.rail.height

    @property
    def stop_face(self) -> float:
        """At the girder's end, unless the hook block would then come near a column."""
        trolley, room = self.trolley, self.spec.rolled("column").depth / 2 + COLUMN_ROOM
        nearest = self.spec.needs.span / 2 - room - trolley.reeving.sheave.outer_radius
        return math.floor(
            min(self.length / 2 - self.track.stop.depth - 15, nearest + trolley.carriage.reach - trolley.middle)
        )

    @property
    def hook_range(self) -> tuple[float, float]:
        """The y of the hook with the trolley's buffers just touching each stop."""
        free = self.stop_face - self.trolley.carriage.reach
        return -free - self.trolley.middle, free - self.trolley.middle

    @property
    def approaches(self) -> tuple[float, float]:
        low, high = self.hook_range
        return self.spec.needs.span / 2 + low, self.spec.needs.span / 2 - high

    @property
    def diaphragms(self) -> list[float]:
        return spread(-self.spec.needs.span / 2, self.spec.needs.span / 2, DIAPHRAGM_PITCH)

    def girder_at(self, side: int) -> cq.Location:
        return place((side * self.trolley.gauge / 2, 0, self.girder_z), Y)

    def carriage_at(self, side: int) -> cq.Location:
        return place((0, side * self.spec.needs.span / 2, 0))

    def camber(self, girder_mass: float) -> float:
        """The sag under the girder's own weight and half of the rated load. It is not in the solids."""
        span, rigidity = self.spec.needs.span, STRUCTURAL_STEEL.elastic_modulus * self.spec.girder.inertia
        return GRAVITY * span**3 * (5 * girder_mass / 384 + self.spec.needs.load / 4 / 48) / rigidity


def _box(bridge: Bridge, box: BoxGirder) -> tuple[list[Placed], list[Weld]]:
    (width, depth), length, thick = box.inside, bridge.length, bridge.spec["diaphragm_thickness"]
    flange, web = Plate(rectangle(length, box.width), box.wall), Plate(rectangle(length, depth), box.web)
    side = _steel(ids.WEB, "Girder web", web, "girder")
    baffle = _steel(
        ids.DIAPHRAGM, "Diaphragm", Plate(rectangle(width, depth - TENSION_GAP), thick), "diaphragm_thickness"
    )
    children = [
        Placed(_steel(ids.TOP_FLANGE, "Girder top flange", flange, "girder"), place((0, 0, depth / 2))),
        Placed(_steel(ids.BOTTOM_FLANGE, "Girder bottom flange", flange, "girder"), place((0, 0, -box.depth / 2))),
        *(Placed(side, place((0, y, 0), X, Y)) for y in (width / 2, -width / 2 - box.web)),
        *(Placed(baffle, place((x - thick / 2, 0, TENSION_GAP / 2), Y, X)) for x in bridge.diaphragms),
    ]
    outside, first = width / 2 + box.web, bridge.diaphragms[0] + thick / 2
    leg = bridge.spec["girder_weld"]
    end = length / 2
    return children, [
        Weld((ids.WEB, ids.TOP_FLANGE), (0, outside, depth / 2), leg, extent="one side"),
        Weld((ids.WEB, ids.BOTTOM_FLANGE), (0, outside, -depth / 2), leg, extent="one side"),
        Weld((ids.DIAPHRAGM, ids.TOP_FLANGE), (first, 0, depth / 2), thick, "butt", "both sides"),
        Weld((ids.DIAPHRAGM, ids.WEB), (first, width / 2, 0), leg, extent="one side"),
        Weld((ids.WEB, ids.GIRDER_END), (end, outside, 0), leg, extent="one side"),
        *(
            Weld((plate, ids.GIRDER_END), (end, 0, side * box.depth / 2), box.wall, "butt", "one side")
            for plate, side in ((ids.TOP_FLANGE, 1), (ids.BOTTOM_FLANGE, -1))
        ),
    ]


def _camber_note(bridge: Bridge, mass: float) -> str:
    rise = max(round(bridge.camber(mass)), 1)
    return (
        f"Camber upwards by {rise} at mid-span and {0.75 * rise:.1f} at the quarter points, as a parabola. "
        "The views and cutting files are straight: add the camber to both edges of the webs."
    )


def _girder(bridge: Bridge, seat: Part, rail: Part) -> Group:
    """The `rail` is only clipped to it, but adds to its camber."""
    spec, section, track, face = bridge.spec, bridge.spec.girder, bridge.track, bridge.stop_face
    half, top, thick, box = (
        bridge.length / 2,
        section.depth / 2,
        spec["end_plate_thickness"],
        isinstance(section, BoxGirder),
    )
    track.require_flange(section.width, "girder")
    if isinstance(section, BoxGirder):
        (children, welds), upper, lower = _box(bridge, section), ids.TOP_FLANGE, ids.BOTTOM_FLANGE
    else:
        beam = _steel(ids.ROLLED_GIRDER, "Girder beam", Member(section, bridge.length), "girder")
        children = [Placed(beam, place((-half, 0, 0)))]
        welds = [Weld((beam.id, ids.GIRDER_END), (half, section.web / 2, 0), spec["girder_weld"])]
        upper = lower = beam.id
    end = _steel(
        ids.GIRDER_END, "Girder end plate", Plate(rectangle(section.width, section.depth), thick), "end_plate_thickness"
    )
    clips, clip_weld = track.clips(spread(100 - face, face - 100, CLIP_PITCH), upper, top)
    stops, stop_weld = track.stops((-face, face), upper, top)
    children += [
        *(Placed(end, place((x, 0, 0), Y, X)) for x in (half, -half - thick)),
        *(Placed(seat, place((side * spec.needs.span / 2, 0, -top - spec["seat_thickness"]))) for side in SIDES),
        *clips,
        *stops,
    ]
    leg = fillet_leg(section.wall, spec["seat_thickness"])
    on_seat = Weld((lower, ids.SEAT), (spec.needs.span / 2, section.width / 2, -top), leg)
    welds += [on_seat, stop_weld, clip_weld]
    notes = ["Set the rail straight within 1 in 2 m before welding its clips. Splice with full-penetration butt welds."]
    if box:
        notes.append(
            "Weld the diaphragms right through to the top flange, then to the webs; close with the bottom flange."
        )
        notes.append(_camber_note(bridge, rail.mass + sum(child.item.mass for child in children)))
    return Group(ids.GIRDER, "Girder", tuple(children), tuple(welds), notes=tuple(notes))


def _end_carriage(bridge: Bridge, seat: Part) -> Group:
    carriage, half = bridge.carriage, bridge.trolley.gauge / 2
    children, welds = carriage_steel(carriage, "End carriage beam", place(ORIGIN), YELLOW)
    children += [Placed(seat, place((side * half, 0, carriage.top), Y)) for side in SIDES]
    point = (half, carriage.beam.width / 2 - carriage.beam.bend, carriage.top)
    welds.append(
        Weld((carriage.ids.beam, ids.SEAT), point, fillet_leg(carriage.beam.wall, bridge.spec["seat_thickness"]))
    )
    notes = ("Weld the seats while they are bolted to the girders, with the bridge's diagonals equal within 3.",)
    return Group(ids.END_CARRIAGE, "End carriage", tuple(children), tuple(welds), notes=notes)


def build_bridge(bridge: Bridge) -> Group:
    spec, carriage, (low, high), thick = bridge.spec, bridge.carriage, bridge.hook_range, bridge.spec["seat_thickness"]
    if high - low < LEAST_TRAVEL:
        least = round_up(spec.needs.span + LEAST_TRAVEL - high + low, 100) / 1000
        raise NoDesignError(
            f"span is {spec.needs.span / 1000:g} m, too short for this trolley; give {least:g} m or more"
        )
    holes = tuple(Hole(point, Z, bridge.bolt.hole, thick) for point in bridge.seat_bolts)
    seat = _steel(ids.SEAT, "Girder seat", Plate(rectangle(*bridge.seat_size), thick, holes=holes), "seat_thickness")
    rail = bridge.track.rail(2 * (bridge.stop_face - RAIL_END))
    rail_at = place((RAIL_END - bridge.stop_face, 0, spec.girder.depth / 2))
    girder, end_carriage = _girder(bridge, seat, rail), _end_carriage(bridge, seat)
    gauge, span = bridge.trolley.gauge / 2, spec.needs.span / 2
    sites = (
        Site((side * gauge + across, end * span + along, bridge.joint_z + thick), times(Z, -1), 2 * thick)
        for side, end, (along, across, _) in product(SIDES, SIDES, bridge.seat_bolts)
    )
    hardware = Hardware(bridge.bolt, bolt_steel("8.8"), ids.GIRDER_NUT, ids.GIRDER_WASHER, ("girder_bolt",))
    bolts = hardware.through(ids.GIRDER_BOLT, "Girder bolt", sites)
    children = (
        *(Placed(girder, bridge.girder_at(side)) for side in SIDES),
        *(Placed(rail, bridge.girder_at(side) * rail_at) for side in SIDES),
        *(Placed(end_carriage, bridge.carriage_at(side)) for side in SIDES),
        *running_gear(carriage, [(bridge.carriage_at(side), -side) for side in SIDES]),
        *bolts.placed,
    )
    wheel = carriage.wheelbase / 2
    interfaces = (
        Interface("Span", (wheel, -span, 0), (wheel, span, 0), "y"),
        Interface("Wheelbase", (-wheel, -span, 0), (wheel, -span, 0), "x"),
        Interface("Trolley gauge", (-gauge, -span, bridge.rail_z), (gauge, -span, bridge.rail_z), "x"),
    )
    notes = (
        "Square the bridge before tightening the girder bolts. Mark the rated load on both girders.",
        bolts.tightening,
    )
    return Group(ids.BRIDGE, "Bridge", children, interfaces=interfaces, notes=notes)
