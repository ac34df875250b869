"""Values as people type them. Expected figures come from the definitions of the units."""

import datetime
import itertools
import random

import pytest

from cadmodels import InputError
from cadmodels.inputs import quantities
from cadmodels.inputs.quantities import read_quantity, spell
from cadmodels.machines import MACHINES
from cadmodels.sizing.request import request_for
from tests.cadmodels.command.hanger import HangerRequirements

G, POUND = 9.80665, 0.45359237


@pytest.mark.parametrize(
    ("typed", "unit", "expected"),
    [
        ("150kg", "kg", 150),
        (" 150\u00a0KG ", "kg", 150),
        ("0,15 T", "kg", 150),
        ("0.150 t", "kg", 150),
        ("150 kgf", "kg", 150),
        ("1,5 kN", "kg", 1500 / G),
        ("150 daN", "kg", 1500 / G),
        ("2 tf", "kN", 2 * G),
        ("2 t", "kN", 2 * G),
        ("330 lbs", "kg", 330 * POUND),
        ("330 lbf", "kg", 330 * POUND),
        ("1\u202f250 mm", "m", 1.25),
        ("1.250,5 MM", "mm", 1250.5),
        ("1,250.5 mm", "mm", 1250.5),
        ("1.250.000 N", "kN", 1250),
        ("1.2500 m", "mm", 1250),
        ("1e3 mm", "m", 1),
        (".5 m", "mm", 500),
        ('30"', "mm", 762),
        ("30 in.", "mm", 762),
        ("20 ft", "m", 6.096),
        ("21 m / min", "m/s", 0.35),
        ("21 metres per minute", "m/s", 0.35),
        ("100 fpm", "m/s", 0.508),
        ("2 cv", "kW", 2 * 75 * G / 1000),
        ("3 bar", "kPa", 300),
        ("2 kgf/cm²", "kPa", 20 * G),
        ("400 Nm", "N.m", 400),
        ("0.4 kN·m", "N.m", 400),
        ("10 kgf.m", "N.m", 10 * G),
        ("10 lb-ft", "N.m", 10 * POUND * G * 0.3048),
        ("2 kg/cm2", "kPa", 20 * G),
        ("500 mbar", "kPa", 50),
        ("0,08 kJ", "J", 80),
        ("12″", "mm", 304.8),
        ("6 PÉS", "mm", 1828.8),
        ("6 metros/minuto", "m/s", 0.1),
        ("12,5 %", "", 0.125),
        ("31,5", "", 31.5),
        (1.125, "", 1.125),
        ('1/2"', "mm", 12.7),
        ("3/8 in", "mm", 9.525),
        ('½"', "mm", 12.7),
        ('1 1/4"', "mm", 31.75),
        ("1-1/4 IN.", "mm", 31.75),
        ("1.1/4 pol", "mm", 31.75),
        ("1¼″", "mm", 31.75),
        ("11/16''", "mm", 17.4625),
        ("5' 6\"", "mm", 1676.4),
        ("5’6”", "m", 1.6764),
        ("5 ft 6,5 in", "mm", 1689.1),
        ("5'-6 1/2\"", "mm", 1689.1),
        ("5 ft 1/2 in", "mm", 1536.7),
        ("1'250\"", "mm", 31750),
        ("720 kg/m³", "kg/m³", 720),
        ("0,72 t/m^3", "kg/m³", 720),
        ("0.72 kg/L", "kg/m³", 720),
        ("45 lb/ft3", "kg/m³", 45 * POUND / 0.3048**3),
        (720, "kg/m³", 720),
        ("2:1", "", 2),
        ("1,25×10⁶ N", "kN", 1250),
        ("1.125×10⁻⁴ m", "mm", 0.1125),
    ],
)
def test_usual_spellings_are_read(typed, unit, expected):
    assert read_quantity(typed, unit) == pytest.approx(expected, rel=1e-11)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1.250 kg", 'ambiguous.*"1250 kg" or "1.25 kg"'),
        ("1,125 kg", 'ambiguous.*"1125 kg" or "1.1250 kg"'),
        ("1 ton", "ambiguous"),
        ("150", "unit is missing"),
        (150, "unit is missing"),
        ("150 m", "wrong kind of unit"),
        ("150 kg/m", "wrong kind of unit"),
        ("150 stones", "not a known unit"),
        ("2*75 kg", "not a number and a unit"),
        ("100 kg + 50 kg", "not a number and a unit"),
        ("100-200 kg", "not a number and a unit"),
        ('11/4"', "no usual fraction of an inch"),
        ("1/0 in", "no usual fraction of an inch"),
        ("5 ft 13 in", "fewer than 12"),
        ("1/2 in", "wrong kind of unit"),
        ("100:1 kg", "not a number and a unit"),
        ("1" * 101 + " kg", "a value may have 100"),
        ("1/2 t", "not a number and a unit"),
        ("9**9**9 kg", "not a number and a unit"),
        ("10² kg", "not a"),
        ("1 50 kg", "not a number"),
        ("1.5.0 kg", "not a number"),
        ("1e999 kg", "too large"),
        ("nan kg", "not a number and a unit"),
        ("", "not a number and a unit"),
        (True, "not a number and a unit"),
        (["150 kg"], "not a number and a unit"),
        ("24.9 kg", "out of range"),
        ("1000.001 kg", "out of range"),
        ("-150 kg", "out of range"),
    ],
)
def test_a_refusal_names_the_key_the_cause_and_what_is_accepted(typed, cause):
    with pytest.raises(InputError, match=f"^load = .*{cause}.*Accepted: 25 kg to 1000 kg$"):
        request_for("goods-lift", load=typed)


