"""A row's belt and pulleys: by the trade's names, and by those that only the catalog knows."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from catalog.schema import Catalog, Section
from synth.inputs.names.belts import Belt, Length, read_belt
from synth.inputs.names.catalog_belts import find_belt
from synth.inputs.names.catalog_pulleys import UNLISTED, find_pulley
from synth.inputs.names.profiles import Profile
from synth.inputs.names.pulleys import Part, read_pulley
from synth.inputs.names.sections import profile_of, sections_called

_SAME_LENGTH = 0.02  # the trade's rule and a maker's list differ by less than this share


@lru_cache(maxsize=65536)
def belt_named(text: str, catalog: Catalog) -> Belt:
    """Raises ValueError with the cause and a remedy, to follow the name."""
    try:
        trade = read_belt(text)
    except ValueError:
        if listed := _listed_belt(text, catalog):
            return listed
        raise
    if catalog.folder is None:
        return trade
    own = _listed_belt(text, catalog)  # a user's name may look like another belt's of the trade
    overrules = own and catalog.sections[own.section or ""].custom and not _alike(own, trade)
    return own if own and overrules else trade


def _listed_belt(text: str, catalog: Catalog) -> Belt | None:
    try:
        found = find_belt(text, catalog)
    except ValueError:
        return None
    if not found.lengths:
        return None
    section, length = next(iter(found.lengths.items()))
    if section.toothed:
        return Belt("synchronous", section=section.id)
    ribs = int(found.width) if found.width and section.width_key == "ribs" else None
    lengths = (Length(length.length),)
    return Belt("friction", _profile(section), lengths, found.belts, ribs, section=section.id)


def _alike(own: Belt, trade: Belt) -> bool:
    if (own.kind, own.profile) != (trade.kind, trade.profile):
        return False
    return all(
        any(abs(theirs.mm / ours.mm - 1) < _SAME_LENGTH for theirs in trade.lengths)
        for ours in own.lengths
    )


@lru_cache(maxsize=256)
def _profile(section: Section) -> Profile:
    """A section of no standard name takes the groove of its pulleys."""
    if standard := profile_of(section):
        return standard
    pulley = section.pulleys[0].part if section.pulleys else section.made_to_order.part
    with suppress(ValueError):
        if (part := read_pulley(pulley)) and part.profile:
            return part.profile._replace(name=section.name, family=section.family)
    shape = Profile(
        section.name, section.family, pulley, None, 0, section.outside_offset, None, 0, 3
    )
    return shape._replace(pitch_offset=section.pitch_offset)


def pulley_named(text: str, catalog: Catalog, belt: Belt, is_size: bool) -> Part | None:
    """None if the text is no part name. Raises ValueError for a part that cannot exist.

    `is_size` spares a plain diameter the search of the catalog.
    """
    if belt.section and (own := _listed_pulley(text, catalog, belt.section)):
        return own
    part = read_pulley(text)
    if part is None:
        return None if is_size else _listed_pulley(text, catalog, None)
    if belt.light_duty and belt.profile and part.profile not in (None, belt.profile):
        listed = None if part.takes_a else _listed_pulley(text, catalog, belt.light_duty)
        return listed or part  # a 3L belt runs deep in an A groove
    return part


@lru_cache(maxsize=65536)
def _listed_pulley(text: str, catalog: Catalog, called: str | None) -> Part | None:
    """Among the pulleys of the sections so called, or of all."""
    sections: Sequence[Section] = (
        sections_called(called, catalog) if called else list(catalog.sections.values())
    )
    try:
        found = find_pulley(text, catalog, sections)
    except ValueError:
        return None
    for section, pulley in found.parts.items():
        if section.toothed:
            return Part(toothed=True)
        if UNLISTED not in pulley.assumed:
            outside, grooves = section.outside(pulley), int(pulley.width)
            return Part(_profile(section), pulley.size, outside, grooves, bore=found.bore)
    return None
