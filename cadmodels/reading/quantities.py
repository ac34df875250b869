"""A number and a unit, as people type them. Nothing is evaluated, and nothing ambiguous is guessed."""

import math
import re
import sys
import unicodedata
from functools import cache
from importlib import import_module
from typing import Any

from cadmodels.errors import InputError

# A closed list, because case is ignored: left to itself pint reads "T" as tesla and "Mm" as megametres.
_SPELLINGS = {
    "gram": "g gram grams",
    "kilogram": "kg kgs kilo kilos kilogram kilograms quilo quilos quilograma quilogramas",
    "metric_ton": "t tonne tonnes tonelada toneladas",
    "pound": "lb lbs pound pounds",
    "newton": "n newton newtons",
    "decanewton": "dan",
    "kilonewton": "kn kilonewton kilonewtons",
    "force_kilogram": "kgf kp",
    "force_metric_ton": "tf",
    "force_pound": "lbf",
    "kip": "kip kips",
    "millimeter": "mm millimetre millimetres millimeter millimeters milímetro milímetros",
    "centimeter": "cm centimetre centimetres centimeter centimeters centímetro centímetros",
    "meter": "m metre metres meter meters metro metros",
    "kilometer": "km",
    "inch": "in inch inches pol polegada polegadas \" '' ″ ”",
    "foot": "ft foot feet pé pés ' ′ ’",
    "second": "s sec seg second seconds segundo segundos",
    "minute": "min minute minutes minuto minutos",
    "hour": "h hr hour hours hora horas",
    "foot/minute": "fpm",
    "mile/hour": "mph",
    "pascal": "pa",
    "kilopascal": "kpa",
    "megapascal": "mpa",
    "millibar": "mbar",
    "bar": "bar",
    "atmosphere": "atm",
    "psi": "psi",
    "liter": "l litre litres liter liters litro litros",
    "joule": "j",
    "kilojoule": "kj",
    "watt": "w",
    "kilowatt": "kw",
    "metric_horsepower": "cv",
    "horsepower": "hp",
    "newton*meter": "nm",
    "kilonewton*meter": "knm",
    "force_kilogram*meter": "kgfm",
    "revolution/minute": "rpm",
    "degree": "deg degree degrees grau graus °",
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
# The commonest conversions need no library, which takes half a second to start.
_METRIC = (
    {"gram": 1, "kilogram": 1e3, "metric_ton": 1e6},
    {"millimeter": 1, "centimeter": 10, "meter": 1e3, "kilometer": 1e6},
    {"newton": 1, "decanewton": 10, "kilonewton": 1e3},
    {"pascal": 1, "millibar": 100, "kilopascal": 1e3, "bar": 1e5, "megapascal": 1e6},
)
_TONS = ("ton", "tons")
_pint_alone = False

_QUANTITY = re.compile(r"([+-]?)([0-9.,](?:[0-9.,]|[ '](?=[0-9]))*)([eE][+-]?[0-9]+)? ?(.*)")
_UNIT = re.compile(r"[^\d/*+()=-]+(?:\*[^\W\d]+)?(?:/[^\W\d]+\.?(?:\^?2)?)?")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([ '.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?")


def tidy(number: float) -> float:
    """Drop the last bits that a conversion disturbs, so that 350 mm/s and 0.35 m/s are the same number."""
    return float(f"{number:.12g}")


def spell(number: float, unit: str) -> str:
    """A quantity to six figures, in a form that `read_quantity` takes back."""
    digits = f"{float(f'{number:.6g}'):.12g}"
    return f"{digits}{'0' if _AMBIGUOUS.fullmatch(digits) else ''} {unit}".rstrip()


def plain_text(text: str) -> str:
    """Without invisible marks, and with each run of spaces of any kind as one."""
    visible = "".join(letter for letter in text if unicodedata.category(letter) != "Cf")
    return " ".join(unicodedata.normalize("NFC", visible).split())


def read_quantity(value: object, unit: str) -> float:
    """The number of `unit`s in `value`. A mass stands for its weight under standard gravity, and the reverse."""
    wanted = "a number and a unit" if unit else "a number with no unit"
    match = _QUANTITY.fullmatch(plain_text(str(value)).replace("−", "-"))
    if isinstance(value, bool) or not isinstance(value, str | int | float) or not match:
        raise InputError(f"this is not {wanted}")
    sign, digits, exponent, given = match.groups(default="")
    if given == "%" and not unit:
        return tidy(read_quantity(sign + digits + exponent, "") / 100)
    if given and not (unit and _UNIT.fullmatch(_squeezed(given))):
        raise InputError(f"this is not {wanted}; sums, fractions and ranges are not read")
    number = float(sign + (_decimal(digits, given) if isinstance(value, str) else digits) + exponent)
    if unit and not given:
        raise InputError("the unit is missing")
    if _squeezed(given) != _squeezed(unit):
        number = _convert(number, given, unit)
    if not math.isfinite(number):
        raise InputError("the number is too large")
    return tidy(number)


def keep_pint_from_numpy() -> None:
    """Should a conversion need pint, it is loaded by `import_pint_without_numpy`."""
    global _pint_alone
    _pint_alone = True


def import_pint_without_numpy() -> None:
    """Pint loads numpy and scipy when it finds them, which doubles the wait for an input error.

    This leaves pint unable to handle arrays, so only a program that owns its process may call it.
    """
    hidden: dict[str, Any] = {name: None for name in ("numpy", "scipy", "dask") if name not in sys.modules}
    sys.modules.update(hidden)
    try:
        import_module("pint")
    finally:
        for name in hidden:
            del sys.modules[name]


def _decimal(digits: str, unit: str) -> str:
    if _AMBIGUOUS.fullmatch(digits):
        thousands, fraction = float(re.sub("[.,]", "", digits)), float(digits.replace(",", "."))
        raise InputError(
            f'"{digits[-4]}" is ambiguous here, as it may mark thousands or decimals; '
            f'write "{spell(thousands, unit)}" or "{spell(fraction, unit)}"'
        )
    if _PLAIN.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    raise InputError(f'"{digits}" is not a number')


def _squeezed(unit: str) -> str:
    text = unit.casefold().replace("²", "2").replace("º", "°").replace(" per ", "/").removesuffix(".")
    return re.sub(r" ?[.·⋅*] ?| |(?<=[a-z])-(?=[a-z])", "*", re.sub(" ?/ ?", "/", text))


def _pint_unit(unit: str) -> str:
    def translate(word: re.Match[str]) -> str:
        if word[1] in _TONS:
            raise InputError('"ton" is ambiguous, as it may be 907, 1000 or 1016 kg; write "t" for 1000 kg')
        if word[1] not in _UNITS:
            raise InputError(f'"{unit}" is not a known unit')
        return f"({_UNITS[word[1]]})" + ("**2" if word[2] else "")

    return re.sub(r"([^*/]+?)(\^?2)?(?=[*/]|$)", translate, _squeezed(unit))


def _convert(number: float, given: str, unit: str) -> float:
    if not all(re.split("[*/]", _squeezed(given))):
        raise InputError(f'"{given}" is not a known unit')
    plain = _UNITS.get(_squeezed(given), ""), _UNITS.get(_squeezed(unit), "")
    for sizes in _METRIC:
        if all(name in sizes for name in plain):
            return number * (sizes[plain[0]] / sizes[plain[1]])
    source, target = _pint_unit(given), _pint_unit(unit)
    registry = _registry()
    amount, gravity = registry.Quantity(number, source), registry.Quantity(1, "standard_gravity")
    readings = [amount]
    if amount.dimensionality["[mass]"] == 1 and not amount.dimensionality["[time]"]:  # kg, kg/cm2, kg.m
        readings.append(amount * gravity)
    if amount.check("[force]"):
        readings.append(amount / gravity)
    for reading in readings:
        # Root units keep the radian, which tells an angle or a speed of rotation from a plain ratio.
        if reading.to_root_units().units == registry.Quantity(1, target).to_root_units().units:
            return float(reading.to(target).magnitude)
    raise InputError(f'"{given}" is the wrong kind of unit, as it cannot be converted to {unit}')


@cache
def _registry() -> Any:
    if _pint_alone:
        import_pint_without_numpy()
    return import_module("pint").UnitRegistry()
