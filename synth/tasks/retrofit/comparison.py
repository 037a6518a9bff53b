"""Rates the old drives, and says how each new drive differs from its old one."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from catalog.schema import Section
from synth.drives.figures import combine, opinions_of
from synth.drives.named import named
from synth.drives.records import Drive, Opinion, known
from synth.inputs.inventory.records import Entry, Legacy
from synth.inputs.scenario.starting import start_of
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.tasks.retrofit.duty import Duty
from synth.tasks.retrofit.rows import OVERLOADED, OldDrive

_AT_ONCE = 2000


class Rated(NamedTuple):
    """A drive on the old pulleys. NaN where its own section's tables do not cover it."""

    rated_power: float
    design_power: float
    shaft_load: float
    service_factor: float
    belt_price: float
    opinions: list[Opinion]


def rated(offer: Offer, duties: Sequence[Duty], parts: Mapping[int, Parts]) -> dict[int, Rated]:
    """Each of the parts under the duty at its place."""
    places = sorted(parts, key=lambda at: parts[at].section.id)
    ratings: dict[int, Rated] = {}
    for start in range(0, len(places), _AT_ONCE):
        some = places[start : start + _AT_ONCE]
        c = combine(offer, [duties[at].scenarios[0] for at in some], [parts[at] for at in some])
        figures = c.rated_power, c.design_power, c.shaft_load, c.service_factor, c.belt.unit_price
        lines = zip(*(column.tolist() for column in figures), opinions_of(c), strict=True)
        ratings |= dict(zip(some, map(Rated._make, lines), strict=True))
    return ratings


def old_ratings(offer: Offer, entries: Sequence[Entry], duties: Sequence[Duty]) -> dict[int, Rated]:
    """Each is rated by its own manual, where its row and the tables allow."""
    found = {at: _parts(offer, entry.legacy) for at, entry in enumerate(entries) if entry.legacy}
    return rated(offer, duties, {at: parts for at, parts in found.items() if parts})


def _parts(offer: Offer, old: Legacy) -> Parts | None:
    section = offer.catalog.sections.get(old.catalog_section or "")
    if not (section and section.ratings and old.driver_mm and old.driven_mm):
        return None
    if not (old.length_mm and old.count):
        return None
    return of_sizes(section, old.driver_mm, old.driven_mm, old.length_mm, old.count)


@lru_cache(maxsize=4096)
def of_sizes(section: Section, driver: float, driven: float, length: float, count: int) -> Parts:
    """A plant has many drives of the same sizes."""
    return named(section, driver, driven, length, count)[0]


def old_drive(entry: Entry, rating: Rated | None) -> OldDrive:
    old = entry.legacy
    assert old
    rated, design, shaft_load = map(known, rating[:3]) if rating else (None, None, None)
    return OldDrive(
        section=old.section,
        belt=str(entry.values["belt"]) if "belt" in entry.values else None,
        length_mm=old.length_mm,
        count=old.count,
        driver_mm=old.driver_mm,
        driven_mm=old.driven_mm,
        center_mm=old.center_mm,
        driven_speed_rpm=old.driven_speed_rpm,
        speed_measured=old.speed_measured,
        rated_power_kw=rated,
        design_power_kw=design,
        overloaded=rated < design if rated and design else None,
        shaft_load_n=shaft_load,
    )


def old_notes(old: OldDrive) -> Iterator[str]:
    if old.overloaded:
        yield (
            f"{OVERLOADED}: it is rated {old.rated_power_kw:.3g} kW for a design"
            f" power of {old.design_power_kw:.3g} kW."
        )
    elif old.overloaded is None and old.section:
        yield "The old drive is unrated: the tables do not cover it, or the row lacks a size."


def new_notes(legacy: Legacy, old: OldDrive, duty: Duty, drive: Drive) -> Iterator[str]:
    sizes = (
        ("is wider", drive.width_mm, legacy.face_mm),
        ("has a larger motor pulley", drive.driver.outer_mm, legacy.driver_outside_mm),
        ("has a larger driven pulley", drive.driven.outer_mm, legacy.driven_outside_mm),
    )
    grown = [
        f"{what} ({new:.0f} mm against {before:.0f} mm)"
        for what, new, before in sizes
        if before and new > before + 0.5
    ]
    if grown:
        yield f"Check the guard: the new drive {' and '.join(grown)}."
    elif not all(before for *_, before in sizes):
        yield "Check the guard: the old drive's size is not fully known."
    load = drive.install.shaft_load_n
    if load and old.shaft_load_n and load > old.shaft_load_n + 0.5:
        yield (
            f"The shaft load rises from {old.shaft_load_n:.0f} N to {load:.0f} N:"
            " check the bearings."
        )
    scenario = duty.scenarios[0]
    machine, hard_start = scenario.machine, start_of(scenario).least != "soft"
    if machine and machine.flow == "fan" and hard_start and drive.belt.teeth:
        yield "A fan started direct on line needs a stiff frame, or the belt's teeth jump."
