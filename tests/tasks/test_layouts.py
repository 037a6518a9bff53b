"""Fixed centers and several shafts, as a user meets them in solve, check and sweep."""

import math
import random
import tomllib
from itertools import count
from unittest.mock import Mock

import pytest

import synth
from synth.search.paths.presolve import Shortlist
from tests.support import belt_paths
from tests.support.examples import SCENARIOS, failed, rule

FIXED = {"driver.power": 3, "driver.speed": 1450, "driven.speed": 725, "space.center": 500}
FIXED |= {"space.fixed": True, "duty.service_factor": 1.3, "search.top": 1}
PUMP = {"name": "pump", "position": [600, 100], "speed": 725, "power": 2}
FAN = {"name": "fan", "position": [250, 450], "speed": 1130, "power": 1}
THREE = {"driver.power": 3, "driver.speed": 1450, "duty.service_factor": 1.3}
THREE |= {"shafts": [PUMP, FAN], "search.top": 1}
SLIDE = {"driver.slide": [-120, -60]}
# 100 and 200 mm at 500 mm, whose belt is 1476.24 mm without an idler.
V = FIXED | {"drive": {"section": "pibelt/SPZ", "driver": 100, "driven": 200, "belts": 3}}
INSIDE = {"idler.side": "inside", "idler.diameter": 100}


def on(*sections):
    return {"search.sections": list(sections)}


def checked(duty, changes=None):
    return synth.check(duty, overrides=changes).drives[0]


def as_printed(drive):
    """The keys that name a drive, from figures rounded as the text shows them."""
    belt, sizes = drive.belt, [p.teeth or round(p.diameter_mm, 1) for p in drive.pulleys]
    pins = {
        "drive.section": drive.section,
        "drive.driver": sizes[0],
        "drive.length": belt.length_mm,
    }
    pins["drive.width" if belt.teeth else "drive.ribs" if belt.ribs else "drive.belts"] = (
        belt.width_mm or belt.ribs or belt.count
    )
    keys = [f"shafts.{n}.pulley" for n in range(1, len(sizes))] if sizes[2:] else ["drive.driven"]
    pins |= dict(zip(keys, sizes[1:], strict=True))
    if idler := drive.idler:
        pins |= {"idler.side": idler.side, "idler.diameter": round(idler.diameter_mm, 1)}
        pins["idler.position"] = [round(idler.x_mm, 1), round(idler.y_mm, 1)]
    return pins


def seeded(seed):
    rng = random.Random(seed)
    section = ("SPZ", "PK", "8M")[seed % 3]
    if seed < 6:
        side = ("inside", "outside")[seed % 2]
        return FIXED | on(section) | {"space.center": rng.randrange(450, 600), "idler.side": side}
    up = rng.choice((1, -1))
    shafts = [
        s | {"position": [s["position"][0] + rng.uniform(-60, 60), up * s["position"][1]]}
        for s in (PUMP, FAN)
    ]
    return (
        THREE
        | on(section)
        | {"shafts": shafts, "driver.slide": [-140, -70 * up] if seed % 2 else None}
    )


@pytest.mark.parametrize("seed", range(12))
def test_the_path_has_the_belts_length_and_check_takes_it(seed):
    duty = seeded(seed)
    [drive] = synth.solve(duty).drives
    nodes, turn = belt_paths.nodes_of(drive)
    assert belt_paths.length(nodes, turn) == pytest.approx(drive.belt.length_mm)
    assert belt_paths.signed_sum(nodes, [p.wrap_deg for p in drive.path]) == pytest.approx(360)
    assert drive.cost == pytest.approx(sum(line.cost for line in drive.parts))
    again = checked(duty, as_printed(drive))
    assert again.passes
    assert [line.part for line in again.parts] == [line.part for line in drive.parts]
    assert again.margin_percent == pytest.approx(drive.margin_percent, abs=0.05)


def test_a_plain_drive_has_a_path(duty):
    drive = synth.solve(duty).drives[0]
    assert [(p.role, p.x_mm) for p in drive.path] == [("driver", 0), ("driven", drive.center_mm)]
    assert belt_paths.length(*belt_paths.nodes_of(drive)) == pytest.approx(drive.belt.length_mm)
    slack, tight = (p.span_tension_n for p in drive.path)
    assert tight - slack == pytest.approx(4000 / drive.belt_speed_m_s)


