"""Says why stepping sizes up has left checks failing."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from cadmodels.inputs.sizes import Size
from cadmodels.parts.model import Model
from cadmodels.structure.analysis import Analysis
from checks.verdict import Check

_MOST_NAMED = 6


def remedies_of(check: Check, model: Model, analysis: Analysis) -> tuple[str, ...]:
    """The sizes that may mend a check, in order of preference."""
    part = model.root.parts.get(check.part)
    return analysis.remedies.get(check.id, part.sized_by if part else ())


def why_failing(sizes: Mapping[str, Size], model: Model, analysis: Analysis, hemmed_in: Collection[str]) -> list[str]:
    """One notice, or none if all passes. The sizes in `hemmed_in` would not fit their neighbours if they grew."""
    named: dict[str, list[str]] = defaultdict(list)
    for check in sorted(analysis.checks, key=lambda check: -check.utilisation):
        if check.passed:
            break
        keys = remedies_of(check, model, analysis)
        if not keys:
            named["fixed"].append(check.part)
        for name in keys:
            named[_hindrance(sizes[name], name in hemmed_in)].append(name)
    if not named:
        return []
    pinned, largest, hemmed, tried, fixed = (
        _listed(named[k]) for k in ("pinned", "largest", "hemmed", "tried", "fixed")
    )
    sentences = (
        "No sizes were found that pass every check.",
        pinned and f"Pinned, and so not stepped up: {pinned}.",
        largest and f"At the end of the stock list: {largest}.",
        hemmed and f"Would not fit if larger: {hemmed}.",
        tried and f"Not mended by the steps that were tried: {tried}.",
        fixed and f"Failing checks that follow from the requirements, with no size to step up, are on: {fixed}.",
    )
    return [" ".join(filter(None, sentences))]


def _hindrance(size: Size, hemmed_in: bool) -> str:
    if size.pinned:
        return "pinned"
    if size.key.next_index(size.value) is None:
        return "largest"
    return "hemmed" if hemmed_in else "tried"


def _listed(names: list[str]) -> str:
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:_MOST_NAMED]) + ", …" * (len(distinct) > _MOST_NAMED)
