"""From the deck to the piston: legs, rollers, rails, end bars and beam, and the rack and pinion."""

import math
from collections.abc import Iterator
from dataclasses import replace

import cadquery as cq

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.components.joint_checks import Action, BoltGroup, end_weld_checks
from cadmodels.components.stock import SIDES
from cadmodels.machines.box_handler import duty, ids
from cadmodels.machines.box_handler.carriage import CORNERS, pinion_rpm
from cadmodels.machines.box_handler.gripper import DOWN
from cadmodels.machines.box_handler.lift import rack_form
from cadmodels.machines.box_handler.load_cases.handler import BOSSED_PLATE, Handler, held_at, named, through_post
from cadmodels.machines.box_handler.statics import Overturn, resultant
from cadmodels.machines.box_handler.stock import (
    GEAR_STEEL,
)
from cadmodels.parts.geometry import ORIGIN, X, Y, Z, times
from checks.elements.bolts import BoltForce
from checks.elements.brackets import check_strip
from checks.elements.gears import check_spur, check_teeth_static
from checks.elements.holes import check_holes
from checks.elements.keys import check_key
from checks.elements.outcome import guarded
from checks.elements.ratings import check_drive, check_rating
from checks.elements.tracks import check_rolling_contact
from checks.elements.welds import check_welds
from checks.fe import Case, Disc, Load, Rectangle, check_solid
from checks.members import PointLoad, solve_beam
from checks.piece import Piece
from checks.verdict import Check

_BACK = times(X, -1)


def checks(handler: Handler) -> Iterator[Check]:
    for load in handler.statics.deck:
        yield from check_strip(
            handler[ids.DECK].piece, handler.statics.deck_moment(load), BOSSED_PLATE, load.safety, load.case
        )
    yield from _deck(handler)
    for load in handler.statics.rails:
        yield from _legs(handler, load)
        yield from _rails(handler, load)
    yield from _beam(handler)
    yield from _pinion(handler)


def _deck(handler: Handler) -> list[Check]:
    """The legs give it no restraint. Tipped sideways, it rests on one axle alone."""
    spec, thickness, bar = handler.spec, handler.spec["deck_thickness"], handler.spec.flat("leg_bar")
    toe = spec.column + 2 * handler.weld(ids.CARRIAGE_FRAME, ids.COLUMN, ids.DECK)
    half, column = spec["carriage_gauge"] / 2, Disc((0, 0, thickness), Z, toe)
    legs = [Rectangle((x * half, y * (half + spec.leg_offset), 0), DOWN, bar.depth, bar.width) for x, y in CORNERS]

    def case(load: Overturn, angle: float) -> Case:
        pushed = load.action((0, 0, thickness), angle)
        held = resultant([pushed], (0, 0, -spec.headroom)).reversed()
        (fx, fy, fz), (mx, my, mz) = held.force, held.moment
        on_legs = (
            Load(
                leg,
                (fx / 4, (fy + x * mz / half) / 4, (fz + (1 + x) * y * mx / half - x * my / half) / 4),
                at=(x * half, y * half, held.at[2]),
            )
            for leg, (x, y) in zip(legs, CORNERS, strict=True)
        )
        return Case(load.case, (Load(column, pushed.force, pushed.moment, at=pushed.at), *on_legs), load.safety)

    cases = [case(load, angle) for load in handler.statics.deck for angle in (0, 45, 90, 270)]
    return check_solid(handler[ids.DECK].piece, (), cases)


