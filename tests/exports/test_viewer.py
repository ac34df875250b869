"""The viewer, as a file:// page in Chromium. What it shows is read from screenshots."""

import base64
import zlib
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest

from cadmodels.cli.building import WATCH_PICTURE
from checks.verdict import Check
from drawings.sheet import Sheet
from drawings.spec import Title
from exports.assembly import Assembly, Component
from exports.index import index_page, lone_page
from exports.picture import render
from exports.report import Report
from exports.viewer import Scene, SheetImages
from exports.viewer.scene import geometry
from tests.exports.browser import CHROMIUM, Browser

TEXT = "</script><b>A & 'B'</b><!-- $& ção"
BASE = Component("T-110", TEXT, cq.Solid.makeBox(400, 400, 40), (0, 0, 1), 50, TEXT, stock="Plate 40", thickness=40)
CUBE = Component("T-210", "Cube", cq.Solid.makeBox(100, 100, 100), (0, 1, 0), 8, duty="2 kN")
RISE = 300
GREEN, BLUE, RED, MAGENTA = (0, 1, 0), (0, 0, 1), (1, 0, 0), (1, 0, 1)


def posed(fraction):
    car = Assembly("T-200", "Car", ((CUBE, cq.Location()),))
    return Assembly("T-000", "Rig", ((BASE, cq.Location()), (car, cq.Location((150, 150, 40 + RISE * fraction)))))


SCENE = Scene([posed(step / 2) for step in range(3)], {"T-110": SheetImages((Sheet(Title("T-110", TEXT)).svg(),), 3)})


@pytest.fixture(scope="module")
def report():
    checks = (
        Check("T-110", "bending", 30, 150, "MPa", "", (), "Statics", case=TEXT),
        Check("T-210", "crushing", 100.00001, 100, "MPa", "", (), "Statics"),
    )
    return Report(TEXT, posed(0.5), render(posed(0.5), size=(60, 60)), checks, notices=(TEXT,))


@pytest.fixture(scope="module")
def page(report, tmp_path_factory):
    folder = tmp_path_factory.mktemp("elevação nº 1")
    (folder / "picture.png").write_bytes(report.picture)
    (folder / "index.html").write_bytes(index_page(report, "picture.png", SCENE))
    return folder / "index.html"


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    if not CHROMIUM:
        pytest.skip("Chromium is not installed")
    started = Browser(tmp_path_factory.mktemp("profile"))
    yield started
    started.close()


@pytest.fixture
def browser(chromium, page):
    assert chromium.open(page) == "model"
    yield chromium
    assert chromium.faults == []
    assert {url.split(":")[0] for url in chromium.requests} <= {"file", "blob", "data"}


def pixels(browser, hue, shot=None):
    """The (x, y) of the canvas's pixels in which the channels of `hue` stand well above the others."""
    shot, on = browser.screenshot() if shot is None else shot, np.array(hue, dtype=bool)
    ys, xs = np.nonzero(shot[..., on].min(axis=-1) > 2.5 * shot[..., ~on].max(axis=-1) + 15)
    canvas, legend = (
        (xs + 1 > box["left"]) & (xs < box["right"]) & (ys + 1 > box["top"]) & (ys < box["bottom"])
        for box in map(browser.box, ("canvas", "#legend"))
    )
    return np.column_stack([xs, ys])[canvas & ~legend]


def test_a_solid_is_packed_once_with_its_volume_and_a_fixed_part_is_placed_once():
    packed = geometry(SCENE)
    words = zlib.decompress(base64.b64decode(packed["words"]))

    def array(span, kind, width):
        return np.frombuffer(words, kind, span[1], 4 * span[0]).reshape(-1, width)

    volumes = [
        np.linalg.det(array(mesh["vertices"], "<f4", 3)[array(mesh["triangles"], "<u4", 3)]).sum() / 6
        for mesh in packed["meshes"]
    ]
    assert volumes == pytest.approx([400 * 400 * 40, 100**3])
    assert array(packed["placements"], "<f4", 14)[:, 13].tolist() == [0, 40, 190, 340]
    assert len(geometry(Scene([posed(0)] * 3))["poses"]) == 1


