"""Measured sections against closed forms and against sectionproperties."""

import math
import sys

import cadquery as cq
import numpy as np
import pytest

from checks.sections import measure, torsion


def middle(solid):
    return measure(solid, (50, 0, 0), (1, 0, 0))


def from_rectangles(*rectangles):
    """Area and principal moments of rectangles (y0, y1, z0, z1), by the parallel axis theorem."""
    y0, y1, z0, z1 = np.array(rectangles, dtype=float).T
    areas, centres = (y1 - y0) * (z1 - z0), np.array([y0 + y1, z0 + z1]) / 2
    arms = centres - (centres @ areas / areas.sum())[:, None]
    own = np.diag([areas @ (y1 - y0) ** 2, areas @ (z1 - z0) ** 2]) / 12
    return areas.sum(), *np.linalg.eigvalsh(own + arms * areas @ arms.T)[::-1]


CLOSED_FORMS = {
    "rectangle": (lambda b: b.flat(100, 20, 60), (1200, 20 * 60**3 / 12, 60 * 20**3 / 12)),
    "circle": (lambda b: b.round(100, 40), (math.pi * 400, *[math.pi * 40**4 / 64] * 2)),
    "pipe": (lambda b: b.round(100, 60, 54), (math.pi * (900 - 729), *[math.pi * (60**4 - 54**4) / 64] * 2)),
    "ellipse": (
        lambda b: cq.Workplane("YZ").ellipse(30, 10).extrude(100).val(),
        (math.pi * 300, math.pi * 30**3 * 10 / 4, math.pi * 30 * 10**3 / 4),
    ),
    "angle": (lambda b: b.angle(100), from_rectangles((0, 50, 0, 5), (0, 5, 5, 80))),
    "split": (lambda b: b.drill(b.flat(100, 10, 60), [50], 20, 5), from_rectangles((0, 10, -30, -5), (0, 10, 15, 30))),
}


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_area_and_moments_match_closed_forms(bars, agrees, name):
    make, expected = CLOSED_FORMS[name]
    section = middle(make(bars))
    agrees((section.area, section.i_major, section.i_minor), expected, 1e-3)


def test_moduli_and_radii_match_closed_forms(bars, agrees):
    flat, bar = middle(bars.flat(100, 20, 60)), middle(bars.round(100, 40).rotate((0, 0, 0), (1, 0, 0), 1.9))
    agrees((flat.w_major, flat.w_minor, flat.r_major, flat.r_minor), (12000, 4000, 60 / 12**0.5, 20 / 12**0.5), 1e-3)
    agrees((bar.w_major, bar.r_minor), (math.pi * 40**3 / 32, 10), 1e-3)


def test_centroid_axes_and_fibres_of_a_triangle(bars):
    section = middle(bars.polygon(100, [(-10, 0), (10, 0), (0, 90)]))
    assert section.centroid == pytest.approx((50, 0, 30))
    assert abs(section.principal_axes[0]) == pytest.approx((1, 0))
    assert section.extreme_fibres == pytest.approx(np.array([[-30, 60], [-10, 10]]))


def test_torsion_does_not_depend_on_the_sections_solved_before(monkeypatch):
    def bar(radius, turn):
        solid = cq.Solid.makeCylinder(radius, 10, (0, 3, 0), (1, 0, 0)).rotate((0, 0, 0), (1, 0, 0), turn)
        return measure(solid, (5, 0, 0), (1, 0, 0))

    def after(*others):
        monkeypatch.setattr(sys.modules["checks.sections.torsion"], "_solved", {})
        return [torsion(section) for section in (*others, bar(12.5, 0))][-1]

    alone, later = after(), after(bar(7, 90), bar(31, 0))
    assert alone.j == later.j and np.array_equal(alone.field.shear, later.field.shear)


def test_torsion_matches_closed_forms(bars, agrees):
    """The rectangle's coefficients are those of Timoshenko and Goodier for sides of 2 to 1, to three figures."""
    pipe, flat = torsion(middle(bars.round(100, 60, 54))), torsion(middle(bars.flat(100, 20, 40)))
    ellipse = torsion(middle(CLOSED_FORMS["ellipse"][0](bars)))
    agrees(pipe.j, math.pi * (60**4 - 54**4) / 32, 1e-3)
    agrees(ellipse.j, math.pi * 30**3 * 10**3 / (30**2 + 10**2), 1e-3)
    agrees(flat.j, 0.2287 * 40 * 20**3, 1e-3)
    peaks = np.linalg.norm(flat.field.shear, axis=2).max(axis=0)
    agrees(peaks[:3], (1.5 / 800, 1.5 / 800, 1 / (0.246 * 40 * 20**2)), 3e-3)


