"""Belt names, as the trade and the people of a plant write them."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Literal, NamedTuple

from synth.inputs.names.profiles import COGGED, LIGHT_DUTY, PROFILES, Profile
from synth.inputs.names.spelling import squeeze
from synth.inputs.tables.numbers import plain
from synth.units import INCH

MOST_BELTS = 30


class Length(NamedTuple):
    mm: float  # as the catalog names it
    basis: str = ""  # which length the name was taken to give, where it does not say


class Belt(NamedTuple):
    """What a name says. `lengths` has two readings for the likes of A 1250: inside, then datum."""

    kind: Literal["friction", "synchronous", "none"] = "friction"
    profile: Profile | None = None
    lengths: tuple[Length, ...] = ()
    belts: int | None = None
    ribs: int | None = None
    banded: bool = False
    note: str | None = None
    light_duty: str | None = None  # 3L, 4L or 5L, which `profile` stands in for
    section: str | None = None  # the catalog's, where it was found by the catalog's own name


_S = r"(?:S(?!P[ZABC]|\d))?"  # a plural's, not that of SPB or S8M
_NOISE = (
    rf"(?:(?:V|VEE|WEDGE|FAN|DRIVE)-?)?BELT{_S}|(?:SCHMAL)?KEILRIEMEN|RIEMEN|CINGHIA|COURROIE|CORREA"
    r"|MATCHED|SET(?:OF)?|WEDGE|NARROW|CLASSICAL|CLASSIC|WRAPPED|BANDED|POWERBAND|SECTION|PROFILE?"
    r"|TYPE|POLY-?V|MICRO-?V|RIBBED|OPTIBELT(?:-?(?:SK|VB))?|GATES|CONTITECH|CONTINENTAL|CONTI"
    r"|FENNER|PIBELT|BANDO|DAYCO|GOODYEAR|BROWNING|MEGADYNE|SKF|PIX|REDPOWER(?:III?|3$)?|SUPERHC"
    r"|HI-?POWER(?:II)?|TRI-?POWER|QUAD-?POWER|DIN2215|DIN7753|ISO4184"
    r"|(?P<cogged>COGGED|NOTCHED|RAW-?EDGE|(?:FORM)?GEZAHNT)"
)
_NO_BELT = re.compile(
    r"(?:no|none|no belts?|kein(?:er| riemen)?|ohne(?: riemen)?|direct(?:ly)?(?:[- ]?(?:drive"
    r"|driven|coupled))?|direkt(?:antrieb|gekuppelt)?|dd|(?:close[- ]|flexible )?coupl(?:ed|ing)"
    r"|kupplung|(?:roller )?chain(?: drive)?|kette|gear ?(?:box|motor|drive)|getriebe(?:motor)?)"
)
_UNNAMED = re.compile(r"(?:v|vee|flat|wedge)[- ]?belts?|v|belts?(?: driven?)?|yes|(?:keil)?riemen")
_TOOTHED_WORDS = re.compile(r"timing|synchron|zahnriemen|poly ?chain|htd|stpd|powergrip|toothed")
_METRIC_PITCH = r"(?:2|2[.,]5|3|4[.,]5|5|8|14|20)"
_TOOTHED = re.compile(
    rf"(?:^|[-/ A-RT-Z])D?{_METRIC_PITCH}(?:M(?:GT|R|X)?|GT)(?![A-Z]{{2}})(?![A-Z]\d)"
    rf"|S{_METRIC_PITCH}M(?!M)|(?:RPP|GT)-?{_METRIC_PITCH}(?!\d)"
    r"|^(?:\d+[-/X]?)?D?A?T-?(?:2[.,]5|3|5|10|20)(?:[-/ X]|\d{3,4}$|$)"
    r"|^D?\d{2,5}-?(?:MXL|XL|XXH|XH|(?:L|H)(?=(?:DD)?-?(?:\d{3}|50|75)(?:PU)?$)|H$)"
)
_RUN_TOGETHER = re.compile(r"(?:HTD)?(\d{3,4}?)(3|5|8|14)M-?\d{1,3}")  # 12008M30
_PIECES = rf"(?:X|PC{_S}\.?|OFF|NO{_S}\.?|EA\.?|STK\.?|ST\.?|STÜCK)"
_COUNT_FIRST = (
    re.compile(r"\((\d\d?)X?\)[-X]?"),
    re.compile(rf"(?:QTY[.:]?)?(\d\d?)(?:{_PIECES}-?|[-/ R])"),
    re.compile(r"(?:QTY[.:]?)?(\d\d?)"),  # 12SPB2500, 3XPZ1250
    re.compile(r"(\d)"),  # 45V900
)
_COUNT_LAST = re.compile(
    rf"(?P<name>.+?)(?:[-,]?\((?:X|QTY[.:]?)?(?P<a>\d\d?){_PIECES}?\)"
    rf"|(?:,?X|,?QTY[.:]?|[-/ ]|(?<=L[IWDPAE]))(?P<b>\d\d?)|[-, ](?P<c>\d\d?){_PIECES})"
)
_SIZE = r"(?P<size>\d{1,2}[., ]\d{3}|\d{1,5}(?:[.,]\d\d?)?)"
_BASIS = r"L[IWDPAE]"
_LENGTH = (
    rf"(?:[-/ ]?(?P<early>{_BASIS})?=?{_SIZE}(?P<unit>MM|IN|INCH|\")?"
    rf"(?:-?\(?(?P<late>{_BASIS})\)?)?(?P<unit_last>MM)?)?"
)
_BY_WIDTH = {"10": "Z", "13": "A", "17": "B", "22": "C", "32": "D", "40": "E"}
_METRIC_NARROW = {"9": "3V", "15": "5V", "25": "8V"}
# section → the longest number that is inches, and the shortest that is mm
_CLASSICAL = {"Z": (130, 250), "A": (240, 380), "B": (360, 550), "C": (480, 950)} | dict.fromkeys(
    "DE", (700, 1900)
)
_EXAMPLES = "Write it like 3x SPB 2500, B75, 5VX1000 or 6PK1500"


@lru_cache(maxsize=65536)
def read_belt(text: str) -> Belt:
    """Raises ValueError with the cause and a remedy, to follow the name.

    >>> belt = read_belt("(2) B-60")
    >>> belt.belts, belt.profile.name, belt.lengths[0].mm
    (2, 'B', 1566.0)
    """
    words = plain(text).strip(" .")
    if _NO_BELT.fullmatch(words):
        return Belt("none")
    if _UNNAMED.fullmatch(words):
        return Belt()
    if len(words) < 100:
        name, cogged = without_noise(squeeze(words))
        if not _is_toothed(name) and (belt := _with_count(name)):
            return _checked(belt, cogged)
        also_v = re.search(r"v[- ]?belt|keil|[sx]p[zabc]|\b[abcz]x? ?-?\d\d", words)
        if _is_toothed(name) or (_TOOTHED_WORDS.search(words) and not also_v):
            return Belt("synchronous")
    raise ValueError(
        f"is not a belt name that is known here. {_EXAMPLES}, or leave the cell empty and state"
        " the center."
    )


def _is_toothed(name: str) -> bool:
    if re.search("[SX]P[ZABC]", name):
        return False
    joined = _RUN_TOGETHER.fullmatch(name)
    if joined and int(joined[1]) % int(joined[2]) == 0:
        return True
    return bool(_TOOTHED.search(re.sub(r"^(?:\d\d?X|\(\d\d?\))(?=\d)", "", name)))


def without_noise(name: str) -> tuple[str, bool]:
    """The name without makers and words such as V-BELT, and whether they call it cogged."""
    cogged = any(found["cogged"] for found in re.finditer(_NOISE, name))
    name = re.sub(rf"(?<=\d)(?:{_NOISE})+(?=\d)", " ", name)
    return re.sub(_NOISE, "", name).replace("()", "").strip("-,.:/"), cogged


def _with_count(name: str) -> Belt | None:
    if belt := _single(name):
        return belt
    for pattern in _COUNT_FIRST:
        if (first := pattern.match(name)) and (belt := _single(name[first.end() :])):
            return belt._replace(belts=int(first[1]), banded=first[0][-1] in "R/")
    last = _COUNT_LAST.fullmatch(name)
    if last and (belt := _single(last["name"])) and belt.lengths:
        count = int(last["a"] or last["b"] or last["c"])
        ribbed = belt.profile and belt.profile.family == "poly-v" and belt.ribs is None
        return belt._replace(ribs=count) if ribbed else belt._replace(belts=count)
    return None


def _single(name: str) -> Belt | None:
    for pattern, read in _FORMS:
        if match := pattern.fullmatch(name):
            return read(match)
    return None


def _checked(belt: Belt, cogged: bool) -> Belt:
    if belt.belts is not None and not 1 <= belt.belts <= MOST_BELTS:
        raise ValueError(f"counts {belt.belts} belts. {_EXAMPLES}.")
    if belt.ribs is not None and not 2 <= belt.ribs <= 60:
        raise ValueError(f"counts {belt.ribs} ribs. {_EXAMPLES}.")
    if belt.profile and belt.lengths and not 6 * belt.profile.least < belt.lengths[0].mm < 25000:
        raise ValueError(
            f"would be {belt.lengths[0].mm:.0f} mm long, which no {belt.profile.name} belt is."
            f" {_EXAMPLES}."
        )
    if cogged and belt.profile and belt.profile.name in COGGED:
        return belt._replace(profile=PROFILES[COGGED[belt.profile.name]])
    return belt


def _size(match: re.Match[str]) -> tuple[float, str | None, str | None]:
    """The number, its unit if stated, and which length it is if stated: I, D or A."""
    size = re.sub(r"[., ](?=\d{3})", "", match["size"]).replace(",", ".")
    unit = match["unit"] or match["unit_last"]
    basis = match["early"] or match["late"]
    kind = {"W": "D", "P": "D", "E": "A"}.get(basis[1], basis[1]) if basis else None
    return float(size), unit and ("mm" if unit == "MM" else "in"), kind


def _datum(profile: Profile, length: float, basis: str) -> float:
    if basis != "I":
        return length - profile.outside * (basis == "A")
    if profile.inside is None:
        raise ValueError(f"gives an inside length, which {profile.name} belts do not go by.")
    return length + profile.inside


def _classical(match: re.Match[str]) -> Belt:
    letter = match["section"][0] if match["section"] else _BY_WIDTH[match["width"]]
    profile = PROFILES[match["section"] or letter]
    if not match["size"]:
        return Belt(profile=profile)
    size, unit, basis = _size(match)
    most_inches, least_mm = _CLASSICAL[letter]
    if unit is None and most_inches < size < least_mm:
        raise ValueError("has a length that is neither usual inches nor usual mm. Add the unit.")
    if unit == "in" or (unit is None and size <= most_inches and not match["width"]):
        return Belt(profile=profile, lengths=(Length(_datum(profile, size * INCH, basis or "I")),))
    if basis:
        return Belt(profile=profile, lengths=(Length(_datum(profile, size, basis)),))
    readings = Length(_datum(profile, size, "I"), "inside"), Length(size, "datum")
    return Belt(profile=profile, lengths=readings)


def _narrow(match: re.Match[str]) -> Belt:
    cogged = "X" in match["section"]
    profile = PROFILES[("XP" if cogged else "SP") + match["section"].rstrip("X")[-1]]
    if not match["size"]:
        return Belt(profile=profile)
    size, unit, basis = _size(match)
    length = _datum(profile, size * (INCH if unit == "in" else 1), basis or "D")
    return Belt(profile=profile, lengths=(Length(length),))


def _inch_narrow(match: re.Match[str]) -> Belt:
    profile = PROFILES[match["section"] or _METRIC_NARROW[match["width"]]]
    if not match["size"]:
        return Belt(profile=profile)
    size, unit, basis = _size(match)
    if basis and not unit and match["section"]:
        raise ValueError(
            "may be a code in tenths of an inch, or mm. Write the code alone, or add mm."
        )
    scale = {"mm": 1, "in": INCH, None: INCH / 10 if match["section"] else 1}[unit]
    return Belt(profile=profile, lengths=(Length(_datum(profile, size * scale, basis or "A")),))


def _light_duty(match: re.Match[str]) -> Belt:
    profile = PROFILES[LIGHT_DUTY[match["section"]]]
    length = Length(_datum(profile, int(match["size"]) * INCH / 10, "A"))
    note = f"A light-duty {match['section']} belt is taken as section {profile.name}."
    return Belt(profile=profile, lengths=(length,), note=note, light_duty=match["section"])


def _poly_v(match: re.Match[str]) -> Belt:
    found = match.groupdict()
    scale = 1 if found["metric"] else INCH / 10
    lengths = (Length(float(found["size"]) * scale),) if found["size"] else ()
    ribs = int(found["ribs"]) if found["ribs"] else None
    return Belt(profile=PROFILES["P" + found["section"]], lengths=lengths, ribs=ribs)


_FORMS: tuple[tuple[re.Pattern[str], Callable[[re.Match[str]], Belt]], ...] = tuple(
    (re.compile(pattern), read)
    for pattern, read in (
        (rf"(?P<section>SP[ZABC]X?|Q?XP[ZABC]){_LENGTH}", _narrow),
        (rf"(?=\d{{3}}){_LENGTH}-?(?P<section>[SX]P[ZABC])", _narrow),
        (rf"(?:(?P<section>[358]VX?)|(?P<width>9|15|25)[NJ](?=.)){_LENGTH}", _inch_narrow),
        (r"(?P<section>[345]L)-?(?P<size>\d{3,4})", _light_duty),
        (
            r"(?:(?P<section>[ZABC]X|[ZABCDE])"
            rf"|(?P<width>10|13|17|22|32|40)X(?=\d{{3}}|\d[., ]\d{{3}}|L)){_LENGTH}",
            _classical,
        ),
        (
            r"(?:(?P<ribs>\d\d?)-?)?(?P<metric>P)(?P<section>[HJKLM])"
            r"(?:-?(?P<size>\d{3,5})(?:MM)?)?",
            _poly_v,
        ),
        (r"(?P<size>\d{3,5})-?(?P<metric>P)?(?P<section>[HJKLM])-?(?P<ribs>\d\d?)", _poly_v),
        (r"(?P<size>\d{3,5})-?(?P<metric>P)?(?P<section>[JK]|(?<=P)[HLM])(?P<ribs>)", _poly_v),
    )
)
