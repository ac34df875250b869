import tracemalloc

import numpy as np
import pytest

from checks.fe.smoothing import Smoothing


@pytest.mark.parametrize("seed", range(3))
def test_each_point_takes_the_weighted_mean_of_its_own_face_within_its_reach(seed):
    dice, count = np.random.default_rng(seed), 1500
    points, faces, values = dice.uniform(0, 40, (count, 3)), dice.integers(0, 3, count), dice.uniform(0, 200, count)
    weights = dice.uniform(1, 2, count) * (dice.random(count) < 0.5)
    reach = dice.choice([0.0, 0.5, 6.0, 15.0], count)
    expected = values.copy()
    for index in np.flatnonzero(reach):
        gaps = np.where((faces == faces[index]) & (weights > 0), np.linalg.norm(points - points[index], axis=1), np.inf)
        expected[index] = np.average(values, weights=weights * (gaps <= max(reach[index], 1.001 * gaps.min())))
    assert Smoothing(points, faces, weights, reach)(values) == pytest.approx(expected)


def test_nine_million_pairs_fit_in_a_few_megabytes():
    points, ones = np.random.default_rng(0).random((3000, 3)), np.ones(3000)
    tracemalloc.start()
    try:
        smoothed = Smoothing(points, ones, ones, 2 * ones)(points[:, 0])
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert smoothed == pytest.approx(points[:, 0].mean())
    assert peak < 30e6
