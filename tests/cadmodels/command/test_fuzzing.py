"""Damaged and outsized input is either read or refused as input, and quickly. CADMODELS_FUZZ multiplies the sample."""

import csv
import io
import math
import os
import random
import sys
import zipfile

import openpyxl
import pytest

from cadmodels import InputError
from cadmodels.inputs.prices import read_prices
from cadmodels.inputs.quantities import read_quantity
from cadmodels.inputs.text import read_lines
from cadmodels.machines import MACHINES
from cadmodels.own_stock import read_catalogue, stocked
from cadmodels.sizing.requirements_file import read_request
from cadmodels.sweep.grid import points, read_varied
from tests.cadmodels.command.running import run

SCALE = int(os.environ.get("CADMODELS_FUZZ", "1"))
PIECES = [
    *"0123456789.,;:'\" \t\n\r*/^-+()[]{}=#%\\|e·²³½⁄×é\0\ufeff\u202e٣",
    *("kg", "m", "s", "min", "N", "in", "ft", "rpm", "per", "1e308", "1e-320", "nan", "×10⁶", '"""', "R$", "9" * 30),
]
REQUIREMENTS = """machine = "screw-jack"
[requirements]
load = "6 kN"
friction = 0.18
thread_form = "square"
[sizes]
gear_ratio = "2:1"
screw_size = "Sq24x5"
cap_thickness = '1/2"'
[title_block]
date = 2026-01-02
"""
STOCK = """kind;name;depth (mm);width (mm);wall;bore (mm);C (kN);C0 (kN);power (kW);ratio;torque (N.m);brake (N.m);rpm
plate;#3;;;1/2 in;;;;;;;;
tube;;60;60;3,75 mm;;;;;;;;
pillow block;A;;;;40;29;17,8;;;;;
gearmotor;B;;;;;;;1,5;1:66;700;500;1450
"""
PRICES = "kind;item;price (R$);per\ncurrency;BRL;;\ndate;2026;;\nmaterial;A-36;9,5;kg\nwork;welding;4;piece\n"


def damaged(text, dice):
    for _ in range(dice.randint(1, 3)):
        start = dice.randrange(len(text) + 1)
        end = start + dice.choice((0, 0, 1, 1, 2, 10))
        text = (
            text[:start] + dice.choice(("", dice.choice(PIECES), dice.choice(PIECES), 2 * text[start:end])) + text[end:]
        )
    return text


def outcomes(read, count, seed):
    """Whether some samples were read, and some refused. Any other error fails the test."""
    dice, found = random.Random(seed), set()
    for _ in range(SCALE * count):
        try:
            read(dice)
            found.add("read")
        except InputError as error:
            assert len(str(error)) < 20_000
            found.add("refused")
    return found


def read_stock(path):
    stocked(MACHINES["goods-lift"], read_catalogue(only=[path]))


def read_and_rewrite_prices(path):
    prices = read_prices(path)
    prices.rate("material", "ASTM A36")
    path.write_bytes(prices.csv_text().encode("utf-8-sig"))
    try:
        assert read_prices(path) == prices
    except InputError as error:
        raise AssertionError("a table that was written is refused") from error


