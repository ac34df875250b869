"""What the 3D viewer is told about a design."""

from collections.abc import Sequence
from dataclasses import replace

from cadmodels.package.sheets import plain_solid
from cadmodels.package.tree import Meshes, as_assembly
from cadmodels.parts.model import Group
from cadmodels.sizing.design import Design
from drawings.book import first_pages
from drawings.printed import AnySheet
from exports.viewer import Scene, SheetImages

TRAVEL_STEPS = 10


def scene_of(design: Design, sheets: Sequence[AnySheet] = (), meshes: Meshes | None = None) -> Scene:
    """`sheets` are in the order of the drawing set."""
    poses = [design.model.pose(step / TRAVEL_STEPS) for step in range(TRAVEL_STEPS + 1)]
    changing = {name for pose in poses for name, part in pose.parts.items() if part.form != poses[0].parts[name].form}
    images = {
        sheet.title.id: SheetImages(tuple(map(sheet.svg, range(len(sheet.pages)))), page)
        for sheet, page in zip(sheets, first_pages(sheets), strict=True)
    }
    return Scene([as_assembly(_simplified(pose, changing), meshes) for pose in poses], images)


def _simplified(pose: Group, names: set[str]) -> Group:
    """A rope has another helix in each pose, which would take seconds to make: it is shown as the sheets show it."""
    return pose.with_parts({name: replace(pose.parts[name], edited=plain_solid(pose.parts[name])) for name in names})
