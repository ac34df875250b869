"""Checks the mechanisms on board, and gives what they put on the hull."""

from cadmodels.machines.cargo_pod import ids as hull
from cadmodels.machines.cargo_pod.findings import Bulk, Findings, HullLoad
from cadmodels.machines.cargo_pod.gear import ids
from cadmodels.machines.cargo_pod.gear.assembly import gear_of
from cadmodels.machines.cargo_pod.gear.bogie import BUMP, PAD_LENGTH, SIDEWAYS, WHEELS
from cadmodels.machines.cargo_pod.gear.load_cases import bogie, brake, door, flap, sleeves, thruster
from cadmodels.machines.cargo_pod.gear.load_cases.aboard import LAUNCH, Aboard
from cadmodels.machines.cargo_pod.gear.size_keys import SIZE_KEYS
from cadmodels.machines.cargo_pod.joints import PodJoints
from cadmodels.machines.cargo_pod.run.forces import stage_forces
from cadmodels.machines.cargo_pod.spec import Spec
from cadmodels.parts.model import Model
from cadmodels.structure.analysis import LoadCase, SupportLoad
from checks.verdict import governing

_BRAKE_FORCE = ("brake_cylinder", "brake_pressure")
_TOO_HEAVY = "The brakes that fit on the keel cannot stop this pod so hard: lower deceleration, or raise length."
REMEDIES = {
    # The first pick leaves room for the longest shoes, so the keel may take another unit.
    f"{ids.BRAKE_CYLINDER}.stopping-distance": ("brake_pressure", "brake_cylinder", "brake_units"),
    f"{ids.BRAKE_CYLINDER}.lift-off": (),
    f"{ids.BRAKE_CYLINDER}.rod-buckling": ("brake_units",),
    f"{ids.LINING}.lining-temperature": ("lining_thickness", "shoe_length", "shoe_width"),
    f"{ids.BOGIE_BEAM}.tipping": (),
    f"{ids.TAXI_DRIVE}.torque": ("taxi_torque",),
    f"{ids.TAXI_DRIVE}.wheel-load": ("taxi_wheel_load",),
    f"{ids.TAXI_DRIVE}.speed": (),
    f"{ids.DOOR_DRIVE}.torque": ("door_torque",),
    f"{ids.DOOR_DRIVE}.speed": (),
    f"{ids.DRIVE_SCREW}.bolt-fatigue": ("door_drive_screws",),
    f"{ids.SEAL}.bearing": (),
    f"{ids.ROLLER}.cam-force": (),
    f"{ids.ROLLER}.load": (),
    f"{ids.DAMPER}.speed": (),
    f"{ids.MAIN_BAR}.hole-tear-out": ("flap_bar_thickness", "flap_bar_depth"),
    f"{ids.THRUST_BOLT}.bolt-combined": ("thrust_bolt_rows", "keel_bolt"),
    f"{ids.THRUST_BOLT}.bolt-fatigue": ("thrust_bolt_rows", "thrust_foot_thickness", "keel_bolt"),
    f"{ids.PAD_BOLT}.bolt-fatigue": ("flap_bolt_rows", "flap_base_thickness", "keel_bolt"),
    f"{hull.KEEL}.flange-bending": ("keel_thickness",),
    f"{hull.KEEL}.hole-bearing": ("keel_bolt", "keel_thickness"),
    f"{hull.ROOF_PAD}.flange-bending": ("pad_thickness",),
    f"{hull.ROOF_PAD}.hole-bearing": ("flap_bolt_rows", "pad_thickness"),
    f"{hull.SEAT}.thread-stripping": ("door_rail_screws", "seat_thickness"),
}