def _legs(handler: Handler, load: Overturn) -> Iterator[Check]:
    spec, leg, (down, up, across) = handler.spec, handler[ids.LEG], handler.statics.roller_forces(load)
    (upper, lower), stud, width = spec.roller_levels, spec.roller.stud, spec.roller.leg
    # A flange can only pull its leg inwards, which is the way that adds to an upper roller's offset.
    cases = [
        [Action(load.case, load.safety, (x, spec.leg_offset, 0.0), (force, way * across, 0.0))]
        for x, force in ((spec.headroom, -down), (lower, up))
        for way in SIDES
    ]
    cases += [[Action(load.case, load.safety, (upper, spec.leg_offset, 0.0), (-down, 0.0, 0.0))]]
    yield from held_at(leg, 0.0, cases)
    yield from end_weld_checks(
        leg, ORIGIN, _BACK, handler.weld(ids.CARRIAGE_FRAME, ids.LEG, ids.DECK), [each for (each,) in cases]
    )
    borne = [
        BoltForce((x, 0, 0), Y, (duty.bush_force(force, force * spec.leg_offset, width), 0, 0))
        for x, force in ((upper, down), (lower, up))
    ]
    source = "A stud that is held by its hole alone"
    yield from guarded(
        ids.LEG,
        "hole-bearing",
        source,
        load.case,
        lambda: check_holes(leg.piece, stud, width, borne, load.safety, load.case),
    )
    rating = 1000 * spec["roller_rating"]
    yield check_rating(
        ids.ROLLER, "bearing-static", max(down, 2 * across), rating, "N", "static load", load.safety, load.case
    )


def _rails(handler: Handler, load: Overturn) -> Iterator[Check]:
    """A simple beam with its most loaded roller at mid-span. For its weld, both rollers are at its end."""
    spec, rail, bar, (down, _, across) = (
        handler.spec,
        handler[ids.RAIL],
        handler.spec.flat("rail_bar"),
        handler.statics.roller_forces(load),
    )
    span, top, gauge = spec.span, bar.depth / 2, spec["carriage_gauge"]
    loads = [
        PointLoad((span / 2, 0, top), (0, across, -down)),
        PointLoad((max(span / 2 - gauge, 1), 0, top), (0, 0, -load.weight / 4)),
    ]
    yield from solve_beam(rail.piece, (0, span), loads, load.safety, case=load.case, gravity=DOWN).checks()
    tread = Piece(ids.ROLLER, cq.Solid.makeCylinder(spec["roller_diameter"] / 2, bar.width, ORIGIN, X), GEAR_STEEL)
    yield from (
        check
        for check in check_rolling_contact(tread, rail.piece, down, load.safety, load.case)
        if check.part == ids.RAIL
    )
    shear = down + load.weight / 4 + rail.mass * GRAVITY / 2
    # The end bar may hold the rail's end square, seen from above.
    end = Action(load.case, load.safety, (0.0, 0.0, top), (0.0, across, -shear), (0.0, 0.0, across * span / 8))
    yield from end_weld_checks(rail, ORIGIN, _BACK, handler.weld(ids.SUPPORT, ids.RAIL, ids.END_BAR), [end])
    middle, z = (gauge + bar.width + 30) / 2, spec.end_bar.depth / 2 - 15
    on_ends = [
        Action(load.case, load.safety, (middle + way * gauge / 2, 0.0, z), (across * (way > 0), 0.0, -shear))
        for way in SIDES
    ]
    yield from held_at(handler[ids.END_BAR], middle, [on_ends])