def workbook_parts(text):
    book = openpyxl.Workbook()
    for row in csv.reader(io.StringIO(text), delimiter=";"):
        book.active.append([int(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(file := io.BytesIO())
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return file.getvalue()


def test_values():
    def read(dice):
        text = "1" + "".join(dice.choices(PIECES, k=dice.randint(1, 6)))
        assert math.isfinite(read_quantity(text, dice.choice(["kg", "mm", "m/s", "N.m", "kg/m³", ""])))

    assert outcomes(read, 4000, 1) == {"read", "refused"}


@pytest.mark.parametrize(
    ("sample", "reader"),
    [
        pytest.param(REQUIREMENTS, lambda path: read_request(str(path)), id="requirements"),
        pytest.param(STOCK, read_stock, id="stock"),
        pytest.param(STOCK.replace(",", ".").replace(";", ","), read_stock, id="stock with commas"),
        pytest.param(PRICES, read_and_rewrite_prices, id="prices"),
    ],
)
def test_text_files(tmp_path, sample, reader):
    def read(dice):
        encoding = dice.choice(("utf-8", "utf-8", "utf-16", "cp1252"))
        (tmp_path / "file").write_bytes(damaged(sample, dice).encode(encoding, "replace"))
        reader(tmp_path / "file")

    assert outcomes(read, 150, 2) == {"read", "refused"}


@pytest.mark.parametrize(("sample", "reader"), [(STOCK, read_stock), (PRICES, read_prices)], ids=["stock", "prices"])
def test_workbooks(tmp_path, sample, reader):
    parts = workbook_parts(sample)

    def read(dice):
        name = dice.choice([*parts, *["xl/worksheets/sheet1.xml"] * len(parts)])
        data = bytearray(zipped(parts | {name: damaged(parts[name], dice)}))
        if dice.random() < 0.2:
            data[dice.randrange(len(data))] = dice.randrange(256)
        (tmp_path / "file").write_bytes(data)
        reader(tmp_path / "file")

    assert outcomes(read, 40, 3) == {"read", "refused"}


def test_sweep_grids():
    jack = MACHINES["screw-jack"]
    samples = ("load=2:50:4 kN", "gear_ratio=2:1;4:1", "cap_thickness=1/2;5/8 in", "friction=0.12:0.2:0.02", "stroke")

    def read(dice):
        varied = read_varied(jack, [damaged(dice.choice(samples), dice)])
        assert points(jack, varied, dice.random() < 0.5, dice.randrange(2), 1)

    assert [item.values for item in read_varied(jack, samples[1:3])] == [(2, 4), (12.7, 15.875)]
    assert outcomes(read, 600, 4) == {"read", "refused"}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_names_keep_their_letters(tmp_path, encoding):
    dice = random.Random(5)
    words = ["Elevação", "AÇO", "nº 1", "Ø40", "½”", "kg/m³", "São José", "–", "90°", "100×50", "€", "Müller", "PEÇA"]
    words += ["شركة", "起重机", "Кран", "σ≤", "🏗"] * (encoding != "cp1252")
    for _ in range(SCALE * 50):
        text = (
            dice.choice((STOCK, REQUIREMENTS, PRICES)) + f'name = "{" ".join(dice.sample(words, dice.randint(1, 4)))}"'
        )
        (tmp_path / "file").write_bytes(text.encode(encoding))
        assert read_lines(tmp_path / "file", 10_000) == text.split("\n")


def sheet_of(rows):
    parts, name = workbook_parts(STOCK), "xl/worksheets/sheet1.xml"
    return zipped(parts | {name: parts[name].replace("</sheetData>", rows + "</sheetData>")})


OUTSIZED = {
    "dotted key": (None, lambda: "a." * 50_000 + "a = 1", "a line may have 2,000"),
    "dotted key in a list": (None, lambda: "a = [\n{" + "a." * 50_000 + "a = 1}]", "a line may have 2,000"),
    "columns": ("--stock", lambda: "kind;wall (mm)" + ";" * 240_000 + "\n" + "plate;6\n" * 2000, "may have 10,000"),
    "cell": ("--stock", lambda: 'kind;wall (mm)\nplate;"' + "9" * 200_000 + '"', "may have 10,000"),
    "cell of a price": ("--prices", lambda: PRICES + "bought;" + "x" * 200_000 + ";1;kg", "larger than"),
    "packed sheet": ("--stock", lambda: sheet_of("<row/>" * 3_000_000), "unpacks to over"),
    "far row": ("--prices", lambda: sheet_of('<row r="99999999999"><c><v>1</v></c></row>'), "over 500,000 cells"),
}
UNDER_A_CAP = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))
resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
from cadmodels.cli.main import main
main()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs a cap on memory")
@pytest.mark.parametrize("case", list(OUTSIZED))
def test_outsized_input_is_refused_under_a_cap_on_memory(tmp_path, case):
    option, make, message = OUTSIZED[case]
    content = make()
    (tmp_path / "big.file").write_bytes(content.encode() if isinstance(content, str) else content)
    arguments = ("screw-jack", option, "big.file") if option else ("big.file",)
    result = run("build", *arguments, cwd=tmp_path, python=("-c", UNDER_A_CAP))
    assert result.returncode == 2 and message in result.stderr and len(result.stderr) < 1000