def test_the_idler_travels_by_the_manuals_allowances():
    drive = checked(V, INSIDE | {"drive.length": 1600})
    nodes, turn = belt_paths.nodes_of(drive)
    for place, share in ((drive.layout.fitting_at, 0.97), (drive.layout.take_up_at, 1.06)):
        moved = [nodes[0], (*place, 50), nodes[2]]
        assert belt_paths.length(moved, turn) == pytest.approx(1600 * share)
    wrap = math.radians(drive.path[1].wrap_deg)
    assert drive.idler.force_n == pytest.approx(6 * drive.install.tension_n * math.sin(wrap / 2))
    assert {step.name: step.value for step in drive.calculation}["× Idler factor"] == 0.91


def test_an_idler_keeps_to_its_stated_line_on_either_strand():
    for up in (1, -1):
        line = {"idler.path": [[300, 20 * up], [340, 320 * up]], "drive.length": 1600}
        drive = checked(V, INSIDE | line)
        assert drive.passes
        assert (drive.idler.x_mm - 300) / 40 == pytest.approx((up * drive.idler.y_mm - 20) / 300)
        assert drive.layout.rotation == ("clockwise" if up > 0 else "counterclockwise")


@pytest.mark.parametrize(
    ("changes", "name", "detail"),
    [
        (INSIDE | {"drive.length": 1500}, "take_up", "slack for fitting"),
        (INSIDE | {"idler.path": [[300, 0], [300, 180]]}, "take_up", "take-up"),
        (INSIDE | {"idler.position": [300, 100]}, "path_length", ""),
        (INSIDE | {"idler.diameter": 80}, "idler_size", ""),
        ({"idler": {"side": "outside", "diameter": 140, "position": [250, 200]}}, "wrap", "idler"),
        ({"idler.side": "outside", "idler.path": [[110, 200], [110, -200]]}, "clearance", "idler"),
        (
            {
                "idler": {"side": "outside", "diameter": 140, "path": [[250, 200], [250, -99]]},
                "drive.length": 1800,
            },
            "crossed_spans",
            "",
        ),
        (INSIDE | {"driver.speed": 6500, "driven.speed": 3250}, "idler_speed", ""),
        (INSIDE | {"driver.speed": 11_000, "driven.speed": 5500}, "flex_rate", ""),
    ],
)
def test_a_faulty_path_fails_by_name(changes, name, detail):
    drive = checked(V, {"drive.length": 1600} | changes)
    assert name in failed(drive)
    assert detail in rule(drive, name).detail


def test_a_belt_that_is_bent_backward_needs_more_teeth():
    pins = {"section": "megadyne/T10", "driver": 16, "driven": 32, "length": 1300, "width": 50}
    duty = FIXED | {"drive": pins, "driver.power": 0.5}
    assert "back_bend" in failed(checked(duty, {"idler.side": "outside"}))
    assert "back_bend" not in failed(checked(duty, {"idler.side": "inside"}))


def test_a_shaft_that_the_belt_misses_is_named():
    duty = (
        THREE
        | SLIDE
        | on("pibelt/SPZ")
        | {"shafts": [PUMP, FAN | {"position": [300, 60], "speed": 2000}]}
    )
    result = synth.solve(duty | {"drive.belts": 2, "drive.driver": 140, "driven.tolerance": 10})
    assert result.status == "infeasible"
    assert "does not touch fan" in result.reason


def test_a_remedy_gives_a_drive():
    duty = THREE | on("pibelt/SPZ") | {"driver.slide": [-5, 0]}
    result = synth.solve(duty)
    assert "take_up" in result.reason
    assert synth.solve(duty, overrides=result.remedies[0].set).status == "optimal"


@pytest.mark.parametrize(
    ("key", "place"), [("idler.position", [180, 80]), ("idler.path", [[150, 140], [150, 90]])]
)
def test_a_misplaced_idler_is_given_a_place_that_works(key, place):
    duty = FIXED | on("sit/PK") | {"idler.side": "outside", "idler.diameter": 80, key: place}
    duty |= {"drive.driver": 118, "drive.ribs": 4}
    [moved] = (remedy.set for remedy in synth.solve(duty).remedies if remedy.set.get(key))
    assert synth.solve(duty, overrides=moved).drives[0].idler.x_mm in (150, 180)


def test_a_market_without_the_pulleys_is_named():
    duty = FIXED | {"search.families": ["poly-v"]}
    result = synth.solve(duty | {"search.market": "north-america", "drive.ribs": 4})
    assert "no stock pulleys in the North American market" in result.reason
    assert {"search.market": "any"} in [remedy.set for remedy in result.remedies]


def test_a_slide_that_leaves_a_friction_belt_too_little_wrap_names_the_shaft():
    """The corner at the pump is 75° at the slide's best end, and its pulley is the smallest."""
    places = {"pump": [462, -48], "fan": [526, -455], "mixer": [-40, -388]}
    shafts = [{"name": n, "position": at, "speed": 1450, "power": 1} for n, at in places.items()]
    shafts[0]["speed"] = 2300
    result = synth.solve(THREE | on("pibelt/SPZ") | {"shafts": shafts, "driver.slide": [-170, 90]})
    assert "touch pump, or wraps under 75°" in result.reason


