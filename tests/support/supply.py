"""The belts and pulleys that a duty may take, and the makers who are asked about them."""

import math
from functools import cache
from typing import NamedTuple

from catalog.loader import load

CATALOG = load()
GROUPS = {
    "v-belt": ("classical", "narrow", "cogged"),
    "synchronous": ("trapezoidal", "htd", "stpd", "polyurethane"),
}


class Wheel(NamedTuple):
    pulley: tuple
    diameter: float  # on which the belt's length is laid out
    pitch: float  # on which the ratio and the belt's speed are
    outside: float
    outer: float
    mass: float
    price: float


def belt_of(section):
    """What is the same for every maker of one standard belt."""
    return section.standard or section.id


def _named_sections(duty):
    return [duty["drive.section"]] if "drive.section" in duty else duty.get("search.sections", [])


def _of_the_makers(sections, duty):
    return [s for s in sections if s.maker in duty.get("search.makers", [s.maker])]


def sections_for(duty):
    """A premium belt is searched where it is asked for, as a kind or by its name."""
    sections = [section for section in CATALOG.sections.values() if section.orderable]
    if names := _named_sections(duty):
        sections = [s for s in sections if {s.id, s.name} & set(names)]
    elif not duty.get("search.premium"):
        sections = [s for s in sections if not s.premium]
    if "search.families" in duty and "drive.section" not in duty:
        families = [f for name in duty["search.families"] for f in GROUPS.get(name, [name])]
        sections = [s for s in sections if s.family in families]
    return _of_the_makers(sections, duty)


@cache
def makers_of(section, width):
    """Each maker's section and width for this belt, its own included."""
    return [
        (other, its)
        for other in CATALOG.sections.values()
        if other.ratings is not None and belt_of(other) == belt_of(section)
        for its in (*other.widths, *other.other_widths)
        if abs(its.width - width.width) < 0.15
    ]


def makers_asked(section, width, duty):
    """A section that is named with its maker is judged only by the makers so named."""
    names, makers = _named_sections(duty), makers_of(section, width)
    if section.id in names and section.name not in names:
        makers = [(other, its) for other, its in makers if other.id in names]
    return [(other, its) for other, its in makers if _of_the_makers([other], duty)]


def pinned(duty, key, value):
    return abs(duty.get(key, value) - value) < 0.051


def lengths_for(section, duty):
    unwanted = "single" if duty.get("search.double_sided") else "double"
    offered = [length for length in section.lengths if length.sides != unwanted]
    return [length for length in offered if pinned(duty, "drive.length", length.length)]


def widths_for(section, duty):
    key = f"drive.{section.width_key}"
    if ({"drive.width", "drive.belts", "drive.ribs"} - {key}) & duty.keys():
        return []
    return [width for width in section.widths if pinned(duty, key, width.width)]


def _pulleys(section, width, made_to_order):
    if section.toothed:
        listed = []
        for bushed in (True, False):
            takers = [p for p in section.pulleys if bool(p.bush) == bushed]
            takers = [p for p in takers if p.width > width.width - 0.05]
            narrowest = min((p.width for p in takers), default=None)
            listed += [p for p in takers if p.width == narrowest]
    else:
        listed = [p for p in section.pulleys if p.width == width.width]
    if made_to_order:
        return listed + section.special_pulleys_for(width)
    return [pulley for pulley in listed if not pulley.made_to_order]


def wheel(section, pulley):
    diameter = pulley.size * section.pitch / math.pi if section.toothed else pulley.size
    outside = diameter + section.outside_offset
    kind = CATALOG.pulley_kinds[pulley.kind]
    mass = kind.mass_k * (diameter / 100) ** kind.mass_a * (pulley.face / 25) ** kind.mass_b
    price = max(6, kind.price_k * mass**kind.price_p) * (1.5 if pulley.made_to_order else 1)
    price += 0 if pulley.bush else 10 + 0.6 * pulley.max_bore
    pitch, outer = diameter + section.pitch_offset, max(outside, pulley.flange or 0)
    return Wheel(pulley, diameter, pitch, outside, outer, mass, price)


@cache
def wheels(section, width, made_to_order):
    """Smallest first."""
    found = [wheel(section, pulley) for pulley in _pulleys(section, width, made_to_order)]
    return sorted(found, key=lambda each: each.pitch)
