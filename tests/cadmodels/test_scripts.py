"""A user's text, in any script, is printed legibly or refused by name."""

import io
import random
import shutil
import subprocess

import ezdxf
import pypdf
import pytest
from ezdxf.math import BoundingBox2d

import cadmodels as cm
from cadmodels.own_stock import read_catalogue
from drawings import lettering
from drawings.book import drawing_set
from drawings.lint import lint
from drawings.sheet import Sheet
from drawings.spec import Title
from tests.cadmodels.command.hanger import HANGER

ARABIC, HEBREW = "مصنع الحديد", "מפעל ברזל"


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("起重机厂", r"U\+8D77 CJK UNIFIED IDEOGRAPH-8D77, .* and 1 more"),
        ("โรงงาน", "THAI CHARACTER"),
        ("कारखाना", "DEVANAGARI LETTER KA"),
        ("Lifts 🏗", "BUILDING CONSTRUCTION"),
        ("private \uef00", r"U\+EF00"),
        ("bell \a here", "one line of printable text"),
    ],
)
def test_a_title_that_cannot_be_printed_is_refused_before_any_work(text, named):
    with pytest.raises(cm.InputError, match=f"company = .*{named}"):
        cm.design(HANGER, title_block={"company": text}, progress=pytest.fail)


def test_the_name_of_a_users_beam_is_refused_with_its_line(tmp_path):
    heading = "kind;name;depth (mm);width (mm);web (mm);flange (mm);fillet (mm)"
    (tmp_path / "rows.csv").write_text(f"{heading}\nI beam;工 200;200;100;6;8;10\n", encoding="utf-8")
    with pytest.raises(cm.InputError, match=r'line 2: name is "工 200": .* U\+5DE5'):
        read_catalogue([tmp_path / "rows.csv"])


def test_a_drawing_of_any_solid_is_refused_too(tmp_path):
    with pytest.raises(cm.InputError, match=r'name is "板": .* U\+677F'):
        cm.draw(cm.plate(100, 50, 5), tmp_path / "plate.pdf", name="板")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
def test_text_that_runs_leftwards_reads_back_from_both_pdfs(tmp_path):
    cm.design(HANGER, title_block={"company": ARABIC, "project": HEBREW, "date": "2030-01-02"}).write(tmp_path)
    for name in ("drawings.pdf", "report.pdf"):
        # pdftotext orders the letters by where they stand on the page.
        command = ["pdftotext", "-l", "1", tmp_path / name, "-"]
        page = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
        assert all(word in page for word in (*ARABIC.split(), *HEBREW.split(), "2030-01-02")), page


@pytest.mark.parametrize("text", [ARABIC, HEBREW, "Завод", "Ẹ́kọ́", "☺"])
def test_a_dxf_has_outlines_in_the_cell_and_keeps_the_text(text):
    sheet = Sheet(Title("T-1", "Part", company=text), "A4")
    document = ezdxf.read(io.StringIO(sheet.dxf_bytes().decode()))
    (typed,) = document.modelspace().query("TEXT[layer=='TYPED']")
    assert typed.dxf.text == text and document.layers.get("TYPED").is_frozen()
    hatches = document.modelspace().query("HATCH")
    box = BoundingBox2d(point[:2] for hatch in hatches for path in hatch.paths for point in path.vertices)
    assert 107 < box.extmin.x < box.extmax.x < 162 and 19 < box.extmin.y < box.extmax.y < 25.4
    assert box.size.x > 0.6 * lettering.width(text) and lint(sheet) == []


def test_any_mixture_of_the_fonts_letters_can_be_typeset():
    generator = random.Random(1)
    blocks = [(0x20, 0x7F), (0x300, 0x370), (0x590, 0x600), (0x600, 0x700), (0xFB00, 0xFF00), (0x80, 0x3000)]
    pools = [[chr(code) for code in range(*block) if not lettering.missing_letters(chr(code))] for block in blocks]
    sheet = Sheet(Title("T-1", "Part"), "A4")
    for _ in range(500):
        mixed = generator.sample(pools, 2)
        sheet.text("".join(generator.choice(generator.choice(mixed)) for _ in range(generator.randint(1, 8))), (50, 99))
    assert len(pypdf.PdfReader(io.BytesIO(drawing_set([sheet], sheet.title))).pages) == 2
