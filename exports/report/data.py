"""Turns a report's content into the plain data that the Typst template lays out."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from checks.verdict import (
    BEAM_STRESS,
    FE_STRESS,
    Check,
    Curve,
    Cut,
    Diagram,
    Exhibit,
    Scatter,
    SectionStress,
    SurfaceStress,
)
from exports.assembly import Component
from exports.report.content import Report
from exports.report.diagram import diagram_svg
from exports.report.figures import STRESS_COLOURS, curve_svg, section_svg
from exports.report.notation import check_name, demand_and_limit, number, quantity, utilisation
from exports.report.plots import illustrated, stress_plot
from exports.words import translated, with_decimal_mark, words

Data = dict[str, Any]

_GOVERNING_ROWS = 10


def report_data(report: Report) -> tuple[Data, dict[str, bytes]]:
    """The data, and the picture files that it names."""
    files = {"picture.png": report.picture}
    premises = list(dict.fromkeys(text for checks in report.by_part.values() for c in checks for text in c.assumptions))
    parts = [_part(report, name, premises, files) for name in report.by_part]
    ranked = sorted((part["checks"][0] for part in parts), key=lambda check: -check["ratio"])
    unlisted = sum(not check["passed"] for check in ranked[_GOVERNING_ROWS:])
    text = words("report")
    data = {
        "words": text,
        "title": report.title,
        "title_fields": report.title_fields,
        "passed": report.passed,
        "verdict": report.verdict,
        "highest": report.highest,
        "requirements": report.requirements,
        "facts": _facts(report),
        "notices": report.notices,
        "governing": [check | {"figures": []} for check in ranked[:_GOVERNING_ROWS]],
        "more_failures": text["more_failures"].format(count=unlisted) if unlisted else "",
        "not_checked": report.not_checked,
        "assumptions": report.assumptions,
        "premises": [(p, ", ".join(sorted({c.part for c in report.checks if p in c.assumptions}))) for p in premises],
        "materials": [
            (
                m.name,
                *map(number, (m.density, m.yield_strength, m.ultimate_strength, m.elastic_modulus / 1e3)),
                m.source,
            )
            for m in report.materials
        ],
        "load_cases": report.load_cases,
        "support_loads": [
            (place, str(count), *(with_decimal_mark(f"{force / 1e3:.2f}") for force in forces))
            for place, count, *forces in report.support_loads
        ],
        "sizes": [asdict(step) for step in report.sizes],
        "exhibits": [_exhibit(exhibit) for exhibit in report.exhibits],
        "parts": parts,
        "stress_colours": STRESS_COLOURS,
    }
    return data, files


def _facts(report: Report) -> list[tuple[str, str]]:
    text, assembly = words("report"), report.assembly
    pieces = sum(assembly.quantities[part.id] for part in assembly.components)
    facts = [
        (text["rating"], report.rating),
        (text["mass"], quantity(assembly.mass, "kg")),
        (text["pieces"], text["piece_count"].format(pieces=pieces, kinds=len(assembly.components))),
    ]
    return [(name, value) for name, value in facts if value]


def _chart(figure: Curve | Scatter | Diagram) -> Data:
    if isinstance(figure, Diagram):
        return {"svg": diagram_svg(figure), "wide": False}
    from exports.report.charts import chart_svg  # matplotlib takes a second, and many reports have no chart

    return {"svg": chart_svg(figure), "wide": not isinstance(figure, Curve)}


def _exhibit(exhibit: Exhibit) -> Data:
    charts = list(map(_chart, exhibit.figures))
    lengths = [max(map(len, column)) for column in zip(*exhibit.table, strict=False)]
    longest = lengths.index(max(lengths)) if lengths else 0
    return {"title": exhibit.title, "text": exhibit.text, "table": exhibit.table, "longest": longest, "charts": charts}


def _part(report: Report, name: str, premises: list[str], files: dict[str, bytes]) -> Data:
    checks = report.by_part[name]
    rows = []
    for index, (check, shown) in enumerate(zip(checks, illustrated(checks), strict=True)):
        place = {"anchor": f"{name}/{index}", "name": report.name_of(name)}
        figures = list(_figures(report, check, files)) if shown else []
        rows.append(_check(check, premises) | place | {"figures": figures})
    facts, item = [], report.items.get(name)
    if isinstance(item, Component):
        count = words("report")["made_of"].format(quantity=report.assembly.quantities[name], mass=number(item.mass, 3))
        facts = [fact for fact in (item.duty or item.stock, item.material, count) if fact]
    return {"id": name, "name": report.name_of(name), "facts": facts, "checks": rows, "pairs": list(_pairs(checks))}


def _check(check: Check, premises: list[str]) -> Data:
    demand, limit = demand_and_limit(check)
    return {
        "id": check.id,
        "part": check.part,
        "mode": check_name(check),
        "case": check.case,
        "demand": demand,
        "limit": limit,
        "ratio": check.utilisation,
        "utilisation": utilisation(check),
        "passed": check.passed,
        "formula": check.formula,
        "terms": [(term.symbol, quantity(term.value, term.unit), term.meaning) for term in check.terms],
        "source": check.source,
        "validity": check.validity,
        "outside_range": check.outside_range,
        "premises": sorted({premises.index(text) + 1 for text in check.assumptions}),
        "cut": _cut(check.section) if check.section else "",
    }


def _cut(cut: Cut) -> str:
    text = words("report")
    listed = text["between_numbers"].join
    origin, normal = (listed(number(round(value, 3), 5) for value in point) for point in (cut.origin, cut.normal))
    properties = {key: number(getattr(cut, key)) for key in ("area", "i_major", "i_minor")}
    within = text["cut_radius"].format(radius=number(cut.radius)) if cut.radius else ""
    return text["cut"].format(origin=origin, normal=normal, **properties) + within


def _figures(report: Report, check: Check, files: dict[str, bytes]) -> Iterator[Data]:
    for figure in check.figures:
        if isinstance(figure, Curve):
            yield {"svg": curve_svg(figure)}
        elif isinstance(figure, SectionStress):
            yield {"svg": section_svg(figure)}
        elif isinstance(figure, SurfaceStress):
            plot, name = stress_plot(check, figure), f"stress-{len(files)}.png"
            peak, top = max(figure.stress), plot.top
            files[name] = report.plots.get(plot) or plot.png()
            ticks = [("≥ " if top < peak else "") + number(top, 3), number(top / 2, 3), "0"]
            yield {"png": name, "ticks": ticks, "peak": words("report")["stress_peak"].format(peak=number(peak))}


def _pairs(checks: list[Check]) -> Iterator[tuple[str, ...]]:
    """Each second opinion: its load case, both methods on the same cut under the same forces, and their ratio."""
    for check in checks:
        values = {term.symbol: term.value for term in check.terms}
        beam, fe = (values.get(translated(symbol, "math")) for symbol in (BEAM_STRESS, FE_STRESS))
        if beam is not None and fe is not None:
            ratio = with_decimal_mark(f"{fe / beam:.2f}") if beam else "–"
            yield check.case, quantity(beam, "MPa"), quantity(fe, "MPa"), ratio
