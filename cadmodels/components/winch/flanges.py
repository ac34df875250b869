"""The first pick of a drum's flanges, by the fatigue of their welds."""

import math
from dataclasses import replace

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.catalogue.materials import STRUCTURAL_STEEL
from cadmodels.components.winch.rotor import SHAFT_STEEL, Rotor
from cadmodels.inputs.sizes import Chooser
from cadmodels.structure.decided import Decided
from checks.elements.formulas import drum_ends
from checks.elements.formulas.drum_ends import DrumEnd

KEY = "drum_flange_thickness"
_MARGIN = 1.03  # for the keyways, and the estimate of the rotor's weight


def _half_weight(rotor: Rotor) -> float:
    shell, hub = rotor.shell, rotor.hub
    volume = (rotor.radius**2 - shell.bore_radius**2 + rotor.seat**2 / 4) * shell.length / 2
    volume += rotor.flange_radius**2 * rotor.spec[KEY] + 1.2 * hub.diameter**2 / 4 * hub.length
    return GRAVITY * (
        math.pi * volume * STRUCTURAL_STEEL.density * 1e-9 + rotor.ropes * rotor.rope.mass * rotor.wound / 1500
    )


def _lasts(rotor: Rotor, tension: float, turns: float, spectrum: float) -> bool:
    shell, steel, dead = rotor.shell, STRUCTURAL_STEEL, _half_weight(rotor)
    wall, (first, second) = shell.end_radius - shell.bore_radius, rotor.flange_planes
    radii = (rotor.hub.diameter / 2, rotor.spec[KEY], shell.bore_radius + wall / 2, wall)
    end, lever = DrumEnd(*radii, steel.elastic_modulus, steel.poisson), first - rotor.bearings[0]
    near = 1.0 if rotor.gap else (rotor.bearings[1] - shell.margin) / (rotor.bearings[1] - rotor.bearings[0])
    force, other = dead + near * tension, dead + (rotor.ropes - near) * tension
    rigidity = SHAFT_STEEL.elastic_modulus * math.pi * rotor.seat**4 / 64 * 0.9
    moment, _ = drum_ends.flange_moments((force * lever, other * lever), (end.stiffness,) * 2, rigidity, second - first)
    mean = (dead + spectrum * near * tension) / force
    welds = (
        (end.at_hub(moment, force), end.thickness, drum_ends.HUB_CATEGORY),
        (end.at_rim(moment), wall, drum_ends.RIM_CATEGORY),
    )
    return all(
        2 * _MARGIN * drum_ends.weld_stress(line, depth) <= drum_ends.endurable_range(category, turns, mean)
        for line, depth, category in welds
    )


def size_flanges(choose: Chooser, rotor: Rotor, tension: float, turns: float, spectrum: float = 1.0) -> None:
    """`rotor` has every size but this one. `tension` is in each rope at full load, and `spectrum` its cubic mean."""

    def holds(thickness: float) -> bool:
        trial = replace(rotor, spec=Decided({**rotor.spec.sizes, KEY: thickness}))
        fits = trial.hub.diameter / 2 < trial.shell.bore_radius
        return thickness >= rotor.radius / 17.5 and (not fits or _lasts(trial, tension, turns, spectrum))

    choose.first(KEY, holds, f"Fatigue of its welds in {turns:,.0f} turns, and D/35.")