@pytest.mark.parametrize("name", ["channel", "lipped", "i_beam", "tee", "angle", "tube"])
def test_torsion_and_warping_match_sectionproperties(bars, agrees, name):
    analysis = pytest.importorskip("sectionproperties.analysis")
    from sectionproperties.pre import Geometry
    from shapely import Polygon

    section = middle(bars.tube(100, 40, 80) if name == "tube" else getattr(bars, name)(100))
    outer, *holes = (loop.polygon for loop in section.loops)
    geometry = Geometry(Polygon(outer, holes)).create_mesh(section.mean_thickness**2 / 4)
    other = analysis.Section(geometry)
    other.calculate_geometric_properties()
    other.calculate_warping_properties()
    ours = torsion(section)
    agrees((ours.j, ours.warping_constant), (other.get_j(), other.get_gamma()), 0.01)
    assert math.dist(section.centre + ours.shear_centre, other.get_sc()) < 1e-3 * section.depth


@pytest.mark.parametrize("name", ["channel", "angle", "split"])
def test_unit_fields_balance_their_actions(bars, name):
    solid = bars.drill(bars.channel(100), [50], 30, 10) if name == "split" else getattr(bars, name)(100)
    twist = torsion(middle(solid))
    field, arms = twist.field, twist.field.points - twist.shear_centre
    forces = np.einsum("i,ikc->kc", field.weights, field.shear)
    torques = field.weights @ (arms[:, :1] * field.shear[..., 1] - arms[:, 1:] * field.shear[..., 0])
    assert forces == pytest.approx(np.eye(4, 2), abs=0.02)  # the points at a sharp corner are left out
    assert torques[:2] == pytest.approx([0, 0], abs=0.1)  # mm of lever
    assert torques[2:] == pytest.approx([1, 1], abs=0.02)


def test_islands_twist_each_on_their_own(bars, agrees):
    section = middle(bars.drill(bars.flat(100, 20, 100), [50], 20))
    assert len(section.islands) == 2
    agrees(torsion(section).j, 2 * 0.2287 * 40 * 20**3, 1e-3)


def test_overlapping_solids_count_once(bars):
    both = cq.Compound.makeCompound([bars.box(0, 100, 0, 20, 0, 10), bars.box(0, 100, 10, 30, 0, 10)])
    assert middle(both).area == pytest.approx(300)


def test_radius_limits_the_material(bars, audit):
    sheet = bars.box(0, 500, -400, 400, -1, 1)
    section = measure(sheet, (250, 100, 0), (1, 0, 0), radius=50)
    assert section.area == pytest.approx(200, rel=1e-3)
    audit(sheet, section.cut)


def test_a_plane_that_misses_gives_none(bars):
    assert measure(bars.flat(100, 10, 10), (200, 0, 0), (1, 0, 0)) is None


@pytest.mark.parametrize("seed", range(3))
def test_rotation_shift_and_meshing_change_nothing(bars, agrees, seed):
    def values(section):
        twist = torsion(section)
        offset = np.linalg.norm(twist.shear_centre)
        return section.area, section.i_major, section.i_minor, section.w_minor, twist.j, twist.warping_constant, offset

    random = np.random.default_rng(seed)
    solid = bars.lipped(100)
    place = cq.Location(cq.Vector(*random.choice([-30e3, 30e3], 3)), cq.Vector(*random.normal(size=3)), 70 * seed + 20)
    moved = solid.moved(place).copy()
    moved.mesh(1.0)
    origin, ahead = (cq.Vertex.makeVertex(x, 0, 0).moved(place).Center() for x in (50, 51))
    agrees(values(measure(moved, origin, ahead - origin)), values(middle(solid)), 1e-3)


@pytest.mark.parametrize(
    ("origin", "normal", "radius", "named"),
    [
        ((0, 0), (1, 0, 0), None, "origin"),
        ((0, 0, 0), (0, 0, 0), None, "direction"),
        ((0, 0, 0), (1, 0, 0), -1, "radius"),
    ],
)
def test_a_bad_plane_is_named(bars, origin, normal, radius, named):
    with pytest.raises(ValueError, match=named):
        measure(bars.flat(10, 10, 10), origin, normal, radius)
