"""The first pick of every size, by formula. The checks on the solids then step up whatever falls short."""

import math
from collections.abc import Mapping

from cadmodels.catalogue.hardware import GRAVITY, ROPES, THREADS
from cadmodels.catalogue.materials import MATERIALS, STRUCTURAL_STEEL
from cadmodels.catalogue.profiles import CHANNELS, GUIDE_RAILS, TUBES, Channel
from cadmodels.components.winch.flanges import size_flanges
from cadmodels.components.winch.rotor import Rotor
from cadmodels.components.winch.sizes import size_clamp
from cadmodels.inputs.sizes import Chooser
from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift import ids
from cadmodels.machines.goods_lift.duty import Duty
from cadmodels.machines.goods_lift.hoist import WINCH
from cadmodels.machines.goods_lift.requirements import GoodsLiftRequirements
from cadmodels.machines.goods_lift.size_keys import ANCHORS, LONGEST_STITCH
from cadmodels.machines.goods_lift.spec import STITCH_PITCH, buffer_diameter, flange_takes, widest_pitch
from cadmodels.structure.decided import Decided, fillet_leg
from checks.elements import fatigue
from checks.elements.formulas import guides, hoisting
from checks.elements.formulas.anchors import AnchorLoad
from checks.elements.formulas.cranes import fatigue_strength

STEEL = STRUCTURAL_STEEL.yield_strength / rules.EMERGENCY_FACTOR
STAINLESS = MATERIALS["AISI 304"].yield_strength / rules.EMERGENCY_FACTOR
LAPPED = 0.5  # the same for a square tube that is welded across another, where the faces give first
ROOT_RANGE = fatigue_strength(fatigue.FILLET_ROOT.category, rules.CYCLES) / fatigue.SAFETY_FACTOR
NET = 0.7  # the share of a gross section's strength that is counted on, before its holes and buckling are known


def size(needs: GoodsLiftRequirements, choose: Chooser, masses: Mapping[str, float]) -> None:
    guess = 30 + 0.2 * needs.load + 60e-6 * needs.car_width * needs.car_depth
    bare = Duty(needs, masses.get(ids.CAR, guess))
    duty = Duty(needs, bare.car, _rope(bare, choose))
    _drum_and_shaft(duty, choose)
    _drive(duty, choose)
    _flanges(duty, choose)
    _sling(duty, choose)
    _cabin(duty, choose)
    side_force = _guides(duty, choose)
    _tower(duty, choose, side_force, masses.get(ids.HOIST, 150 + 0.5 * needs.load))


def _number(choose: Chooser, name: str) -> float:
    return float(choose.sizes[name].value)


def _bolt(choose: Chooser, name: str, root_area: float, reason: str) -> None:
    choose.first(
        name, lambda bolt: THREADS[bolt].root_area >= root_area, f"{reason}: a root area of {root_area:.0f} mm²."
    )


def _plate(choose: Chooser, name: str, moment_per_width: float, reason: str, allowable: float = STEEL) -> None:
    choose.at_least(name, math.sqrt(6 * moment_per_width / allowable), reason)


def _rope(duty: Duty, choose: Chooser) -> float:
    """Returns the kg of rope that hangs."""

    def hanging(name: str) -> float:
        return ROPES[name].mass * (duty.needs.travel / 1000 + 2)

    def holds(name: str) -> bool:
        tension = Duty(duty.needs, duty.car, hanging(name)).peak_tension
        return ROPES[name].breaking_force >= hoisting.required_breaking_force(tension, rules.ROPE_FACTOR)

    reason = (
        f"{rules.ROPE_FACTOR:g} times the peak pull of {duty.needs.load:g} kg, a car of {duty.car:.1f} kg and the rope."
    )
    return hanging(choose.first("rope", holds, reason))


