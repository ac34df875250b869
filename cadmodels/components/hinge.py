"""A hinge on a round pillar: two collars, a pin, and a leaf that swings a quarter turn each way between stops."""

import math

from cadmodels.catalogue import named
from cadmodels.catalogue.hardware import PIN_FITTINGS
from cadmodels.catalogue.profiles import Corner
from cadmodels.components.sizes import HingeSizes
from cadmodels.structure.assembly import Assembly
from cadmodels.structure.joints.pinned import THRUST_GAP
from cadmodels.structure.seats import Item

_SHELF = 20.0  # beside a member, for its weld
_CLEAR = 25.0  # between the pillar and a lug
_FLOAT = 3.0  # under the upper collar
_STOP_LENGTH = 80.0


class Hinge:
    """The upper collar caps the pillar. The `leaf` is an upright I beam `length` long, whose +Z flange faces out.

    Its parts are numbered from `number` + 1. `axis` is the pin's distance from the pillar's, and `face` that of the
    leaf's outer flange from the pin.
    """

    def __init__(self, machine: Assembly, number: int, sizes: HingeSizes, pillar: Item, length: float) -> None:
        self.machine, self.sizes = machine, sizes
        upright, bush = named.profile(sizes.leaf), PIN_FITTINGS[sizes.pin_diameter].bush_outside
        self.radius = pillar.profile.depth / 2
        self.nose = 5 * math.ceil(max(upright.width / 2 + _SHELF, bush) / 5)
        self.axis = 5 * math.ceil((self.radius + _CLEAR) / 5) + self.nose
        middle = 5 * math.ceil((bush / 2 + _SHELF + upright.depth / 2) / 5)
        self.face = middle + upright.depth / 2
        self.half_width = 5 * math.ceil(max(1.25 * self.radius + 80, self.nose + 10) / 5)

        down = self.above_leaf(sizes) + length + sizes.lug_thickness + THRUST_GAP + sizes.collar_thickness
        cap = self._collar(number + 1, "Cap", pillar, 0.0)
        collar = self._collar(number + 2, "Collar", pillar, down)
        machine.cut_out(collar, pillar)
        machine.welded(pillar.end, cap, sizes.collar_weld)
        machine.welded(collar.top.shifted(out=-sizes.collar_thickness / 2), pillar, sizes.collar_weld)

        outline: list[Corner] = [(-self.nose, side * self.nose, self.nose) for side in (1, -1)]
        outline += [(self.face + _SHELF, side * self.nose, 5) for side in (-1, 1)]
        lower = machine.plate(
            number + 3, "Lug", sizes.lug_thickness, outline, on=collar.top.shifted(self.axis, out=THRUST_GAP)
        )
        self.leaf = machine.member(number + 4, "Upright", sizes.leaf, length, on=lower.top.shifted(middle))
        upper = machine.plate(number + 3, "Lug", sizes.lug_thickness, outline, on=self.leaf.end.shifted(-middle))
        machine.welded(self.leaf.start, lower, sizes.lug_weld)
        machine.welded(self.leaf.end, upper, sizes.lug_weld)
        self.pin = cap.top.shifted(self.axis)
        machine.pinned(number + 6, self.pin, (cap, collar), (upper, lower), sizes.pin_diameter, swing=(-90, 90))
        self._stops(number + 5, collar, lower)

    @staticmethod
    def above_leaf(sizes: HingeSizes) -> float:
        """From the top of the leaf to the top of the pillar."""
        return sizes.lug_thickness + THRUST_GAP + _FLOAT

    def _collar(self, number: int, name: str, pillar: Item, down: float) -> Item:
        half, shoulder, tip = self.half_width, self.axis - self.nose + _SHELF, self.axis + self.nose
        side = [(-half, half, half), (shoulder, half, 20), (tip, self.nose / 2, 20)]
        outline = [*side, *((x, -y, radius) for x, y, radius in reversed(side))]
        return self.machine.plate(number, name, self.sizes.collar_thickness, outline, on=pillar.end.shifted(out=-down))

    def _stops(self, number: int, collar: Item, lug: Item) -> None:
        """They stand on the collar, and the lower lug's edges strike their ends."""
        machine, sizes = self.machine, self.sizes
        offset = min(self.half_width - _SHELF, self.face + _SHELF - 6) - sizes.stop_thickness / 2
        end = self.axis - self.nose
        corner = math.hypot(max(end - _STOP_LENGTH, 0), offset - sizes.stop_thickness / 2)
        machine.require(
            corner >= self.radius + 30, "the lugs are too short to reach a stop beside the pillar", sizes.leaf
        )
        height = 5 * math.ceil(max(THRUST_GAP + sizes.lug_thickness, 2 * sizes.stop_thickness) / 5)
        outline = [(-_STOP_LENGTH, 0, 0), (0, 0, 0), (0, height, 0), (-_STOP_LENGTH, height, 0)]
        for side in (1, -1):
            stop = machine.plate(number, "Slewing stop", sizes.stop_thickness, outline)
            stop.put(stop.face("-y"), on=collar.top.shifted(end, side * offset))
            machine.welded(stop.face("-y", at=-_STOP_LENGTH / 2), collar, sizes.stop_weld)
            struck = stop.end.shifted(across=-THRUST_GAP - sizes.lug_thickness / 2)
            machine.stop(struck, lug.face("+y" if side == 1 else "-y", at=offset))
