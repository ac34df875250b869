"""Turns STEP files into solids. A corrupt file can crash or hang the kernel, so this runs as a program of its own.

It is given a folder whose file `jobs` lists each file's number, allowed seconds and arguments of `solids_of`. For each
it writes N.begun, and then N.brep, or N.refused with the reason. It imports nothing of ours, and so starts quickly.
"""

import faulthandler
import json
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from OCP.BinTools import BinTools
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance
from OCP.STEPControl import STEPControl_Reader
from OCP.TopAbs import TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound, TopoDS_Shape
from OCP.TopTools import TopTools_MapOfShape

FARTHEST = 1e9  # mm
WIDEST_GAP = 0.01  # of the solid's size: the kernel closes any gap by widening its tolerance

# Labels and a unit's exponents, which many programs leave out, alter no shape.
_HARMLESS = re.compile(r"\((\w+\.)?(name|description|dimensions|context_identifier|context_type)\)")


class UnsoundError(Exception):
    """Completes a sentence that begins with the file's name."""


def solids_of(path: str, geometry: list[int], shells: int) -> TopoDS_Compound:
    """`geometry` holds the labels of the records that must be sound, and `shells` the count that must be built."""
    reader = STEPControl_Reader()
    if reader.ReadFile(path) != IFSelect_RetDone:
        raise UnsoundError("is not valid STEP; export it again")
    _require_sound(reader, geometry)
    reader.SetSystemLengthUnit(1.0)
    reader.TransferRoots()
    solids = list(_each(reader.OneShape(), TopAbs_SOLID)) if reader.NbShapes() else []
    _require_all(solids, shells)
    if not solids:
        raise UnsoundError("holds no solid; export the part as a solid, not as surfaces or curves")
    compound, builder = TopoDS_Compound(), BRep_Builder()
    builder.MakeCompound(compound)
    for solid in solids:
        _require_closed(solid)
        builder.Add(compound, solid)
    return compound


def _require_sound(reader: STEPControl_Reader, geometry: list[int]) -> None:
    faulty, model = set(_faulty(reader)), reader.StepModel()
    if not faulty:
        return
    number = 0
    for label in geometry:
        number = model.NextNumberForLabel(f"#{label}", number)
        if not number or number in faulty:
            raise UnsoundError(f"has broken or missing geometry, at #{label}; export it again")


def _faulty(reader: STEPControl_Reader) -> Iterator[int]:
    """The kernel's numbers of the records that it finds fault with; 0 stands for the file's syntax."""
    found = reader.WS().ModelCheckList()
    found.Start()
    while found.More():
        check = found.Value()
        if not all(_HARMLESS.search(check.CFail(index + 1)) for index in range(check.NbFails())):
            yield found.Number()
        found.Next()


def _require_all(solids: list[TopoDS_Shape], shells: int) -> None:
    """The kernel leaves out, with no error, a solid or a hollow that it cannot build."""
    built = TopTools_MapOfShape()
    for solid in solids:
        for shell in _each(solid, TopAbs_SHELL):
            built.Add(shell.Located(TopLoc_Location()))
    if built.Extent() < shells:
        raise UnsoundError(
            f"has broken or missing geometry: {built.Extent()} of {shells} shells close; export it again"
        )


def _require_closed(solid: TopoDS_Shape) -> None:
    box, properties = Bnd_Box(), GProp_GProps()
    BRepBndLib.AddOptimal_s(solid, box, False, False)
    if box.IsVoid() or not all(abs(x) < FARTHEST for x in (*box.CornerMin().Coord(), *box.CornerMax().Coord())):
        raise UnsoundError(f"holds a solid that does not lie within {FARTHEST:g} mm of the origin; export it again")
    gap = ShapeAnalysis_ShapeTolerance().Tolerance(solid, 1)
    BRepGProp.VolumeProperties_s(solid, properties)
    closed = gap <= WIDEST_GAP * box.SquareExtent() ** 0.5 and BRepCheck_Analyzer(solid).IsValid()
    if not (closed and properties.Mass() > 0):
        raise UnsoundError("holds a solid that is not closed or crosses itself; repair it and export again")


def _each(shape: TopoDS_Shape, kind: Any) -> Iterator[TopoDS_Shape]:
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        yield explorer.Current()
        explorer.Next()


def _convert(folder: Path) -> None:
    for number, seconds, file in json.loads((folder / "jobs").read_bytes()):
        (folder / f"{number}.begun").touch()
        faulthandler.dump_traceback_later(seconds, exit=True)
        draft = folder / "draft"
        try:
            solids = solids_of(**file)
        except UnsoundError as error:
            (folder / f"{number}.refused").write_text(str(error), encoding="utf-8")
        except Exception as error:
            # An error of the kernel's leaves no result, as a crash does. Any other is our own fault.
            if not type(error).__module__.startswith("OCP"):
                raise
        else:
            if not BinTools.Write_s(solids, str(draft)):
                raise OSError(f"{draft} cannot be written")
            draft.replace(folder / f"{number}.brep")


if __name__ == "__main__":
    _convert(Path(sys.argv[1]))
    os._exit(0)  # The kernel is slow to unload.
