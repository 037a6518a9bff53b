"""Reads the machines, and gives each a row in every service table."""

import math
from collections.abc import Collection, Mapping
from pathlib import Path

from catalog.errors import CatalogError
from catalog.files import Sheet
from catalog.layers import Layers
from catalog.schema import LOADS, Machine, MachineRow, ServiceTable

Services = Mapping[str, ServiceTable]


def read_machines(layers: Layers, services: Services, used: Collection[str]) -> dict[str, Machine]:
    """The shipped machines with the user's laid over them. Sections name the `used` tables."""
    shipped, *users = layers.every("machines.csv")
    rewritten = [name for name in services if layers.is_users(f"services/{name}.csv")]
    machines = _read(shipped, services, rewritten)
    for path in users:
        machines |= _read(path, services, (), machines)
    place = layers.find("machines.csv")
    for name in services:
        known = [machine for machine in machines.values() if name in machine.rows]
        if not known and name in used:
            raise CatalogError(
                f"{place}, column {name}: {next(iter(machines))!r} has no row in that service"
                " table. Give every machine one."
            )
    if bare := [machine.name for machine in machines.values() if not machine.rows]:
        raise CatalogError(
            f"{place}: {bare[0]!r} has no row in any service table. Add a column for one of"
            f" {', '.join(services)}."
        )
    return {name: _completed(m, machines.values(), services) for name, m in machines.items()}


def _read(
    path: Path,
    services: Services,
    rewritten: Collection[str],
    shipped: Mapping[str, Machine] | None = None,
) -> dict[str, Machine]:
    """A row that a `rewritten` table lacks is passed over. `shipped` fills the absent columns."""
    sheet = Sheet(path, ("machine", "load"))
    names = sheet.names("machine")
    places: list[dict[str, MachineRow]] = [{} for _ in names]
    for name in filter(sheet.header.__contains__, services):
        for rows, (line, text) in zip(places, sheet.cells(name), strict=True):
            words = text.replace("~", "").split("|")
            limit = sheet.number(words[1], line, name) if len(words) == 3 else math.inf
            if len(words) in (1, 3) and {words[0], words[-1]} <= services[name].factors.keys():
                rows[name] = MachineRow(words[0], limit, words[-1], "~" in text)
            elif name not in rewritten:
                sheet.fault(line, name, f"{text!r} is no row of services/{name}.csv. Name one.")
    synonyms = [
        tuple(word.strip() for word in text.split("|") if word.strip())
        for text in sheet.texts("synonyms")
    ]
    flows = [flow or None for flow in sheet.texts("flow", ("", "fan", "pump"))]
    loads, positioning = sheet.texts("load", LOADS), sheet.flags("positioning")
    sheet.close()
    machines = {}
    for machine in map(Machine, names, synonyms, loads, flows, places, positioning):
        machines[machine.name] = machine._replace(custom=shipped is not None)
        if old := (shipped or {}).get(machine.name):
            machines[machine.name] = machine._replace(
                rows={**old.rows, **machine.rows},
                positioning=(machine if "positioning" in sheet.header else old).positioning,
                custom=True,
            )
    return machines


def _completed(machine: Machine, others: Collection[Machine], services: Services) -> Machine:
    lacking = [name for name in services if name not in machine.rows]
    derived = {name: _derived_row(machine, name, others, services) for name in lacking}
    return machine._replace(rows={**machine.rows, **derived}) if derived else machine


def _derived_row(
    machine: Machine, name: str, others: Collection[Machine], services: Services
) -> MachineRow:
    """The row in table `name` of the most alike machines that no other table rates lighter.

    Of several it is the heaviest, and with no such machine the table's heaviest.
    """
    own = {table: _weight(services[table], row) for table, row in machine.rows.items()}
    alike: dict[float, list[str]] = {}
    for other in others:
        if name in other.rows and LOADS.index(other.load) >= LOADS.index(machine.load):
            shared = own.keys() & other.rows.keys()
            excess = [_weight(services[t], other.rows[t]) - own[t] for t in shared]
            if excess and min(excess) >= 0:
                place = other.rows[name]
                distance = round(math.fsum(excess) / len(excess), 6)
                alike.setdefault(distance, []).extend((place.row, place.row_above))
    factors = services[name].factors
    rows = alike[min(alike)] if alike else list(factors)
    row = max(rows, key=lambda each: sum(factors[each].values()))
    return MachineRow(row, math.inf, row, nearest=True, derived=True)


def _weight(table: ServiceTable, place: MachineRow) -> float:
    """The mean factor of a machine's heavier row."""
    rows = (table.factors[place.row], table.factors[place.row_above])
    return max(math.fsum(factors.values()) / len(factors) for factors in rows)
