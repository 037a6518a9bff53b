"""Pulleys named by their part. A bare diameter is read like any other length."""

import re
from functools import lru_cache
from typing import NamedTuple

from synth.inputs.names.belts import MOST_BELTS, squeeze
from synth.inputs.names.profiles import PROFILES, Profile
from synth.units import INCH


class Part(NamedTuple):
    """A pulley's size for a belt of its `profile`. Without a size, `open` says why."""

    profile: Profile | None = None
    size: float | None = None
    outside: float | None = None
    grooves: int | None = None
    takes_a: bool = False  # a B groove that an A belt also runs in, deeper
    toothed: bool = False
    open: str | None = None


A_IN_B_GROOVE = 0.4 * INCH  # how much smaller an A belt's datum diameter is (Browning, BK sheaves)

_BUSH = r"(?:-?(?:JA|SH|SDS|SD|SK|SF|E|F|J|M|N|P|Q|R|H|TB|QD)|[- ]?(?:TB)?\(?[1-5]\d[1-5]\d\)?)?"
_GROOVES = r"(?P<grooves>\d\d?)"
_SECTION = r"(?P<section>[SX]P[ZABC])"
_METRIC = tuple(
    re.compile(f"(?:TB-?)?{pattern}")
    for pattern in (
        rf"{_SECTION}-?(?P<size>\d{{2,4}})(?:MM)?(?:[-/X ]{_GROOVES}G?{_BUSH}|-?TB)?",
        rf"(?P<section>[ZABCD])-?(?P<size>\d{{2,4}})[-/X ]{_GROOVES}",
        rf"{_GROOVES}[-/X]?{_SECTION}-?(?P<size>\d{{2,4}})(?:MM)?",
        rf"(?P<size>\d{{2,4}})(?:MM)?[-/X]?{_SECTION}(?:[-/X]?{_GROOVES})?",
        rf"(?P<size>\d{{2,4}})[-/X ]{_GROOVES}[-/X]?{_SECTION}",
        rf"PYB?(?P<size>\d{{2,4}})(?P<section>[HJKLM]){_GROOVES}",
    )
)
_INCHES = r"(?P<size>\d{1,2}[.,]\d{1,2}|\d{2,4})"
_CLASSICAL = re.compile(rf"{_GROOVES}[-/]?(?:T(?=B))?(?P<section>[ABCD])-?{_INCHES}{_BUSH}")
_NARROW = re.compile(rf"(?:(?P<grooves>\d\d??)[-/X ]?)?(?P<section>[358]V)X?-?{_INCHES}{_BUSH}")
_LIGHT = re.compile(r"(?P<grooves>[123])?-?(?P<section>[AB])K-?(?P<size>\d{2,3})H?(?:[-X ].*)?")
_ADJUSTABLE = re.compile(
    r"[1-8]?-?M?V[PLM]-?\d{2,3}.*|.*(?:ADJUSTABLE|VARIABLE|VARI-?PITCH|VERSTELL).*|ADJ\.?"
)
_TOOTHED = re.compile(r"(?:TB|P|B)?\d{2,3}[- ]?(?:S?(?:3|5|8|14)M(?:GT)?|X?[LH])-?\d{2,3}")


@lru_cache(maxsize=65536)
def read_pulley(text: str) -> Part | None:
    """None if the text is no part name. Raises ValueError for a part that cannot exist.

    >>> part = read_pulley("2B5.4")
    >>> part.grooves, part.profile.name, round(part.size, 2)
    (2, 'B', 137.16)
    """
    name = squeeze(text) if len(text) < 100 else ""
    if _ADJUSTABLE.fullmatch(name):
        grooves = int(name[0]) if re.match(r"[1-8]-?M?V[PLM]", name) else None
        return Part(grooves=grooves, open="is adjustable, so it fixes no diameter")
    if _TOOTHED.fullmatch(name):
        return Part(toothed=True)
    part = _metric(name) or _inch(name) or _light_duty(name)
    if part and part.profile and part.size is not None:
        if not part.profile.least <= part.size <= 3000:
            raise ValueError(
                f"would be {part.size:.0f} mm across, which no {part.profile.name} pulley is."
                " Write its diameter with the unit."
            )
        if part.grooves is not None and not 1 <= part.grooves <= MOST_BELTS:
            raise ValueError(f"would have {part.grooves} grooves. Write its diameter alone.")
    return part


def _grooves(match: re.Match[str]) -> int | None:
    return int(match["grooves"]) if match["grooves"] else None


def _metric(name: str) -> Part | None:
    match = next(filter(None, (pattern.fullmatch(name) for pattern in _METRIC)), None)
    if match is None:
        return None
    profile = PROFILES["P" * name.startswith("PY") + match["section"]]
    size = float(match["size"])
    return Part(profile, size, size + (profile.rim or 0), _grooves(match))


def _inch(name: str) -> Part | None:
    """Classical sheaves give tenths of an inch of datum; narrow ones hundredths of outside."""
    match = _CLASSICAL.fullmatch(name) or _NARROW.fullmatch(name)
    if match is None:
        return None
    profile, digits = PROFILES[match["section"]], match["size"].replace(",", ".")
    per_inch = 1 if "." in digits else 100 if profile.by_outside else 10
    diameter, rim = float(digits) / per_inch * INCH, profile.rim or 0
    size = diameter - rim * profile.by_outside
    return Part(profile, size, size + rim, _grooves(match), takes_a=profile.name == "B")


def _light_duty(name: str) -> Part | None:
    """BK sheaves after Browning's table. The AK rule is assumed. The smallest follow no rule."""
    match = _LIGHT.fullmatch(name)
    if match is None:
        return None
    profile, number, grooves = PROFILES[match["section"]], int(match["size"]), _grooves(match) or 1
    if number < 39:
        return Part(profile, grooves=grooves, open="has a number that does not give its diameter")
    if profile.name == "A":
        outside, rim = number / 10 - 0.15, 0.25
    else:
        outside, rim = number / 10 - (0.25 if number >= 45 else 0.05), 0.35
    return Part(profile, (outside - rim) * INCH, outside * INCH, grooves, profile.name == "B")
