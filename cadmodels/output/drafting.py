"""A design's sheets, as orders for the workshop."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from pydantic import ConfigDict

from cadmodels.output.cache import Cache
from cadmodels.output.workshop import Order, Workshop
from cadmodels.parallel import Crew
from drawings.assembly import draw_assembly
from drawings.cutting import cutting_file
from drawings.lint import lint
from drawings.part_sheet import draw_part
from drawings.printed import PrintedSheet, printed
from drawings.sheet import Sheet
from drawings.spec import AssemblyDrawing, PartDrawing

Drawing = PartDrawing | AssemblyDrawing


@dataclass(frozen=True)
class Drawn:
    """`cut` is the cutting file, and `findings` are the lint's."""

    __pydantic_config__ = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    sheet: PrintedSheet
    dxf: bytes
    cut: bytes | None
    findings: list[str]


@contextmanager
def drawing(
    drawings: Sequence[Drawing], language: str, kept: Cache | None, progress: Callable[[str], None]
) -> Iterator[Iterator[Drawn]]:
    """Gives the sheets in order. They are drawn while the caller does other work."""
    with Crew() as crew:
        workshop, orders = Workshop(crew, language, kept), sheet_orders(drawings)
        progress(drawing_news(orders, workshop.place(orders)))
        yield map(workshop.collect, orders)
    if kept:
        kept.prune()


def sheet_orders(drawings: Sequence[Drawing]) -> list[Order[Drawn]]:
    return [Order(Drawn, _draw, each) for each in drawings]


def drawing_news(sheets: Sequence[Order[Drawn]], missing: Collection[object]) -> str:
    count = sum(order in missing for order in sheets)
    return f"Drawing {count} sheets" + f"; {len(sheets) - count} more are in the cache" * (count < len(sheets))


def sheet_of(each: Drawing) -> Sheet:
    return draw_part(each) if isinstance(each, PartDrawing) else draw_assembly(each)


def _draw(each: Drawing) -> Drawn:
    sheet, cut = sheet_of(each), cutting_file(each) if isinstance(each, PartDrawing) else None
    return Drawn(printed(sheet), sheet.dxf_bytes(), cut or None, lint(sheet))
