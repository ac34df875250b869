import cadquery as cq
import numpy as np
import pytest
from scipy.spatial import KDTree

from checks.tessellation import face_triangles


@pytest.mark.parametrize("turns", [1, 7, 12, 24])
def test_a_coil_in_one_face_is_followed_in_every_turn(turns):
    path = cq.Wire.makeHelix(pitch=10, height=10 * turns, radius=30)
    wire = cq.Wire.makeCircle(3, (30, 0, 0), path.tangentAt(0))
    coil = cq.Solid.sweep(wire, [], path, isFrenet=True)
    tube = max(face_triangles(coil, deflection=0.04, angle=1.0), key=len)
    angles = np.linspace(0, 2 * np.pi * turns, 5000 * turns)
    axis = KDTree(np.column_stack([30 * np.cos(angles), 30 * np.sin(angles), 10 * angles / (2 * np.pi)]))
    between = np.concatenate([tube.mean(axis=1), *(tube + np.roll(tube, 1, axis=1)).swapaxes(0, 1) / 2])
    assert np.abs(axis.query(between)[0] - 3).max() < 0.1


def test_each_face_winds_outwards_and_the_solid_keeps_no_mesh():
    tube = cq.Workplane().circle(20).circle(10).extrude(5).val()
    before = tube.BoundingBox().xlen
    faces = face_triangles(tube, deflection=0.01, angle=0.2)
    assert len(faces) == 4 and tube.BoundingBox().xlen == before
    assert np.linalg.det(np.concatenate(faces)).sum() / 6 == pytest.approx(np.pi * 300 * 5, rel=2e-3)


def test_a_face_that_takes_no_grid_is_still_within_its_deflection(monkeypatch):
    monkeypatch.setattr("checks.tessellation.patch.fill", lambda *_: None)
    dome = cq.Solid.makeSphere(50, angleDegrees1=10, angleDegrees2=80).toNURBS()
    triangles = max(face_triangles(dome, deflection=0.1, angle=1.0), key=len)
    assert 50 - np.linalg.norm(triangles.mean(axis=1), axis=1).min() < 0.15
