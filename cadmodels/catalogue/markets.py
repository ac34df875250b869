"""What each market's stockists keep, as the options of a size: lightest first. Imports no CAD library.

A heavier section is not always a stronger one, so a search must try each option in turn.
"""

from cadmodels.catalogue.cranes import wide_flanges
from cadmodels.catalogue.pipes import PIPES
from cadmodels.catalogue.tables import series
from cadmodels.errors import InputError

MARKETS = ("brazil", "international")


def beams(market: str) -> tuple[str, ...]:
    """Keys of `ROLLED_BEAMS`, all with parallel flanges: Gerdau's W that are kept in stock, or IPE and AISC W."""
    names = wide_flanges("gerdau") if _is_brazil(market) else wide_flanges("ipe", "aisc")
    # An HP is a pile.
    return tuple(name for name in names if not name.startswith("HP"))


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