def test_a_search_that_the_time_limit_ends_claims_no_proof(monkeypatch):
    def late_with_a_drive(self, missed, bounds):
        self.open_bound = 50.0 if len(self.best) else self.open_bound
        return not self.finished

    duty = FIXED | on("pibelt/SPZ")
    with monkeypatch.context() as patch:
        patch.setattr("synth.search.paths.presolve.time", Mock(monotonic=count(0, 99).__next__))
        none = synth.solve(duty, time_limit=1)
    assert (none.drives, none.gap) == ((), 1)
    assert "meets the duty" not in none.to_text()
    monkeypatch.setattr(Shortlist, "_late", late_with_a_drive)
    monkeypatch.setattr(Shortlist, "_hopeful", lambda self, missed, value, cost: value < math.inf)
    sweep, several = synth.sweep(duty, {"driver.power": [3]}), synth.solve([duty])
    [point] = sweep.points
    assert {sweep.status, point.status, several.status} == {"feasible"}
    assert point.gap == several.gap == pytest.approx(1 - 50 / point.drive.cost)
    assert "may not be the cheapest" in sweep.to_text()


def test_the_idler_on_a_polyurethane_belt_runs_on_a_taut_strand():
    drive = synth.solve(FIXED | on("megadyne/AT10") | {"driver.power": 1}).drives[0]
    assert drive.path[1].span_tension_n == pytest.approx(0.05 * 1000 / drive.belt_speed_m_s)


def test_a_toothed_belt_that_fits_is_named_as_needing_no_idler():
    """Equal pulleys of 30 teeth and a belt of 160 stand 65 pitches apart."""
    duty = FIXED | on("sit/8M") | {"driven.speed": 1450, "space.center": 520.2, "drive.driver": 30}
    result = synth.solve(duty)
    assert result.drives[0].idler and "no idler" in result.to_text()
    assert (result.without_idler.belt.teeth, result.without_idler.idler) == (160, None)
    assert checked(duty, as_printed(result.without_idler)).passes
    assert synth.solve(duty | {"space.center": 520.5}).without_idler is None


def test_an_idler_adds_its_surcharge_to_a_toothed_belt_once():
    duty = FIXED | on("sit/8M") | {"duty.service_factor": None, "driven.machine": "lathe"}
    plain = synth.solve(duty | {"space.fixed": None}).drives[0].service_factor
    for changes in ({}, {"duty.idler": True}):
        assert synth.solve(duty | changes).drives[0].service_factor == pytest.approx(plain + 0.2)


def test_a_small_driven_pulley_is_rated_for_its_own_power_by_every_maker():
    pins = {"drive.section": "SPZ", "drive.driver": 140, "drive.length": 2240, "drive.belts": 1}
    pins |= {"shafts.pump.pulley": 280, "shafts.fan.pulley": 71, "shafts.fan.speed": 2860}
    pins |= {"driver.power": 2, "shafts.pump.power": 0.1}
    light, heavy = (checked(THREE | SLIDE, pins | {"shafts.fan.power": kw}) for kw in (0.3, 1.9))
    assert light.design_power_kw == pytest.approx(2 * 1.3)
    assert "capacity" not in failed(light)
    assert rule(heavy, "capacity").detail == "fan" and "capacity" in failed(heavy)
    assert [each.design_power_kw for each in heavy.opinions] == pytest.approx([1.9 * 1.3] * 2)


def test_the_spans_tensions_step_by_each_shafts_pull_and_leave_a_taut_slack_strand():
    near = PUMP | {"position": [260, 0], "speed": 1450}
    duty = THREE | {"shafts": [near, FAN | {"position": [130, 500]}], "driver.slide": [-40, -110]}
    drive = synth.solve(duty | on("megadyne/AT10")).drives[0]
    slack, middle, tight = (p.span_tension_n for p in drive.path)
    assert [middle - slack, tight - middle] == pytest.approx(
        [p / drive.belt_speed_m_s for p in (2000, 1000)]
    )
    mean = sum(p.span_tension_n * p.span_mm for p in drive.path) / sum(
        p.span_mm for p in drive.path
    )
    assert mean == pytest.approx(drive.install.tension_n)  # no span had to push
    assert mean > 1500 / drive.belt_speed_m_s  # Megapower's figure for two pulleys


