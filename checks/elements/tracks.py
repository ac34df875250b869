"""A roller on the flange of a U: the contact, and the liner that keeps the flange from folding."""

import math
from dataclasses import dataclass

from checks.elements.bars import middle_cut, seats, surveyed
from checks.elements.outcome import OutsideRange, factor_term, guarded
from checks.elements.probe import material_along, require_whole
from checks.elements.welds import E70_YIELD, require_sound
from checks.material import Material
from checks.piece import Piece
from checks.sections import torsion
from checks.verdict import Check, Term

SHAKEDOWN = 4 / math.sqrt(3)  # of yield: four times the yield strength in shear
LOCAL = 1.25  # a solid model of a web and its liner peaks about 15 % above the bar on its bed, right under the roller


def line_pressure(force: float, width: float, radius: float, first: Material, second: Material) -> float:
    """Hertz's greatest pressure under a cylinder on a flat."""
    compliance = sum((1 - each.poisson**2) / each.elastic_modulus for each in (first, second))
    return math.sqrt(force / (math.pi * width * radius * compliance))


def check_rolling_contact(
    roller: Piece, track: Piece, force: float, safety_factor: float, case: str = ""
) -> list[Check]:
    """A roller along X, on a flat track that is at least as wide. The factor is on the force."""
    source = "Johnson, Contact Mechanics: Hertz pressure in line contact, and its shakedown limit in rolling"

    def work() -> list[Check]:
        require_whole(roller.solid)
        tread = max(seats(roller.solid), key=lambda seat: (round(seat.radius, 3), seat.length))
        width = tread.length * tread.cover
        pressure = line_pressure(abs(force), width, tread.radius, roller.material, track.material)
        terms = (
            Term("F", abs(force), "N", "force on the roller"),
            Term("b", width, "mm", "measured tread"),
            Term("r", tread.radius, "mm", "measured radius"),
            Term("E^*", math.pi * width * tread.radius * pressure**2 / max(abs(force), 1e-9), "MPa", "contact modulus"),
            factor_term(safety_factor),
        )
        return [
            Check(
                piece.id,
                "contact",
                pressure,
                SHAKEDOWN * piece.material.yield_strength / math.sqrt(safety_factor),
                "MPa",
                "sqrt((F E^*) / (pi b r)) <= (4 S_y) / sqrt(3 n)",
                (*terms, Term("S_y", piece.material.yield_strength, "MPa", "yield strength")),
                source,
                case,
                "Free rolling, with the load even along the tread.",
            )
            for piece in (roller, track)
        ]

    return guarded(roller.id, "contact", source, case, work)


@dataclass(frozen=True)
class RollerLoad:
    """`force` acts `lever` from the web's middle, at x on the track and on the liner.

    `axial` and `moment` (about the major axis) are the track's own forces there.
    """

    case: str
    force: float
    lever: float
    track_x: float
    liner_x: float
    axial: float = 0.0
    moment: float = 0.0


def twist_spread(rigidity: float, restraint: float, to_end: float) -> tuple[float, float]:
    """A bar of torsional `rigidity` on a bed of rotational springs, twisted at a distance from its free end.

    Returns the length over which the twist dies away, and the greater share of the torque that goes to one side.
    """
    length = math.sqrt(rigidity / restraint)
    return length, (1 + math.exp(-2 * to_end / length)) / 2


