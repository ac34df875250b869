"""Local buckling of each thin wall of a member, under its own compression and shear."""

import math
from collections.abc import Iterator
from functools import lru_cache, partial

import numpy as np

from checks import columns
from checks.elements.formulas.plates import plate_stress
from checks.members import buckling
from checks.members.element import Profile
from checks.members.loaded import Finding, Loaded, bending_plane, peak, resolving, split_lengths
from checks.members.stress import SHEARING
from checks.members.walls import Wall, walls
from checks.sections.axis import Array
from checks.sections.outline import cross
from checks.verdict import Check, Term

MODE = "local_buckling"
WIDEST = {"internal": 500.0, "lipped": 60.0, "outstand": 60.0, "round": 1000.0}  # width over thickness
SHEAR_INTERNAL, SHEAR_OUTSTAND = 5.34, 0.43  # an outstand is given no more in shear than in compression
THIN = 40.0  # depth over mean thickness, beyond which every wall must be recognised
FORMULA = (
    'n / 2 (sigma / sigma_"cr" + sqrt((sigma / sigma_"cr")^2 + 4 (tau / tau_"cr")^2)) <= 1, quad '
    "sigma_e = (k pi^2 E) / (12 (1 - nu^2)) (t / b)^2"
)
SOURCE = (
    "Timoshenko and Gere, Theory of Elastic Stability (plates and tubes); buckling coefficients of EN 1993-1-5, and of "
    "AISI S100 for lips; NASA SP-8007 for round tubes; Johnson's parabola above half of yield"
)
VALIDITY = (
    "Flat walls up to 500 thicknesses wide between two supports and 60 with a free or lipped edge; round tubes up to "
    "1000. No strength after buckling is counted. Crippling under a concentrated load is not covered."
)


def local_buckling(loaded: Loaded) -> Iterator[Finding]:
    for shape, rows, resultants in loaded.gross:
        found = [wall for wall in walls(shape.section) if wall.kind != "flat"]
        flat = resultants.reshape(-1, 8)
        if found:
            stress, shear, critical, shear_critical, _ = table = _table(shape, tuple(found), flat)
            ratio = stress / critical
            used = (ratio + np.sqrt(ratio**2 + 4 * (shear / shear_critical) ** 2)) / 2
            utilisation, at, wall = peak(used * np.tile(loaded.safety, len(rows))[:, None])
            row, case = divmod(at, len(loaded.cases))
            place = loaded, shape, int(rows[row]), case
            yield Finding(
                MODE, utilisation, partial(_check, *place, found[wall], table[:, at, wall].copy(), utilisation)
            )
            for wide, most in zip(found, used.max(axis=0), strict=True):
                slenderness = wide.width / wide.thickness
                if slenderness > WIDEST[wide.kind] and most > 0.05:
                    reason = f"a wall ({wide.kind}) is {slenderness:.0f} thicknesses wide"
                    yield _outside(*place, slenderness, WIDEST[wide.kind], reason)
        section = shape.section
        recognised = sum(w.width * w.thickness * (math.pi if w.kind == "round" else 1) for w in walls(section))
        if recognised < 0.6 * section.area and (slenderness := section.depth / section.mean_thickness) > THIN:
            reason = "the section is thin, and its walls are neither flat nor a round tube"
            yield _outside(loaded, shape, int(rows[0]), 0, slenderness, THIN, reason)
    yield from _struts(loaded)


@lru_cache(maxsize=1024)
def _unit_stresses(shape: Profile, found: tuple[Wall, ...]) -> Array:
    """(3, resultant, wall): the compression at each end of a wall, and the mean shear along it."""
    section, field = shape.section, shape.torsion.field
    stresses = np.zeros((3, 8, len(found)))
    for i, wall in enumerate(found):
        ends = wall.ends - section.centre
        stresses[:2, 0, i] = -1 / section.area
        stresses[:2, 4:6, i] = -ends @ bending_plane(section)
        if wall.kind == "round":
            continue
        length = math.dist(*ends)
        along, offsets = (ends[1] - ends[0]) / length, field.points - ends.mean(axis=0)
        inside = (np.abs(offsets @ along) <= length / 2) & (np.abs(cross(along, offsets)) <= 0.6 * wall.thickness)
        weights = field.weights * inside + 1e-300
        stresses[2, SHEARING, i] = weights @ (field.shear @ along) / weights.sum()
        nearest = [np.linalg.norm(field.points - end, axis=1).argmin() for end in ends]
        stresses[:2, 6, i] = -field.bimoment[nearest]
    return stresses


