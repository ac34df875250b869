"""Stresses by formula, for the first pick of each size. No check uses them."""

import math

from cadmodels.catalogue.profiles import Tube
from cadmodels.machines.box_handler.duty import ROUNDED, wall_bending
from cadmodels.parts.geometry import Point
from cadmodels.structure.actions import Action
from checks.elements import fatigue


def resolved(action: Action, heading: Point) -> tuple[float, float, float]:
    """The sizes of its torque, its upright bending and its sideways bending, on a level member."""
    (mx, my, mz), (x, y, _) = action.moment, heading
    return abs(mx * x + my * y), abs(my * x - mx * y), abs(mz)


def tube_parts(tube: Tube, moments: tuple[float, float, float], hole: float = 0.0) -> tuple[float, float, float]:
    """The stresses of torque and both bendings, with a hole through the top and the bottom."""
    depth, width, wall = tube.depth, tube.width, tube.wall
    upright = ROUNDED * tube.inertia - hole * wall * (depth - wall) ** 2 / 2
    sideways = ROUNDED * Tube(width, depth, wall).inertia - wall * hole**3 / 6
    twist = moments[0] / (2 * (depth - wall) * (width - wall) * wall)
    return twist, moments[1] * depth / (2 * upright), moments[2] * width / (2 * sideways)


def tube_stress(tube: Tube, moments: tuple[float, float, float], hole: float = 0.0) -> float:
    twist, upright, sideways = tube_parts(tube, moments, hole)
    return math.hypot(upright + sideways, 2.2 * twist / math.sqrt(1 - hole / tube.width))


def hole_stress(tube: Tube, moments: tuple[float, float, float], boss: tuple[float, float], thrust: float) -> float:
    """In a boss's bore, or in the wall beside it: a fit to finite elements on 16 tubes, raised to cover its scatter."""
    (twist, upright, sideways), (bore, outside), wall = tube_parts(tube, moments), boss, tube.wall
    relief = (bore / outside) ** 1.3 * (2 * wall / (outside - bore)) ** 0.44
    in_bore = 4.77 * relief * upright + 0.92 * sideways + 1.1 * twist
    in_wall = wall_bending(tube, moments[0], thrust, outside)
    return 1.11 * max(in_bore, math.hypot(1.11 * upright, in_wall), upright + sideways)


def bar_stress(depth: float, width: float, upright: float, sideways: float = 0.0, torque: float = 0.0) -> float:
    """In a solid rectangle."""
    thin, wide = sorted((depth, width))
    bending = 6 * upright / (width * depth**2) + 6 * sideways / (depth * width**2)
    return math.hypot(bending, math.sqrt(3) * torque * (3 + 1.8 * thin / wide) / (wide * thin**2))


def sleeve_modulus(outside: float, bore: float) -> float:
    return math.pi * (outside**4 - bore**4) / (32 * outside)


def butted_detail(outside: float, bore: float) -> fatigue.Detail:
    """Of a sleeve that is butt welded to a plate. A thick one counts as a bar on a thick plate."""
    return fatigue.TUBE_BUTTED if outside**2 < 2 * bore**2 else fatigue.weld_toe(math.inf)


def through_post_holds(tube: Tube, diameter: float, safety: float, moment: float, thrust: float, torque: float) -> bool:
    """The welds round a post that passes a moment into a tube's two walls."""
    force = moment / (tube.depth - tube.wall) + thrust / 2 + torque / diameter
    return 1.1 * safety * force / (math.pi * diameter) <= tube.wall * 270 / math.sqrt(3)
