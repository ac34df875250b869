"""Chooses the springs, rams, nozzle and stations that reach the top speed, and the steel that holds them."""

import math
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from cadmodels.catalogue.hardware import GRAVITY, Thread
from cadmodels.catalogue.materials import STRUCTURAL_STEEL
from cadmodels.components.life_checks import Repeated, thread_stress
from cadmodels.inputs.sizes import Chooser, Value
from cadmodels.machines.cargo_pod.findings import Bulk
from cadmodels.machines.cargo_pod.gear import meeting
from cadmodels.machines.cargo_pod.requirements import CargoPodRequirements
from cadmodels.machines.cargo_pod.run import duty, forces, gas, journey, motion
from cadmodels.machines.cargo_pod.run.layout import (
    CAM_ENTRY,
    PIPE_STEEL,
    SKIRT,
    STEEL,
    Bank,
    Rams,
    Station,
    Trestle,
    disc,
)
from cadmodels.machines.cargo_pod.run.size_keys import LAUNCHER_ANCHORS, SIZE_KEYS, STATION_ANCHORS
from cadmodels.machines.cargo_pod.spec import Spec
from cadmodels.structure.decided import round_up
from checks.elements import fatigue
from checks.elements.anchors import anchor_loads
from checks.elements.bolts import PRYING
from checks.elements.formulas.anchors import AnchorLoad
from checks.elements.formulas.groups import bolt_forces
from checks.elements.formulas.plates import overhang_moment
from checks.elements.tube_joints import CHORD_STRESS, face_resistances

_ALLOWED = STRUCTURAL_STEEL.yield_strength / duty.SAFETY
_OPTIONS = {key.name: key.options for key in SIZE_KEYS}
_USUAL_STROKE, _MOST_RAMS = 3000.0, 4
_OPEN_AIR = 100.0  # kPa, which costs no compression; less is taken only for a pod too light to bear it


def _thickness(moment: float, width: float) -> float:
    return math.sqrt(6 * moment / (width * _ALLOWED))


