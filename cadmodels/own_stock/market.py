"""Narrows the options of plates and rolled beams to what one market's stockists keep."""

from dataclasses import replace
from typing import Any

from cadmodels.catalogue import markets
from cadmodels.catalogue.rolled import ROLLED_BEAMS
from cadmodels.inputs.requirements import Requirements
from cadmodels.inputs.sizes import SizeKey, Value
from cadmodels.own_stock.machine import StockedMachine, catalogue_of
from cadmodels.own_stock.options import fitting, kind_of, with_rows
from cadmodels.structure.machine import Machine


def market_of(requirements: Requirements) -> str | None:
    """None also where a machine of the user's own means something else by the word."""
    market = getattr(requirements, "market", None)
    return market if market in markets.MARKETS else None


def size_keys_in(machine: Machine, market: str | None) -> list[SizeKey]:
    """The user's own rows join or replace a market's, as they do ours."""
    keys = {key.name: key for key in machine.size_keys}
    plain = machine.plain if isinstance(machine, StockedMachine) else machine
    for key in plain.size_keys:
        if offered := _offered(key, market):
            keys[key.name] = with_rows(key, catalogue_of(machine), offered)
    return list(keys.values())


def also_in(key: SizeKey, market: str | None) -> SizeKey:
    """With the market's options beside its own, since either may be pinned."""
    options = tuple(dict.fromkeys((*key.options, *_offered(key, market))))
    return replace(key, options=tuple(sorted(options)) if key.unit else options) if market else key


def _offered(key: SizeKey, market: str | None) -> dict[Value, Any]:
    """Each option of the market's that suits the key, with its thickness or profile."""
    if market and kind_of(key) == "plate":
        return fitting(key, {thickness: thickness for thickness in markets.plates(market)})
    if market and kind_of(key) == "I beam":
        return fitting(key, {name: ROLLED_BEAMS[name] for name in markets.beams(market)})
    return {}
