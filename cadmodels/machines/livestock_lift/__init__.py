"""A screw-driven scissor lift for animals, on its own trailer."""

from cadmodels.machines.livestock_lift.requirements import LivestockLiftRequirements
from cadmodels.machines.livestock_lift.size_keys import SIZE_KEYS
from cadmodels.structure.machine import Machine

LIVESTOCK_LIFT = Machine("livestock-lift", "Livestock lift", __name__, LivestockLiftRequirements, SIZE_KEYS)
