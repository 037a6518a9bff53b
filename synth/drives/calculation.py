"""The rating of a drive, step by step, with the manual's table for each factor."""

from collections.abc import Iterator

from catalog.schema import Catalog, Section
from synth.drives.figures import Figures
from synth.drives.records import Governing, Step, known
from synth.engineering.loading import PEAK_PER_SERVICE_FACTOR
from synth.inputs.scenario.model import Scenario
from synth.search.parts import Parts
from synth.units import RPM_NM_PER_KW

_PER = {"belts": "per belt", "ribs": "per rib", "width": "at a width factor of 1"}


def calculation(
    catalog: Catalog, scenario: Scenario, parts: Parts, row: Figures, case: Governing | None
) -> Iterator[Step]:
    section = parts.section
    speed = (
        "the first row's torque" if row.case_peak else f"{row.small_speed * row.case_share:.0f} rpm"
    )
    point = f"{row.small_size:g} {'teeth' if section.toothed else 'mm'}, {speed}"
    if row.governs:
        name = f"Power at the pulley that governs: {row.governs}"
        yield Step(name, row.case_power, "kW", "the pulley with the least margin")
    yield from _design_power(catalog, scenario, section, row, case)
    base = f"Base rating {_PER[section.width_key]} ({point})"
    yield Step(base, known(row.rating.base), "kW", section.source("ratings"))
    if section.added:
        yield Step("+ Added power for the ratio", row.rating.added, "kW", section.source("added"))
    if not section.toothed:
        yield Step("× Wrap factor", known(row.rating.wrap), "", section.source("wrap_factors"))
        if parts.idler or row.rating.mesh < 1:
            source = "Optibelt, Technical Manual V-Belt Drives, table 58"
            yield Step("× Idler factor", row.rating.mesh, "", source)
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


def _design_power(
    catalog: Catalog, scenario: Scenario, section: Section, row: Figures, case: Governing | None
) -> Iterator[Step]:
    table, loading = catalog.services[section.service], scenario.loading
    source = f"{table.source}: row {row.service.row}" if row.service.row else "duty.service_factor"
    if row.service_factor == scenario.plant.least_factor:
        source = "the inventory's service_factor, which is no less than the manual's"
    if not section.toothed and row.service_factor == loading.peak_share / PEAK_PER_SERVICE_FACTOR:
        source = f"the peak governs: peak / rated torque / {PEAK_PER_SERVICE_FACTOR:g} (Optibelt)"
    yield Step("Service factor", row.service_factor, "", source)
    if case and case.case == "peak":
        torque = RPM_NM_PER_KW * case.power_kw / case.speed_rpm
        yield Step("Governing case: the peak torque", torque, "Nm", "driver.peak_torque")
        yield Step("Design power", row.design_power, "kW", "peak × rated speed, with no factor")
        return
    if case:
        name = "the rated speed" if case.case == "rated" else "this speed of the range"
        yield Step(
            f"Governing case: {name}", case.speed_rpm, "rpm", "the case with the least margin"
        )
        if case.case == "speed":
            yield Step("Power at that speed", case.power_kw, "kW", "driver.torque_law")
    yield Step("Design power", row.design_power, "kW", "power × service factor")
