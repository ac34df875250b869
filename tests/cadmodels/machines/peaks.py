"""A plate's nominal stress, and the peak that solid finite elements find in it."""

from checks.fe import Case
from checks.fe.model import analyse

SAFETY = 1.5


def peak(piece, supports, *cases, judged=None):
    results = analyse(piece, supports, [Case("", tuple(loads), SAFETY) for loads in cases], 0.05, judged)
    return max(result.field.greatest + result.change for result in results)


def nominal(checks, *part_ids):
    modes = ("stress", "ligament", "plate-bending", "net-section")
    return max(check.demand for check in checks if check.part in part_ids and check.mode in modes)


def assert_shakes_down(ratio, record_property, least_safety=SAFETY):
    """At its limit the plate's peak is under twice the yield strength, as ASME VIII-2 asks of a joint."""
    record_property("peak over nominal", f"{ratio:.2f}")
    assert 0.5 < ratio < 2 * least_safety
