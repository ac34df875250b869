"""The first pick of every size, by formula. The checks on the solids then step up whatever falls short."""

import math
from collections.abc import Mapping

from cadmodels.catalogue.hardware import THREADS
from cadmodels.catalogue.materials import MATERIALS, STRUCTURAL_STEEL, bolt_steel
from cadmodels.catalogue.screws import THRUST_BEARINGS, PowerThread
from cadmodels.components.screw_drive import CORNER, Friction, first_thread_fits
from cadmodels.inputs.sizes import Chooser
from cadmodels.machines.screw_jack import duty as rules
from cadmodels.machines.screw_jack import spec as shapes
from cadmodels.machines.screw_jack.duty import Duty, starting, thread_of
from cadmodels.machines.screw_jack.requirements import ScrewJackRequirements
from cadmodels.machines.screw_jack.size_keys import SIZE_KEYS, TELESCOPES
from cadmodels.machines.screw_jack.spec import Spec
from cadmodels.parts.screw import relief
from checks.elements import fatigue
from checks.elements.formulas.cranes import fatigue_strength
from checks.elements.formulas.screws import core_stresses, von_mises
from checks.joints.bolts import FRICTION, LEAST_PRELOAD, preload
from checks.material import Material

JAM_STEEL = STRUCTURAL_STEEL.yield_strength / rules.JAM_FACTOR
SERVICE_STEEL = STRUCTURAL_STEEL.yield_strength / rules.SERVICE_FACTOR
PIN_SHEAR = bolt_steel("10.9").yield_strength / math.sqrt(3) / rules.JAM_FACTOR
BOLT = bolt_steel("8.8").yield_strength
LEAST_CLAMP = LEAST_PRELOAD * preload(1, bolt_steel("8.8").ultimate_strength)  # for each mm² of bolt
_CHAMFER = 1.0  # on the end of the grip's spindle
_OPTIONS = {key.name: key.options for key in SIZE_KEYS}


def size(needs: ScrewJackRequirements, choose: Chooser, masses: Mapping[str, float]) -> None:
    """The jack's own weight is too small beside its load to count."""
    steel = MATERIALS[choose.first("screw_material", lambda _: True, "The commonest steel that machines well.")]
    alloy = MATERIALS[choose.first("nut_material", lambda _: True, "Brass, as the cheapest alloy that runs on steel.")]
    reason = "Holds the rated load on a tilted nut, and a jammed crank against yield and buckling, and locks itself."
    thread = thread_of(needs, choose.first("screw_size", lambda name: _holds(needs, name, steel, alloy), reason))
    duty = _crank(needs, thread, choose)
    _nut(duty, thread, alloy, choose)
    _bearing_and_pins(duty, thread, steel, choose)
    _tubes(duty, thread, choose)
    _bracket(duty, _so_far(needs, choose), choose)
    _plates(duty, _so_far(needs, choose), choose)


def _so_far(needs: ScrewJackRequirements, choose: Chooser) -> Spec:
    return Spec({name: size.value for name, size in choose.sizes.items()}, needs)


def _light_enough(duty: Duty) -> bool:
    return duty.crank_force <= duty.needs.hand_force


