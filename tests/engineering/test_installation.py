"""Each manual's installation data, against its formulas written out."""

from math import asin, cos, pi, radians, sqrt, tan

import pytest
from pytest import approx

from tests.support.examples import checked

KGF = 9.80665


def expect(drive, **figures):
    assert {name: getattr(drive.install, name) for name in figures} == approx(figures, rel=1e-4)


def frequency(tension, kg_per_m, span):
    return sqrt(tension / (4 * kg_per_m * (span / 1000) ** 2))


def test_pibelt_v_belts():
    """Calcolo della tensione: three SPB belts on 200 and 400 mm, 772.28 mm apart."""
    speed = pi * 0.2 * 1440 / 60
    a = 0.97 - 0.01 * (200 / 772.28 - 0.25) / 0.05
    tension = 10 * (50 * (2.5 - a) * 22 / (a * 3 * speed) + 0.019 * speed**2)
    beta = asin(100 / 772.28)
    span = 772.28 * cos(beta)
    expect(
        checked("compressor"),
        tension_n=tension,
        tension_new_n=1.3 * tension,
        span_mm=span,
        frequency_hz=frequency(tension, 0.2, span),
        frequency_new_hz=frequency(1.3 * tension, 0.2, span),
        deflection_mm=span / 100,
        test_force_n=tension / 25,
        test_force_new_n=1.3 * tension / 25,
        shaft_load_n=2 * 3 * tension * cos(beta),
        shaft_load_new_n=2 * 3 * 1.3 * tension * cos(beta),
        fitting_mm=0.015 * 2500,
        take_up_mm=0.03 * 2500,
        alignment_angle_deg=0.5,
        alignment_offset_mm=772.28 * tan(radians(0.5)),
        driver_bush_torque_nm=50,  # bush 2517
    )


@pytest.mark.parametrize(
    ("section", "machine", "percent"),
    [("SPB", "centrifugal fan", 0.6), ("SPB", "crusher", 1.0), ("B", "centrifugal fan", 0.5)],
)
def test_pibelt_elongation_goes_by_belt_and_load(section, machine, percent):
    drive = checked("compressor", {"drive.section": f"pibelt/{section}", "driven.machine": machine})
    assert drive.install.elongation_percent == (percent,)


def test_sit_poly_v():
    """Indicazioni per il montaggio: eight K ribs on 80 and 160 mm, 424.62 mm apart."""
    span = sqrt(424.62**2 - 40**2)
    drive = checked("lathe")
    expect(
        drive,
        tension_n=8 * 90,
        tension_new_n=8 * 110,
        span_mm=span,
        frequency_hz=frequency(720, 8 * 0.020, span),
        frequency_new_hz=frequency(880, 8 * 0.020, span),
        deflection_mm=0.015 * span,
        test_force_n=720 / 14,
        test_force_new_n=880 / 14,
        shaft_load_n=2 * 720 * span / 424.62,
        fitting_mm=16,
        take_up_mm=22,
        alignment_offset_mm=3 * 0.42462,
        alignment_angle_deg=2,
        idler_inside_mm=50,
        idler_outside_mm=65,
    )
    assert drive.install.elongation_percent == (0.5, 0.75)


def test_sit_poly_v_offset_ends_at_15_mm():
    changes = {"drive.section": "PM", "drive.driver": 200, "drive.driven": 400}
    drive = checked("lathe", changes | {"drive.length": 12000})
    expect(drive, alignment_offset_mm=15, tension_n=8 * 450, fitting_mm=100, take_up_mm=130)


def test_pibelt_pj():
    """Tensionamento cinghie: 50 N a rib when new and 38 N once run in."""
    changes = {"drive.section": "PJ", "drive.driver": 40, "drive.driven": 80}
    drive = checked("lathe", changes | {"search.practice": "manuals"})
    expect(drive, tension_n=8 * 38, tension_new_n=8 * 50, fitting_mm=0.015 * drive.belt.length_mm)


BLOWER_PULL = 15_000 / (1430 * 8 * 56 / 60_000)