@dataclass(frozen=True)
class _Pass:
    needs: CargoPodRequirements
    choose: Chooser
    bulk: Bulk

    def spec(self, **trial: Any) -> Spec:
        """The sizes so far, and these on trial."""
        return Spec({**Spec.so_far(self.needs, self.choose).sizes, **trial}, self.needs)

    @property
    def top_speed(self) -> float:
        return self.needs.top_speed / 1e3

    @property
    def greatest_force(self) -> float:
        """That keeps even an empty pod within its acceleration."""
        return forces.empty_mass(self.spec(), self.bulk) * self.spec().acceleration / 1e3

    @property
    def springs(self) -> motion.Springs:
        bank = Bank(self.spec())
        return forces.springs(bank, bank.rate, bank.moving_mass)

    def launch(self, **trial: Any) -> motion.Leg:
        """The rams' stroke, after the springs'."""
        spec = self.spec(**trial)
        tunnel, start = forces.tunnel(spec, self.bulk), motion.State(forces.starting_mass(spec, self.bulk))
        return motion.water_stroke(motion.spring_launch(start, tunnel, self.springs).end, tunnel, forces.water(spec))

    def enough(self, name: str, allowed: list[Value], reaches: Any, reason: str) -> None:
        """The first of the `allowed` options that `reaches`, or else the last; `reaches` must grow with them."""
        allowed = allowed or [_OPTIONS[name][0]]
        step = 1
        while step < len(allowed) and not reaches(allowed[step - 1]):  # the small options are the quick ones to try
            step *= 2
        found = allowed[bisect_left(allowed, True, step // 2, min(step, len(allowed)) - 1, key=reaches)]
        self.choose.first(name, lambda option: option >= found, reason)


def _springs(run: _Pass) -> None:
    choose, aim = run.choose, duty.SPRING_SHARE * run.top_speed
    choose.first("die_springs", lambda _: True, "None: wound coils give a longer and softer stroke.")

    def bank(wire: Any) -> Bank:
        return Bank(run.spec(die_springs=0, spring_wire=wire, spring_stroke=duty.SPRING_TRAVEL * wire))

    run.enough(
        "spring_wire",
        [wire for wire in _OPTIONS["spring_wire"] if bank(wire).force <= 0.98 * run.greatest_force],
        lambda wire: duty.SPRING_EFFICIENCY * bank(wire).force * bank(wire).stroke / 1e3 >= run.bulk.mass * aim**2,
        f"The lightest that gives {aim:.3g} m/s, or else the strongest that the peak acceleration allows.",
    )
    spec = run.spec()
    travel = 90 if spec["die_springs"] else duty.SPRING_TRAVEL * spec["spring_wire"]
    found = max(option for option in _OPTIONS["spring_stroke"] if float(option) <= travel + 1e-6)
    choose.first("spring_stroke", lambda option: option >= found, "The longest that the springs endure.")


def _pusher(run: _Pass) -> None:
    choose, force = run.choose, Bank(run.spec()).force
    caught = duty.SUDDEN * forces.catching_force(force)

    def strong(rod: Any) -> bool:
        bank = Bank(run.spec(guide_rod=rod))
        plate = STEEL * GRAVITY * 4 * bank.pitch**2 * 1.3 * _thickness(duty.PLATE_PEAK * force / 8, 1)
        own = STEEL * GRAVITY * disc(rod) * (bank.free_length + bank.gap + bank.pitch)
        moment = forces.rod_moment(bank, force, plate, plate, own)
        return caught / 4 / disc(rod) + 8 * moment / (disc(rod) * rod) <= 0.88 * _ALLOWED

    choose.first("guide_rod", strong, "The lightest that takes the dampers' pull while it carries the pusher.")
    bank = Bank(run.spec())
    pushed, pulled = forces.plate_moments(bank, force, caught)
    choose.at_least("pusher_thickness", 1.05 * _thickness(pushed, 2 * bank.pitch), "Bending")
    choose.at_least("yoke_thickness", 1.03 * _thickness(pulled, bank.yoke_side - 2 * bank.spec["guide_rod"]), "Bending")
    choose.at_least("cocking_force", 1.01 * force / 1e3, "The springs' force")
    watts = forces.cocking_watts(force, bank.stroke / duty.COCKING_TIME)
    choose.at_least("cocking_power", 1.01 * watts / 1e3, f"To cock in {duty.COCKING_TIME:g} s")
    choose.at_least("damper_energy", 1.01 * force * bank.stroke / 4e3, "Half the springs' energy")


def _sag(spec: Spec) -> float:
    outside, bore, bank = spec["ram_diameter"], Rams(spec).bore, Bank(spec)
    reach = Rams(spec).stroke - bank.abutment_front + bank.pitch / 3
    weight, inertia = STEEL * GRAVITY * (disc(outside) - disc(bore)), math.pi * (outside**4 - bore**4) / 64
    return weight * reach**4 / (8 * PIPE_STEEL.elastic_modulus * inertia)


def _rams(run: _Pass) -> None:
    choose, aim, room = run.choose, duty.RAM_SHARE * run.top_speed, run.spec().mounts.hold_length / 2

    def stiff(diameter: Any, **trial: Any) -> bool:
        return _sag(run.spec(ram_diameter=diameter, ram_wall=6, **trial)) <= 0.9 * duty.RAM_SAG

    strokes = [each for each in _OPTIONS["ram_stroke"] if float(each) <= min(_USUAL_STROKE, room)]
    strokes = [each for each in strokes if meeting.caps_clear_bogie(run.spec(ram_stroke=each))]
    run.enough(
        "ram_stroke",
        [stroke for stroke in strokes if stiff(_OPTIONS["ram_diameter"][-2], ram_stroke=stroke)],
        lambda _: False,
        "The longest, up to 3 m and half the hold, that an unpropped pipe spans.",
    )
    choose.first(
        "ram_diameter", lambda each: each > 100 and stiff(each), "The lightest whose tip still meets its sleeve."
    )
    choose.at_least("ram_wall", 6, "For welding and wear")

    def heads(count: Any) -> list[Value]:
        rams = {head: Rams(run.spec(ram_count=count, pump_head=head)) for head in _OPTIONS["pump_head"]}
        return [head for head, each in rams.items() if each.pressure * each.area <= 0.98 * run.greatest_force]

    def reaches(count: Any) -> bool:
        allowed = heads(count)
        return len(allowed) < len(_OPTIONS["pump_head"]) or fast(ram_count=count, pump_head=allowed[-1])

    def fast(**trial: Any) -> bool:
        return run.launch(**trial).end.speed >= aim

    counts = [count for count in _OPTIONS["ram_count"] if float(count) <= _MOST_RAMS]
    run.enough("ram_count", counts, reaches, f"The fewest, up to {_MOST_RAMS}, that can give {aim:.3g} m/s.")
    run.enough(
        "pump_head",
        heads(run.spec()["ram_count"]),
        lambda head: fast(pump_head=head),
        f"The least that gives {aim:.3g} m/s, or else the greatest that the peak acceleration allows.",
    )
    spec, empty = run.spec(), replace(run, bulk=replace(run.bulk, mass=forces.empty_mass(run.spec(), run.bulk)))
    flow = 1.02 * Rams(spec).area / 1e6 * max(speed for _, speed, _ in empty.launch().path)
    choose.at_least("pump_flow", flow * 1e3, "To keep up with an empty pod")
    choose.at_least("pump_power", forces.pump_watts(flow, spec["pump_head"]) / 1e3, "That flow at the head")


def _trestles(run: _Pass) -> None:
    choose, bank, rams = run.choose, Bank(run.spec()), Rams(run.spec())
    thrust, water, level = duty.SUDDEN * bank.force / 2, rams.pressure * rams.area / 2, sum(rams.levels) / 2
    sideways = duty.SIDE_SHARE * thrust * bank.z

    def strong(name: Any) -> bool:
        tube = Trestle(run.spec(launcher_post=name)).tube
        weak_modulus = tube.modulus * tube.width / tube.depth
        welds = math.sqrt(3) * (1.1 * thrust / tube.area + 0.7 * sideways / weak_modulus)
        strength, mitre = STRUCTURAL_STEEL.yield_strength, math.sqrt(2) * tube.depth
        face = CHORD_STRESS * face_resistances(strength, tube.wall, tube.width, tube.width, mitre)[0]
        if 1.3 * duty.SAFETY * thrust > face:  # the joint's moments add about a quarter
            return False
        return max(welds, 1.2 * water * level / tube.modulus + water / tube.area) <= 0.9 * _ALLOWED

    choose.first("launcher_post", strong, "The lightest whose joints take the launch and whose posts take the rams.")
    pull = max(thrust, water) / 6 * 1.3 + sideways / (6 * Trestle(run.spec()).tube.width)

    def on_anchors(rod: Thread) -> list[list[AnchorLoad]]:
        """The post is pulled up, and the backstay pushed along and down. The dampers pull the other way."""
        trestle, cases = Trestle(run.spec(launcher_anchor=rod.name, launcher_foot_thickness=40.0)), []
        for force in (-max(thrust, water), 0.57 * duty.SUDDEN * forces.catching_force(bank.force)):
            side, lift = 1.1 * duty.SIDE_SHARE * force, -1.2 * force
            post = ((0.1 * force, 0.7 * side, lift), (-0.6 * side * bank.z, 0, 0), (trestle.feet[0], 0, 0))
            stay = ((force, 0.3 * side, -lift), (-0.45 * side * bank.z, 0, 0), (trestle.feet[1], 0, 0))
            cases.append(anchor_loads(trestle.on_anchors([post, stay])))
        return cases

    def lasts(rod: Thread) -> bool:
        """The first guess of the pull is high by a tenth."""
        tension = 0.9 * PRYING * max(load.tension for load in on_anchors(rod)[0])
        return thread_stress(rod.diameter, tension) <= Repeated(run.spec().launches, "").allowed(fatigue.BOLT)

    reason = "The lightest that takes its share of the uplift and the thrust."
    LAUNCHER_ANCHORS.choose(choose, on_anchors, reason, lasts)
    trestle = Trestle(run.spec())
    pulls = [(point, pull) for point in trestle.anchors]
    foot = _thickness(overhang_moment((trestle.tube.depth, trestle.tube.width), pulls), 1)
    run.enough(
        "launcher_foot_thickness",
        [each for each in _OPTIONS["launcher_foot_thickness"] if float(each) <= rams.levels[0]],
        lambda each: each >= max(foot, 0.8 * trestle.anchor.diameter),
        "The thinnest that takes the anchors' pull, and no thicker than fits under the rams.",
    )
    moment = max(thrust * (trestle.y - bank.pitch / 2), duty.SUDDEN * forces.catching_force(bank.force) / 2 * trestle.y)
    abutment = _thickness(duty.PLATE_PEAK * moment, 2 * (bank.pitch - bank.seat))
    choose.at_least("abutment_thickness", 1.02 * abutment, "Bending between the posts")
    inner, (low, high) = min(abs(y) for y, _ in rams.axes), rams.levels
    net = high - low - len({z for _, z in rams.axes}) * rams.spec["ram_diameter"]
    plate = _thickness(duty.SPOT_PEAK * water * (trestle.y - inner), net)
    weight = STEEL * GRAVITY * (disc(rams.spec["ram_diameter"]) - disc(rams.bore)) * Rams(run.spec()).reach
    tilt = forces.ram_tilt(run.spec(), weight, STRUCTURAL_STEEL.shear_modulus * net / 4.5)  # of a plate 1 mm thick
    stiff = (tilt / duty.RAM_TILT) ** (1 / 3)
    choose.at_least("ram_plate_thickness", 1.05 * max(plate, stiff), "Bending between the posts, and twist")


def _nozzle(run: _Pass) -> None:
    choose, hold, outside = run.choose, run.needs.hold_pressure * 1e6, run.needs.tunnel_pressure * 1e6
    choose.at_least("plenum_pressure", max(duty.FEED_SHARE * hold, 4 * outside) / 1e3, "To choke the nozzle")

    def quick(throat: Any) -> bool:
        nozzle = forces.nozzle(run.spec(nozzle_throat=throat, nozzle_exit=throat))
        return gas.Blowdown(nozzle, run.bulk.air_volume / 1e9, hold).duration <= duty.NOZZLE_TIME / 2

    throats = list(_OPTIONS["nozzle_throat"])
    run.enough("nozzle_throat", throats, quick, f"The least that empties the hold in {duty.NOZZLE_TIME / 2:g} s.")
    exits = [each for each in _OPTIONS["nozzle_exit"] if float(each) > run.spec()["nozzle_throat"]]
    full = [each for each in exits if forces.nozzle(run.spec(nozzle_exit=each)).exit_pressure >= outside]
    run.enough("nozzle_exit", full or exits[:1], lambda _: False, "The widest that keeps above the tunnel's pressure.")


def _stations(run: _Pass) -> None:
    choose, station, springs = run.choose, Station(run.spec()), run.springs
    fastest = min(run.top_speed, station.deck_length / 1e3 / meeting.FLAP_RISE_TIME)
    choose.at_least("station_spacing", forces.least_spacing(run.spec(), fastest), "The longest cam rails and a channel")
    swept = station.area * station.deck_length / 1e6
    choose.at_least("station_vessel", duty.VESSEL_SHARE * swept, f"{duty.VESSEL_SHARE:g} fillings of the channel")
    choose.first("station_pressure_step", lambda _: True, "None, so that all stations are alike.")

    bulk = replace(run.bulk, mass=round_up(run.bulk.mass, 50))  # so that the next pass finds these runs cached

    def reaches(**trial: Any) -> bool:
        plan = forces.plan(run.spec(**trial), bulk, springs)
        return journey.reachable_speed(plan) >= duty.SPEED_MARGIN * run.top_speed

    relieved = min(run.needs.hold_pressure, 0.98 * run.greatest_force / station.area) / duty.RELIEF
    most = 1e3 * min(relieved, duty.FLAP_PRESSURE)
    borne = [pressure for pressure in _OPTIONS["station_pressure"] if float(pressure) <= most + 1e-6]
    run.enough(
        "station_pressure",
        [pressure for pressure in borne if float(pressure) >= _OPEN_AIR] or borne[-1:],
        lambda pressure: any(reaches(station_pressure=pressure, stations=duty.FEW_STATIONS / n) for n in (2, 1)),
        f"The least that reaches the top speed in {duty.FEW_STATIONS} stations, or else the most that the pod bears.",
    )
    run.enough(
        "stations",
        list(_OPTIONS["stations"]),
        lambda count: reaches(stations=count),
        "The fewest that reach the top speed with the nozzle's help, or else the most.",
    )
    air = forces.air_flow(run.spec(), journey.travel(forces.plan(run.spec(), bulk, springs)))
    choose.at_least("compressor_flow", 1.02 * air, f"A pod every {duty.HEADWAY:g} s")


def _station_steel(run: _Pass) -> None:
    choose, station = run.choose, Station(run.spec())
    pressure = duty.RELIEF * station.net_pressure
    choose.at_least("station_rating", duty.RELIEF * station.pressure * 1e3, "The last station, at its relief valve")
    moment = duty.SUDDEN * pressure * ((station.height + SKIRT) ** 2 / 2 + station.width**2 / 8)
    net = 1 - station.duct_bore / station.length
    choose.at_least("channel_thickness", 1.02 * _thickness(moment, net), "Bending under the air")
    choose.at_least("duct_thickness", max(2 * pressure * station.duct_bore / _ALLOWED, 6), "Pressure, and welding")
    empty = replace(run, bulk=replace(run.bulk, mass=forces.empty_mass(run.spec(), run.bulk)))
    cam = 1.02 * empty.launch().end.speed * station.cam_drop / duty.STRIKE
    choose.at_least("cam_length", cam, f"To press the flap down at {duty.STRIKE:g} m/s")
    sideways = duty.SUDDEN * meeting.ROLLER_FORCE * 2000 / 4 * duty.ROLLER_SIDE_SHARE
    choose.at_least("cam_thickness", max(1.4 * _thickness(sideways, CAM_ENTRY), 20), "Side load between two ties")
    thick = run.spec()["channel_thickness"]
    hung = STEEL * GRAVITY * thick * (2 * (station.height + SKIRT) + station.width + 300) * station.length
    sway = duty.SUDDEN * duty.ROLLER_SIDE_SHARE * meeting.ROLLER_FORCE * (station.cam_drop + CAM_ENTRY) / 250
    thrust = duty.SUDDEN * pressure * station.width * station.height

    def on_anchors(rod: Thread) -> list[list[AnchorLoad]]:
        points = Station(run.spec(station_anchor=rod.name)).anchors
        middle = (0.0, 0.0, station.bottom + station.height / 2)
        channel = bolt_forces(points, (0, 0, -1), (-thrust, 0, -1.5 * hung), at=middle)
        return [anchor_loads(channel), [AnchorLoad(0, 0, 2 * sway + 2000, sway)]]

    STATION_ANCHORS.choose(choose, on_anchors, "The lightest that takes its share of the weight and the thrust.")


def size(needs: CargoPodRequirements, choose: Chooser, bulk: Bulk, masses: Mapping[str, float]) -> None:
    """The pusher's mass follows closely from its sizes, so no measured mass but the pod's is needed."""
    run = _Pass(needs, choose, bulk)
    for step in (_springs, _pusher, _rams, _trestles, _nozzle, _stations, _station_steel):
        step(run)