def _holds(needs: ScrewJackRequirements, size: str, steel: Material, alloy: Material) -> bool:
    """With the crank that this thread would be given."""
    thread = thread_of(needs, size)
    cranks = (
        Duty(needs, starting(needs, thread), float(radius), float(ratio))
        for ratio in _OPTIONS["gear_ratio"]
        for radius in _OPTIONS["crank_radius"]
        if float(radius) <= rules.LONGEST_CRANK
    )
    if not (duty := next(filter(_light_enough, cranks), None)):
        return False
    column = (needs.stroke + 2 * thread.diameter) * (2 if needs.screw_support == "bare" else 1)
    friction = Friction(needs.friction, least=rules.LEAST_FRICTION)
    service = (duty.load, steel, rules.SERVICE_FACTOR, rules.FLANK_PRESSURE, friction, column, rules.SERVICE_BUCKLING)
    jam = (duty.jam_thrust, steel, rules.JAM_FACTOR, 1e3, friction, column, rules.JAM_BUCKLING, duty.jam_torque)
    tail = relief(thread).diameter
    pin = next((float(pin) for pin in _OPTIONS["stop_pin"] if float(pin) >= _stop_pin(duty)), math.inf)
    net = 1 - 1.3 * pin / tail
    return (
        first_thread_fits(thread, *service, moment=rules.END_MOMENT * duty.load * thread.mean_diameter / 2)
        and first_thread_fits(thread, *jam, moment=rules.END_MOMENT * _crank_moment(duty) * (duty.ratio == 1))
        and _stress(tail, duty.load, duty.torque, duty.load * thread.mean_diameter / 2) * rules.SERVICE_FACTOR
        <= steel.yield_strength
        and _turns_in_a_jam(duty, thread, alloy) <= thread.most_nut_turns
        and pin <= shapes.THICKEST_PIN * tail
        and _stress(tail, duty.stop_thrust, 0.3 * duty.jam_torque, 0) <= net * steel.yield_strength / rules.JAM_FACTOR
        and (
            duty.ratio > 1
            or _stress(tail, duty.jam_thrust, duty.jam_torque, _crank_moment(duty)) * rules.JAM_FACTOR
            <= steel.yield_strength
        )
    )


def _turns_in_a_jam(duty: Duty, thread: PowerThread, alloy: Material) -> float:
    """A square tooth is thinner at its root, and bends sooner than a trapezoidal one."""
    stress = (2.6 if thread.flank_angle else 3.8) * duty.jam_thrust / (math.pi * thread.diameter * thread.pitch / 2)
    return stress * rules.JAM_FACTOR / alloy.yield_strength


def _crank_moment(duty: Duty) -> float:
    return duty.needs.jam_force * (rules.GRIP_HEIGHT + 50)


def _stress(diameter: float, force: float, torque: float, moment: float) -> float:
    return von_mises(*core_stresses(math.pi / 4 * diameter**2, math.pi / 32 * diameter**3, force, torque, moment))


def _stop_pin(duty: Duty) -> float:
    return math.sqrt(2 * 1.1 * duty.stop_thrust / (math.pi * PIN_SHEAR))


def _crank(needs: ScrewJackRequirements, thread: PowerThread, choose: Chooser) -> Duty:
    screw = starting(needs, thread)
    ratio = choose.first(
        "gear_ratio",
        lambda ratio: _light_enough(Duty(needs, screw, rules.LONGEST_CRANK, ratio)),
        f"The least that lets {needs.hand_force:g} N start the load on a crank of {rules.LONGEST_CRANK:g} mm.",
    )
    needed = Duty(needs, screw, 1.0, ratio).crank_force / needs.hand_force
    radius = choose.at_least("crank_radius", needed, "As short as starts the load, since a longer one jams harder")
    duty = Duty(needs, screw, radius, ratio)
    choose.at_least("reducer_torque", rules.JAM_FACTOR * duty.jam_torque / 1000, "A jammed crank")
    force, width = needs.jam_force, 40.0
    arm = math.sqrt(1.8 * 3.6 * force * rules.GRIP_HEIGHT / (width * JAM_STEEL))
    choose.at_least(
        "arm_thickness", max(arm, 7 * force * radius / (width**2 * JAM_STEEL)), "Twist and bending in a jam"
    )
    per_stress = max(force / JAM_STEEL, needs.hand_force / SERVICE_STEEL)
    spindle = (1.6 * 32 * per_stress * rules.GRIP_HEIGHT / math.pi) ** (1 / 3)
    turns = rules.LIFTS * ratio * (needs.stroke / thread.pitch + 1)
    root = fatigue_strength(fatigue.FILLET_ROOT.category, turns) / fatigue.SAFETY_FACTOR
    throat = shapes.weld_leg(0) / math.sqrt(2)
    welded = math.sqrt(1.02 * 4 * needs.hand_force * rules.GRIP_HEIGHT / (math.pi * throat * root)) + 2 * _CHAMFER
    choose.at_least("grip_spindle", max(spindle, welded), "Bending under the hand, and its weld at every turn")
    return duty


