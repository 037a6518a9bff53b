"""The parts that a drive's stated sizes name, standard or not."""

from collections.abc import Sequence
from itertools import product

from catalog.schema import MAKER_NAMES, Catalog, Length, Pulley, Section, Width
from synth.errors import InputError
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.stating import shown
from synth.search.candidates import LENGTH_MATCH, SIZE_MATCH
from synth.search.part_tables import Parts, offered_lengths


def named_in(scenario: Scenario, catalog: Catalog, place: str) -> list[Parts]:
    """Every drive that fits the scenario's [drive]: a size may come with a bush and without."""
    ids = scenario.sections if "drive.section" in scenario.values else None
    sections = _one_belt([catalog.sections[name] for name in ids or ()])
    section = next(iter(sections), None)
    keys = ["section", "driver", "driven", "length", *([section.width_key] if section else [])]
    faults = [
        f"drive.{key} is missing. `check` needs the whole drive: add {key} under [drive]."
        for key in keys
        if f"drive.{key}" not in scenario.values
    ]
    if len({each.standard or each.id for each in sections}) > 1:
        faults.append(
            f"drive.section = {shown(scenario.drive.section)} names different belts."
            f" Name one of {', '.join(each.id for each in sections)}."
        )
    double_sided = bool(scenario.search.double_sided)
    sections = [each for each in sections if each.double_sided_part or not double_sided]
    if section and not sections:
        faults.append(f"search.double_sided = true: {section.id} has no such belt. Remove the key.")
    for key in ("drive.driver", "drive.driven") if section and section.toothed else ():
        if (scenario[key] or 0) % 1:
            faults.append(f"{key} = {scenario[key]:g} is not a whole number. Give the teeth.")
    if faults or section is None:
        raise InputError(*(place + fault for fault in faults))
    driver, driven, length, width = (scenario[f"drive.{key}"] for key in keys[1:])
    return [
        parts
        for each in sections
        for parts in named(each, driver, driven, length, width, double_sided, catalog.peers(each))
    ]


def _one_belt(sections: list[Section]) -> list[Section]:
    """Those that can be ordered. Where a name fits several belts, the user's own one is meant."""
    sections = [section for section in sections if section.orderable]
    own = [section for section in sections if section.maker not in MAKER_NAMES]
    return own if len(own) == 1 and not own[0].standard else sections


def named(
    section: Section,
    driver: float,
    driven: float,
    length: float,
    width: float,
    double_sided: bool = False,
    peers: Sequence[Section] = (),
) -> list[Parts]:
    belt_width, belt_length = section.width_of(width), _length(section, length, double_sided, peers)
    pairs = product(_pulleys(section, driver, belt_width), _pulleys(section, driven, belt_width))
    return [Parts(section, belt_width, a, b, belt_length, double_sided) for a, b in pairs]


def _pulleys(section: Section, size: float, width: Width) -> list[Pulley]:
    """The listed pulleys of this size, and last the one that would be made to order."""
    listed = [p for p in section.pulleys_for(width) if abs(p.size - size) < SIZE_MATCH]
    offered = [p for p in section.special_pulleys_for(width) if abs(p.size - size) < SIZE_MATCH]
    return listed + offered or [section.special_pulley(size, width)]


def _length(
    section: Section, length: float, double_sided: bool, peers: Sequence[Section]
) -> Length:
    listed = [*offered_lengths(section, double_sided, peers), *section.lengths]
    nearest = min(listed, key=lambda each: abs(each.length - length))
    if abs(nearest.length - length) <= LENGTH_MATCH:
        return nearest
    teeth = None
    if (
        section.pitch
        and abs(round(length / section.pitch) * section.pitch - length) <= LENGTH_MATCH
    ):
        teeth = round(length / section.pitch)
        length = round(teeth * section.pitch, 3)
    in_mm = nearest.code == f"{nearest.length:g}"
    return Length(f"{length:g}" if in_mm else f"({length:g} mm)", length, teeth, "")
