"""The very parts that a scenario names or keeps, and the tables that hold them."""

from collections.abc import Iterator

import numpy as np

from catalog.schema import LENGTH_MATCH, WIDTH_MATCH, Catalog, Length, Pulley, Section, Width
from synth.inputs.scenario.pins import Pins, PulleyPin
from synth.search.part_tables import PartTables
from synth.search.parts import Range, Scope, offered_lengths, offered_pulleys
from synth.search.pricing import Prices
from synth.units import INCH


def own_pulley(catalog: Catalog, pin: PulleyPin, section: Section, width: Width) -> Pulley | None:
    """The part that a pin names or keeps; None where this belt does not run on it."""
    if section.id not in pin.sizes:
        return None
    part = pin.parts.get(section.id) or _by_size(catalog, section, pin.sizes[section.id], width)
    if part.width < width.width - WIDTH_MATCH:
        return None
    if pin.bore:
        part = part._replace(bush=None, min_bore=pin.bore, max_bore=pin.bore, inch_bores=())
    elif pin.kept and (not pin.shaft_stated or _has_no_known_bore(part)):
        part = part._replace(min_bore=0.0, max_bore=round(section.diameter(part.size), 1))
        part = part._replace(inch_bores=())
    return part._replace(kept=True, made_to_order=False) if pin.kept else part


def _has_no_known_bore(part: Pulley) -> bool:
    return part.made_to_order or not {"max_bore", "unlisted"}.isdisjoint(part.assumed.split())


def _by_size(catalog: Catalog, section: Section, size: float, width: Width) -> Pulley:
    """A pulley of which only the size is known. It is the same one for every maker of the belt."""
    first = min((s for s in (section, *catalog.peers(section)) if s.orderable), key=lambda s: s.id)
    in_inches = size % 1 and abs(round(size / INCH, 2) * INCH - size) < 1e-6
    diameter = f"{size / INCH:g} in" if in_inches else f"{size:g} mm"
    name = f"{size:g}T" if section.toothed else diameter
    return first.special_pulley(size, width)._replace(part=name, assumed="size_only")


def own_length(catalog: Catalog, pins: Pins, section: Section) -> Length:
    """The pinned length, as one of the belt's makers lists it if any does."""
    length = pins.lengths[section.id]
    listed = offered_lengths(section, pins.double_sided, catalog.peers(section))
    near = [each for each in listed if abs(each.length - length.length) <= LENGTH_MATCH]
    nearest = min(near, key=lambda each: abs(each.length - length.length), default=length)
    return nearest._replace(kept=True) if pins.keeps_belt else nearest


class PinnedTables(PartTables):
    """The searched sections alone. `roles` says which pulleys may be the driver, and the driven."""

    def __init__(
        self, catalog: Catalog, prices: Prices, scope: Scope, pins: Pins, ids: tuple[str, ...]
    ) -> None:
        ranges, roles = [], list[list[bool]]()
        sections = [s for s in catalog.sections.values() if s.id in ids and s.orderable]
        for section in sections:
            peers = catalog.peers(section) if scope.pooled else []
            lengths = offered_lengths(section, scope.double_sided, peers)
            lengths = [own_length(catalog, pins, section)] if pins.keeps_belt else lengths
            for width in _widths(section, pins, scope.market) if lengths else ():
                sides = [
                    _choices(catalog, scope, pins, pin, section, width)
                    for pin in (pins.driver, pins.driven)
                ]
                if all(sides):
                    pulleys = sorted({**sides[0], **sides[1]}, key=lambda pulley: pulley.size)
                    ranges.append(Range(section, width, pulleys, lengths, scope.double_sided))
                    roles += [[pulley in side for side in sides] for pulley in pulleys]
        super().__init__(catalog, prices, ranges, scope.market)
        self.roles = np.array(roles, bool).reshape(-1, 2).T


def _widths(section: Section, pins: Pins, market: str) -> Iterator[Width]:
    """A named pulley that is bought is bought for a belt that fills it, unless one is stated."""
    if pins.width:
        width = section.width_of(pins.width[1])
        suits = pins.width[0] == f"drive.{section.width_key}"
        if suits and (pins.keeps_belt or width in section.widths or section.width_key == "belts"):
            yield width
        return
    named = [p.parts.get(section.id) for p in (pins.driver, pins.driven) if p and not p.kept]
    most = min((part.width for part in named if part), default=None)
    if most is None:
        yield from section.widths_in(market)
    elif section.toothed:
        yield from (width for width in section.widths if width.width < most + WIDTH_MATCH)
    else:
        yield section.width_of(most)


def _choices(
    catalog: Catalog,
    scope: Scope,
    pins: Pins,
    pin: PulleyPin | None,
    section: Section,
    width: Width,
) -> dict[Pulley, None]:
    """One side's pulleys, in order. A kept belt may leave grooves of a stock pulley empty."""
    if pin and (pin.kept or pin.parts):
        return dict.fromkeys(filter(None, [own_pulley(catalog, pin, section, width)]))
    wider = [each for each in section.widths if each.width > width.width and pins.keeps_belt]
    tried = (offered_pulleys(section, each, scope) for each in (width, *wider))
    return dict.fromkeys(next(filter(None, tried), []))
