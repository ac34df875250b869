"""Damages the text of a STEP file at random."""

import re

REFERENCE, RECORD = re.compile(r"#\d+(?!\d| =)"), re.compile(r"#(\d+) = [^;]*;")


def _replaced(text, found, new):
    return text[: found.start()] + new + text[found.end() :]


def _any(pattern, text, random):
    return random.choice(list(re.finditer(pattern, text)))


def drop_record(text, random):
    return _replaced(text, _any(RECORD, text, random), "")


def drop_lines(text, random):
    lines = text.splitlines(keepends=True)
    first = random.randrange(len(lines))
    return "".join(lines[:first] + lines[first + random.randint(1, 30) :])


def refer_to_itself(text, random):
    record = random.choice([found for found in RECORD.finditer(text) if REFERENCE.search(found[0])])
    return _replaced(text, record, _replaced(record[0], _any(REFERENCE, record[0], random), f"#{record[1]}"))


def refer_to_nothing(text, random):
    return _replaced(text, _any(REFERENCE, text, random), random.choice(["#99999", "$", "#0"]))


def rename(text, random):
    return _replaced(text, _any(r"[A-Z_]{4,}(?=\()", text, random), random.choice(["LINE", "NONSENSE", "EDGE_LOOP"]))


def drop_mark(text, random):
    return _replaced(text, _any(r"[(),;'=]", text, random), "")


def refer_to_another(text, random):
    return _replaced(text, _any(REFERENCE, text, random), f"#{_any(RECORD, text, random)[1]}")


def wild_number(text, random):
    return _replaced(
        text, _any(r"-?\d+\.\d*(E-?\d+)?", text, random), random.choice(["0.", "-1.", "1.E308", "1.E-300"])
    )


LOSSES = (drop_record, drop_lines, refer_to_itself, refer_to_nothing, rename, drop_mark)
# These may give a sound file of another solid.
ALTERATIONS = (refer_to_another, wild_number)
