"""The price table and the cost estimate."""

import csv
import datetime
import io
import random
import re

import openpyxl
import pypdf
import pytest
from typer.testing import CliRunner

from cadmodels.catalogue.materials import AS_SUPPLIED, MATERIALS, STRUCTURAL_STEEL
from cadmodels.cli.commands import app
from cadmodels.errors import InputError
from cadmodels.inputs.prices import COLUMNS, WORK, Price, PriceTable, default_prices, read_prices
from cadmodels.package.cost import cost_exhibit, cost_table, estimate
from cadmodels.parts.envelope import Block, Envelope
from cadmodels.parts.geometry import rectangle
from cadmodels.parts.model import Group, Part, Placed
from cadmodels.parts.plate import Plate
from cadmodels.parts.turned import Shaft, Step
from drawings.spec import Weld

HEAD = "kind,item,price,per\ncurrency,BRL,,\ndate,2026-11-03,,\n"
TABLE = HEAD + (
    "material,ASTM A36,10,kg\n"
    "work,plate cutting,2,kg\n"
    "work,plate cutting,5,piece\n"
    "work,welding,1,kg\n"
    "work,painting and assembly,0,kg\n"
    "bought,motor,100,piece\n"
    "bought,brake motor,300,piece\n"
    "bought,X-4,7,kg\n"
)
BOX = Envelope((Block((0, 10), (0, 10), (0, 10)),))
PLATE = Part("X-1", "Plate", Plate(rectangle(1000, 100), 10), STRUCTURAL_STEEL)  # 7.85 kg


def table(tmp_path, text, encoding="utf-8"):
    (tmp_path / "p.csv").write_bytes(text.encode(encoding))
    return read_prices(tmp_path / "p.csv")


def group(*items, welds=()):
    return Group(f"G-{len(items)}", "Group", tuple(map(Placed, items)), welds)


def bought(part_id, name):
    return Part(part_id, name, BOX, AS_SUPPLIED, "By duty", rated_mass=2)


def test_a_small_machine_costs_what_it_does_by_hand(tmp_path):
    weldment = group(PLATE, PLATE, welds=(Weld(("X-1", "X-1"), (0, 0, 0), 5),))
    root = group(
        weldment, weldment, PLATE, bought("X-2", "Motor"), bought("X-3", "Brake motor"), bought("X-4", "Motor")
    )
    found = estimate(root, table(tmp_path, TABLE))
    plates, welding = 5 * (7.85 * (10 + 2) + 5), 4 * 7.85
    assert (found.total, found.unpriced) == (pytest.approx(plates + welding + 100 + 300 + 2 * 7), [])
    assert cost_exhibit(found).table[-1] == ("Total", "", "941")


def test_what_has_no_price_is_named_and_not_taken_as_free(tmp_path):
    shaft = Part("X-5", "Shaft", Shaft((Step(100, 20),), 0), MATERIALS["SAE 1045"])
    found = estimate(group(shaft, bought("X-6", "Motorway")), table(tmp_path, TABLE))
    assert found.unpriced == ["Motorway", "SAE 1045", "machining"]
    assert "lacks what has no price: Motorway; SAE 1045; machining" in cost_exhibit(found).text
    assert [row[-1] for row in cost_table(found).rows].count(None) == 3


def test_the_default_table_prices_everything_and_says_that_it_is_assumed():
    prices = default_prices()
    asked = [*(("material", name) for name in MATERIALS), *(("work", name) for name in WORK), ("bought", "Widget")]
    assert all(prices.rate(*each).cost(1, 1) > 0 for each in asked)
    assert "assumed" in prices.source and re.fullmatch(r"\d{4}-\d\d", prices.date)


def test_a_written_table_reads_back(tmp_path):
    rng = random.Random(6)
    amounts = [round(10 ** rng.uniform(-2, 6), rng.randrange(5)) for _ in range(200)]
    rows = tuple(Price("bought", f'São, "{index}"', amount, "kg") for index, amount in enumerate(amounts))
    written = PriceTable("R$", "3 Nov 2026", "quotes, by phone", rows)
    assert table(tmp_path, written.csv_text(), "utf-8-sig") == written


