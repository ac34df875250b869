"""Ranges of stress beside a joint, against closed forms."""

import math

from pytest import approx

from cadmodels.components.life_checks import Repeated, from_nothing, stress_range
from cadmodels.parts.geometry import rectangle
from cadmodels.parts.model import steel
from cadmodels.parts.plate import Plate
from cadmodels.parts.turned import Shaft, Step
from cadmodels.structure.actions import Action
from checks.elements import fatigue

LIFE = Repeated(2e6, "Lift")


def load(force=(0, 0, 0), moment=(0, 0, 0), x=0):
    return Action("Lift", 2, (x, 0, 0), force, moment)


def shaft(fillet):
    return steel("S", "Shaft", Shaft((Step(50, 60), Step(200, 40)), fillet))


def test_a_load_that_reverses_has_twice_the_range():
    bent, modulus = load((0, 600, 800), x=250), math.pi * 40**3 / 32
    assert stress_range(shaft(2), 100, from_nothing(bent)) == approx(150_000 / modulus, rel=0.01)
    (check,) = LIFE.at_section(shaft(2), 100, [bent, bent.reversed()], fatigue.HOLE)
    assert (check.demand, check.limit) == approx((300_000 / modulus, 90 / 1.35), rel=0.01)
    assert stress_range(shaft(2), 100, from_nothing(load(moment=(1e5, 0, 0)))) == approx(5e4 / modulus, rel=0.02)


def test_a_flat_bar_is_bent_about_the_axis_of_its_load():
    bar = steel("B", "Bar", Plate(rectangle(300, 100), 20))
    for moment, modulus in (((0, 1e6, 0), 100 * 20**2 / 6), ((0, 0, 1e6), 20 * 100**2 / 6)):
        assert stress_range(bar, 0, from_nothing(load(moment=moment))) == approx(1e6 / modulus)


def test_a_sharp_shoulder_is_far_worse_than_a_rounded_one():
    nominal = 1e5 / (math.pi * 40**3 / 32)
    sharp, rounded = (
        max(check.demand for check in LIFE.at_notches(shaft(r), lambda _: from_nothing(load(moment=(0, 1e5, 0)))))
        for r in (0, 4)
    )
    assert sharp == approx(5 * nominal, rel=0.01)
    assert 1.4 < rounded / nominal < 1.8  # Peterson gives 1.68 for D/d = 1.5 and r/d = 0.1
