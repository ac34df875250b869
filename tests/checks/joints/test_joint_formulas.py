"""T-stubs, wheels on a flange, footings and fatigue, against printed answers and closed forms."""

import numpy as np
import pytest

from checks.elements import fatigue
from checks.joints.footing import Footing
from checks.joints.prying import TStub
from checks.joints.wheels import wheel_stress_factors
from checks.states import Cycle, States

M24 = 0.9 * 800 * 353 / 1.25


def test_the_end_plate_of_sci_p398_example_c1():
    modes = TStub(lever=30.4, edge=50, length=125, thickness=25).modes(265, M24, washer=4 * 9.89)
    assert [2 * mode / 1000 for mode in modes] == pytest.approx([901, 377, 406], rel=0.003)


def test_the_column_flange_of_the_same_example():
    assert 2 * min(TStub(33.4, 75, 233, 20.5).modes(265, M24, washer=4 * 9.89)) == pytest.approx(398e3, rel=0.003)


def test_prying_ends_at_the_bolt_length_that_en_1993_1_8_gives():
    stub, area = TStub(40, 60, 150, 20), 245
    length = 8.8 * 40**3 * area / (150 * 20**3)
    short, long = (stub.elastic_prying(2e5, 2e5 * area / (share * length)) for share in (0.98, 1.02))
    assert long == 1 < short < 1.01


def test_a_stiff_bolt_pries_as_a_propped_cantilever():
    assert TStub(40, 40, 150, 10).elastic_prying(2e5, 1e15) == pytest.approx(1 + 3 / 8)


def test_the_factors_under_a_wheel_are_those_of_en_1993_6():
    assert wheel_stress_factors(0.1) == pytest.approx(np.array([(0.192, -1.898), (2.303, 0.548), (2.169, 0)]), abs=1e-3)


def test_a_footing_under_a_moment():
    footing = Footing(2000, 1000, ground_pressure=0.1)
    tips, sinks = footing.checks("F", np.array([[1000, 0, -8000, 0, 49e6, 0.0]]), States(("Lift",), (1.5,)))
    assert (tips.demand, tips.limit) == pytest.approx((50e6 / 100_000, 1000 / 1.5))
    assert sinks.demand == pytest.approx(100_000 / (1000 * 2000))


def test_two_kinds_of_cycle_add_their_damage():
    """Half of the life at the category, and a sixteenth of it at twice that, use it all."""
    states = States(("a", "b"), (1.0, 1.0), (Cycle("a", 1e6, (0,)), Cycle("b", 1.25e5, (1,))))
    stresses = np.array([80, 160]) / fatigue.SAFETY_FACTOR
    (check,) = fatigue.check_fatigue("P", "fatigue", states, lambda rows: stresses[rows], fatigue.weld_toe(50))
    assert check.utilisation == pytest.approx(1)
