"""`solve` for a belt path: fixed centers, or several shafts on one belt."""

from collections.abc import Callable
from dataclasses import replace

from models.selection import Selection
from synth.drives.inspection import confirm
from synth.drives.path_remarks import NO_IDLER_NEEDED
from synth.drives.records import Drive
from synth.drives.results import Result, all_assumptions
from synth.inputs.scenario.model import Scenario
from synth.search.choice import RUNNERS_UP, best_alternatives, full_model
from synth.search.offer import Offer
from synth.search.paths.layout import Layout
from synth.search.paths.listing import tables_of
from synth.search.paths.presolve import Shortlist

TIME_LIMIT = 60.0
_CUT_SHORT = "The time limit ended the search for alternatives."
_PINNED = (
    "Few belts have the length that idler.position asks for. With idler.path in its place, the"
    " drive may be a better one."
)
Writer = Callable[[Selection], None]


def search(
    offer: Offer,
    scenario: Scenario,
    count: int,
    seconds: float,
    rigid: bool = False,
    presolve: bool = True,
    write: Writer | None = None,
) -> tuple[list[Drive], Shortlist]:
    """Shortlist → model → checked drives."""
    layout = Layout(scenario, offer.catalog, rigid)
    found = Shortlist(tables_of(offer, scenario), layout, count + RUNNERS_UP, seconds, presolve)
    if not len(found.best):
        return [], found
    model = full_model(found.best, found.best.objective(scenario.search.objective))
    if write:
        write(model)
    chosen = best_alternatives(found.best, model, count)
    return confirm(offer, [scenario] * len(chosen), chosen), found


def solve_layout(
    offer: Offer,
    scenario: Scenario,
    seconds: float = TIME_LIMIT,
    presolve: bool = True,
    write: Writer | None = None,
    top: int | None = None,
) -> Result:
    """A toothed belt that fits with no idler stands beside the drives, if there are any."""
    top = top or scenario.search.top
    drives, found = search(offer, scenario, top, seconds, presolve=presolve, write=write)
    bare, rigid = (
        ([], found) if scenario.legs else search(offer, scenario, top, seconds, True, presolve)
    )
    searches = [found]
    if not drives and bare and not any(key.startswith("idler.") for key in scenario.values):
        drives, bare, searches = bare, [], [found, rigid]
    if not drives:
        from synth.tasks.advice.layouts import no_layout

        return replace(
            no_layout(offer, scenario, found, search), without_idler=next(iter(bare), None)
        )
    if bare:
        drives[0] = drives[0]._replace(notes=(*drives[0].notes, _fits_without(bare[0])))
    value = drives[0].objective(scenario.search.objective) or 0.0
    gap = max(each.gap(value) for each in searches)
    said = [_CUT_SHORT] * (not (found.finished and rigid.finished))
    said += [_PINNED] * bool(scenario.idler.position and not scenario.driver.slide)
    return Result(
        "feasible" if gap else "optimal",
        scenario,
        tuple(drives),
        (*all_assumptions(offer, scenario, drives), *said),
        gap,
        options=offer.options,
        without_idler=next(iter(bare), None),
    )


def _fits_without(drive: Drive) -> str:
    misses = f" It misses {', '.join(drive.missed)}." if drive.missed else ""
    return (
        f"{NO_IDLER_NEEDED}: {drive.belt.part} ({drive.section}) on"
        f" {drive.driver.teeth} and {drive.driven.teeth} teeth fits this center within its"
        f" manual's tolerance, and costs {drive.cost:,.2f}. Its tension cannot be set.{misses}"
    )
