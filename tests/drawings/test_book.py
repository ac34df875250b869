"""The PDF set, read back, and a user's text in both formats."""

import io
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import ezdxf
import pypdf
import pytest
from ezdxf.math import Vec2

from drawings.book import drawing_set
from drawings.sheet import Sheet
from drawings.spec import Title

MM = 25.4 / 72
TITLE = Title("T-0", "Samples")
AWKWARD = r'5%%d \P \U+00D8 {\fA;x} ^J #panic() $x$ *b* <&> "ação"'


def read(sheets, title=TITLE):
    return pypdf.PdfReader(io.BytesIO(drawing_set(sheets, title)))


def printed_lengths(page):
    """Of every straight stroke, in mm on the paper."""
    points = []

    def visit(operator, operands, matrix, _):
        if operator in (b"m", b"l", b"c"):
            x, y = map(float, operands[-2:])
            points.append((operator, Vec2(x * matrix[0] + y * matrix[2], x * matrix[1] + y * matrix[3]) * MM))

    page.extract_text(visitor_operand_before=visit)
    return [start.distance(end) for (_, start), (operator, end) in pairwise(points) if operator == b"l"]


def test_pages_have_their_iso_size_and_print_at_true_scale(sheet_named):
    gusset, block = sheet_named("gusset"), sheet_named("block")
    pages = read([gusset, block]).pages
    sizes = [(round(page.mediabox.width * MM, 2), round(page.mediabox.height * MM, 2)) for page in pages]
    assert sizes == [(297, 210), (gusset.width, gusset.height), (420, 297)]
    slope = Vec2(150 - 40, 110 - 30).magnitude
    assert any(length == pytest.approx(slope * gusset.scale, abs=0.01) for length in printed_lengths(pages[1]))
    assert not any(page.images for page in pages)


def test_index_and_bookmarks_lead_to_the_right_pages():
    sheets = [Sheet(Title(f"T-{n}", f"Part {n}"), "A4", 1) for n in range(30)]
    sheets[0].continued.append(Sheet(sheets[0].title, "A4"))
    book = read(sheets)
    marks = {mark.title: book.get_destination_page_number(mark) + 1 for mark in book.outline}
    assert (
        marks["Index of drawings"] == 1 and marks["T-0 Part 0"] == 3 and marks["T-29 Part 29"] == len(book.pages) == 33
    )
    assert "33 T-29 Part 29" in " ".join(book.pages[1].extract_text().split())


def test_the_font_is_embedded_and_prints_the_symbols(sheet_named):
    page = read([sheet_named("shaft")]).pages[1]
    assert all(symbol in page.extract_text() for symbol in ("Ø30 k6", "× 45°"))
    fonts = [font.get_object()["/DescendantFonts"][0].get_object() for font in page["/Resources"]["/Font"].values()]
    assert fonts and all("DejaVuSans" in f["/BaseFont"] and "/FontFile2" in f["/FontDescriptor"] for f in fonts)


def test_a_failing_design_is_marked_on_every_page():
    failing = replace(TITLE, failing=True)
    assert all("NOT FOR FABRICATION" in page.extract_text() for page in read([Sheet(failing, "A1")]).pages)
    assert not any("FAILING" in page.extract_text() for page in read([Sheet(TITLE, "A2")]).pages)


def test_a_users_text_stays_text():
    sheet = Sheet(replace(TITLE, name=AWKWARD), "A4")
    book = read([sheet], sheet.title)
    assert AWKWARD in book.pages[1].extract_text() and book.outline[1].title == f"T-0 {AWKWARD}"
    texts = ezdxf.read(io.StringIO(sheet.dxf_bytes().decode())).modelspace().query("TEXT MTEXT")
    assert AWKWARD in "".join(text.plain_text() for text in texts)
    assert not any(code in text.dxf.text for text in texts for code in ("%%", "\\P", "\\U", "{\\", "^J"))


def test_line_breaks_cannot_reach_the_dxf():
    sheet = Sheet(replace(TITLE, name="one\n0\nEOF\r\x00two"), "A4")
    texts = ezdxf.read(io.StringIO(sheet.dxf_bytes().decode())).modelspace().query("TEXT")
    assert "one 0 EOF two" in [text.dxf.text for text in texts]


def test_the_manuals_example_runs(tmp_path, monkeypatch):
    manual = (Path(__file__).parents[2] / "docs" / "drawings.md").read_text(encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    exec(manual.split("```python")[1].split("```")[0], {})
    assert "4x Ø9" in pypdf.PdfReader("P-1.pdf").pages[1].extract_text()


def test_the_same_sheets_give_the_same_bytes(sheet_named):
    assert drawing_set([sheet_named("lug")], TITLE) == drawing_set([sheet_named("lug")], TITLE)


def test_the_dxfs_header_states_the_extents_of_all_its_pages():
    sheet = Sheet(TITLE, "A4")
    sheet.continued.append(Sheet(TITLE, "A3"))
    header = ezdxf.read(io.StringIO(sheet.dxf_bytes().decode())).header
    assert (header["$EXTMIN"], header["$EXTMAX"]) == ((0, 0, 0), (297 + 20 + 420, 297, 0))
