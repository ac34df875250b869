"""From the turntable's spine to the deck: slewing shaft, bearings, column, and the worm's drive."""

from collections.abc import Iterator

from cadmodels.components.joint_checks import Action, BoltGroup, end_weld_checks
from cadmodels.components.stock import SIDES
from cadmodels.machines.box_handler import duty, ids
from cadmodels.machines.box_handler.estimates import beyond
from cadmodels.machines.box_handler.load_cases.handler import (
    Handler,
    heaviest,
    held_at,
    named,
    pinch,
    seen_from,
    through_post,
    worst,
)
from cadmodels.machines.box_handler.statics import resultant
from cadmodels.machines.box_handler.stock import (
    PROUD,
)
from cadmodels.machines.box_handler.turntable import slew_shaft
from cadmodels.parts.geometry import ORIGIN, X, Z, place, times
from checks.elements.brackets import check_strip
from checks.elements.gears import check_teeth_static, check_worm_drive
from checks.elements.keys import check_key
from checks.elements.pins import check_boss_weld
from checks.elements.ratings import check_drive, check_rating
from checks.elements.shoulders import check_shoulder
from checks.fe import Bore, Case, Load, Rectangle, Support, check_solid
from checks.members import PointLoad, check_forces, solve_beam
from checks.verdict import Check


def checks(handler: Handler) -> Iterator[Check]:
    yield from _spine(handler)
    yield from _shaft(handler)
    yield from _column(handler)
    yield from worm(handler)
    yield from _shelf(handler)


def _spine(handler: Handler) -> Iterator[Check]:
    spec, statics, spine = handler.spec, handler.statics, handler[ids.SPINE]
    tube, rear, states = spec.tube("turntable_tube"), spec.spine[0], statics.turntable
    chosen = heaviest(*([beyond(each.on_spine, ORIGIN, times(X, way)) for each in states] for way in SIDES))
    yield from held_at(
        spine, -rear, (seen_from(place((rear, 0, 0)), states[i].on_spine) for i in chosen), duty.DISTORTION
    )
    anchor = (spec.post_x + spec.anchor_x, 0.0, 0.0)
    posts = [
        resultant([statics.on_post(claw) for claw in each.claws.values()], (spec.post_x, 0.0, 0.0)) for each in states
    ]
    for name, part, diameter, actions in (
        ("shaft", ids.SLEW_SHAFT, spec.shaft_head, [each.action(ORIGIN) for each in statics.slew]),
        ("post", ids.POST, spec.post_foot, worst(posts)),
        (
            "cylinder",
            ids.ANCHOR_POST,
            spec.anchor_foot,
            worst([resultant([each.cylinder], anchor) for each in states]),
        ),
    ):
        leg, x = handler.weld(ids.TURNTABLE_FRAME, ids.SPINE, part), actions[0].at[0] - rear
        yield from named(name, through_post(spine, tube.depth, tube.wall, x, diameter, leg, actions))


def _shaft(handler: Handler) -> Iterator[Check]:
    """The worm's push is taken to add to the tipping moment."""
    spec, statics, shaft, form = handler.spec, handler.statics, handler[ids.SLEW_SHAFT].piece, slew_shaft(handler.spec)
    top, size = spec.tube("turntable_tube").depth / 2 + PROUD, spec["slew_shaft"]
    bearings, keyway = [top - z for z in spec.bearing_levels], form.keyways[0]
    for each in statics.slew:
        load = (each.safety, each.case)
        on_top = PointLoad(top, (each.weight, each.force, 0), (each.torque, 0, -each.moment))
        on_wheel = PointLoad(top - spec.wheel_z, (0, statics.mesh_force(each), 0), (-each.torque, 0, 0))
        yield from solve_beam(shaft, bearings, [on_top, on_wheel], each.safety, case=each.case).checks()
        yield from check_shoulder(shaft, form.stations[2], 1, size, spec.wheel_bore, each.weight, *load)
        yield from check_key(
            handler[ids.WHEEL_KEY].piece,
            shaft,
            keyway.start + keyway.length / 2,
            handler[ids.WHEEL].piece,
            each.torque,
            *load,
        )
        force, rating = statics.bearing_force(each) + each.weight, 1000 * spec["slew_bearing_rating"]
        yield check_rating(ids.SLEW_BEARING, "bearing-static", force, rating, "N", "static load", *load)


