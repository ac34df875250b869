"""An isotropic material."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    """Density in kg/m³; strengths and modulus in MPa."""

    name: str
    density: float
    yield_strength: float
    ultimate_strength: float
    elastic_modulus: float
    poisson: float = 0.3
    source: str = ""

    @property
    def is_steel(self) -> bool:
        return self.elastic_modulus > 180_000

    @property
    def shear_modulus(self) -> float:
        return self.elastic_modulus / (2 * (1 + self.poisson))
