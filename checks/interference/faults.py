"""Finds the parts of an assembly that overlap or float."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import cadquery as cq
import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from checks.interference.joint import MAX_GAP, Joint
from checks.interference.outline import Outline, depth, matrix_of, moved_boxes, outline_of
from checks.piece import Piece

MAX_SHARED_VOLUME = 1.0  # mm³


class Body(NamedTuple):
    """A piece in place. A plain tuple of the three will do."""

    piece: Piece
    location: cq.Location
    grounded: bool = False


Bodies = Sequence[tuple[Piece, cq.Location, bool]]
Measures = dict[tuple[int, int, bytes], dict[str, float]]


@dataclass(frozen=True)
class Overlap:
    """Two bodies, by their positions in the list given, and the mm³ they share."""

    first: int
    second: int
    volume: float


@dataclass(frozen=True)
class Faults:
    """`floating` holds each group of bodies that touch one another but reach no grounded one.

    `greatest_volume` is the most that any pair shares, fault or not. A Faults with no fault is false.
    """

    overlaps: tuple[Overlap, ...]
    floating: tuple[tuple[int, ...], ...]
    greatest_volume: float

    def __bool__(self) -> bool:
        return bool(self.overlaps or self.floating)


def assembly_faults(bodies: Bodies) -> Faults:
    """The pairs that share more than 1 mm³, and the groups with no chain of gaps within 1 mm to a grounded body."""
    joints = [(i, j, _joint_of(bodies, i, j, pose)) for i, j, pose in _neighbours(bodies)]
    shared = [Overlap(i, j, joint.shared_volume) for i, j, joint in joints if joint.shared_volume]
    groups = DisjointSet(range(len(bodies)))
    grounded = [index for index, (_, _, on_ground) in enumerate(bodies) if on_ground]
    for index in grounded:
        groups.merge(grounded[0], index)
    for overlap in shared:
        groups.merge(overlap.first, overlap.second)
    # A large part's box holds many that do not touch it. Most are joined to it by the time that their turn comes.
    joints.sort(key=lambda each: each[2].bulk)
    for i, j, joint in joints:
        if not groups.connected(i, j) and joint.plainly_touches:
            groups.merge(i, j)
    for i, j, joint in joints:
        if not groups.connected(i, j) and joint.touches:
            groups.merge(i, j)
    return Faults(
        tuple(overlap for overlap in shared if overlap.volume > MAX_SHARED_VOLUME),
        tuple(sorted(tuple(sorted(group)) for group in groups.subsets() if group.isdisjoint(grounded))),
        max((overlap.volume for overlap in shared), default=0.0),
    )


def measures_of(bodies: Bodies) -> Measures:
    """What this process has measured between these bodies, as plain data."""
    return {pair: _joint_of(bodies, *pair).measured for pair in _neighbours(bodies)}


def adopt(bodies: Bodies, measures: Measures) -> None:
    """Take over what a forked process measured on these very bodies, so that no joint is measured twice."""
    for pair, measured in measures.items():
        vars(_joint_of(bodies, *pair)).update(measured)


def _joint_of(bodies: Bodies, i: int, j: int, pose: bytes) -> Joint:
    return _joint(outline_of(bodies[i][0].solid), outline_of(bodies[j][0].solid), pose)


def _neighbours(bodies: Bodies) -> Iterator[tuple[int, int, bytes]]:
    """Every pair whose boxes come within the greatest gap of each other, and the pose of one on the other."""
    outlines = [outline_of(piece.solid) for piece, _, _ in bodies]
    places = np.array([matrix_of(location) for _, location, _ in bodies]).reshape(-1, 4, 4)
    boxes = np.array([moved_boxes(outline.box, place) for outline, place in zip(outlines, places, strict=True)])
    for i, inverse in enumerate(np.linalg.inv(places)):
        near = i + 1 + np.flatnonzero(depth(boxes[i + 1 :], boxes[i]) >= -MAX_GAP)
        poses = inverse @ places[near]
        # Rounded, so that repeats of a joint are recognised; adding zero drops the sign of -0.0.
        poses = np.concatenate([poses[..., :3].round(12), poses[..., 3:].round(8)], axis=2) + 0.0
        for j, pose in zip(near.tolist(), poses, strict=True):
            yield i, j, pose.tobytes()


@lru_cache(maxsize=20_000)
def _joint(first: Outline, second: Outline, pose: bytes) -> Joint:
    return Joint(first, second, np.frombuffer(pose).reshape(4, 4))
