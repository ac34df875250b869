"""A double-girder overhead travelling crane on its own runway."""

from cadmodels.machines.bridge_crane.requirements import BridgeCraneRequirements
from cadmodels.machines.bridge_crane.size_keys import SIZE_KEYS
from cadmodels.structure.machine import Machine

BRIDGE_CRANE = Machine("bridge-crane", "Double-girder bridge crane", __name__, BridgeCraneRequirements, SIZE_KEYS)