def test_htd_note():
    """Pretensionamento della cinghia, with k1 = 1 and k2 = 1.3; both pulleys are flanged."""
    tension = 1.3 * BLOWER_PULL / 2
    expect(
        checked("blower"),
        tension_n=tension,
        shaft_load_n=1.3 * BLOWER_PULL,
        span_mm=1176,
        frequency_hz=frequency(tension, 50 * 5.5e-3, 1176),
        deflection_mm=0.016 * 1176,
        test_force_n=2 * tension * 0.016 / 0.5,  # two half spans, each leaning by 0.016 / 0.5
        fitting_mm=37,
        take_up_mm=5,
        alignment_offset_mm=0.005 * 1176,
        alignment_angle_deg=0.25 * 1.176,
        length_tolerance_mm=2 * 0.48 + 0.10 * (3000 - 2250) / 1000 * 2,
        idler_outside_mm=1.25 * 56 * 8 / pi,
    )


@pytest.mark.parametrize(("reserve", "k2"), [(1.4, 1.12), (1.625, 1.145), (1.875, 1.185)])
def test_htd_note_k2_goes_by_rated_over_nominal_power(reserve, k2):
    power = (32.6 + (38.4 - 32.6) * 230 / 250) * 1.2 / reserve
    drive = checked("blower", {"driver.power": power})
    expect(drive, shaft_load_n=k2 * BLOWER_PULL * power / 15)


@pytest.mark.parametrize(("machine", "k1"), [("lobe blower", 1.25), ("crusher", 1.4)])
def test_htd_note_k1_goes_by_the_load(machine, k1):
    expect(checked("blower", {"driven.machine": machine}), shaft_load_n=k1 * 1.3 * BLOWER_PULL)


def test_htd_note_with_one_flanged_pulley():
    drive = checked("blower", {"drive.driven": 112})
    lean = asin((112 - 56) * 8 / pi / 2 / drive.center_mm)
    expect(drive, fitting_mm=25, shaft_load_n=1.3 * BLOWER_PULL * cos(lean))


def test_pibelt_toothed_belts_take_the_htd_notes_method_with_its_k1():
    changes = {"drive.section": "pibelt/8M", "driven.machine": "crusher", "driver.power": 10}
    tension = 1.4 * 1.3 * BLOWER_PULL * 10 / 15 / 2
    drive = checked("blower", changes)
    expect(drive, tension_n=tension, frequency_hz=frequency(tension, 50 * 0.0058, 1176))
    assert any("HTD note" in sentence for sentence in drive.assumptions)


def test_stpd():
    """Tables 24 and 25 for S8M at 20 mm: To from 31 to 41 kgf, and Y = 15 kgf."""
    small, large = 28 * 8 / pi, 44 * 8 / pi
    span = sqrt(495.58**2 - (large - small) ** 2 / 4)
    expect(
        checked("pump"),
        tension_n=31 * KGF,
        tension_new_n=41 * KGF,
        span_mm=span,
        frequency_hz=frequency(31 * KGF, 20 * 0.0055, span),
        deflection_mm=0.016 * span,
        test_force_n=(31 + span * 15 / 1280) / 16 * KGF,
        test_force_new_n=(41 + span * 15 / 1280) / 16 * KGF,
        shaft_load_n=2 * 31 * KGF * span / 495.58,
        fitting_mm=15,
        take_up_mm=10,
        alignment_offset_mm=495.58 / 400,
        alignment_angle_deg=9 / 60,
        length_tolerance_mm=0.81,
        idler_inside_mm=small,
        idler_outside_mm=1.25 * small,
        driver_bush_torque_nm=5.5,  # bush 1108
        driven_bush_torque_nm=31,  # bush 2012, by Optibelt
    )


def test_stpd_alignment_is_closer_from_30_mm():
    drive = checked("pump", {"drive.width": 30})
    expect(drive, tension_n=48 * KGF, alignment_offset_mm=495.58 / 600, alignment_angle_deg=6 / 60)


def test_megapower():
    """Fv = 60 × 10⁶ P sin(β / 2) / (t n z), and F = Fv / (2 sin(β / 2))."""
    half_wrap_sine = cos(asin((38 - 12) * 10 / pi / 2 / 312.25))
    pretension = 60e6 * 2 * half_wrap_sine / (10 * 3000 * 12)
    tension, span = pretension / (2 * half_wrap_sine), 312.25 * half_wrap_sine
    expect(
        checked("woodworking"),
        shaft_load_n=pretension,
        tension_n=tension,
        span_mm=span,
        frequency_hz=frequency(tension, 50 * 0.0048, span),
        length_tolerance_mm=2 * 0.25,
        idler_inside_mm=60,
        idler_outside_mm=60,
    )
