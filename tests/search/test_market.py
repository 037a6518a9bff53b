"""The North American market: its parts, its rules, and what stays as it is elsewhere."""

import pickle
import random
import re
import shutil
import subprocess
import sys
import tarfile

import pytest

import synth
from catalog.layers import SHIPPED
from catalog.loader import load
from synth.inputs.names.pulleys import read_pulley
from tests.promises.release import FROZEN
from tests.support.examples import SCENARIOS, rule

INCH, HP = 25.4, 0.7457
FAN = {
    "driver.power": "5 hp",
    "driver.speed": 1750,
    "driven.speed": 700,
    "driven.machine": "centrifugal fan",
    "space.center": ["18 in", "24 in"],
    "search.top": 1,
}
AMERICAN = FAN | {"search.market": "north-america"}
STOCK = re.compile(r"2?[AB]K\d+H?|\d+[BC]\d+|\d+-[358]V\d+|P\d+-(5|8|14)M-\d+")
# NEMA MG 1: the shaft of each motor at four poles, in inches
SHAFTS = {0.5: 0.625, 2: 0.875, 5: 1.125, 10: 1.375, 20: 1.625, 30: 1.875, 50: 2.125, 75: 2.375}
SHAFTS |= {100: 2.875, 150: 3.375, 200: 3.375}


def best(duty, **options):
    return synth.solve(duty, **options).drives[0]


def checked(belt, driver, driven, **more):
    drive = {"belt": belt, "driver": driver, "driven": driven}
    duty = {"driver.power": "1 hp", "driver.speed": 1750, "duty.service_factor": 1}
    return synth.check(duty | {"drive": drive} | more).drives[0]


def test_nema_duties_get_sound_drives_of_stock_parts_with_inch_bores():
    rng, cases, shafts = random.Random(13), {}, []
    for number in range(66):
        hp = list(SHAFTS)[number % len(SHAFTS)]
        center = (12 + 5 * hp**0.4) * rng.uniform(0.85, 1.35) * INCH
        shafts.append(SHAFTS[hp])
        cases[f"{number}"] = {
            "driver.power": f"{hp} hp",
            "driven.speed": 1750 / rng.uniform(1, 4),
            "driven.machine": rng.choice(["centrifugal fan", "belt conveyor", "hammer mill"]),
            "space.center": [0.85 * center, 1.15 * center],
        }
    points = synth.sweep(AMERICAN | {"cases": cases}, jobs=1).points
    sound = [(p.drive, s) for p, s in zip(points, shafts, strict=True) if not p.drive.missed]
    assert len(sound) >= 0.95 * len(cases)
    for drive, shaft in sound:
        assert drive.driver.bore_mm == pytest.approx(shaft * INCH)
        for pulley in (drive.driver, drive.driven):
            sixteenths = 16 * pulley.bore_mm / INCH
            assert STOCK.fullmatch(pulley.part)
            assert sixteenths == pytest.approx(round(sixteenths))
        assert not [note for note in drive.notes if "lists no" in note]


def test_every_sheave_has_the_size_that_its_name_gives():
    sections = load().sections
    for name in ("A", "B", "C", "3V", "5V"):
        for pulley in sections[f"pibelt/{name}"].inch_pulleys:
            named = read_pulley(pulley.part)
            deeper = 0.4 * INCH * (name == "A" and named.takes_a)
            assert pulley.size == pytest.approx(named.size - deeper, abs=0.01), pulley.part
            assert pulley.width == named.grooves


@pytest.mark.parametrize(
    ("belt", "sheave", "datum", "outside"),
    [
        ("B60", "BK90", 8.4, 8.75),
        ("A60", "BK90", 8.0, 8.75),
        ("A60", "1B54", 5.0, 5.75),
        ("4L620", "AK74", 7.0, 7.25),
        ("3L620", "AK44", 3.66, 4.25),
        ("3V600", "1-3V450", 4.45, 4.5),
    ],
)
def test_a_belt_has_its_own_datum_diameter_and_the_rim_stays(belt, sheave, datum, outside):
    driver = checked(belt, sheave, sheave).driver
    assert driver.diameter_mm / INCH == pytest.approx(datum, abs=0.002)
    assert driver.outside_mm / INCH == pytest.approx(outside)


def test_nemas_least_diameter_is_the_datum_of_an_a_belt_in_a_b_groove():
    """5 hp at four poles asks for 3.0 in. With an A belt, BK34 has 2.8 in and BK36 3.0 in."""
    motor = {"driver.power": "5 hp", "driver.frame": "184T"}
    assert "motor_pulley" in checked("2 x AX60", "2BK34", "2BK90", **motor).missed
    assert "motor_pulley" not in checked("2 x AX60", "2BK36", "2BK90", **motor).missed


def test_a_light_duty_belt_has_rmas_rating_and_its_outside_length():
    drive = checked("5L500", "BK50", "BK50")
    r, d = 1.75, 4.75 - 0.16
    hp = r * (0.7748 * d**0.91 / r**0.09 - 1.727 - 0.0003641 * r**2 * d**3)
    assert 0.99 * hp < drive.rated_power_kw / HP <= hp
    assert drive.center_mm / INCH == pytest.approx((50 - 3.1416 * 4.75) / 2, abs=0.01)


