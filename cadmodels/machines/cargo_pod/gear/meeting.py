"""Where the mechanisms on board meet the track and its equipment. Imports no CAD library."""

from cadmodels.machines.cargo_pod.spec import Spec
from cadmodels.structure.decided import SIDES, round_up

# The flap. Heights are above the roof pad, and nothing of the flap stands higher than its rollers.
FLAP_WIDTH = 400.0
FLAP_LENGTH = 1800.0  # of the roof pad, from its front end
ROLLER_DIAMETER, ROLLER_WIDTH, ROLLER_Y = 120.0, 40.0, 95.0
ROLLER_FOLDED, ROLLER_RAISED = 330.0, 790.0
FLAP_FOLDED, FLAP_RAISED = ROLLER_FOLDED, ROLLER_RAISED
FLAP_RISE_TIME = 0.12  # s, which the flap is checked against
ROLLER_FORCE = 2500.0  # N that the springs may put on one cam rail, which they are checked against

LEVITATION_GAP = 10.0  # under the wheels in flight; assumed

# The sleeves lie in one row, under the bogies' beams and clear of the brakes.
SLEEVE_PLAY, SLEEVE_SPARE = 0.5, 50.0  # on the ram's diameter, and beyond its stroke
_SLEEVE_TOP, _SLEEVE_INSIDE = 265.0, 150.0
_THICKEST_SLEEVE, _SLEEVE_GAP = 10.0, 20.0
_CAP_TO_BOGIE = 110.0  # half the widest beam, and the thickest cap


def rear_bogie(spec: Spec) -> float:
    """Its x, unless the thrust plate's foot reaches further."""
    return round_up(0.16 * spec.mounts.hold_length, 50)


def caps_clear_bogie(spec: Spec) -> bool:
    """A sleeve's cap is wider than its pipe, and would cut into a deep beam above it."""
    return abs(spec["ram_stroke"] + SLEEVE_SPARE - rear_bogie(spec)) > _CAP_TO_BOGIE


def sleeve_axes(spec: Spec) -> list[tuple[float, float]]:
    """(y, z) of each sleeve. They follow from the rams alone, whatever wall the sleeves are given."""
    room = round(spec["ram_diameter"] + 2 * _THICKEST_SLEEVE)
    z = spec.mounts.keel.z - _SLEEVE_TOP - room / 2
    first = _SLEEVE_INSIDE + room / 2
    columns = range(int(spec["ram_count"]) // 2)
    return [(side * (first + column * (room + _SLEEVE_GAP)), z) for side in SIDES for column in columns]