def _drum_and_shaft(duty: Duty, choose: Chooser) -> None:
    rope, pull = ROPES[str(choose.sizes["rope"].value)], rules.STOP_IMPACT * duty.static_tension
    least = hoisting.least_drum_diameter(rope.diameter, rope.drum_ratio)
    diameter = choose.at_least("drum_diameter", least, f"The rope maker's {rope.drum_ratio:g} rope diameters")
    crushing = pull / (rope.groove_pitch * NET * STEEL)
    choose.at_least("drum_wall", max(crushing, diameter / 45), "Crushing in an emergency stop, and D/45 for turning")
    _bolt(choose, "clamp_bolt", pull / 280, "Clamping what the dead turns leave of the pull")
    size_clamp(choose)
    torque = hoisting.drum_torque(pull, diameter)
    needed = (16 * torque / (math.pi * 60)) ** (1 / 3) + 5
    choose.at_least(
        "shaft_diameter", needed, "60 MPa of shear at the coupling in an emergency stop, for keys and fatigue"
    )
    rpm = hoisting.drum_rpm(duty.needs.speed, diameter)
    rating = max(hoisting.required_dynamic_rating(duty.peak_tension, rpm, rules.BEARING_HOURS), 2 * pull)
    choose.at_least(
        "bearing_rating", rating / 1000, f"{rules.BEARING_HOURS:g} h, and the stop, with the whole pull on one bearing"
    )


def _drive(duty: Duty, choose: Chooser) -> None:
    diameter, speed = _number(choose, "drum_diameter"), duty.needs.speed
    exact = rules.MOTOR_RPM / hoisting.drum_rpm(speed, diameter)
    ratio = choose.at_least("gear_ratio", exact / 1.03, f"{exact:.1f} gives the rated speed; at most 3 % faster")
    torque = hoisting.drum_torque(duty.peak_tension, diameter)
    watts = hoisting.power_watts(torque, hoisting.output_rpm(rules.MOTOR_RPM, ratio), rules.EFFICIENCY)
    choose.at_least(
        "motor_power", watts / 1000, f"{torque / 1000:.0f} N.m at the actual speed, {rules.EFFICIENCY:.0%} efficient"
    )
    factor = rules.GEARBOX_SERVICE_FACTOR
    holding = hoisting.drum_torque(duty.static_tension, diameter) / 1000
    brake = choose.at_least(
        "brake_torque", rules.BRAKE_MARGIN * holding, f"{rules.BRAKE_MARGIN:g} times the laden car's torque"
    )
    stop = duty.stop_tension(brake, diameter)
    most = hoisting.drum_torque(stop, diameter) / 1000
    reason = f"An emergency stop, and running with a service factor of {factor:g}"
    choose.at_least("gearbox_torque", max(most, factor * torque / 1000), reason)
    choose.at_least("coupling_torque", most, "The torque of an emergency stop")
    shaft = _number(choose, "shaft_diameter")
    bolt = choose.first(
        "hoist_bolt", lambda name: THREADS[name].diameter >= shaft / 4.5, f"To suit a housing for Ø{shaft:g}."
    )
    thread = THREADS[bolt].diameter
    choose.at_least("pad_thickness", 1.2 * thread, "1.2 diameters of thread for the gearmotor's bolts")
    moment = (stop + 4000 * torque / 1e6) * (duty.needs.car_width + 500) / 8

    def carries(name: str) -> bool:
        tube = TUBES[name]
        takes_pads = tube.width - 2 * tube.bend >= 2.5 * thread and tube.wall >= 3
        return takes_pads and tube.modulus * tube.width / tube.depth * LAPPED * STEEL >= moment

    choose.first(
        "bed_profile", carries, f"{moment / 1000:.0f} N.m in each main beam, and a flat wide enough for the pads."
    )


def _flanges(duty: Duty, choose: Chooser) -> None:
    sizes = Decided({name: size.value for name, size in choose.sizes.items()})
    rope, beam = ROPES[str(sizes.sizes["rope"])], TUBES[str(sizes.sizes["bed_profile"])]
    turns = 60 * rules.BEARING_HOURS * hoisting.output_rpm(rules.MOTOR_RPM, sizes["gear_ratio"])
    size_flanges(choose, Rotor(sizes, WINCH, rope, beam, duty.needs.travel + 600), duty.peak_tension, turns)