def _collar(flow: float, lever: float) -> float:
    """The thickness that takes shear and bending. `flow` is the force per length of root, over the allowed stress."""
    return math.sqrt(1.5 * flow**2 + math.sqrt(2.25 * flow**4 + (6 * flow * lever) ** 2))


def _nut(duty: Duty, thread: PowerThread, alloy: Material, choose: Chooser) -> None:
    allowed, thrust = alloy.yield_strength / rules.JAM_FACTOR, duty.jam_thrust
    bearing = (
        max(thread.nut_turns(duty.load, rules.FLANK_PRESSURE), _turns_in_a_jam(duty, thread, alloy))
        + relief(thread).length / thread.pitch
    )
    reason = f"{rules.FLANK_PRESSURE:g} MPa on the flanks, the teeth in a jam, and a length of 1.5 diameters"
    turns = choose.at_least("nut_turns", max(bearing, 1.5 * thread.diameter / thread.pitch), reason)
    needed = math.sqrt(thread.nut_major**2 + 4 * 1.1 * thrust / (math.pi * allowed))
    body = choose.at_least("nut_diameter", max(needed, 1.35 * thread.nut_major, thread.nut_major + 8), "A jammed crank")
    flange = min(_collar(thrust / (math.pi * body * allowed), 0.095 * body), turns * thread.pitch - 7)
    choose.at_least("nut_flange", flange, "Shear and bending in a jam, within the nut's length")


def _bearing_and_pins(duty: Duty, thread: PowerThread, steel: Material, choose: Chooser) -> None:
    allowed = steel.yield_strength / rules.JAM_FACTOR
    rating = max(rules.JAM_FACTOR * duty.jam_thrust, rules.SERVICE_FACTOR * duty.load)

    def serves(name: str) -> bool:
        bearing = THRUST_BEARINGS[name]
        journal = _stress(bearing.bore, 0, duty.jam_torque, _crank_moment(duty))
        rated = bearing.static_rating >= rating and bearing.dynamic_rating >= 2 * duty.load
        return rated and bearing.bore >= 0.8 * thread.diameter and journal <= 0.6 * allowed

    reason = f"A static rating of {rating / 1000:.3g} kN, on a journal that takes the torque of a jam."
    bearing = THRUST_BEARINGS[choose.first("thrust_bearing", serves, reason)]
    screw = THREADS[
        choose.first(
            "fixing_screw",
            lambda name: (
                THREADS[name].root_area * BOLT >= max(duty.pull, duty.jam_torque / (2 * bearing.outside) * 2.2)
            ),
            "Four of them draw the foot out of mud, or hold a reducer in a jam.",
        )
    ]
    shank = min(relief(thread).diameter, bearing.bore)
    lever = (shapes.collar_diameter(thread, bearing) + bearing.bore) / 4 + CORNER / 2 - shank / 2
    thickness = _collar(duty.jam_thrust / (math.pi * shank * allowed), lever)
    heads = screw.head_height + screw.washer_thickness + 1
    choose.at_least("collar_thickness", max(thickness, heads), "Shear and bending in a jam")
    shaft, torque = shapes.INPUT_SHAFT if duty.ratio > 1 else bearing.bore, duty.jam_torque / duty.ratio
    pin = max(6 * torque / (shaft**2 * allowed), math.sqrt(4 * torque / (math.pi * shaft * PIN_SHEAR)))
    needed = max(pin, duty.pull / (bearing.bore * SERVICE_STEEL / 2), 5)
    _pin(choose, "crank_pin", needed, min(shaft, bearing.bore), "Bearing in a jam")
    _pin(choose, "stop_pin", _stop_pin(duty), relief(thread).diameter, "Double shear, with the nut jammed on the stop")


