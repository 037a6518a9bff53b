"""Checks that the sections of one standard belt describe the same parts.

One drive is rated by each of them, so a size, a length or a count must mean the same in all.
"""

from collections.abc import Iterator

from catalog.audit.findings import Finding
from catalog.schema import Catalog, Length, Section

_SAME_LENGTH = 0.5  # mm


def check_standards(catalog: Catalog) -> Iterator[Finding]:
    """Each section against the first of its standard, which is a shipped one where there is one."""
    for standard, group in catalog.standards.items():
        first, *others = sorted(group, key=lambda each: (each.custom, each.opinion_only))
        for section in others:
            for key, fault in _differences(section, first):
                message = f"{fault} Both are the standard belt {standard}: make them agree."
                yield Finding(section.id, "standard", key, message)


def _shared(section: Section) -> dict[str, object]:
    """A toothed belt's name and its widths on offer may differ by maker."""
    shared: dict[str, object] = {
        "pitch": section.pitch,
        "pitch_offset": section.pitch_offset,
        "outside_offset": section.outside_offset,
        "pulleys": sorted(section.pulley_files),
        "made_to_order": section.made_to_order,
        "price": section.price,
    }
    if not section.toothed:
        shared |= {"belt_part": section.belt_part, "counts": [w.width for w in section.widths]}
    return shared


def _differences(section: Section, first: Section) -> Iterator[tuple[str, str]]:
    theirs = _shared(first)
    for key, own in _shared(section).items():
        if own != theirs.get(key):
            yield key, f"It differs from that of {first.id}."
    pairs = ((own, other) for own in section.lengths for other in first.lengths)
    for own, other in pairs:
        if _clash(own, other):
            ours = f"Belt {own.code} of {own.length:g} mm"
            yield "lengths", f"{ours} is belt {other.code} of {other.length:g} mm in {first.id}."
            break
    if section.toothed and section.belt_part == first.belt_part:
        for width in section.widths:
            twin = first.width_of(width.width)
            if twin in first.widths and twin.code != width.code:
                yield "widths", f"Width {width.code} is named {twin.code} in {first.id}."


def _clash(own: Length, other: Length) -> bool:
    """One code for two lengths, or two codes for one."""
    return (own.code == other.code) != (abs(own.length - other.length) < _SAME_LENGTH)
