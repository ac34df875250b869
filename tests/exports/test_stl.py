import io
import math

import cadquery as cq
import numpy as np
import pytest
import trimesh
from OCP.BRep import BRep_Tool
from OCP.TopLoc import TopLoc_Location

from cadmodels.catalogue.hardware import ROPES
from cadmodels.parts.drum import DrumShell
from checks.tessellation import patch
from exports.assembly import Assembly, Component
from exports.picture import render
from exports.step import step_file
from exports.stl import stl_file


def tube(radius, wall, length):
    return cq.Workplane().circle(radius).circle(radius - wall).extrude(length).val()


def drilled_sheet():
    holes = [(x, y) for x in (-700, 0, 700) for y in (-400, 400)]
    return cq.Workplane().rect(1500, 900).pushPoints(holes).circle(3).extrude(0.8).val()


def drilled_spline_cylinder():
    return cq.Solid.makeCylinder(30, 100).cut(cq.Solid.makeBox(100, 20, 20, (-50, -10, 40))).toNURBS()


# The area of a disc of radius 30 between two chords 10 from its centre.
BAND = 2 * (10 * math.sqrt(800) + 900 * math.asin(1 / 3))
SOLIDS = {
    "thin sheet": (drilled_sheet, (1500 * 900 - 6 * math.pi * 9) * 0.8),
    "thin tube": (lambda: tube(500, 0.5, 300), math.pi * (500**2 - 499.5**2) * 300),
    "pin": (lambda: cq.Solid.makeCylinder(1, 10), math.pi * 10),
    "pin 30 m away": (lambda: cq.Solid.makeCylinder(5, 10).moved(cq.Location((30_000, 0, 0))), math.pi * 250),
    "ball": (lambda: cq.Solid.makeSphere(20, angleDegrees1=-90), 4 / 3 * math.pi * 20**3),
    "cone": (lambda: cq.Solid.makeCone(10, 0, 30), math.pi * 1000),
    "mirrored ring": (lambda: cq.Solid.makeTorus(50, 4).mirror("YZ"), 2 * math.pi**2 * 50 * 16),
    "spline ball": (lambda: cq.Solid.makeSphere(20, angleDegrees1=-90).toNURBS(), 4 / 3 * math.pi * 20**3),
    "spline face with holes": (drilled_spline_cylinder, math.pi * 900 * 100 - 20 * BAND),
}


def read(solid, volume=None):
    content = stl_file(Component("P", "Part", solid, known_volume=volume))
    mesh = trimesh.load_mesh(io.BytesIO(content), file_type="stl")
    assert len(content) == 84 + 50 * len(mesh.faces) and not content.startswith(b"solid")
    assert mesh.is_watertight and mesh.is_winding_consistent
    return mesh


@pytest.mark.parametrize("name", SOLIDS)
def test_the_mesh_is_closed_and_has_the_volume_of_the_closed_form(name):
    make, volume = SOLIDS[name]
    mesh = read(make(), volume if name.startswith("spline") else None)
    assert mesh.volume == pytest.approx(volume, rel=0.003)
    assert len(mesh.faces) < 30_000


def test_a_drum_of_seventy_turns_is_closed_true_and_of_a_sensible_size():
    drum = DrumShell(next(iter(ROPES.values())), 250, 6, 70, 30)
    # Pappus: the grooved length is one pitch of the axial section, screwed round once for each turn.
    profile = [point for edge in drum.groove() for point in edge.positions(np.linspace(0, 1, 200))]
    x, radius = np.array(sorted((point.x, point.y) for point in profile)).T
    grooved = 70 * math.pi * np.trapezoid(radius**2, x)
    volume = grooved + math.pi * (2 * 30 * drum.end_radius**2 - drum.length * drum.bore_radius**2)
    mesh = read(drum.solid, volume)
    assert mesh.volume == pytest.approx(volume, rel=0.006)
    assert len(mesh.faces) < 250_000


def test_a_face_that_the_grid_cannot_fill_is_left_to_the_kernel(monkeypatch):
    monkeypatch.setattr(patch, "fill", lambda *_: None)
    make, volume = SOLIDS["spline face with holes"]
    assert read(make(), volume).volume == pytest.approx(volume, rel=0.003)


def test_an_open_shell_is_refused():
    shell = cq.Shell.makeShell(cq.Solid.makeBox(10, 10, 10).Faces()[1:])
    with pytest.raises(RuntimeError, match="no closed mesh of P"):
        stl_file(Component("P", "Part", shell, known_volume=1000))


def test_exports_leave_the_solid_as_it_was_and_repeat():
    part = Component("P", "Tube", tube(50, 2, 100))
    before = io.BytesIO()
    part.solid.exportBrep(before)
    first = stl_file(part)
    step_file(part)
    render(Assembly("A", "All", ((part, cq.Location()),)), size=(40, 40))
    after = io.BytesIO()
    part.solid.exportBrep(after)
    assert after.getvalue() == before.getvalue()
    assert all(BRep_Tool.Triangulation_s(face.wrapped, TopLoc_Location()) is None for face in part.solid.Faces())
    assert stl_file(part) == first


@pytest.mark.parametrize("mirrored", [False, True])
def test_a_helix_is_gridded_within_its_own_edges_wherever_it_stands(monkeypatch, mirrored):
    drum = DrumShell(next(iter(ROPES.values())), 250, 6, 3, 30).solid
    placed = (drum.mirror("XY") if mirrored else drum).moved(cq.Location((500, 20, -70), (20, 40, 10)))
    monkeypatch.setattr("checks.tessellation.mesher._face_by_face", None)
    assert read(placed, drum.Volume()).volume == pytest.approx(drum.Volume(), rel=0.003)
