"""Each table against the solids made from it."""

from importlib.resources import files

import numpy as np
import pytest
from fluids.piping import nearest_pipe
from pytest import approx

import cadmodels as cm
from cadmodels.catalogue import markets, profiles
from cadmodels.catalogue.hardware import THREADS
from cadmodels.catalogue.pipes import PIPES, PIPES_BY_SCHEDULE
from cadmodels.catalogue.rolled import ROLLED_BEAMS, ROLLED_CHANNELS
from cadmodels.catalogue.tables import rows
from cadmodels.parts.member import Member
from checks.elements.formulas import threads
from checks.sections.cutting import measure


def cut(profile):
    return measure(Member(profile, 20).solid, np.array([10.0, 0, 0]), np.array([1.0, 0, 0])).cut


def worst_error(pairs, record_property):
    error = max(abs(measured / printed - 1) for measured, printed in pairs)
    record_property("error", error)
    return error


@pytest.mark.parametrize("table", [path.name for path in files("cadmodels.catalogue").joinpath("data").iterdir()])
def test_every_table_names_its_source(table):
    lines = files("cadmodels.catalogue").joinpath("data", table).read_text(encoding="utf-8").splitlines()
    assert "source" in " ".join(line for line in lines if line.startswith("#")).lower()


def test_tubes_match_their_table(record_property):
    """Printed to three figures."""
    tubes = zip(profiles.ALL_TUBES.values(), rows("tubes"), strict=True)
    cuts = [(cut(tube), row) for tube, row in tubes if row["table_area"]]
    pairs = [(c.area, 100 * row["table_area"]) for c, row in cuts] + [(c.i_major, 1e4 * r["table_i"]) for c, r in cuts]
    assert worst_error(pairs, record_property) < 0.006


def test_guide_rails_match_their_table(record_property):
    """The table gives no outlines, so most are fitted to it."""
    pairs = []
    for rail, row in zip(profiles.GUIDE_RAILS.values(), rows("guide_rails"), strict=True):
        minor, major = sorted((1e4 * row["table_ixx"], 1e4 * row["table_iyy"]))
        found = cut(rail)
        pairs += [(found.area, 100 * row["table_area"]), (found.i_major, major), (found.i_minor, minor)]
    assert worst_error(pairs, record_property) < 0.03


def test_i_beams_match_their_printed_mass(record_property):
    beams = [(profiles.I_BEAMS[row["name"]], row["table_mass"]) for row in rows("beams") if row["table_mass"]]
    assert worst_error([(cut(beam).area * 7.85e-3, mass) for beam, mass in beams], record_property) < 0.01


def test_a_tapered_flange_is_not_credited_with_a_parallel_ones_stiffness():
    """The AISC table gives S4x7.7, the same section, 0.748 in⁴ about its weak axis. Parallel flanges give 23 % more."""
    for beam in (profiles.I_BEAMS["I 101.6x67.6"], ROLLED_BEAMS["I102x11.46"]):
        assert cut(beam).i_minor == approx(0.748 * 25.4**4, rel=0.03)


def test_channels_have_the_area_of_their_mid_line(record_property):
    """No table is printed for them. Each bend, of inner radius t, is a quarter circle of radius 1.5 t."""
    pairs = [
        (cut(u).area, u.wall * (u.depth + 2 * u.width - 8 * u.wall + np.pi * 1.5 * u.wall))
        for u in profiles.CHANNELS.values()
    ]
    assert worst_error(pairs, record_property) < 1e-6


def test_thread_areas_follow_from_their_pitch():
    for thread in THREADS.values():
        expected = (threads.stress_area(thread.diameter), threads.root_area(thread.diameter))
        assert (thread.stress_area, thread.root_area) == approx(expected, rel=0.005), thread.name


def test_rolled_beams_match_their_table(record_property):
    cuts = [(cut(ROLLED_BEAMS[row["name"]]), row) for row in rows("beams") if row["table_area"]]
    pairs = [(c.area, 100 * row["table_area"]) for c, row in cuts] + [(c.i_major, 1e4 * r["table_i"]) for c, r in cuts]
    pairs += [(c.i_minor, 1e4 * row["table_i_weak"]) for c, row in cuts if row["table_i_weak"]]
    assert worst_error(pairs, record_property) < 0.015


def test_tapered_sections_match_their_table(record_property):
    """Their radii are assumed."""
    cuts = [(cut((ROLLED_BEAMS | ROLLED_CHANNELS)[row["name"]]), row) for row in rows("tapered_sections")]
    pairs = [(c.area * 7.85e-3, row["table_mass"]) for c, row in cuts]
    pairs += [(c.i_major, 1e4 * row["table_i"]) for c, row in cuts]
    assert worst_error(pairs, record_property) < 0.025


def test_the_pipe_table_is_that_of_fluids():
    """A copy, since importing the library would load numpy for the quickest command."""
    inches = {f"DN{row['dn']:g}": row["nps"] for row in rows("pipes")}
    for name, pipe in PIPES_BY_SCHEDULE.items():
        nominal, _, schedule = name.split()
        assert (pipe.outside / 1000, pipe.wall / 1000) == approx(
            nearest_pipe(NPS=inches[nominal], schedule=schedule)[2:]
        )


def test_pipes_are_round_and_of_their_schedule():
    for name, outside, wall in (
        ("DN100 sch 40", 114.3, 6.02),
        ("DN250 sch 80", 273, 15.09),
        ("DN15 sch 40", 21.3, 2.77),
    ):
        pipe = PIPES_BY_SCHEDULE[name]
        found = cut(pipe)
        bore = outside - 2 * wall
        assert PIPES[f"Pipe {outside}x{wall}"] == pipe
        assert found.area == approx(np.pi / 4 * (outside**2 - bore**2), rel=1e-6)
        assert (found.i_major, found.i_minor) == approx(2 * [np.pi / 64 * (outside**4 - bore**4)], rel=1e-6)


@pytest.mark.parametrize(
    ("family", "name", "kg_a_metre"),
    [
        ("i_beam", "W 200 x 26,6", 26.6),
        ("i_beam", "W 150 x 13.0", 13),
        ("i_beam", "I152x18.6", 18.6),
        ("u_beam", "U152x12.2", 12.2),
        ("tube", "DN150 Sch 40", 28.26),
        ("tube", "Pipe 168.3x7.11", 28.26),
    ],
)
def test_sections_are_made_by_name(family, name, kg_a_metre):
    assert getattr(cm, family)(name, "1 m").Volume() * 7.85e-6 == approx(kg_a_metre, rel=0.02)


@pytest.mark.parametrize("market", markets.MARKETS)
def test_a_market_lists_its_stock_lightest_first(market):
    beams = [ROLLED_BEAMS[name].area for name in markets.beams(market)]
    for amounts in (beams, [PIPES[name].area for name in markets.pipes(market)], list(markets.plates(market))):
        assert len(amounts) > 10 and amounts == sorted(amounts)
