"""Pulleys named by their part. A bare diameter is read like any other length."""

import re
from functools import lru_cache
from typing import NamedTuple

from synth.inputs.names.belts import MOST_BELTS
from synth.inputs.names.profiles import PROFILES, Profile
from synth.inputs.names.spelling import squeeze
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
    span: tuple[float, float] | None = None  # an adjustable one's least and most size, for B belts
    bore: float | None = None  # a finished bore that the name gives
    series: str = "metric"  # or an inch one: QD, B5V, MV, K (AK and BK), or KH (those for a bush)
    bush: str | None = None  # as the name gives it


A_IN_B_GROOVE = 0.4 * INCH  # how much smaller an A belt's datum diameter is (Browning, BK sheaves)

_BUSH = (
    r"(?:-?(?:QD|(?P<bush>JA|SH|SDS|SD|SK|SF|E|F|J|M|N|P|Q|R|H|TB))"
    r"|[- ]?(?:TB)?\(?(?P<taper>[1-5]\d[0-5]\d)\)?)?"
)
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
_CLASSICAL = re.compile(
    rf"{_GROOVES}[-/]?(?P<tapered>T(?=B))?(?P<section>[ABCD])-?{_INCHES}{_BUSH}"
)
_NARROW = re.compile(rf"(?:(?P<grooves>\d\d??)[-/X ]?)?(?P<section>[358]V)X?-?{_INCHES}{_BUSH}")
_COMBINATION = re.compile(  # B5V takes A, B and 5V belts; MVB and MVC are companions of the MVP
    rf"{_GROOVES}?-?(?:(?P<section>B)5V|MV(?P<companion>[BC]))-?{_INCHES}(?:-?[BPQRS]\d?)?"
)
_LIGHT = re.compile(
    r"(?P<grooves>[123])?-?(?P<section>[AB])K-?(?P<size>\d{2,3})(?P<bush>H)?(?:[-X ](?P<bore>.*))?"
)
_LIGHT_RULES = {  # from this number up: outside less a tenth of the number, and less datum; inches
    "A": ((39, -0.15, 0.25), (30, 0.05, 0.25), (20, 0.0, 0.2), (17, 0.05, 0.25)),
    "B": ((45, -0.25, 0.35), (39, -0.05, 0.35), (28, 0.15, 0.35), (24, 0.0, 0.2)),
}
_VARIABLE = re.compile(
    r"(?P<grooves>[1-8])?-?(?P<series>M?V[PLM])-?(?P<size>\d{2,3})"
    r"(?:(?P<section>[BC])(?P<most>\d{2,3}))?(?:[-X ](?P<bore>.*)|.*)"
)
_ADJUSTABLE = re.compile(r".*(?:ADJUSTABLE|VARIABLE|VARI-?PITCH|VERSTELL).*|ADJ\.?")
_NO_DIAMETER = "is adjustable, so it fixes no diameter"
# Pitch diameters with a B belt, in inches: York, Sunline installation manual, table 29
_VP_SPANS = {56: (4.3, 5.3), 60: (4.2, 5.5), 68: (5.5, 6.5), 71: (5.4, 6.6)}
_BORE = re.compile(r'(?:(\d)[- ])?(\d\d?)/(2|4|8|16|32)(?:"|IN)?|(\d(?:\.\d+)?)(?:"|IN)?')
_TOOTHED = re.compile(r"(?:TB|P|B)?\d{2,3}[- ]?(?:S?(?:3|5|8|14)M(?:GT)?|X?[LH])-?\d{2,3}")


@lru_cache(maxsize=65536)
def read_pulley(text: str) -> Part | None:
    """None if the text is no part name. Raises ValueError for a part that cannot exist.

    >>> part = read_pulley("2B5.4")
    >>> part.grooves, part.profile.name, round(part.size, 2)
    (2, 'B', 137.16)
    """
    name = squeeze(text) if len(text) < 100 else ""
    if variable := _VARIABLE.fullmatch(name):
        return _variable(variable)
    if _ADJUSTABLE.fullmatch(name):
        return Part(open=_NO_DIAMETER)
    if _TOOTHED.fullmatch(name):
        return Part(toothed=True)
    part = _metric(name) or _combination(name) or _inch(name) or _light_duty(name)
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
    bush = match.groupdict().get("taper")
    return Part(profile, size, size + (profile.rim or 0), _grooves(match), bush=bush)


def _inch(name: str) -> Part | None:
    """Classical sheaves give tenths of an inch of datum; narrow ones hundredths of outside."""
    match = _CLASSICAL.fullmatch(name) or _NARROW.fullmatch(name)
    if match is None:
        return None
    profile, digits = PROFILES[match["section"]], match["size"].replace(",", ".")
    per_inch = 1 if "." in digits else 100 if profile.by_outside else 10
    diameter, rim = float(digits) / per_inch * INCH, profile.rim or 0
    size = diameter - rim * profile.by_outside
    bush = match["bush"] or match["taper"] or ("TB" if match.groupdict().get("tapered") else None)
    part = Part(profile, size, size + rim, _grooves(match), takes_a=profile.name == "B")
    return part._replace(series="QD", bush=bush)


def _combination(name: str) -> Part | None:
    """The number is the datum diameter with a B or C belt. The rim is taken as the standard's."""
    match = _COMBINATION.fullmatch(name)
    if match is None:
        return None
    part = _inch(f"{match['grooves'] or 1}{match['section'] or match['companion']}{match['size']}")
    return part and part._replace(series="B5V" if match["section"] else "MV")


def _variable(match: re.Match[str]) -> Part:
    """An MVP's name gives both ends of its range, in tenths of an inch."""
    number = int(match["size"])
    span = _VP_SPANS.get(number) if match["series"] == "VP" else None
    if match["most"] and number < int(match["most"]):
        span = number / 10, int(match["most"]) / 10
    return Part(
        grooves=_grooves(match),
        open=_NO_DIAMETER,
        span=span and (span[0] * INCH, span[1] * INCH),
        bore=_bore(match["bore"]),
    )


def _bore(text: str | None) -> float | None:
    """In mm, from inches such as 1-1/8."""
    match = _BORE.fullmatch(text or "")
    if match is None:
        return None
    whole, above, below, decimal = match.groups()
    inches = float(decimal) if decimal else int(whole or 0) + int(above) / int(below)
    return inches * INCH if 0.25 <= inches <= 3 else None


def _light_duty(name: str) -> Part | None:
    """AK and BK sheaves, by rules that give every size in Optibelt USA's catalog, pp. 120-142."""
    match = _LIGHT.fullmatch(name)
    if match is None:
        return None
    profile, number, grooves = PROFILES[match["section"]], int(match["size"]), _grooves(match) or 1
    part = Part(profile, grooves=grooves, takes_a=profile.name == "B", bore=_bore(match["bore"]))
    part = part._replace(series=f"K{match['bush'] or ''}")
    rule = next((row for row in _LIGHT_RULES[profile.name] if number >= row[0]), None)
    if rule is None:
        return part._replace(open="has a number that does not give its diameter")
    outside = number / 10 + rule[1]
    return part._replace(size=(outside - rule[2]) * INCH, outside=outside * INCH)
