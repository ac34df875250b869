"""Two solids in one relative pose: the volume they share, and whether they touch."""

from __future__ import annotations

from functools import cached_property

import cadquery as cq
import numpy as np
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.TopTools import TopTools_ListOfShape

from checks.interference.lathe import clears_sweep
from checks.interference.outline import FLUSH, Cell, Outline, box_of, depth, location_of, moved, moved_boxes
from checks.interference.rays import sampled_touch, sampled_volume

MAX_GAP = 1.0  # mm between a part and the nearest part that holds it
WITNESS_TRIES = 3


class Joint:
    """`pose` takes the second solid's coordinates to the first's."""

    def __init__(self, first: Outline, second: Outline, pose: np.ndarray) -> None:
        self.first, self.second, self.pose = first, second, pose

    @property
    def measured(self) -> dict[str, float]:
        """Those of its results that have been asked for."""
        return {
            name: vars(self)[name] for name in ("shared_volume", "plainly_touches", "touches") if name in vars(self)
        }

    @property
    def bulk(self) -> float:
        """The volume of the larger solid's box."""
        return max(float(np.ptp(each.box, axis=0).prod()) for each in (self.first, self.second))

    @cached_property
    def _both_ways(self) -> tuple[tuple[Outline, Outline, np.ndarray], ...]:
        return (self.first, self.second, self.pose), (self.second, self.first, np.linalg.inv(self.pose))

    @cached_property
    def shared_volume(self) -> float:
        """In mm³."""
        if self._proved_clear():
            return 0.0
        if any(
            host.helical and not guest.helical and clears_sweep(host, guest, pose)
            for host, guest, pose in self._both_ways
        ):
            return 0.0
        free_form = self.first.free_form or self.second.free_form
        sampled = sampled_volume(self.first, self.second, self.pose) if free_form else 0.0
        if self.first.helical or self.second.helical:
            return sampled
        return max(sampled, self._common_volume())

    @cached_property
    def plainly_touches(self) -> bool:
        """A quick proof of contact, which may fail to find one: a point of one solid near a face of the other."""
        return any(_has_witness(*way) for way in self._both_ways)

    @cached_property
    def touches(self) -> bool:
        if self.first.helical or self.second.helical:
            return sampled_touch(self.first, self.second, self.pose, MAX_GAP)
        boxes = moved_boxes(self.second.boxes, self.pose)
        depths = depth(self.first.boxes[:, None], boxes[None])
        near = np.argwhere(depths >= -MAX_GAP)
        location = location_of(self.pose)
        pairs = [
            (self.first.faces[i], self.second.faces[j].moved(location), np.array([self.first.boxes[i], boxes[j]]))
            for i, j in near[np.argsort(-depths[tuple(near.T)], kind="stable")]
        ]
        return any(_meet_amid(*pair) for pair in pairs) or any(_distance(a, b) <= MAX_GAP for a, b, _ in pairs)

    def _proved_clear(self) -> bool:
        if any(depth(host.box, moved_boxes(guest.box, pose)) <= FLUSH for host, guest, pose in self._both_ways):
            return True
        for host, guest, pose in self._both_ways:
            cells = (Cell(moved_boxes(c.box, pose), c.cylinder and c.cylinder.moved(pose)) for c in guest.cells)
            if all(_is_empty(host, cell) for cell in cells):
                return True
        # A slanted solid's moved box is far larger than the box of the moved solid.
        slanted = np.abs(self.pose[:3, :3]).max(axis=0).min() < 1 - 1e-12
        return bool(slanted) and any(
            not guest.free_form and _is_empty(host, Cell(box_of(guest.solid.moved(location_of(pose)))))
            for host, guest, pose in self._both_ways
        )

    def _common_volume(self) -> float:
        arguments, tools = TopTools_ListOfShape(), TopTools_ListOfShape()
        arguments.Append(self.first.solid.wrapped)
        tools.Append(self.second.solid.moved(location_of(self.pose)).wrapped)
        common = BRepAlgoAPI_Common()
        common.SetArguments(arguments)
        common.SetTools(tools)
        common.SetNonDestructive(True)  # or the tolerances of the shared solids would grow
        common.SetRunParallel(False)
        common.SetToFillHistory(False)
        common.SetCheckInverted(False)
        common.Build()
        if not common.IsDone() or common.Shape().IsNull():
            return sampled_volume(self.first, self.second, self.pose)
        return sum(abs(solid.Volume()) for solid in cq.Shape.cast(common.Shape()).Solids())


def _is_empty(host: Outline, cell: Cell) -> bool:
    """True only if the host has no material in the cell: no face enters it, and one point of it is outside."""
    if depth(host.box, cell.box) <= FLUSH:
        return True
    entering = np.flatnonzero(depth(host.boxes, cell.box) > FLUSH)
    pin = cell.cylinder
    if not all((pin and bores.admit(pin)) or bores.hold(cell.box) for bores in map(host.bores, entering.tolist())):
        return False
    centre = cell.box.mean(axis=0)
    if pin and np.linalg.norm(np.cross(centre - pin.point, pin.direction)) >= pin.radius / 2:
        return False
    return host.is_outside(centre)


def _has_witness(host: Outline, guest: Outline, pose: np.ndarray) -> bool:
    points = moved(guest.points, pose)
    points = points[((points >= host.box[0] - MAX_GAP) & (points <= host.box[1] + MAX_GAP)).all(axis=1)]
    outside = np.maximum(host.boxes[:, 0] - points[:, None], points[:, None] - host.boxes[:, 1]).max(axis=2)
    # A thin box says most about where its face is.
    doubt = np.maximum(outside, 0) + (host.boxes[:, 1] - host.boxes[:, 0]).min(axis=1)
    near = np.argwhere(outside <= MAX_GAP)
    likeliest = near[np.argsort(doubt[tuple(near.T)], kind="stable")[:WITNESS_TRIES]]
    return any(_distance(cq.Vertex.makeVertex(*points[i]), host.faces[j]) <= MAX_GAP for i, j in likeliest)


def _meet_amid(first: cq.Shape, second: cq.Shape, boxes: np.ndarray) -> bool:
    """A quick proof that two faces touch: both pass by the middle of what their boxes share."""
    middle = cq.Vertex.makeVertex(*(boxes[:, 0].max(axis=0) + boxes[:, 1].min(axis=0)) / 2)
    return _distance(middle, first) + _distance(middle, second) <= MAX_GAP


def _distance(first: cq.Shape, second: cq.Shape) -> float:
    extrema = BRepExtrema_DistShapeShape(first.wrapped, second.wrapped)
    return extrema.Value() if extrema.IsDone() else np.inf