def test_what_is_shown_can_be_typed_back():
    generator = random.Random(2)
    for _ in range(500):
        number = generator.randint(1, 999_999) / 10 ** generator.randint(0, 6)
        assert read_quantity(spell(number, "mm"), "mm") == number


def test_every_key_is_in_a_unit_that_others_convert_to():
    for machine in MACHINES.values():
        for unit in {key.unit for key in (*machine.size_keys, *machine.requirements.declared().values())} - {""}:
            with pytest.raises(InputError, match="wrong kind of unit"):
                read_quantity("1 kW/cm2", unit)


def test_requirements_are_held_in_internal_units():
    lift = request_for("goods-lift", speed="37.8 m/min", travel="2000 cm").requirements
    assert (lift.load, lift.travel, lift.speed, lift.car_width) == (150, 20_000, 630, 750)
    hanger = request_for("hanger", load="1 t", straps="3", duty="HEAVY", pressure="2 bar").requirements
    assert (hanger.load, hanger.straps, hanger.duty, hanger.pressure) == (9806.65, 3, "heavy", 0.2)
    assert request_for("hanger").requirements.pressure is None


def test_requirements_made_in_code_are_held_to_their_ranges_and_rules():
    for values in ({"load": 20.0}, {"load": float("nan")}, {"straps": 3, "length": 600.0}):
        with pytest.raises(ValueError, match="must be 1 kN to 400 kN|conflict"):
            HangerRequirements(**values)


def test_a_conflict_names_its_keys():
    with pytest.raises(InputError, match=r"straps = 3 \(given\) and length = 0.6 m \(given\) conflict: more than"):
        request_for("hanger", straps=3, length="60 cm")


@pytest.mark.parametrize(
    ("key", "typed", "expected"),
    [
        ("block", "u100 × 50 × 2,65", "U 100x50x2.65"),
        ("block", "U 100X50X3.00", "U 100x50x3"),
        ("block", 5.8, "5.8"),
        ("block", "5,8", "5.8"),
        ("thickness", "0.25 in", 6.35),
        ("width", "4,5 cm", 45),
    ],
)
def test_pins_are_matched_forgivingly(key, typed, expected):
    assert request_for("hanger", **{key: typed}).pins == {key: expected}


@pytest.mark.parametrize(
    ("key", "typed", "message"),
    [
        ("block", "U 100x50x2.6", 'nearest is "U 100x50x2.65"'),
        ("block", "U 100x50x30", "no such option"),
        ("thickness", "5 mm", "not a stock size. Accepted: 2, 4, 6.35, 8 mm"),
        ("width", "61 mm", "out of range. Accepted: 40 mm to 60 mm"),
        ("straps", 2.5, "not a whole number"),
        ("straps", "2 kg", "no unit"),
        ("duty", "medium", "one of light, heavy"),
        ("thikness", "2 mm", 'did you mean "thickness"'),
        ("zzz", "2 mm", "choose from load, length"),
    ],
)
def test_other_keys_are_refused_with_their_options(key, typed, message):
    with pytest.raises(InputError, match=message):
        request_for("hanger", **{key: typed})


def test_a_thread_and_a_ratio_are_pinned_as_the_drawings_name_them():
    pins = request_for("screw-jack", screw_size="Tr 24 × 5", gear_ratio="2:1").pins
    assert pins == {"screw_size": "24x5", "gear_ratio": 2}
    assert request_for("screw-jack", screw_size="Sq24x5", gear_ratio="1:2", thread_form="square").pins == pins
    with pytest.raises(InputError, match="no such option"):
        request_for("screw-jack", screw_size="Sq24x5")
    with pytest.raises(InputError, match="no such option"):
        request_for("screw-jack", screw_size="Tr24x5", thread_form="square")


def test_no_size_shares_its_name_with_a_requirement():
    for machine in MACHINES.values():
        names = [*machine.requirements.declared(), *(key.name for key in machine.size_keys)]
        assert len(set(names)) == len(names)


def test_the_date_comes_from_source_date_epoch_or_else_today(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert request_for("hanger").title_block.date == "1970-01-02"
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "noon")
    with pytest.raises(InputError, match="SOURCE_DATE_EPOCH"):
        request_for("hanger")
    monkeypatch.delenv("SOURCE_DATE_EPOCH")
    assert datetime.date.today().isoformat() <= request_for("hanger").title_block.date


def test_the_quick_conversions_agree_with_pint():
    spelt = {name: words.split()[0] for name, words in quantities._SPELLINGS.items()}
    for family in quantities._QUICK:
        for given, wanted in itertools.permutations(family, 2):
            expected = quantities._registry().Quantity(3.7, given).to(wanted).magnitude
            assert quantities.read_quantity(f"3.7 {spelt[given]}", spelt[wanted]) == quantities.tidy(expected)
