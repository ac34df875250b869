"""From the ground to the drawbar: foot, tubes, nut seat, cap, guides and bracket."""

import math
from collections.abc import Iterator

from cadmodels.catalogue.profiles import Tube
from cadmodels.components.plate_checks import DOWN, at_holes, footprint
from cadmodels.components.under_check import prefixed
from cadmodels.machines.screw_jack import duty as rules
from cadmodels.machines.screw_jack import ids
from cadmodels.machines.screw_jack.load_cases.jack import LIFE, LIFTING, PULL, Jack, Thrust
from cadmodels.machines.screw_jack.spec import bore_of, flat_of, wing
from cadmodels.parts.geometry import ORIGIN, Point, X, Z, moved, times
from cadmodels.structure.actions import Action, BoltGroup
from cadmodels.structure.analysis import SupportLoad
from cadmodels.structure.cycling import cycled_bolts
from cadmodels.structure.handed import Found, Joined
from checks.elements.bolts import check_thread
from checks.elements.outcome import OutsideRange, factor_term, guarded
from checks.elements.probe import depth
from checks.elements.ring_plates import check_ring_plate
from checks.elements.shoulders import check_shoulder
from checks.fe import Case, Faces, Flat, Load, check_solid
from checks.fe.member import check_member
from checks.members import check_forces
from checks.piece import Piece
from checks.verdict import Check, Term

_BACK: Point = (-1.0, 0.0, 0.0)


def findings(jack: Jack) -> Iterator[Found]:
    for thrust in jack.thrusts:
        yield from _tubes(jack, thrust)
        yield from _guides(jack, thrust)
        yield from _rings(jack, thrust)
    yield Joined("contact", (ids.FOOT,), _ground(jack))
    yield from _foot(jack)
    yield from _mouth(jack)
    yield from _nut_fixing(jack)
    yield _bracket(jack)
    yield from _wings(jack)
    yield Joined("threaded", (ids.NIPPLE, ids.OUTER_TUBE), waiver="The grease nipple carries only itself.")


def _tubes(jack: Jack, thrust: Thrust) -> Iterator[Check]:
    """Each takes its greatest moment all along, about a diagonal."""
    spec, inner, outer = jack.spec, jack.piece(ids.INNER_TUBE), jack.piece(ids.OUTER_TUBE)
    (mouth, upper), up, safety, case = jack.guide_forces(thrust), thrust.up, thrust.safety, thrust.case
    each = thrust.side * jack.above_ground(spec.mouth_depth) / math.sqrt(2)
    yield from check_forces(
        inner, (-up, upper, 0), (0, each, each), safety, case=case, effective_length=jack.sway_length
    )
    # The bracket's welds take up its eccentric moment gradually, which leaves under a tenth of it in the tube.
    each = thrust.side * jack.above_ground(spec.bracket_depth) / math.sqrt(2)
    moment = (thrust.torque, each + 0.1 * up * spec.outer.width / 2, each)
    yield from check_forces(outer, (up, mouth, 0), moment, safety, case=case)


def _guides(jack: Jack, thrust: Thrust) -> Iterator[Joined]:
    """Each guide presses by two corners of a tube. The nut's flange also brings the screw's torque."""
    spec, (mouth, upper) = jack.spec, jack.guide_forces(thrust)
    at_flange = spec.nut_depth + spec.travel + spec["nut_flange"] / 2
    at_mouth = jack.above_ground(spec.mouth_depth) - spec["foot_thickness"]
    force = upper / 2 + thrust.torque / (2 * flat_of(spec.outer))
    outer = _wall_bearing(jack.piece(ids.OUTER_TUBE), spec.outer, at_flange, spec["nut_flange"], force, thrust)
    inner = _wall_bearing(jack.piece(ids.INNER_TUBE), spec.inner, at_mouth, spec["mouth_thickness"], mouth / 2, thrust)
    yield Joined("contact", (ids.NUT, ids.OUTER_TUBE), outer)
    yield Joined("contact", (ids.MOUTH, ids.INNER_TUBE), inner)


