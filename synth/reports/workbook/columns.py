"""A workbook's columns: each with its unit in the heading, and its number format."""

from collections.abc import Callable, Iterable, Sequence
from typing import Generic, NamedTuple, TypeVar, cast

from synth.engineering.shafts import inches
from synth.reports.varied import with_unit
from synth.reports.workbook.xlsx import Column, Table
from synth.units import Display

Record = TypeVar("Record")
MONEY = "#,##0.00"
_FORMATS = {  # by kind of quantity: metric, US
    "length": ("0.0", "0.00"),
    "power": ("0.00#", "0.00#"),
    "force": ("#,##0.0", "#,##0.00"),
    "velocity": ("0.0", "#,##0"),
    "volume": ("0.00", "#,##0.0"),
    "mass": ("0.00", "0.00"),
    "speed": ("0.0", "0.0"),
    "frequency": ("0.0", "0.0"),
    "percent": ("0.0", "0.0"),
}


class Field(NamedTuple, Generic[Record]):
    """A column, and how a record gives its cell. A figure of some `kind` is read as metric."""

    heading: str
    read: Callable[[Record], object]
    kind: str = "number"
    format: str | None = None
    band: str = ""
    is_bore: bool = False  # in US units it is a fraction, wherever it is one
    wrap: int = 0
    printed: bool = True

    def column(self, display: Display) -> Column:
        usual = _FORMATS.get(self.kind, ("General",) * 2)[display.system == "us"]
        heading = with_unit(self.heading, self.kind, display)
        return Column(heading, self.format or usual, self.band, self.wrap, self.printed)


def tabulate(
    name: str,
    fields: Sequence[Field[Record]],
    records: Iterable[Record],
    display: Display,
    frozen: int = 1,
) -> Table:
    metric = Display()
    converted = [n for n, f in enumerate(fields) if display.unit(f.kind) != metric.unit(f.kind)]

    def cells(record: Record) -> list[object]:
        row = [field.read(record) for field in fields]
        for n in converted:
            if row[n] is not None:
                figure = cast(float, row[n])
                fraction = fields[n].is_bore and inches(figure)
                row[n] = fraction or display.convert(figure, fields[n].kind)
        return row

    return Table(name, [field.column(display) for field in fields], map(cells, records), frozen)


def at(path: str) -> Callable[[object], object]:
    """Reads an attribute by its dotted path; None where a step of the path is None."""
    names = path.split(".")

    def read(record: object) -> object:
        for name in names:
            if record is None:
                break
            record = getattr(record, name)
        return record

    return read