def check_lined_flange(
    track: Piece, liner: Piece, load: RollerLoad, safety_factor: float, weld: float | None = None
) -> list[Check]:
    """The web of a U along X whose web is upright, and the flat `liner` along X that is welded in its flange.

    The liner spreads the roller's moment along the web by its own torsion. Stiffeners are given no credit.
    `weld` is the depth of the groove welds along both its edges, which take that moment as a couple.
    """
    source = "A bar in torsion on an elastic bed, which is the web as a plate built in at its far edge; von Mises"
    validity = "A liner at least twice as thick as the web, joined to it over its whole length."

    def work() -> list[Check]:
        beam, bar = surveyed(track.solid), surveyed(liner.solid)
        stretch = beam.at(load.track_x)
        section, height = stretch.section, stretch.section.depth
        cut = beam.cut(stretch, load.track_x)
        wall = min((b - a for a, b in material_along(track.solid, (cut.origin[0], 0, 0), (0, 1, 0))), default=0.0)
        weakest, plain = bar.weakest.section, torsion(bar.plain).j
        thickness, to_end = 12**0.5 * weakest.r_minor, min(load.liner_x - bar.start, bar.end - load.liner_x)
        if wall <= 0 or to_end < 0:
            raise OutsideRange("the roller has no web beside it, or no liner under it")
        if thickness < 2 * wall:
            reason = OutsideRange("the liner is too thin to spread the load", 2 * wall, thickness, "mm")
            return [reason.check(liner.id, "liner-torsion", source, load.case)]
        steel, torque = track.material, abs(load.force * load.lever)
        restraint = steel.elastic_modulus * wall**3 / (3 * (1 - steel.poisson**2) * (height - 2 * wall))
        length, share = twist_spread(liner.material.shear_modulus * plain, restraint, to_end)
        across = LOCAL * (6 * share * torque / (length * wall**2) + abs(load.force) / (wall * height))
        along = abs(load.axial) / section.area + abs(load.moment) / section.w_major
        shared = (
            Term("F", abs(load.force), "N", "force on the roller"),
            Term("e", load.lever, "mm", "from the web to the roller's middle"),
            Term("s", share, "-", "share of the moment that goes one way along the liner"),
            factor_term(safety_factor),
        )
        web = (
            Term("lambda", length, "mm", "length over which the liner's twist dies away"),
            Term("t", wall, "mm", "measured web"),
            Term("h", height, "mm", "measured depth"),
            Term("sigma_x", along, "MPa", "from the track's own thrust and bending"),
            Term("S_y", steel.yield_strength, "MPa", "yield strength"),
        )
        least = torsion(weakest).j
        twisted = (
            Term("c", thickness, "mm", "measured thickness"),
            Term("J", least, "mm⁴", "measured torsion constant"),
            Term("S_y", liner.material.yield_strength, "MPa", "yield strength"),
        )

        def edge_weld(depth: float) -> list[Check]:
            require_sound(depth)
            width = bar.plain.depth
            strength = min(steel.yield_strength, liner.material.yield_strength, E70_YIELD)
            terms = (
                *shared,
                web[0],
                Term("b", width, "mm", "measured width"),
                Term("a", min(depth, wall), "mm", "depth of the weld, or the measured wall if less"),
                Term("S_y", strength, "MPa", "yield strength of the part, or of the filler if less"),
            )
            shear = LOCAL * share * (abs(load.force) + torque / width) / (length * min(depth, wall))
            limit = strength / (math.sqrt(3) * safety_factor)
            formula = f"{LOCAL:g} (s F (1 + e \\/ b)) / (lambda a) <= S_y / (sqrt(3) n)"
            return [Check(liner.id, "butt-weld", shear, limit, "MPa", formula, terms, source, load.case, validity)]

        return [
            *([] if weld is None else guarded(liner.id, "butt-weld", source, load.case, lambda: edge_weld(weld))),
            Check(
                track.id,
                "roller-flange",
                math.sqrt(along**2 + along * across + across**2),
                steel.yield_strength / safety_factor,
                "MPa",
                "sqrt(sigma_x^2 + sigma_x sigma_z + sigma_z^2) <= S_y / n, quad "
                f"sigma_z = {LOCAL:g} ((6 s F e) / (lambda t^2) + F / (t h))",
                (*shared, *web),
                source,
                load.case,
                validity,
                section=cut,
            ),
            Check(
                liner.id,
                "liner-torsion",
                share * torque * thickness / least,
                liner.material.yield_strength / (math.sqrt(3) * safety_factor),
                "MPa",
                "(s F e c) / J <= S_y / (sqrt(3) n)",
                (*shared, *twisted),
                source,
                load.case,
                validity,
                section=middle_cut(bar, bar.weakest),
            ),
        ]

    return guarded(track.id, "roller-flange", source, load.case, work)
