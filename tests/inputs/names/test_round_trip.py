"""Every part that is printed can be typed back."""

import random

import pytest

import synth
from catalog.loader import load
from synth.inputs.names.belts import read_belt
from synth.inputs.names.catalog_belts import find_belt
from synth.inputs.names.catalog_pulleys import find_bush, find_pulley
from synth.reports.labels import belt_text
from synth.search.pricing import bush_part

CATALOG = load()
SECTIONS = [section for section in CATALOG.sections.values() if section.orderable]
by_id = pytest.mark.parametrize("section", SECTIONS, ids=lambda section: section.id)


def respelled(name, rng):
    return rng.choice([name, name.lower(), name.replace("-", " "), f" {name.replace(' ', '  ')}"])


@by_id
def test_belts_and_pulleys_are_found_by_their_names(section):
    rng = random.Random(section.id)
    for _ in range(6):
        length, width = rng.choice(section.lengths), rng.choice(section.widths)
        double = bool(section.double_sided_part) and rng.random() < 0.5
        name = section.belt_name(length, width, double)
        belt = find_belt(respelled(name, rng), CATALOG)
        assert (belt.lengths[section].length, belt.double_sided) == (length.length, double), name
        assert (belt.width or width.width, belt.belts) == (pytest.approx(width.width), None), name
        assert read_belt(name).kind == ("synchronous" if section.toothed else "friction"), name
        for pulleys in filter(
            None, (section.pulleys, section.inch_pulleys, section.special_pulleys_for(width))
        ):
            pulley = rng.choice(pulleys)
            found = find_pulley(respelled(pulley.part, rng), CATALOG, [section]).parts[section]
            assert found.part == pulley.part
            assert (found.size, found.bush) == (pulley.size, pulley.bush), pulley.part


def test_bushes_are_found_by_their_names():
    for name, bush in CATALOG.bushes.items():
        assert find_bush(bush_part(bush), CATALOG) == find_bush(f"{name} bushing", CATALOG) == name


def pulleys_in(section, market):
    return [pulley for width in section.widths for pulley in section.pulleys_for(width, market)]


def is_sold(section, market):
    if market == "metric":
        return not section.light_duty
    return bool(section.inch_range or pulleys_in(section, market))


def duty_for(section, rng, market):
    """A light duty on a middling belt of the section."""
    length = section.lengths[len(section.lengths) // 2].length
    return {
        "driver.power": float(f"{(length / 2000) ** 3 * rng.uniform(0.3, 1) / 2:.2g}") + 1e-4,
        "driver.speed": rng.choice([720, 960, 1160]),
        "driven.ratio": rng.uniform(1, 1.6),
        "driven.tolerance": 6,
        "duty.service_factor": 1.2,
        "space.center": [length / 4, length / 2],
        "search.market": market,
        "search.top": 1,
        "search.double_sided": bool(section.double_sided_part) and rng.random() < 0.3,
    }


@pytest.mark.parametrize("market", ["metric", "north-america"])
def test_the_parts_of_a_solve_check_as_the_same_drive(market):
    """One sweep solves for every section, with the makers that its belt's name will mean."""
    rng, duties = random.Random(market), {}
    for section in (each for each in SECTIONS if is_sold(each, market)):
        makers = [each.id for each in (section, *CATALOG.peers(section))]
        few = sum(not pulley.made_to_order for pulley in pulleys_in(section, market)) < 40
        search = {"search.sections": makers, "search.made_to_order": few}
        duties.setdefault(min(makers), duty_for(section, rng, market) | search)
    points = synth.sweep(next(iter(duties.values())) | {"cases": duties}, jobs=1).points
    solved = [(duty, p.drive) for duty, p in zip(duties.values(), points, strict=True) if p.drive]
    assert [name for name, p in zip(duties, points, strict=True) if not p.drive] == []
    for duty, drive in solved:
        kept = ("driver.power", "driver.speed", "duty.service_factor", "search.market")
        parts = {"belt": belt_text(drive), "driver": drive.driver.part, "driven": drive.driven.part}
        [checked] = synth.check({key: duty[key] for key in kept} | {"drive": parts}).drives
        assert checked.passes, parts
        for field in (
            "section",
            "driver",
            "driven",
            "belt",
            "center_mm",
            "rated_power_kw",
            "cost",
        ):
            assert getattr(checked, field) == getattr(drive, field), parts
