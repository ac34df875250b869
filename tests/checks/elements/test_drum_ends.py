"""A drum's flanges under the moment of a clamped shaft, against closed forms and solid finite elements."""

import math

import numpy as np
import pytest
from pytest import approx

from checks.elements.formulas import drum_ends
from checks.elements.formulas.drum_ends import DrumEnd, flange_moments, tilted_annulus

E, POISSON = 200_000, 0.3


@pytest.mark.parametrize("ratio", [0.1, 0.3, 0.5, 0.8])
def test_a_clamped_plate_tilts_as_its_closed_form_does(ratio):
    share = (1 - ratio**2) / (1 + ratio**2)
    stiffness, moment, turn = tilted_annulus(ratio, POISSON, 1e12)
    assert stiffness == approx(4 * math.pi / (-math.log(ratio) - share), rel=1e-6)
    assert (moment, turn) == approx((share / (2 * math.pi * ratio), 0), abs=1e-6)


@pytest.mark.parametrize("ratio", [0.1, 0.3, 0.5, 0.8])
def test_a_plate_on_a_hinged_rim_tilts_as_its_closed_form_does(ratio):
    """The four constants, eliminated by hand."""
    k = (3 + POISSON) / (1 - POISSON)
    cubic = -((1 + POISSON) / (1 - POISSON) + ratio**2) / (2 * (k + ratio**4))
    inverse = cubic * ratio**4 + ratio**2 / 2
    tilt = cubic * (ratio**2 - 1) + inverse * (ratio**-2 - 1) + math.log(ratio)
    assert tilted_annulus(ratio, POISSON, 0)[0] == approx(4 * math.pi / abs(tilt))


def test_flange_and_shaft_share_a_moment_as_springs_do():
    assert flange_moments((9, 9), (4, 4), 100, 100) == approx((6, 6))  # 4 against 2 EI / L
    assert flange_moments((9, -9), (3, 3), 100, 100) == approx((3, -3))  # 3 against 6 EI / L


def test_a_weld_s_range_follows_the_curve_down_to_the_constant_amplitude_limit():
    assert drum_ends.endurable_range(71, 2e6, 1) == approx(71 / 1.35)
    assert drum_ends.endurable_range(71, 2e6, 0.5) == approx(142 / 1.35)
    assert drum_ends.endurable_range(71, 1e9, 0.7) == approx(0.737 * 71 / 1.35, rel=1e-3)


def by_finite_elements(end, shaft, hub_length, length, overhang):
    """A quarter of the rotor under a unit moment: what the flange takes, and the stress at its hub and in the shell."""
    import ngsolve as ng
    from netgen import occ
    from netgen.meshing import MeshingParameters

    def bar(radius, start, stop):
        return occ.Cylinder((start, 0, 0), occ.X, r=radius, h=stop - start)

    t, b, inner, outer = end.thickness, end.hub_radius, end.radius - end.wall / 2, end.radius + end.wall / 2
    tip = hub_length + 2 * shaft
    shell = bar(outer, -length / 2, 0) - bar(inner, -length / 2, 0)
    rotor = bar(shaft, -length / 2, tip) + bar(b, -8, hub_length - 8) + bar(outer + overhang, 0, t) + shell
    rotor *= occ.Box((-length, 0, -999), (999, 999, 999))
    rotor.faces[occ.Y < 1e-3].name = "side"
    rotor.faces[1e-3 - length / 2 > occ.X].name = "middle"
    rotor.faces[tip - 1e-3 < occ.X].name = "tip"
    fine = MeshingParameters(maxh=outer / 3.5, grading=0.6)
    for x, radius, size in ((0, b, t), (t, b, t), (0, inner, end.wall), (0, outer, end.wall)):
        for y in (0, size, 2 * size):
            fine.RestrictH(x=x, y=y, z=math.sqrt(radius**2 - y**2), h=min(size, inner - b) / 3)
    mesh = ng.Mesh(occ.OCCGeometry(rotor).GenerateMesh(fine))
    mesh.Curve(3)
    space = ng.VectorH1(mesh, order=3, dirichletx="middle", dirichlety="side")
    shear, lame = E / (2 * (1 + POISSON)), E * POISSON / ((1 + POISSON) * (1 - 2 * POISSON))

    def stress(u):
        strain = ng.Sym(ng.Grad(u))
        return 2 * shear * strain + lame * ng.Trace(strain) * ng.Id(3)

    u, v = space.TnT()
    # A slight spring holds the rotor, which the moment alone leaves free to rise.
    form = (ng.InnerProduct(stress(u), ng.Grad(v)) + 1e-9 * u[2] * v[2]) * ng.dx
    matrix = ng.BilinearForm(form, symmetric=True).Assemble().mat
    inertia = math.pi * shaft**4 / 4
    load = ng.LinearForm(ng.z / inertia * v[0] * ng.ds("tip")).Assemble()
    moved = ng.GridFunction(space)
    moved.vec.data = matrix.Inverse(space.FreeDofs(), inverse="sparsecholesky") * load.vec
    field, (places, weights) = stress(moved), np.polynomial.legendre.leggauss(12)

    def at_surface(component, points):
        """Of the straight-line stress through a wall."""
        values = np.array([field[component, component](mesh(x, 0.01, z)) for x, z in points])
        return np.array([weights @ values / 2, 1.5 * weights @ (values * places)])

    def extrapolated(read, near):
        return np.abs(2 * read(near) - read(2 * near)).sum()

    step = min(0.4 * t, (inner - b) / 6)
    hub = extrapolated(lambda gap: at_surface(2, [(t * (1 + p) / 2, b + gap) for p in places]), step)
    rim = extrapolated(
        lambda gap: at_surface(0, [(-gap, end.radius + end.wall * p / 2) for p in places]), 0.4 * end.wall
    )
    in_shaft = field[0, 0](mesh(-length / 4, 0.01, shaft / 2)) * inertia / (shaft / 2)
    return 1 - in_shaft, hub, rim


ROTORS = {
    "a crane's, 10 thick": (DrumEnd(82.5, 10, 128, 11.5, E, POISSON), 47.5, 165, 900, 60),
    "a crane's, 32 thick": (DrumEnd(82.5, 32, 128, 11.5, E, POISSON), 47.5, 165, 900, 60),
    "a lift's": (DrumEnd(45, 8, 118.5, 5.5, E, POISSON), 25, 90, 130, 35),
    "a wide drum's": (DrumEnd(82.5, 20, 337, 24.5, E, POISSON), 47.5, 165, 700, 60),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", ROTORS)
def test_the_formulas_bound_solid_finite_elements(name):
    end, shaft, _, length, _ = ROTORS[name]
    share, hub, rim = by_finite_elements(*ROTORS[name])
    taken, _ = flange_moments((1, 1), (end.stiffness,) * 2, E * math.pi * shaft**4 / 4, length + end.thickness)
    at_hub, at_rim = (
        drum_ends.weld_stress(end.at_hub(taken, 0), end.thickness),
        drum_ends.weld_stress(end.at_rim(taken), end.wall),
    )
    # The rigid hub and the thin plate are stiffer than the solid. The stress that the elements give at the hub takes in
    # some of the corner's own peak, which the detail category covers, so the formula may fall a little short of it.
    assert share <= taken <= 1.2 * share
    assert 0.9 * hub <= at_hub <= 1.4 * hub
    assert rim <= at_rim <= 1.4 * rim
