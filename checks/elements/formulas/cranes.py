"""Reeving, travel drives, wheels and moving loads of a crane. Forces in N, lengths in mm, masses in kg.

Tables marked NBR 8400 are as printed in Braga (2015), "Projeto de uma ponte rolante para o prédio SG-09 do ENM/UnB".
"""

import math
from collections.abc import Sequence

GRAVITY = 9.81

# NBR 8400 table 6: speed in m/s and acceleration in m/s², from its slow column up to 0.25 and its ordinary one above.
_ACCELERATIONS = ((0.16, 0.064), (0.25, 0.078), (0.4, 0.16), (0.63, 0.19), (1.0, 0.25))
# Ernst, as the thesis prints it: wheel diameter, and N of resistance to each kN of weight on rolling bearings.
_RESISTANCES = ((200, 10.5), (250, 9.5), (320, 8.5), (400, 8), (500, 7.5), (630, 7), (710, 7), (800, 6.5))
# Assumed after FEM 1.001 practice: wheel rpm and c1. The thesis prints only 1.13 at 10 rpm.
_SPEED_FACTORS = ((10, 1.13), (20, 1.06), (31.5, 1.0), (50, 0.94), (80, 0.87), (125, 0.77), (200, 0.66))
# Assumed likewise: the tensile strength that a wheel's steel exceeds, and its limiting pressure, both in MPa.
_WHEEL_PRESSURES = ((800, 7.2), (700, 6.5), (600, 5.6), (500, 5.0))

# Detail categories of welds in MPa, assumed after EN 1993-1-9.
STIFFENER_CATEGORY = 80.0  # a plate that is welded across the stress
T_JOINT_CATEGORY = 71.0  # a plate that passes its load through a weld that goes right through
COVER_PLATE_CATEGORY = 50.0  # the end of a plate that is lapped on a flange
ROOT_CATEGORY = 36.0  # a loaded weld with an unfused root
# The same of an attachment, by the most that it reaches along the stress.
_ATTACHMENTS = ((50, 80.0), (80, 71.0), (100, 63.0), (math.inf, 56.0))


def _between_rows(table: Sequence[tuple[float, float]], at: float) -> float:
    import numpy as np  # `--help` loads this module, and must stay quick

    return float(np.interp(at, [row[0] for row in table], [row[1] for row in table]))


def collins_factor(rating_sum: float) -> float:
    """From the sum of eight ratings of -4 to 4 (Collins, Mechanical Design of Machine Elements and Machines)."""
    return 1 + (10 + rating_sum) ** 2 / 100


def least_rope_diameter(factor: float, tension: float) -> float:
    """NBR 8400: Q times the root of the tension in daN."""
    return factor * math.sqrt(tension / 10)


def bend_factor(falls: int) -> float:
    """H2 of NBR 8400 for twin reeving. Counting 1 for the drum and 2 for each sheave that turns is assumed."""
    bends = falls - 1
    return 1.0 if bends <= 5 else 1.12 if bends <= 9 else 1.25


def reeving_efficiency(ratio: int, sheave: float) -> float:
    """Of `ratio` falls, when each sheave passes on the share `sheave` of the pull."""
    return sum(sheave**index for index in range(ratio)) / ratio


def hoisting_impact(speed: float) -> float:
    """The factor on the hoisted load of an overhead crane, at `speed` mm/s. Assumed after FEM 1.001 practice."""
    return min(max(1 + 0.6 * speed / 1000, 1.15), 1.6)


def skew_factor(span: float, wheelbase: float) -> float:
    """A skewed wheel's side force over its load. Assumed after FEM 1.001 practice; it ends at a ratio of 8."""
    return 0.025 * max(span / wheelbase, 2)


def acceleration(speed: float) -> float:
    """In m/s², for a motion of `speed` mm/s."""
    return _between_rows(_ACCELERATIONS, speed / 1000)


def rolling_resistance(wheel: float) -> float:
    """As a share of the weight. Below the table it rises as it does between the first two rows."""
    return (_between_rows(_RESISTANCES, wheel) + max(200 - wheel, 0) / 50) / 1000


