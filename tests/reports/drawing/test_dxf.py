"""The DXF file, read back and measured."""

import math
import os
import subprocess
import sys
from pathlib import Path

import ezdxf
import pytest

import synth
from synth.reports.drawing.dxf import write_dxf
from synth.units import Display

ROOT = Path(__file__).parents[3]
BLOWER = ROOT / "scenarios/check/blower.toml"
# 40 and 80 teeth of 8 mm on 1600 mm of belt. The diameters are 320 / π and 640 / π, and
# at a center of 557.67 mm the spans lean by 5.240°: 2 × 555.34 + 480 + 101.86 × 0.09145 = 1600.0.
DRIVE = {
    "driver.power": 5,
    "driver.shaft": 28,
    "driven.speed": 715,
    "driven.shaft": 35,
    "space.center": [500, 600],
    "search.allow_integer_ratio": True,
    "drive.driver": 40,
    "drive.driven": 80,
    "drive.length": 1600,
}
CENTER, SMALL, LARGE = 557.67, 320 / math.pi, 640 / math.pi


@pytest.fixture
def written(tmp_path):
    def write(units="metric", **changes):
        path = tmp_path / "drive.dxf"
        write_dxf(synth.check(BLOWER, overrides=DRIVE | changes), path, Display(units))
        return ezdxf.readfile(path)

    return write


def dimension_texts(document):
    blocks = [each.get_geometry_block() for each in document.modelspace().query("DIMENSION")]
    return {text.plain_text() for block in blocks for text in block.query("MTEXT")}


def test_the_audit_finds_nothing(written):
    document = written()
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    assert all(entity.dxf.layer in document.layers for entity in document.modelspace())


@pytest.mark.parametrize("units", ["metric", "us"])
def test_it_is_true_size_in_mm(written, units):
    document = written(units)
    space = document.modelspace()
    assert document.units == ezdxf.units.MM
    pitch = [(*c.dxf.center.vec2, 2 * c.dxf.radius) for c in space.query("CIRCLE[layer=='PITCH']")]
    assert pitch == [pytest.approx(c, abs=0.01) for c in ((0, 0, SMALL), (CENTER, 0, LARGE))]
    assert [2 * bore.dxf.radius for bore in space.query("CIRCLE[layer=='BORES']")] == [28, 35]
    spans = [line.dxf.start.distance(line.dxf.end) for line in space.query("LINE[layer=='BELT']")]
    wraps = [
        arc.dxf.radius * math.radians((arc.dxf.end_angle - arc.dxf.start_angle) % 360)
        for arc in space.query("ARC[layer=='BELT']")
    ]
    assert sum(spans) + sum(wraps) == pytest.approx(1600, abs=1e-6)


def test_dimensions_measure_their_own_points(written):
    document = written()
    measured = {d.dxf.text: d.get_measurement() for d in document.modelspace().query("DIMENSION")}
    assert measured["center <>"] == pytest.approx(CENTER, abs=0.01)
    assert measured["wrap <>"] == pytest.approx(180 - 2 * 5.240, abs=0.01)
    assert {"center 557.7", "wrap 169.5°", "Ø101.9 pitch"} <= dimension_texts(document)
    assert {"center 21.96", "wrap 169.5°", "Ø4.01 pitch"} <= dimension_texts(written("us"))


def test_only_a_failed_check_is_marked(written):
    [warning] = written(**{"driver.power": 50}).modelspace().query("TEXT[layer=='FAILED']")
    assert warning.dxf.text.startswith("DO NOT BUILD: this drive FAILS capacity")
    assert not written().modelspace().query("*[layer=='FAILED']")


def test_a_name_holds_no_codes(written):
    texts = written(name=r"Lüfter 5%%d ^J \U+2205").modelspace().query("TEXT")
    assert r"Lüfter 5%%%%%%d ^ J \U+005CU+2205" in [text.dxf.text for text in texts]


def test_every_run_writes_the_same_bytes(tmp_path):
    script = "import sys, synth; synth.check(sys.argv[1]).save(sys.argv[2])"
    paths = {seed: tmp_path / f"{seed}.dxf" for seed in ("1", "4")}
    for seed, path in paths.items():
        command = [sys.executable, "-c", script, BLOWER, path]
        subprocess.run(command, cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": seed}, check=True)
    assert paths["1"].read_bytes() == paths["4"].read_bytes()
