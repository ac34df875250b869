"""The first pick of the trolley's frame, the running gear, the girders and the runway. Weights are in N."""

import math
from dataclasses import dataclass

from cadmodels.catalogue.cranes import BRIDGE_TUBES, CRANE_RAILS, WIDE_FLANGES, BoxGirder, CraneRail, WideFlange
from cadmodels.catalogue.hardware import GRAVITY, THREADS, Thread
from cadmodels.catalogue.materials import STRUCTURAL_STEEL
from cadmodels.catalogue.profiles import Tube
from cadmodels.inputs.sizes import Chooser
from cadmodels.machines.bridge_crane import duty as rules
from cadmodels.machines.bridge_crane.bridge import DIAPHRAGM_PITCH, PEAK_FLOW, SPAN_TO_WHEELBASE, Bridge, seam_over_seat
from cadmodels.machines.bridge_crane.carriage import (
    ABOVE_RAIL,
    LIGAMENT,
    PLAY,
    SHOULDER,
    WHEEL_STEEL,
    bearing_for,
    plate_height,
)
from cadmodels.machines.bridge_crane.duty import Duty, Spectrum, Travel
from cadmodels.machines.bridge_crane.runway import Runway, anchor_points, bays
from cadmodels.machines.bridge_crane.size_keys import ANCHORS, RUNWAY_BEAMS, STOP_TUBES
from cadmodels.machines.bridge_crane.spec import GIRDERS, Spec
from cadmodels.machines.bridge_crane.track import RAIL_STEEL, clip_category, least_flange
from cadmodels.machines.bridge_crane.trolley import Trolley
from cadmodels.parts.geometry import Z
from cadmodels.parts.wheels import Wheel
from checks import columns
from checks.elements.anchors import anchor_loads
from checks.elements.formulas import cranes, fatigue, hoisting
from checks.elements.formulas.groups import BoltForce, bolt_forces
from checks.elements.formulas.plates import overhang_moment, plate_stress
from checks.members import buckling

LONGEST_ROLLED = 8000.0  # span; a box is lighter beyond it
HARDEST_STOP = {"trolley": 0.45, "bridge": 0.75}  # g, at a buffer; it spares the columns and the bracing
HOLE_PEAK = {"trolley": 1.4, "bridge": 1.15}  # what finite elements add in a wheel plate, beside its bore
LAP_SHARE = 0.49  # the range at the trolley's welds, times wall and width, over the hoisted weight; fitted
E, YIELD = STRUCTURAL_STEEL.elastic_modulus, STRUCTURAL_STEEL.yield_strength


def allowed(duty: Duty) -> float:
    return YIELD / duty.safety


def decided(duty: Duty, choose: Chooser) -> Spec:
    """The sizes so far."""
    return Spec({name: size.value for name, size in choose.sizes.items()}, duty.needs)


@dataclass(frozen=True)
class Running:
    """What one carriage bears: its heavier `wheel` and its `side` at rest, laden; its side when `empty`.

    `lever` is from a wheel's rim to where the load comes on to the tube, and `skew` a wheel's side force over its load.
    `swing` is the range of the heavier wheel's load in a cycle, with its `spectrum`.
    """

    level: str
    wheel: float
    side: float
    empty: float
    lever: float
    skew: float
    swing: float
    spectrum: Spectrum