def test_clicking_a_part_shows_its_checks_sheet_and_files_and_text_stays_text(browser):
    base = pixels(browser, BLUE)
    lowest = base[base[:, 1].argmax()] - (0, 12)
    browser.drag(tuple(lowest), tuple(lowest))
    details = browser.text("#details")
    assert details.count(TEXT) == 3 and "30\xa0MPa\t150\xa0MPa\t0.200 pass" in details
    assert browser.value("[...document.querySelectorAll('#details a')].map((a) => a.getAttribute('href'))") == [
        *("parts/T-110.step", "parts/T-110.stl", "drawings/T-110.dxf", "cut/T-110.dxf", "drawings.pdf#page=3")
    ]
    assert browser.until("document.querySelector('#details img').naturalWidth") == round(420 / 25.4 * 96)
    assert browser.text("#tree .selected") == f"T-110 {TEXT}"
    assert browser.value("[document.title, document.querySelectorAll('b').length]") == [TEXT, 0]
    assert len(pixels(browser, MAGENTA)) > 0.9 * len(base)
    browser.click("#details .sheet")
    assert browser.box("#enlarged img")["width"] > 1000


def test_the_sliders_move_the_parts_to_scale(browser):
    browser.click("#travel", 0.01)
    low = pixels(browser, GREEN)
    browser.click("#travel", 0.99)
    shot = browser.screenshot()
    high, base = pixels(browser, GREEN, shot), pixels(browser, BLUE, shot)
    yaw, pitch = browser.value("[stage.yaw, stage.pitch]")
    scale = np.ptp(base[:, 0]) / (400 * (abs(np.cos(yaw)) + abs(np.sin(yaw))))
    assert low.mean(axis=0) - high.mean(axis=0) == pytest.approx([0, RISE * np.cos(pitch) * scale], abs=3)
    assert browser.text("#travelled") == "100 %"
    browser.click("#explode", 0.99)
    shot = browser.screenshot()
    cube, plate = pixels(browser, GREEN, shot), pixels(browser, BLUE, shot)
    before, after = ((b[:, 1].mean() - a[:, 1].mean()) / np.ptp(b[:, 0]) for a, b in ((high, base), (cube, plate)))
    assert after / before == pytest.approx(2.2, rel=0.05)


def test_only_a_failing_part_is_red_and_a_hidden_group_is_gone(browser):
    cube = pixels(browser, GREEN)
    browser.click("#by-utilisation")
    assert pixels(browser, RED).mean(axis=0) == pytest.approx(cube.mean(axis=0), abs=3)
    browser.click("[data-id='T-210']")
    assert "1.001 FAIL" in browser.text("#details")
    browser.click("summary:has([data-id='T-200']) input")
    shot = browser.screenshot()
    assert len(pixels(browser, RED, shot)) == len(pixels(browser, MAGENTA, shot)) == 0


def test_dragging_pans_or_turns_and_selects_nothing(browser):
    before = pixels(browser, BLUE)
    start = tuple(before[len(before) // 2])
    browser.drag(start, (start[0] + 20, start[1] - 30), modifiers=8)
    assert pixels(browser, BLUE).mean(axis=0) - before.mean(axis=0) == pytest.approx([20, -30], abs=1)
    browser.drag(start, (start[0], start[1] + 60))
    assert len(pixels(browser, BLUE)) > 1.3 * len(before)
    assert browser.value("document.querySelector('#tree .selected')") is None


def test_without_webgl_the_picture_and_the_tree_remain(chromium, report, tmp_path):
    (tmp_path / "lone.html").write_text(lone_page(replace(report, notices=()), SCENE), encoding="utf-8")
    source = "HTMLCanvasElement.prototype.getContext = () => null"
    script = chromium.send("Page.addScriptToEvaluateOnNewDocument", source=source)
    assert chromium.open(tmp_path / "lone.html") == "picture"
    chromium.send("Page.removeScriptToEvaluateOnNewDocument", **script)
    chromium.click("[data-id='T-110']")
    assert "0.200 pass" in chromium.text("#details") and "WebGL" in chromium.text("#hint")
    assert chromium.box("#stage img")["width"] > 0


def test_a_watching_page_loads_again_after_a_build_and_keeps_its_view(chromium, page):
    def built(width):
        (page.parent / WATCH_PICTURE).write_text(
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="1"/>'
        )

    built(7)
    chromium.send("Page.navigate", url="about:blank")
    chromium.events.clear()
    chromium.send("Page.navigate", url=f"{page.as_uri()}#watch")
    chromium.until("document.getElementById('viewer')?.dataset.showing")
    chromium.value("window.old = true; stage.yaw = 1.25; select(nodes[1])")
    for _ in range(3):
        chromium.wait_for("Network.loadingFinished")
    built(8)
    chromium.events.clear()
    chromium.wait_for("Page.loadEventFired")
    chromium.until("!window.old && document.getElementById('viewer')?.dataset.showing")
    assert chromium.value("[stage.yaw, selected]") == [1.25, "T-110"]
