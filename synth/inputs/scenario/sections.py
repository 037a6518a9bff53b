"""Which sections a scenario searches, from its families, sections, makers and pin."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from catalog.schema import Catalog, Section, part_key
from synth.errors import suggestion
from synth.inputs.scenario.keys import FAMILY_GROUPS, WIDTH_KEYS, Drive, Search
from synth.inputs.scenario.stating import Values, shown

FILTER_KEYS = ("search.families", "search.sections", "search.makers", "drive.section")
_ONLY_AN_OPINION = "gives a second opinion only, and cannot be ordered."


class Filters(NamedTuple):
    families: tuple[str, ...] | None
    sections: tuple[str, ...] | None
    makers: tuple[str, ...] | None
    pinned: str | None
    premium: bool

    @classmethod
    def of(cls, values: Values) -> "Filters":
        search, pinned = Search(values), Drive(values).section
        return cls(search.families, search.sections, search.makers, pinned, bool(search.premium))

    def name_the_maker(self, section: Section) -> bool:
        """Whether the user asked for this section's maker by name."""
        typed = [self.pinned] if self.pinned else self.sections or ()
        by_id = any(part_key(name).startswith(f"{part_key(section.maker)}/") for name in typed)
        return by_id or len(self.makers or ()) == 1


def _called(name: str, catalog: Catalog) -> list[Section]:
    """The reader of names is loaded only for a name that is not the catalog's own."""
    if found := catalog.sections_named(name):
        return found
    from synth.inputs.names.sections import sections_called

    return sections_called(name, catalog)


def unrated(section: Section, catalog: Catalog) -> str:
    from synth.inputs.names.sections import nearest_rated

    nearest = nearest_rated(section, catalog)
    other = f"The nearest rated section is {nearest.name}: choose that" if nearest else "Change it"
    return (
        f"is unrated: the catalog has no rating table for {section.name}. {other}, or add a table"
        " with --catalog. `beltsynth geometry` gives its centers and lengths."
    )


def unknown_section(name: str, catalog: Catalog) -> str:
    """Why a section's name leads to no rating."""
    if any(section.ratings and section.opinion_only for section in catalog.sections_named(name)):
        return "is only a second opinion, and cannot be ordered. Leave out the maker's name."
    bare = _called(name.rpartition("/")[2], catalog)
    if found := catalog.sections_named(name) or [each for each in bare if not each.ratings]:
        return unrated(found[0], catalog)
    known = catalog.sections if "/" in name else [s.name for s in catalog.sections.values()]
    return f"is not a section.{suggestion(name, known)} `beltsynth catalog list` lists them."


def searched_sections(
    values: Values, catalog: Catalog, faults: list[str]
) -> tuple[str, ...] | None:
    """The ids to search, and to ask for a second opinion; None for all but the premium ones."""
    filters = Filters.of(values)
    ids, found = filtered(catalog, filters)
    faults += found
    if ids and filters.pinned:
        wanted = {f"drive.{catalog.sections[i].width_key}" for i in ids}
        faults += [
            f"{key} = {shown(values[key])} does not suit {min(ids)}. Give {min(wanted)}."
            for key in WIDTH_KEYS
            if key in values and key not in wanted
        ]
    return ids


@lru_cache(maxsize=256)
def filtered(catalog: Catalog, filters: Filters) -> tuple[tuple[str, ...] | None, tuple[str, ...]]:
    """The ids and the faults. A pinned section overrides the filters, which narrow each other."""
    if not any(filters):
        return None, ()
    faults: list[str] = []
    stated: dict[str, set[Section]] = {}
    every = [section for section in catalog.sections.values() if section.ratings]
    if names := filters.sections:
        named = _named("search.sections", names, catalog, filters.premium, faults)
        stated[f"search.sections = {shown(names)}"] = named
    if names := filters.families:
        families = {family for name in names for family in FAMILY_GROUPS.get(name, (name,))}
        stated[f"search.families = {shown(names)}"] = {s for s in every if s.family in families}
    if names := filters.makers:
        stated[f"search.makers = {shown(names)}"] = _of_makers(names, every, faults)
    chosen = {
        section for section in every if filters.premium or filters.sections or not section.premium
    }
    for at, (text, sections) in enumerate(stated.items()):
        chosen &= sections
        if at and not faults and not any(section.orderable for section in chosen):
            others = " and ".join(list(stated)[:at])
            faults.append(f"{text} holds none of {others}. Remove one of the two.")
    if filters.pinned:
        pinned = _named("drive.section", [filters.pinned], catalog, False, faults)
        chosen = pinned & chosen if any(s.orderable for s in pinned & chosen) else pinned
    return tuple(sorted(section.id for section in chosen)), tuple(faults)


def _named(
    key: str, names: Sequence[str], catalog: Catalog, premium: bool, faults: list[str]
) -> set[Section]:
    """With `premium`, SPB also names the premium belts of that size, such as RP-SPB."""
    found: set[Section] = set()
    orderable = any(section.orderable for name in names for section in _called(name, catalog))
    for name in names:
        sections = {section for section in _called(name, catalog) if section.ratings}
        if not sections:
            faults.append(f"{key} = {shown(name)} {unknown_section(name, catalog)}")
        elif not orderable:
            faults.append(f"{key} = {shown(name)} {_ONLY_AN_OPINION} Name the section alone.")
        found |= sections
    sizes = {(section.maker, section.name, section.toothed) for section in found if premium}
    return found | {
        s
        for s in catalog.sections.values()
        if s.premium and (s.maker, s.name.partition("-")[2], s.toothed) in sizes
    }


def _of_makers(names: Sequence[str], every: list[Section], faults: list[str]) -> set[Section]:
    sellers = sorted({section.maker for section in every if section.orderable})
    found: set[Section] = set()
    for name in names:
        sections = {section for section in every if part_key(section.maker) == part_key(name)}
        if not sections:
            faults.append(
                f"search.makers holds {shown(name)}, which is not a maker."
                f"{suggestion(name, sellers)} Choose from {', '.join(sellers)}."
            )
        found |= sections
    if found and not any(section.orderable for section in found):
        faults.append(
            f"search.makers = {shown(names)} {_ONLY_AN_OPINION} Choose from {', '.join(sellers)}."
        )
    return found
