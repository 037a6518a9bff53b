"""SIT's procedure for Poly-V belts: Dimensionamento, and Indicazioni per il montaggio."""

from catalog.schema import Section
from catalog.tables import curve
from synth.engineering.methods import base
from synth.engineering.methods.base import (
    Forces,
    Load,
    Method,
    Mounted,
    Point,
    Rating,
    Setting,
    Tension,
)


def rate(section: Section, point: Point) -> Rating:
    """(p + C1) × C2 × C3 for one rib."""
    assert section.wrap_factors is not None
    return Rating(
        base=base.base_rating(section, point),
        added=base.added_power(section, point),
        wrap=curve(section.wrap_factors, point.wrap),
        length=base.length_factor(section, point),
    )


def tension(section: Section, load: Load) -> Tension:
    """The recommended tension per rib, times the ribs."""
    assert section.install.rib_tension is not None
    run_in, new = section.install.rib_tension
    return Tension(run_in * load.width, new * load.width)


def setting(section: Section, drive: Mounted) -> Setting:
    """Q = T / 14 deflects the span by 1.5 %; offset 3 mm per meter up to 15; shafts within 2°."""
    return Setting(
        deflection=0.015 * drive.span,
        test_force=Forces(drive.tension.run_in / 14, drive.tension.new / 14),
        offset=min(0.003 * drive.center, 15.0),
        angle=2.0,
        elongation=section.install.elongation,
        idler_inside=section.install.idler_inside,
        idler_outside=section.install.idler_outside,
    )


def lacks(section: Section) -> str | None:
    return "install.rib_tension" if section.install.rib_tension is None else None


METHOD = Method(rate, tension, setting, lacks, toothed=False)
