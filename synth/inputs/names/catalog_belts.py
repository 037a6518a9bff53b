"""Finds the belt that a name means: by the catalog's own templates, else as the trade writes it."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from catalog.schema import Catalog, Length, Section
from synth.inputs.names.belts import MOST_BELTS, read_belt, without_noise
from synth.inputs.names.lengths import length_by_code, length_of
from synth.inputs.names.sections import sections_called, toothed_in
from synth.inputs.names.spelling import pattern_of, spelled

_COUNTED = (
    re.compile(r"\(?(?P<count>\d\d?) ?(?:\) ?[x×*]?|[x×*]|pcs?\.?|off) ?(?P<name>.+)", re.I),
    re.compile(r"(?P<name>.+?)(?: [x×*] ?|×)(?P<count>\d\d?)", re.I),
)
_EXAMPLES = 'Write it like "3 x B112", "SPB 2500", "6PK1500" or "1200-8M-30"'


class NamedBelt(NamedTuple):
    """One belt, which several makers' sections may supply."""

    lengths: Mapping[Section, Length]
    width: float | None = None  # mm, or ribs
    belts: int | None = None
    double_sided: bool = False
    note: str | None = None  # how a doubtful name was read


def find_belt(text: str, catalog: Catalog) -> NamedBelt:
    """Raises ValueError with the cause and a remedy, to follow the name."""
    if belt := _by_templates(text, catalog):
        return belt
    for pattern in _COUNTED:
        counted = pattern.fullmatch(text)
        if counted and (belt := _by_templates(counted["name"], catalog)):
            if not 1 <= int(counted["count"]) <= MOST_BELTS:
                raise ValueError(f"counts {counted['count']} belts. {_EXAMPLES}.")
            return belt._replace(belts=int(counted["count"]))
    refusal = f"is not a belt name that is known here. {_EXAMPLES}."
    try:
        if belt := _friction(text, catalog):
            return belt
    except ValueError as error:
        refusal = refusal if "is not a belt name" in str(error) else str(error)
    if belt := _toothed(text, catalog):
        return belt
    raise ValueError(refusal)


def _by_templates(text: str, catalog: Catalog) -> NamedBelt | None:
    name = spelled(text)
    bare, cogged = without_noise(name)
    for spelling in dict.fromkeys((name, *([] if cogged else [bare, bare.removeprefix("HTD")]))):
        found = list(_matches(spelling, catalog))
        if found:
            lengths = {s: length for belt in found for s, length in belt.lengths.items()}
            return found[0]._replace(lengths=_with_peers(lengths, found[0].double_sided, catalog))
    return None


def _matches(name: str, catalog: Catalog) -> Iterator[NamedBelt]:
    for pattern, section, double_sided in _patterns(catalog):
        if match := pattern.fullmatch(name):
            fields = match.groupdict()
            length = length_by_code(section, fields.get("code", ""), double_sided)
            width = width_by_code(section, fields["width"]) if "width" in fields else None
            if length and (width or "width" not in fields):
                yield NamedBelt({section: length}, width, double_sided=double_sided)


@lru_cache(maxsize=4)
def _patterns(catalog: Catalog) -> list[tuple[re.Pattern[str], Section, bool]]:
    return [
        (pattern_of(template), section, double_sided)
        for section in catalog.sections.values()
        for template, double_sided in (
            (section.belt_part, False),
            (section.double_sided_part, True),
        )
        if template
    ]


def _with_peers(
    lengths: Mapping[Section, Length], double_sided: bool, catalog: Catalog
) -> dict[Section, Length]:
    """A standard belt is the same from every maker, however each of them prints its name."""
    peers = {
        peer: length_of(peer, length.length, double_sided)
        for section, length in lengths.items()
        for peer in catalog.peers(section)
        if peer not in lengths and (peer.double_sided_part or not double_sided)
    }
    every = {**lengths, **peers}
    return {section: every[section] for section in catalog.sections.values() if section in every}


def width_by_code(section: Section, code: str) -> float | None:
    """In mm, or ribs. None where no belt of the section could be that wide."""
    number = float(code)
    coded = [(float(w.code), w.width) for w in section.widths if re.fullmatch(r"[\d.]+", w.code)]
    if not coded:
        return number
    nearest, width = min(coded, key=lambda each: abs(each[0] - number))
    width *= number / nearest
    if not section.toothed:
        return width if width.is_integer() and 2 <= width <= 100 else None
    return width if section.widths[0].width / 3 <= width <= 3 * section.widths[-1].width else None


def _friction(text: str, catalog: Catalog) -> NamedBelt | None:
    belt = read_belt(text)
    if belt.profile is None:
        return None
    if not belt.lengths:
        raise ValueError(f"gives no length. {_EXAMPLES}, or state it as the section.")
    sections = sections_called(belt.light_duty or "", catalog)
    note, readings = None, list(belt.lengths)
    if sections:
        size = f"{round((readings[0].mm + belt.profile.outside) / 2.54)}"
        lengths = {s: length for s in sections if (length := length_by_code(s, size))}
        return NamedBelt(lengths, belts=belt.belts) if lengths else None
    sections = sections_called(belt.profile.name, catalog)
    reading = next((r for r in readings if _in_stock(sections, r.mm)), readings[0])
    if reading.basis:
        note = (
            f"The number in {text} is taken as its {reading.basis} length ({reading.mm:.0f} mm"
            " datum); add Li or Ld to be sure."
        )
    lengths = {section: length_of(section, reading.mm) for section in sections}
    return NamedBelt(lengths, belt.ribs, belt.belts, note=note or belt.note)


def _in_stock(sections: Iterable[Section], length: float) -> bool:
    return any(length_of(section, length).sides for section in sections)


def _toothed(text: str, catalog: Catalog) -> NamedBelt | None:
    """Of two numbers in any order, the larger is the length."""
    found = toothed_in(text, catalog) or toothed_in(without_noise(spelled(text))[0], catalog)
    if found is None or not 1 <= len(found.numbers) <= 2:
        return None
    *narrow, code = sorted(found.numbers, key=float)
    width = _stated_width(found.sections, narrow[0]) if narrow else None
    usual = [each for each in found.sections if each.standard == each.name] or found.sections
    lengths = {s: length for s in usual if (length := length_by_code(s, code))}
    return NamedBelt(lengths, width) if lengths and (width or not narrow) else None


def _stated_width(sections: Sequence[Section], code: str) -> float | None:
    """By the section's code, such as 075, or else in mm."""
    in_mm = any(w.width == float(code) for section in sections for w in section.widths)
    return float(code) if in_mm else width_by_code(sections[0], code)
