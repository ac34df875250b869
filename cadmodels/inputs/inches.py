"""Inches as a workshop writes them: in fractions, and after feet."""

import re
import unicodedata

from cadmodels.errors import InputError

INCH = "in inch inches pol polegada polegadas \" '' ″ ” “"
FOOT = "ft foot feet pé pés ' ′ ’"

_LENGTH = re.compile(
    rf"(?:(?P<feet>\d{{1,4}}) ?(?:{'|'.join(FOOT.split())})\.?(?: ?-| e| and)? ?)?"
    # In Brazil 1.1/4" is an inch and a quarter.
    r"(?:(?:(?P<whole>\d{1,4})[ .-])?(?P<above>\d{1,3})/(?P<below>\d{1,3})|(?P<decimal>\d{1,2}(?:[.,]\d+)?))"
    rf" ?(?:{'|'.join(INCH.split())})\.?",
    re.ASCII,
)
_DENOMINATORS = (2, 4, 8, 16, 32, 64, 128)


def compound_inches(text: str) -> float | None:
    """The inches in such as `3/8 in`, `1 1/4"`, `1½"` or `5' 6"`. None for any other text, a plain `6 in` too."""
    spelt = re.sub("[¼-¾⅐-⅞]", lambda glyph: " " + unicodedata.normalize("NFKC", glyph[0]), text.casefold())
    match = _LENGTH.fullmatch(" ".join(spelt.replace("⁄", "/").split()))
    if not match or not (match["feet"] or match["below"]):
        return None
    if match["decimal"]:
        inches = float(match["decimal"].replace(",", "."))
    else:
        above, below = int(match["above"]), int(match["below"])
        # 11/4 is more likely 1 1/4 that has lost its space.
        if below not in _DENOMINATORS or not 0 < above < below:
            raise InputError(f"{above}/{below} is no usual fraction of an inch; write one such as 3/8 in or 1 1/4 in")
        inches = int(match["whole"] or 0) + above / below
    if match["feet"] and inches >= 12:
        raise InputError("the inches after feet must be fewer than 12")
    return 12 * int(match["feet"] or 0) + inches
