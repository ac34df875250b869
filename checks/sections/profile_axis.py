"""The direction in which a solid runs, taken as a bar or a piece of profile."""

from dataclasses import dataclass

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from scipy.spatial import ConvexHull

from checks.sections.axis import Array, Axis, as_point
from checks.sections.cutting import bounds, measure
from checks.sections.features import face_normals

_MOST_RUNS = 500
_MOST_CANDIDATES = 6
_ASKEW = 1e-4


@dataclass(frozen=True)
class _Skin:
    """Unit normals all over a solid, each with the area that it stands for."""

    normals: Array
    areas: Array

    @classmethod
    def of(cls, solid: cq.Shape) -> "_Skin":
        sampled = [(face_normals(face, 1 if face.geomType() == "PLANE" else 7), face.Area()) for face in solid.Faces()]
        areas = [np.full(len(normals), area / len(normals)) for normals, area in sampled]
        return cls(np.concatenate([normals for normals, _ in sampled]), np.concatenate(areas))

    def shadow(self, direction: Array) -> float:
        """The area that faces either way along `direction`: twice the section, for a plain profile."""
        return float(np.abs(self.normals @ direction) @ self.areas)

    def side_share(self, direction: Array) -> float:
        return float((np.abs(self.normals @ direction) < _ASKEW) @ self.areas / self.areas.sum())


def profile_axis(solid: cq.Shape) -> Array:
    """Along the profile, however short the piece is. A flat bar, a plate or any other solid gives its long axis."""
    directions, lengths = _runs(solid)
    axis, skin = _long_axis(solid, directions, lengths), _Skin.of(solid)
    candidates = _commonest(directions, lengths)
    extruded = [each for each in candidates if _is_extruded(solid, skin, each)]
    if len(extruded) == 1 and _is_slice(solid, extruded[0]):
        axis = extruded[0]
    elif rivals := extruded or [each for each in candidates if skin.side_share(each) > 0.6]:
        best = min(rivals, key=skin.shadow)
        axis = best if skin.shadow(best) < 0.9 * skin.shadow(axis) else axis
    return axis * np.sign(axis[np.abs(axis).round(9).argmax()])


def _runs(solid: cq.Shape) -> tuple[Array, Array]:
    """The directions of the straight edges and of the circles' axes, with their lengths, longest first."""
    lines = [np.array((e.endPoint() - e.startPoint()).toTuple()) for e in solid.Edges() if e.geomType() == "LINE"]
    circles = [np.array(e.normal().toTuple()) * e.Length() for e in solid.Edges() if e.geomType() == "CIRCLE"]
    runs = np.array([*lines, *circles]).reshape(-1, 3)
    lengths = np.linalg.norm(runs, axis=1)
    order = np.argsort(-lengths, kind="stable")[: np.count_nonzero(lengths)]
    return runs[order] / lengths[order, None], lengths[order]


def _commonest(directions: Array, lengths: Array) -> list[Array]:
    directions, lengths = directions[:_MOST_RUNS], lengths[:_MOST_RUNS]
    alike = np.abs(directions @ directions.T) > 1 - 1e-9
    order = np.argsort(-(alike @ lengths), kind="stable")
    return [directions[index] for index in order if not alike[index, :index].any()][:_MOST_CANDIDATES]


def _long_axis(solid: cq.Shape, directions: Array, lengths: Array) -> Array:
    """The axis of least inertia, moved onto the edges or bores that run nearly along it.

    Holes and mitres tilt the inertia axis, but not the edges.
    """
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(solid.wrapped, properties)
    matrix = properties.MatrixOfInertia()
    axis = np.linalg.eigh([[matrix.Value(row, column) for column in (1, 2, 3)] for row in (1, 2, 3)])[1][:, 0]
    near = np.flatnonzero(np.abs(directions @ axis) > 0.8)[:_MOST_RUNS]
    if len(near):
        votes = (np.abs(directions[near] @ directions[near].T) > 1 - 1e-9) @ lengths[near]
        if votes.max() > 0.55 * lengths[near].sum():  # the edges of a taper agree on nothing
            return directions[near[votes.argmax()]]
    return axis


def _size(solid: cq.Shape, direction: Array) -> Array:
    low, high = bounds(solid.moved(Axis(direction=as_point(direction)).location.inverse), tight=True)
    return high - low


def _is_extruded(solid: cq.Shape, skin: _Skin, direction: Array) -> bool:
    """Whether the section is the same from end to end."""
    return abs(skin.shadow(direction) / 2 * _size(solid, direction)[0] / solid.Volume() - 1) < 1e-3


def _is_slice(solid: cq.Shape, direction: Array) -> bool:
    """Whether an extruded solid has the outline of a profile, round or thin-walled, and not that of a plate."""
    if all(face.geomType() == "CYLINDER" for face in solid.Faces() if abs(face_normals(face, 1)[0] @ direction) < 0.5):
        centres = [edge.arcCenter().toTuple() for edge in solid.Edges() if edge.geomType() == "CIRCLE"]
        if centres and np.ptp(np.cross(centres, direction), axis=0).max() < 1e-3:
            return True
    section = measure(solid, solid.Center(), direction)
    if section is None or section.r_major > 6 * section.r_minor:
        return False
    return section.area < 0.45 * ConvexHull(section.fibres).volume