def _wall_bearing(tube: Piece, profile: Tube, x: float, guide: float, force: float, thrust: Thrust) -> list[Check]:
    """Under a guide of this thickness, at x."""
    source, half = "Bearing on a wall, spread at 1 in 2.5 through it", bore_of(profile) / 2

    def work() -> list[Check]:
        wall = min(depth(tube.solid, (x, y * half, z * half), (0, y, z)) for y, z in ((1, 0), (-1, 0), (0, 1), (0, -1)))
        if wall < 0.01:
            raise OutsideRange("the tube has no wall at its guide")
        terms = (
            Term("R", force, "N", "force by one corner"),
            Term("b", guide, "mm", "thickness of the guide"),
            Term("t", wall, "mm", "measured wall"),
            Term("S_y", tube.material.yield_strength, "MPa", "yield strength"),
            factor_term(thrust.safety),
        )
        stress, limit = force / (wall * (guide + 5 * wall)), tube.material.yield_strength / thrust.safety
        formula = "R / (t (b + 5 t)) <= S_y / n"
        return [Check(tube.id, "guide-bearing", stress, limit, "MPa", formula, terms, source, thrust.case)]

    return guarded(tube.id, "guide-bearing", source, thrust.case, work)


def _ground(jack: Jack) -> list[Check]:
    needs, source = jack.spec.needs, "The pressure that the ground is stated to bear"

    def work() -> list[Check]:
        area = sum(face.Area() for face in Flat(ORIGIN, DOWN).find(jack.part(ids.FOOT).solid))
        terms = (
            Term("F", needs.rated_load, "N", "rated load"),
            Term("A", area, "mm²", "measured area of the sole"),
            Term("p_a", needs.ground_pressure, "MPa", "allowed pressure"),
        )
        pressure, allowed = needs.rated_load / area, needs.ground_pressure
        return [Check(ids.FOOT, "ground-pressure", pressure, allowed, "MPa", "F / A <= p_a", terms, source, LIFTING)]

    return guarded(ids.FOOT, "ground-pressure", source, LIFTING, work)


def _touching(jack: Jack, group: str, plate: str, tube: str, normal: Point) -> Faces:
    return footprint(jack.part(plate), jack.within(group, plate), jack.part(tube), jack.within(group, tube), normal)


def _foot(jack: Jack) -> list[Check]:
    """With no help from the tube's stiffness."""
    tube, sole = _touching(jack, ids.LEG, ids.FOOT, ids.INNER_TUBE, Z), Flat(ORIGIN, DOWN)
    cases = [
        Case(each.case, (Load(tube, times(DOWN, each.up)), Load(sole, times(Z, each.up))), each.safety)
        for each in jack.thrusts
    ]
    return check_solid(jack.piece(ids.FOOT), (), cases)


def _rings(jack: Jack, thrust: Thrust) -> Iterator[Check]:
    spec = jack.spec
    for plate, (pushed, held), tube in ((ids.SEAT, spec.seat_radii, spec.inner), (ids.CAP, spec.cap_radii, spec.outer)):
        clear = max(bore_of(tube) / 2, pushed)
        as_ring = check_ring_plate(jack.piece(plate), thrust.up, pushed, held, clear, thrust.safety, thrust.case)
        yield from as_ring
        if plate == ids.SEAT:
            yield from at_holes(as_ring, rules.SEAT_PEAK)


def _mouth(jack: Jack) -> list[Check]:
    """The leg presses evenly on one side of the ring, and the tube holds it back all round."""
    spec = jack.spec
    middle = (bore_of(spec.outer) / 2, 0.0, spec["mouth_thickness"] / 2)
    side, weld = Flat(middle, _BACK), _touching(jack, ids.HOUSING, ids.MOUTH, ids.OUTER_TUBE, Z)
    cases = [
        Case(each.case, (Load(side, times(X, force), at=middle), Load(weld, times(X, -force), at=middle)), each.safety)
        for each in jack.thrusts
        for force in jack.guide_forces(each)[:1]
    ]
    return check_solid(jack.piece(ids.MOUTH), (), cases)


