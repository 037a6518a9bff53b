"""The rows of a large inventory, in a few hundred bytes each.

Each row is kept as its drive's parts, its order lines and its cells of the CSV, compressed together
with its neighbors. The whole row is described and checked again from the parts when it is asked
for. The bytes never leave the run that made them.
"""

import pickle
import zlib
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import islice
from typing import Any, NamedTuple, overload

from catalog.schema import Length, Pulley, Width
from models.selection import members
from synth.drives.advice import Remedy
from synth.drives.records import OrderLine
from synth.inputs.inventory.records import Entry
from synth.inputs.scenario.model import Scenario
from synth.search.offer import Offer
from synth.search.parts import Parts
from synth.search.workers import Workers
from synth.tasks.bulk import Answer, best_drives, reasons
from synth.tasks.joint.coupling import Coupling
from synth.tasks.retrofit.actions import Adviser
from synth.tasks.retrofit.cells import advised, cells_of
from synth.tasks.retrofit.duty import Defaults, Terms
from synth.tasks.retrofit.garbage import collected_afterward
from synth.tasks.retrofit.redesign import NEVER_RELAXED, redesign
from synth.tasks.retrofit.region import Region
from synth.tasks.retrofit.rows import Cells, Gist, ManyRows, Row

_CHUNK = 900  # entries
_PAGE, _PAGES_KEPT = 200, 5  # rows that are described together
_BLOCK = 225  # rows that are compressed together; a byte holds the place among them
_WINDOW = 3600  # rows for which each block is opened once


# What the search found for a row: the place of its scenario, the reason, the remedy and the parts.
# Plain tuples are the quickest to pickle.
_Source = tuple[
    int, str | None, Remedy | None, tuple[str, Width, Pulley, Pulley, Length, bool] | None
]


def _source(scenario: int, answer: Answer) -> _Source:
    p = answer.parts
    parts = (p.section.id, p.width, p.driver, p.driven, p.length, p.double_sided) if p else None
    return scenario, answer.reason, answer.remedy, parts


def _found(offer: Offer, source: _Source) -> tuple[int, Answer]:
    scenario, reason, remedy, kept = source
    parts = Parts(offer.catalog.sections[kept[0]], *kept[1:]) if kept else None
    return scenario, Answer(None, reason, remedy, parts=parts)


class _Block(NamedTuple):
    """Three lists, with an entry for each of some rows. Each is opened only where it is needed."""

    cells: bytes
    lines: bytes
    sources: bytes

    @classmethod
    def of(cls, rows: Sequence[Row], sources: Sequence[_Source | None]) -> "_Block":
        lines = [list(map(tuple, row.drive.parts)) if row.drive else [] for row in rows]
        return cls(*map(_compressed, (list(map(cells_of, rows)), lines, sources)))


_Packed = tuple[Gist, _Block, int]  # a row, its block, and its place in that


def _compressed(values: object) -> bytes:
    return zlib.compress(pickle.dumps(values), 1)


