"""What an edit does to a loaded part's standing, beyond what its own checks find."""

from collections.abc import Sequence

from cadmodels.parts.model import Part
from checks.elements.outcome import OutsideRange, place
from checks.sections.lost_metal import is_measured, lost_metal
from checks.verdict import Check

_AS_BUILT = "The solid as built"


def edit_checks(part: Part, checks: Sequence[Check]) -> list[Check]:
    """A failing check, or none. `checks` are the machine's, run on the edited solid."""
    if not part.structural:
        return []
    return _unmeasured_loss(part, checks) if part.made else rating_voided(part)


def rating_voided(part: Part) -> list[Check]:
    """A bought part's rating holds only for the part as it was specified, so a loaded one must not be cut."""
    original, now = part.form.solid, part.solid
    if len(now.Faces()) == len(original.Faces()) and abs(now.Volume() / original.Volume() - 1) < 1e-6:
        return []
    reason = OutsideRange("this bought part's solid has been altered, so its rating no longer applies")
    return [reason.check(part.id, "as-specified", "The duty in the parts list")]


def _unmeasured_loss(part: Part, checks: Sequence[Check]) -> list[Check]:
    """A formula reads a few dimensions and takes the rest of the solid on trust, which holds only as it was built."""
    own = [check for check in checks if check.part == part.id]
    if any(check.measured == "solid" for check in own):
        return []
    lost = lost_metal(part.form.solid, part.solid)
    if lost is None:
        reason = "the edited solid cannot be compared with the one built, so it may have lost metal"
    elif unseen := [loss.piece for loss in lost if not is_measured(loss, own)]:
        largest = max(unseen, key=lambda piece: piece.Volume())
        volume = sum(piece.Volume() for piece in unseen)
        reason = (
            f"{volume:,.0f} mm³ ({volume / part.form.solid.Volume():.1%}) of its metal is gone, around "
            f"{place(largest.Center().toTuple())}, and none of its checks can judge that place. Put the metal back, "
            "or pin another size and build again"
        )
    else:
        return []
    return [OutsideRange(reason).check(part.id, "lost-metal", _AS_BUILT)]
