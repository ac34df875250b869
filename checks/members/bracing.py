"""The lengths over which a frame's members buckle, from what holds them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from checks.members.loaded import Bracing
from checks.members.meshing import MemberMesh
from checks.members.model import Body, Joint, Member, Support, sides

Link = Joint | Support
COLUMN_OVERHANG = 2.0
BEAM_OVERHANG = 2.5


def column_bracing(mesh: MemberMesh) -> Bracing:
    """Every joint counts, since the whole frame's buckling load shows up those that brace nothing."""
    return _bracing(mesh.member, mesh.held_at, mesh.member.length_factor, COLUMN_OVERHANG)


def links_by_part(links: Iterable[Link]) -> dict[Member | Body, list[Link]]:
    found = defaultdict(list)
    for link in links:
        for part, _ in sides(link):
            found[part].append(link)
    return found


def lateral_bracing(mesh: MemberMesh, links: dict[Member | Body, list[Link]]) -> Bracing:
    """The outermost links count, and those between that hold the beam sideways; but not what merely rides on it."""
    member = mesh.member
    holding = [(member.station(link.point), link) for link in mesh.links if _grounded(link, member, links)]
    ends = [min(x for x, _ in holding), max(x for x, _ in holding)]
    bracing = _bracing(member, ends + [x for x, link in holding if _holds_sideways(mesh, link)], 1.0, BEAM_OVERHANG)
    if member.unbraced_length:
        return bracing
    forks = np.isin(bracing.positions, [x for x, link in holding if _holds_twist(member, link)])
    forks = np.pad(forks, 1, constant_values=True)
    return replace(bracing, forked=frozenset(np.flatnonzero(forks[:-1] & forks[1:]).tolist()))


def _grounded(start: Link, member: Member, links: dict[Member | Body, list[Link]]) -> bool:
    """Whether a link leads to a support by some way other than through `member`."""
    seen: set[Member | Body] = {member}
    ahead = [start]
    while ahead:
        link = ahead.pop()
        if isinstance(link, Support):
            return True
        for part in {link.first, link.second} - seen:
            seen.add(part)
            ahead += links[part]
    return False


def _holds_twist(member: Member, link: Link) -> bool:
    return float(((link.held[:, 3:] @ member.frame[0]) ** 2).sum()) > 0.9


def _holds_sideways(mesh: MemberMesh, link: Link) -> bool:
    """A support or another member braces a beam if it holds it both ways across, or sideways and against twist."""
    across = link.held[:, :3] @ mesh.member.frame[1:].T @ mesh.survey.plain.principal_axes.T
    sideways, upright = (across**2).sum(axis=0) > 0.95
    braces = sideways and (upright or _holds_twist(mesh.member, link))
    return braces and all(isinstance(part, Member) for part, _ in sides(link))


def _bracing(member: Member, held: list[float], factor: float, overhang: float) -> Bracing:
    positions = np.unique(held)
    lengths = np.diff([member.extent[0], *positions, member.extent[1]])
    factors = np.full(len(lengths), factor)
    if member.unbraced_length:
        lengths[:] = member.unbraced_length
    else:
        factors[[0, -1]] = max(factor, overhang)
    return Bracing(positions, lengths * factors)
