"""PI BELT's procedure for V-belts: Calcolo della trasmissione, and Calcolo della tensione."""

import numpy as np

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

NEW_BELT = 1.3  # first fitting over run in, as in the table Tensionamento cinghie


def rate(section: Section, point: Point) -> Rating:
    """(P0 + added) × a × CL for one belt; a goes by (D − d) / E, which is 2 cos(wrap / 2)."""
    assert section.wrap_factors is not None
    step_ratio = (2 * np.cos(np.radians(point.wrap / 2))).round(9)
    return Rating(
        base=base.base_rating(section, point),
        added=base.added_power(section, point),
        wrap=curve(section.wrap_factors, step_ratio),
        length=base.length_factor(section, point),
    )


def tension(section: Section, load: Load) -> Tension:
    """T = 50 (2.5 − a) P / (a N v) + k v², in daN."""
    assert section.install.tension_k is not None
    a, v = load.wrap_factor, load.belt_speed
    decanewtons = 50 * (2.5 - a) * load.power / (a * load.width * v)
    run_in = 10 * (decanewtons + section.install.tension_k * v**2)
    return Tension(run_in, NEW_BELT * run_in)


def setting(section: Section, drive: Mounted) -> Setting:
    """A force of T / 25 deflects the span by 1 %; pulleys align within 0.5°."""
    by_load = section.install.elongation
    return Setting(
        deflection=drive.span / 100,
        test_force=Forces(drive.tension.run_in / 25, drive.tension.new / 25),
        offset=drive.center * float(np.tan(np.radians(0.5))),
        angle=0.5,
        elongation=(by_load[drive.load_class],) if by_load and len(by_load) == 3 else by_load,
    )


def lacks(section: Section) -> str | None:
    return "install.tension_k" if section.install.tension_k is None else None


METHOD = Method(
    rate,
    tension,
    setting,
    lacks,
    toothed=False,
    assumed=(f"A new belt takes {NEW_BELT} × the run-in tension, as in PI BELT's guide values.",),
)
