"""A telescopic screw jack for a trailer's drawbar."""

from cadmodels.machines.screw_jack.requirements import ScrewJackRequirements
from cadmodels.machines.screw_jack.size_keys import SIZE_KEYS
from cadmodels.structure.machine import Machine

SCREW_JACK = Machine("screw-jack", "Screw jack", __name__, ScrewJackRequirements, SIZE_KEYS)