def running_watts(mass: float, resistance: float, speed: float, efficiency: float) -> float:
    return mass * GRAVITY * resistance * speed / 1000 / efficiency


def accelerating_watts(mass: float, speed: float, ramp_time: float, efficiency: float) -> float:
    """Ernst, with a fifth added for the masses that turn."""
    return 1.2 * mass * (speed / 1000) ** 2 / (ramp_time * efficiency)


def buffer_energy(mass: float, speed: float, drive_force: float, stroke: float) -> float:
    """In J: the kinetic energy, and the work of a drive that keeps pushing."""
    return mass * (speed / 1000) ** 2 / 2 + drive_force * stroke / 1000


def mean_wheel_load(greatest: float, least: float) -> float:
    return (2 * greatest + least) / 3


def wheel_speed_factor(rpm: float) -> float:
    return _between_rows(_SPEED_FACTORS, rpm)


def limiting_pressure(ultimate: float) -> float:
    """Zero for a steel too soft for the table."""
    return next((pressure for strength, pressure in _WHEEL_PRESSURES if ultimate > strength), 0.0)


def two_wheel_moment(first: float, second: float, wheelbase: float, span: float) -> float:
    """The greatest moment that two wheels put on a simple span, wherever they stand."""
    heavy, total = max(first, second), first + second
    offset = wheelbase * (total - heavy) / total
    both = total * (span - offset) ** 2 / (4 * span) if (span - offset) / 2 + wheelbase <= span else 0.0
    return max(both, heavy * span / 4)


def two_wheel_deflection(wheel: float, wheelbase: float, span: float, rigidity: float) -> float:
    """At mid-span, under two equal wheels that stand either side of it, or one that stands on it."""
    end = max(span - wheelbase, 0) / 2
    return wheel * max(end * (3 * span**2 - 4 * end**2), span**3 / 2) / (24 * rigidity)


def attachment_category(length: float) -> float:
    return next(category for longest, category in _ATTACHMENTS if length <= longest)


def two_wheel_peaks(wheelbase: float, span: float) -> float:
    """What a crossing counts for at mid-span, by Miner's rule with a slope of 3. Wheels far apart each give a peak."""
    return 1 + min(max(2 * wheelbase / span - 1, 0.0), 1.0) ** 3


def fatigue_strength(category: float, cycles: float) -> float:
    """The stress range of a welded detail (EN 1993-1-9), with a slope of 3 and no credit for an endurance limit."""
    return category * (2e6 / cycles) ** (1 / 3)


def wheel_spread(rail_inertia: float, web: float) -> float:
    """The length of web that carries a wheel, for a rail that is not fixed rigidly (EN 1993-6)."""
    return 3.25 * (rail_inertia / web) ** (1 / 3)


def patch_reduction(length: float, web: float, depth: float, modulus: float, strength: float) -> float:
    """The share of yield that a web reaches under a patch load (EN 1993-1-5), squeezed from both edges."""
    critical = 0.9 * 3.5 * modulus * web**3 / depth
    return min(0.5 / math.sqrt(length * web * strength / critical), 1.0)


def wheel_on_flange(flange: float, lever: float, to_toe: float, wheelbase: float) -> float:
    """A bottom flange's resistance to one wheel, for each MPa of yield strength, by EN 1993-6's yield lines.

    The wheel bears `lever` from the web and `to_toe` from the edge, away from the ends of the beam.
    """
    alone = 4 * math.sqrt(2) * (lever + to_toe)
    return min(alone, (alone + wheelbase) / 2) * flange**2 / (4 * lever)


def web_sway_stress(force: float, moment: float, web: float, depth: float, seat: float) -> float:
    """At the foot of a web with no stiffener, over a `seat`. The moment is assumed to spread at 45° from the top."""
    return abs(force) / (web * (seat + depth)) + 6 * abs(moment) / (web**2 * (seat + 2 * depth))
