"""Finds the pulley that a text means: a part of the catalog or of the trade, or only a size."""

import math
import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from catalog.schema import Catalog, Pulley, Section, Width
from synth.inputs.names.catalog_belts import width_by_code
from synth.inputs.names.profiles import COGGED
from synth.inputs.names.pulleys import A_IN_B_GROOVE, Part, read_pulley
from synth.inputs.names.sections import profile_of, toothed_in
from synth.inputs.names.spelling import pattern_of, spelled
from synth.units import INCH, parse_quantity

UNLISTED = "unlisted"  # in `Pulley.assumed`: a part of the trade that the catalog does not hold
_TEETH = re.compile(r"(\d{1,4}) ?-?(?:t|z|teeth|tooth)|z ?=? ?(\d{1,4})", re.I)
_MARK = r"o\.?d\.?|p\.?d\.?|d\.?d\.?|outside|outer|pitch|datum|[ø⌀]"
_MARKED = re.compile(
    rf"(?:(?P<before>{_MARK}) ?[=:]? ?)?(?P<size>[\d.,].*?) ?"
    rf"(?:\(?(?P<after>{_MARK})(?: dia(?:meter|\.)?)?\)?)?",
    re.I,
)
MEASURED_MATCH = 0.8  # mm within which a marked diameter is a listed pulley's: makers' rims differ
_EXAMPLES = 'Write a size such as 250, "30T" or "4 in OD", or a part such as "SPB 250-3" or "BK90"'


class NamedPulley(NamedTuple):
    """Its size for each section that could run on it; and the very part, if the text names one."""

    sizes: Mapping[Section, float]
    parts: Mapping[Section, Pulley]
    bore: float | None = None  # a finished bore that the name gives
    inch: bool = False  # a part of the North American trade
    outside: float | None = None  # the diameter that it was marked with


def find_pulley(text: str, catalog: Catalog, sections: Sequence[Section]) -> NamedPulley:
    """It has no sizes if it is known, but none of these sections runs on it.

    Raises ValueError with the cause and a remedy, to follow the text.
    """
    if teeth := _TEETH.fullmatch(text):
        count = int(teeth[1] or teeth[2])
        if not 3 <= count <= 1000:
            raise ValueError("is out of range. Give 3 to 1000 teeth.")
        return NamedPulley({section: count for section in sections if section.toothed}, {})
    marked = _MARKED.fullmatch(text)
    if marked and (marked["before"] or marked["after"]):
        return _by_diameter(marked["size"], marked["after"] or marked["before"], sections)
    name = spelled(text)
    parts = {s: part for s in sections if (part := _listed(s, name) or _special(s, name))}
    if not parts:
        parts = {s: part for s in sections if (part := _listed(s, name, inch=True))}
    trade = None if any(section.toothed for section in parts) else _trade_part(text, bool(parts))
    if trade and trade.profile and trade.grooves is None and not parts:  # SPB 250
        fitting = {s: size for s in sections if (size := _size_for(s, trade))}
        return NamedPulley(fitting, {}, inch=trade.series != "metric")
    if trade and trade.profile:
        others = (section for section in sections if section not in parts)
        parts |= {s: part for s in others if (part := _by_trade(s, trade, text))}
        parts = {s: part for s, part in parts.items() if part.assumed != UNLISTED} or parts
    elif not parts:
        return _toothed(text, catalog, sections)
    inch = trade.series != "metric" if trade and trade.profile else _is_sprocket(name)
    inch = inch or any(part.inch for part in parts.values())
    sizes = {section: parts[section].size for section in sections if section in parts}
    return NamedPulley(sizes, parts, trade.bore if trade else None, inch)


def _by_diameter(size: str, mark: str, sections: Sequence[Section]) -> NamedPulley:
    diameter = parse_quantity(size, "length")
    if not 3 <= diameter <= 5000:
        raise ValueError("is out of range. Give 3 to 5000 mm.")
    in_inches = bool(re.search("in|[\"”′'/]", size, re.I))
    basis, sizes = mark.casefold()[0], dict[Section, float]()
    for section in sections:
        less = {"o": section.outside_offset, "p": section.pitch_offset}.get(basis, 0.0)
        if section.pitch:
            teeth = round((diameter - less) * math.pi / section.pitch)
            off = abs(section.diameter(teeth) + less - diameter)
            if teeth >= 3 and off <= min(MEASURED_MATCH, section.pitch / 10):
                sizes[section] = teeth
        elif diameter > less:
            sizes[section] = _friction_size(section, diameter, less, basis == "o", in_inches)
    return NamedPulley(sizes, {}, outside=diameter if basis == "o" else None)


def _friction_size(
    section: Section, diameter: float, less: float, outside: bool, in_inches: bool
) -> float:
    """A stock pulley's, if one measures that. Of two, the one whose groove is the belt's own."""
    listed = (*section.pulleys, *(section.inch_pulleys if in_inches else ()))
    offs = ((abs((section.outside(p) if outside else p.size + less) - diameter), p) for p in listed)
    if near := [(round(off, 2), -pulley.size) for off, pulley in offs if off <= MEASURED_MATCH]:
        return -min(near)[1]
    profile = profile_of(section)
    if outside and in_inches and profile and profile.by_outside:  # an inch sheave's rim is lower
        less = profile.rim or 0.0
    return round(diameter - less, 2)


