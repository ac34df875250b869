"""What the report says of the lift's loads, assumptions and limits."""

from cadmodels.components.winch.checks import ANCHOR_FACTOR, FLEET_SHARE, SIDE_SHARE
from cadmodels.components.winch.rotor import DEAD_TURNS
from cadmodels.machines.goods_lift import duty as rules
from cadmodels.machines.goods_lift.load_cases import car, hoist, tower, tower_frame
from cadmodels.machines.goods_lift.load_cases.lift import BUFFER, GEAR, LOADING, RUNNING, STOP, Lift
from cadmodels.machines.goods_lift.spec import OVERRUN, RUN_BY
from cadmodels.structure.analysis import LoadCase

DUMBWAITER = {"load": (300, "kg"), "car_width": (1000, "mm"), "car_depth": (1000, "mm"), "car_height": (1200, "mm")}
"""The limits of NBR 14712, as Donatti (2020) quotes them."""

LEAST_DOOR = (600.0, 400.0)

ASSUMPTIONS = (
    f"Limits are yield over {rules.NORMAL_FACTOR:g} in running and loading, and over {rules.EMERGENCY_FACTOR:g} in an "
    f"emergency. The shaft has a factor of {rules.FATIGUE_FACTOR:g} for endless life.",
    f"The rated load is spread over {rules.LOADED_SHARE:g} of the floor's width and depth, "
    "an eighth off centre each way.",
    f"The drive is {rules.EFFICIENCY:.0%} efficient, and its gearbox has a service factor of "
    f"{rules.GEARBOX_SERVICE_FACTOR:g}. The brake holds {rules.BRAKE_MARGIN:g} times the laden car. The speed may be "
    f"{rules.SPEED_BAND[0]:.0%} under or {rules.SPEED_BAND[1]:.0%} over. "
    f"Bearings last {rules.BEARING_HOURS:g} h at full load.",
    "Bought parts are specified by duty. Their envelopes, holes and masses are assumed: "
    "confirm them with the supplier.",
    "The tower stands on a concrete floor and is tied to a concrete wall or beam at the head of every section. "
    "Its feet are pinned, its "
    f"welds and splices are rigid, and it leans by {tower_frame.SWAY:.0%}.",
    f"The car runs {RUN_BY:g} mm below the lower landing to its buffer and has {OVERRUN:g} mm of overrun above the "
    "upper. "
    f"{DEAD_TURNS} turns of rope stay on the drum, "
    f"and the rope anchor has a factor of {ANCHOR_FACTOR:g} against slip.",
    f"The sill may sag {car.SILL_SAG:g} mm in loading, and the bedplate 1/{tower.BED_SAG} of its span in running. "
    "The shaft "
    f"may slope {hoist.MOST_SLOPE:g} rad and sag {hoist.MOST_SAG:g} mm.",
    f"The bearings' bolts take {SIDE_SHARE:.0%} of the bearing load sideways. The rope's socket holds "
    f"{car.SOCKET_SHARE:.0%} of its breaking force.",
    "The sling's corners are rigid. Its plates and joists are hinged to the flanges, which give before they hold.",
    f"The lift makes {rules.TRIPS_AN_HOUR} trips an hour, {rules.WORKING_HOURS} h a year, for {rules.YEARS} years. "
    f"Each swings from {rules.EMPTY_IMPACT:g} times the empty car to the worst placing of the rated load "
    "in running or loading.",
    f"In each trip the drum's bearings take {FLEET_SHARE:.0%} of their load along the shaft.",
    "Bolts carry shear by bearing, with no help from friction. "
    "Where it turns round in a trip, their preload must hold it too. "
    "Welds are made with a filler of the E70 class or stronger.",
)

NOT_CHECKED = (
    "The building: the floor and the wall, beyond the concrete round each anchor. Their loads are listed.",
    "The well's enclosure, door locks, limit and slack-rope switches, overload device, controls and wiring. "
    "None is designed.",
    "Whether one rope is allowed where the lift is used. If it breaks, only the safety gear holds the car. The gear is "
    "not tripped by overspeed, so it does not catch a car that runs away on a broken shaft, coupling or gearbox.",
    "The motor pulling against a jammed car, wind, earthquake and fire.",
    "Fatigue of the rails, of the plates and angles away from their welds, and of a tube's face under its welds. "
    "Wear of the rope.",
    "Slip of the brackets and ties within their holes. "
    "Their bolts pass through tubes, which cannot take a full preload.",
    "Wheel or point loads on the cabin floor, loads leaning on its walls, "
    "and anything that keeps goods off the open front.",
    "Crippling of the thin webs under joists and plates, "
    "and dishing of an upright's web under a shoe or the safety gear.",
    "The insides of bought parts, and the motor's starting and heating.",
)


def load_cases(lift: Lift) -> tuple[LoadCase, ...]:
    duty, (across, along) = lift.duty, lift.guide_forces(rules.GEAR_IMPACT)
    laden = f"{duty.needs.load:g} kg of load in a car of {duty.car:.1f} kg, weighed on its solids"
    return (
        LoadCase(
            RUNNING,
            f"{laden}, times {rules.RUNNING_IMPACT:g} on the structure (assumed). The rope and drive take "
            f"{duty.peak_tension:.0f} N as the car reaches its speed in {rules.RAMP_TIME:g} s.",
        ),
        LoadCase(
            LOADING,
            f"{rules.SILL_SHARE:.0%} of the load on the middle half of the sill (assumed), and the rest inside.",
        ),
        LoadCase(
            STOP,
            f"The rope pulls {lift.stop_tension:.0f} N: {rules.STOP_IMPACT:g} times its static pull (assumed), or what "
            "the brake can hold if that is more.",
        ),
        LoadCase(
            GEAR,
            f"The laden car times {rules.GEAR_IMPACT:g}, hung from the gears. "
            f"A shoe presses with {across:.0f} N across the "
            f"blade and {along:.0f} N along it, or with what the car's frame gives if that is more. "
            "The tower takes this "
            "with the car at each bracket in turn, together with the emergency stop.",
        ),
        LoadCase(
            BUFFER, f"The laden car times {rules.GEAR_IMPACT:g}, stood on the buffer, which is bought to that limit."
        ),
    )


def notices(lift: Lift) -> tuple[str, ...]:
    needs, well, found = lift.spec.needs, lift.layout.well, []
    beyond = [
        f"{key} {getattr(needs, key):g} {unit} is above {most} {unit}"
        for key, (most, unit) in DUMBWAITER.items()
        if getattr(needs, key) > most
    ]
    if needs.car_width < LEAST_DOOR[0]:
        beyond.append(f"the door is {needs.car_width:g} mm wide, under {LEAST_DOOR[0]:g} mm")
    if beyond:
        found.append(f"Outside the dumbwaiter class of NBR 14712: {'; '.join(beyond)}. Other rules apply.")
    if well.door_height < needs.car_height:
        found.append(f"The travel is so short that the doors are only {well.door_height:g} mm high, less than the car.")
    return tuple(found)
