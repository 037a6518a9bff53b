"""A drive's parts, and the ranges of parts that the catalog offers."""

from collections.abc import Hashable, Sequence
from operator import attrgetter
from typing import NamedTuple, TypeVar

from catalog.schema import ANY_MARKET, METRIC, Catalog, Length, Pulley, Section, Width

Part = TypeVar("Part")


class Range(NamedTuple):
    """One width of one section, with the pulleys and lengths that go with it, both rising."""

    section: Section
    width: Width
    pulleys: Sequence[Pulley]
    lengths: Sequence[Length]
    double_sided: bool

    def belt_names(self) -> list[str]:
        return [self.section.belt_name(n, self.width, self.double_sided) for n in self.lengths]


class Idler(NamedTuple):
    """An idler as it is ordered, with its prices."""

    part: str
    form: str  # as in idlers.csv, or `pulley` for one of the belt's own
    outside: bool
    diameter: float
    path_diameter: float  # where the belt's length is measured
    pitch_diameter: float  # which gives its speed
    outer: float
    face: float
    max_rpm: float
    mass: float
    made_to_order: bool = False
    pulley: Pulley | None = None
    price: float = 0.0
    bush_price: float = 0.0
    arm_price: float = 0.0


class Parts(NamedTuple):
    """One drive, by its parts alone."""

    section: Section
    width: Width
    driver: Pulley
    driven: Pulley
    length: Length
    double_sided: bool
    others: tuple[Pulley, ...] = ()  # of the shafts after the first
    idler: Idler | None = None
    line: int = 0  # which of its layout's lines the idler stands on

    @property
    def pulleys(self) -> tuple[Pulley, ...]:
        return self.driver, self.driven, *self.others

    @property
    def belt_name(self) -> str:
        return self.section.belt_name(self.length, self.width, self.double_sided)


class Scope(NamedTuple):
    """Which of the catalog's parts some tables hold."""

    made_to_order: bool = False
    double_sided: bool = False
    premium: bool = False
    pooled: bool = True  # a standard belt comes in every length that any of its makers lists
    market: str = METRIC


def offered_lengths(
    section: Section, double_sided: bool, peers: Sequence[Section] = ()
) -> list[Length]:
    """Its own, and those that only its `peers` list."""
    if double_sided and section.double_sided_part is None:
        return []
    wanted = ("both", "double" if double_sided else "single")
    own = [length for length in section.lengths if length.sides in wanted]
    if not peers:
        return own
    lent = [n for peer in peers if peer.orderable for n in offered_lengths(peer, double_sided)]
    listed = {length.length for length in own}
    others = {length.length: length for length in lent if length.length not in listed}
    return sorted([*own, *others.values()], key=attrgetter("length")) if others else own


def offered_pulleys(section: Section, width: Width, scope: Scope) -> list[Pulley]:
    """By rising size."""
    pulleys = section.pulleys_for(width, scope.market)
    if scope.made_to_order:
        special = section.special_pulleys_for(width)
        pulleys += [
            p for p in special if scope.market in (METRIC, ANY_MARKET) or section.in_america(p)
        ]
    else:
        pulleys = [pulley for pulley in pulleys if not pulley.made_to_order]
    return sorted(pulleys, key=attrgetter("size"))


def catalog_ranges(catalog: Catalog, scope: Scope) -> list[Range]:
    ranges, double_sided = [], scope.double_sided
    listed: dict[Hashable, list[Pulley]] = {}
    by_files = scope.market == METRIC and not scope.made_to_order  # many sections share these
    for section in catalog.sections.values():
        if not section.orderable or (section.premium and not scope.premium):
            continue
        peers = catalog.peers(section) if scope.pooled else []
        lengths = offered_lengths(section, double_sided, peers)
        for width in section.widths_in(scope.market) if lengths else ():
            key = section.pulley_files if by_files else section, section.toothed, width.width
            if key not in listed:
                listed[key] = offered_pulleys(section, width, scope)
            if pulleys := listed[key]:
                ranges.append(Range(section, width, pulleys, lengths, double_sided))
    return ranges
