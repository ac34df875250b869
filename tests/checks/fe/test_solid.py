import math
from pathlib import Path

import cadquery as cq
import numpy as np
import pytest
from pytest import approx

from checks.elements.formulas.fatigue import shoulder_concentration
from checks.fe import Bore, Case, Disc, Flat, Footprint, Load, Rectangle, Rim, Support, check_solid, model, solve
from checks.fe.faces import imprint

UP, DOWN = (0, 0, 1), (0, 0, -1)
ROOT, TIP = Flat((0, 0, 0), (-1, 0, 0)), Flat((100, 0, 0), (1, 0, 0))


def strip(*holes, thickness=5):
    solid = cq.Solid.makeBox(100, 40, thickness, (0, -20, 0))
    return solid.cut(*(cq.Solid.makeCylinder(5, thickness, (x, 0, 0)) for x in holes)) if holes else solid


def one(piece, supports, *loads, **options):
    return solve(piece, supports, [Case("case", loads, 1.5)], **options)[0]


def pulled(piece, force=10_000):
    return one(piece, [], Load(ROOT, (-force, 0, 0)), Load(TIP, (force, 0, 0)))


def test_plate_with_a_hole_is_within_3_percent_of_howland(piece, terms, record_property):
    """Howland's factor for a hole of a fifth of the width is 3.14 on the gross section."""
    plate = cq.Workplane().rect(300, 100).circle(10).extrude(3)
    ends = (Load(Flat((150 * side, 0, 0), (side, 0, 0)), pressure=-50) for side in (-1, 1))
    solution = one(piece(plate), [], *ends)
    record_property("factor", solution.stress / 50)
    assert solution.stress == approx(3.14 * 50, rel=0.03)
    assert solution.check.demand >= 1.05 * terms(solution.check)['sigma_"FE"'] - 1e-9
    (figure,) = solution.check.figures
    assert max(figure.stress) == approx(solution.stress, abs=0.01)
    corners = np.array(figure.vertices)[np.array(figure.triangles)]
    assert np.linalg.det(corners).sum() / 6 == approx(plate.val().Volume(), rel=0.01)


def test_shoulder_fillet_agrees_with_the_notch_formula(piece, record_property):
    shaft = cq.Workplane("YZ").circle(10).extrude(30).faces(">X").circle(15).extrude(30)
    shaft = shaft.edges(cq.selectors.RadiusNthSelector(0)).edges(">X").fillet(2)
    moment = 80 * math.pi * 20**3 / 32
    ends = Load(ROOT, moment=(0, -moment, 0)), Load(Flat((60, 0, 0), (1, 0, 0)), moment=(0, moment, 0))
    factor = one(piece(shaft), [], *ends).stress / 80
    record_property("factor", factor)
    # The formula is for the principal stress; the hoop stress in a fillet leaves von Mises about a tenth lower.
    assert 0.87 < factor / shoulder_concentration(20, 30, 2)[0] < 1.0


def test_cantilever_cases_and_reactions(piece):
    cases = [Case("up", (Load(TIP, (0, 0, 200)),), 2), Case("pull", (Load(TIP, (0, 0, 100), at=(200, 0, 0)),), 1)]
    first, second = solve(piece(strip()), [Support(ROOT)], cases)
    assert first.check.demand == approx(200 * 100 / (40 * 25 / 6), rel=0.05)
    assert (first.check.limit, second.check.limit, second.check.case) == (125, 250, "pull")
    for solution, force in ((first, -200), (second, -100)):
        (reaction,) = solution.reactions
        assert reaction.force + reaction.moment == approx((0, 0, force, 0, 20_000, 0), abs=0.01)


def test_simply_supported_disc_under_pressure(piece, record_property):
    """Plate theory gives 3 (3 + nu) p (a/t)^2 / 8 at the centre."""
    disc = piece(cq.Solid.makeCylinder(100, 5))
    solution = one(disc, [Support(Rim((0, 0, 1)), "z")], Load(Flat((0, 0, 5), UP), pressure=0.2))
    record_property("ratio", solution.stress / (3 * 3.3 / 8 * 0.2 * 400))
    assert solution.stress == approx(3 * 3.3 / 8 * 0.2 * 400, rel=0.02)
    assert solution.reactions[0].force == approx((0, 0, 0.2 * math.pi * 1e4), rel=2e-3, abs=1e-6)


def test_patches_have_their_areas_and_keep_the_solid():
    block = cq.Solid.makeBox(10, 60, 10)
    names = [
        Disc((20, 0, 5), UP, 20),
        Disc((20, 0, 0), DOWN, 30, 20),
        Rectangle((95, 0, 5), UP, 20, 10),
        Footprint((0, 0, 5), UP, block, cq.Location((50, -30, 5))),
        Bore((20, 0, 99)),
    ]
    marked, faces = imprint(strip(20), names)
    areas = [sum(marked.Faces()[index].Area() for index in indices) for indices in faces]
    assert areas == approx([75 * math.pi, 125 * math.pi, 150, 400, 50 * math.pi])
    assert marked.Volume() == approx(strip(20).Volume())


