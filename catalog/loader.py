"""Loads the shipped catalog, with a user's folder laid over it."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import TypeVar

from catalog.duties import read_motor_table, read_services
from catalog.errors import CatalogError
from catalog.idlers import IdlerTables
from catalog.layers import Layers
from catalog.machines import read_machines
from catalog.motors import read_motors
from catalog.parts import read_bushes, read_pulley_kinds
from catalog.schema import Bush, Catalog, Section
from catalog.sections import SectionReader

Row = TypeVar("Row")


def load(folder: str | Path | None = None) -> Catalog:
    """The catalog. A user's folder is read anew each time, since it may have been edited."""
    return _shipped() if folder is None else _read(Path(folder))


@cache
def _shipped() -> Catalog:
    return _read(None)


def _read(folder: Path | None) -> Catalog:
    layers = Layers(folder)

    def merged(name: str, read: Callable[[Path], dict[str, Row]]) -> dict[str, Row]:
        return {key: row for path in layers.every(name) for key, row in read(path).items()}

    kinds = merged("pulley_kinds.csv", read_pulley_kinds)
    bushes: dict[str, Bush] = {}
    for path in layers.every("bushes.csv"):
        bushes |= read_bushes(path, bushes)
    services = read_services(layers)
    sections = _read_sections(SectionReader(layers, kinds, bushes, services), layers.section_ids)
    machines = read_machines(layers, services, {each.service for each in sections.values()})
    shafts = read_motor_table(layers.need("motor_shafts.csv", folder), ("poles", "kw", "shaft"))
    pulleys = read_motor_table(layers.need("motor_pulleys.csv", folder), ("rpm", "hp", "inches"))
    motors = read_motors(layers)
    return Catalog(
        folder,
        sections,
        kinds,
        bushes,
        services,
        machines,
        shafts,
        pulleys,
        motors,
        IdlerTables(layers),
    )


def _read_sections(reader: SectionReader, ids: list[str]) -> dict[str, Section]:
    sections, faults = {}, list[str]()
    for section_id in ids:
        try:
            sections[section_id] = reader.read(section_id)
        except CatalogError as error:
            faults += error.faults
    if faults:
        raise CatalogError(*dict.fromkeys(faults))
    return sections