def _sling(duty: Duty, choose: Chooser) -> None:
    needs, weight = duty.needs, rules.GEAR_IMPACT * GRAVITY
    # The beams are close together, so the one nearer the load takes about all of it.
    beam_load = weight * (1.1 * needs.load + 0.3 * duty.car)
    _bolt(choose, "sling_bolt", beam_load / 330, f"A beam load of {beam_load:.0f} N as the safety gear grips")
    choose.first("sling_bolt_class", lambda grade: grade == "8.8", "The usual structural class.")
    bolt, moment = THREADS[str(choose.sizes["sling_bolt"].value)], beam_load * (needs.car_width + 120) / 7

    def carries(name: str) -> bool:
        profile = CHANNELS[name]
        takes_bolts = flange_takes(profile, bolt) and widest_pitch(profile, bolt) >= bolt.least_spacing + 6
        # A gusset may hold the beam's end fixed, and the four bolts then bear on the web with that moment.
        bearing = 2.8 * widest_pitch(profile, bolt) * bolt.diameter * profile.wall * STEEL
        # The rope's pull twists the top beams, whose gussets then pry on the uprights' flanges.
        held = 1.38 * profile.wall**2 * STEEL >= rules.STOP_IMPACT * duty.static_tension * profile.width / profile.depth
        return takes_bolts and held and min(profile.modulus * NET * STEEL, bearing) >= moment

    profile = CHANNELS[
        choose.first("sling_profile", carries, f"{moment / 1000:.0f} N.m in a bottom beam and on its bolt holes.")
    ]
    widest = min(widest_pitch(profile, bolt), needs.car_width / 2 - 7 * bolt.diameter - 60)
    choose.first(
        "sling_bolt_pitch", lambda pitch: pitch > widest - 6, f"As wide as the web and the car allow: {widest:g} mm."
    )
    choose.at_least("gusset_thickness", 2.2 * profile.wall, "2.2 times the wall of the U")
    # A quarter of the span, over a width that allows for the peak at the rod's hole.
    lever = (profile.depth + 40) / 4 / 44
    _plate(
        choose,
        "hitch_plate_thickness",
        rules.STOP_IMPACT * duty.static_tension * lever,
        "The rope's pull between the beams",
    )
    _plate(choose, "buffer_plate_thickness", 0.45 * weight * duty.laden * lever, "The buffer's force between the beams")
    mass = choose.at_least("safety_gear_mass", duty.laden, "The laden car")
    width = buffer_diameter(mass)
    choose.first("pedestal_profile", lambda name: TUBES[name].width >= width, f"As wide as the Ø{width:g} buffer.")


def _cabin(duty: Duty, choose: Chooser) -> None:
    needs, pressure = duty.needs, rules.GEAR_IMPACT * duty.floor_pressure
    joists = choose.at_least("floor_joists", needs.car_width / 260 + 1, "260 mm apart at most")
    choose.first("joist_gap", lambda gap: gap >= 60, "Assumed room for a welding torch and a spanner.")
    pitch = needs.car_width / (joists - 1)
    # With about 0.6 kPa for the sheet's own weight as the safety gear grips.
    _plate(
        choose,
        "floor_thickness",
        (1.02 * pressure + 6e-4) * pitch**2 / 8,
        f"{1000 * pressure:.1f} kPa between joists",
        STAINLESS,
    )
    largest = max(needs.car_width, needs.car_depth, needs.car_height)
    choose.at_least("wall_thickness", largest / 1400, "A panel's longest side over 1400, against drumming")
    sling = CHANNELS[str(choose.sizes["sling_profile"].value)]
    overhang = max(needs.car_depth / 2 - sling.depth / 2 - sling.width / 2, 50)
    on_tip = rules.SILL_SHARE * needs.load * GRAVITY / len(rules.under_sill_load(int(joists)))
    sill = on_tip * overhang * rules.NORMAL_FACTOR / rules.EMERGENCY_FACTOR
    moment, uplift = max(pressure * pitch * overhang**2 / 2, sill), sill / (sling.depth + sling.width)
    _bolt(choose, "joist_bolt", uplift / 55, "Holding down a joist under the sill load")
    bolt = THREADS[str(choose.sizes["joist_bolt"].value)]

    def carries(profile: Channel) -> bool:
        held_down = 1.25 * profile.wall**2 * STAINLESS >= uplift
        return flange_takes(profile, bolt) and held_down and profile.modulus * NET * STAINLESS >= moment

    chosen = choose.first(
        "joist_profile",
        lambda name: carries(CHANNELS[name]),
        f"{moment / 1000:.0f} N.m where it overhangs the sling, and {uplift:.0f} N on a bolt.",
    )
    # The sheet bends with its joists, so the welds take about 1.2 V / h, between the beams or beside them.
    shear = max(1.3 * uplift, rules.RUNNING_IMPACT * duty.floor_pressure * pitch * 0.45 * needs.car_depth)
    flow = 1.2 * shear / CHANNELS[chosen].depth
    throat = fillet_leg(_number(choose, "floor_thickness"), CHANNELS[chosen].wall) / math.sqrt(2)
    length = min(STITCH_PITCH * flow / (throat * ROOT_RANGE), LONGEST_STITCH)
    choose.at_least("stitch_length", length, f"Fatigue under {flow:.0f} N on each mm of joist")


