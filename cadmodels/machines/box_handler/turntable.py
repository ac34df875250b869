"""The turntable: a spine with the pivot post, the rails of the grip, and the slewing shaft with its worm wheel."""

from collections.abc import Iterator

from cadmodels.catalogue.profiles import Tube
from cadmodels.machines.box_handler import ids
from cadmodels.machines.box_handler.bought import COLLAR, collar, key_length, key_part
from cadmodels.machines.box_handler.duty import COLLAR_HOLD, WHEEL_TEETH
from cadmodels.machines.box_handler.gripper import BRONZE_COLOUR, DOWN
from cadmodels.machines.box_handler.spec import Spec
from cadmodels.machines.box_handler.stock import (
    BAR_STEEL,
    BEARING_FLANGE,
    BEARING_RING,
    GEAR_STEEL,
    MARGIN,
    PIN_SHOULDER,
    PREHEAT,
    PROUD,
    SHOULDER,
    TUBE_STEEL,
    plate_steel,
)
from cadmodels.parts.claw import THRUST_WASHER
from cadmodels.parts.geometry import X, Y, Z, place, rectangle
from cadmodels.parts.holes import Hole
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Placed, steel
from cadmodels.parts.plate import Plate
from cadmodels.parts.turned import Keyway, Shaft, Step
from cadmodels.parts.worm import WormWheel
from cadmodels.structure.decided import SIDES, YELLOW, fillet_leg
from drawings.spec import Weld


def pierced(tube: Tube, ends: tuple[float, float], posts: dict[float, float]) -> Member:
    """A tube with an upright hole for each post, whose diameters are given by x."""
    holes = tuple(Hole((x - ends[0], 0, -tube.depth / 2), Z, size, tube.depth) for x, size in posts.items())
    return Member(tube, ends[1] - ends[0], holes=holes)


def slew_shaft(spec: Spec) -> Shaft:
    """From its top."""
    seat_end = spec.tube("turntable_tube").depth / 2 + PROUD - spec.wheel_z + spec["wheel_face"] / 2
    journal = spec.column_length + 2 * (BEARING_RING + BEARING_FLANGE) + COLLAR + 2
    head = seat_end - spec.wheel_seat
    steps = (
        Step(head - SHOULDER, spec.shaft_head),
        Step(spec.wheel_seat + SHOULDER, spec.wheel_bore, "k6"),
        Step(journal, spec["slew_shaft"], "h6"),
    )
    return Shaft(steps, SHOULDER, (Keyway(head + 4, key_length(spec.wheel_seat - 8)),))


def _bracket(spec: Spec) -> Plate:
    """Its X is the turntable's Y and its Y is up, from the spine's axis."""
    tube, rail = spec.tube("turntable_tube"), spec["grip_rail"]
    edge, end, top = tube.depth / 2 + MARGIN, spec.rail_y + rail / 2 + 20, spec.rail_z + rail / 2 + 18
    notch = max(spec.actuator.side / 2 + 10, tube.width / 2 + MARGIN)
    right = [(notch, -edge), (end, spec.rail_z - rail / 2 - 30), (end, top), (notch, top), (notch, edge)]
    outline = [*right, *((-x, y) for x, y in reversed(right))]
    holes = tuple(
        Hole((side * spec.rail_y, spec.rail_z, 0), Z, rail, spec["bracket_thickness"], fit="H8") for side in SIDES
    )
    window = rectangle(tube.width, tube.depth, tube.bend)
    return Plate(tuple((x, y, 0.0) for x, y in outline), spec["bracket_thickness"], (window,), holes=holes)


