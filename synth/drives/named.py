"""The parts that a drive's stated sizes name, standard or not."""

from functools import lru_cache
from itertools import product

from catalog.schema import MAKER_NAMES, METRIC, Catalog, Pulley, Section, Width
from synth.errors import InputError
from synth.inputs.names.lengths import length_of
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.pins import PulleyPin
from synth.inputs.scenario.stating import shown
from synth.search.candidates import SIZE_MATCH
from synth.search.market import comes_in, market_reached
from synth.search.parts import Parts
from synth.search.pinned import own_length, own_pulley


def named_in(scenario: Scenario, catalog: Catalog, place: str) -> list[Parts]:
    """Every drive that fits the scenario's [drive]: a size may come with a bush and without."""
    pins = scenario.pins
    ids = scenario.sections if pins.names_section else None
    sections = _one_belt([catalog.sections[name] for name in ids or ()])
    section = next(iter(sections), None)
    width = pins.width[1] if pins.width else pins.usual_count
    given = {
        "section": section,
        "driver": pins.driver,
        "driven": pins.driven,
        "length": pins.length,
    }
    faults = [
        f"drive.{key} is missing. `check` needs the whole drive: add {key} under [drive]"
        f"{', or the belt by its name' if key in ('section', 'length') else ''}."
        for key, value in (given | ({section.width_key: width} if section else {})).items()
        if not value
    ]
    if len({each.standard or each.id for each in sections}) > 1:
        faults.append(
            f"drive.section = {shown(scenario.drive.section)} names different belts."
            f" Name one of {', '.join(each.id for each in sections)}."
        )
    double_sided = scenario.double_sided
    sections = [each for each in sections if each.double_sided_part or not double_sided]
    if section and not sections:
        faults.append(f"search.double_sided = true: {section.id} has no such belt. Remove the key.")
    for key in ("drive.driver", "drive.driven") if section and section.toothed else ():
        if isinstance(size := scenario[key], float) and size % 1:
            faults.append(f"{key} = {size:g} is not a whole number. Give the teeth.")
    if faults or not (width and pins.driver and pins.driven):
        raise InputError(*(place + fault for fault in faults))
    drives = []
    for each in sections:
        its, length = each.width_of(width), own_length(catalog, pins, each)
        sides = (_pinned(catalog, pin, each, its, scenario) for pin in (pins.driver, pins.driven))
        drives += [Parts(each, its, a, b, length, double_sided) for a, b in product(*sides)]
    return drives


def _pinned(
    catalog: Catalog, pin: PulleyPin, section: Section, width: Width, scenario: Scenario
) -> list[Pulley]:
    """A size means the market's pulleys, or else the other market's."""
    if pin.kept or section.id in pin.parts or section.id not in pin.sizes:
        return list(filter(None, [own_pulley(catalog, pin, section, width)]))
    low, high = pin.outside
    for market in (scenario.market, market_reached(scenario)):
        found = _pulleys(section, pin.sizes[section.id], width, market)
        found = [p for p in found if low <= section.outside(p) <= high] or found
        if not all(pulley.made_to_order for pulley in found):
            break
    shaft = scenario.motor.shaft if pin is scenario.pins.driver else scenario.driven.shaft
    return [p for p in found if not shaft or comes_in(p.inch_bores, shaft)] or found


def _one_belt(sections: list[Section]) -> list[Section]:
    """Those that can be ordered. Where a name fits several belts, the user's own one is meant."""
    sections = [section for section in sections if section.orderable]
    own = [section for section in sections if section.maker not in MAKER_NAMES]
    return own if len(own) == 1 and not own[0].standard else sections


def named(
    section: Section, driver: float, driven: float, length: float, width: float
) -> list[Parts]:
    """Every drive of these sizes."""
    belt_width, belt_length = section.width_of(width), length_of(section, length)
    pairs = product(_pulleys(section, driver, belt_width), _pulleys(section, driven, belt_width))
    return [Parts(section, belt_width, a, b, belt_length, False) for a, b in pairs]


@lru_cache(maxsize=4096, typed=True)
def _pulleys(section: Section, size: float, width: Width, market: str = METRIC) -> list[Pulley]:
    """The listed pulleys of this size, and last the one that would be made to order."""
    listed = [p for p in section.pulleys_for(width, market) if abs(p.size - size) < SIZE_MATCH]
    offered = [p for p in section.special_pulleys_for(width) if abs(p.size - size) < SIZE_MATCH]
    return listed + offered or [section.special_pulley(size, width)]