@pytest.mark.parametrize("encoding", ["utf-16", "cp1252"])
@pytest.mark.parametrize("typed", ["1850,5", "1.850,50", "1,850.50", "1 850,5", "R$ 1.850,50", "1.8505e3"])
def test_a_spreadsheets_own_way_of_saving(tmp_path, typed, encoding):
    text = f"Preços;;;\r\n\r\nPer;Kind;Item;Price\r\n;Currency;BRL;\r\n;Date;hoje;\r\nEach;Bought;Aço;{typed}\r\n"
    assert table(tmp_path, text, encoding).prices == (Price("bought", "Aço", 1850.5, "piece"),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "material,Steel,1.250,kg", 'line 4: price "1.250" could be thousands or decimals'),
        (HEAD + "material,Steel,-2,kg", 'price is "-2"; it must be a number from 0'),
        (HEAD + "material,Steel,£2,kg", "in this table's currency"),
        (HEAD + "material,Steel,nan,kg", 'price is "nan"'),
        (HEAD + "material,Steel,2,5,kg", "has too many cells"),
        (HEAD + "material,Steel,2,m", 'per is "m"; it must be kg or piece'),
        (HEAD + "materiel,Steel,2,kg", 'kind is "materiel".*material'),
        (HEAD + "work,weldng,2,kg", 'no work "weldng".*welding'),
        (HEAD + "bought,Nut,2,kg\nbought,nut,3,kg", "line 5: repeats line 4"),
        (HEAD + 'bought,"Nut M8,2,kg\nbought,Pin,2,kg', "line 4: a quote is not closed"),
        (HEAD.replace("price", "price (€)") + "bought,*,1,kg", 'headed "€", but the currency is "BRL"'),
        ("kind,item,per,price,note\ncurrency,BRL\ndate,2026\nbought,*,kg,2,5", '"2,5" may be one number or two'),
        (HEAD, "has no prices"),
        ("kind,item,price,per\nbought,*,1,kg", "has no currency"),
        ("name,cost\nNut,2", "no line names the columns kind, item, price, per"),
    ],
)
def test_a_bad_table_is_refused_with_its_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        table(tmp_path, text)


@pytest.mark.parametrize("heading", ["Preço (R$)", "price (R$)", "Valor unitário [BRL]", "preço em R$"])
def test_portuguese_is_read_and_the_heading_may_give_the_currency(tmp_path, heading):
    text = f"Tipo;Descrição;{heading};Unidade\nData;hoje;;\nServiço;Soldagem;4;kg\nComprado;Motor;R$ 1.850,00;peça"
    found = table(tmp_path, text)
    assert found.currency == "BRL"
    assert found.prices == (Price("work", "welding", 4, "kg"), Price("bought", "Motor", 1850, "piece"))


def test_a_workbook_gives_its_numbers_and_dates_as_they_are(tmp_path):
    book = openpyxl.Workbook()
    for row in (COLUMNS, ["currency", "BRL"], ["date", datetime.date(2026, 11, 3)], ["material", "*", 1.125, "kg"]):
        book.active.append(row)
    book.save(tmp_path / "p.xlsx")
    found = read_prices(tmp_path / "p.xlsx")
    assert (found.date, found.prices) == ("2026-11-03", (Price("material", "*", 1.125, "kg"),))


@pytest.mark.parametrize(
    ("item", "material"),
    [("A-36", "ASTM A36"), ("astm a 36", "ASTM A36"), ("SAE1045", "SAE 1045 cold drawn"), ("latao", "Brass C36000")],
)
def test_an_item_matches_whatever_its_spacing(tmp_path, item, material):
    prices = table(tmp_path, f"{HEAD}material,*,1,kg\nmaterial,{item},90,kg")
    assert prices.rate("material", material).per_kg == 90
    assert prices.rate("material", "ASTM A360").per_kg == prices.rate("material", "SAE 1020").per_kg == 1


def test_items_that_priced_nothing_are_named(tmp_path):
    found = estimate(group(PLATE), table(tmp_path, f"{HEAD}material,A 36,9,kg\nbought,X-99,5,piece\nbought,*,1,kg"))
    assert found.unused == ("X-99",) and "priced nothing: X-99." in cost_exhibit(found).text
    assert estimate(group(PLATE), default_prices()).unused == ()


def test_text_stays_text_in_a_written_table_and_reads_back(tmp_path):
    texts = ["=1+2", "+1", "-1", "@SUM(A1)", '=HYPERLINK("a","b")', "＝1"]
    written = PriceTable(*texts[:3], tuple(Price("material", text, 1, "kg") for text in texts))
    cells = [cell for row in csv.reader(io.StringIO(written.csv_text())) for cell in row]
    assert not [cell for cell in cells if cell.startswith(tuple("=+-@＝"))]
    assert table(tmp_path, written.csv_text()) == written


def test_the_command_refuses_a_missing_table_before_it_builds(tmp_path):
    arguments = ["build", "goods-lift", "-o", str(tmp_path / "out"), "--prices", str(tmp_path / "none.csv")]
    assert CliRunner().invoke(app, arguments).exit_code == 2
    assert not (tmp_path / "out").exists()


def test_the_screw_jack_package_gives_one_total_everywhere(package_of):
    package = package_of("screw-jack")
    rows = list(csv.reader(io.StringIO((package / "bom.csv").read_text(encoding="utf-8-sig"))))
    *lines, total, note = rows[rows.index(["Cost estimate"]) + 2 :]
    assert float(total[-1]) == pytest.approx(sum(float(line[-1]) for line in lines)) and "assumed" in note[0]
    sheet = openpyxl.load_workbook(package / "bom.xlsx")["Cost estimate"]
    assert sheet.cell(len(lines) + 4, 7).value == float(total[-1])
    report = " ".join(page.extract_text() for page in pypdf.PdfReader(package / "report.pdf").pages)
    assert re.search(rf"Total\s+{float(total[-1]):,.0f}", report)
    assert read_prices(package / "prices.csv") == default_prices()
