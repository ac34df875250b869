"""Hidden points and lines, against barycentric coordinates."""

import numpy as np
import pytest

from drawings.assembly.hiding import Screen


@pytest.fixture(params=range(3))
def dice(request):
    return np.random.default_rng(request.param)


@pytest.fixture
def triangles(dice):
    """Anticlockwise, and more than one batch."""
    corners = dice.uniform(0, 100, (400, 1, 3)) + dice.uniform(-8, 8, (400, 3, 3))
    return np.where(normals_of(corners)[:, 2, None, None] > 0, corners, corners[:, ::-1])


def normals_of(triangles):
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    return normals / np.linalg.norm(normals, axis=1, keepdims=True)


def screen_of(triangles):
    return Screen(triangles, normals_of(triangles), np.zeros(len(triangles)))


def in_sight(triangles, points):
    flat, own = (np.concatenate([each[..., :2], np.ones_like(each[..., :1])], -1) for each in (triangles, points))
    shares = own @ np.linalg.inv(flat)
    covered = (shares > 0).all(axis=2) & ((shares * triangles[:, None, :, 2]).sum(axis=2) > points[:, 2])
    return ~covered.any(axis=0)


def test_a_point_shows_unless_a_triangle_is_before_it(triangles, dice):
    points = dice.uniform(0, 100, (500, 3))
    expected = in_sight(triangles, points)
    assert 100 < expected.sum() < 400
    assert (screen_of(triangles).sees(points) == expected).all()


def test_a_line_shows_for_the_share_of_its_points_that_do(triangles, dice):
    lines = dice.uniform(0, 100, (8, 2, 3))
    pieces, source = screen_of(triangles).visible(lines)
    shown = np.bincount(source, np.linalg.norm(pieces[:, 1] - pieces[:, 0], axis=1), len(lines))
    expected = [in_sight(triangles, np.linspace(*line, 1000)).mean() for line in lines]
    assert shown / np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1) == pytest.approx(expected, abs=0.01)
