"""What each market's stockists keep, as the options of a size: lightest first. Imports no CAD library.

A heavier section is not always a stronger one, so a search must try each option in turn.
"""

from cadmodels.catalogue.cranes import WIDE_FLANGES
from cadmodels.catalogue.pipes import PIPES
from cadmodels.catalogue.rolled import ROLLED_BEAMS
from cadmodels.catalogue.tables import rows, series
from cadmodels.errors import InputError

MARKETS = ("brazil", "international")


def beams(market: str) -> tuple[str, ...]:
    """Keys of `ROLLED_BEAMS`, all with parallel flanges: Gerdau's W that are kept in stock, or IPE and AISC W."""
    if _is_brazil(market):
        names = [row["name"] for row in rows("beams") if row["lists"] == "gerdau" and row["name"].startswith("W")]
    else:
        names = [*(name for name in ROLLED_BEAMS if name.startswith("IPE")), *WIDE_FLANGES]
    return tuple(sorted(names, key=lambda name: ROLLED_BEAMS[name].area))


def pipes(market: str) -> tuple[str, ...]:
    """Keys of `PIPES`. Both markets sell the same schedules."""
    _is_brazil(market)
    return tuple(PIPES)


def plates(market: str) -> tuple[float, ...]:
    """Thicknesses, in mm."""
    if _is_brazil(market):
        return series("brazilian_plate_thickness")
    return series("plate_thickness") + series("heavy_plate_thickness")


def _is_brazil(market: str) -> bool:
    if market not in MARKETS:
        raise InputError(f"market is {market!r}; choose from {', '.join(MARKETS)}")
    return market == "brazil"
