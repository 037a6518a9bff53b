"""The cogged belt of the same size on the old pulleys, where that is safe."""

import sys
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from catalog.schema import Catalog, Section
from synth.drives.records import Opinion
from synth.inputs.inventory.parts import belt_named
from synth.inputs.inventory.records import Entry, Legacy
from synth.inputs.names.lengths import length_of
from synth.inputs.names.profiles import COGGED
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.tasks.retrofit.comparison import of_sizes, rated
from synth.tasks.retrofit.duty import Duty
from synth.tasks.retrofit.energy import payback
from synth.tasks.retrofit.rows import CoggedSwap

NO_SWAP = "No cogged swap"
_BROKEN = {
    "min_diameter": "the small pulley is too small for it",
    "belt_speed": "it would run too fast",
    "belt_pull": "its pull would be too high",
    "temperature": "it does not stand the temperature",
    "antistatic": "it is not antistatic",
}
_STAND_IN_PULLEY = 200.0  # mm: for the price of a belt whose pulleys are not known


class Swapping(NamedTuple):
    swap: CoggedSwap | None = None
    note: str | None = None  # why a wrapped belt has none, or what is not known of it


def swaps(
    offer: Offer,
    entries: Sequence[Entry],
    duties: Sequence[Duty],
    olds: Mapping[int, Sequence[Opinion]],
) -> list[Swapping]:
    """`olds` holds the makers' opinions of the old drives that can be rated, by their place."""
    found, parts = [Swapping()] * len(entries), {}
    for at, entry in enumerate(entries):
        if entry.legacy and entry.legacy.section in COGGED:
            cogged = _cogged(offer.catalog, entry, entry.legacy)
            if isinstance(cogged, str):
                found[at] = Swapping(note=f"{NO_SWAP}: {cogged}.")
            else:
                parts[at] = cogged
    for at, rating in rated(offer, duties, parts).items():
        old, name = entries[at].legacy, sys.intern(offer.prices.name(parts[at].belt_name))
        assert old and old.count
        opinions = rating.opinions if old.driver_mm and old.driven_mm else []
        fault = _fault(offer.catalog, opinions, olds.get(at, ()))
        if not fault and offer.prices.listed_only and offer.prices.basis(name) != "listed":
            fault = "it is not in the price list"
        if fault:
            found[at] = Swapping(note=f"{NO_SWAP} to {name}: {fault}.")
            continue
        cost, saving = old.count * rating.belt_price, duties[at].usage.at_the_same_speed("cogged")
        note = None
        if not any(each.rated_power_kw for each in opinions):
            note = f"The cogged {name} is as unrated as the old belt: it only replaces it by size."
        found[at] = Swapping(CoggedSwap(name, old.count, cost, saving, payback(cost, saving)), note)
    return found


def _cogged(catalog: Catalog, entry: Entry, old: Legacy) -> Parts | str:
    """The drive with cogged belts, or why there is none."""
    if belt_named(entry.text("belt") or "v", catalog).banded:
        return "the belt is banded, and single belts may whip or turn over in its place"
    if not (old.length_mm and old.count):
        return f"the row lacks the {'number of belts' if old.length_mm else 'length of the belt'}"
    name = COGGED[old.section or ""]
    section = _listing(catalog.sections_named(name), old.length_mm)
    if section is None:
        return f"the catalog has no {name} belt of this length"
    driver, driven = (size or _STAND_IN_PULLEY for size in (old.driver_mm, old.driven_mm))
    return of_sizes(section, driver, driven, old.length_mm, old.count)


def _listing(sections: Sequence[Section], length: float) -> Section | None:
    return next((s for s in sections if s.orderable and length_of(s, length).sides), None)


def _fault(catalog: Catalog, cogged: Sequence[Opinion], wrapped: Sequence[Opinion]) -> str | None:
    """Whoever supplies it, it must keep its maker's limits, carry the design power, and be rated
    no lower than that maker's wrapped belt; failing that, than the weakest wrapped belt."""
    before = {
        catalog.sections[each.section].maker: each.rated_power_kw
        for each in wrapped
        if each.rated_power_kw
    }
    for opinion in cogged:
        section, power = catalog.sections[opinion.section], opinion.rated_power_kw
        by = f"by {section.maker_name}'s tables"
        if broken := [_BROKEN[name] for name in opinion.falls_short if name in _BROKEN]:
            return f"{by} {broken[0]}"
        if power is None:
            if section.maker in before:
                return f"{section.maker_name} rates the old belt on these pulleys, but not this one"
        elif power < before.get(section.maker, min(before.values(), default=0)):
            return f"{by} it is weaker than the old belt"
        elif power < opinion.design_power_kw:
            return f"{by} it carries {power:.3g} kW of the {opinion.design_power_kw:.3g} kW needed"
    if before and not any(each.rated_power_kw for each in cogged):
        return "the tables rate the old belt on these pulleys, but not this one"
    return None