def _nut_fixing(jack: Jack) -> Iterator[Joined]:
    """The flange bears on the seat. The screws only draw the leg up, since the flange's flats take the torque."""
    spec, nut, seat, screws = jack.spec, jack.part(ids.NUT), jack.part(ids.SEAT), jack.layout.leg.bolting
    bore, outside = spec.seat_ring
    for each in jack.thrusts:
        found = check_shoulder(nut.piece, spec["nut_flange"], 1, bore, outside, each.up, each.safety, each.case)
        yield Joined("contact", (ids.NUT, ids.SEAT), prefixed("flange", found))
    points, pull = [site.at for site in screws.sites], jack.duty.pull
    group = BoltGroup(jack.part(ids.NUT_SCREW), None, points, Z)
    action = Action(PULL, rules.SERVICE_FACTOR, (0, 0, points[0][2]), times(Z, pull))
    held = group.checks([action], [(nut, jack.layout.leg.fittings[0].location)])
    hole, grip = (*points[0][:2], 0.0), spec["nut_flange"] + screws.thread.washer_thickness
    held += check_thread(group.bolt.piece, seat.piece, pull / len(points), action.safety, PULL, hole, grip)
    held += cycled_bolts(group, [[action]], LIFE)
    yield Joined("bolted", (ids.NUT, ids.SEAT, ids.NUT_SCREW, ids.SCREW_WASHER), held)


def _bolt_group(jack: Jack) -> BoltGroup:
    face = jack.spec.outer.width / 2 + jack.spec["bracket_thickness"]
    points = [(face, *site.at[1:]) for site in jack.layout.housing.bolting.sites]
    return BoltGroup(jack.part(ids.BRACKET_BOLT), jack.part(ids.BRACKET_NUT), points, _BACK)


def _bracket(jack: Jack) -> Joined:
    """The bolts alone hold the plate, with no help from the drawbar's face. It can still pry on them."""
    spec, actions, group = jack.spec, jack.on_housing, _bolt_group(jack)
    plies = [(jack.part(ids.BRACKET), jack.within(ids.HOUSING, ids.BRACKET))]
    holes = (moved(point, plies[0][1].inverse) for point in group.points)
    roots = [(math.copysign(flat_of(spec.outer) / 2, x), y, spec["bracket_thickness"]) for x, y, _ in holes]
    held = group.checks(actions, plies) + cycled_bolts(group, [actions], LIFE, plies, roots=roots, preloaded=True)
    return Joined("bolted", (ids.BRACKET, ids.BRACKET_BOLT, ids.BRACKET_NUT, ids.BRACKET_WASHER), held)


def _wings(jack: Jack) -> Iterator[Check]:
    """The plate's whole height is checked as if bent like the strip of the worst bolt: at the welds, then the holes."""
    spec, plate, bolt = jack.spec, jack.piece(ids.BRACKET), jack.spec.thread("bracket_bolt")
    group, actions = _bolt_group(jack), jack.on_housing
    (to_weld, strip), line, hole = wing(spec.outer, bolt, spec["bracket_length"]), group.points[0][1], bolt.hole / 2
    for action, forces in group.worst([*actions, *(action.reversed() for action in actions)]):
        pull, shear = max(force.tension for force in forces), 2 * max(force.shear_size for force in forces)
        for reach, lever in ((line - hole - 0.1, to_weld), (line + hole, hole)):
            moment = (0, pull * lever * spec["bracket_length"] / strip, shear * lever)
            load = ((0, shear, 2 * pull), moment, action.safety)
            yield from check_forces(plate, *load, case=action.case, between=(-reach, reach), effective_length=lever)


def second_opinion(jack: Jack) -> list[Check]:
    """The inner tube at the mouth, under the side load."""
    spec, thrust = jack.spec, jack.thrusts[0]
    height = jack.above_ground(spec.mouth_depth)
    each, x = thrust.side * height / math.sqrt(2), height - spec["foot_thickness"]
    return check_member(jack.piece(ids.INNER_TUBE), x, (-thrust.up, 0, 0), (0, each, each), thrust.safety, thrust.case)


def support_loads(jack: Jack) -> tuple[SupportLoad, ...]:
    forces = [force for _, shared in _bolt_group(jack).worst(jack.on_housing) for force in shared]
    pull, shear = max(force.tension for force in forces), max(force.shear_size for force in forces)
    service, jam = jack.thrusts
    return (
        SupportLoad("Foot, in service", 1, service.up, jack.duty.pull, service.side),
        SupportLoad("Foot, in a jam", 1, jam.up, 0.0, jam.side),
        SupportLoad("Bolt in the drawbar", 4, pull, pull, shear),
    )
