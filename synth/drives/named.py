"""The parts that a drive's stated sizes name, standard or not."""

from itertools import product

from catalog.schema import Catalog, Length, Pulley, Section, Width
from synth.errors import InputError
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.stating import shown
from synth.search.candidates import LENGTH_MATCH, SIZE_MATCH
from synth.search.part_tables import Parts, offered_lengths


def named_in(scenario: Scenario, catalog: Catalog, place: str) -> list[Parts]:
    """Every drive that fits the scenario's [drive]: a size may come with a bush and without."""
    ids = scenario.sections if "drive.section" in scenario.values else None
    section = catalog.sections[ids[0]] if ids else None
    keys = ["section", "driver", "driven", "length", *([section.width_key] if section else [])]
    faults = [
        f"drive.{key} is missing. `check` needs the whole drive: add {key} under [drive]."
        for key in keys
        if f"drive.{key}" not in scenario.values
    ]
    if ids and len(ids) > 1:
        faults.append(
            f"drive.section = {shown(scenario.drive.section)} is rated differently by each"
            f" maker. Name one of {', '.join(ids)}."
        )
    double_sided = bool(scenario.search.double_sided)
    if section and double_sided and section.double_sided_part is None:
        faults.append(f"search.double_sided = true: {section.id} has no such belt. Remove the key.")
    for key in ("drive.driver", "drive.driven") if section and section.toothed else ():
        if (scenario[key] or 0) % 1:
            faults.append(f"{key} = {scenario[key]:g} is not a whole number. Give the teeth.")
    if faults or section is None:
        raise InputError(*(place + fault for fault in faults))
    driver, driven, length, width = (scenario[f"drive.{key}"] for key in keys[1:])
    return named(section, driver, driven, length, width, double_sided)


def named(
    section: Section,
    driver: float,
    driven: float,
    length: float,
    width: float,
    double_sided: bool = False,
) -> list[Parts]:
    belt_width, belt_length = section.width_of(width), _length(section, length, double_sided)
    pairs = product(_pulleys(section, driver, belt_width), _pulleys(section, driven, belt_width))
    return [Parts(section, belt_width, a, b, belt_length, double_sided) for a, b in pairs]


def _pulleys(section: Section, size: float, width: Width) -> list[Pulley]:
    """The listed pulleys of this size, and last the one that would be made to order."""
    listed = [p for p in section.pulleys_for(width) if abs(p.size - size) < SIZE_MATCH]
    offered = [p for p in section.special_pulleys_for(width) if abs(p.size - size) < SIZE_MATCH]
    return listed + offered or [section.special_pulley(size, width)]


def _length(section: Section, length: float, double_sided: bool) -> Length:
    listed = [*offered_lengths(section, double_sided), *section.lengths]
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
