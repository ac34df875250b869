import subprocess
import sys

import cadquery as cq

from cadmodels.tuning import list_without_exceptions


def test_a_tuned_shape_lists_the_same_pieces_in_the_same_order():
    class Tuned(cq.Solid):
        pass

    list_without_exceptions(Tuned)
    plain = cq.Workplane().box(40, 30, 10).faces(">Z").workplane().hole(8).edges("|Z").fillet(3).solids().val()
    for kind in ("Vertices", "Edges", "Wires", "Faces", "Shells", "Solids", "Compounds"):
        ours, theirs = getattr(Tuned(plain.wrapped), kind)(), getattr(plain, kind)()
        assert all(a.isEqual(b) for a, b in zip(ours, theirs, strict=True))
    assert len(Tuned(plain.wrapped).Faces()) == 11


def test_vtk_is_left_out_at_the_start_and_is_whole_when_asked_for():
    script = """
import os, sys
from cadmodels.tuning import loading_libraries
with loading_libraries():
    import cadquery as cq
before = "vtk" in sys.modules
import vtk
print(before, isinstance(cq.Solid.makeBox(1, 1, 1).toVtkPolyData(), vtk.vtkPolyData), flush=True)
os._exit(0)
"""
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False True\n"


def test_libraries_that_are_loaded_in_part_still_do_all_their_work():
    script = """
import os, sys
from cadmodels.tuning import loading_libraries
with loading_libraries():
    from scipy import special
from Pynite import FEModel3D
before = "matplotlib" in sys.modules
model = FEModel3D()
model.add_material("steel", 200e3, 77e3, 0.3, 0)
model.add_shear_wall("wall", 1, 10, 5, 0.2, "steel")
print(before, model.shear_walls["wall"].L, end=" ")
print(special.softmax([1, 1])[0], "Examples" in special.softmax.__doc__, flush=True)
os._exit(0)
"""
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False 10 0.5 True\n"
    )