@pytest.mark.parametrize(
    ("name", "changes"),
    [
        (
            "light_duty",
            {
                "driver.power": "1.5 hp",
                "search.sections": ["5L", "B"],
                "duty.service_factor": 1,
                "driven.speed": 1400,
            },
        ),
        ("light_duty", {"driver.power": "7.5 hp", "search.sections": ["BX"]}),
        (
            "rim_speed",
            {"driver.speed": 3500, "driven.speed": 3500, "space.min_driver_diameter": 150}
            | {"search.sections": ["A"], "drive.belts": 1},
        ),
        ("least_sheave", {"search.sections": ["B"], "driver.power": "2 hp"}),
    ],
)
def test_the_rule_of_practice_changes_the_answer(name, changes):
    duty = AMERICAN | {"driven.tolerance": 1.5} | changes
    tempting = best(duty | {"search.practice": "manuals"})
    assert name in tempting.missed
    assert rule(tempting, name).advice
    assert best(duty).missed == best(duty, presolve=False).missed == ()


def test_a_finished_bore_is_offered_only_in_a_listed_size():
    """AK124 is listed with 1 and 1-3/16 in, and not with 1-1/8 in."""
    duty = AMERICAN | {"search.sections": ["AX"], "drive.driver": "AK51"}
    assert best(duty | {"driven.shaft": "1 in"}).driven.part == "AK124"
    assert best(duty | {"driven.shaft": "1-1/8 in"}).driven.bush
    pinned = best(duty | {"driven.shaft": "1-1/8 in", "drive.driven": "AK124"})
    assert any("no 1-1/8 in bore for the driven pulley AK124" in note for note in pinned.notes)


def test_any_market_has_the_best_of_both():
    for section in ("B", "8M"):
        duty = FAN | {"search.sections": [section], "driver.motor": "other"}
        duty |= {"driver.shaft": "1-1/8 in", "driven.shaft": "1 in"}
        metric, american, either = (
            best(duty | {"search.market": market}) for market in ("metric", "north-america", "any")
        )
        assert STOCK.fullmatch(american.driven.part)
        assert not STOCK.fullmatch(metric.driven.part)
        assert either.cost <= min(metric.cost, american.cost)


def test_small_timing_pulleys_serve_both_markets():
    duty = FAN | {"driver.power": 0.05, "space.center": [100, 150], "driver.motor": "stepper"}
    duty |= {"search.sections": ["XL"]}
    assert best(duty | {"search.market": "north-america"}).driven.part == best(duty).driven.part


def test_a_pin_is_never_overruled():
    assert best(AMERICAN | {"drive.section": "SPB"}).driver.part.startswith("SPB")
    mixed = best(AMERICAN | {"drive.section": "B", "drive.driver": "SPB 140-1"})
    assert (mixed.driver.part, mixed.driven.north_american) == ("SPB 140-1", True)
    mixed = best(FAN | {"search.market": "metric", "drive.section": "B", "drive.driver": "2B54"})
    assert (mixed.driver.bush, mixed.driven.north_american) == ("SDS", False)


def test_the_other_market_is_a_remedy():
    duty = AMERICAN | {"search.families": ["poly-v"]}
    [remedy] = [each for each in synth.solve(duty).remedies if "search.market" in each.set]
    assert best(duty | remedy.set).family == "poly-v"


def test_a_duty_in_hp_and_inches_suggests_the_market_once():
    def lines(duty):
        return sum("north-america" in line for line in synth.solve(duty).assumptions)

    assert lines(FAN) == 1
    others = {"search.market": "metric"}, {"driver.frame": "184T"}, {"space.center": 500}
    assert [lines(FAN | each) for each in others] == [0, 0, 0]


def test_bores_are_fractions_in_us_units(tmp_path):
    synth.solve(SCENARIOS / "exhaust-fan.toml").save(tmp_path / "fan.html", units="us")
    page = (tmp_path / "fan.html").read_text("utf-8")
    assert "keyway 1/2 × 1/4 in, bore 1-15/16 in" in page
    assert not re.search(r"\b1\.(94|88) in", page)


def test_a_price_list_prices_sheaves_and_bushings():
    prices = {"1B54SDS": 1.5, "QD SDS": 2.5}
    drive = best(AMERICAN | {"drive.driver": "1B54"}, prices=prices)
    assert [line.unit_price for line in drive.parts[1:3]] == [1.5, 2.5]


def test_a_metric_solve_reads_no_north_american_sheaves():
    program = (
        "import sys, synth; opened = [];"
        "sys.addaudithook(lambda event, args: event == 'open' and opened.append(str(args[0])));"
        "synth.solve(sys.argv[1], prices={'SPB 2000': 9}); print(*opened)"
    )
    run = [sys.executable, "-c", program, SCENARIOS / "blower.toml"]
    opened = subprocess.run(run, capture_output=True, text=True, check=True).stdout
    assert "SPB.csv" in opened
    assert not re.search(r"north_america\.csv|QD-|[AB]K\.csv", opened)


def test_a_catalog_exported_by_the_first_release_serves_this_market(tmp_path):
    with tarfile.open(FROZEN / "catalogs/export.tar.xz") as archive:
        for member in archive:
            (tmp_path / member.name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / member.name).write_bytes(archive.extractfile(member).read())
    drive = best(SCENARIOS / "exhaust-fan.toml", catalog=tmp_path)
    assert drive.driver.north_american
    assert not drive.missed


def test_a_users_sheaves_reach_a_worker_without_their_files(tmp_path):
    (tmp_path / "pulleys").mkdir()
    text = (SHIPPED / "pulleys/AK.csv").read_text("utf-8")
    (tmp_path / "pulleys/AK.csv").write_text(text.replace("\nAK74,", "\nOURS,"), "utf-8")
    packed = pickle.dumps(load(tmp_path))
    shutil.rmtree(tmp_path / "pulleys")
    assert "OURS" in {p.part for p in pickle.loads(packed).sections["pibelt/A"].inch_pulleys}
