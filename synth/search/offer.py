"""The catalog with the user's prices: all that can be bought, opened once per run."""

import math
import os
import pickle
from collections.abc import Iterator, Mapping
from functools import cache, cached_property, lru_cache
from itertools import product
from typing import TYPE_CHECKING, TypeAlias, TypeVar, Union

from catalog.errors import CatalogError
from catalog.loader import load
from catalog.schema import ANY_MARKET, METRIC, Catalog, part_key
from synth.engineering.methods import METHODS
from synth.errors import InputError
from synth.search.part_tables import PartTables
from synth.search.parts import Scope, catalog_ranges, offered_lengths
from synth.search.pricing import IDLER_ARM, Prices, bush_part

if TYPE_CHECKING:
    import pandas as pd

Folder = str | os.PathLike[str]
PriceList: TypeAlias = Union[Folder, "pd.DataFrame", Mapping[str, float]]
PriceSource: TypeAlias = PriceList | None
Value = TypeVar("Value")
UNKNOWN_PARTS = "The price list has unknown parts"
_NAMED_IN_A_WARNING = 8


class Offer:
    """Can be pickled, so that a worker on another machine needs none of the user's files."""

    def __init__(
        self, catalog: Catalog, prices: Prices, warnings: tuple[str, ...] = (), price_file: str = ""
    ) -> None:
        self.catalog, self.prices = catalog, prices
        self.warnings, self.price_file = warnings, price_file
        self._tables: dict[Scope, PartTables] = {}

    @property
    def options(self) -> tuple[str, ...]:
        """The command-line options that open this offer."""
        folder, prices = self.catalog.folder, self.prices
        return (
            *(("--catalog", str(folder)) if folder else ()),
            *(("--prices", self.price_file) if self.price_file else ()),
            *(("--priced-only",) if prices.listed_only else ()),
            *(("--price-scale", f"{prices.scale:g}") if prices.scale != 1 else ()),
        )

    @cached_property
    def unrestricted(self) -> "Offer":
        """With the whole catalog on offer, listed or not."""
        return Offer(self.catalog, Prices()) if self.prices.listed_only else self

    def tables(self, scope: Scope) -> PartTables:
        if scope not in self._tables:
            ranges = catalog_ranges(self.catalog, scope)
            self._tables[scope] = PartTables(self.catalog, self.prices, ranges, scope.market)
        return self._tables[scope]

    def every_part(self, market: str = ANY_MARKET) -> Iterator[tuple[str, str, str, float]]:
        """Each part's name, kind, section and unit price; a shared pulley comes once per use."""
        for double_sided in (False, True):
            tables = self.tables(Scope(True, double_sided, premium=True, market=market))
            for at, price in enumerate(tables.belt.unit_price.tolist()):
                section = tables.ranges[tables.belt.range[at]].section
                yield tables.belt_name(at), "belt", section.id, price
        tables = self.tables(Scope(True, premium=True, market=market))
        for pulley, price in zip(tables.pulleys, tables.pulley.bare_price.tolist(), strict=True):
            yield (
                pulley.part,
                "pulley, made to order" if pulley.made_to_order else "pulley",
                "",
                price,
            )
        bushes = self.catalog.bushes.values()
        for bush, price in zip(bushes, self.prices.of_bushes(bushes)[0].tolist(), strict=True):
            yield bush_part(bush), "bush", "", price

    @cached_property
    def _packed(self) -> bytes:
        return pickle.dumps((self.catalog if self.catalog.folder else None, self.prices))

    def __reduce__(self) -> tuple[object, ...]:
        return _unpack, (self._packed,)


@lru_cache(maxsize=2)
def _unpack(packed: bytes) -> Offer:
    catalog, prices = pickle.loads(packed)
    return Offer(catalog or load(), prices)


def open_catalog(folder: Folder | None = None) -> Catalog:
    try:
        catalog = load(None if folder is None else os.fspath(folder))
    except CatalogError as error:
        raise InputError(*error.faults) from None
    faults = []
    for section in (section for section in catalog.sections.values() if section.custom):
        place = f"{folder}/sections/{section.id}/section.toml, key method: {section.method!r}"
        suited = [name for name, method in METHODS.items() if method.toothed == section.toothed]
        if section.method not in suited:
            faults.append(f"{place} does not suit its family. Give one of {', '.join(suited)}.")
        elif lacking := METHODS[section.method].lacks(section):
            faults.append(f"{place} needs {lacking}. Add it.")
    if faults:
        raise InputError(*faults)
    return catalog


@cache
def _plain_offer() -> Offer:
    return Offer(open_catalog(), Prices())


