"""Every belt and pulley that we print is understood in an inventory."""

import csv
import math
import random

import pytest

import synth
from catalog.loader import load
from synth.inputs.inventory.reading import read_inventory
from synth.tasks.listings.starters import write_catalog_starter

COLUMNS = ("id", "power (kW)", "motor_speed", "belt", "driver_pulley", "driven_pulley", "center")


def inventory(folder, rows):
    with (folder / "plant.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([COLUMNS, *rows])
    return folder / "plant.csv"


def samples(section):
    """A belt, and one pulley of each range that it can go round twice."""
    rng = random.Random(section.id)
    for _ in range(4):
        width = rng.choice(section.widths)
        double = bool(section.double_sided_part) and rng.random() < 0.5
        for pulleys in (section.pulleys, section.inch_pulleys, section.special_pulleys_for(width)):
            if not pulleys:
                continue
            pulley = rng.choice(pulleys)
            around = [x for x in section.lengths if section.toothed or x.length > 6.5 * pulley.size]
            if around:
                length = rng.choice(around)
                yield section.belt_name(length, width, double), length.length, pulley


def assert_understood(folder, catalog, sections):
    cases = [(section, *sample) for section in sections for sample in samples(section)]
    assert {case[0] for case in cases} == set(sections)
    rows = []
    for n, (section, belt, _, pulley) in enumerate(cases):
        rows.append((f"with {n}", 1.5, 960, belt, pulley.part, pulley.part, ""))
        center = "" if section.toothed else f"{3 * pulley.size:.0f} mm"
        rows.append((f"without {n}", 1.5, 960, "", pulley.part, pulley.part, center))
    entries = iter(read_inventory(inventory(folder, rows), catalog).entries)
    for section, belt, length, pulley in cases:
        whole, bare = next(entries), next(entries)
        where = section.id, belt, pulley.part, whole.reason, bare.reason
        if section.toothed:
            for entry in (whole, bare):
                assert entry.status == "skipped" and "already synchronous" in entry.reason, where
            continue
        assert (whole.status, bare.status) == ("ready", "ready"), where
        old = whole.legacy
        assert (old.driver_mm, old.driven_mm) == pytest.approx((pulley.size,) * 2, abs=1), where
        assert old.length_mm == pytest.approx(length, rel=0.006, abs=5), where
        assert old.center_mm == pytest.approx((old.length_mm - math.pi * old.driver_mm) / 2), where


def test_every_shipped_section(tmp_path):
    catalog = load()
    assert_understood(tmp_path, catalog, [s for s in catalog.sections.values() if s.orderable])


def own_catalog(folder, name, belt_part):
    write_catalog_starter(folder)
    home = (folder / "sections/mymaker/SPB").rename(folder / "sections/mymaker" / name)
    text = (home / "section.toml").read_text(encoding="utf-8")
    text = text.replace("SPB {code} MY", belt_part).replace('["SPB"]', '["own"]')
    (home / "section.toml").write_text(text, encoding="utf-8")
    (folder / "pulleys").mkdir()
    (folder / "pulleys/own.csv").write_text(
        "part,size,width,face,kind,max_bore\nRAD 160/2,160,2,44,v,50\nRAD 250/2,250,2,44,v,50\n"
    )
    return folder


@pytest.mark.parametrize(
    ("name", "belt_part"),
    [("SPB", "SPB {code} MY"), ("Ultra", "UL-{code}"), ("Ultra", "B {code}")],
    ids=["a standard profile", "a name of its own", "a name that the trade reads otherwise"],
)
def test_a_users_own_section(tmp_path, name, belt_part):
    folder = own_catalog(tmp_path / "catalog", name, belt_part)
    catalog = load(folder)
    assert_understood(tmp_path, catalog, [catalog.sections[f"mymaker/{name}"]])

    belt = "2 × " + belt_part.format(code=2000)
    plant = inventory(tmp_path, [("fan", 7.5, 1450, belt, "RAD 160/2", "RAD 250/2", "")])
    [entry] = read_inventory(plant, catalog).entries
    assert (entry.legacy.catalog_section, entry.legacy.count) == (f"mymaker/{name}", 2)
    [row] = synth.retrofit(plant, catalog=folder, overrides={"search.sections": "sit/8M"}).rows
    assert row.status == "converted"
    assert row.legacy.overloaded is False