def size_steelwork(duty: Duty, choose: Chooser, trolley: float, bridge: float) -> Running:
    """All but the runway. Returns what an end carriage bears."""
    span, laden = duty.needs.span, duty.hoisted + trolley
    spec = decided(duty, choose)
    rope, ratio = spec.rope, spec["falls"] / 2
    groove = rope.groove_pitch * (ratio * duty.needs.lift / (math.pi * spec["drum_diameter"]) + 5)
    gauge = spec["equaliser_diameter"] + 2 * (ratio * 2.7 * rope.diameter + groove) + 200 + span / 50
    gauge += choose.first("gauge_allowance", lambda _: True, "None, while the empty trolley stays on its rails.")
    width = _bed(duty, choose, trolley, gauge)
    small = Running(
        level="trolley",
        wheel=0.33 * duty.hoisted + 0.24 * trolley,
        side=0.52 * duty.hoisted + 0.72 * trolley,
        empty=0.72 * trolley,
        lever=35 + width / 2,
        skew=0.05,
        swing=0.33 * duty.hoisted,
        spectrum=duty.lifting,
    )
    base = _running_gear(duty, choose, small) + 2.2 * spec["sheave_diameter"] + spec["drum_diameter"]
    girder = _girder(duty, choose, small, base)
    near, beam = 1 - min(600 / span, 0.3), 2 * (100 + 0.5 * girder.width) + gauge + 300 + duty.needs.load / 70
    wheelbase = max(beam, span / SPAN_TO_WHEELBASE)
    lever, side = 90 + girder.width / 2 + (wheelbase - beam) / 2, near * laden + bridge / 2
    large = Running(
        level="bridge",
        wheel=0.51 * side + 0.06 * trolley,
        side=side,
        empty=near * trolley + bridge / 2,
        lever=lever,
        skew=cranes.skew_factor(span, wheelbase),
        swing=0.51 * near * laden + 0.06 * trolley,
        spectrum=duty.passing(trolley / laden),
    )
    _running_gear(duty, choose, large)
    _joints(duty, choose, large, wheelbase)
    return large


def _factor(duty: Duty) -> float:
    return duty.group.amplifier * duty.impact


def _lap_lasts(duty: Duty, tube: Tube) -> bool:
    """The roots of the welds between the trolley's tubes, which bend together as one frame."""
    return LAP_SHARE * duty.hoisted / (tube.wall * tube.width) <= duty.lifting.limit(cranes.ROOT_CATEGORY)


def _bed(duty: Duty, choose: Chooser, trolley: float, gauge: float) -> float:
    spec = decided(duty, choose)
    moment = 0.36 * duty.hoisted * (gauge - spec["equaliser_diameter"]) / 2 + trolley * gauge / 30

    def carries(name: str) -> bool:
        tube = BRIDGE_TUBES[name]
        stress, sag = moment / tube.modulus, moment * gauge / (9 * E * tube.inertia)
        strong = _factor(duty) * stress <= 0.8 * allowed(duty) and stress <= 0.9 * duty.lifting.limit(
            cranes.COVER_PLATE_CATEGORY
        )
        roomy = (
            plate_height(tube) >= 2.2 * spec["sheave_axle"]
            and tube.width - 2 * tube.bend >= 2.5 * spec.thread("hoist_bolt").diameter
        )
        return strong and roomy and _lap_lasts(duty, tube) and sag * duty.needs.stiffness <= 0.9

    return BRIDGE_TUBES[choose.first("bed_profile", carries, f"{moment / 1e6:.1f} kN.m in the rear main beam.")].width


def _axle(duty: Duty, load: float, beam: Tube) -> float:
    """The journal for which the keyed seat lasts, with the load at the hub's quarter points."""
    bore = 25.0
    while True:
        moment = load / 2 * (beam.width / 4 + bearing_for(bore, 0).centre + 2)
        if 32 * moment / (math.pi * (bore + SHOULDER) ** 3) <= (60 if bore < 80 else 54) / duty.safety or bore >= 220:
            return bore
        bore += 5


def _wheel_carries(duty: Duty, run: Running, rail: CraneRail, diameter: float) -> bool:
    speed = cranes.wheel_speed_factor(Travel(duty.speed(run.level), diameter).rpm)
    limit = cranes.limiting_pressure(WHEEL_STEEL.ultimate_strength) * speed * duty.group.wheel
    return cranes.mean_wheel_load(run.wheel, run.empty / 2) <= limit * rail.tread * diameter


def _trolley_strike(duty: Duty, choose: Chooser) -> float:
    """What the trolley's two buffers put across the runway, as a working load that is as severe."""
    spec = decided(duty, choose)
    force = 2 * rules.buffer_force(spec["trolley_buffer_energy"], spec["trolley_buffer"])
    return force * rules.EXCEPTIONAL_FACTOR / duty.safety


