"""Hot-rolled I and U sections. Sizes in mm."""

from dataclasses import dataclass

from cadmodels.catalogue.cranes import WideFlange, wide_flanges
from cadmodels.catalogue.profiles import BeamProfile, Corner
from cadmodels.catalogue.tables import rows

_SLOPE = 1 / 6  # of a flange's inner face in the American standard shapes
# The table gives no radii. These are assumed, as shares of the mean flange.
_ROOT, _TOE = 0.9, 0.3


def _tapered_flange(depth: float, flange: float, root: float, tip: float) -> tuple[Corner, ...]:
    """From the outer corner at y = `tip` to the web's face at y = `root`; `flange` is the thickness half way."""
    top = depth / 2
    rise = _SLOPE * (tip - root) / 2
    return ((tip, top, 0), (tip, top - flange + rise, _TOE * flange), (root, top - flange - rise, _ROOT * flange))


@dataclass(frozen=True)
class TaperedBeam(WideFlange):
    """`wall` is the flange's mean thickness."""

    @property
    def outlines(self) -> tuple[tuple[Corner, ...], ...]:
        quarter = _tapered_flange(self.depth, self.wall, self.web / 2, self.width / 2)
        half = quarter + tuple((y, -z, r) for y, z, r in reversed(quarter))
        return (half + tuple((-y, z, r) for y, z, r in reversed(half)),)


@dataclass(frozen=True)
class RolledChannel(BeamProfile):
    """The back of the web is at y = 0 and the flanges point along +Y. `wall` is their mean thickness."""

    web: float
    designation: str

    @property
    def name(self) -> str:
        return self.designation

    @property
    def webs(self) -> float:
        return self.web

    @property
    def outlines(self) -> tuple[tuple[Corner, ...], ...]:
        upper = ((0, self.depth / 2, 0), *_tapered_flange(self.depth, self.wall, self.web, self.width))
        return (upper + tuple((y, -z, r) for y, z, r in reversed(upper)),)


_TAPERED = {row["name"]: (row["depth"], row["width"], row["flange"], row["web"]) for row in rows("tapered_sections")}
TAPERED_BEAMS = {
    name: TaperedBeam(*sizes, fillet=_ROOT * sizes[2], designation=name, rolled=True)
    for name, sizes in _TAPERED.items()
    if name.startswith("I")
}
ROLLED_CHANNELS = {name: RolledChannel(*sizes, name) for name, sizes in _TAPERED.items() if name.startswith("U")}
ROLLED_BEAMS = wide_flanges("aisc", "ipe", "gerdau", "gerdau-to-order") | TAPERED_BEAMS