# A jam, a stall and a hold that is vented at the depot are mishaps, and do not count in fatigue.
WORKING = (LAUNCH, door.SLIDING, brake.GRAB, bogie.TAXI, sleeves.RAMS, flap.BLOWN, flap.RISING, thruster.EMPTIED)
LOAD_CASES = (
    LoadCase(door.SLIDING, "The leaf and its rack slide at 0.5 m/s, with a friction of 0.74."),
    LoadCase(door.JAMMED, "The door's torque limiter slips at twice the motor's rated torque."),
    LoadCase(door.VENTED, "The atmosphere presses the leaf off its seat and onto the rails."),
    LoadCase(brake.STOP, "The brakes alone stop the laden pod, with the least friction."),
    LoadCase(brake.GRAB, "No loss in cylinder or slides, worn linings and a friction of 0.45, either way."),
    LoadCase(bogie.TAXI, "The laden pod reaches 2 m/s in 5 s. A bump adds 30 % to a wheel's load."),
    LoadCase(bogie.STALLED, "Twice the rated torque, over a bump, with a side force of a tenth of the weight."),
    LoadCase(flap.BLOWN, "The station's relief pressure comes at once on the whole plate, and so counts twice."),
    LoadCase(flap.RISING, "The springs throw the flap up, and the dampers catch it."),
    LoadCase(flap.CAMMED, "The cam rails hold the flap down against its springs."),
    LoadCase(thruster.EMPTIED, "The regulator is shut, and the plenum has emptied through the nozzle."),
)
ASSUMPTIONS = (
    "The mechanisms on board have a safety factor of 1.5 on yield.",
    "In flight the wheels are 10 mm clear of their rails. The shoes rub on a steel rail under the keel.",
    "A brake's cylinder gives 80 to 95 % of its pressure times its area.",
    "Half of a lining's face touches the rail, and 5 % of a stop's heat enters the linings.",
    "The bronze blocks slide with a friction of 0.05 to 0.1, and may bear 100 MPa.",
    "The hold is vented before the door is moved.",
)
NOTICES = ("The brakes' air pressure must fall in step with the pod's mass, or they would lift a light pod.",)
NOT_CHECKED = (
    "Fatigue of the flap, its springs, the brakes, the sleeves and the door's rails, away from their welds and bolts.",
    "Wear of linings and slides, and the slip of bolted joints.",
    "The peaks at the holes, corners and welds of plates that are checked on nominal stress. They are up to three "
    "times that stress, and may yield locally on the first loading.",
    "The rollers' spin-up and impact on the cam rails, and whether a roller or damper for such speeds can be bought.",
    "The seal between each ram and its sleeve, and the water that is left in the tunnel.",
    "The supply of air and power on board, the controls, and the door's stops at the ends of its travel.",
    "The floor under the plenum, but for its bolt holes.",
)


def analyse(model: Model, spec: Spec, bulk: Bulk, fe: bool, joints: PodJoints) -> Findings:
    pod, forces = Aboard(model, fe, gear_of(spec), bulk, joints), stage_forces(spec)
    checks = (
        *door.door_checks(pod),
        *brake.brake_checks(pod),
        *bogie.bogie_checks(pod),
        *sleeves.sleeve_checks(pod, forces.ram_pressure),
        *flap.flap_checks(pod),
        *thruster.thruster_checks(pod, forces.nozzle),
    )
    wheels = bogie.standing(pod)
    heaviest = max(load for _, _, load in wheels)
    standing = (HullLoad("standing", "keel", (x, y, 0.0), (0.0, 0.0, load), PAD_LENGTH) for x, y, load in wheels)
    shoe = pod.gear.brake
    overruns = any(check.mode == "stopping-distance" and not check.passed for check in checks)
    strongest = all(spec[key.name] == key.options[-1] for key in SIZE_KEYS if key.name in _BRAKE_FORCE)
    return Findings(
        checks=tuple(governing(checks)),
        load_cases=LOAD_CASES,
        support_loads=(
            SupportLoad(
                "Rail under a taxi wheel",
                WHEELS,
                BUMP * heaviest,
                0.0,
                max(SIDEWAYS * heaviest, pod.gear.bogie.stalled_traction),
            ),
            SupportLoad("Rail under a brake shoe", len(pod.gear.brake_places), shoe.greatest_normal, 0.0, shoe.drag),
        ),
        assumptions=ASSUMPTIONS,
        not_checked=NOT_CHECKED,
        notices=(*NOTICES, *[_TOO_HEAVY] * (overruns and strongest)),
        remedies=REMEDIES,
        exhibits=(brake.stop_exhibit(pod),),
        hull_loads=(*standing, *brake.hull_loads(pod)),
    )
