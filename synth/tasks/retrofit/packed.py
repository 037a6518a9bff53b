"""The rows of a large inventory, in a few hundred bytes each.

Each row is kept as its drive's parts and an outline that is enough for the CSV, compressed together
with its neighbors. The whole drive is described and checked again from its parts when it is asked
for. The bytes never leave the run that made them.
"""

import pickle
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import overload

from catalog.schema import Length, Pulley, Width
from synth.drives.inspection import confirm
from synth.inputs.inventory.records import Entry
from synth.search.offer import Offer
from synth.search.part_tables import Parts
from synth.search.workers import Workers
from synth.tasks.joint.coupling import Coupling
from synth.tasks.retrofit.actions import Adviser
from synth.tasks.retrofit.duty import Defaults, Terms
from synth.tasks.retrofit.redesign import as_ordered, redesign
from synth.tasks.retrofit.region import Region
from synth.tasks.retrofit.rows import Gist, ManyRows, Row

_CHUNK = 1000  # entries; the remedies of a chunk cost nearly the same for few drives as for many
_PAGE, _PAGES_KEPT = 200, 5  # rows that are described together
_BLOCK, _BLOCKS_KEPT = 16, 32  # rows that are compressed together

_Source = tuple[int, Width, Pulley, Pulley, Length, bool]  # which scenario, and the parts


def _unpacked(block: bytes) -> list[tuple[Row, _Source | None]]:
    rows: list[tuple[Row, _Source | None]] = pickle.loads(zlib.decompress(block))
    return rows


def _pack(
    offer: Offer,
    entries: list[Entry],
    defaults: Defaults,
    overrides: Mapping[str, object],
    region: Region,
    coupling: Coupling,
) -> list[tuple[Gist, bytes, int]]:
    """For each entry: its gist, its block, and its place in that."""
    terms, here = Terms(offer.catalog, defaults, overrides), Workers(chunk=2 * _CHUNK)
    rows, _, sources = redesign(offer, entries, terms, region, coupling, here, outline=True)
    kept = {
        at: (which, p.width, p.driver, p.driven, p.length, p.double_sided)
        for at, (which, p) in sources.items()
    }
    pairs = [(row, kept.get(at)) for at, row in enumerate(rows)]
    starts = range(0, len(rows), _BLOCK)
    blocks = [zlib.compress(pickle.dumps(pairs[at : at + _BLOCK]), 1) for at in starts]
    return [(Gist.of(0, row), blocks[at // _BLOCK], at % _BLOCK) for at, row in enumerate(rows)]


class PackedRows(ManyRows):
    """Reads and compares like a tuple of the rows, and is pickled and copied as one."""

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
        found = replace(workers, chunk=_CHUNK).map("Solving", work, offer, entries, Entry.key)
        gists, self._blocks = [each[0] for each in found], [each[1] for each in found]
        self._places = bytes(each[2] for each in found)
        del found
        for at, entry in enumerate(entries):
            gists[at] = gists[at]._replace(at=at, id=entry.id, line=entry.line)
        adviser.advise(gists)
        self.gists = gists
        self._unpacked = lru_cache(_BLOCKS_KEPT)(_unpacked)
        self._page = lru_cache(_PAGES_KEPT)(self._described)

    def outline(self, at: int) -> Row:
        return self._opened(at)[0]

    def _opened(self, at: int) -> tuple[Row, _Source | None]:
        row, source = self._unpacked(self._blocks[at])[self._places[at]]
        entry, gist = self._entries[at], self.gists[at]
        action, reason = gist.action, self._adviser.reason(gist)
        return row._replace(
            id=entry.id, line=entry.line, extra=entry.extra, action=action, action_reason=reason
        ), source

    def _described(self, page: int) -> list[Row]:
        places = range(len(self))[page * _PAGE : (page + 1) * _PAGE]
        rows, duties, scenarios, parts = {}, {}, [], []
        for at in places:
            rows[at], source = self._opened(at)
            if source and (outline := rows[at].drive):
                duties[at] = self._terms.duty(self._entries[at], self._region)
                scenarios.append(duties[at].scenarios[source[0]])
                parts.append(Parts(self._offer.catalog.sections[outline.section], *source[1:]))
        for at, drive in zip(duties, confirm(self._offer, scenarios, parts), strict=True):
            rows[at] = rows[at]._replace(drive=as_ordered(drive, duties[at]))
        return list(rows.values())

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
