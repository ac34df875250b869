"""Von Mises stress along a member against yield, at the cut and in the case that govern."""

from dataclasses import replace
from functools import lru_cache, partial

import numpy as np

from checks.material import Material
from checks.members.element import profile
from checks.members.loaded import Finding, Loaded, bending_plane, resolving, split_lengths
from checks.members.stress import UnitStresses, unit_stresses
from checks.sections import Survey
from checks.sections.axis import Array
from checks.verdict import Check, Curve, Figure, SectionStress, Term

FORMULA = 'sigma_"eq" = sqrt(sigma^2 + 3 tau^2) <= f_y / n, quad sigma = N/A + (M_1 c_1)/I_1 + (M_2 c_2)/I_2 + sigma_w'
SOURCE = (
    "Von Mises criterion (Budynas and Nisbett, Shigley's Mechanical Engineering Design); shear, torsion and warping "
    "of the measured section after Pilkey, Analysis and Design of Elastic Beams"
)
VALIDITY = "Straight ductile members, small displacements, static load; nominal stress on the net section."
POSITION = "Position along the member (mm)"


def strength(loaded: Loaded, floor: float = -1.0) -> Finding | None:
    """The member's worst stress, unless its utilisation is no more than `floor`."""
    yield_strength = loaded.piece.material.yield_strength
    found = None
    for model, matrix, indices in _models(loaded.survey, loaded.piece.material):
        rows = [row for i in indices for row in loaded.rows[i]]
        resultants = loaded.station_forces[rows] @ matrix * (loaded.safety[:, None] / yield_strength)
        if worst := model.worst(resultants.reshape(-1, 8), floor):
            floor, (row, case) = worst[0], divmod(worst[1], len(loaded.cases))
            index = next(i for i in indices if rows[row] in loaded.rows[i])
            found = Finding("stress", floor, partial(_check, loaded, model, matrix, index, rows[row], case))
    return found


@lru_cache(maxsize=256)
def _models(survey: Survey, material: Material) -> list[tuple[UnitStresses, Array, list[int]]]:
    """The stretches that share each stress model, with the matrix that resolves forces onto their section."""
    split = split_lengths(survey)
    groups: dict[tuple, list[int]] = {}
    for i, stretch in enumerate(survey.stretches + survey.oblique):
        key = stretch.section, profile(stretch.gross, material), round(split.get(stretch, 0.0), 3)
        groups.setdefault(key, []).append(i)
    return [(unit_stresses(*key), resolving(*key[:2]), indices) for key, indices in groups.items()]


def _check(loaded: Loaded, model: UnitStresses, matrix: Array, index: int, row: int, case: int) -> Check:
    stretch, x, material = loaded.stretches[index], float(loaded.stations[row]), loaded.piece.material
    section, resultants = stretch.section, loaded.station_forces[row, case] @ matrix
    stresses = model.von_mises(resultants)
    point = int(stresses.argmax())
    normal, shear = (float(values[point]) for values in model.components(resultants))
    across_minor, across_major = section.principal_axes @ model.points[point]
    slope = bending_plane(section) @ resultants[4:6]
    beam_stress = resultants[0] / section.area + slope @ model.points[point]
    values = (
        ("x", x, "mm", "position along the member"),
        ("N", resultants[0], "N", "axial force, tension positive"),
        ("V", np.hypot(*resultants[1:3]), "N", "shear force"),
        ("M_1", resultants[4], "N·mm", "moment about the major axis"),
        ("M_2", resultants[5], "N·mm", "moment about the minor axis"),
        ("T", resultants[3] + resultants[7], "N·mm", "torque about the shear centre"),
        ("A", section.area, "mm²", "net area, square to the member"),
        ("I_1", section.i_major, "mm⁴", "major second moment"),
        ("I_2", section.i_minor, "mm⁴", "minor second moment"),
        ("c_1", across_major, "mm", "worst point from the major axis"),
        ("c_2", -across_minor, "mm", "worst point from the minor axis"),
        ("sigma_w", np.copysign(normal, beam_stress) - beam_stress, "MPa", "from warping, and bending beside a slot"),
        ("sigma", np.copysign(normal, beam_stress), "MPa", "normal stress at the worst point"),
        ("tau", shear, "MPa", "shear stress there, from shear force and torque"),
        ("f_y", material.yield_strength, "MPa", f"yield strength of {material.name}"),
        ("n", loaded.safety[case], "", "safety factor"),
    )
    picture = SectionStress(
        tuple(tuple((u, v) for u, v in (loop.polygon - section.centre).tolist()) for loop in section.loops),
        (float(resultants[0] / section.area), float(slope[0]), float(slope[1])),
        (float(model.points[point, 0]), float(model.points[point, 1])),
    )
    return Check(
        loaded.piece.id,
        "stress",
        float(stresses[point]),
        material.yield_strength / float(loaded.safety[case]),
        "MPa",
        FORMULA,
        tuple(Term(symbol, float(value), unit, meaning) for symbol, value, unit, meaning in values),
        SOURCE,
        case=loaded.cases[case],
        validity=VALIDITY,
        assumptions=loaded.assumptions,
        section=loaded.survey.cut(stretch, x),
        figures=(picture, *_curves(loaded, case)),
        measured=loaded.survey.length(float(loaded.marks[0]), float(loaded.marks[-1])),
    )


def _curves(coarse: Loaded, case: int) -> tuple[Figure, ...]:
    loaded = replace(coarse, marks=np.union1d(coarse.marks, np.linspace(coarse.marks[0], coarse.marks[-1], 25)))
    forces = loaded.station_forces[:, case]
    material = loaded.piece.material
    utilisation = np.zeros(len(forces))
    for model, matrix, indices in _models(loaded.survey, material):
        rows = [row for i in indices for row in loaded.rows[i]]
        stress = model.von_mises(forces[rows] @ matrix).max(axis=1)
        np.maximum.at(utilisation, rows, stress * loaded.safety[case] / material.yield_strength)

    plain = loaded.survey.plain
    resultants = forces @ resolving(plain, profile(plain, material))
    minor = int(np.abs(resultants[:, 5]).max() / plain.w_minor > np.abs(resultants[:, 4]).max() / plain.w_major)
    name, xs = ("major", "minor")[minor], tuple(loaded.stations.tolist())
    shear = resultants[:, 1:3] @ plain.principal_axes[1 - minor]
    return (
        Curve(f"Shear across the {name} axis", POSITION, "Shear force (N)", xs, tuple(shear.tolist())),
        Curve(f"Moment about the {name} axis", POSITION, "Moment (N·m)", xs, tuple(resultants[:, 4 + minor] / 1e3)),
        Curve("Utilisation along the member", POSITION, "Utilisation", xs, tuple(utilisation.tolist())),
    )