def test_five_shafts_on_both_sides_of_a_belt():
    places = [600, 0], [600, 330], [450, 230], [300, 330], [0, 330]
    shafts = [{"position": place, "speed": 966, "power": 0.2} for place in places]
    shafts[2]["side"] = "outside"
    duty = THREE | on("pibelt/H") | {"shafts": shafts, "search.double_sided": True}
    duty |= {"driver.power": 1, "drive.driver": 20, "drive.width": 25.4, "driven.tolerance": 1}
    [drive] = synth.solve(duty).drives
    assert len(drive.other_driven) == 4
    assert belt_paths.length(*belt_paths.nodes_of(drive)) == pytest.approx(drive.belt.length_mm)


def test_a_sweep_reaches_a_shaft_by_its_name():
    duty = THREE | SLIDE | on("pibelt/SPZ")
    points = synth.sweep(duty, {"shafts.pump.speed": [580, 960]}).points
    for point, speed in zip(points, (580, 960), strict=True):
        assert point.drive == synth.solve(duty, overrides={"shafts.1.speed": speed}).drives[0]
        assert point.drive.driven_speed_rpm == pytest.approx(speed, rel=0.03)


def test_a_price_list_prices_the_idler():
    duty = FIXED | on("sit/PK") | {"idler.side": "outside"}
    result = synth.solve(duty, prices={"RU 5": 1, "idler arm": 7})
    assert [(line.part, line.cost) for line in result.drives[0].parts[-2:]] == [
        ("RU 5", 1),
        ("idler arm", 7),
    ]
    assert not result.warnings


@pytest.mark.parametrize(
    "command",
    [
        lambda duty: synth.tradeoff(duty),
        lambda duty: synth.solve(duty, explain=True),
        lambda duty: synth.solve([duty, duty], part_cost=50),
        lambda duty: synth.retrofit(SCENARIOS / "plant.csv", overrides={"space.fixed": True}),
    ],
)
def test_a_command_that_does_not_serve_a_layout_says_so_in_one_line(command):
    with pytest.raises(synth.InputError, match="serve") as error:
        command(FIXED)
    assert len(error.value.faults) == 1


def test_a_layout_may_stand_in_a_list_of_scenarios(duty):
    results = synth.solve([duty, FIXED | on("pibelt/SPZ")]).results
    assert [bool(result.drives[0].idler) for result in results] == [False, True]


@pytest.mark.parametrize("name", ["fixed-centers", "three-shafts"])
def test_the_examples_are_sound_and_write_themselves_back(name):
    result = synth.solve(SCENARIOS / f"{name}.toml", overrides=on("XPZ") | {"search.top": 1})
    assert result.status == "optimal" and not result.drives[0].missed
    again = synth.solve(tomllib.loads(result.scenario.to_toml()))
    assert again.scenario.values == result.scenario.values


@pytest.mark.parametrize(
    ("duty", "said"),
    [
        (FIXED | {"space.center": [400, 500]}, "is a range"),
        (FIXED | {"space.fixed": None, "idler.side": "inside"}, "add fixed = true"),
        (FIXED | {"driver.slide": [-80, 0]}, "goes with [[shafts]]"),
        (FIXED | {"idler.position": [180]}, "is not a place"),
        (FIXED | {"idler.path": [150, 40]}, "is not a line"),
        (FIXED | {"idler.path": [[1, 2], [1, 2]]}, "has no length"),
        (THREE | {"shafts": [PUMP]}, "given once"),
        (THREE | {"shafts": [PUMP] * 6}, "at most 5"),
        (THREE | {"shafts": [PUMP, FAN | {"name": "Pump"}]}, "Two shafts are named"),
        (THREE | {"shafts": [PUMP, FAN | {"position": [600, 100]}]}, "both stand at"),
        (THREE | {"shafts": [PUMP, FAN | {"power": None}]}, "shafts.2.power is missing"),
        (THREE | {"shafts": [PUMP, FAN | {"power": 4}]}, "take 6 kW together"),
        (THREE | {"shafts": [PUMP, FAN | {"sped": 4}]}, "'speed'"),
        (THREE | {"shafts": [PUMP, FAN | {"machine": "xyzzy"}]}, "shafts.2.machine"),
        (THREE | {"shafts": [PUMP, FAN | {"side": "outside"}]}, "double_sided"),
        (THREE | {"shafts": [FAN, PUMP, PUMP | {"name": "c", "position": [600, 500]}]}, "crosses"),
        (THREE | {"shafts.pmup.power": 1}, "names no shaft"),
        (THREE | {"driven.speed": 700}, "for one driven shaft"),
        (THREE | SLIDE | {"space.fixed": True}, "moves the driver"),
        (THREE | SLIDE | {"idler.side": "outside"}, "idler.position"),
    ],
)
def test_bad_input_is_named(duty, said):
    with pytest.raises(synth.InputError) as error:
        synth.solve(duty)
    assert said in str(error.value)
