"""What every machine says of its joints and its life."""

from collections.abc import Iterable, Iterator, Sequence

from cadmodels.structure.analysis import JointRecord
from checks.verdict import Check, Exhibit

JOINT_SOURCE = "Measured where the solids meet"
NO_LOAD = 1e-6  # of its limit; a check below this proves nothing


def loaded(checks: Iterable[Check]) -> Iterator[Check]:
    return (check for check in checks if check.utilisation > NO_LOAD)


def life_notice(cycles: float) -> str:
    return f"The joints are checked for a life of {cycles:.0f} cycles at the rated load."


def joint_table(records: Sequence[JointRecord], checks: Sequence[Check]) -> Exhibit:
    utilisations = {check.id: check.utilisation for check in checks}

    def verdict(record: JointRecord) -> str:
        if not record.checks:
            return record.waived or ""
        worst = max(record.checks, key=utilisations.__getitem__)
        return f"{len(record.checks)}, the highest at {utilisations[worst]:.2f}"

    rows = ((each.id, each.kind, ", ".join(each.parts), str(each.quantity), verdict(each)) for each in records)
    text = "Every part reaches the ground through these joints. Each has checks, or the reason why it needs none."
    return Exhibit("Joints", text, (("Joint", "Kind", "Parts", "Number", "Checks"), *rows))
