"""The border of a free-form face, through the points that the kernel has put on its edges."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Curve2d
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_FORWARD, TopAbs_REVERSED
from OCP.TopExp import TopExp
from OCP.TopLoc import TopLoc_Location

Division = tuple[list[float], np.ndarray]  # an edge's parameters, and its points at them


@dataclass(frozen=True, eq=False)
class Rim:
    """`sides` join the `points` anticlockwise in the face's `parameters`, u and v."""

    points: np.ndarray
    parameters: np.ndarray
    sides: np.ndarray


class Rims:
    """An edge of one of the `meshed` faces keeps that mesh's points. Every other must have been meshed by itself."""

    def __init__(self, meshed: list[cq.Face]) -> None:
        self._hosts = {edge: face for face in meshed for edge in face.Edges()}
        self._divisions: dict[cq.Edge, Division] = {}

    def of(self, face: cq.Face) -> Rim | None:
        """None if the kernel left an edge undivided."""
        forward = cq.Face(face.wrapped.Oriented(TopAbs_FORWARD))
        points, parameters, sides = [], list[tuple[float, float]](), []
        for wire in forward.Wires():
            first, edges = len(parameters), BRepTools_WireExplorer(wire.wrapped, forward.wrapped)
            while edges.More():
                along, on_edge = self._division(cq.Edge(edge := edges.Current()))
                if len(along) < 2:
                    return None
                # The next edge gives the last point.
                run = slice(None, 0, -1) if edge.Orientation() == TopAbs_REVERSED else slice(-1)
                curve = BRepAdaptor_Curve2d(edge, forward.wrapped)
                parameters += [curve.Value(at).Coord() for at in along[run]]
                points.append(on_edge[run])
                edges.Next()
            loop = np.arange(first, len(parameters))
            sides.append(np.column_stack([loop, np.roll(loop, -1)]))
        return Rim(np.concatenate(points), np.array(parameters), np.concatenate(sides))

    def _division(self, edge: cq.Edge) -> Division:
        if edge not in self._divisions:
            self._divisions[edge] = _beside(edge, self._hosts[edge]) if edge in self._hosts else _alone(edge)
        return self._divisions[edge]


def _beside(edge: cq.Edge, host: cq.Face) -> Division:
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(host.wrapped, location)
    if mesh is None or (polygon := BRep_Tool.PolygonOnTriangulation_s(edge.wrapped, mesh, location)) is None:
        return [], np.empty((0, 3))
    nodes, move = range(1, polygon.NbNodes() + 1), location.Transformation()
    points = [mesh.Node(polygon.Node(index)).Transformed(move).Coord() for index in nodes]
    return [polygon.Parameter(index) for index in nodes], np.array(points)


def _alone(edge: cq.Edge) -> Division:
    if (polygon := BRep_Tool.Polygon3D_s(edge.wrapped, TopLoc_Location())) is None:
        return [], np.empty((0, 3))
    stored, curve = polygon.Parameters(), BRepAdaptor_Curve(edge.wrapped)
    along = [stored.Value(index) for index in range(1, polygon.NbNodes() + 1)]
    points = np.array([curve.Value(at).Coord() for at in along])
    # Sewn edges end near their vertices, but not on them.
    points[[0, -1]] = [
        BRep_Tool.Pnt_s(end(edge.wrapped)).Coord() for end in (TopExp.FirstVertex_s, TopExp.LastVertex_s)
    ]
    return along, points
