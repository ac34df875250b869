"""Which buckling curve of EN 1993-1-1 a member follows, from how it was made and from its measured section."""

import numpy as np

from checks.columns import BEAM_CURVE, COLUMN_CURVE, Making, rolled_beam_curve
from checks.members.walls import walls
from checks.sections import Section

THICK_FLANGE = 40.0  # mm; thicker steel cools less evenly, and keeps more residual stress


def column_curve(section: Section, making: Making) -> str:
    """That of the minor axis, which is never the better one."""
    if making == "hot-finished-tube" and len(section.loops) > len(section.islands):
        return "a"
    flange = max((wall.thickness for wall in walls(section) if wall.kind == "outstand"), default=0.0)
    if making == "rolled-i":
        depth, width = _outline(section)
        return "b" if 0 < flange <= THICK_FLANGE and depth > 1.2 * width else COLUMN_CURVE
    return "d" if flange > THICK_FLANGE else COLUMN_CURVE


def beam_curve(section: Section, making: Making) -> str:
    return rolled_beam_curve(*_outline(section)) if making == "rolled-i" else BEAM_CURVE


def _outline(section: Section) -> tuple[float, float]:
    depth, width = np.ptp(section.extreme_fibres, axis=1).tolist()
    return depth, width
