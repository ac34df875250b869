"""The jobs that make a package's files."""

from cadmodels.package.drafting import Drawing, Drawn, sheet_jobs
from cadmodels.package.exporting import Exported, assembly_job, free_form_faces, part_job
from cadmodels.package.file_maker import FileJob
from cadmodels.package.sheets import assembly_drawings, part_drawings
from cadmodels.package.tree import as_assembly
from cadmodels.sizing.design import Design
from exports.assembly import Component


def all_drawings(design: Design) -> list[Drawing]:
    return [*assembly_drawings(design), *part_drawings(design)]


def package_jobs(design: Design) -> tuple[list[FileJob[Drawn]], dict[Component, FileJob[Exported]], FileJob[Exported]]:
    """For the sheets, the parts and the assembly."""
    assembly = as_assembly(design.model.root)
    components = sorted(assembly.components, key=lambda each: -free_form_faces(each.solid))
    parts = {component: part_job(component) for component in components}
    return sheet_jobs(all_drawings(design)), parts, assembly_job(assembly)
