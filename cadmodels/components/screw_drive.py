"""A power screw with its nut and thrust bearing: the first pick of a thread, the parts, and their checks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cadmodels.catalogue.materials import AS_SUPPLIED
from cadmodels.catalogue.screws import PowerThread, ThrustBearing
from cadmodels.parts.envelope import Cylinder, Envelope
from cadmodels.parts.geometry import ORIGIN, X
from cadmodels.parts.model import Part
from cadmodels.parts.screw import Screw, ScrewNut, relief
from checks.columns import column_strength, euler
from checks.elements import screws
from checks.elements.formulas.screws import PowerScrew, beam_column_stress
from checks.elements.outcome import OutsideRange
from checks.elements.ratings import check_rating
from checks.elements.screws import Friction, ScrewLoad
from checks.material import Material
from checks.verdict import Check, Term, governing

__all__ = [
    "Friction",
    "ScrewDrive",
    "ScrewLoad",
    "first_thread_fits",
    "nut_part",
    "screw_part",
    "thrust_bearing_checks",
    "thrust_bearing_part",
]

CORNER = 1.0
"""What a thrust bearing's corner takes from the shoulder that it sits on."""


def first_thread_fits(
    thread: PowerThread,
    force: float,
    material: Material,
    safety: float,
    pressure: float,
    friction: Friction,
    column: float = 0.0,
    buckling_safety: float = 3.0,
    torque: float | None = None,
    moment: float = 0.0,
) -> bool:
    """By formula, at the relief groove. `column` is the effective length in compression, or 0 in tension.

    `moment` bends it all along.
    """
    core = relief(thread).diameter
    area, inertia = math.pi / 4 * core**2, math.pi / 64 * core**4
    drive = thread.mechanics(friction.starting, friction.collar_diameter, friction.collar)
    twist = drive.raising_torque(force) if torque is None else torque
    strength = material.yield_strength
    elastic = euler(material.elastic_modulus * inertia, max(column, 1.0))
    stress = beam_column_stress(area, 2 * inertia / core, elastic, strength, (force, twist, moment), safety)
    return (
        stress * safety <= strength
        and (not column or force * buckling_safety <= column_strength(elastic, area * strength))
        and thread.nut_turns(force, pressure) <= thread.most_nut_turns
        and drive.locking_friction <= friction.least
    )


def screw_part(part_id: str, name: str, form: Screw, material: Material, sized_by: tuple[str, ...]) -> Part:
    notes = ("Take the feather edge off both ends of the thread.",)
    return Part(part_id, name, form, material, sized_by=sized_by, colour=(0.78, 0.79, 0.82), notes=notes)


def nut_part(part_id: str, name: str, form: ScrewNut, material: Material, sized_by: tuple[str, ...]) -> Part:
    notes = ("Cut the thread to run freely on its screw. Take the feather edge off both ends.",)
    return Part(part_id, name, form, material, sized_by=sized_by, colour=(0.80, 0.62, 0.25), notes=notes)


def thrust_bearing_part(part_id: str, name: str, bearing: ThrustBearing, sized_by: tuple[str, ...]) -> Part:
    """A ring about X, from x = 0 to its height. Its bore clears a fillet of 1 mm at either end."""
    ring, bore = (Cylinder(ORIGIN, X, size, bearing.height) for size in (bearing.outside, bearing.bore))
    duty = (
        f"Thrust ball bearing {bearing.name} (ISO 104), {bearing.bore:g}x{bearing.outside:g}x{bearing.height:g}; "
        f"ratings of at least {bearing.static_rating / 1000:g} kN static and {bearing.dynamic_rating / 1000:g} kN "
        "dynamic, to be confirmed with the supplier"
    )
    corners = (Cylinder((x, 0, 0), X, bearing.bore + 2 * CORNER, CORNER) for x in (0, bearing.height - CORNER))
    form = Envelope((ring,), (bore, *corners))
    return Part(part_id, name, form, AS_SUPPLIED, duty, sized_by=sized_by, colour=(0.35, 0.37, 0.42))


def thrust_bearing_checks(
    part: Part,
    bearing: ThrustBearing,
    force: float,
    safety: float,
    case: str,
    revolutions: float = 0.0,
    mean_force: float | None = None,
) -> list[Check]:
    """The static rating, and the life if it must last `revolutions` under the cubic mean of its force."""
    source = "ISO 76, static load rating of a thrust ball bearing"
    static = check_rating(part.id, "bearing-static", force, bearing.static_rating, "N", "load", safety, case, source)
    if not revolutions:
        return [static]
    load, rating, source = mean_force or force, bearing.dynamic_rating, "ISO 281, basic rating life"
    if load > rating / 2:
        beyond = OutsideRange("the life equation ends at half the dynamic rating", load, rating / 2, "N")
        return [static, beyond.check(part.id, "bearing-life", source, case)]
    terms = (
        Term("L", revolutions, "rev", "life required"),
        Term("C_a", rating, "N", "dynamic load rating"),
        Term("P", load, "N", "cubic mean of the thrust"),
    )
    life, formula = 1e6 * (rating / load) ** 3, "L <= (C_a / P)^3 10^6"
    validity = "90 % survival, clean and lubricated; P up to half the rating."
    return [static, Check(part.id, "bearing-life", revolutions, life, "rev", formula, terms, source, case, validity)]


@dataclass(frozen=True)
class ScrewDrive:
    screw: Part
    nut: Part
    friction: Friction

    def mechanics(self, running: bool = False) -> PowerScrew:
        """Of the measured thread. One that cannot be measured fails its own checks, and is taken as designed here."""
        try:
            return screws.mechanics(self.screw.piece, self.friction, running)
        except OutsideRange:
            assert isinstance(self.screw.form, Screw) and isinstance(self.screw.form.thread, PowerThread)
            coefficient = self.friction.running if running else self.friction.starting
            return self.screw.form.thread.mechanics(coefficient, self.friction.collar_diameter, self.friction.collar)

    def checks(self, loads: Sequence[ScrewLoad], pressure_limit: float) -> list[Check]:
        """The governing check of each mode. Flank pressure causes wear, so only the first load counts for it."""
        screw, nut = self.screw.piece, self.nut.piece
        return governing(
            [
                *(check for load in loads for check in screws.check_screw(screw, nut, self.friction, load)),
                *screws.check_self_locking(screw, self.friction, loads[0].case),
                *screws.check_thread_pressure(screw, nut, loads[0], pressure_limit),
            ]
        )
