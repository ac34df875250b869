"""The sizes that every machine with a winch decides alike."""

from cadmodels.inputs.sizes import Chooser, SizeKey

# The clamp's bolts load it in step with their size, so only this ratio can lower its stress.
CLAMP_RATIO = SizeKey("clamp_ratio", "Rope clamp's least thickness, in bolt diameters", (1.5, 2.0))


def size_clamp(choose: Chooser) -> None:
    choose.first(CLAMP_RATIO.name, lambda ratio: ratio >= 1.5, "A thinner clamp is at its limit when it is tightened.")
