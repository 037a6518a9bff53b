"""Synchroflex's ratings, as a second opinion on Megapower's."""

import numpy as np
import pytest
from pytest import approx

import synth
from catalog.loader import load

STANDSTILL = {  # the catalog's tooth force at rest, in N per cm: a table apart from the powers
    "T2.5": 9.03,
    "T5": 24.0,
    "T10": 50.5,
    "AT5": 35.3,
    "AT10": 73.5,
    "MXL": 6.58,
    "XL": 24.4,
    "L": 37.4,
    "H": 44.0,
}


@pytest.mark.parametrize("name", STANDSTILL)
def test_it_rates_every_width_of_megapowers_belt_and_is_never_ordered(sections, name):
    theirs, ours = sections[f"synchroflex/{name}"], sections[f"megadyne/{name}"]
    assert load().peers(ours) == [theirs]
    assert not theirs.orderable
    assert theirs.service == ours.service
    for width in ours.widths:
        assert theirs.width_of(width.width).factor == approx(width.width / 10, rel=0.015)


@pytest.mark.parametrize(("name", "force"), STANDSTILL.items())
def test_the_powers_mean_a_tooth_force_that_falls_from_that_at_rest(sections, name, force):
    section = sections[f"synchroflex/{name}"]
    rpm = np.array([100.0, 1000.0, 10_000.0])
    slow, middling, fast = section.ratings.at(rpm, rpm) * 6e7 / (section.pitch * rpm)
    assert 0.85 * force < slow < force
    assert 0.2 * force < fast < middling < slow


@pytest.mark.parametrize(("teeth", "counted"), [(20, 10), (24, 12), (40, 12)])
def test_at_most_twelve_teeth_in_mesh_count(teeth, counted):
    """Page 103 gives 0.318 W for a cm of T10 at 40 rpm."""
    duty = {"driver.power": 0.01, "driver.speed": 40, "driven.speed": 40, "space.center": [99, 999]}
    pins = {"drive.section": "T10", "drive.length": 1210, "drive.width": 25}
    pins |= {"drive.driver": teeth, "drive.driven": teeth, "duty.service_factor": 1.5}
    [drive] = synth.check(duty | pins).drives
    rated = {opinion.section: opinion.rated_power_kw for opinion in drive.opinions}
    assert rated["synchroflex/T10"] == approx(0.318e-3 * teeth * counted * 2.5)


def test_it_cannot_be_asked_for(duty):
    with pytest.raises(synth.InputError, match="second opinion"):
        synth.solve(duty | {"search.sections": ["synchroflex/T10"]})
