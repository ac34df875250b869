"""Whether the claws clear the box, hold it, lift it off its table and pass the door: all measured on the solids."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import cadquery as cq

from cadmodels.components.soy_box import parts as box_ids
from cadmodels.components.soy_box.spec import BY_TABS
from cadmodels.machines.box_handler import duty, ids
from cadmodels.machines.box_handler.assembly import Pose, table_rating
from cadmodels.machines.box_handler.gripper import DOWN
from cadmodels.machines.box_handler.load_cases.handler import Handler, at_most
from cadmodels.parts.claw import FINGER_WIDTH
from cadmodels.parts.geometry import Point, Z, moved, place
from cadmodels.structure.handed import Found, Joined
from checks.elements.bars import surveyed
from checks.elements.outcome import guarded
from checks.elements.ratings import check_rating
from checks.elements.timber import check_crushing
from checks.fe import Flat
from checks.sections import measure
from checks.sections.cutting import common
from checks.verdict import Check, Term

SOURCE = "Measured on the placed solids"
OPEN_GAP = 10.0
COVER = 0.95  # of the finger's width times the tab's
_SAGGING = (ids.CLAW_TUBE, ids.POST, ids.SPINE, ids.SLEW_SHAFT, ids.COLUMN, ids.RAIL, ids.BEAM, ids.PISTON, ids.CHAMBER)
_ROUND = {ids.POST: "pivot_post", ids.SLEW_SHAFT: "slew_shaft"}


def checks(handler: Handler) -> Iterator[Found]:
    force = max(-claw.finger.force[2] for state in handler.cycle.laden for claw in state.claws.values())
    held = [
        *guarded(ids.END_PIECE, "tab-cover", SOURCE, duty.HANDLING, lambda: _at_the_tabs(handler)),
        check_crushing(box_ids.TAB, force, COVER * FINGER_WIDTH * handler.spec.box.tab_width, BY_TABS),
    ]
    yield Joined("contact", (box_ids.TAB, ids.END_PIECE), held, 2)
    yield from guarded(ids.PISTON, "lift-clearance", SOURCE, duty.HANDLING, lambda: [_lifted(handler)])
    mass = handler.spec.needs.load + handler.group(box_ids.BOX).mass
    yield check_rating(
        ids.TABLE, "load", mass, table_rating(handler.spec), "kg", "load", duty.BOX_IMPACT, duty.HANDLING
    )


def _at_the_tabs(handler: Handler) -> Iterator[Check]:
    """With the box at the height at which it is carried."""
    spec, gripper, top = (
        handler.spec,
        handler.layout.gripper,
        handler.spec.finger_z + handler.spec["end_piece_thickness"] / 2,
    )
    box_at = place((spec.radius, 0, top - spec.box.tab_under))
    tab = handler[box_ids.TAB].solid.moved(box_at * handler.within(box_ids.BOX, box_ids.TAB))
    for side in (1, -1):
        closed, opened = (
            handler[ids.END_PIECE].solid.moved(gripper.claw_at(side, angle) * place(gripper.form.end_origin))
            for angle in (spec["closed_angle"], spec.open_angle)
        )
        pairs = product(Flat((0, 0, top), Z).find(closed), Flat((0, 0, top), DOWN).find(tab))
        area = Term("A", sum(common(*pair).Area() for pair in pairs), "mm²", "area of the closed finger under its tab")
        needed = Term('A_"min"', COVER * FINGER_WIDTH * spec.box.tab_width, "mm²", "area needed")
        yield at_most(ids.END_PIECE, "tab-cover", needed, area, SOURCE, duty.HANDLING)
        gap = Term("g", opened.distance(tab), "mm", "from the open finger to its tab")
        yield at_most(
            ids.END_PIECE, "open-clearance", Term('g_"min"', OPEN_GAP, "mm", "gap needed"), gap, SOURCE, duty.EMPTY_GRIP
        )


def sags(handler: Handler) -> dict[str, float]:
    """Each part's share of the box's sag, with the second moments of the solids."""
    spec, form, inertia = handler.spec, handler.layout.gripper.form, {}
    for part in _SAGGING:
        found = surveyed(handler[part].solid)
        section = found.at(found.end - 2).section if part in _ROUND else found.plain
        inertia[part] = section.i_major
    for part, x in (
        (ids.END_PIECE, form.lap - 5),
        (ids.PLATE, spec.plate_length / 2 - 5),
        (ids.DECK, spec.deck[0] / 2 - 5),
    ):
        cut = measure(handler[part].solid, (x, 0, 0), (1, 0, 0))
        inertia[part] = cut.i_minor if cut else 1.0
    return handler.statics.sags(inertia)


def _lifted(handler: Handler) -> Check:
    sag, stroke = sum(sags(handler).values()), handler.spec["lift_stroke"]
    terms = (
        Term("g", duty.PICK_UP, "mm", "gap under the tabs"),
        Term("delta", sag, "mm", "sag of the box under its own weight"),
        Term("c", duty.LIFTED_CLEAR, "mm", "clearance over the table"),
        Term("s", stroke, "mm", "stroke"),
    )
    source, validity = (
        "Virtual work, with every part as a beam of its measured section",
        f"An estimate, raised by {duty.PLAY:g}.",
    )
    needed = duty.PICK_UP + sag + duty.LIFTED_CLEAR
    return Check(
        ids.PISTON, "lift-clearance", needed, stroke, "mm", "g + delta + c <= s", terms, source, duty.HANDLING, validity
    )


def _corners(solid: cq.Shape, exact: bool) -> list[Point]:
    if exact:
        return [vertex.toTuple() for vertex in solid.Vertices()]
    box = solid.BoundingBox()
    return list(product((box.xmin, box.xmax), (box.ymin, box.ymax), (box.zmin, box.zmax)))


def passing(handler: Handler, grip: float = 1.0) -> list[tuple[float, float]]:
    """The corners (y, z) of all that is ahead of the loader's front at full travel, but for the crane."""
    group = handler.layout.posed(replace(Pose.in_cycle(1.0), grip=grip))
    return [
        (y, z)
        for part, at in group.leaves
        if part.id.startswith(("BH-1", "BH-2", "BH-3", "SB-")) and not part.fastener and part.id != ids.WHEEL
        for corner in _corners(handler[part.id].solid, part.id == ids.END_PIECE)
        for x, y, z in [moved(corner, at)]
        if x > handler.spec.front
    ]


