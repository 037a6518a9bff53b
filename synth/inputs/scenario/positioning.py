"""Drives that must keep their position: no slip, and an exact ratio."""

from collections.abc import Iterator

from catalog.schema import Catalog, Machine
from synth.inputs.scenario.keys import Driven
from synth.inputs.scenario.sections import FILTER_KEYS
from synth.inputs.scenario.stating import Values, shown


def no_slip(driven: Driven, machine: Machine | None) -> bool:
    """As stated, or else as the machine implies."""
    return bool(machine and machine.positioning) if driven.no_slip is None else driven.no_slip


def exact_ratio(driven: Driven, machine: Machine | None) -> bool:
    positions = bool(machine and machine.positioning) and no_slip(driven, machine)
    return positions and driven.ratio is not None and "driven.tolerance" not in driven.values


def slip_faults(
    values: Values, machine: Machine | None, ids: tuple[str, ...] | None, catalog: Catalog
) -> Iterator[str]:
    """A pinned section is no fault: `check` shows that it fails."""
    if not ids or "drive.section" in values or not no_slip(Driven(values), machine):
        return
    if not any(catalog.sections[each].toothed for each in ids):
        filters = [f"{key} = {shown(values[key])}" for key in FILTER_KEYS if key in values]
        key = "driven.no_slip" if "driven.no_slip" in values else "driven.machine"
        yield (
            f"{key} = {shown(values[key])} needs a toothed belt, and {' with '.join(filters)} holds"
            " none. Search toothed belts too, or state driven.no_slip = false."
        )


def positioning_assumptions(driven: Driven, machine: Machine | None) -> Iterator[str]:
    if machine and machine.positioning and driven.no_slip is None:
        yield "The machine must keep its position, so only toothed belts serve (driven.no_slip)."
    if no_slip(driven, machine):
        yield "Backlash and the belt's stretch are not computed: check them against your accuracy."
