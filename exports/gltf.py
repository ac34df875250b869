"""Writes a CadQuery assembly as glTF, which is in metres and has Y up."""

import os

import cadquery as cq
from cadquery.occ_impl.assembly import toCAF
from OCP.Message import Message_ProgressRange
from OCP.RWGltf import RWGltf_CafWriter
from OCP.RWMesh import RWMesh_CoordinateSystem, RWMesh_CoordinateSystemConverter
from OCP.TCollection import TCollection_AsciiString
from OCP.TColStd import TColStd_IndexedDataMapOfStringString

_MILLIMETRE = 0.001


def write_gltf(assembly: cq.Assembly, path: str, tolerance: float, angular_tolerance: float) -> None:
    """Binary, unless the name ends in .gltf. `tolerance` is in mm, as the assembly is."""
    _, document = toCAF(assembly, coloredSTEP=True, mesh=True, tolerance=tolerance, angularTolerance=angular_tolerance)
    converter = RWMesh_CoordinateSystemConverter()
    converter.SetInputLengthUnit(_MILLIMETRE)
    converter.SetInputCoordinateSystem(RWMesh_CoordinateSystem.RWMesh_CoordinateSystem_Zup)
    converter.SetOutputLengthUnit(1.0)
    converter.SetOutputCoordinateSystem(RWMesh_CoordinateSystem.RWMesh_CoordinateSystem_glTF)
    writer = RWGltf_CafWriter(TCollection_AsciiString(path), not path.lower().endswith(".gltf"))
    writer.SetCoordinateSystemConverter(converter)
    if not writer.Perform(document, TColStd_IndexedDataMapOfStringString(), Message_ProgressRange()):
        raise OSError(f"{os.path.abspath(path)}: cannot be written")
