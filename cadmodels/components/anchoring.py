"""The sizes of a machine's anchor rods: which thread, and how deep in the concrete. Imports no CAD library."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

from cadmodels.catalogue.hardware import LARGE_THREADS, THREADS, Thread
from cadmodels.catalogue.materials import bolt_steel
from cadmodels.inputs.sizes import Chooser, SizeKey
from cadmodels.structure.decided import Decided
from checks.elements.formulas import anchors
from checks.elements.formulas.anchors import Anchor, AnchorLoad

BONDED_DEPTHS = (*range(60, 200, 10), *range(200, 601, 20))
CAST_DEPTHS = (*range(150, 500, 25), *range(500, 1500, 50), *range(1500, 3001, 100))

Loads = Callable[[Thread], Sequence[Sequence[AnchorLoad]]]
"""The working loads on the rods, case by case. Their places may depend on the thread."""


@dataclass(frozen=True)
class Anchoring:
    """Rods whose thread is the size `rod` and whose depth is the size `depth`.

    They are bonded into an existing floor, wall or ceiling, or `cast_in` to a new footing. `rating` names the size, if
    there is one, that tells the supplier the working load in kN.
    """

    rod: str
    depth: str
    grade: str = "8.8"
    cast_in: bool = False
    rating: str = ""
    edge_ratio: float = anchors.EDGE_RATIO

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.rod, self.depth, self.rating)))

    def depth_key(self, description: str) -> SizeKey:
        depths = tuple(float(depth) for depth in (CAST_DEPTHS if self.cast_in else BONDED_DEPTHS))
        return SizeKey(self.depth, description, depths, "mm", power=2.5)

    def anchor(self, thread: Thread, depth: float) -> Anchor:
        head = anchors.HEAD_RATIO * thread.diameter if self.cast_in else 0.0
        return Anchor(thread.diameter, depth, bolt_steel(self.grade), head, edge_ratio=self.edge_ratio)

    def decided(self, sizes: Decided) -> Anchor:
        return self.anchor(sizes.thread(self.rod), sizes[self.depth])

    def remedies(self, part_id: str) -> dict[str, tuple[str, ...]]:
        """For `Analysis.remedies`. The rod's other checks step up its thread."""
        modes = ("concrete", "concrete-cone", "bond", "pry-out", "concrete-edge")
        found: dict[str, tuple[str, ...]] = {f"{part_id}.{mode}": (self.depth, self.rod) for mode in modes}
        return found | ({f"{part_id}.rating": (self.rating,)} if self.rating else {})

    def duty(self, sizes: Decided) -> str:
        """For the end of the purchase line."""
        return f"rated for a working load of {sizes[self.rating]:g} kN or more" if self.rating else ""

    def choose(self, choose: Chooser, loads: Loads, reason: str, lasts: Callable[[Thread], bool] = bool) -> Thread:
        """The lightest rod that `lasts` its cycles and holds at some depth, then the least depth at which it does."""
        loads = cache(loads)
        depths = [float(depth) for depth in choose.keys[self.depth].options[choose.floors.get(self.depth, 0) :]]
        if self.depth in choose.pins:
            depths = [float(choose.pins[self.depth])]

        def set_at(thread: Thread, depth: float) -> bool:
            shallowest, deepest = self.anchor(thread, depth).depth_range
            return shallowest <= depth <= deepest

        def holds(thread: Thread, depth: float) -> bool:
            anchor = self.anchor(thread, depth)
            return set_at(thread, depth) and all(
                anchors.concrete_utilisation(anchor, case) <= 1 for case in loads(thread)
            )

        def strong_enough(name: str) -> bool:
            thread = (THREADS | LARGE_THREADS)[name]
            allowed = [depth for depth in depths if set_at(thread, depth)]
            anchor = self.anchor(thread, depths[0])
            steel = max(anchors.steel_utilisation(anchor, load) for case in loads(thread) for load in case)
            if steel > 1 or not allowed or not lasts(thread):
                return False
            return self.cast_in or (thread.diameter <= anchors.LARGEST_BONDED and holds(thread, allowed[-1]))

        thread = (THREADS | LARGE_THREADS)[choose.first(self.rod, strong_enough, reason)]
        deepest = max((depth for depth in depths if set_at(thread, depth)), default=depths[-1])
        choose.first(
            self.depth,
            lambda depth: depth == deepest or holds(thread, depth),
            "The least at which the concrete holds the rods, or else the deepest.",
        )
        if self.rating:
            most = max(load.tension + load.shear for case in loads(thread) for load in case)
            choose.at_least(self.rating, most / 1000, "Pull plus shear")
        return thread
