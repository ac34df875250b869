"""Refuses a user's text that the sheets could not print."""

import unicodedata

from cadmodels.errors import InputError

_MOST_NAMED = 3
_ACCEPTED = "Latin, Greek, Cyrillic, Arabic, Hebrew, Armenian, Georgian or Lao letters"


def require_lettered(text: str, subject: str = "") -> str:
    """Gives the text back. The error starts with `subject` and the text, unless the caller names them itself."""
    if text.isascii():
        return text
    from drawings.lettering import missing_letters  # loads the font

    if missing := missing_letters(text):
        names = [f"U+{ord(letter):04X} {unicodedata.name(letter, '')}".strip() for letter in missing[:_MOST_NAMED]]
        more = f" and {len(missing) - len(names)} more" if len(missing) > len(names) else ""
        start = f'{subject} is "{text}": ' if subject else ""
        raise InputError(f"{start}the drawings' font cannot print {', '.join(names)}{more}. Write it in {_ACCEPTED}.")
    return text
