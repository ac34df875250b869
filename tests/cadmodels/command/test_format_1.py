"""A jack's package of format 1, cut down to its design.json and prices."""

import json
import shutil
from pathlib import Path

import pytest
from typer.testing import CliRunner

from cadmodels import InputError
from cadmodels.cli.commands import app
from cadmodels.cli.rebuilding import package_named, stored_prices, stored_request, upgrade_command
from cadmodels.own_stock import catalogue_of
from cadmodels.package.record import checksums, read_record

GEARMOTOR = {"kind": "gearmotor", "name": "GM 7", "file": "rows.csv", "line": 2, "taken_for": ["gearmotor"]}
FIGURES = {"power": 1.1, "ratio": 60.0, "torque": 500.0}
FAULTS = {"crookedness", "hub weld", "concrete cone", "side force", "GM 7"}


@pytest.fixture
def package(tmp_path):
    return shutil.copytree(Path(__file__).with_name("jack-format-1"), tmp_path / "old jack")


def rewrite(package, **changes):
    document = json.loads((package / "design.json").read_bytes()) | changes
    (package / "design.json").write_text(json.dumps(document | {"checksums": checksums(document)}))


def command(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)))


def request(package, *settings, note=print):
    return stored_request(read_record(package), settings, None, note)


def test_all_that_the_user_gave_comes_back(package):
    asked, prices = request(package), stored_prices(package, print)
    assert (asked.requirements.load, asked.pins) == (9000, {"bracket_bolt": "M12", "foot_thickness": 10})
    block = asked.title_block
    assert (block.company, block.revision, block.date) == ("Elevação Ltda", "B", "2026-03-04")
    assert [row.figures["thickness"] for row in catalogue_of(asked.machine).rows] == [13, 11]
    assert (read_record(package).language, prices.currency, prices.rate("material", "Any").per_kg) == ("pt", "BRL", 9.5)


def test_a_setting_replaces_what_is_stored(package):
    asked = request(package, "Load=7 kN", "foot_thickness=12 mm")
    assert (asked.requirements.load, asked.pins) == (7000, {"bracket_bolt": "M12", "foot_thickness": 12})


def test_a_pin_that_is_no_longer_offered_is_named_and_can_be_replaced(package):
    pin, notes = {"value": "M7", "unit": "", "pinned": True}, []
    rewrite(package, sizes={"bracket_bolt": pin, "gone": pin})
    with pytest.raises(InputError, match='bracket_bolt = M7 is no longer accepted; add --set "bracket_bolt=.*M12'):
        request(package)
    assert request(package, "bracket_bolt=M12", note=notes.append).pins == {"bracket_bolt": "M12"}
    assert "gone = M7 is left out" in notes[0]


@pytest.mark.parametrize(
    ("machine", "figures", "faults"),
    [
        ("screw-jack", FIGURES | {"brake": 400.0}, {"crookedness"}),
        ("goods-lift", FIGURES, FAULTS - {"side force"}),
        ("bridge-crane", FIGURES | {"brake": 400.0}, FAULTS - {"GM 7"}),
        ("box-handler", FIGURES | {"brake": 400.0}, {"crookedness", "concrete cone"}),
        ("a-machine-of-ones-own", FIGURES | {"brake": 400.0}, {"crookedness"}),
    ],
)
def test_check_names_the_machines_faults_and_the_upgrade(package, machine, figures, faults):
    rewrite(package, machine=machine, catalogue={"only": [], "rows": [GEARMOTOR | {"figures": figures}]})
    result = command("check", package)
    assert result.exit_code == 1 and "PASS" not in result.stdout
    assert {fault for fault in FAULTS if fault in result.stdout} == faults
    assert upgrade_command(package) in result.stdout
    as_json = command("check", package, "--json")
    assert (as_json.exit_code, json.loads(as_json.stdout)["passed"]) == (1, False)


def test_the_upgrade_command_names_the_folder_and_not_a_machine(package, monkeypatch):
    monkeypatch.chdir(package.parent)
    package.rename("screw-jack")
    assert package_named("screw-jack") is None
    assert package_named(upgrade_command(Path("screw-jack")).split()[-1].strip('"')) == Path("screw-jack")


def test_a_machine_that_is_not_installed_is_named_and_nothing_is_touched(package):
    rewrite(package, machine="hoist")
    before = sorted(package.iterdir())
    result = command("build", package)
    assert (result.exit_code, '"hoist", which is not installed' in result.stderr) == (2, True)
    assert sorted(package.iterdir()) == before