def _table(shape: Profile, found: tuple[Wall, ...], resultants: Array) -> Array:
    """(5, row, wall): compression, shear, the critical value of each, and the buckling coefficient."""
    material, section = shape.material, shape.section
    elastic = material.elastic_modulus, material.poisson
    first, second, shear = resultants @ _unit_stresses(shape, found)
    stress = np.maximum(np.maximum(first, second), 0)
    coefficient = buckling.internal_coefficient(np.minimum(first, second) / np.maximum(stress, 1e-9))
    unit = np.array([plate_stress(1, *elastic, wall.width / wall.thickness) for wall in found])
    shear_elastic = unit * [SHEAR_OUTSTAND if wall.kind == "outstand" else SHEAR_INTERNAL for wall in found]
    for i, wall in enumerate(found):
        if wall.kind == "outstand":
            coefficient[:, i] = buckling.outstand_coefficient(first[:, i], second[:, i])
        elif wall.kind == "lipped":
            sizes = wall.width, wall.thickness, wall.lip
            coefficient[:, i] = buckling.lipped_coefficient(*sizes, material.elastic_modulus, material.yield_strength)
        elif wall.kind == "round":
            radius, (_, along_u, along_v, torque, major, minor, _, _) = wall.width / 2, resultants.T
            stress[:, i] = np.maximum(
                first[:, i] + np.hypot(major / section.i_major, minor / section.i_minor) * radius, 0
            )
            shear[:, i] = (np.hypot(along_u, along_v) + np.abs(torque) / wall.width) / (
                math.pi * radius * wall.thickness
            )
            coefficient[:, i] = buckling.cylinder_stress(*elastic, radius, wall.thickness) / unit[i]
            shear_elastic[i] = buckling.cylinder_shear(*elastic, radius, wall.thickness)
    critical = buckling.johnson(coefficient * unit, material.yield_strength)
    shear_critical = buckling.johnson(shear_elastic, material.yield_strength / math.sqrt(3))
    return np.array([stress, np.abs(shear), critical, np.broadcast_to(shear_critical, shear.shape), coefficient])


def _check(loaded: Loaded, shape: Profile, row: int, case: int, wall: Wall, values: Array, utilisation: float) -> Check:
    stress, shear, critical, shear_critical, coefficient = values.tolist()
    terms = (
        Term("b", wall.width, "mm", "mean diameter" if wall.kind == "round" else f"flat width ({wall.kind} wall)"),
        Term("t", wall.thickness, "mm", "wall thickness"),
        Term("k", coefficient, "", "buckling coefficient"),
        Term("E", shape.material.elastic_modulus, "MPa", "elastic modulus"),
        Term("nu", shape.material.poisson, "", "Poisson's ratio"),
        Term("sigma", stress, "MPa", "greatest compression in the wall"),
        Term('sigma_"cr"', critical, "MPa", "buckling stress, after Johnson's parabola"),
        Term("tau", shear, "MPa", "mean shear stress in the wall"),
        Term('tau_"cr"', shear_critical, "MPa", "shear buckling stress"),
        Term("n", float(loaded.safety[case]), "", "safety factor"),
    )
    cut = loaded.gross_cut(shape.section, float(loaded.stations[row]))
    name = loaded.cases[case]
    return Check(loaded.piece.id, MODE, utilisation, 1.0, "", FORMULA, terms, SOURCE, name, VALIDITY, section=cut)


def _outside(loaded: Loaded, shape: Profile, row: int, case: int, value: float, bound: float, reason: str) -> Finding:
    check = Check(
        loaded.piece.id,
        MODE,
        value,
        bound,
        "",
        f"b / t <= {bound:g}",
        (Term("b \\/ t", value, "", "width over thickness"),),
        SOURCE,
        case=loaded.cases[case],
        validity=VALIDITY,
        outside_range=f"{reason}; the method holds up to {bound:g} thicknesses",
        section=loaded.gross_cut(shape.section, float(loaded.stations[row])),
    )
    return Finding(MODE, check.utilisation, lambda: check)


def _struts(loaded: Loaded) -> Iterator[Finding]:
    """Beside a long slot each island is a column of its own, fixed at both ends of the slot."""
    material = loaded.piece.material
    shapes = {shape.section: shape for shape, _, _ in loaded.gross}
    for stretch, length in split_lengths(loaded.survey).items():
        rows, section = loaded.rows[loaded.stretches.index(stretch)], stretch.section
        if not rows:
            continue
        resultants = loaded.station_forces[rows] @ resolving(section, shapes[stretch.gross])
        for island in section.islands:
            slope = (island.centre - section.centre) @ bending_plane(section)
            stress = np.maximum(-resultants[..., 0] / section.area - resultants[..., 4:6] @ slope, 0)
            radius = math.sqrt(np.linalg.eigvalsh(island.moments)[0] / island.area)
            elastic = columns.euler(material.elastic_modulus * radius**2, 0.65 * length)
            critical = columns.column_strength(elastic, material.yield_strength)
            utilisation, row, case = peak(stress * loaded.safety / critical)
            terms = (
                Term("sigma", float(stress[row, case]), "MPa", "mean compression in the strip beside the slot"),
                Term("L", length, "mm", "length of the slot"),
                Term("r", radius, "mm", "least radius of gyration of the strip"),
                Term('sigma_"cr"', critical, "MPa", "buckling stress, on curve c"),
                Term("n", float(loaded.safety[case]), "", "safety factor"),
            )
            formula = 'n sigma / sigma_"cr" <= 1, quad sigma_e = (pi^2 E r^2) / (0.65 L)^2'
            cut = loaded.survey.cut(stretch, float(loaded.stations[rows[row]]))
            arguments = (
                loaded.piece.id,
                MODE,
                utilisation,
                1.0,
                "",
                formula,
                terms,
                columns.SOURCE,
                loaded.cases[case],
                VALIDITY,
            )
            yield Finding(MODE, utilisation, partial(Check, *arguments, section=cut))