def _running_gear(duty: Duty, choose: Chooser, run: Running) -> float:
    """Returns the wheel's diameter."""
    level, usual = run.level, max(200, 1.2 * math.sqrt(run.wheel))

    def runs(name: str) -> bool:
        rail = CRANE_RAILS[name]
        span = DIAPHRAGM_PITCH if level == "trolley" and duty.needs.span > LONGEST_ROLLED else 0
        stress = _factor(duty) * run.wheel * span / 6 / (0.07 * rail.height**3)
        shear = _factor(duty) * run.wheel / (1.6 * rail.web * rail.height)
        stress = max(stress, math.sqrt(3) * shear)
        return _wheel_carries(duty, run, rail, usual) and stress <= 0.85 * RAIL_STEEL.yield_strength / duty.safety

    rail = CRANE_RAILS[
        choose.first(f"{level}_rail", runs, f"{run.wheel / 1000:.1f} kN on a wheel of about Ø{usual:.0f}.")
    ]

    endured = 0.92 * run.spectrum.limit(cranes.COVER_PLATE_CATEGORY) / duty.impact

    def carries(name: str) -> bool:
        tube = BRIDGE_TUBES[name]
        wheel = Wheel(max(usual, tube.depth + 2 * ABOVE_RAIL), rail.head + PLAY, 0, 0)
        stress = run.wheel * (wheel.outer_radius + run.lever) / tube.modulus
        sideways = run.skew * (tube.depth / tube.width + 1)
        strong = (
            _factor(duty) * stress * (1 + sideways) <= 0.9 * allowed(duty) and stress * run.swing / run.wheel <= endured
        )
        spigot = bearing_for(_axle(duty, run.wheel, tube), 0).spigot
        lasts = level == "bridge" or _lap_lasts(duty, tube)
        return strong and lasts and wheel.width + 12 <= tube.width and plate_height(tube) >= spigot + 2 * LIGAMENT

    beam = BRIDGE_TUBES[
        choose.first(f"{level}_beam", carries, "The wheel's moment, and room for the wheel and its bearings.")
    ]
    diameter = choose.first(
        f"{level}_wheel",
        lambda size: size >= beam.depth + 2 * ABOVE_RAIL and _wheel_carries(duty, run, rail, size),
        "The pressure on the rail, and the tube's height above it.",
    )
    axle = choose.at_least(f"{level}_axle", _axle(duty, run.wheel, beam), "Reversed bending at the wheel's key")
    guided = 3.6 * duty.inertia("bridge") if level == "trolley" else 2.2 * duty.inertia("trolley")
    sideways, height = _factor(duty) * run.wheel * max(run.skew, guided), plate_height(beam)
    up, lever = _factor(duty) * run.wheel / 2 + sideways * diameter / 2 / (beam.width + 30), 0.53 * diameter + 23

    def holds(thick: float) -> bool:
        bending = 6 * lever * (up / height + sideways / 2 / thick) / (height * thick)
        threaded = thick >= 1.2 * bearing_for(axle, 0).bolt.diameter
        stress = HOLE_PEAK[level] * fatigue.von_mises(bending, 3 * up / (height * thick))
        return threaded and stress <= allowed(duty)

    choose.first(f"{level}_wheel_plate", holds, "The wheel's load and side force, and thread for the bearing's bolts.")
    struck = 0.7 * run.empty if level == "trolley" else _trolley_strike(duty, choose)
    choose.at_least(f"{level}_clip_rating", max(sideways, struck) / 1000, "A wheel's side force on one clip")
    _drives_and_buffers(duty, choose, run, Travel(duty.speed(level), diameter), rail)
    return diameter


