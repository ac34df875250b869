"""The sheets' one font and its metrics. A text's height is that of its capitals, as in ISO 3098."""

import unicodedata
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from fontTools.ttLib import TTFont

from drawings.words import WORDS

FAMILY = "DejaVu Sans"
FILE = "DejaVuSans.ttf"
CAP_HEIGHT = 0.729  # of the em
DESCENT = 0.29  # of the text height
NARROWING = 0.9  # brings the letters near the proportions of ISO 3098 type B
SMALL, NORMAL, LARGE, HUGE = 1.8, 2.5, 3.5, 5.0
_UNSEEN = ("Cc", "Cf", "Zs", "Zl", "Zp")  # Unicode's categories


def font_file() -> Path:
    """The copy that matplotlib ships, so that no system font is needed."""
    spec = find_spec("matplotlib")
    if spec is None or spec.origin is None:
        raise RuntimeError("drawings take their font from matplotlib, which is missing: pip install matplotlib")
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / FILE


@cache
def _advances() -> dict[str, float]:
    with TTFont(font_file(), lazy=True) as font:
        per_unit = NARROWING / CAP_HEIGHT / font["head"].unitsPerEm
        metrics = font["hmtx"].metrics
        return {chr(code): metrics[name][0] * per_unit for code, name in font.getBestCmap().items()}


def plain(text: str) -> str:
    """One line, with no control characters."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(unicodedata.normalize("NFC", text).split())


def missing_letters(text: str) -> list[str]:
    """Each character that the font lacks, once. Spaces and invisible marks need no glyph."""
    visible = (c for c in unicodedata.normalize("NFC", text) if unicodedata.category(c) not in _UNSEEN)
    return [c for c in dict.fromkeys(visible) if not (c.isprintable() and c in _advances())]


def is_western(text: str) -> bool:
    """Whether it has only Western European letters, which need no shaping and which every CAD program's fonts hold."""
    return text.isascii() or len(text.encode("cp1252", "ignore")) == len(text)


def printable(text: str) -> str:
    """With a replacement mark for each character that the font lacks."""
    advances = _advances()
    return "".join(c if c in advances else "\ufffd" for c in text)


def width(text: str, height: float = NORMAL) -> float:
    return height * _advance(text)


@lru_cache(maxsize=20_000)
def _advance(text: str) -> float:
    advances = _advances()
    return sum(advances.get(c, 1.3) for c in text)


def wrapped(text: str, room: float, height: float = NORMAL) -> list[str]:
    """Lines no wider than `room`; a word that is wider is split."""
    lines = [""]
    for word in plain(text).split():
        if width(longer := f"{lines[-1]} {word}".lstrip(), height) <= room:
            lines[-1] = longer
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and width(lines[-1] + letter, height) > room:
                lines.append("")
            lines[-1] += letter
    return lines


def fitted(text: str, room: float, depth: float, height: float) -> tuple[list[str], float]:
    """Lines and a text height that fit a box: smaller first, then wrapped, and last cut short with an ellipsis."""
    for size in [size for size in (HUGE, LARGE, NORMAL) if size <= height] + [SMALL]:
        lines = wrapped(text, room, size)
        most = max(int((depth - size) / (1.4 * size) + 1e-9) + 1, 1)
        if len(lines) <= most:
            return lines, size
    last = lines[most - 1]
    while last and width(last + "…", SMALL) > room:
        last = last[:-1]
    return [*lines[: most - 1], last + "…"], SMALL


def number(value: float, places: int = 2) -> str:
    """A size as a drawing writes it: no trailing zeros and no minus zero."""
    text = f"{round(value + 1e-7, places) + 0.0:.{places}f}"
    return (text.rstrip("0").rstrip(".") if places else text).replace(".", WORDS.decimal_mark)
