"""Quantities as people type them, and as the reports show them."""

import math
import re
import unicodedata
from typing import NamedTuple

from synth.errors import InputError

HP = 0.745699872
INCH = 25.4
POUND_FORCE = 4.448221615
KGF = 9.80665
RPM_NM_PER_KW = 30_000 / math.pi

# kind → spelling, without spaces or dots and in lower case → factor to the first unit
UNITS: dict[str, dict[str, float]] = {
    "power": {"kw": 1, "w": 1e-3, "watt": 1e-3, "watts": 1e-3, "hp": HP, "bhp": HP}
    | dict.fromkeys(("ps", "cv"), 0.73549875),
    "speed": dict.fromkeys(("rpm", "1/min", "/min", "r/min", "min-1", "rev/min", "u/min"), 1.0)
    | {"rad/s": 30 / math.pi},
    "length": {"mm": 1, "cm": 10, "m": 1000, "ft": 12 * INCH}
    | dict.fromkeys(("in", "inch", "inches", '"', "''", "”", "′′"), INCH),
    "force": {"n": 1, "kn": 1000, "dan": 10, "kgf": KGF}
    | dict.fromkeys(("lbf", "lb", "lbs"), POUND_FORCE),
    "torque": {"nm": 1, "knm": 1000, "kgfm": KGF, "ncm": 1e-2, "nmm": 1e-3, "mnm": 1e-3}
    | dict.fromkeys(("kgfcm", "kgcm"), KGF / 100)
    | dict.fromkeys(("gfcm", "gcm"), KGF / 100_000)
    | dict.fromkeys(("ozin", "ozfin", "inoz", "inozf"), POUND_FORCE / 16 * 0.0254)
    | dict.fromkeys(("lbfft", "lbft", "ftlb", "ftlbf"), POUND_FORCE * 0.3048)
    | dict.fromkeys(("lbfin", "lbin", "inlb", "inlbf"), POUND_FORCE * 0.0254),
    "temperature": dict.fromkeys(("°c", "c", "degc"), 1.0)
    | dict.fromkeys(("°f", "f", "degf"), 5 / 9),
    "percent": {"%": 1, "percent": 1},
    "hours": dict.fromkeys(("h", "hr", "hrs", "hours", "h/day", "h/d"), 1.0),
    "number": {},
}
_USUAL = {
    "power": "kW, W or hp",
    "speed": "rpm",
    "length": "mm, cm, m, in or ft",
    "force": "N, kN or lbf",
    "torque": "Nm, Ncm, mNm, kgf cm, lbf ft, lbf in or oz-in",
    "temperature": "°C or °F",
    "percent": "%",
    "hours": "h",
    "number": "no unit",
}
_QUANTITY = re.compile(
    r"(?P<sign>[-+±]?)\s*(?:"
    r"(?:(?P<whole>\d{1,9})[- ]+)?(?P<over>\d{1,9})/(?P<under>[1-9]\d{0,8})"
    r"|(?P<decimal>(?:\d{1,3}(?:[ ']\d{3})+(?![\d/])|\d+)(?:[.,]\d*)?|[.,]\d+)"
    r"(?P<exponent>e[-+]?\d{1,3})?"
    r")\s*(?P<unit>.*)",
    re.DOTALL,
)
_GROUPED = re.compile(r"[1-9]\d{0,2},\d{3}")


def parse_quantity(text: str, kind: str) -> float:
    """A number with an optional unit, in kW, rpm, mm, N, Nm, °C, percent or hours.

    Raises ValueError with a reason and a remedy.

    >>> parse_quantity("7,5 kW", "power"), round(parse_quantity("1-7/8 in", "length"), 3)
    (7.5, 47.625)
    """
    plain = re.sub("(?<=\\d)(?=[¼-¾⅐-⅞])", " ", text)
    plain = unicodedata.normalize("NFKC", plain.replace("º", "°")).strip()
    match = _QUANTITY.fullmatch(plain.replace("−", "-").replace("⁄", "/").lower())
    if match is None:
        raise ValueError(f"is not a number. Write a number, with {_USUAL[kind]}.")
    unit = re.sub(r"[\s.·*]|(?<=[a-z])-(?=[a-z])", "", match["unit"])
    if unit and unit not in UNITS[kind]:
        raise ValueError(f"has a unit that is not known here. Use {_USUAL[kind]}.")
    if unit == "mnm" and "MN" in plain:
        raise ValueError("could mean millinewton or meganewton meters. Write mNm or kNm.")
    value = _number(match) * (-1 if match["sign"] == "-" else 1)
    if kind == "temperature" and unit.endswith("f"):
        value -= 32
    if kind == "length" and match["under"] and not unit:
        unit = "in"  # only inches come in fractions
    return value * UNITS[kind][unit] if unit else value


