"""Strength of spur gears and worm drives, after chapters 13 to 15 of Shigley's Mechanical Engineering Design.

Forces in N, lengths in mm, speeds in mm/s and angles in degrees.
"""

import math
from dataclasses import dataclass
from functools import cache

from checks.elements.formulas import fatigue
from checks.elements.formulas.teeth import SPUR_FILLET, WORM_DEDENDUM, WORM_FILLET, LewisBeam, ToothForm, lewis_beam
from checks.elements.outcome import OutsideRange
from checks.material import Material

SPREAD = 1.3  # the heaviest load along a spur tooth over the mean; assumed for ordinary mountings
WORM_FACE = 2 / 3  # of the worm's pitch diameter: the most of a wheel's face that counts
_INCH, _POUND, _FEET_A_MINUTE = 25.4, 4.448222, 5.08
_FIRST_PICK_MARGIN = 1.08  # since a solid's arcs are not quite the curves that they stand for


def is_steel(material: Material) -> bool:
    return material.elastic_modulus > 150_000


def velocity_factor(speed: float) -> float:
    """Barth's, for cut teeth."""
    return 1 + abs(speed) / 6100


def rim_factor(backup: float) -> float:
    """For a rim that is `backup` tooth depths thick."""
    return max(1.6 * math.log(2.242 / max(backup, 1e-3)), 1.0)


def lewis_stress(force: float, face: float, module: float, form_factor: float) -> float:
    return abs(force) / (face * module * form_factor)


def tooth_endurance(material: Material, face: float, thickness: float) -> float:
    """In reversed bending, at 99 % reliability. Bronze is assumed to endure 0.38 of its tensile strength."""
    if not is_steel(material):
        return 0.38 * material.ultimate_strength
    return fatigue.endurance_limit(material.ultimate_strength, min(0.808 * math.sqrt(face * thickness), 254))


def root_concentration(beam: LewisBeam, material: Material, pressure_angle: float, fillet: float) -> float:
    """A bronze worm wheel is rated on its nominal stress, after Buckingham, since its teeth share the load."""
    return beam.concentration(pressure_angle, fillet) if is_steel(material) else 1.0


def hertz_stress(
    force: float, face: float, diameters: tuple[float, float], pressure_angle: float, pair: tuple[Material, Material]
) -> float:
    """At the pitch point. A rack's diameter is infinite."""
    phi = math.radians(pressure_angle)
    compliance = sum((1 - each.poisson**2) / each.elastic_modulus for each in pair)
    curvature = sum(2 / (diameter * math.sin(phi)) for diameter in diameters)
    return math.sqrt(abs(force) * curvature / (face * math.cos(phi) * math.pi * compliance))


def contact_endurance(material: Material) -> float:
    """Of through-hardened steel for 10⁸ cycles: 2.76 HB - 70, with the hardness from the tensile strength."""
    if not is_steel(material):
        raise OutsideRange(f"{material.name} has no contact strength here; it must be steel")
    return 2.76 * material.ultimate_strength / 3.41 - 70


@cache
def _root_factors(form: ToothForm, material: Material) -> tuple[float, float]:
    """The root's stress under a unit of force, face and module, and its thickness in modules."""
    beam = lewis_beam(form.outline)
    return root_concentration(beam, material, form.pressure_angle, form.fillet) / beam.form_factor, beam.thickness


def spur_utilisation(
    module: float, teeth: int, face: float, force: float, speed: float, gear: Material, rack: Material, safety: float
) -> float:
    """For the first pick of a pinion on a rack: the greater of bending and contact."""
    load = safety * SPREAD * velocity_factor(speed) * abs(force)
    unit_stress, thickness = _root_factors(ToothForm(int(teeth), fillet=SPUR_FILLET), gear)
    weaker = min(gear, rack, key=lambda material: material.ultimate_strength)
    bending = load * unit_stress / (face * module * tooth_endurance(weaker, face, thickness * module))
    contact = hertz_stress(load, face, (module * teeth, math.inf), 20, (gear, rack)) / contact_endurance(weaker)
    return _FIRST_PICK_MARGIN * max(bending, contact)


def least_worm_diameter(centre_distance: float) -> float:
    """AGMA's proportion, C^0.875 / 3, which holds in inches."""
    return _INCH * (centre_distance / _INCH) ** 0.875 / 3


def worm_force_ratio(pressure_angle: float, lead_angle: float, friction: float) -> float:
    """The driving worm's tangential force over the wheel's."""
    cos, lead = math.cos(math.radians(pressure_angle)), math.radians(lead_angle)
    return (cos * math.sin(lead) + friction * math.cos(lead)) / (cos * math.cos(lead) - friction * math.sin(lead))