def _guides(duty: Duty, choose: Chooser) -> float:
    """Returns the greatest side force on a guide."""
    needs, shoes = duty.needs, duty.needs.car_height + 500
    across = guides.force_across_blade(rules.GEAR_IMPACT, needs.load, needs.car_depth, shoes)
    along = guides.force_along_blade(rules.GEAR_IMPACT, needs.load, needs.car_width, shoes)
    force = math.hypot(across, along)
    choose.at_least("shoe_rating", 1.1 * force / 1000, "The shoe's force as the safety gear grips, and a tenth")
    span = choose.first("bracket_spacing", lambda _: True, "Two bays to a 3 m section.")
    thrust = guides.braking_force(rules.GEAR_IMPACT, duty.laden)

    def carries(name: str) -> bool:
        rail = GUIDE_RAILS[name]
        area = rail.width * rail.foot_tip + rail.neck * (rail.height - rail.foot_root)
        inertia = rail.foot_tip * rail.width**3 / 12
        slenderness = guides.slenderness(span, guides.radius_of_gyration(inertia, area))
        if slenderness > 200 or guides.deflection(across, span, 200000, inertia) > rules.GUIDE_DEFLECTION / 2:
            return False
        bending = guides.bending_moment(across + along / 1.5, span) * rail.width / 2 / inertia
        return guides.buckling_stress(thrust, guides.omega(slenderness), area) + bending <= 0.8 * rules.GUIDE_ALLOWABLE

    choose.first(
        "guide_rail",
        carries,
        f"A thrust of {thrust:.0f} N with {across:.0f} N across the blade and {along:.0f} N along it.",
    )
    _bolt(choose, "bracket_bolt", force / 70, "The shoe's force with its leverage on the ring")
    _plate(choose, "bracket_thickness", force * 1.2, "The shoe's force at the height of the clips")
    return force


def _tower(duty: Duty, choose: Chooser, side_force: float, hoist_mass: float) -> None:
    needs = duty.needs
    reach = math.hypot(needs.car_width + 500, 1400)
    choose.first(
        "brace_profile", lambda name: reach / (0.37 * TUBES[name].depth) <= 200, "A slenderness of 200 at most."
    )
    washer, moment = (
        THREADS[str(choose.sizes["bracket_bolt"].value)].washer_diameter,
        side_force * (needs.car_depth + 400) / 6,
    )

    def rings(name: str) -> bool:
        tube = TUBES[name]
        return tube.modulus * NET * STEEL >= moment and tube.width - 2 * tube.bend >= washer

    ring = TUBES[choose.first("ring_profile", rings, f"{moment / 1000:.0f} N.m under a guide bracket.")]
    thrust = (rules.STOP_IMPACT * duty.static_tension + hoist_mass * GRAVITY) / 2
    inertia = 10 * thrust * 3000**2 / (math.pi**2 * STRUCTURAL_STEEL.elastic_modulus)

    def posts(name: str) -> bool:
        return name in TUBES and TUBES[name].inertia >= inertia and TUBES[name].width >= ring.width + 10

    choose.first(
        "post_profile", posts, f"{thrust:.0f} N over 3 m with a factor of 10 on Euler's load; wider than the rings."
    )
    _bolt(
        choose,
        "splice_bolt",
        max(side_force / 60, duty.static_tension / 165),
        "The guide forces and the bedplate's sag",
    )
    _plate(choose, "splice_plate_thickness", side_force * 8, "The guide forces across a splice")
    _plate(
        choose,
        "base_plate_thickness",
        rules.GEAR_IMPACT * duty.static_tension / 10,
        "The safety gear's thrust on the floor",
    )
    _plate(choose, "tie_thickness", side_force * 0.9, "The guide forces at the height of the wall anchor")
    on_wall = [[AnchorLoad(0, 0, 1.6 * side_force, 0.8 * side_force)]]
    ANCHORS.choose(choose, lambda _: on_wall, "The guide forces, on one wall anchor.")
