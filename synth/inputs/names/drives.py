"""The parts of one drive, read together: each narrows the sections that the others can mean."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from catalog.schema import Catalog, Section
from synth.errors import Caution
from synth.inputs.names.catalog_belts import NamedBelt, find_belt
from synth.inputs.names.catalog_pulleys import NamedPulley, find_pulley
from synth.inputs.names.lengths import length_of, meant_by
from synth.units import INCH

SIDES = ("driver", "driven")
Stated = Mapping[str, float | str]  # by belt, length, driver and driven; a number is a size or mm
_TEETH = re.compile(r"(\d{1,5}) ?-?(?:t|z|teeth|tooth)", re.I)


class NamedDrive(NamedTuple):
    sections: Sequence[Section]  # those that suit every part
    belt: NamedBelt | None
    pulleys: Mapping[str, NamedPulley]
    question: str | None  # about a length that looks like a belt's name


def find_drive(
    stated: Stated,
    catalog: Catalog,
    searched: Sequence[Section],
    pinned: bool,
    label: Callable[[str], str],
    faults: list[str],
) -> NamedDrive:
    """A name overrides the `searched` sections, unless these are `pinned`.

    `label` gives a key with its value, to begin a fault.
    """
    sections, belt, pulleys = list(searched), None, {}
    key = "belt" if "belt" in stated else "length"
    length = stated.get(key)
    if isinstance(length, str) and not _TEETH.fullmatch(length):
        try:
            belt = _named_belt(length, catalog, sections, pinned)
            sections, pinned = list(belt.lengths), True
        except ValueError as error:
            faults.append(f"{label(key)} {error}")
        length = None
    for side in (side for side in SIDES if side in stated):
        try:
            pulleys[side] = _pulley(stated[side], catalog, sections, pinned)
        except ValueError as error:
            faults.append(f"{label(side)} {error}")
            continue
        sections = _with_opinions(list(pulleys[side].sizes), sections, catalog)
        pinned = pinned or isinstance(stated[side], str)
    for side, pulley in pulleys.items():  # a number suits the sections that a later name brought
        if not isinstance(size := stated[side], str):
            pulleys[side] = pulley._replace(sizes=dict.fromkeys(sections, size))
    question = None
    if length is not None:
        try:
            mm = length if isinstance(length, float) else _by_teeth(length, sections)
            belt = NamedBelt({section: length_of(section, mm) for section in sections})
            question = _question(mm, sections) if isinstance(length, float) else None
        except ValueError as error:
            faults.append(f"{label(key)} {error}")
    return NamedDrive(sections, belt, pulleys, question)


def _named_belt(text: str, catalog: Catalog, sections: list[Section], pinned: bool) -> NamedBelt:
    belt = find_belt(text, catalog)
    lengths = {section: belt.lengths[section] for section in sections if section in belt.lengths}
    if pinned and not lengths:  # a brand of the same size, such as a premium belt
        named, length = next(iter(belt.lengths.items()))
        alike = [each for each in sections if named.name in (each.name, each.name.split("-")[-1])]
        if not alike:
            raise ValueError(
                f"is a belt of section {named.name}, not {sections[0].name}. Remove the section."
            )
        lengths = {each: length_of(each, length.length, belt.double_sided) for each in alike}
    usable = pinned or any(section.orderable for section in lengths)
    return belt._replace(lengths=lengths) if usable else belt


def _pulley(
    value: float | str, catalog: Catalog, sections: list[Section], pinned: bool
) -> NamedPulley:
    if not isinstance(value, str):
        return NamedPulley(dict.fromkeys(sections, value), {})
    pulley = find_pulley(value, catalog, sections)
    if not pulley.sizes and not pinned:
        others = [each for each in catalog.sections.values() if not each.premium]
        pulley = find_pulley(value, catalog, others)
    if not pulley.sizes:
        names = list(dict.fromkeys(section.name for section in sections))
        which = " or ".join(names) if len(names) <= 4 else "any section that suits the other parts"
        toothed = all(section.toothed for section in sections)
        remedy = 'Give its teeth, as in "30T"' if toothed else "Give its diameter"
        raise ValueError(f"is no pulley for a belt of {which}. {remedy}, or name another.")
    return pulley


def _with_opinions(
    fitting: list[Section], before: list[Section], catalog: Catalog
) -> list[Section]:
    """A maker who lacks the pulley still has an opinion on the belt."""
    peers = {peer for section in fitting for peer in catalog.peers(section)}
    return [*fitting, *(each for each in before if each in peers and each not in fitting)]


def _by_teeth(text: str, sections: Sequence[Section]) -> float:
    pitches = {section.pitch for section in sections}
    teeth = int(re.findall(r"\d+", text)[0])
    if len(pitches) != 1 or (pitch := pitches.pop()) is None:
        raise ValueError("counts teeth, so it needs one toothed section. Name the section.")
    if teeth < 10:
        raise ValueError("is out of range. Give 10 teeth or more.")
    return round(teeth * pitch, 3)


def _question(mm: float, sections: Sequence[Section]) -> str | None:
    meant = meant_by(mm, sections) if len({each.name for each in sections}) <= 2 else None
    if meant is None:
        return None
    section, length = meant
    name = section.belt_name(length, section.width_of(1))
    inches = round(mm / INCH, 6)
    typed = f"{inches:g} in ({mm:g} mm)" if round(inches, 1) == inches else f"{mm:g} mm"
    return Caution(
        f"The length {typed} is taken as the datum length, but the belt of that name has"
        f" {length.length:g} mm: did you mean {name}?"
    )
