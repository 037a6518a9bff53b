"""Optibelt's procedure for OMEGA belts: Technical Manual Rubber Timing Belt Drives, pp. 40-44."""

from catalog.schema import Section
from synth.engineering.methods import base, htd_note
from synth.engineering.methods.base import Forces, Load, Method, Mounted, Setting, Tension

SHAFT_LOAD = 1.1  # over the pull


def tension(section: Section, load: Load) -> Tension:
    """T = Sa / 2, with Sa = 1.1 Fu and Fu = 1000 P / v at the nominal power."""
    strand = SHAFT_LOAD * 500 * load.power / load.belt_speed
    return Tension(strand, strand)


def setting(section: Section, drive: Mounted) -> Setting:
    """A force of Fu / 20 deflects the span by 2 %. No idler is smaller than the least pulley."""
    force = 2 * drive.tension.run_in / SHAFT_LOAD / 20
    least = section.diameter(float(section.min_size[0, 1]))
    return htd_note.setting(section, drive)._replace(
        deflection=drive.span / 50,
        test_force=Forces(force, force),
        idler_inside=least,
        idler_outside=least,
        idler_place="in the slack strand, not crowned; inside, toothed up to 40 teeth",
    )


METHOD = Method(
    htd_note.rate,  # PN × c1 (teeth in mesh) × c7 (length)
    tension,
    setting,
    base.lacks_nothing,
    toothed=True,
    assumed=("No alignment limit of Optibelt's is known: HTD note 22062's is used.",),
)
