"""The North American market's sheaves and sprockets, which are read only when asked for."""

from collections.abc import Mapping
from functools import cached_property
from pathlib import Path

from catalog.files import Sheet
from catalog.layers import Layers
from catalog.parts import read_pulleys
from catalog.schema import Bush, InchRange, Pulley, PulleyKind

_TABLE = "north_america.csv"
_COLUMNS = ("belt", "pulleys", "less", "counts")


class NorthAmerica:
    def __init__(
        self, layers: Layers, kinds: Mapping[str, PulleyKind], bushes: Mapping[str, Bush]
    ) -> None:
        self._table, self._kinds, self._bushes = layers.need(_TABLE, _TABLE), kinds, bushes
        self._paths = {
            name.removeprefix("pulleys/").removesuffix(".csv"): path
            for files in layers.files
            for name, path in files.items()
            if name.startswith("pulleys/")
        }
        if layers.is_users(_TABLE) or layers.is_users("pulleys/"):  # so that a fault shows at once
            _ = self.ranges

    @cached_property
    def ranges(self) -> dict[str, InchRange]:
        """By standard belt."""
        sheet = Sheet(self._table, _COLUMNS[:2])
        sheet.only(_COLUMNS)
        counts = [
            tuple(sheet.number(count, line, "counts") for count in text.split())
            for line, text in sheet.cells("counts")
        ]
        names = sheet.texts("pulleys", ("", *self._paths))
        rows = list(zip(sheet.names("belt"), names, sheet.optional("less"), counts, strict=True))
        sheet.close()
        files = {name: self._read(name) for name in dict.fromkeys(names) if name}
        ranges: dict[str, InchRange] = {}
        for belt, name, less, more in rows:
            pulleys, before = files.get(name, ()), ranges.get(belt, InchRange())
            if less:
                pulleys = tuple(p._replace(size=round(p.size - less, 3)) for p in pulleys)
            ranges[belt] = InchRange(before.pulleys + pulleys, before.counts + more)
        return ranges

    def _read(self, name: str) -> tuple[Pulley, ...]:
        pulleys = read_pulleys(Path(self._paths[name]), self._kinds, self._bushes)
        return tuple(pulley._replace(inch=True) for pulley in pulleys)

    def __getstate__(self) -> dict[str, object]:
        """A worker on another machine has none of the files."""
        return {"ranges": self.ranges}