@dataclass(frozen=True)
class WormMesh:
    """A worm of one start that drives a wheel of `teeth`."""

    module: float
    worm_diameter: float
    teeth: int
    worm_rpm: float
    pressure_angle: float = 20.0

    @property
    def wheel_diameter(self) -> float:
        return self.module * self.teeth

    @property
    def centre_distance(self) -> float:
        return (self.worm_diameter + self.wheel_diameter) / 2

    @property
    def lead_angle(self) -> float:
        return math.degrees(math.atan(self.module / self.worm_diameter))

    @property
    def wheel_speed(self) -> float:
        """At its pitch circle."""
        return math.pi * self.module * abs(self.worm_rpm) / 60

    @property
    def sliding_speed(self) -> float:
        return math.pi * math.hypot(self.worm_diameter, self.module) * abs(self.worm_rpm) / 60

    @property
    def friction(self) -> float:
        """AGMA's fit for a lubricated mesh; 0.15 at rest."""
        speed = self.sliding_speed / _FEET_A_MINUTE
        if speed > 10:
            return 0.103 * math.exp(-0.110 * speed**0.450) + 0.012
        return 0.124 * math.exp(-0.074 * speed**0.645) if speed else 0.15

    @property
    def efficiency(self) -> float:
        return self.module / self.worm_diameter / worm_force_ratio(self.pressure_angle, self.lead_angle, self.friction)

    @property
    def self_locking(self) -> bool:
        """Whether the wheel cannot drive the worm, at the friction of this speed."""
        return self.friction > math.cos(math.radians(self.pressure_angle)) * self.module / self.worm_diameter

    def forces(self, wheel_torque: float) -> tuple[float, float, float]:
        """The wheel's tangential force (the worm's thrust), the worm's tangential force, and the force apart."""
        wheel, phi, lead = 2 * abs(wheel_torque) / self.wheel_diameter, *map(math.radians, self._angles)
        apart = math.sin(phi) / (math.cos(phi) * math.cos(lead) - self.friction * math.sin(lead))
        return wheel, wheel * worm_force_ratio(*self._angles, self.friction), wheel * apart

    @property
    def _angles(self) -> tuple[float, float]:
        return self.pressure_angle, self.lead_angle

    def worm_torque(self, wheel_torque: float) -> float:
        return self.forces(wheel_torque)[1] * self.worm_diameter / 2

    def working_face(self, face: float) -> float:
        return min(face, WORM_FACE * self.worm_diameter)

    @property
    def rating_factors(self) -> tuple[float, float, float]:
        """AGMA's factors for a sand-cast bronze wheel, for the ratio, and for the sliding speed."""
        ratio, speed = self.teeth, self.sliding_speed / _FEET_A_MINUTE
        if not 20 < ratio <= 120:
            raise OutsideRange("the worm's rating is applied to wheels of 21 to 120 teeth")
        material = min(1190 - 477 * math.log10(self.wheel_diameter / _INCH), 1000)
        material = min(material, 720 + 10.37 * (self.centre_distance / _INCH) ** 3)
        of_ratio = 0.0107 * math.sqrt(5145 + 56 * ratio - ratio**2) if ratio <= 76 else 1.1483 - 0.00658 * ratio
        if speed < 700:
            return material, of_ratio, 0.659 * math.exp(-0.0011 * speed)
        return material, of_ratio, 13.31 * speed**-0.571 if speed < 3000 else 65.52 * speed**-0.774

    def rated_force(self, face: float) -> float:
        """The tangential force that a bronze wheel bears without wearing out."""
        size = (self.wheel_diameter / _INCH) ** 0.8 * self.working_face(face) / _INCH
        return _POUND * size * math.prod(self.rating_factors)

    def hertz_stress(self, force: float, face: float, pair: tuple[Material, Material]) -> float:
        """For a steel wheel, as two cylinders of the pitch diameters."""
        load, diameters = velocity_factor(self.wheel_speed) * force, (self.worm_diameter, self.wheel_diameter)
        return hertz_stress(load, face, diameters, self.pressure_angle, pair)


def worm_utilisation(
    mesh: WormMesh, face: float, wheel_torque: float, wheel: Material, worm: Material, safety: float
) -> float:
    """For the first pick of a worm wheel: the greater of bending and contact. The worm's own core is not in it."""
    force, width = safety * mesh.forces(wheel_torque)[0], mesh.working_face(face)
    unit_stress, thickness = _root_factors(
        ToothForm(int(mesh.teeth), mesh.pressure_angle, WORM_DEDENDUM, WORM_FILLET), wheel
    )
    normal_module = mesh.module * math.cos(math.radians(mesh.lead_angle))
    stress = velocity_factor(mesh.wheel_speed) * force * unit_stress / (width * normal_module)
    bending = stress / tooth_endurance(wheel, width, thickness * mesh.module)
    if is_steel(wheel):
        contact = mesh.hertz_stress(force, width, (wheel, worm)) / min(map(contact_endurance, (wheel, worm)))
    else:
        contact = force / mesh.rated_force(face)
    return _FIRST_PICK_MARGIN * max(bending, contact)
