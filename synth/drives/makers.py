"""What the makers' opinions mean for a drive's order and notes."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from catalog.loader import load
from catalog.schema import Catalog, Section
from catalog.tables import band_factor
from synth.drives.figures import Figures
from synth.drives.records import Opinion
from synth.errors import Caution
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.sections import Filters

_OUTSIDE = {
    "min_diameter": "allows no pulley so small",
    "belt_speed": "allows no belt so fast",
    "belt_pull": "allows no pull so high",
    "temperature": "does not allow the temperature",
    "antistatic": "does not call its belt antistatic",
}


def asked_peers(catalog: Catalog, scenario: Scenario, section: Section) -> list[Section]:
    """The other makers of the belt, as far as the scenario searches them."""
    return _searched_peers(catalog, scenario.sections, section)


@lru_cache(maxsize=1024)
def _searched_peers(
    catalog: Catalog, searched: tuple[str, ...] | None, section: Section
) -> list[Section]:
    return [peer for peer in catalog.peers(section) if searched is None or peer.id in searched]


def takes_no_substitute(
    catalog: Catalog, scenario: Scenario, section: Section, row: Figures
) -> bool:
    if section.premium or row.breaks("any_maker"):
        return True
    asked = {peer.id for peer in asked_peers(catalog, scenario, section)}
    if asked:
        return any(each.falls_short for each in row.opinions if each.section in asked)
    return Filters.of(scenario.values).name_the_maker(section)


def objections(catalog: Catalog, section: Section, row: Figures, min_margin: float) -> str:
    """What the other makers hold against the drive, as a sentence; empty if nothing."""
    said = [
        f"{catalog.sections[each.section].maker_name} {objection}"
        for each in row.opinions
        if each.section != section.id and (objection := _objection(each, min_margin))
    ]
    if not said:
        return ""
    holds = not any(each.falls_short for each in row.opinions if each.section == section.id)
    order = f" Order {section.maker_name}'s belt, and no substitute." * holds
    return f"{'; '.join(said)}.{order}"


def _objection(opinion: Opinion, min_margin: float) -> str:
    if opinion.margin_percent is None:
        return "has no rating for this drive"
    if "capacity" in opinion.falls_short or opinion.margin_percent < min_margin - 1e-7:
        return f"rates this belt at {100 + opinion.margin_percent:.4g} % of its design power"
    return " and ".join(_OUTSIDE[name] for name in opinion.falls_short)


def one_source(section: Section, row: Figures) -> Iterator[str]:
    if len(row.opinions) == 1:
        yield f"The rating has one source, {section.maker_name}: the catalog has no second opinion."


def above_the_shipped(section: Section, length: float) -> Iterator[str]:
    """A user's copy of a shipped section may hold a length factor that has since been corrected."""
    shipped = load().sections.get(section.id)
    if shipped is None or shipped.length_factors is None or section.length_factors is None:
        return
    tables = section.length_factors, shipped.length_factors
    own, ours = (band_factor(table, np.array([length]))[0] for table in tables)
    if own > ours:
        yield Caution(
            f"Your catalog's length factor for {section.id} is {own:.3g}, over the shipped"
            f" {ours:.3g}. Unless you raised it on purpose, delete your copy of its section.toml."
        )
