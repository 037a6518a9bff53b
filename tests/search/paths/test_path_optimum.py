"""The optimum of a belt path equals a brute force's, and presolve loses nothing."""

import pytest

import synth
from tests.support.belt_paths import LARGEST_DRIVER, Problem

TWO = [(420, 0, 725, 3)]
THREE = [(500, 60, 725, 2), (230, 400, 1160, 1)]
FOUR = [(500, 0, 1160, 1), (520, 450, 725, 1), (-20, 430, 1450, 1)]
CASES = {
    "fixed V": ("pibelt/SPA", TWO, -1, None),
    "fixed Poly-V": ("sit/PK", TWO, -1, None),
    "fixed toothed": ("sit/8M", TWO, -1, None),
    "slide V": ("pibelt/SPZ", THREE, 1, (-120, -70)),
    "slide toothed, clockwise": ("sit/8M", THREE[::-1], -1, (-90, -50)),
    "slide toothed, four shafts": ("sit/8M", FOUR, 1, (-70, -70)),
    "idler toothed, three shafts": ("sit/8M", THREE, 1, None),
}


def scenario(section, shafts, slide):
    duty = {"driver.power": 3, "driver.speed": 1450, "duty.service_factor": 1.3}
    duty |= {"search.sections": [section], "search.practice": "manuals", "search.top": 2}
    duty["space.max_driver_diameter"] = LARGEST_DRIVER
    if len(shafts) == 1:
        return duty | {"space.center": shafts[0][0], "space.fixed": True, "driven.speed": 725}
    listed = [{"position": [x, y], "speed": rpm, "power": kw} for x, y, rpm, kw in shafts]
    return duty | {"shafts": listed, "driver.slide": slide}


@pytest.mark.parametrize("case", CASES)
def test_the_best_drives_are_those_of_the_brute_force(case):
    section, shafts, turn, slide = CASES[case]
    expected = Problem(section, 3, 1450, 1.3, shafts, turn, slide).best(2)
    drives = synth.solve(scenario(section, shafts, slide)).drives
    assert len(expected) == 2
    assert [drive.cost for drive in drives] == pytest.approx([each.cost for each in expected])
    for drive, each in zip(drives, expected, strict=True):
        assert tuple(p.teeth or p.diameter_mm for p in drive.pulleys) == each.sizes
        assert (drive.belt.part, drive.idler and drive.idler.part) == (each.belt, each.idler)
        if slide:
            assert drive.margin_percent == pytest.approx(each.margin, abs=1e-4)
        else:  # the brute force takes the place with the most margin, and synth the most wrap
            assert each.margin - 3 < drive.margin_percent < each.margin + 1e-4


@pytest.mark.parametrize("case", ["fixed toothed", "slide V", "slide toothed, clockwise"])
def test_the_smallest_drive_is_that_of_the_brute_force(case):
    section, shafts, turn, slide = CASES[case]
    expected = Problem(section, 3, 1450, 1.3, shafts, turn, slide).smallest()
    duty = scenario(section, shafts, slide) | {"search.objective": "size", "search.top": 1}
    assert synth.solve(duty).drives[0].size_l == pytest.approx(expected)


@pytest.mark.parametrize(
    ("case", "objective"),
    [
        *(("slide V", name) for name in ("size", "mass", "shaft_load", "speed_error")),
        *(("fixed V", name) for name in ("size", "width", "shaft_load")),
    ],
)
def test_the_bounds_drop_no_better_drive(case, objective):
    _, shafts, _, slide = CASES[case]
    duty = scenario("SPA", shafts, slide) | {"search.practice": "sound", "driven.tolerance": 1}
    duty |= {"search.objective": objective, "space.max_width": 45}
    fast, slow = (synth.solve(duty, presolve=each).drives for each in (True, False))
    assert fast and fast == slow
