"""Threads, keys and ropes. Sizes in mm."""

from dataclasses import dataclass

from cadmodels.catalogue.tables import listed, rows

GRAVITY = 9.81  # m/s², so that kg give N
_LARGEST_CLASSED = 39  # where the property classes of ISO 898-1 end


@dataclass(frozen=True)
class Thread:
    name: str
    diameter: float
    pitch: float
    stress_area: float
    root_area: float
    across_flats: float
    head_height: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float

    # The three layout rules are those of NBR 8800, as Donatti (2020) applies them.
    @property
    def hole(self) -> float:
        return self.diameter + 1.5

    @property
    def edge_distance(self) -> float:
        return 1.75 * self.diameter

    @property
    def least_spacing(self) -> float:
        return 3 * self.diameter


@dataclass(frozen=True)
class KeySection:
    shaft_up_to: float
    width: float
    height: float
    shaft_depth: float
    hub_depth: float


@dataclass(frozen=True)
class Rope:
    """`mass` is in kg/m and `breaking_load` in tonnes-force."""

    name: str
    diameter: float
    mass: float
    breaking_load: float
    drum_ratio: float
    groove_depth: float
    groove_pitch: float
    groove_radius: float
    crest_radius: float
    rod: str

    @property
    def breaking_force(self) -> float:
        return self.breaking_load * 1000 * GRAVITY


@dataclass(frozen=True)
class PinFitting:
    """A pin's flanged bush and retaining ring."""

    diameter: float
    bush_outside: float
    flange_diameter: float
    flange_thickness: float
    ring_thickness: float
    groove_diameter: float
    groove_width: float


def ropes(*lists: str) -> dict[str, Rope]:
    return {row["name"]: Rope(**row) for row in listed("ropes", *lists)}


_THREADS = [Thread(**row) for row in rows("threads")]
THREADS = {thread.name: thread for thread in _THREADS if thread.diameter <= _LARGEST_CLASSED}
LARGE_THREADS = {thread.name: thread for thread in _THREADS if thread.diameter > _LARGEST_CLASSED}
ROPES = ropes("socketed")
PIN_FITTINGS = {row["diameter"]: PinFitting(**row) for row in rows("pin_fittings")}


def key_for(shaft_diameter: float) -> KeySection:
    return next(KeySection(**row) for row in rows("keys") if shaft_diameter <= row["shaft_up_to"])