def _drives_and_buffers(duty: Duty, choose: Chooser, run: Running, travel: Travel, rail: CraneRail) -> None:
    level = run.level
    rating = max(hoisting.required_dynamic_rating(run.wheel / 2, travel.rpm, duty.hours, roller=True), 1.9 * run.wheel)
    choose.at_least(f"{level}_bearing_rating", rating / 1000, f"{duty.hours:g} h at full load, and skewing")
    choose.at_least(
        f"{level}_motor_power", travel.watts(run.side) / 1000, f"Starting {run.side / 1000:.0f} kN on one rail"
    )
    choose.at_least(f"{level}_drive_torque", rules.SERVICE_FACTOR * travel.torque(run.side) / 1000, "The same start")

    def absorbs(size: float) -> bool:
        force = rules.buffer_force(1.4 * travel.buffer_energy(run.empty, size), size)
        return force <= min(rules.buffer_capacity(size), HARDEST_STOP[level] * run.empty)

    size = choose.first(
        f"{level}_buffer",
        absorbs,
        f"{rules.BUFFER_PRESSURE:g} MPa on its face, and {HARDEST_STOP[level]:g} g, at most.",
    )
    energy = choose.at_least(
        f"{level}_buffer_energy", 1.1 * travel.buffer_energy(run.empty, size), "A strike at full speed"
    )
    moment = rules.buffer_force(energy, size) * (rail.height + travel.wheel / 2)

    def stops(name: str) -> bool:
        tube = STOP_TUBES[name]
        return tube.modulus * 0.45 * YIELD >= moment and tube.width >= min(0.8 * size, 150)

    choose.first(f"{level}_stop", stops, f"{moment / 1e6:.1f} kN.m at its weld, and a face for the buffer.")


PEAKED_MOMENT = 1.2  # what the moment under two wheels gains over a uniform one in lateral buckling


def _rolled_stress(beam: WideFlange, span: float, moment: float, sideways: float, rail: float) -> float:
    """With lateral buckling, and the side moment in the top flange alone."""
    flange = beam.wall * beam.width**3 / 12
    twisting = STRUCTURAL_STEEL.shear_modulus * (2 * beam.width * beam.wall**3 + beam.depth * beam.web**3) / 2.8
    twisting += columns.euler(E * flange * (beam.depth - beam.wall) ** 2 / 2, span)
    elastic = buckling.lateral_moment(columns.euler(2 * E * flange, span), twisting, beam.depth / 4)
    curve = columns.rolled_beam_curve(beam.depth, beam.width) if beam.rolled else columns.BEAM_CURVE
    critical = float(columns.beam_strength(PEAKED_MOMENT * elastic / beam.modulus, YIELD, curve))
    return moment / beam.modulus * YIELD / critical + sideways * (1 + 2 * rail / beam.depth) * beam.width / (2 * flange)


def _box_stress(box: BoxGirder, moment: float, sideways: float) -> float:
    """Raised by what buckling takes from the flange or the webs."""
    width, depth = box.inside
    weak = (box.wall * box.width**3 / 6 + depth * box.web * (width + box.web) ** 2 / 2) / (box.width / 2)
    walls = ((4, width / box.wall), (19, depth / box.web))
    elastic = min(plate_stress(k, E, STRUCTURAL_STEEL.poisson, slenderness) for k, slenderness in walls)
    return (moment / box.modulus + sideways / weak) * YIELD / float(buckling.johnson(elastic, YIELD))


def _girder(duty: Duty, choose: Chooser, run: Running, wheelbase: float) -> WideFlange | BoxGirder:
    span, rail = duty.needs.span, decided(duty, choose).rail("trolley")
    moving = cranes.two_wheel_moment(run.wheel, run.side - run.wheel, wheelbase, span)
    endured = duty.passing(run.empty / run.side, cranes.two_wheel_peaks(wheelbase, span)).limit(clip_category(rail))

    def carries(name: str) -> bool:
        section = GIRDERS[name]
        own = 1.3 * section.area * STRUCTURAL_STEEL.density * GRAVITY * 1e-9 * span**2 / 8
        moment, sideways = (
            _factor(duty) * moving + duty.group.amplifier * own,
            duty.inertia("bridge") * (2 * moving + own),
        )
        if isinstance(section, BoxGirder):
            stress = _box_stress(section, moment, sideways)
        else:
            stress = (
                _rolled_stress(section, span, moment, sideways, rail.height) if span <= LONGEST_ROLLED else math.inf
            )
        sag = 1.06 * cranes.two_wheel_deflection(run.side / 2, wheelbase, span, E * section.inertia)
        stiff = sag * duty.needs.stiffness <= span and section.width >= max(least_flange(rail), span / 60)
        return stiff and stress <= allowed(duty) and duty.impact * moving / section.modulus <= endured

    reason = (
        f"{moving / 1e6:.0f} kN.m from the trolley, and span/{duty.needs.stiffness}; "
        f"rolled up to a span of {LONGEST_ROLLED / 1000:g} m."
    )
    girder = GIRDERS[choose.first("girder", carries, reason)]
    length, force = rail.foot + 2 * girder.wall, _factor(duty) * run.wheel
    passing = duty.passing(run.empty / run.side, peaks=2)

    def props(thick: float) -> bool:
        kept = cranes.patch_reduction(length, thick, girder.depth, E, YIELD)
        lasts = duty.impact * run.wheel <= 0.92 * length * thick * passing.limit(cranes.T_JOINT_CATEGORY)
        return isinstance(girder, WideFlange) or (lasts and force <= kept * length * thick * allowed(duty))

    choose.first("diaphragm_thickness", props, "A wheel on the rail above it. A rolled girder has none.")
    return girder