def _pin(choose: Chooser, name: str, needed: float, shaft: float, reason: str) -> None:
    """One that a pinned shaft has room for, so that the checks can say what falls short."""
    thickest = max(float(pin) for pin in _OPTIONS[name] if float(pin) <= shapes.THICKEST_PIN * shaft)
    choose.at_least(name, min(needed, thickest), f"{reason}, within {shapes.THICKEST_PIN:g} of its shaft")


def _tubes(duty: Duty, thread: PowerThread, choose: Chooser) -> None:
    needs, spec = duty.needs, _so_far(duty.needs, choose)
    moment = 1.3 * needs.side_load * duty.load * (needs.stroke + 60)

    def serves(name: str) -> bool:
        inner, outer = TELESCOPES[name]
        return (
            shapes.tubes_take(name, spec["nut_diameter"], thread, spec.bearing, spec.thread("fixing_screw"))
            and duty.load / inner.area + 1.5 * moment / inner.modulus <= SERVICE_STEEL
            and duty.jam_thrust * (1 / outer.area + (0.05 * outer.width + 0.016 * (needs.stroke + 200)) / outer.modulus)
            <= JAM_STEEL
            and duty.jam_thrust / (3.7 * outer.width * outer.wall) <= JAM_STEEL / math.sqrt(3)
            and duty.jam_thrust / (3.7 * inner.width * inner.wall) <= JAM_STEEL / math.sqrt(3)
        )

    choose.first("tubes", serves, "Room for the nut and bearing; the side load at full extension; the welds in a jam.")


def _side_forces(duty: Duty, overlap: float) -> tuple[float, float]:
    """In service and in a jam, with the leg's lean and an allowance for its bending."""
    lean, swell = 1.8 / overlap, 1.02 + 0.1 * duty.needs.stroke / 600
    return swell * duty.load * (duty.needs.side_load + lean), swell**2 * duty.jam_thrust * lean


