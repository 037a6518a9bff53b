"""The rating of a drive, step by step, with the manual's table for each factor."""

from collections.abc import Iterator

from catalog.schema import Catalog
from synth.drives.figures import Figures
from synth.drives.records import Step, known
from synth.search.part_tables import Parts

_PER = {"belts": "per belt", "ribs": "per rib", "width": "at a width factor of 1"}


def calculation(catalog: Catalog, parts: Parts, row: Figures) -> Iterator[Step]:
    section, table = parts.section, catalog.services[parts.section.service]
    service = f"{table.source}: row {row.service.row}" if row.service.row else "duty.service_factor"
    point = f"{row.small_size:g} {'teeth' if section.toothed else 'mm'}, {row.small_speed:.0f} rpm"

    yield Step("Service factor", row.service_factor, "", service)
    yield Step("Design power", row.design_power, "kW", "power × service factor")
    base = f"Base rating {_PER[section.width_key]} ({point})"
    yield Step(base, known(row.rating.base), "kW", section.source("ratings"))
    if section.added:
        yield Step("+ Added power for the ratio", row.rating.added, "kW", section.source("added"))
    if not section.toothed:
        yield Step("× Wrap factor", known(row.rating.wrap), "", section.source("wrap_factors"))
    if section.length_factors is not None:
        source = section.source("length_factors")
        yield Step("× Length factor", known(row.rating.length), "", source)
    if section.toothed:
        source = section.source("mesh_factors")
        yield Step("× Factor for teeth in mesh", known(row.rating.mesh), "", source)
        yield Step("× Width factor", known(parts.width.factor), "", section.source("widths"))
    else:
        yield Step(f"× Number of {section.width_key}", parts.width.factor, "", "the drive")
    yield Step("Rated power", known(row.rated_power), "kW", "the product of the above")
