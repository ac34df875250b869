"""What the report says of the run and the track equipment."""

from cadmodels.machines.cargo_pod.gear import meeting
from cadmodels.machines.cargo_pod.run import duty, forces
from cadmodels.machines.cargo_pod.run.journey import Journey
from cadmodels.machines.cargo_pod.run.layout import Station
from cadmodels.machines.cargo_pod.run.load_cases import track as cases
from cadmodels.machines.cargo_pod.run.load_cases.track import Track
from cadmodels.structure.analysis import LoadCase

NOT_CHECKED = (
    "The seals of the rams and of the air channel, and the timing of the valves.",
    "The levitation under a station's downward force, and the pod's pitching under the rams and the flap.",
    "Fatigue of the track's plates, away from their welds; surge in the springs; water hammer beyond the allowance.",
    "The fixings of the cocking jack, dampers and pipework.",
    "The tunnel's roof and floor, its room for the stations, and the air and water that each run leaves in it.",
)

ASSUMPTIONS = (
    f"The drag coefficient is {duty.DRAG_COEFFICIENT:g}, from Rocha (2018). It acts on the dynamic pressure of the air "
    "beside the pod. Levitation costs no drag.",
    f"Friction leaves {100 * duty.SPRING_EFFICIENCY:g} % of the springs' force. The feed keeps the water up with "
    "the pod, and its own push is left out. The pumps hold their head up to their rated flow.",
    f"The flap rises in {meeting.FLAP_RISE_TIME:g} s, and is pushed only over what is left of the deck. Every gap "
    f"leaks choked air, with a discharge coefficient of {duty.DISCHARGE:g}. Vessels and hold expand adiabatically.",
    f"The sleeves take up {duty.RAM_SAG + duty.RAM_TILT:g} mm of droop in the rams, which have no props.",
    "Each valve shuts when the pod reaches its top speed. The brakes follow the nozzle at once, with no cruise.",
    f"On the track a sudden load counts {duty.SUDDEN:g} times, and the safety factor is {duty.SAFETY:g}, or "
    f"{duty.SPRING_SAFETY:g} on springs. The peak bending stress is {duty.PLATE_PEAK:g} times the mean in the pusher "
    f"and abutment, and {duty.SPOT_PEAK:g} times in the yoke and ram plate.",
)


def load_cases(track: Track) -> tuple[LoadCase, ...]:
    stage, force = forces.stage_forces(track.spec), track.spring_force / 1e3
    return (
        LoadCase(cases.COCKED, f"The jack holds {force:.0f} kN between the yoke and the abutment."),
        LoadCase(cases.RELEASE, f"The springs push the pod with {force:.0f} kN, and the launcher takes it at once."),
        LoadCase(cases.DRY, "The dampers take all of the springs' energy, and pull the launcher forward."),
        LoadCase(cases.WATER, f"The rams hold {stage.ram_pressure:.2f} MPa, with the surge."),
        LoadCase(cases.AIR, f"The air pushes the flap with {stage.flap / 1e3:.0f} kN."),
        LoadCase(cases.FOLDING, f"Each roller presses its cam rail with up to {meeting.ROLLER_FORCE / 1e3:g} kN."),
        LoadCase(cases.RUN, "From rest to rest, with the payload."),
        LoadCase(cases.EMPTY, "The launch with no payload, which is the fastest."),
    )


def notices(track: Track, run: Journey) -> tuple[str, ...]:
    force = forces.stage_forces(track.spec).roof / 1e3
    gaps, air = Station(track.spec).leak_area / 1e6, forces.air_used(track.spec, run)
    return (
        f"Each air station presses the pod down with up to {force:.0f} kN, which the levitation must carry.",
        f"The flap has no seals: the speeds rest on an estimate of the leak through {gaps:.2f} m² of gaps, and a "
        f"station lets up to {air:.0f} kg of air into the tunnel.",
        "The levitation must hold the pod at its standing height until it has left the rams, and "
        f"{meeting.LEVITATION_GAP:g} mm higher at the stations.",
        "Launch only with the rams full and fed: water that slams into a void could burst the sleeves.",
    )
