"""How a user's gearmotor differs from the one that the machines work with: braked, with four poles at 60 Hz."""

from __future__ import annotations

import re
from dataclasses import replace

from cadmodels.own_stock.rows import MOTOR_RPM, Row
from checks.verdict import Check

LEAST_EFFICIENCY = 0.45  # of a row that states none; assumed, for a worm gearbox of high ratio
_FOUR_POLE_RPM = (1300.0, 1850.0)  # from 50 Hz with much slip to 60 Hz with none, as rounded figures give it


def why_passed_over(row: Row) -> str:
    """What keeps any machine from taking this row, whatever the duty."""
    figures = row.figures
    if row.kind != "gearmotor":
        return ""
    if "brake" not in figures:
        return "it states no brake torque"
    least, most = _FOUR_POLE_RPM
    if figures.get("poles", 4) != 4 or not least <= motor_rpm(row) <= most:
        return "its motor does not have four poles"
    if figures.get("frequency", 60) != 60 and not row.motor_speeds:
        return "it is not for 60 Hz, and states no motor speed"
    return ""


def motor_rpm(row: Row) -> float:
    """A row that states no speed stands for four poles at 60 Hz, as the manual defines."""
    return row.motor_speeds[0] if row.motor_speeds else MOTOR_RPM


def equivalent_ratio(row: Row) -> float:
    """The ratio that gives the row's output speed from the machines' motor. Speed and power follow from that alone."""
    ratio = row.figures["ratio"]
    return ratio if motor_rpm(row) == MOTOR_RPM else float(f"{ratio * MOTOR_RPM / motor_rpm(row):.5g}")


def ratio_reason(row: Row) -> str:
    return (
        f"At {MOTOR_RPM:g} rpm, this gives the speed of your ratio {row.figures['ratio']:g} at {motor_rpm(row):g} rpm."
    )


def is_specified_by(duty: str, ratio: float) -> bool:
    return "brake" in duty and bool(_ratio_words(ratio).search(duty))


def with_own_speed(duty: str, row: Row) -> str:
    duty = _ratio_words(equivalent_ratio(row)).sub(f"ratio {row.figures['ratio']:g}", duty)
    return duty.replace(f"at {MOTOR_RPM:g} rpm", f"at {motor_rpm(row):g} rpm")


def _ratio_words(ratio: float) -> re.Pattern[str]:
    return re.compile(rf"ratio {re.escape(f'{ratio:g}')}(?!\.?\d)")


def with_own_efficiency(checks: list[Check], row: Row) -> list[Check]:
    """The gearmotor's checks, at the row's efficiency where that is below the one that they were made with."""
    assumed = next((term.value for check in checks for term in check.terms if term.symbol == "eta"), None)
    stated = row.figures.get("efficiency", LEAST_EFFICIENCY)
    if assumed is None or stated >= assumed:
        return checks

    def corrected(check: Check) -> Check:
        if check.mode == "power":
            terms = tuple(replace(term, value=stated) if term.symbol == "eta" else term for term in check.terms)
            return replace(check, demand=check.demand * assumed / stated, terms=terms)
        if check.mode == "starting":
            limit = check.limit * stated / assumed
            terms = tuple(replace(term, value=limit) if term.symbol == "R" else term for term in check.terms)
            return replace(check, limit=limit, terms=terms)
        return check

    return [corrected(check) for check in checks]


def to_confirm(row: Row) -> list[str]:
    """What the row leaves to its duty."""
    left = []
    if not row.motor_speeds:
        left.append(f"{row.name} states no speed, and so stands for a motor of {MOTOR_RPM:g} rpm: confirm this.")
    if "efficiency" not in row.figures:
        left.append(
            f"{row.name} states no efficiency, so it is checked at {LEAST_EFFICIENCY:g}, as a slow worm gearbox."
        )
    return left
