"""What a package orders from the workshop."""

from cadmodels.analysis import Design
from cadmodels.output.drafting import Drawing, Drawn, sheet_orders
from cadmodels.output.exporting import Exported, assembly_order, free_form_faces, part_order
from cadmodels.output.sheets import assembly_drawings, part_drawings
from cadmodels.output.tree import as_assembly
from cadmodels.output.workshop import Order
from exports.assembly import Component


def all_drawings(design: Design) -> list[Drawing]:
    return [*assembly_drawings(design), *part_drawings(design)]


def package_orders(design: Design) -> tuple[list[Order[Drawn]], dict[Component, Order[Exported]], Order[Exported]]:
    """For the sheets, the parts and the assembly."""
    assembly = as_assembly(design.model.root)
    components = sorted(assembly.components, key=lambda each: -free_form_faces(each.solid))
    parts = {component: part_order(component) for component in components}
    return sheet_orders(all_drawings(design)), parts, assembly_order(assembly)
