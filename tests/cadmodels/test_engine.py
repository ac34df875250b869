"""The loop of sizing and checking, on a hanger whose formula is made too hopeful."""

from dataclasses import replace

import pytest

from cadmodels.errors import FitError, NoDesignError
from cadmodels.inputs.sizes import SizeKey
from cadmodels.sizing import engine
from cadmodels.sizing.request import request_for
from cadmodels.structure.machine import Machine
from tests.cadmodels.command.hanger import HANGER, load_cases, sizing


@pytest.fixture(autouse=True)
def hopeful(monkeypatch):
    monkeypatch.setattr(sizing, "ALLOWED_STRESS", 1e6)


def test_a_size_that_fails_on_its_solid_steps_up_no_further_than_it_must():
    design = engine.design(request_for(HANGER, load="60 kN"))
    assert design.passed and design.sizes["thickness"].value == 6.35
    assert "stepped up" in design.sizes["thickness"].reason


def test_a_pinned_size_never_moves():
    design = engine.design(request_for(HANGER, load="60 kN", thickness="4 mm"))
    assert not design.passed and design.sizes["thickness"].value == 4
    assert design.analysis.notices[-1].endswith("Pinned, and so not stepped up: thickness.")


def test_the_strongest_size_is_shown_failing_when_none_will_do():
    design = engine.design(request_for(HANGER, load="400 kN"))
    assert not design.passed and design.sizes["thickness"].value == 8
    assert design.analysis.notices[-1].endswith("At the end of the stock list: thickness.")


def with_failing_check(monkeypatch, remedy):
    """Adds a check that no size mends. Gives a list that grows with each analysis."""
    analyse, rounds = load_cases.analyse, []

    def spoilt(model, fe):
        rounds.append(found := analyse(model, fe))
        stubborn = replace(found.checks[0], mode="stubborn", demand=2.0, limit=1.0)
        return replace(found, checks=(*found.checks, stubborn), remedies={stubborn.id: remedy})

    monkeypatch.setattr(load_cases, "analyse", spoilt)
    return rounds


def test_steps_that_mend_nothing_are_taken_back(monkeypatch):
    lightest = engine.design(request_for(HANGER, load="20 kN")).sizes["thickness"].value
    with_failing_check(monkeypatch, ("thickness",))
    design = engine.design(request_for(HANGER, load="20 kN"))
    assert design.sizes["thickness"].value == lightest < 8
    assert design.analysis.notices[-1].endswith("Not mended by the steps that were tried: thickness.")


@pytest.mark.parametrize("pins", [{}, {"thickness": "4 mm"}])
def test_a_size_steps_up_for_a_failing_second_opinion_unless_it_is_pinned(monkeypatch, pins):
    analyse = load_cases.analyse

    def doubtful(model, fe):
        found = analyse(model, fe)
        thickness = model.root.parts[found.checks[0].part].form.stock.thickness
        second = replace(found.checks[0], mode="fe-stress", demand=5.5, limit=thickness)
        return replace(found, checks=(*found.checks, *[second] * fe))

    monkeypatch.setattr(load_cases, "analyse", doubtful)
    plain, second = (engine.design(request_for(HANGER, load="5 kN", **pins), fe) for fe in (False, True))
    assert plain.passed and plain.sizes["thickness"].value < 5.5
    assert (second.passed, second.sizes["thickness"].value > 5.5) == (not pins, not pins)
    assert not pins or second.analysis.notices[-1].endswith("Pinned, and so not stepped up: thickness.")


def test_the_search_ends_early_when_a_check_has_no_size_to_mend_it(monkeypatch):
    monkeypatch.setattr(engine, "PATIENCE", 1)
    monkeypatch.setattr(SizeKey, "next_index", lambda key, value, _=1: key.options.index(value) + 1)
    rounds = with_failing_check(monkeypatch, ())
    design = engine.design(request_for(HANGER, load="60 kN"))
    assert len(rounds) == 2 and "with no size to step up, are on: H-11." in design.analysis.notices[-1]


def two_sizes(monkeypatch, utilisations, refusal=None, fits=lambda a, b: a == 1):
    """The hanger, with one made-up check for each of two more sizes."""
    request, seen = request_for(HANGER, load="1 kN"), {}
    keys = (*request.machine.size_keys, *(SizeKey(name, name, (1.0, 2.0, 3.0)) for name in "ab"))
    size, assemble, analyse = Machine.size, Machine.assemble, Machine.analyse

    def sized(machine, needs, choose, masses):
        size(machine, needs, choose, masses)
        seen.update({name: choose.at_least(name, 0, "") for name in "ab"})

    def assembled(machine, needs, sizes):
        if refusal and not fits(sizes["a"], sizes["b"]):
            raise refusal
        return assemble(machine, needs, sizes)

    def analysed(machine, model, fe):
        found = analyse(machine, model, fe)
        more = [
            replace(found.checks[0], mode=k, demand=u, limit=1.0)
            for k, u in zip("ab", utilisations(**seen), strict=True)
        ]
        return replace(found, checks=(*found.checks, *more), remedies={each.id: (each.mode,) for each in more})

    for name, method in (("size", sized), ("assemble", assembled), ("analyse", analysed)):
        monkeypatch.setattr(Machine, name, method)
    return engine.design(replace(request, machine=replace(request.machine, size_keys=keys)))


@pytest.mark.parametrize("refusal", [FitError("no room", ()), NoDesignError("no room")])
def test_only_the_size_that_does_not_fit_is_held_back(monkeypatch, refusal):
    design = two_sizes(monkeypatch, lambda a, b: (1.5 / a, 2.5 / b), refusal)
    assert (design.sizes["a"].value, design.sizes["b"].value) == (1, 3)
    assert design.analysis.notices[-1].endswith("check. Would not fit if larger: a.")


@pytest.mark.parametrize(("demand", "sizes", "passed"), [(2.9, (1, 3), True), (3.1, (1, 1), False)])
def test_a_size_gives_its_room_to_another_if_the_design_then_passes(monkeypatch, demand, sizes, passed):
    design = two_sizes(
        monkeypatch,
        lambda a, b: (1.01 if b < 3 else 0.9, 1.01 if b == 1 else demand / b),
        NoDesignError("no room"),
        fits=lambda a, b: a + b <= 4,
    )
    assert (design.passed, (design.sizes["a"].value, design.sizes["b"].value)) == (passed, sizes)


def test_a_check_that_was_mended_is_not_blamed_for_the_one_that_its_step_spoilt(monkeypatch):
    design = two_sizes(monkeypatch, lambda a, b: (1.01 / a, 1.02 if a > 1 else 0.9))
    assert [check.mode for check in design.analysis.checks if not check.passed] == ["b"]


def test_a_loaded_part_with_no_check_fails(monkeypatch):
    analyse = load_cases.analyse
    monkeypatch.setattr(load_cases, "analyse", lambda model, fe: replace(analyse(model, fe), checks=()))
    design = engine.design(request_for(HANGER))
    assert [check.id for check in design.analysis.checks if not check.passed] == ["H-11.unchecked"]


def test_a_failed_plate_skips_the_thicknesses_that_must_fail_too():
    key = SizeKey("plate", "Plate", (4.0, 5.0, 6.0, 8.0, 10.0), "mm", power=2)
    assert [key.next_index(4.0, utilisation) for utilisation in (1.01, 3.9, 4.1, 99)] == [1, 3, 4, 4]
    assert key.next_index(10.0, 2) is None
