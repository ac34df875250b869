"""The cost estimate of a design: a table for the parts list, and a summary for the report."""

from collections import Counter
from dataclasses import dataclass

from cadmodels.inputs.prices import (
    ANYTHING,
    FINISHING,
    MACHINING,
    PLATE_CUTTING,
    SAWING,
    WELDING,
    Price,
    PriceTable,
    default_prices,
)
from cadmodels.inputs.spreadsheet import some
from cadmodels.language import say
from cadmodels.parts.model import Group, Part
from checks.verdict import Exhibit
from drawings.spec import FoldedStyle, MemberStyle, PlateStyle
from exports.bom.tables import Table

TITLE = "Cost estimate"
LEFT_OUT = "Masses are those of the finished parts. Controls, foundations, freight, erection and tax are left out."
HEADINGS = {"material": "Material", "work": "Work", "bought": "Bought parts"}


@dataclass(frozen=True)
class Line:
    """One charge for all the pieces of a part. `priced_as` is the price table's item; with none, `cost` is None."""

    part: Part
    count: int
    kind: str
    what: str
    priced_as: str
    cost: float | None


@dataclass(frozen=True)
class Estimate:
    """`unused` are the items of the user's table that priced nothing."""

    prices: PriceTable
    lines: tuple[Line, ...]
    unused: tuple[str, ...] = ()

    @property
    def total(self) -> float:
        return round(sum(line.cost or 0 for line in self.lines), 2)

    @property
    def unpriced(self) -> list[str]:
        return sorted({line.what for line in self.lines if line.cost is None})

    @property
    def note(self) -> str:
        prices = self.prices
        missing = f" The total lacks what has no price: {'; '.join(self.unpriced)}." if self.unpriced else ""
        dated = f"Prices in {prices.currency}, dated {prices.date}: {prices.source}."
        return f"{dated} {LEFT_OUT}{missing} {self.unused_note}".rstrip()

    @property
    def unused_note(self) -> str:
        return f"These items of the price table priced nothing: {some(self.unused)}." if self.unused else ""


def _shaping(part: Part) -> str:
    style = part.form.style
    if isinstance(style, MemberStyle):
        return SAWING
    return PLATE_CUTTING if isinstance(style, PlateStyle | FoldedStyle) else MACHINING


def estimate(root: Group, prices: PriceTable) -> Estimate:
    counts, lines = Counter(part.id for part, _ in root.leaves), []
    weldments = [
        item for item in (root, *(item for item, _ in root.walk())) if isinstance(item, Group) and item.weldment
    ]
    welded = Counter(child.item.id for group in weldments for child in group.children)
    used: set[Price] = set()
    for part in root.parts.values():
        count = counts[part.id]
        if part.made:
            charges = [
                ("material", [part.material.name], count),
                ("work", [_shaping(part)], count),
                ("work", [FINISHING], count),
            ]
        else:
            charges = [("bought", [part.id, *["fastener"] * part.fastener, part.name], count)]
        for kind, names, pieces in (*charges, *[("work", [WELDING], welded[part.id])] * (part.id in welded)):
            rate = prices.rate(kind, *names)
            used.update(rate.rows if rate else ())
            cost = round(rate.cost(pieces * part.mass, pieces), 2) if rate else None
            lines.append(Line(part, pieces, kind, names[-1], rate.item if rate else "", cost))
    own = () if prices == default_prices() else prices.prices
    unused = dict.fromkeys(price.item for price in own if price not in used and price.item != ANYTHING)
    return Estimate(prices, tuple(lines), tuple(unused))


def cost_table(found: Estimate) -> Table:
    header = ("Id", "Name", "Quantity", "Mass total (kg)", "Kind", "Priced as", f"Cost ({found.prices.currency})")
    rows = tuple(
        (
            line.part.id,
            say(line.part.name),
            line.count,
            round(line.count * line.part.mass, 3),
            say(HEADINGS[line.kind], "cell"),
            say(line.priced_as or f"No price for {line.what}", "cell"),
            line.cost,
        )
        for line in found.lines
    )
    total = (say("Total"), *[None] * 5, found.total)
    return Table(say(TITLE), tuple(map(say, header)), rows, total, say(found.note), closed=True)


def cost_exhibit(found: Estimate) -> Exhibit:
    sums: dict[tuple[str, str], float] = {}
    for line in sorted(found.lines, key=lambda line: list(HEADINGS).index(line.kind)):
        if line.cost is not None:
            what = line.what if line.kind != "bought" else "others" if line.priced_as == "*" else line.priced_as
            sums[line.kind, what] = sums.get((line.kind, what), 0.0) + line.cost
    rows = [(HEADINGS[kind], what, f"{cost:,.0f}") for (kind, what), cost in sums.items()]
    table = (("Kind", "Item", f"Cost ({found.prices.currency})"), *rows, ("Total", "", f"{found.total:,.0f}"))
    return Exhibit(TITLE, found.note + " The parts list has the cost of each part.", table)
