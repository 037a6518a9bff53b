"""The belt sections that a user may have, rated in the catalog or not. Lengths in mm.

Belt lengths are from the PI BELT manual's tables of dimensions; grooves and the inch narrow belts
from Optibelt, Technical Manual V-Belt Drives; Poly-V from the SIT Poly-V manual.
"""

import math
from typing import NamedTuple


class Profile(NamedTuple):
    """A *size* is a length or diameter as the catalog names it: datum; 8V and Poly-V outside."""

    name: str
    family: str
    groove: str  # sections with the same groove run on the same pulleys
    inside: float | None  # size less inside length
    outside: float  # outside length less size
    rim: float | None  # a pulley's outside diameter less its size
    spacing: float | None  # from groove to groove
    edge: float  # from the outer groove to the pulley's side
    least: float  # no pulley for it is smaller: half the manual's least diameter
    by_outside: bool = False  # the trade gives its pulleys' outside diameters
    pitch_offset: float = 0.0  # pitch diameter less size

    def face(self, grooves: int) -> float | None:
        return None if self.spacing is None else (grooves - 1) * self.spacing + 2.0 * self.edge


def _inch_narrow(name: str, groove: str, outside: float, *pulley: float) -> Profile:
    """The datum line is `outside` shorter than the outside, so its diameter is less by that / π."""
    spacing, edge, least = pulley
    rim = outside / math.pi
    return Profile(name, "narrow", groove, None, outside, rim, spacing, edge, least, True)


def _poly_v(name: str, pitch: float, h: float, least: float) -> Profile:
    """A pulley's face is taken as one pitch wider than its ribs."""
    return Profile(name, "poly-v", name, None, 0, 0, pitch, pitch, least, True, 2 * h)


_PLAIN = (
    Profile("Z", "classical", "SPZ", 22, 16, 4.0, 12, 8, 25),
    Profile("A", "classical", "SPA", 30, 20, 5.6, 15, 10, 31),
    Profile("B", "classical", "SPB", 42, 24, 7.0, 19, 12.5, 50),
    Profile("C", "classical", "SPC", 55, 30, 9.6, 25.5, 17, 80),
    Profile("D", "classical", "D", 75, 51, 16.2, 37, 24, 150),
    Profile("E", "classical", "E", 82, 75, None, None, 0, 225),
    Profile("SPZ", "narrow", "SPZ", 37, 13, 4.0, 12, 8, 31),
    Profile("SPA", "narrow", "SPA", 45, 18, 5.6, 15, 10, 45),
    Profile("SPB", "narrow", "SPB", 60, 22, 7.0, 19, 12.5, 70),
    Profile("SPC", "narrow", "SPC", 83, 30, 9.6, 25.5, 17, 112),
    _inch_narrow("3V", "SPZ", 4, 12, 8, 31),
    _inch_narrow("5V", "SPB", 11, 19, 12.5, 70),
    _inch_narrow("8V", "8V", 0, 28.6, 19, 157),
    _poly_v("PH", 1.6, 0.8, 5),  # h is assumed
    _poly_v("PJ", 2.34, 1.05, 9),
    _poly_v("PK", 3.56, 1.6, 25),
    _poly_v("PL", 4.7, 2.3, 35),
    _poly_v("PM", 9.4, 2.6, 90),
)
COGGED = {name: f"{name}X" for name in ("Z", "A", "B", "C", "3V", "5V", "8V")} | {
    f"SP{letter}": f"XP{letter}" for letter in "ZABC"
}
PROFILES = {profile.name: profile for profile in _PLAIN}
PROFILES |= {
    cogged: PROFILES[name]._replace(name=cogged, family="cogged", least=0.8 * PROFILES[name].least)
    for name, cogged in COGGED.items()
}
LIGHT_DUTY = {"3L": "Z", "4L": "A", "5L": "B"}  # the section whose groove each runs in


class ToothForm(NamedTuple):
    family: str  # the catalog's that is most like it
    pitch: float
    outside_offset: float  # a pulley's outside less its pitch diameter; the trade's usual figure


TOOTH_FORMS = {
    "2GT": ToothForm("htd", 2, -0.508),
    "3GT": ToothForm("htd", 3, -0.762),
    "5GT": ToothForm("htd", 5, -1.143),
    "8MGT": ToothForm("htd", 8, -1.6),
    "14MGT": ToothForm("htd", 14, -2.8),
    "2M": ToothForm("htd", 2, -0.508),
    "20M": ToothForm("htd", 20, -4.318),
    "S2M": ToothForm("stpd", 2, -0.508),
    "S2.5M": ToothForm("stpd", 2.5, -0.508),
    "S3M": ToothForm("stpd", 3, -0.762),
    "S5M": ToothForm("stpd", 5, -0.96),
    "XXH": ToothForm("trapezoidal", 31.75, -3.048),
    "T20": ToothForm("polyurethane", 20, -2.85),
    "AT20": ToothForm("polyurethane", 20, -2.85),
}
