"""What the report says of the jack's loads, assumptions and limits."""

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.machines.screw_jack import duty as rules
from cadmodels.machines.screw_jack.load_cases.jack import JAM, LIFTING, PULL, SIDE, STOP, Jack
from cadmodels.structure.analysis import LoadCase

ASSUMPTIONS = (
    f"Limits are yield over {rules.SERVICE_FACTOR:g} in service and over {rules.JAM_FACTOR:g} in a jam. The screw's "
    f"buckling load is divided by {rules.SERVICE_BUCKLING:g} and {rules.JAM_BUCKLING:g}. No standard for jacks is "
    "applied.",
    f"The thread's friction is never under {rules.LEAST_FRICTION:g}, which holds for plain grease but not for one with "
    f"solid lubricant. The flanks take {rules.FLANK_PRESSURE:g} MPa. Both figures are those of de Paula (2017).",
    "The thrust bearing and bush rub as a collar of the thread's diameter with a friction of "
    f"{rules.BEARING_FRICTION:g}.",
    f"A reducer is {rules.REDUCER_EFFICIENCY:.0%} efficient in service and loses nothing in a jam. It is specified by "
    "duty, and its envelope is assumed.",
    "The drawbar holds the bracket rigidly. The foot is free to tilt, and the ground presses on it evenly.",
    "The jack's own weight is left out. Strengths are the least that each material's source gives: ask for "
    "certificates.",
    f"The life is {rules.LIFTS} lifts: two a working day for twenty years. Each has the rated load over the whole "
    "stroke, the side load both ways, and a stuck foot. Each turn of the crank in raising is a cycle for its welds and "
    "a reducer's screws. Jams are too rare to count.",
    "Bolts carry shear by bearing. Welds are made with a filler of the E70 class or stronger.",
)

NOT_CHECKED = (
    "The drawbar and the ground. Their loads are listed.",
    "Towing with the foot down, a drawbar dropped on to the jack, and a foot that stands on one edge.",
    f"A foot stuck harder than {rules.PULL_SHARE:.0%} of the load, and a crank that has been lengthened.",
    "Side load or a tilted nut in a jam. Fatigue of the screw and pins, wear of the nut, and corrosion.",
    "The inside of a reducer.",
)


def load_cases(jack: Jack) -> tuple[LoadCase, ...]:
    duty, needs, (side, _) = jack.duty, jack.spec.needs, jack.thrusts
    column = (
        "The screw is taken as bare: a free-standing column, bent by the hand's force times the crank's radius."
        if needs.screw_support == "bare"
        else "The screw is a column pinned at its bearing and at the nut."
    )
    return (
        LoadCase(
            LIFTING,
            f"{duty.load:.0f} N, closed and at full extension. It starts to rise under {duty.torque / 1000:.1f} N·m "
            f"at the screw, or {duty.crank_force:.0f} N on the crank, whose parts take {needs.hand_force:g} N. "
            f"{column}",
        ),
        LoadCase(
            SIDE,
            f"At full extension, the rated load with {needs.side_load:.0%} of it sideways on the foot. The leg leans "
            f"1 in {1 / jack.lean:.0f} in its guides and bends, which brings the side force to {side.side:.0f} N. "
            "The nut tilts with it and bends the screw.",
        ),
        LoadCase(
            JAM,
            f"{needs.jam_force:g} N on the crank against a drawbar that cannot rise: {duty.jam_torque / 1000:.0f} N·m "
            f"at the screw, and {duty.jam_thrust:.0f} N of thrust at the least friction.",
        ),
        LoadCase(
            STOP, f"The same torque with the nut on its collar or end stop, which then takes {duty.stop_thrust:.0f} N."
        ),
        LoadCase(PULL, f"The foot is drawn out of mud with {duty.pull:.0f} N (assumed)."),
    )


def notices(jack: Jack) -> tuple[str, ...]:
    needs, found = jack.spec.needs, []
    if needs.trailer_mass and needs.axle_distance and needs.trailer_load:
        shift = needs.trailer_mass * GRAVITY * 100 / needs.axle_distance
        found.append(
            f"The trailer puts {needs.trailer_load:.0f} N on the jack. Each 100 mm that its centre of mass moves "
            f"forward adds {shift:.0f} N, for which the rated load has no allowance."
        )
    if jack.spec.geared:
        turns = jack.spec.travel / jack.spec.power_thread.pitch * jack.duty.ratio
        found.append(f"The reducer's ratio is {jack.duty.ratio:g}:1, so the full stroke takes {turns:.0f} turns.")
    return tuple(found)
