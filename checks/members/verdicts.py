"""Run every check of strength and stability, and keep the one that governs each part and mode."""

from collections.abc import Iterable
from dataclasses import replace

from checks.members.integrity import severed, unsolved
from checks.members.loaded import Finding, Loaded
from checks.members.local_buckling import local_buckling
from checks.members.stability import stability
from checks.members.strength import strength
from checks.verdict import Check, governing

TIE = 1 + 1e-7  # rounding must not choose between members that are loaded alike


def member_checks(members: Iterable[Loaded]) -> list[Check]:
    worst: dict[tuple[str, str], Finding] = {}
    faults = []
    for loaded in members:
        part = loaded.piece.id
        faults += [severed(loaded.piece, loaded.survey), unsolved(loaded.piece, loaded.survey)]
        floor = worst[part, "stress"].utilisation if (part, "stress") in worst else -1.0
        # The column check amplifies bending by itself, so it alone starts from the first-order forces.
        swayed = replace(loaded, forces=loaded.swayed) if loaded.swayed else loaded
        for finding in (strength(swayed, floor), *stability(loaded), *local_buckling(swayed)):
            if finding is None:
                continue
            known = worst.get((part, finding.mode))
            if known is None or not finding.utilisation <= known.utilisation * TIE:
                worst[part, finding.mode] = finding
    return [finding.write() for finding in worst.values()] + governing(filter(None, faults))
