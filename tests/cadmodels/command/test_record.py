"""design.json: a stored file of format 1 must stay readable, and a damaged one is refused with its cause."""

import json
import random
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pytest

from cadmodels import InputError
from cadmodels.cli.rebuilding import stored_request
from cadmodels.inputs.sizes import SizeKey
from cadmodels.machines import MACHINES
from cadmodels.package.record import checksums, read_record
from tests.cadmodels.command.hanger import HANGER
from tests.cadmodels.command.writer import SAMPLE


@pytest.fixture
def document():
    return json.loads(SAMPLE.read_bytes())


@pytest.fixture
def read(tmp_path):
    def read(content):
        (tmp_path / "design.json").write_bytes(content if isinstance(content, bytes) else json.dumps(content).encode())
        return read_record(tmp_path)

    return read


def test_the_stored_sample_gives_back_its_request_and_sizes(read):
    record = read(SAMPLE.read_bytes())
    request, sizes = record.restore()
    wanted = request.requirements
    assert (wanted.load, wanted.length, wanted.straps, wanted.duty, wanted.pressure) == (19613.3, 200, 2, "light", None)
    assert sizes == {"width": 45.5, "thickness": 2, "block": "U 100x50x2.65"}
    assert request.pins == {"width": 45.5}
    assert request.title_block.date == "2023-11-14"
    assert not record.edited


def test_saving_it_in_another_layout_is_no_edit(read, document):
    text = json.dumps(document, indent=4, sort_keys=True).replace("200.0", "200").replace("\n", "\r\n")
    record = read(text.encode("utf-16"))
    assert not record.edited
    assert record.restore()[0].requirements.length == 200


@pytest.mark.parametrize("content", [b"", b"[]", b"\x00\x01\x02", b'{"format": 1, "machine"', b'{"format": "1"}'])
def test_a_damaged_file_is_refused(read, content):
    with pytest.raises(InputError, match="design.json: .*(damaged|not a text file)"):
        read(content)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"format": 3}, "format 3.*Upgrade"),
        ({"parts": [{"id": "H-11"}]}, "damaged at parts.0.name"),
        ({"sizes": None}, "damaged at sizes"),
        ({"parts": [{"id": "H-11", "name": "Strap", "step": "../H-11.step"}]}, "leaves the package"),
    ],
)
def test_a_wrong_entry_is_named(read, document, change, cause):
    with pytest.raises(InputError, match=cause):
        read(document | change)


@pytest.mark.parametrize("path", ["../a", "/a", "parts/../../a", "C:/a", "..\\a", "parts//a", "", ".git/config"])
def test_no_listed_file_may_lie_outside_the_package(read, document, path):
    with pytest.raises(InputError, match="leaves the package"):
        read(document | {"files": {path: "0"}})


def test_edited_sizes_are_not_believed(read, document):
    document["sizes"]["thickness"]["value"] = 8.0
    with pytest.raises(InputError, match="were edited"):
        read(document).restore()


def test_a_size_that_a_users_machine_has_gained_takes_its_former_value(read, monkeypatch):
    gained = SizeKey("washer", "Washer", (1.0, 2.0), "mm", former=2.0)
    monkeypatch.setitem(MACHINES, HANGER.name, replace(HANGER, size_keys=(*HANGER.size_keys, gained)))
    assert read(SAMPLE.read_bytes()).restore()[1]["washer"] == 2


def test_a_size_that_this_version_does_not_offer_is_named(read, document):
    document["sizes"]["block"]["value"] = "U 1x1x1"
    del document["sizes"]["width"]
    with pytest.raises(InputError, match="differ on block, width"):
        read(document | {"checksums": checksums(document)}).restore()


WILD = (
    None,
    True,
    -1,
    0,
    1e308,
    10**400,
    float("nan"),
    "",
    "\0",
    "\ud800",
    "../x",
    "x" * 999,
    [],
    [[]],
    {},
    {"value": {}},
)


def places(value):
    """Each list or object within `value`, with each of its keys."""
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    return [place for key in keys for place in [(value, key), *places(value[key])]]


@pytest.mark.parametrize("count", [300, pytest.param(6000, marks=pytest.mark.slow)])
def test_a_file_damaged_at_random_gives_a_request_or_an_input_error(read, count):
    chance, opened = random.Random(23), 0
    for _ in range(count):
        data = chance.choice([SAMPLE, Path(__file__).with_name("jack-format-1") / "design.json"]).read_bytes()
        document = json.loads(data)
        holder, key = chance.choice(places(document))
        if chance.random() < 0.2:
            del holder[key]
        else:
            holder[key] = chance.choice(WILD)
        cut = chance.randrange(len(data))
        spliced = (
            data[:cut] + chance.choice([b"", b"\xff", b"[" * 5000, b"9" * 5000]) + data[cut + chance.randrange(9) :]
        )
        with suppress(InputError):
            record = read(chance.choice([spliced, document, document | {"checksums": checksums(document)}]))
            opened += stored_request(record, (), None, print).machine.name == record.machine
            record.restore()
    assert 0 < opened < count