@lru_cache(maxsize=256)
def _index(section: Section, inch: bool) -> dict[str, Pulley]:
    """The listed pulleys by name, also with the bush behind it, and with no spaces at all."""
    pulleys = section.inch_pulleys if inch else section.pulleys
    names = {spelled(pulley.part): pulley for pulley in pulleys}
    bushed = {
        f"{name}{ending}".replace(" ", ""): pulley
        for name, pulley in names.items()
        for ending in (pulley.bush, f"TB{pulley.bush}", f"QD{pulley.bush}", "QD")
        if pulley.bush
    }
    return bushed | names


def _listed(section: Section, name: str, inch: bool = False) -> Pulley | None:
    index = _index(section, inch)
    return index.get(name) or index.get(name.replace(" ", ""))


def _special(section: Section, name: str) -> Pulley | None:
    """The pulley made to order that has this name."""
    match = pattern_of(section.made_to_order.part).fullmatch(name)
    fields = match.groupdict() if match else {}
    size = float(fields.get("size", 0))
    if not 3 <= size <= 5000 or (section.toothed and size % 1):
        return None
    widths = list(section.widths)
    if stated := float(fields.get("width", 0)):
        widths += [section.width_of(stated)] if widths else []
    elif "code" in fields and (coded := width_by_code(section, fields["code"])):
        widths += [section.width_of(coded)] if widths else []
    specials = (section.special_pulley(size, width) for width in widths)
    return next((each for each in specials if spelled(each.part) == name), None)


def _trade_part(text: str, found: bool) -> Part | None:
    try:
        part = read_pulley(text)
    except ValueError:
        if found:
            return None
        raise
    if part and part.open and not found:
        span = " to ".join(f"{end / INCH:.1f}" for end in part.span or ())
        within = f" It spans {span} in with a B belt." if span else ""
        raise ValueError(
            f'{part.open}. Write the diameter that the belt runs on, such as "4.2 in PD".{within}'
        )
    return part


def _by_trade(section: Section, trade: Part, text: str) -> Pulley | None:
    """The catalog's pulley that the trade writes another way, or else one of the name's size."""
    size = _size_for(section, trade)
    if size is None or trade.grooves is None:
        return None
    for pulley in (*section.pulleys, *(section.inch_pulleys if trade.series != "metric" else ())):
        alike = abs(pulley.size - size) < 8 and pulley.width == trade.grooves
        if alike and trade.bush in (None, pulley.bush) and _same(read_pulley(pulley.part), trade):
            return pulley
    pulley = section.special_pulley(round(size, 2), Width(trade.grooves, f"{trade.grooves}", 1))
    if trade.bush is None and _same(read_pulley(pulley.part), trade):
        return pulley
    return pulley._replace(part=text, made_to_order=False, assumed=UNLISTED)


def _same(one: Part | None, other: Part) -> bool:
    return one is not None and one._replace(bush=other.bush, bore=other.bore) == other


def _size_for(section: Section, trade: Part) -> float | None:
    """A metric groove takes every belt of its width; an inch one only its own, cogged or not."""
    profile, own = profile_of(section), trade.profile
    if profile is None or own is None or trade.size is None:
        return None
    if trade.series == "metric":
        return trade.size if profile.groove == own.groove else None
    name = next((plain for plain, x in COGGED.items() if x == profile.name), profile.name)
    if name == own.name or (name, trade.series) == ("5V", "B5V"):
        return trade.size
    return trade.size - A_IN_B_GROOVE if name == "A" and trade.takes_a else None


def _is_sprocket(name: str) -> bool:
    return bool(re.match(r"P\d+ \d+M", name))


def _toothed(text: str, catalog: Catalog, sections: Sequence[Section]) -> NamedPulley:
    """Teeth, and perhaps a width, around a section's name: P31-8M-20, 20T GT2."""
    bare = re.sub(r"^(?:TB|PB|P|B)[- ]?(?=\d)|(?<=\d) ?T(?= )", "", text, flags=re.I)
    found = toothed_in(bare, catalog)
    if found and 1 <= len(found.numbers) <= 2 and found.numbers[0].isdigit():
        teeth, names = int(found.numbers[0]), {section.name for section in found.sections}
        fitting = [section for section in sections if section.name in names]
        parts = {
            section: section.special_pulley(teeth, section.width_of(width))._replace(
                part=text, made_to_order=False, assumed=f"flange {UNLISTED}"
            )
            for section in fitting
            for code in found.numbers[1:]
            if section.widths and (width := width_by_code(section, code))
        }
        if 3 <= teeth <= 1000:
            return NamedPulley(
                dict.fromkeys(fitting, teeth), parts, inch=_is_sprocket(spelled(text))
            )
    if find_bush(text, catalog):
        raise ValueError("is a bush. Name the pulley, which comes with its own.")
    every = product(catalog.sections.values(), (False, True))
    if any(_listed(section, spelled(text), inch) for section, inch in every):
        return NamedPulley({}, {})
    raise ValueError(f"is neither a size nor a pulley that is known here. {_EXAMPLES}.")


def find_bush(text: str, catalog: Catalog) -> str | None:
    """The catalog's name for 2517, TB 2517, Taper Lock 2517, QD SDS or SDS bushing."""
    words = r"BUSH(?:ING)?|TAPER(?:ED)?|LOCK|^TB|^TL|QD"
    name = re.sub(words, "", spelled(text))
    return next((bush for bush in catalog.bushes if spelled(bush) in (name, spelled(text))), None)
