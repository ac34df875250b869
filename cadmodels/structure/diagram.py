"""The frame of a declared machine, as the report shows it."""

import numpy as np

from cadmodels.structure.forces import Forces
from checks.members import Member
from checks.sections.axis import as_point
from checks.verdict import Arrow, Diagram, Exhibit, Point

TEXT = (
    "Beams are heavy lines. Thin lines are rigid parts and arms, dots are joints, and triangles are supports. "
    "Each case is shown where it bends the supports most. Every part's weight acts too."
)


def structural_model(forces: Forces) -> Exhibit:
    grounded = [link for link in forces.structure.links if link.second is None]
    moments = sum(np.linalg.norm(forces.on(link.first, link)[:, 3:], axis=1) for link in grounded)
    worst: dict[str, int] = {}
    for row in np.argsort(-np.round(moments, -2), kind="stable").tolist():
        worst.setdefault(forces.states.cases[row], row)
    names = dict.fromkeys(case.name for case in forces.structure.assembly.cases)
    return Exhibit("Structural model", TEXT, figures=tuple(_diagram(forces, name, worst[name]) for name in names))


def _diagram(forces: Forces, title: str, row: int) -> Diagram:
    pose = next(pose for pose in forces.poses if row in pose.rows)
    beams, arms = [], list[tuple[Point, Point]]()
    loads = [
        (pose.nodes[item], point, wrench) for item, point, wrench in forces.applied(forces.listed[row], pose.motions)
    ]
    for item, node in pose.nodes.items():
        points = [tie.point for link, tie in pose.links.items() if item in (link.first, link.second)]
        points += [point for loaded, point, _ in loads if loaded is node]
        if isinstance(node, Member):
            start, end = (as_point(node.origin + x * node.frame[0]) for x in node.extent)
            beams.append((item.part.id, start, end))
            arms += [(as_point(point), as_point(node.origin + node.station(point) * node.frame[0])) for point in points]
        else:
            arms += [(as_point(points[0]), as_point(point)) for point in points[1:]]
    return Diagram(
        title,
        beams=tuple(beams),
        arms=tuple(arms),
        joints=tuple(as_point(tie.point) for link, tie in pose.links.items() if link.second),
        supports=tuple(as_point(tie.point) for link, tie in pose.links.items() if not link.second),
        loads=tuple(Arrow(as_point(point), as_point(wrench[:3])) for _, point, wrench in loads if wrench[:3].any()),
    )