def _column(handler: Handler) -> Iterator[Check]:
    spec, statics, column = handler.spec, handler.statics, handler[ids.COLUMN]
    width, leg = spec.bearing[1], handler.weld(ids.CARRIAGE_FRAME, ids.COLUMN, ids.DECK)
    for above, foot in zip(statics.slew, statics.deck, strict=True):
        force = statics.bearing_force(above)
        action = Action(foot.case, foot.safety, ORIGIN, (-foot.weight, foot.force, 0), (foot.torque, 0, foot.moment))
        yield from check_forces(column.piece, (-foot.weight, force, 0), action.moment, foot.safety, case=foot.case)
        yield from end_weld_checks(column, ORIGIN, times(X, -1), leg, [action])
        for x in (width / 2, spec.column_length - width / 2):
            yield from pinch(column, x, width, force, foot.safety, foot.case)


def worm(handler: Handler) -> Iterator[Check]:
    spec, statics, carriage, mesh = handler.spec, handler.statics, handler.layout.carriage, handler.spec.mesh
    screw, wheel, keyway = handler[ids.WORM].piece, handler[ids.WHEEL].piece, carriage.worm.keyways[0]
    torque, peak, drive_x = statics.slew_demand, statics.slew[1], keyway.start + keyway.length / 2
    places = ((carriage.mesh_x - spec.worm_span, carriage.mesh_x + spec.worm_span), carriage.mesh_x, drive_x)
    yield from check_worm_drive(screw, wheel, torque, duty.WORM_RPM, *places, duty.DRIVE_FACTOR, duty.HANDLING)
    stalled = check_worm_drive(screw, wheel, peak.torque, duty.WORM_RPM, *places, peak.safety, peak.case)
    yield from named("peak", (check for check in stalled if check.mode in ("root-stress", "end-stress")))
    thrust = mesh.forces(peak.torque)[0]
    yield from check_teeth_static(wheel, thrust, peak.safety, peak.case, mesh.working_face(spec["wheel_face"]))
    stall, rated = duty.STALL * 1000 * spec["slew_torque"], (1000 * spec["slew_torque"], 1000 * spec["slew_power"])
    yield from check_key(handler[ids.WORM_KEY].piece, screw, drive_x, None, stall, duty.ACCIDENT_FACTOR, duty.COLLISION)
    on_worm = duty.DRIVE_FACTOR * mesh.worm_torque(torque)
    yield from check_drive(ids.SLEW_MOTOR, on_worm, duty.WORM_RPM, *rated, duty.GEARBOX_EFFICIENCY, case=duty.HANDLING)
    rating = 1000 * spec["worm_bearing_rating"]
    yield check_rating(ids.WORM_BEARING, "bearing-static", thrust, rating, "N", "static load", peak.safety, peak.case)


def _shelf(handler: Handler) -> Iterator[Check]:
    spec, statics, carriage, shelf = handler.spec, handler.statics, handler.layout.carriage, handler[ids.SHELF]
    block, thickness, peak = spec.worm_block, spec["shelf_thickness"], statics.slew[1]
    under = place((0, 0, -thickness))
    points = [(*site.at[:2], 0.0) for site in carriage.bolts[0].sites[:2]]
    group = BoltGroup(handler[ids.WORM_BOLT], handler[ids.DRIVE_NUT], points, Z, block.width / 2)
    yield from group.checks([pair[0] for pair in statics.on_worm_bearings], [(shelf, under)])
    how = "A strip as wide as the worm's bearing is long, built in at the column."
    yield from check_strip(shelf.piece, statics.shelf_moment, how, peak.safety, peak.case)
    whole = resultant(statics.on_worm_bearings[0], ORIGIN)
    force = sum(map(abs, whole.force)) + 4 * sum(map(abs, whole.moment)) / spec.column
    leg = handler.weld(ids.CARRIAGE_FRAME, ids.SHELF, ids.COLUMN)
    yield from check_boss_weld(shelf.piece, ORIGIN, leg, force / 2, peak.safety, peak.case)
    cases = [
        Case(
            peak.case,
            tuple(
                Load(Rectangle((*a.at[:2], thickness), Z, block.length, block.width), a.force, at=a.at)
                for a in seen_from(under, pair)
            ),
            peak.safety,
        )
        for pair in statics.on_worm_bearings
    ]
    yield from check_solid(shelf.piece, [Support(Bore(ORIGIN))], cases)