def _joints(duty: Duty, choose: Chooser, run: Running, wheelbase: float) -> None:
    girder = decided(duty, choose).girder
    shear = duty.safety * _factor(duty) * run.skew * run.wheel * wheelbase / (4 * (girder.width / 2 + 130))
    bolt = choose.first("girder_bolt", lambda name: THREADS[name].root_area >= shear / 340, "The couple of skewing.")
    diameter = THREADS[bolt].diameter
    least = max(0.8 * diameter, 0.8 * shear / (diameter * YIELD))
    seat = choose.at_least("seat_thickness", least, "Bearing of the bolts")
    leg = min(0.8 * girder.web, 8)
    if isinstance(girder, BoxGirder):
        bearing = seam_over_seat(decided(duty, choose).tube("bridge_beam").width, seat, girder.wall)
        flow = 1.1 * _factor(duty) * run.swing / 2 * math.hypot(PEAK_FLOW / girder.depth, 1 / bearing)
        leg = max(leg, min(math.sqrt(2) * flow / run.spectrum.limit(cranes.ROOT_CATEGORY), 16))
    choose.at_least("girder_weld", leg, "The web, and the reaction that comes and goes through its lower weld")


def size_runway(duty: Duty, choose: Chooser, run: Running, trolley: float) -> None:
    needs, spec = duty.needs, decided(duty, choose)
    runway = Runway(Bridge(Trolley(spec)))
    wheelbase, surge = runway.bridge.carriage.wheelbase, rules.SIDE_FORCE * (duty.hoisted + trolley) / 4
    bay, rail = needs.runway_length / bays(needs), spec.rail("bridge")
    moving = cranes.two_wheel_moment(run.wheel, run.side - run.wheel, wheelbase, bay)
    surging = 4 * cranes.two_wheel_moment(surge, surge, wheelbase, bay) / bay
    side_force = max(run.skew * run.side / 2, duty.inertia("trolley") * run.side, surging)
    endured = duty.passing(run.empty / run.side, cranes.two_wheel_peaks(wheelbase, bay)).limit(clip_category(rail))

    def carries(name: str) -> bool:
        beam = RUNWAY_BEAMS[name]
        moment = _factor(duty) * moving + beam.area * 1e-4 * bay**2 / 8
        sideways = 0.55 * side_force * bay / 4 + moving * rules.RAIL_OFFSET * rail.head / beam.depth / 2
        sag = 1.1 * cranes.two_wheel_deflection(run.side / 2, wheelbase, bay, E * beam.inertia)
        sway = 0.6 * side_force * bay**3 / (4 * E * beam.wall * beam.width**3)
        stiff = sag * needs.stiffness <= bay and sway * rules.SWAY_RATIO <= bay and beam.width >= least_flange(rail)
        lasts = duty.impact * moving / beam.modulus <= endured
        return (
            name in WIDE_FLANGES
            and stiff
            and lasts
            and _rolled_stress(beam, bay, moment, sideways, rail.height) <= allowed(duty)
        )

    beam = RUNWAY_BEAMS[
        choose.first("runway_beam", carries, f"{moving / 1e6:.0f} kN.m, with {side_force / 1000:.1f} kN sideways.")
    ]
    thrust = _factor(duty) * run.wheel * (2 - min(wheelbase / bay, 1))
    choose.at_least("end_plate_thickness", thrust / (0.45 * allowed(duty) * beam.width), "The beam's reaction")
    choose.at_least("runway_weld", min(0.7 * beam.web, 10), "To suit the web")
    both = 2 - min(wheelbase / bay, 1)
    pushes = (max(run.skew * (2 - both) / 2, duty.inertia("trolley")) * _factor(duty) * run.side, surge * both)
    lean, offset = rules.OUT_OF_PLUMB * thrust, thrust * rules.RAIL_OFFSET * rail.head / runway.rail_z
    struck = _trolley_strike(duty, choose) * duty.safety / rules.EXCEPTIONAL_FACTOR
    _columns(duty, choose, ColumnLoads(thrust, max(pushes) + lean + offset, struck + lean + offset, runway.rail_z, bay))