def open_offer(
    catalog: Folder | None = None,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
) -> Offer:
    if not (isinstance(price_scale, int | float) and 1e-4 <= price_scale <= 1e6):
        raise InputError(f"--price-scale {price_scale!r} is out of range. Give 0.0001 to 1000000.")
    if priced_only and prices is None:
        raise InputError("--priced-only has no list to search. Add --prices FILE.")
    if catalog is None and prices is None and price_scale == 1:
        return _plain_offer()
    estimated = Offer(open_catalog(catalog), Prices(scale=price_scale))
    return estimated if prices is None else _with_list(estimated, prices, priced_only)


@lru_cache(maxsize=2)
def _part_keys(catalog: Catalog, market: str) -> tuple[str, ...]:
    """They take longer to list than a duty takes to solve, and no price changes them."""
    names = dict.fromkeys(name for name, *_ in Offer(catalog, Prices()).every_part(market))
    return tuple(map(part_key, names))


def _with_list(estimated: Offer, source: PriceList, priced_only: bool) -> Offer:
    listed, on_hand, notes = _read_list(source)
    known = {key: key for key in _part_keys(estimated.catalog, METRIC)}
    if any(part_key(name) not in known for name in (*listed, *on_hand)):
        known |= {key: key for key in _part_keys(estimated.catalog, ANY_MARKET)}
    if others := [name for name in (*listed, *on_hand) if part_key(name) not in known]:
        known |= {part_key(name): part_key(name) for name in _idlers(estimated.catalog, others)}
    known |= _respelled(estimated.catalog, [*listed, *on_hand], known)
    unknown = [name for name in dict.fromkeys([*listed, *on_hand]) if part_key(name) not in known]
    if unknown:
        named, more = unknown[:_NAMED_IN_A_WARNING], len(unknown) - _NAMED_IN_A_WARNING
        notes += (
            f"{UNKNOWN_PARTS}, which are not searched: {', '.join(named)}"
            f"{f' and {more} more' if more > 0 else ''}."
            " `beltsynth init prices` writes every part's name.",
        )

    def by_key(column: Mapping[str, Value]) -> dict[str, Value]:
        """Of two spellings of one part, the catalog's own holds."""
        names = sorted(column, key=lambda name: known.get(part_key(name)) == part_key(name))
        return {known.get(part_key(name), part_key(name)): column[name] for name in names}

    held = {key: count for key, count in by_key(on_hand).items() if count}
    priced = by_key(listed)
    aliases = _aliases(estimated.catalog, {*priced, *held})
    prices = Prices(priced, held, estimated.prices.scale, priced_only, aliases)
    file = os.fspath(source) if isinstance(source, str | os.PathLike) else "PRICES"
    return Offer(estimated.catalog, prices, notes, file)


def _idlers(catalog: Catalog, names: list[str]) -> list[str]:
    """Those of the names that are an idler in stock, one made to order, or the arm."""
    stock = {part_key(IDLER_ARM), *(part_key(idler.part) for idler in catalog.idlers.stock)}
    return [n for n in names if part_key(n) in stock or part_key(n).startswith("flatidler")]


def _respelled(catalog: Catalog, names: list[str], known: Mapping[str, str]) -> dict[str, str]:
    """The catalog's key for each name that the trade's reader finds under another spelling."""
    from synth.inputs.names.catalog_pulleys import find_bush
    from synth.inputs.names.listed import catalog_names

    found = {}
    for name in dict.fromkeys(name for name in names if part_key(name) not in known):
        bush = find_bush(name, catalog)
        own = [bush_part(catalog.bushes[bush])] if bush else catalog_names(name, catalog)
        if key := next((key for key in map(part_key, own) if key in known), None):
            found[part_key(name)] = key
    return found


def _aliases(catalog: Catalog, named: set[str]) -> dict[str, str]:
    """For a standard belt that the list has under another maker's name only, that name."""
    aliases = {}
    for section in (each for each in catalog.sections.values() if each.orderable):
        peers = catalog.peers(section)
        differing = [p for p in peers if p.orderable and p.belt_part != section.belt_part]
        for peer, double_sided in product(differing, (False, True)):
            lengths = offered_lengths(section, double_sided, peers)
            for length, width in product(lengths, section.widths):
                own, other = (s.belt_name(length, width, double_sided) for s in (section, peer))
                if part_key(other) in named and part_key(own) not in named:
                    aliases[own] = other
    return aliases


def _read_list(
    source: PriceList,
) -> tuple[Mapping[str, float], Mapping[str, int], tuple[str, ...]]:
    if not isinstance(source, Mapping):
        from synth.inputs.price_list import read_prices

        table = read_prices(source)
        return table.prices, table.on_hand, table.notes
    faults = [
        f"prices: {part!r} costs {price!r}. Give a number above zero."
        for part, price in source.items()
        if not (isinstance(price, int | float) and 0 < price < math.inf)
    ]
    if faults:
        raise InputError(*faults)
    return {str(part): float(price) for part, price in source.items()}, {}, ()
