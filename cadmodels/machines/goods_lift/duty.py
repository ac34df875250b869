"""The lift's loads and safety factors, which sizing and the load cases share."""

from dataclasses import dataclass

from cadmodels.catalogue.hardware import GRAVITY
from cadmodels.machines.goods_lift.requirements import GoodsLiftRequirements
from checks.elements.formulas import hoisting

THESIS = 'Donatti (2020), "Projeto mecânico de um monta carga"'

RAMP_TIME = 1.0  # s
MOTOR_RPM = 1750.0
ROPE_FACTOR = 7.0  # NBR 14712, as the thesis quotes it
GUIDE_ALLOWABLE = 205.0  # MPa with the safety gear tripped; NBR 16042, as the thesis quotes it
GUIDE_DEFLECTION = 5.0  # mm; the same
GEAR_IMPACT = 3.0  # k1 of a captive-roller safety gear

# The rest are assumed, and the report says so.
RUNNING_IMPACT = 1.2
STOP_IMPACT = 2.0
SILL_SHARE = 0.4
NORMAL_FACTOR = 1.5
EMERGENCY_FACTOR = 1.25
GUIDE_RUNNING_ALLOWABLE = 165.0
FATIGUE_FACTOR = 1.5
EFFICIENCY = 0.85
GEARBOX_SERVICE_FACTOR = 1.4
BRAKE_MARGIN = 1.5
BEARING_HOURS = 12500.0
TRIPS_AN_HOUR = 10
WORKING_HOURS = 2000  # in a year
YEARS = 25
CYCLES = TRIPS_AN_HOUR * WORKING_HOURS * YEARS
EMPTY_IMPACT = 2 - RUNNING_IMPACT  # the least that the empty car weighs, as it stops on its way up
SPEED_BAND = (0.08, 0.05)  # slower, faster
LOADED_SHARE = 0.75  # of the floor's width and depth; puts the load an eighth off centre both ways


def under_sill_load(joists: int) -> range:
    """The joists in the middle half of the sill."""
    outside = (joists + 2) // 4
    return range(outside, joists - outside)


@dataclass(frozen=True)
class Duty:
    """`car` and `rope` are in kg; `rope` is the length that hangs with the car at the bottom."""

    needs: GoodsLiftRequirements
    car: float
    rope: float = 0.0

    @property
    def laden(self) -> float:
        return self.needs.load + self.car

    @property
    def static_tension(self) -> float:
        return hoisting.lifting_force(self.laden + self.rope)

    @property
    def peak_tension(self) -> float:
        """While the car gathers speed."""
        return hoisting.lifting_force(self.laden + self.rope, hoisting.acceleration(self.needs.speed / 1000, RAMP_TIME))

    @property
    def floor_pressure(self) -> float:
        return self.needs.load * GRAVITY / (LOADED_SHARE**2 * self.needs.car_width * self.needs.car_depth)

    def stop_tension(self, brake_torque_nm: float, drum_diameter: float) -> float:
        """In an emergency stop the rope can be pulled as hard as the brake will hold."""
        return max(STOP_IMPACT * self.static_tension, 2000 * brake_torque_nm / drum_diameter)