@dataclass(frozen=True)
class ColumnLoads:
    """Down on a column, and across its rail in working and as the trolley strikes its buffers."""

    thrust: float
    push: float
    struck: float
    height: float
    bay: float


def _columns(duty: Duty, choose: Chooser, loads: ColumnLoads) -> None:
    spec, thrust, height, bay = decided(duty, choose), loads.thrust, loads.height, loads.bay
    push = max(loads.push, loads.struck * rules.EXCEPTIONAL_FACTOR / duty.safety)
    moment = push * height

    def stands(name: str) -> bool:
        column = WIDE_FLANGES[name]
        slenderness = height / (0.24 * column.width)
        critical = columns.column_strength(columns.euler(E, slenderness), YIELD)
        stress = thrust / column.area * YIELD / critical + _rolled_stress(column, height, moment, 0, 0)
        stiff = 1.03 * loads.push * height**2 * rules.SWAY_RATIO <= 3 * E * column.inertia
        return (
            stiff
            and slenderness <= 200
            and stress <= 0.9 * allowed(duty)
            and column.depth >= 0.7 * spec.rolled("runway_beam").width
        )

    column = WIDE_FLANGES[
        choose.first("column", stands, f"{thrust / 1000:.0f} kN down and {push / 1000:.1f} kN across, free-standing.")
    ]
    pull = 1.3 * rules.buffer_force(spec["bridge_buffer_energy"], spec["bridge_buffer"]) * math.hypot(bay, height) / bay
    bolt = choose.first(
        "runway_bolt",
        lambda name: THREADS[name].root_area >= max(pull / 600, thrust / 1500),
        "The buffer's force in a diagonal, and the beam's side force.",
    )
    diameter = THREADS[bolt].diameter
    choose.at_least(
        "cap_thickness",
        max(diameter, math.sqrt(70 * thrust / (column.depth * allowed(duty)))),
        "A beam's end beside the web",
    )
    choose.at_least("brace_thickness", pull / (2 * diameter * 0.85 * YIELD), f"{pull / 1000:.0f} kN on two bolts")
    _feet(duty, choose, column, loads)


def _feet(duty: Duty, choose: Chooser, column: WideFlange, loads: ColumnLoads) -> None:
    spec, height, rise = decided(duty, choose), loads.height, loads.height / loads.bay
    along = 1.3 * duty.inertia("bridge") * loads.thrust
    stopped = 1.15 * rules.buffer_force(spec["bridge_buffer_energy"], spec["bridge_buffer"])
    cases = (
        (duty.safety, (0.5 * along, loads.push, 0.5 * along * rise), (loads.push * height, 0, 0)),
        (rules.EXCEPTIONAL_FACTOR, (0, loads.struck, 0), (loads.struck * height, 0, 0)),
        (rules.EXCEPTIONAL_FACTOR, (stopped, 0, stopped * rise), (0.1 * loads.push * height, 0, 0)),
    )

    def shared(rod: Thread) -> list[list[BoltForce]]:
        return [bolt_forces(anchor_points(column, rod), Z, force, moment) for _, force, moment in cases]

    reason = f"{max(loads.push, loads.struck) * height / 1e6:.0f} kN.m at the foot."
    rod = ANCHORS.choose(choose, lambda rod: [anchor_loads(forces) for forces in shared(rod)], reason)
    bending = max(
        safety * overhang_moment((column.width, column.depth), [(each.point, each.tension) for each in forces])
        for (safety, _, _), forces in zip(cases, shared(rod), strict=True)
    )
    choose.at_least("base_plate_thickness", math.sqrt(6 * bending / YIELD), "A row of anchors beside the flange")
