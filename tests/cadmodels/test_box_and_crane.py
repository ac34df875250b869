"""The soy box and its crane. BH rows are from Rocha (2018), recomputed with its g of 10 m/s²."""

import math
import random
from dataclasses import replace

import cadquery as cq
import pytest
from pytest import approx

from cadmodels.catalogue.light_cranes import LIGHT_BEAMS
from cadmodels.components.pod_crane import ids, sizing
from cadmodels.components.pod_crane import spec as crane_spec
from cadmodels.components.pod_crane.checks import crane_checks
from cadmodels.components.pod_crane.parts import crane_group
from cadmodels.components.pod_crane.spec import Site
from cadmodels.components.soy_box import parts
from cadmodels.components.soy_box import spec as box_spec
from cadmodels.components.soy_box.checks import box_checks
from cadmodels.components.soy_box.spec import PLYWOOD, TIMBER, grain_volume, size_box
from cadmodels.components.under_check import UnderCheck
from cadmodels.errors import FitError
from cadmodels.inputs.sizes import Chooser
from cadmodels.parts.geometry import X, Z, place, rectangle
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Model, Placed
from cadmodels.parts.plate import Plate
from cadmodels.structure.analysis import Analysis
from cadmodels.structure.handed import HandedJoints, Life
from checks.elements.formulas import timber
from checks.elements.formulas.timber import Bending
from checks.elements.runways import check_trolley_flange
from checks.elements.timber import check_board, check_mortise
from checks.interference import assembly_faults
from checks.members import PointLoad, solve_beam
from checks.piece import Piece

STAND = Site(2000, 3000, (100, 2900), 1000, stand=2400)
CARRIED = Site(1250, 4000, (150, 1400, 2600, 3850), 400, surge=3, lifts=1e5)
PUBLISHED = {
    **{"box_length": 1000, "box_width": 500, "box_depth": 900, "box_floor_thickness": 29, "box_wall_thickness": 29},
    **{"box_tab_thickness": 23, "box_lug_depth": 39, "box_lug_width": 50, "crane_rod": 6.35},
    **{"crane_girder": "W150x18", "crane_frame": "Flat 50x25", "crane_rope": "4.76 6x7", "crane_trolley_mass": 300},
}


def sized(load, site, pins=None):
    choose = Chooser(box_spec.SIZE_KEYS + crane_spec.SIZE_KEYS + crane_spec.STAND_KEYS, pins or {}, {})
    return sizing.size_crane(choose, site, size_box(choose, load, surge=site.surge))


def hoisting(crane, turn=0.0):
    """At the end of the runways and the top of the lift, with the box on the T-bar."""
    x, y, z = crane.x_range[1], 0 if crane.site.stand else crane.y_range[1], crane.highest
    box = Placed(parts.build_box(crane.box), place((x, y, z - crane.box.hook)))
    root = Group("A", "Both", (Placed(crane_group(crane, x, y, z, turn)), box))
    return Model(root, lambda _: root, None)


def checked(crane, model=None):
    """Nothing here holds the box, or a runway with no stand."""
    under = UnderCheck(model or hoisting(crane), False)
    joints = HandedJoints(under.model, Life(1, ()))
    found = (*box_checks(under, crane.box, joints), *crane_checks(under, crane, joints).checks)
    every = joints.complete(Analysis(found, "", (), (), (), ())).checks
    held = "PC-" if crane.site.stand else "none"
    return {check.id: check for check in every if check.mode != "loose" or check.part.startswith(held)}


def failing(checks):
    return {check.part for check in checks.values() if not check.passed}


def board(length, width, thickness, load):
    piece = Piece("a", Plate(rectangle(length, width), thickness).solid, TIMBER)
    return {check.mode: check for check in check_board(piece, X, Z, load, (-math.inf, math.inf))}


def test_the_timber_rows_of_the_thesis_on_solids():
    floor = board(1000, 500, 29, Bending("", 1000, 3 * 1000**2 / 8, 1500, timber.EVEN_LOAD))
    assert grain_volume(300, 720) == approx(0.4167e9, rel=1e-3)  # BH01
    assert floor["timber-bending"].demand == approx(7.134 * 52.5 / 50, rel=1e-3)  # BH02 and BH03
    assert (floor["deflection"].demand, floor["deflection"].limit) == approx((4.734, 5), rel=1e-3)  # BH04
    assert (floor["timber-bending"].limit, floor["timber-shear"].limit) == approx((12, 1.867), rel=1e-3)  # BH05
    for width, thickness, expected in ((200, 23, 11.91), (50, 39, 16.57)):  # BH06 and BH07
        found = board(200, width, thickness, Bending("", 100, 1500 * 100, 1500, 0))
        assert found["timber-bending"].demand == approx(expected, rel=1e-3)