def _bracket(duty: Duty, spec: Spec, choose: Chooser) -> None:
    needs, outer = duty.needs, spec.outer
    overlap = max(2 * outer.width, 0.4 * needs.stroke)
    service, jam = _side_forces(duty, overlap)

    def loads(length: float, arm: float) -> list[tuple[float, float]]:
        """The force along the bracket and the moment on it, each times its safety factor."""
        below, above = needs.stroke + 70 + length / 2, max(needs.stroke + overlap - length / 2, 0) + 200
        cases = (
            (rules.SERVICE_FACTOR, duty.load, service * below + needs.hand_force * above),
            (rules.JAM_FACTOR, duty.jam_thrust, jam * below + needs.jam_force * above),
        )
        return [(factor * up, factor * (up * arm + moment)) for factor, up, moment in cases]

    def weld_holds(length: float) -> bool:
        flows = (math.hypot(up / (2 * length), 3 * moment / length**2) for up, moment in loads(length, outer.width / 2))
        return (
            1.05 * math.sqrt(3) * max(flows) <= outer.wall * STRUCTURAL_STEEL.yield_strength
            and length >= 2 * outer.width
        )

    def grips(name: str, length: float) -> bool:
        """The side load turns the bracket to and fro on the drawbar."""
        bolt, (up, tipping), (_, turning) = THREADS[name], loads(length, 0.7 * outer.width)[0], loads(length, 0)[0]
        rows = max(length - 2 * shapes.bolt_edge(bolt), 1)
        shear = up / 4 + turning / (2 * math.hypot(rows, shapes.bolt_gauge(outer, bolt)))
        return shear / FRICTION + (tipping - turning / 2) / (2 * rows) <= LEAST_CLAMP * bolt.stress_area

    def serves(length: float) -> bool:
        thickest = min(max(12, outer.width / 4), length / 7)
        slender = (name for name, bolt in THREADS.items() if bolt.diameter <= thickest)
        return weld_holds(length) and any(grips(name, length) for name in slender)

    reason = "Twice the tube's width; its welds hold a jam and the side load; its bolts do not slip."
    length = choose.first("bracket_length", serves, reason)

    def on_bolt(name: str) -> tuple[float, float]:
        rows = max(length - 2 * shapes.bolt_edge(THREADS[name]), 1)
        ups, moments = zip(*loads(length, 0.7 * outer.width), strict=True)
        return max(moments) / (2 * rows), max(ups) / 4

    def bolt_holds(name: str) -> bool:
        (pull, shear), bolt = on_bolt(name), THREADS[name]
        stress = math.hypot(1.3 * pull / bolt.stress_area, math.sqrt(3) * shear / bolt.root_area)
        return stress <= 0.95 * BOLT and grips(name, length)

    bolt = choose.first("bracket_bolt", bolt_holds, "Four bolts in shear and tension, which do not slip.")
    lever, strip = shapes.wing(outer, THREADS[bolt], length)
    thickness = math.sqrt(1.1 * 6 * on_bolt(bolt)[0] * lever / (strip * STRUCTURAL_STEEL.yield_strength))
    choose.at_least("bracket_thickness", thickness, "Bending between the welds and the bolts")
    stop = spec.nut_length + shapes.stop_length(spec["stop_pin"]) - spec["nut_flange"] / 2
    housing = length + 2 * shapes.BRACKET_MARGIN - needs.stroke - spec.nut_depth
    reason = "Two tube widths and 40 % of the stroke, with room for the stop and the bracket"
    choose.at_least("overlap", max(overlap, stop - 20, housing), reason)


def _plates(duty: Duty, spec: Spec, choose: Chooser) -> None:
    needs, inner, outer, thrust = duty.needs, spec.inner, spec.outer, duty.jam_thrust

    def ring_plate(name: str, radii: tuple[float, float], hole: float, side: float, peak: float = 1.0) -> None:
        # Pinned sizes may leave no ring at all; they are refused when the jack is put together.
        moment, width = thrust * abs(radii[1] - radii[0]) / math.tau, max(side - hole, 1) / 2
        bending = math.sqrt(6 * peak * moment * (hole + width) / (hole * width * JAM_STEEL))
        shear = 1.5 * math.sqrt(3) * thrust / (math.tau * radii[0] * JAM_STEEL)
        engaged = 1.5 * spec.thread("fixing_screw").diameter
        choose.at_least(
            name, max(bending, shear, engaged), "Bending and shear in a jam, and a screw's length of thread"
        )

    ring_plate("cap_thickness", spec.cap_radii, spec.bush_diameter, spec.cap_side)
    ring_plate("seat_thickness", spec.seat_radii, spec.seat_ring[0], inner.width, rules.SEAT_PEAK)
    service, jam = _side_forces(duty, spec["overlap"])
    side = max(service / SERVICE_STEEL, jam / JAM_STEEL) * (1 + (needs.stroke + 40) / spec["overlap"])
    width = shapes.mouth_width(outer) + outer.wall
    choose.at_least("mouth_thickness", 0.95 * side * outer.width / width**2, "Bending under the side load")
    needed = max(math.sqrt(4 * duty.load / (math.pi * needs.ground_pressure)), math.sqrt(2) * inner.width + 16)
    foot = choose.at_least("foot_diameter", needed, "The pressure on the ground")
    spread = foot / (1.1 * inner.width)
    moment = thrust / (4 * math.pi) * max(1.3 * math.log(spread) - 0.4 * (1 - spread**-2), 0.25)
    choose.at_least("foot_thickness", math.sqrt(6 * moment / JAM_STEEL), "Bending in a jam, on even ground pressure")
