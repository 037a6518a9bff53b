"""Reads what the catalog says of duties: service factors and motors."""

from pathlib import Path

import numpy as np

from catalog.errors import CatalogError
from catalog.files import Keys, Sheet
from catalog.layers import Layers
from catalog.schema import STARTING, EngineClasses, HoursBand, ServiceTable
from catalog.tables import Floats


def read_services(layers: Layers) -> dict[str, ServiceTable]:
    """A user's table replaces the shipped one of its name, but for `engines` where it has none."""
    tables: dict[str, Keys] = {}
    for path in layers.every("services.toml"):
        for name, data in layers.toml(path).items():
            keys = Keys(data, f"{path}, [{name}]")
            if name in tables:
                keys.data.setdefault("engines", tables[name].data.get("engines", {}))
            tables[name] = keys
    return {name: _read_service(layers, name, keys) for name, keys in tables.items()}


def _read_service(layers: Layers, name: str, keys: Keys) -> ServiceTable:
    columns = keys.table("starting")
    starting = {kind: columns.text(kind) for kind in STARTING}
    bands = keys.take("hours", lambda v: isinstance(v, list) and v, "a list of bands", True)
    hours = tuple(_hours_band(band, keys) for band in bands or ())
    source, speed_up = keys.text("source"), keys.rows("speed_up", 2)
    idler, shock = (keys.number(key, False, True) or 0.0 for key in ("idler", "shock_minimum"))
    engines = _engine_classes(keys.table("engines"))
    keys.close()
    if keys.faults:
        raise CatalogError(*keys.faults)
    needed = sorted({f"{s}_{band.column}".rstrip("_") for s in starting.values() for band in hours})
    sheet = Sheet(layers.need(f"services/{name}.csv", keys.place), ("row", "covers", *needed))
    rows = sheet.names("row")
    by_column = {column: sheet.numbers(column) for column in needed}
    sheet.close()
    factors = {row: {c: by_column[c][at] for c in needed} for at, row in enumerate(rows)}
    covers = dict(zip(rows, sheet.texts("covers"), strict=True))
    return ServiceTable(source, starting, hours, speed_up, idler, shock, covers, factors, engines)


def _engine_classes(keys: Keys) -> EngineClasses:
    stated = {key: keys.number(key, required=False) for key in EngineClasses._fields}
    keys.close()
    return EngineClasses(**{key: value for key, value in stated.items() if value is not None})


def _hours_band(data: object, service: Keys) -> HoursBand:
    keys = Keys(data, f"{service.place}, hours", service.faults)
    start, above, add = (keys.number(key, False, True) for key in ("from", "above", "add"))
    column = keys.text("column", required=False) or ""
    keys.close()
    return HoursBand(above or start or 0.0, above is None, column, add or 0.0)


def read_motor_table(path: Path, columns: tuple[str, str, str]) -> dict[int, Floats]:
    """The second and third columns, grouped by the first."""
    sheet = Sheet(path, columns)
    rows = np.array(sorted(zip(*map(sheet.numbers, columns), strict=True)))
    if not len(rows):
        sheet.fault(sheet.header_line + 1, columns[0], "is empty. List at least one motor.")
    sheet.close()
    return {int(group): rows[rows[:, 0] == group, 1:] for group in dict.fromkeys(rows[:, 0])}