def door_needed(corners: list[tuple[float, float]], height: float | None = None) -> tuple[float, float]:
    """The least opening with rounded corners, centred on the load; or the least width for a given `height`."""
    low, high = min(z for _, z in corners), max(z for _, z in corners)
    least, radius = high - low + 2 * duty.DOOR_CLEAR, duty.DOOR_RADIUS - duty.DOOR_CLEAR
    straight = max(height or least, least) / 2 - duty.DOOR_RADIUS

    def half_width(y: float, z: float) -> float:
        into_corner = max(abs(z - (low + high) / 2) - straight, 0)
        return abs(y) + duty.DOOR_RADIUS - math.sqrt(max(radius**2 - into_corner**2, 0))

    return 2 * max(half_width(*corner) for corner in corners), least


def door_checks(handler: Handler, width: float, height: float) -> list[Check]:
    wide, high = door_needed(passing(handler), height)
    return [
        at_most(
            ids.CLAW_TUBE,
            "door-width",
            Term("w", wide, "mm", "width needed"),
            Term("w_d", width, "mm", "width of the door"),
            SOURCE,
            duty.HANDLING,
        ),
        at_most(
            ids.CLAW_TUBE,
            "door-height",
            Term("h", high, "mm", "height needed"),
            Term("h_d", height, "mm", "height of the door"),
            SOURCE,
            duty.HANDLING,
        ),
    ]
