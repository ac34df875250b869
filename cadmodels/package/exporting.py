"""The assembly's STEP, each part's files and mesh, and the report's stress plots, as jobs for the file maker."""

from dataclasses import dataclass
from functools import lru_cache

import cadquery as cq
import numpy as np
from pydantic import ConfigDict

from cadmodels.package.file_maker import FileJob
from cadmodels.package.tree import assembly_files, part_files
from checks.tessellation import Mesh
from exports.assembly import Assembly, Component
from exports.report.plots import StressPlot

PLOT_FILE = "stress.png"


@dataclass(frozen=True)
class Exported:
    """`files` are by their path in the package."""

    __pydantic_config__ = ConfigDict(ser_json_bytes="base64", val_json_bytes="base64")

    files: dict[str, bytes]
    vertices: bytes
    triangles: bytes

    @property
    def mesh(self) -> Mesh:
        vertices, triangles = np.frombuffer(self.vertices, "<f8"), np.frombuffer(self.triangles, "<i8")
        return Mesh(vertices.reshape(-1, 3), triangles.reshape(-1, 3))


def part_job(component: Component) -> FileJob[Exported]:
    return FileJob(Exported, _export, component)


def assembly_job(assembly: Assembly) -> FileJob[Exported]:
    return FileJob(Exported, lambda whole: Exported(assembly_files(whole), b"", b""), assembly)


def plot_job(plot: StressPlot) -> FileJob[Exported]:
    return FileJob(Exported, lambda each: Exported({PLOT_FILE: each.png()}, b"", b""), plot)


@lru_cache(maxsize=1024)
def free_form_faces(solid: cq.Shape) -> int:
    """They take far longest to mesh, so the parts that have most go first."""
    return sum(face.geomType() == "BSPLINE" for face in solid.Faces())


def _export(component: Component) -> Exported:
    mesh = component.mesh
    return Exported(
        part_files(component), mesh.vertices.astype("<f8").tobytes(), mesh.triangles.astype("<i8").tobytes()
    )
