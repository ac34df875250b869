"""A model as a machine's load cases see it."""

from dataclasses import dataclass, replace

from cadmodels.parts.model import Group, Model, Part
from checks.verdict import Check


def prefixed(prefix: str, checks: list[Check]) -> list[Check]:
    """For a part with several joints of one kind."""
    return [replace(check, mode=f"{prefix}-{check.mode}") for check in checks]


@dataclass(frozen=True)
class UnderCheck:
    """Gives parts and groups by id. `fe` asks for the second opinion on the main members."""

    model: Model
    fe: bool

    def __getitem__(self, part_id: str) -> Part:
        return self.model.root.parts[part_id]

    def group(self, group_id: str) -> Group:
        return self.model.root.groups[group_id]

    def weld(self, group_id: str, *parts: str) -> float:
        """The leg that the drawing calls for."""
        return next(weld.size for weld in self.group(group_id).welds if weld.parts == parts)
