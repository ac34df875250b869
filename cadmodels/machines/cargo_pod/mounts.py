"""Where the hull offers flat faces to everything else. Imports no CAD library.

X is forward from the rear closure's outer face, Y is to the left, where the door is, and Z is up from the track.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import TYPE_CHECKING

from cadmodels.structure.decided import Decided

if TYPE_CHECKING:
    from cadmodels.machines.cargo_pod.requirements import CargoPodRequirements

Span = tuple[float, float]

GROUND_CLEARANCE = 520.0  # under the keel
CHANNEL_WIDTH = 600.0  # of the keel and the roof pad
PAD_RISE = 80.0
DOOR_START, DOOR_CORNER, LEAF_LAP = 1500.0, 200.0, 60.0
SEAT_MARGIN, TRACK_BAR_WIDTH = 240.0, 160.0
SILL_HEIGHT = 300.0  # above the floor
DEEPEST_RIB = 600.0
RIB_BAYS = 7


@dataclass(frozen=True)
class Channel:
    """A U welded along the skin by its toes. Its flat face lies at `z` between y = ±`half_width`.

    Its sides are flat for `side_height` from that face. Load enters at the sides; the face between them is thin.
    """

    z: float
    x: Span
    half_width: float
    side_height: float
    wall: float


@dataclass(frozen=True)
class Doorway:
    """The opening is centred on (`x`, `z`). The leaf lies inside, and the hold's pressure presses it on its seat.

    The seat looks along -Y from `seat_y`. It reaches `margin` above and below the opening and `end_margin` beyond its
    ends. Two bars, flush with it and as thick, continue its top and bottom `bar_width` forward to `bar_end`.
    """

    x: float
    z: float
    length: float
    height: float
    corner: float
    seat_y: float
    seat_thickness: float
    margin: float
    end_margin: float
    bar_width: float
    bar_end: float
    leaf_length: float
    leaf_height: float
    leaf_thickness: float
    travel: float


@dataclass(frozen=True)
class Mounts:
    """The shell is a square of side `width`, with corners of `corner_radius`, about the axis at `axis_z`.

    The rear closure's outer face is x = 0; its ribs stand inside, clear of y = ±`rib_clear`. `bay_x` and `bay_y` are
    the floor that is kept for the plenum.
    """

    width: float
    corner_radius: float
    axis_z: float
    hold_length: float
    length: float
    keel: Channel
    roof: Channel
    door: Doorway
    closure_thickness: float
    rib_clear: float
    floor_z: float
    floor_thickness: float
    bay_x: Span
    bay_y: Span


def reach(width: float, corner_radius: float, level: float, inset: float = 0.0) -> float:
    """Half the chord, `level` from the axis, of the section drawn `inset` inside the shell's outside."""
    flat, radius = width / 2 - corner_radius, corner_radius - inset
    beyond = max(abs(level) - flat, 0.0)
    return flat + math.sqrt(radius**2 - beyond**2) if beyond <= radius else 0.0


def corner_radius(needs: CargoPodRequirements, sizes: Decided) -> float:
    return sizes["roundness"] * needs.width / 2


def mounts(needs: CargoPodRequirements, sizes: Decided) -> Mounts:
    width, radius = needs.width, corner_radius(needs, sizes)
    axis, hold = GROUND_CLEARANCE + sizes["keel_depth"] + width / 2, needs.length - sizes["nose_length"]
    chord = math.floor(
        reach(width, radius, needs.door_height / 2 + SEAT_MARGIN, sizes["skin_thickness"] + sizes["frame_depth"]) - 5
    )
    leaf_length, middle = needs.door_length + 2 * LEAF_LAP, DOOR_START + needs.door_length / 2
    travel = needs.door_length + LEAF_LAP
    door = Doorway(
        x=middle,
        z=axis,
        length=needs.door_length,
        height=needs.door_height,
        corner=DOOR_CORNER,
        seat_y=chord - sizes["seat_thickness"],
        seat_thickness=sizes["seat_thickness"],
        margin=SEAT_MARGIN,
        end_margin=SEAT_MARGIN,
        bar_width=TRACK_BAR_WIDTH,
        bar_end=middle + leaf_length / 2 + travel + 100,
        leaf_length=leaf_length,
        leaf_height=needs.door_height + 2 * LEAF_LAP,
        leaf_thickness=sizes["leaf_thickness"],
        travel=travel,
    )
    half = CHANNEL_WIDTH / 2
    return Mounts(
        width=width,
        corner_radius=radius,
        axis_z=axis,
        hold_length=hold,
        length=needs.length,
        keel=Channel(GROUND_CLEARANCE, (0.0, hold), half, sizes["keel_depth"], sizes["keel_thickness"]),
        roof=Channel(axis + width / 2 + PAD_RISE, (0.0, hold), half, PAD_RISE, sizes["pad_thickness"]),
        door=door,
        closure_thickness=sizes["closure_thickness"],
        rib_clear=width / RIB_BAYS / 2 - 30,
        floor_z=axis - needs.door_height / 2 - SILL_HEIGHT,
        floor_thickness=sizes["floor_thickness"],
        bay_x=(DEEPEST_RIB + 50, DOOR_START - 50),
        bay_y=(-0.28 * width, 0.24 * width),
    )