@collected_afterward()
def _pack(
    offer: Offer,
    entries: list[Entry],
    defaults: Defaults,
    overrides: Mapping[str, object],
    region: Region,
    coupling: Coupling,
    first: bool = True,
) -> list[_Packed | None]:
    """The `first` round leaves out the entries that have no drive, and the second says why."""
    terms, here = Terms(offer.catalog, defaults, overrides), Workers(chunk=2 * _CHUNK)
    work = partial(best_drives, outline=True) if first else partial(reasons, fixed=NEVER_RELAXED)
    ask = partial(here.map, "", work, offer, key=Scenario.key)
    rows, _, found = redesign(offer, entries, terms, region, coupling, here, ask)
    sources = [_source(*found[at]) if at in found else None for at in range(len(rows))]
    starts = range(0, len(rows), _BLOCK)
    blocks = [_Block.of(rows[at : at + _BLOCK], sources[at : at + _BLOCK]) for at in starts]
    return [
        None
        if first and row.status == "infeasible"
        else (Gist.of(0, row), blocks[at // _BLOCK], at % _BLOCK)
        for at, row in enumerate(rows)
    ]


class PackedRows(ManyRows):
    """Reads and compares like a tuple of the rows, and is pickled and copied as one."""

    @collected_afterward()
    def __init__(
        self,
        offer: Offer,
        entries: Sequence[Entry],
        terms: Terms,
        region: Region,
        adviser: Adviser,
        workers: Workers,
    ) -> None:
        self._offer, self._entries, self._terms = offer, entries, terms
        self._region, self._adviser = region, adviser
        work = partial(
            _pack,
            defaults=terms.defaults,
            overrides=terms.overrides,
            region=region,
            coupling=adviser.coupling,
        )
        workers, then = replace(workers, chunk=_CHUNK), partial(work, first=False)
        found = workers.map("Solving", work, offer, entries, Entry.key, then)
        gists, self._blocks = [each[0] for each in found], [each[1] for each in found]
        self._places = bytes(each[2] for each in found)
        del found
        for at, entry in enumerate(entries):
            gists[at] = gists[at]._replace(at=at, id=entry.id, line=entry.line)
        adviser.advise(gists)
        self.gists = gists
        self._page = lru_cache(_PAGES_KEPT)(self._described)

    def _opened(self, part: str, places: Iterable[int]) -> Iterator[Any]:
        """One part of some rows' blocks. Equal rows share a block, however far apart they stand."""
        places = iter(places)
        while window := list(islice(places, _WINDOW)):
            found: dict[int, object] = {}
            for data, some in members([getattr(self._blocks[at], part) for at in window]).items():
                rows = pickle.loads(zlib.decompress(data))
                found |= {n: rows[self._places[window[n]]] for n in some}
            yield from map(found.pop, range(len(window)))

    def cells(self) -> Iterator[tuple[Cells, Mapping[str, object]]]:
        kept = self._opened("cells", range(len(self)))
        for entry, gist, cells in zip(self._entries, self.gists, kept, strict=True):
            yield advised(cells, entry.id, gist.action, self._adviser.reason(gist)), entry.extra

    def order_lines(self, places: Iterable[int]) -> Iterator[Iterable[OrderLine]]:
        return (map(OrderLine._make, lines) for lines in self._opened("lines", places))

    def some(self, places: Sequence[int]) -> list[Row]:
        offer, adviser, entries = self._offer, self._adviser, [self._entries[at] for at in places]
        sources = self._opened("sources", places)
        known = {n: _found(offer, source) for n, source in enumerate(sources) if source}
        rows, *_ = redesign(
            offer, entries, self._terms, self._region, adviser.coupling, Workers(), known
        )
        return [adviser.advised(row, self.gists[at]) for row, at in zip(rows, places, strict=True)]

    def _described(self, page: int) -> list[Row]:
        return self.some(range(len(self))[page * _PAGE : (page + 1) * _PAGE])

    def __len__(self) -> int:
        return len(self._entries)

    @overload
    def __getitem__(self, at: int) -> Row: ...
    @overload
    def __getitem__(self, at: slice) -> tuple[Row, ...]: ...
    def __getitem__(self, at: int | slice) -> Row | tuple[Row, ...]:
        if isinstance(at, slice):
            return tuple(self[each] for each in range(len(self))[at])
        page, place = divmod(range(len(self))[at], _PAGE)
        return self._page(page)[place]

    def __iter__(self) -> Iterator[Row]:
        for page in range(-(-len(self) // _PAGE)):
            yield from self._page(page)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple | ManyRows):
            return NotImplemented
        return len(self) == len(other) and all(a == b for a, b in zip(self, other, strict=True))

    def __add__(self, other: Sequence[Row]) -> tuple[Row, ...]:
        return *self, *other

    def __radd__(self, other: Sequence[Row]) -> tuple[Row, ...]:
        return *other, *self

    def __reduce__(self) -> tuple[type, tuple[list[Row]]]:
        return tuple, (list(self),)

    def __repr__(self) -> str:
        return f"<{len(self):,} rows>"
