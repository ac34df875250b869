"""The language of a package. The code speaks English, and its texts are translated as they are written out.

The language in force is a context variable: a forked process inherits it, and any other enters `speaking` itself.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from cadmodels.errors import InputError
from cadmodels.language.phrasebook import phrasebook
from cadmodels.language.translator import Translator
from drawings.language import lettered_in
from exports.words import written_in

LANGUAGES = ("en", "pt")
_SPELLINGS = {"en-gb": "en", "en-us": "en", "pt-br": "pt"}
_TRANSLATOR: ContextVar[Translator | None] = ContextVar("translator", default=None)


def find_language(typed: str) -> str:
    code = typed.strip().casefold().replace("_", "-")
    if (code := _SPELLINGS.get(code, code)) not in LANGUAGES:
        raise InputError(f'there is no language "{typed}"; choose from {", ".join(LANGUAGES)}')
    return code


@contextmanager
def speaking(language: str, own_texts: Iterable[str] = ()) -> Iterator[set[str]]:
    """Everything written inside this is in `language`, but for the user's `own_texts`.

    Gives a set, which gathers the texts that had to stay in English.
    """
    language = find_language(language)
    translator = None if language == "en" else Translator(phrasebook(language), own_texts)
    token = _TRANSLATOR.set(translator)
    try:
        with lettered_in(language), written_in(language, translator):
            yield translator.missed if translator else set()
    finally:
        _TRANSLATOR.reset(token)


def say(text: str, kind: str = "text") -> str:
    """An English text of the program's, in the language in force. The kinds are those of `Translator`."""
    translator = _TRANSLATOR.get()
    return translator(text, kind) if translator else text


def spellings(texts: Iterable[str], kind: str = "text") -> list[tuple[str, str]]:
    """Each text with what each other language prints for it, so that this can be read back."""
    translators = [Translator(phrasebook(language)) for language in LANGUAGES if language != "en"]
    return [(text, translator(text, kind)) for text in texts for translator in translators]