def _beam(handler: Handler) -> Iterator[Check]:
    """The carriage is at either end of its travel, and that end of the beam takes all the twist and the side force."""
    spec, statics, beam, tube = handler.spec, handler.statics, handler[ids.BEAM], handler.spec.tube("beam_tube")
    span, own, cases = spec.span, (handler.group(ids.SUPPORT).mass - handler[ids.PISTON].mass) * GRAVITY / 2, []
    for load in statics.rails:
        for angle in (0, 30, 60, 90):
            tipped = load.below(tube.depth / 2).action(ORIGIN, angle)
            (fx, fy, fz), (mx, my, mz) = tipped.force, tipped.moment
            down = own - fz * (1 + spec.needs.travel / span) / 2 + my / span
            cases.append(
                [
                    replace(tipped, at=(x, 0.0, 0.0), force=(fx, fy + mz / span, -down), moment=(mx, 0.0, 0.0))
                    for x in (0.0, span)
                ]
            )
    yield from held_at(beam, span / 2, cases, duty.DISTORTION)
    yield from end_weld_checks(
        beam, ORIGIN, _BACK, handler.weld(ids.SUPPORT, ids.BEAM, ids.END_BAR), [each[0] for each in cases]
    )
    drop = spec.stay_drop + spec["lift_stroke"]
    stays = [
        Action(a.case, a.safety, ORIGIN, (0, force, 0), (force * drop, 0, 0))
        for a in statics.piston
        for force in [statics.stay_force(a)]
    ]
    for name, part, x, key, actions in (
        ("piston", ids.PISTON, 0.0, "piston_diameter", [statics.with_stay(a).action(ORIGIN) for a in statics.piston]),
        ("stay", ids.STAY, spec.stay_x, "stay_diameter", stays),
    ):
        leg = handler.weld(ids.SUPPORT, ids.BEAM, part)
        yield from named(name, through_post(beam, tube.depth, tube.wall, span / 2 + x, spec[key], leg, actions))


def _pinion(handler: Handler) -> Iterator[Check]:
    spec, statics, carriage = handler.spec, handler.statics, handler.layout.carriage
    pinion, rack, shaft, form = (
        handler[ids.PINION].piece,
        handler[ids.RACK].piece,
        handler[ids.PINION_SHAFT],
        carriage.pinion_shaft,
    )
    force, peak, radius = statics.travel_demand, statics.rack_force(statics.rails[1]), spec.pinion_radius
    load, apart = (duty.ACCIDENT_FACTOR, duty.ACCIDENT), peak * math.tan(math.radians(20))
    yield from check_spur(pinion, rack, force, spec.needs.travel_speed, duty.DRIVE_FACTOR, duty.HANDLING)
    for piece in (pinion, rack):
        yield from check_teeth_static(piece, peak, *load)
    torque, rated = duty.DRIVE_FACTOR * force * radius, (1000 * spec["travel_torque"], 1000 * spec["travel_power"])
    yield from check_drive(
        ids.TRAVEL_MOTOR, torque, pinion_rpm(spec), *rated, duty.GEARBOX_EFFICIENCY, case=duty.HANDLING
    )
    yield check_rating(
        ids.TRAVEL_MOTOR,
        "overhung-load",
        math.hypot(peak, apart),
        1000 * spec["travel_overhung_rating"],
        "N",
        "force",
        case=duty.ACCIDENT,
    )
    root = spec.travel_motor.socket - 2
    yield from held_at(
        shaft, root, [[Action(duty.ACCIDENT, load[0], (root + spec.overhang, radius, 0.0), (0.0, -apart, peak))]]
    )
    for key, keyway, hub in zip((ids.MOTOR_KEY, ids.PINION_KEY), form.keyways, (None, pinion), strict=True):
        yield from check_key(
            handler[key].piece, shaft.piece, keyway.start + keyway.length / 2, hub, peak * radius, *load
        )
    x, y = spec.pinion_at
    on_teeth = [
        Action(duty.ACCIDENT, load[0], (x, y - radius, -spec.overhang), (way * peak, apart, 0.0)) for way in SIDES
    ]
    points = [(*site.at[:2], 0.0) for site in carriage.bolts[1].sites]
    yield from BoltGroup(handler[ids.MOTOR_BOLT], handler[ids.DRIVE_NUT], points, Z).checks(
        on_teeth, [(handler[ids.DECK], carriage.deck_at)]
    )
    bar = rack_form(spec)
    lines = [((0.0, way * bar.face / 2, 0.0), (6 * bar.pitch, way * bar.face / 2, 0.0)) for way in SIDES]
    leg = handler.weld(ids.SUPPORT, ids.BEAM, ids.RACK)
    yield from check_welds(rack, lines, leg, (peak, 0, -apart), ORIGIN, *load, (3 * bar.pitch, 0, bar.height))