def _number(match: re.Match[str]) -> float:
    if match["under"]:
        return int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    digits = re.sub("[ ']", "", match["decimal"])
    if _GROUPED.fullmatch(digits):
        readings = digits.replace(",", ""), digits.replace(",", ".")
        raise ValueError("could mean {} or {}. Write the one that you mean.".format(*readings))
    return float(digits.replace(",", ".") + (match["exponent"] or ""))


class _Shown(NamedTuple):
    unit: str
    per: float
    digits: int


_SHOWN = {
    "power": (_Shown("kW", 1, 3), _Shown("hp", HP, 3)),
    "length": (_Shown("mm", 1, 1), _Shown("in", INCH, 2)),
    "force": (_Shown("N", 1, 3), _Shown("lbf", POUND_FORCE, 3)),
    "torque": (_Shown("Nm", 1, 3), _Shown("lbf ft", POUND_FORCE * 0.3048, 3)),
    "stress": (_Shown("MPa", 1, 3), _Shown("psi", POUND_FORCE / INCH**2, 3)),
    "velocity": (_Shown("m/s", 1, 3), _Shown("ft/min", 0.00508, 3)),
    "volume": (_Shown("l", 1, 3), _Shown("in³", 0.016387064, 3)),
    "mass": (_Shown("kg", 1, 3), _Shown("lb", 0.45359237, 3)),
    "temperature": (_Shown("°C", 1, 3), _Shown("°F", 5 / 9, 3)),
    "speed": (_Shown("rpm", 1, 4),) * 2,
    "angle": (_Shown("°", 1, 4),) * 2,
    "frequency": (_Shown("Hz", 1, 3),) * 2,
    "percent": (_Shown("%", 1, 3),) * 2,
    "hours": (_Shown("h", 1, 3),) * 2,
    "number": (_Shown("", 1, 4),) * 2,
}

KIND_OF_UNIT = {metric.unit: kind for kind, (metric, _) in _SHOWN.items()}
_IN_WORDS = re.compile(
    r"(?<![\w.])(?<!in \()(?<!hp \()(?<!lbf \()(\d+(?:\.\d+)?) (mm|kW|N|m/s)(?![\w/])"
)


def significant(value: float, digits: int) -> str:
    """At least `digits` significant digits, without an exponent or trailing zeros.

    >>> significant(1404.6, 3), significant(0.012345, 3), significant(2.5, 3)
    ('1405', '0.0123', '2.5')
    """
    places = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    text = f"{value:.{min(places, 6)}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text


class Display(NamedTuple):
    """Shows quantities in `metric` or `us` units."""

    system: str = "metric"

    @classmethod
    def of(cls, units: str) -> "Display":
        if str(units).lower() not in ("metric", "us"):
            raise InputError(f"units = {units!r} is not known. Give metric or us.")
        return cls(units.lower())

    def unit(self, kind: str) -> str:
        return _SHOWN[kind][self.system == "us"].unit

    def convert(self, value: float, kind: str) -> float:
        fahrenheit = kind == "temperature" and self.system == "us"
        return value / _SHOWN[kind][self.system == "us"].per + 32 * fahrenheit

    def number(self, value: float | None, kind: str) -> str:
        if value is None:
            return "-"
        digits = _SHOWN[kind][self.system == "us"].digits
        shown = self.convert(value, kind)
        if kind == "length":  # fixed places, but small lengths keep two digits
            return (
                significant(round(shown, digits), 7) if abs(shown) >= 1 else significant(shown, 2)
            )
        return significant(shown, digits)

    def __call__(self, value: float | None, kind: str) -> str:
        number = self.number(value, kind)
        return number if value is None else f"{number} {self.unit(kind)}".rstrip()

    def measure(self, value: float | None, unit: str) -> str:
        """A figure that a result gives with its metric unit, such as a rule's value."""
        if unit in KIND_OF_UNIT or value is None:
            return self(value, KIND_OF_UNIT.get(unit, "number"))
        return f"{self(value, 'number')} {unit}"

    def words(self, sentence: str) -> str:
        """A note, with US units beside its metric figures where those are asked for."""
        if self.system != "us":
            return sentence
        return _IN_WORDS.sub(lambda m: f"{self.measure(float(m[1]), m[2])} ({m[0]})", sentence)
