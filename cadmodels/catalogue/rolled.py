"""Hot-rolled I and U sections. Sizes in mm."""

from dataclasses import dataclass

from cadmodels.catalogue.cranes import WideFlange, wide_flanges
from cadmodels.catalogue.profiles import ROOT, BeamProfile, Corner, tapered_flange
from cadmodels.catalogue.tables import rows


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
        upper = ((0, self.depth / 2, 0), *tapered_flange(self.depth, self.wall, self.web, self.width))
        return (upper + tuple((y, -z, r) for y, z, r in reversed(upper)),)


_TAPERED = {row["name"]: (row["depth"], row["width"], row["flange"], row["web"]) for row in rows("tapered_sections")}
TAPERED_BEAMS = {
    name: WideFlange(*sizes, fillet=ROOT * sizes[2], designation=name, rolled=True, tapered=True)
    for name, sizes in _TAPERED.items()
    if name.startswith("I")
}
ROLLED_CHANNELS = {name: RolledChannel(*sizes, name) for name, sizes in _TAPERED.items() if name.startswith("U")}
ROLLED_BEAMS = wide_flanges("aisc", "ipe", "gerdau", "gerdau-to-order") | TAPERED_BEAMS
