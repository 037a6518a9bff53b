"""A drive's installation data, by its own manual."""

import math
from functools import lru_cache

from catalog.schema import Catalog, Section
from synth.drives.figures import Figures
from synth.drives.records import Install, known
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Mounted
from synth.search.parts import Parts


def span_frequency(tension: float, kg_per_m: float, span: float) -> float:
    """f = √(T / (4 m l²)), in Hz.

    >>> round(span_frequency(913, 0.275, 1176), 1)
    24.5
    """
    return math.sqrt(tension / (4 * kg_per_m * (span / 1000) ** 2))


def new_shaft_load(row: Figures, run_in: float | None = None) -> float:
    """Before the belt has run in: the load goes with the tension."""
    return (run_in or row.shaft_load) * row.tension.new / (row.tension.run_in or 1)


@lru_cache(maxsize=1024)
def _length_tolerance(section: Section, length: float) -> float | None:
    tolerances = section.install.length_tolerance
    reaching = [] if tolerances is None else tolerances[tolerances[:, 0] >= length, 1].tolist()
    return reaching[0] if reaching else None


def install(catalog: Catalog, parts: Parts, row: Figures) -> Install:
    section, width, length = parts.section, parts.width.width, parts.length.length
    span, tension = row.span, row.tension
    mounted = Mounted(row.center, span, length, width, row.small_diameter, row.load_class, tension)
    setting = METHODS[section.method].setting(section, mounted)
    kg_per_m = section.mass * (1 if section.width_key == "belts" else width)
    driver_bush, driven_bush = (
        catalog.bushes[pulley.bush] if pulley.bush else None
        for pulley in (parts.driver, parts.driven)
    )
    return Install(
        tension_n=known(tension.run_in),
        tension_new_n=known(tension.new),
        frequency_hz=known(span_frequency(tension.run_in, kg_per_m, span)),
        frequency_new_hz=known(span_frequency(tension.new, kg_per_m, span)),
        span_mm=known(span),
        deflection_mm=known(setting.deflection),
        test_force_n=known(setting.test_force.run_in),
        test_force_new_n=known(setting.test_force.new),
        shaft_load_n=known(row.shaft_load),
        shaft_load_new_n=known(new_shaft_load(row)),
        fitting_mm=known(row.fitting),
        take_up_mm=known(row.take_up),
        alignment_offset_mm=known(setting.offset),
        alignment_angle_deg=known(setting.angle),
        elongation_percent=setting.elongation,
        length_tolerance_mm=_length_tolerance(section, length),
        idler_inside_mm=setting.idler_inside,
        idler_outside_mm=setting.idler_outside,
        idler_place=setting.idler_place,
        driver_bush_torque_nm=driver_bush.screw_torque if driver_bush else None,
        driven_bush_torque_nm=driven_bush.screw_torque if driven_bush else None,
        source=section.source("tension"),
        method=section.method,
        standard=None if section.premium else section.standard,
    )