def _frame(spec: Spec) -> Group:
    tube, half, actuator = spec.tube("turntable_tube"), spec.tube("turntable_tube").depth / 2, spec.actuator
    bottom, anchor_x = -half - PROUD, spec.post_x + spec.anchor_x
    posts = {0.0: spec.shaft_head, spec.post_x: spec.post_foot, anchor_x: spec.anchor_foot}
    journal = 2 * spec.boss_length + 3 * THRUST_WASHER + COLLAR + 2
    post = Shaft((Step(spec.shoulder_z - bottom, spec.post_foot), Step(journal, spec["pivot_post"], "f7")), SHOULDER)
    pin = Step(PIN_SHOULDER + actuator.eye_width + COLLAR + 2, actuator.pin, "f7")
    anchor = Shaft((Step(spec.plate_top - PIN_SHOULDER - bottom, spec.anchor_foot), pin), PIN_SHOULDER)
    thickness = spec["bracket_thickness"]
    bracket = steel(
        ids.BRACKET, "Rail bracket", _bracket(spec), "bracket_thickness", colour=YELLOW, material=plate_steel(thickness)
    )
    spine = steel(
        ids.SPINE, "Spine", pierced(tube, spec.spine, posts), "turntable_tube", colour=YELLOW, material=TUBE_STEEL
    )
    children = (
        Placed(spine, place((spec.spine[0], 0, 0))),
        Placed(
            steel(ids.POST, "Pivot post", post, "pivot_post", material=GEAR_STEEL), place((spec.post_x, 0, bottom), Z)
        ),
        Placed(
            steel(ids.SLEW_SHAFT, "Slewing shaft", slew_shaft(spec), "slew_shaft", material=BAR_STEEL),
            place((0, 0, half + PROUD), DOWN),
        ),
        *(Placed(bracket, place((spec.post_x + x - thickness / 2, 0, 0), Y, X)) for x in spec.brackets),
        Placed(
            steel(ids.ANCHOR_POST, "Cylinder post", anchor, "grip_bolt", material=BAR_STEEL),
            place((anchor_x, 0, bottom), Z),
        ),
    )
    welds = (
        *(
            Weld((ids.SPINE, part), (x, size / 2, half), tube.wall, "butt")
            for part, (x, size) in zip((ids.SLEW_SHAFT, ids.POST, ids.ANCHOR_POST), posts.items(), strict=True)
        ),
        Weld(
            (ids.SPINE, ids.BRACKET),
            (spec.post_x + spec.brackets[0] + thickness / 2, 0, half),
            fillet_leg(tube.wall, thickness),
        ),
    )
    notes = (
        "Slide the brackets on first. Bevel the holes, and weld shaft and posts right through both walls.",
        PREHEAT,
        "Bore the brackets in line after welding.",
    )
    return Group(ids.TURNTABLE_FRAME, "Turntable frame", children, welds, notes=notes)


def _rails(spec: Spec) -> Iterator[Placed]:
    reach, size = spec["bracket_thickness"] / 2, spec["grip_rail"]
    rear, front = spec.post_x + spec.brackets[0] - reach, spec.post_x + spec.brackets[1] + reach
    form = Shaft((Step(front - rear + 2 * (COLLAR + 2), size, "h8"),), 0.0)
    rail = steel(ids.GRIP_RAIL, "Grip rail", form, "grip_rail", material=BAR_STEEL)
    ring = collar(ids.RAIL_COLLAR, "Rail collar", size, COLLAR_HOLD * size)
    for y in (spec.rail_y, -spec.rail_y):
        for part, x in ((rail, rear - COLLAR - 2), (ring, rear - COLLAR), (ring, front)):
            yield Placed(part, place((x, y, spec.rail_z)))


def build_turntable(spec: Spec) -> Group:
    frame, face = _frame(spec), spec["wheel_face"]
    form = WormWheel(spec.worm_thread, WHEEL_TEETH, face, spec.wheel_bore, spec.wheel_seat - face, spec.wheel_hub)
    wheel = steel(
        ids.WHEEL, "Worm wheel", form, "worm_module", colour=BRONZE_COLOUR, material=spec.material("wheel_material")
    )
    shaft, (shaft_at,) = slew_shaft(spec), frame.locations(ids.SLEW_SHAFT)
    key, key_at = shaft.key(shaft.keyways[0])
    eye_top = (spec.post_x + spec.anchor_x, 0, spec.plate_top + spec.actuator.eye_width)
    under = -spec.turntable_z - BEARING_RING - BEARING_FLANGE
    holding = collar(ids.SHAFT_COLLAR, "Shaft collar", spec["slew_shaft"], 1000 * spec["slew_collar_rating"])
    children = (
        Placed(frame),
        *_rails(spec),
        Placed(collar(ids.ANCHOR_COLLAR, "Eye collar", spec.actuator.pin), place(eye_top, Z)),
        Placed(wheel, place((0, 0, spec.wheel_z - face / 2), Z)),
        Placed(key_part(ids.WHEEL_KEY, key, "slew_shaft"), shaft_at * key_at),
        Placed(holding, place((0, 0, under), DOWN)),
    )
    notes = (
        "Thread the rails through the feet of the transmission plate.",
        "Fit the shaft's collar last, from below the deck.",
    )
    return Group(ids.TURNTABLE, "Turntable", children, notes=notes)
