"""`sweep`."""

import math
from concurrent.futures import ThreadPoolExecutor

import pytest
from pytest import approx

import synth
from tests.support.duties import plain_duty


def costs(sweep):
    return [round(point.drive.cost, 6) if point.drive else math.inf for point in sweep.points]


def test_the_points_equal_separate_solves(duty):
    vary = {
        "search.sections": [["SPZ"], ["PK", "8M"]],
        "search.objective": "cost,size",
        "driver.power": [1.1, 7.5, 400],
    }
    sweep = synth.sweep(duty, vary)
    assert [point.values["driver.power"] for point in sweep.points] == [1.1, 7.5, 400] * 4
    assert {point.status for point in sweep.points} == {"optimal", "infeasible"}
    for point in sweep.points:
        alone = synth.solve(duty | {"search.top": 1}, overrides=point.values)
        assert (point.status, point.drive) == (alone.status, next(iter(alone.drives), None))
        if alone.remedies:
            assert (point.remedy, point.reason) == (alone.remedies[0], alone.remedies[0].text)
        elif not alone.drives:
            assert point.reason == alone.reason


@pytest.mark.parametrize("seed", range(4))
def test_the_least_cost_never_falls_as_the_power_rises(seed):
    """With one driver throughout: a standard motor's shaft would change with its power."""
    duty = plain_duty(seed, power=(1, 20)) | {"driver.motor": "other"}
    powers = [duty["driver.power"] * 0.85**n for n in range(20, 0, -1)]
    found = costs(synth.sweep(duty, {"driver.power": powers}))
    assert found == sorted(found) and len(set(found)) > 2


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("space.max_width", "60:10:5"),
        ("space.max_driven_diameter", "260:80:20"),
        ("space.max_shaft_load", "1200:200:100"),
        ("space.max_travel", "70:20:5"),
        ("driven.tolerance", "8,4,2,1,0.5,0.1"),
        ("space.center", "[100,600],[200,550],[300,500],[400,450],[420,421]"),
    ],
)
def test_the_least_cost_never_falls_as_a_limit_tightens(duty, key, values):
    del duty["search.sections"]
    found = costs(synth.sweep(duty | {"driven.speed": 700}, {key: values}))
    assert found == sorted(found) and len(set(found)) > 1


@pytest.mark.parametrize(
    ("values", "kw"),
    [
        ("5,7.5,11", [5, 7.5, 11]),
        ("1:3:1", [1, 2, 3]),
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("1:4:2", [1, 3, 4]),
        ("2:2:1", [2]),
        ("1:3:1 hp", [0.7457, 1.4914, 2.2371]),
        ("1,2 hp", [0.7457, 1.4914]),
        ("750 W, 2 hp, 3", [0.75, 1.4914, 3]),
        (["750 W", 2], [0.75, 2]),
        (range(1, 3), [1, 2]),
    ],
)
def test_ranges_and_units(duty, values, kw):
    sweep = synth.sweep(duty, {"driver.power": values})
    assert [point.drive.power_kw for point in sweep.points] == approx(kw, rel=1e-5)


@pytest.mark.parametrize(
    ("vary", "said"),
    [
        ({}, "nothing is varied"),
        ({"driver.powr": "1,2"}, "driver.power"),
        ({"driver.power": "1:5:0"}, "never reaches"),
        ({"driver.power": "1 hp:5 kW:1"}, "one unit"),
        ({"driver.power": "1,-2"}, "-2"),
        ({"driver.power": []}, "no values"),
        ({"driver.power": "1,2", "driver.torque": "5,6"}, "same thing"),
        ({"driven.machine": "lathe,lothe"}, "lothe"),
        ({"driver.power": "1:1001:1", "driver.speed": "1:1000:1"}, "1,001,000 points"),
        ({"driver.power": "1:1000:1e-12"}, "limit is 1,000,000"),
    ],
)
def test_bad_values_are_refused(duty, vary, said):
    with pytest.raises(synth.InputError, match=said):
        synth.sweep(duty, vary)


def test_cases_and_a_sweep_table(duty):
    cases = {"cogged": {"search": {"sections": ["XPZ"]}}, "torque": {"driver.torque": 10}}
    study = duty | {"sweep": {"driven.speed": [725, 580]}, "cases": cases}
    sweep = synth.sweep(study)
    assert [(p.case, p.values["driven.speed"], p.drive.section) for p in sweep.points] == [
        ("cogged", 725, "pibelt/XPZ"),
        ("cogged", 580, "pibelt/XPZ"),
        ("torque", 725, "pibelt/SPZ"),
        ("torque", 580, "pibelt/SPZ"),
    ]
    assert sweep.points[2].drive.power_kw == approx(10 * 1450 * math.pi / 30_000)
    frame = sweep.to_frame()
    assert list(frame["case"]) == ["cogged", "cogged", "torque", "torque"]
    assert list(frame["cost"]) == approx(costs(sweep))


def test_a_change_of_parts_section_or_status_is_marked(duty):
    duty["search.sections"] = ["SPZ", "SPB"]
    sweep = synth.sweep(duty, {"driver.power": [0.1, 0.11, 2, 40, 4000]})
    assert [point.change for point in sweep.points] == [None, None, "parts", "section", "status"]


def test_an_executor_gives_the_same_points(duty):
    class Counting(ThreadPoolExecutor):
        calls = 0

        def submit(self, *args):
            self.calls += 1
            return super().submit(*args)

    vary, heard = {"driver.power": "0.01:5.1:0.01"}, []
    with Counting(2) as executor:
        sweep = synth.sweep(duty, vary, executor=executor, progress=lambda *a: heard.append(a[1:]))
    assert executor.calls > 1
    assert heard[-1] == (510, 510)
    assert sweep.points == synth.sweep(duty, vary).points


def test_an_assumption_of_only_some_points_is_stated(duty):
    fan = duty | {"duty.service_factor": None, "driven.machine": "centrifugal fan"}
    fan |= {"driver.shaft": 28, "driven.shaft": 28}
    cases = {"known": {"duty.hours_per_day": 24}, "guessed": {"driven.shaft": None}}
    said = synth.sweep(fan | {"cases": cases}).assumptions
    assert "The motor starts direct on line." in said
    assert "At some points: The drive runs 8 hours a day." in said
    assert any("An unstated shaft" in sentence for sentence in said)


def test_a_varied_figure_gets_one_sentence(duty):
    vary = {"space.center": [400, 420], "duty.service_factor": [1.2, 0.8, 0.9]}
    said = synth.sweep(duty, vary).assumptions
    assert [sentence for sentence in said if "center" in sentence] == [
        "The single center distance is taken ±5 %."
    ]
    assert [sentence for sentence in said if "service factor" in sentence] == [
        "At some points: The service factor replaces the manuals' tables.",
        "At some points: The service factor replaces the manuals' tables, and is below 1:"
        " the belt may be rated under the motor.",
    ]
