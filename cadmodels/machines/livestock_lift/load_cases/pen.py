"""The checks of the floor, walls and gates."""

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.joint_checks import Action, end_weld_checks
from cadmodels.components.plate_checks import thickness
from cadmodels.components.under_check import prefixed
from cadmodels.machines.livestock_lift import duty as rules
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.deck import HINGE_INSET
from cadmodels.machines.livestock_lift.load_cases.lift import LEANING, Lift
from cadmodels.model import Part
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, times
from checks.elements.ratings import check_rating
from checks.elements.tube_joints import check_chord_face
from checks.members import LineLoad, PointLoad, check_forces, solve_beam
from checks.sections import Axis
from checks.verdict import Check, Term


def pen_checks(lift: Lift) -> list[Check]:
    return [_floor_area(lift), *_sheets(lift), *_walls(lift), *_gates(lift)]


def _floor_area(lift: Lift) -> Check:
    needs, floor = lift.spec.needs, lift[ids.FLOOR]
    area = lift.layout.deck.sheets * floor.solid.Volume() / thickness(floor) / 1e6
    terms = (
        Term("N", needs.animals, "-", "animals"),
        Term("m", needs.animal_mass, "kg", "mass of one"),
        Term("A", area, "m²", "measured floor"),
    )
    source = f"0.425 m² for 120 kg, from {rules.THESIS}; the power of 2/3 is assumed"
    needed = needs.animals * needs.allowance / 1e6
    return Check(ids.FLOOR, "floor-area", needed, area, "m²", "0.425 N (m / 120)^(2/3) <= A", terms, source)


def _bent(sheet: Part, moment: float, width: float, case: str) -> list[Check]:
    """Along its grain, by a `moment` for each mm of its width. Plywood's limit is an allowable stress already."""
    axis = Axis((0, 0, thickness(sheet) / 2))
    return check_forces(sheet.piece, ORIGIN, times(Y, moment * width), 1.0, case=case, axis=axis)


def _sheets(lift: Lift) -> list[Check]:
    """A hoof spreads over a width equal to the span, and the lean on a wall over half the wall's height."""
    herd, deck, width = lift.herd, lift.layout.deck, lift.spec.needs.deck_width
    bay = deck.sheet_length
    floor, case = max((herd.hoof / 4, "A hoof"), (herd.pressure * (bay / 2) ** 2 / 8, "A crowd"))
    return [
        *_bent(lift[ids.FLOOR], floor, width, case),
        *_bent(lift[ids.WALL], herd.lean * bay**2 / 8 / (rules.WALL_HEIGHT / 2), deck.post_length, LEANING),
        *_bent(lift[ids.GATE_PANEL], herd.lean * deck.gate_height / 4, width, LEANING),
    ]


def _walls(lift: Lift) -> list[Check]:
    """A post is a cantilever under the animals or a handler on the rail, whichever is worse."""
    deck, spec, post = lift.layout.deck, lift.spec, lift[ids.POST]
    bay, top = deck.sheet_length, spec["floor_thickness"] + rules.WALL_HEIGHT
    animals, handler = (
        (lift.herd.lean * bay, top - rules.WALL_HEIGHT / 2, LEANING),
        (rules.HANDRAIL * bay, top, "On the rail"),
    )
    push, lever, case = max(animals, handler, key=lambda load: load[0] * load[1])
    force, moment = times(Y, push), times(Z, push * lever)
    foot = Action(case, lift.safety, ORIGIN, force, moment)
    face = (deck.joist_length / 2 + deck.post_y, 0.0, spec.tube("joist_profile").depth / 2)
    branch, rail = spec.tube("post_profile").width, rules.HANDRAIL * bay
    # The rail may be held square by the post, and twist it with its end moment.
    top_end = (deck.post_length, 0.0, 0.0)
    half_rail = spec.tube("post_profile").depth / 2
    head = Action("On the rail", lift.safety, top_end, times(Y, rail), (rail * bay / 12, 0.0, rail * half_rail))
    at_head = end_weld_checks(post, top_end, X, lift.weld(ids.DECK_FRAME, ids.POST, ids.TOP_RAIL), [head])
    return [
        *prefixed("top", at_head),
        *check_forces(post.piece, force, moment, lift.safety, case=case),
        *end_weld_checks(post, ORIGIN, times(X, -1), lift.weld(ids.DECK_FRAME, ids.POST, ids.JOIST), [foot]),
        *check_chord_face(
            lift[ids.JOIST].piece, face, Z, branch, times(X, push), times(Y, push * lever), lift.safety, case
        ),
        *check_forces(
            lift[ids.TOP_RAIL].piece, times(Y, rail / 2), times(Z, rail * bay / 8), lift.safety, case="On the rail"
        ),
    ]


def _gates(lift: Lift) -> list[Check]:
    deck, side = lift.layout.deck, lift.spec.tube("gate_profile").width
    line, span, between = max(lift.herd.lean / 2, rules.HANDRAIL), 2 * deck.post_y, deck.gate_height - 2 * HINGE_INSET
    push, ends = line * span / 2, (side / 2, side / 2 + span)
    rail = solve_beam(lift[ids.GATE_RAIL].piece, ends, [LineLoad(*ends, times(Y, line))], lift.safety, case=LEANING)
    length, inset = deck.gate_height - 2 * side, HINGE_INSET - side
    tips = [PointLoad(x, times(Y, push), times(Z, way * push * side / 2)) for x, way in ((0, -1), (length, 1))]
    stile = solve_beam(lift[ids.GATE_STILE].piece, (inset, length - inset), tips, lift.safety, case=LEANING)
    hanging = GRAVITY * lift.group(ids.GATE).mass * (1 + span / 2 / between)
    rating, leg = lift.spec["hinge_rating"], lift.weld(ids.GATE, ids.GATE_STILE, ids.GATE_RAIL)
    corner = Action(LEANING, lift.safety, ORIGIN, times(Y, push), times(Z, push * side / 2))
    return [
        *rail.checks(),
        *stile.checks(),
        *end_weld_checks(lift[ids.GATE_STILE], ORIGIN, times(X, -1), leg, [corner]),
        check_rating(
            ids.HINGE, "load", max(push, hanging) / 1000, rating, "kN", "load", case=f"{LEANING}, or gate open"
        ),
        check_rating(ids.LATCH, "load", push / 1000, rating, "kN", "load", case=LEANING),
    ]