def test_the_crane_rows_of_the_thesis():
    assert sizing.least_rod(3650, 350, 3) == approx(6.311, rel=1e-3)  # BH45
    assert sizing.flat_stress(547500, 1825, 25, 50) == approx(52.7, rel=1e-3)  # BH46
    assert sizing.least_inertia(10330, 3000, 200e3, 800) == approx(774.8e4, rel=1e-3)  # BH48
    assert sizing.least_inertia(14570, 8000, 200e3, 800) == approx(7770.7e4, rel=1e-3)  # BH50
    girder = Piece("a", Member(LIGHT_BEAMS["W150x18"], 3000).solid, crane_spec.STRUCTURAL_STEEL)
    stress = solve_beam(girder, (0, 3000), [PointLoad(1500, (0, 0, -10330))], 1.5).checks()[0]
    assert stress.demand == approx(63.12, rel=0.01)  # BH49, there on the table's inertia
    # By hand: m = 51 - 8 - 2.9, and the wheels share (4 √2 (m + 8) + 120) / 2 of the flange.
    (flange,) = check_trolley_flange(girder, 1500, 5000, 0, (16, 120), 1.5, "")
    assert flange.demand == approx(4 * 40.1 * 5000 * 1.5 / (196.05 * 7.1**2 * 250), rel=1e-3)


def test_a_mortise_is_measured_and_fails_when_cut_open():
    solid = Plate(rectangle(300, 100), 20, (rectangle(120, 30),)).solid
    found = check_mortise(Piece("a", solid, PLYWOOD), (0, 0), (0, 1, 0), 120, 1000)
    by_hand = [1400 / (120 * 20), 1.5 * 700 / (35 * 20), 1400 * 120 / 12 / (20 * 35**2 / 6)]
    assert [check.demand for check in found] == approx(by_hand)
    for x in (-1, 20, 58):
        sawn = Piece("a", solid.cut(cq.Solid.makeBox(2, 60, 20, (x, 0, 0))), PLYWOOD)
        assert not all(check.passed for check in check_mortise(sawn, (0, 0), (0, 1, 0), 120, 1000))


def test_any_box_holds_its_grain_and_weighs_less_than_its_estimate():
    chance = random.Random(7)
    for _ in range(2):
        load, density = chance.uniform(50, 1000), chance.uniform(600, 850)
        box = size_box(Chooser(box_spec.SIZE_KEYS, {}, {}), load, density)
        assert 1.07 < math.prod(box.inside) / grain_volume(load, density) < 1.11
        assert 0.9 * box.tare < parts.build_box(box).mass < box.tare


@pytest.mark.parametrize(("load", "site"), [(50, CARRIED), (1000, STAND)], ids=["least, carried", "most, standing"])
def test_the_first_pick_passes_and_fits_at_the_ends_of_the_range(load, site):
    crane = sized(load, site)
    model = hoisting(crane)
    checks = checked(crane, model)
    assert failing(checks) == set()
    assert {part.id for part in model.root.parts.values() if part.structural} <= {c.part for c in checks.values()}
    held = ids.FOOT if site.stand else ids.RUNWAY
    assert not assembly_faults([(part.piece, at, part.id == held) for part, at in model.root.leaves])


def test_a_crane_for_a_short_life_fails_in_fatigue_over_a_long_one():
    brief = sized(300, replace(STAND, lifts=1e4))
    failed = [check for check in checked(replace(brief, site=STAND)).values() if not check.passed]
    assert all("fatigue" in check.mode for check in failed)
    assert {ids.COLUMN, ids.ANCHOR} <= {check.part for check in failed}


def test_the_t_bar_passes_between_the_lugs_only_when_turned():
    crane = sized(50, CARRIED)
    lugs = [at for part, at in hoisting(crane).root.leaves if part.id == parts.LUG]
    for turn, caught in ((0, True), (90, False)):
        root = hoisting(crane, turn).root
        raised = root.parts[ids.TEE].solid.moved(place((0, 0, 20)) * root.locations(ids.TEE)[0])
        assert [raised.intersect(root.parts[parts.LUG].solid.moved(at)).Volume() > 1 for at in lugs] == [caught] * 2


def test_the_supports_get_the_surge_and_no_more_than_the_estimate():
    crane = sized(50, CARRIED)
    under = UnderCheck(hoisting(crane), False)
    actions = crane_checks(under, crane, HandedJoints(under.model, Life(1, ()))).seat_actions
    along, down = max(abs(each.force[0]) for each in actions), -min(each.force[2] for each in actions)
    assert 0.5 * crane.mass < along / (3 * 9.81) + 10 < 0.7 * crane.mass
    assert 9.81 * crane.box.gross / 2 < down < crane.seat_load


def test_the_published_sizes_fail_where_they_are_too_slight():
    checks = checked(sized(300, STAND, PUBLISHED))
    assert {parts.TAB, parts.LUG, ids.ROD, ids.ROPE} <= failing(checks)
    assert failing(checks).isdisjoint({parts.END, parts.SIDE, ids.GIRDER})


def test_a_posts_foot_that_passes_across_its_width_fails_at_the_posts_corners():
    checks = checked(sized(800, STAND, {"crane_plate_thickness": 20}))
    assert checks[f"{ids.FOOT}.net-section"].passed and not checks[f"{ids.FOOT}.plate-bending"].passed


def test_what_cannot_be_built_is_named():
    with pytest.raises(FitError, match="box_depth = 400"):
        hoisting(sized(300, STAND, {"box_depth": 400}))
    with pytest.raises(ValueError, match="stations are"):
        Site(1000, 3000, (100,), 500)
    with pytest.raises(ValueError, match="the crane's x is 0"):
        crane_group(sized(50, CARRIED), 0, 0, 0)
