"""The SVG drawing, measured against arithmetic."""

import math
import re
from xml.etree import ElementTree

import pytest

import synth
from synth.reports.drawing.svg import svg
from synth.units import Display

# Pulleys of 100 and 300 mm on 1650 mm of belt. By arithmetic, with a center of 500.82 mm:
# the spans lean by asin(100 / 500.82) = 11.518°, and 2 × 490.73 + 200 π + 200 × 0.20102 = 1650.0.
CENTER, WRAP, SPAN = 500.82, 156.96, 490.73
DUTY = {
    "driver.power": 3,
    "driver.speed": 1500,
    "driver.shaft": 28,
    "driven.speed": 500,
    "driven.shaft": "1-1/4 in",
    "duty.service_factor": 1.2,
    "space.center": [450, 550],
    "drive.section": "SPZ",
    "drive.driver": 100,
    "drive.driven": 300,
    "drive.length": 1650,
    "drive.belts": 2,
}
SPEED_UP = {"drive.driver": 300, "drive.driven": 100, "driver.speed": 500, "driven.speed": 1500}


def drawn(units="metric", **changes):
    return ElementTree.fromstring(svg(synth.check(DUTY | changes), Display(units)))


def on_layer(root, tag, layer):
    return root.findall(f"{{*}}{tag}[@class='{layer}']")


def texts(root):
    return [text.text for text in root.findall("{*}text")]


def circles(root, layer):
    found = on_layer(root, "circle", layer)
    return [((float(c.get("cx")), float(c.get("cy"))), float(c.get("r"))) for c in found]


def ends(path):
    numbers = [float(number) for number in re.findall(r"-?[\d.]+", path.get("d"))]
    return numbers[:2], numbers[-2:]


def dots_per_mm(root):
    (driver, _), (driven, _) = circles(root, "pitch")
    return math.dist(driver, driven) / CENTER


def test_everything_has_one_scale():
    root = drawn()
    scale = dots_per_mm(root)
    for layer, diameters in ("pitch", [100, 300]), ("pulleys", [104, 304]), ("bores", [28, 31.75]):
        measured = [2 * radius / scale for _, radius in circles(root, layer)]
        assert measured == pytest.approx(diameters, abs=0.05)
    edges = on_layer(root, "rect", "pulleys")
    assert [float(edge.get("height")) / scale for edge in edges] == pytest.approx([104, 304], 1e-3)
    # Two SPZ grooves, 12 mm apart and 8 mm from each edge.
    assert [float(edge.get("width")) / scale for edge in edges] == pytest.approx([28, 28], 1e-3)


@pytest.mark.parametrize("changes", [{}, SPEED_UP])
def test_the_belt_is_a_closed_loop_of_tangents(changes):
    root = drawn(**changes)
    paths = [ends(path) for path in on_layer(root, "path", "belt")]
    assert [end for _, end in paths] == [start for start, _ in paths[1:] + paths[:1]]
    for (start, end), (center, radius) in zip(paths[1::2], circles(root, "pitch"), strict=True):
        assert math.dist(start, end) / dots_per_mm(root) == pytest.approx(SPAN, abs=0.05)
        assert math.dist(start, center) == pytest.approx(radius, abs=0.02)
        assert math.dist(end, center) == pytest.approx(
            math.hypot(radius, math.dist(start, end)), 1e-4
        )
    assert f"wrap {WRAP:.0f}°" in texts(root)


def test_dimensions_and_parts_are_written_out():
    said = texts(drawn())
    # PI BELT: 3 % of the length to take up, 1.5 % to fit.
    wanted = {"center 500.8", "Ø100 datum", "Ø300 datum", "take-up 49.5", "fitting 24.8", "face 28"}
    assert wanted | {"Belt: 2 × SPZ 1650"} <= set(said)
    assert sum(text.endswith(("bore 28 mm", "bore 1-1/4 in")) for text in said) == 2


def test_us_units_convert_the_figures_but_not_a_bore_to_order():
    said = texts(drawn("us"))
    assert {"center 19.72", "Ø3.94 datum", "Ø11.81 datum"} <= set(said)
    assert any(text.endswith("bore 28 mm") for text in said)


def test_an_assumed_bore_says_so():
    assert sum("(assumed)" in text for text in texts(drawn(**{"driven.shaft": None}))) == 1


def test_it_is_wide_and_on_white():
    root = drawn()
    _, _, width, height = map(float, root.get("viewBox").split())
    ground = root.find("{*}rect")
    assert width / height >= 2.5
    assert ground.get("fill") == "#fff"
    assert [float(ground.get(key)) for key in ("x", "y", "width", "height")] == [
        0,
        0,
        width,
        height,
    ]


def test_only_a_failed_check_is_marked():
    warning = "DO NOT BUILD: this drive FAILS capacity"
    assert warning in texts(drawn(**{"driver.power": 30}))
    assert not any("FAIL" in text for text in texts(drawn()))


def test_a_name_stays_text():
    name = '</text><script>&amp;"]]>'
    root = drawn(name=f"{name}\uffff")
    assert name in texts(root)
    assert root.find(".//{*}script") is None
