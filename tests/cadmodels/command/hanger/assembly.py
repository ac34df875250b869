import cadquery as cq

from cadmodels.parts.model import Group, Model, Part, Placed
from cadmodels.parts.plate import Plate
from checks.material import Material

STEEL = Material("Steel", 7850, 250, 400, 200_000)


def _plate(length, width, thickness):
    return Plate(((0, 0, 0), (length, 0, 0), (length, width, 0), (0, width, 0)), thickness)


def assemble(requirements, sizes):
    width, count = sizes["width"], requirements.straps
    form = _plate(requirements.length, width, sizes["thickness"])
    strap = Part("H-11", "Strap", form, STEEL, sized_by=("thickness",))
    block = Part("H-20", "Block", _plate(30, 80 * count, 20), STEEL, sizes["block"], structural=False, grounded=True)
    straps = Group("H-10", "Straps", tuple(Placed(strap, cq.Location((0, 80 * i, 0))) for i in range(count)))
    root = Group("H-00", "Hanger", (Placed(straps, cq.Location((0, 0, 20))), Placed(block)))
    return Model(root, lambda _: root, requirements)