def test_bolt_forces_need_no_support_if_they_balance_and_outlast_step(piece, tmp_path):
    loads = Load(Bore((20, 0, 0)), (-3000, 0, 0)), Load(Bore((80, 0, 0)), (3000, 0, 0))
    link = piece(strip(20, 80))
    stress = one(link, [], *loads).stress
    # Pin-loaded holes of a quarter of the width have a factor of 4 to 5.5 on the net section, by fit and end distance.
    assert 3.5 < stress / (3000 / 150) < 5.5
    link.solid.exportStep(str(tmp_path / "link.step"))
    assert one(piece(cq.importers.importStep(str(tmp_path / "link.step"))), [], *loads).stress == approx(
        stress, rel=0.05
    )
    assert "unbalanced" in one(link, [], loads[0], Load(loads[1].faces, (2500, 0, 0))).check.outside_range
    assert "no round hole" in one(piece(strip(20)), [], *loads).check.outside_range


def test_other_loads_on_the_same_solid_solve_nothing_again(piece, monkeypatch):
    plate = piece(strip())
    assert pulled(plate).stress == approx(50, rel=1e-4)
    monkeypatch.setattr(model, "respond", None)
    assert pulled(plate, 12_345).stress == approx(12_345 / 200, rel=1e-4)


@pytest.mark.parametrize(
    "outline, left",
    [
        ([(50, -19), (55, 21), (45, 21)], 1),
        ([(50, -16), (55, 21), (45, 21)], 4),
        ([(50, -16), (52, 21), (48, 21)], 4),
        ([(50, -16), (87, 21), (13, 21)], 4),
        ([(50, 0), (52, 0), (52, 21), (50, 21)], 20),
    ],
)
def test_the_corner_rule_does_not_hide_a_notch(outline, left, piece, record_property):
    """Whatever its shape, a notch shows at least the elastic bending and tension of what it leaves."""
    notched = piece(strip().cut(cq.Workplane().polyline(outline).close().extrude(5).val()))
    per_newton = (1 + 6 * (20 - left / 2) / left) / (5 * left)
    solution = pulled(notched, 175 / per_newton)
    record_property("ratio", solution.stress / 175)
    assert solution.stress > 175 and not solution.check.passed


def test_a_thin_ligament_beside_a_hole_is_resolved(piece):
    """Mindlin: a hole near a free edge raises the stress many times, against 3 for a hole far from it."""
    near_edge = piece(strip().cut(cq.Solid.makeCylinder(5, 5, (50, 14.7, 0))))
    assert pulled(near_edge, 2000).stress > 8 * 10


def test_what_cannot_be_analysed_fails(piece, terms, monkeypatch):
    sawn = pulled(piece(strip().cut(cq.Solid.makeBox(1, 60, 9, (50, -30, -1)))))
    assert "2 pieces" in sawn.check.outside_range and sawn.stress is None and terms(sawn.check)
    cases = [Case("case", (Load(Disc((50, 0, 5), UP, 10), (0, 0, -10)),), 1)]
    assert "no plane face" in check_solid(piece(strip(thickness=4)), [Support(ROOT)], cases)[0].outside_range
    assert "no material" in check_solid(piece(strip(50)), [Support(ROOT)], cases)[0].outside_range
    assert "finite" in pulled(piece(strip()), math.nan).check.outside_range
    monkeypatch.setattr(model, "MOST_REFINEMENTS", 0)
    unsettled = one(piece(strip(50)), [Support(ROOT)], Load(TIP, (1000, 0, 0)), tolerance=1e-7)
    assert "did not settle" in unsettled.check.outside_range


def test_a_round_patch_close_to_an_edge_gives_no_folded_element_and_no_noise(piece, capfd):
    plate = cq.Workplane().box(482, 120, 40, centered=(True, True, False))
    plate = plate.faces(">Z").workplane().rect(394, 64, forConstruction=True).vertices().hole(17.5)
    seats = [Load(Rectangle((side * 157, 0, 40), (0, 0, 1), 6, 120), (0, 0, -25_000)) for side in (1, -1)]
    case = Case("pushed", (Load(Disc((0, 0, 0), (0, 0, -1), 100), (0, 0, 50_000)), *seats), 1.25)
    (solution,) = solve(piece(plate), (), [case])
    moment = 25_000 * (157 - 4 * 50 / (3 * math.pi))
    assert solution.stress == approx(moment / (120 * 40**2 / 6), rel=0.1)
    assert capfd.readouterr() == ("", "")


def test_the_example_in_the_docs_runs():
    page = (Path(__file__).parents[3] / "docs" / "checks-elements.md").read_text(encoding="utf-8")
    names = {}
    exec(page.split("```python")[1].split("```")[0], names)
    assert names["check"].mode == "fe-stress"


def test_a_narrow_pass_is_confirmed_on_a_finer_mesh(piece, terms):
    plate = piece(strip(50))
    first = pulled(plate)
    ample, narrow = (pulled(plate, 10_000 * share * first.check.limit / first.stress).check for share in (0.8, 0.9))
    assert ample.passed and narrow.passed
    assert terms(narrow)['n_"FE"'] > terms(ample)['n_"FE"']
