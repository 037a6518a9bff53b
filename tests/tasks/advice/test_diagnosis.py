"""Why there is no drive."""

import pytest

import synth
from tests.support import brute_force


@pytest.fixture
def anywhere(duty):
    del duty["search.sections"]
    return duty


@pytest.mark.parametrize(("driver", "driven"), [(2900, 29), (29, 2900)])
def test_a_ratio_beyond_one_stage(anywhere, driver, driven):
    result = synth.solve(anywhere | {"driver.speed": driver, "driven.speed": driven})
    assert result.status == "infeasible"
    assert "100:1 is beyond one stage" in result.reason
    assert result.remedies == ()


def test_a_power_beyond_the_catalog(anywhere):
    result = synth.solve(anywhere | {"driver.power": 5000})
    assert "5000 kW" in result.reason and "beyond the catalog" in result.reason
    assert result.remedies == ()


def test_a_limit_of_the_users_is_not_blamed_on_the_catalog(anywhere):
    result = synth.solve(anywhere | {"space.max_width": 5})
    assert "width rule" in result.reason and "beyond" not in result.reason


def test_a_temperature_that_no_manual_allows_has_no_remedy(anywhere):
    result = synth.solve(anywhere | {"duty.temperature": 150})
    assert "temperature rule" in result.reason
    assert result.remedies == ()


def test_the_rules_account_for_every_combination(duty):
    section = brute_force.CATALOG.sections["pibelt/SPZ"]
    pairs = sum(len(brute_force.wheels(section, width, False)) ** 2 for width in section.widths)
    removed = synth.solve(duty | {"space.max_width": 5}).removed
    assert sum(removal.count for removal in removed) == pairs * len(section.lengths)
    assert removed[-1] == ("width", len(brute_force.every_drive(duty)))
