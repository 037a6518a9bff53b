"""A belt path's drawing, read back from its DXF, and the other formats."""

import math
from xml.etree import ElementTree

import ezdxf
import pytest

import synth
from tests.support.examples import SCENARIOS

ONE = {"search.sections": ["pibelt/SPA"], "search.top": 1}


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        ("fixed-centers", {}),
        ("three-shafts", {}),
        ("three-shafts", {"driver.slide": None, "idler.side": "outside"}),
    ],
)
def test_the_drawn_belt_is_one_loop_of_its_length(tmp_path, name, changes):
    result = synth.solve(SCENARIOS / f"{name}.toml", overrides=ONE | changes)
    [drive] = result.drives
    result.save(tmp_path / "drive.dxf")
    space = ezdxf.readfile(tmp_path / "drive.dxf").modelspace()
    arcs = list(space.query('ARC[layer=="BELT"]'))
    spans = list(space.query('LINE[layer=="BELT"]'))[: len(arcs)]  # the rest is the arrow
    length = sum(
        a.dxf.radius * math.radians((a.dxf.end_angle - a.dxf.start_angle) % 360) for a in arcs
    )
    length += sum(span.dxf.start.distance(span.dxf.end) for span in spans)
    assert length == pytest.approx(drive.belt.length_mm)
    ends = [end for arc in arcs for end in (arc.start_point, arc.end_point)]
    for point in (point for span in spans for point in (span.dxf.start, span.dxf.end)):
        assert min(point.distance(end) for end in ends) < 1e-6
    assert [tuple(arc.dxf.center)[:2] for arc in arcs] == [(p.x_mm, p.y_mm) for p in drive.path]
    result.save(tmp_path / "drive.html")
    assert all(p.part in (tmp_path / "drive.html").read_text("utf-8") for p in drive.path)


@pytest.mark.parametrize("position", [[250, 300], [20, 10], [250, -400]])
def test_a_path_that_fails_is_still_drawn(tmp_path, position):
    pins = {"section": "pibelt/SPA", "driver": 132, "driven": 200, "length": 1600, "belts": 3}
    changes = {"drive": pins, "idler": {"side": "outside", "position": position}}
    result = synth.check(SCENARIOS / "fixed-centers.toml", overrides=changes)
    for ending in ("svg", "dxf", "html", "json"):
        result.save(tmp_path / f"drive.{ending}")
    text = (tmp_path / "drive.svg").read_text("utf-8")
    assert "DO NOT BUILD" in "".join(ElementTree.fromstring(text).itertext())
    assert "nan" not in text and "nan" not in result.to_text()
