import math

import cadquery as cq
import numpy as np
import pytest

from checks.fe import Disc, mesh
from checks.fe.body import prepare

RING = Disc((0, 0, 20), (0, 0, 1), 60, 54)


def spots_on_the_ring(seed):
    angle = np.random.default_rng(seed).uniform(0, math.tau)
    return tuple(((30 * math.cos(at), 30 * math.sin(at), 20.0), 0.3) for at in angle + np.arange(4) / 100)


def longest_side_near(made, centre, reach):
    triangles = ([np.array(made.ngmesh[vertex].p) for vertex in each.vertices] for each in made.ngmesh.Elements2D())
    near = (corners for corners in triangles if min(math.dist(corner, centre) for corner in corners) < reach)
    return max(math.dist(corners[i - 1], corners[i]) for corners in near for i in range(3))


@pytest.fixture(scope="module")
def body():
    return prepare(cq.Solid.makeBox(80, 150, 20, (-40, -75, 0)), (), (RING,))


@pytest.mark.parametrize("seed", [1, 3, 7, 10])
def test_a_spot_on_the_edge_of_a_load_is_not_met_by_needles(body, seed):
    spots = spots_on_the_ring(seed)
    made = mesh.generate(body, spots)
    longest = max(longest_side_near(made, centre, size) for centre, size in spots)
    assert longest <= 8 * 0.3
    assert mesh.stretch(made, spots) == pytest.approx(longest / 0.3)


def test_the_first_mesh_stands_where_a_gentler_one_would_be_too_large(body, monkeypatch):
    spots = spots_on_the_ring(7)
    gentle = mesh.generate(body, spots)
    monkeypatch.setattr(mesh, "_MOST_REGRADED", 1)
    assert 0 < mesh.generate(body, spots).ne < gentle.ne
