"""What an inventory says of its motors reaches the scenario, and its doubts reach the user."""

import json

import pandas as pd
import pytest
from click.testing import CliRunner

from catalog.loader import load
from synth.cli import main
from synth.inputs.inventory.reading import read_inventory
from synth.tasks.retrofit.duty import Defaults, Terms

UNIT = {"HP": 5, "RPM": 1750, "Belt": "B60", "Motor sheave": "BK50", "Fan sheave": "BK90"}


def duty(**cells):
    (entry,) = read_inventory(pd.DataFrame([UNIT | cells]), load()).entries
    return Terms(load(), Defaults(0.15, 75, 92, None, None), {}).duty(entry)


@pytest.mark.parametrize(("frame", "shaft"), [("184T", 28.575), ("256T", 41.275), ("112M", 28)])
def test_a_frame_gives_the_shaft(frame, shaft):
    assert duty(frame=frame).scenarios[0].motor.shaft == pytest.approx(shaft, abs=0.01)


def test_an_unknown_frame_is_said_and_voids_no_row():
    assert any("K999" in text and "not used" in text for text in duty(frame="K999").assumptions)


def test_the_kind_the_peak_and_the_range():
    driver = duty(motor="servo", peak_torque="60 Nm", speed_range="30-60 Hz").scenarios[0].driver
    assert (driver.motor, driver.peak_torque, driver.speed_range) == ("servo", 60, (875, 1750))
    assert driver.torque_law == "fan"
    conveyor = duty(machine="belt conveyor", speed_range="600-1750")
    assert conveyor.scenarios[0].driver.torque_law == "constant"


def test_doubts_go_to_standard_error_beside_json(tmp_path):
    plant, prices = tmp_path / "plant.csv", tmp_path / "prices.csv"
    plant.write_text("kW,RPM,Belt,Betr.zeit,Area\n4,1440,direct drive,4000,Roof\n")
    prices.write_text("part,price\n2012,0\n1610,12\n")
    run = CliRunner().invoke(
        main, ["retrofit", str(plant), "--prices", str(prices), "--format", "json"]
    )
    assert json.loads(run.stdout)["totals"]["skipped"] == 1
    column, price = run.stderr.splitlines()
    assert "'Betr.zeit'" in column and "Area" not in column
    assert "line 2: A line with a price of 0" in price
