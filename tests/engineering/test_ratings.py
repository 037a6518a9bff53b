"""Where the methods differ: few teeth in mesh, speed-ups and service factors."""

import pytest
from pytest import approx

import synth
from tests.support import brute_force
from tests.support.brute_force import CATALOG
from tests.support.examples import checked, failed, step


def test_the_htd_note_derates_five_teeth_in_mesh():
    changes = {"drive.section": "sit/5M", "drive.driver": 14, "drive.driven": 72, "drive.width": 15}
    changes |= {"driver.speed": 1450, "drive.length": 450, "search.min_teeth_in_mesh": 2}
    drive = checked("blower", changes)
    assert drive.teeth_in_mesh == 5
    assert drive.rated_power_kw == approx(0.37 * 0.8 * 0.9)  # table × c1 × c5


def test_pibelt_has_no_rating_under_six_teeth_in_mesh():
    changes = {"drive.section": "pibelt/L", "drive.driver": 12, "drive.driven": 24}
    changes |= {"drive.length": 609.6, "drive.width": 25.4, "search.min_teeth_in_mesh": 2}
    drive = checked("pump", changes)
    assert drive.teeth_in_mesh == 5
    assert drive.rated_power_kw is None
    assert "rated" in failed(drive)


def test_megapower_counts_at_most_15_teeth():
    drive = checked("woodworking", {"drive.driver": 40, "drive.driven": 40})
    assert drive.teeth_in_mesh == 20
    assert drive.rated_power_kw == approx(10.583 * 40 * 15 * 5 / 1000)


def test_a_speed_up_is_rated_at_the_driven_pulley():
    swapped = {"drive.driver": 400, "drive.driven": 200, "driver.speed": 720, "driven.speed": 1440}
    drive = checked("compressor", swapped)
    assert step(drive, "base") == approx(11.95)
    assert round(drive.rated_power_kw, 1) == 36.1


@pytest.mark.parametrize(
    ("driver", "driven", "surcharge"),
    [(32, 64, 0), (40, 32, 0), (44, 32, 0.1), (56, 32, 0.1), (64, 32, 0.2), (144, 32, 0.4)],
)
def test_the_htd_notes_surcharge_on_a_speed_up(driver, driven, surcharge):
    drive = checked("blower", {"drive.driver": driver, "drive.driven": driven})
    assert drive.service_factor == approx(1.6 + 0.2 + surcharge)


def test_a_stated_service_factor_gets_no_surcharge():
    changes = {"drive.driver": 112, "duty.service_factor": 1.5, "duty.idler": True}
    assert checked("blower", changes).service_factor == 1.5


def test_below_the_first_speed_the_torque_holds():
    drive = checked("blower", {"driver.speed": 4, "drive.width": 20})
    assert drive.rated_power_kw == approx(0.12 * 4 / 10 * 1.2)


METRIC = [s for s in CATALOG.sections.values() if s.pulleys or s.made_to_order.sizes]


@pytest.mark.parametrize("section", [s for s in METRIC if s.orderable], ids=lambda s: s.id)
def test_each_section_rates_as_the_brute_force_does(section):
    length = section.lengths[len(section.lengths) * 2 // 3]
    duty = {"driver.power": 0.01, "driver.speed": 1111, "driven.speed": 700, "driven.tolerance": 1}
    duty |= {"driven.machine": "lathe", "space.center": [5, 9000], "search.made_to_order": True}
    duty |= {"drive.section": section.id, "drive.length": length.length}
    duty |= {f"drive.{section.width_key}": section.widths[len(section.widths) // 2].width}
    found = brute_force.best(duty)
    [drive] = synth.check(duty | found.pins).drives
    assert not failed(drive)
    figures = drive.rated_power_kw, drive.service_factor, drive.install.shaft_load_n, drive.cost
    assert figures == approx((found.rated, found.service_factor, found.shaft_load, found.cost))
