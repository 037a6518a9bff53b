"""Puts drives on a belt path through every rule, and describes them."""

from collections.abc import Sequence
from dataclasses import replace

from synth.drives import path_remarks
from synth.drives.description import described
from synth.drives.figures import Figures
from synth.drives.order import cost_basis
from synth.drives.paths import Laid, combine_paths, idler_lines, is_rigid, path_figures
from synth.drives.records import Drive
from synth.inputs.scenario.model import Scenario
from synth.search.offer import Offer
from synth.search.parts import Parts


def on_paths(offer: Offer, scenario: Scenario, drives: Sequence[Parts]) -> list[Drive]:
    found = {}
    for rigid in (False, True):
        places = [at for at, parts in enumerate(drives) if is_rigid(scenario, parts) == rigid]
        some = [drives[at] for at in places]
        rows = path_figures(combine_paths(offer, scenario, some), some) if some else ()
        for at, (row, laid) in zip(places, rows, strict=True):
            found[at] = _laid_out(offer, scenario, drives[at], row, laid)
    return [found[at] for at in range(len(drives))]


def _laid_out(offer: Offer, scenario: Scenario, parts: Parts, row: Figures, laid: Laid) -> Drive:
    """The service factor is told as that of the heaviest shaft."""
    machine = (scenario.legs or [scenario])[laid.heaviest].machine
    drive = described(offer, replace(scenario, machine=machine), parts, row)
    lines = (*drive.parts, *(idler_lines(offer, parts.idler) if parts.idler else ()))
    drive = drive._replace(
        parts=lines,
        cost_basis=cost_basis(lines),
        path=laid.path,
        layout=laid.layout,
        idler=laid.idler,
        install=drive.install._replace(
            idler_inside_mm=None, idler_outside_mm=None, idler_place=None
        ),
    )
    return drive._replace(
        notes=(*path_remarks.notes(scenario, drive), *drive.notes),
        assumptions=(*path_remarks.assumptions(scenario, drive), *drive.assumptions),
    )
