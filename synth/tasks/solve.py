"""`solve`: the best drives for a duty, or for several duties that share parts."""

import os
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, overload

from models.selection import Selection
from synth.drives.inspection import confirm
from synth.drives.results import Result, Results, all_assumptions
from synth.errors import InputError
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.reading import Source, read
from synth.search.choice import best_alternatives, best_of_presolved, candidates, full_model
from synth.search.offer import Folder, Offer, PriceSource, open_offer
from synth.search.presolve import by_objective
from synth.tasks.joint.coupling import Coupling
from synth.tasks.joint.on_hand import cost_after_on_hand, take_on_hand
from synth.tasks.writing import check_ending, whole_file

if TYPE_CHECKING:
    from models.trains import TrainSelection
    from synth.search.workers import Progress

_Write = Callable[["Selection | TrainSelection"], None]  # saves a model as a file


@overload
def solve(  # type: ignore[overload-overlap]  # a str is a Sequence too
    scenario: Source,
    *,
    overrides: Mapping[str, object] | None = None,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
    presolve: bool = True,
    write_model: str | os.PathLike[str] | None = None,
    explain: bool = False,
    part_cost: float | None = None,
    max_belt_parts: int | None = None,
    time_limit: float = 60.0,
    progress: "Progress | None" = None,
    max_sections: int | None = None,
) -> Result: ...
@overload
def solve(
    scenario: Sequence[Source],
    *,
    overrides: Mapping[str, object] | None = None,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
    presolve: bool = True,
    write_model: str | os.PathLike[str] | None = None,
    explain: bool = False,
    part_cost: float | None = None,
    max_belt_parts: int | None = None,
    time_limit: float = 60.0,
    progress: "Progress | None" = None,
    max_sections: int | None = None,
) -> Results: ...
def solve(
    scenario: Source | Sequence[Source],
    *,
    overrides: Mapping[str, object] | None = None,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
    presolve: bool = True,
    write_model: str | os.PathLike[str] | None = None,
    explain: bool = False,
    part_cost: float | None = None,
    max_belt_parts: int | None = None,
    time_limit: float = 60.0,
    progress: "Progress | None" = None,
    max_sections: int | None = None,
) -> Result | Results:
    """The best drives for a scenario: a path or a mapping. A list of them gives `Results`.

    `overrides` maps keys to values, as `--set` does. `part_cost`, `max_belt_parts`,
    `max_sections` and parts on hand tie the scenarios of a list together. No feasible drive is a
    result, not an error.
    """
    coupling = Coupling(part_cost, max_belt_parts, time_limit=time_limit, max_sections=max_sections)
    several = isinstance(scenario, list | tuple)
    offer = open_offer(catalog, prices, priced_only, price_scale)
    duties = _read_all(offer, scenario if several else [scenario], overrides)  # type: ignore[arg-type,list-item]
    write: _Write | None = None
    if write_model is not None:
        _check_model_file(Path(write_model), len(duties))
        write = partial(_write, path=Path(write_model))
    laid_out = [duty for duty in duties if duty.layout or duty.two_stages]
    if laid_out and explain:
        raise laid_out[0].not_served("--explain")
    for train in (duty for duty in duties if duty.two_stages and several):
        raise train.not_served("A list of scenarios")
    if laid_out and several and (coupling.shares or offer.prices.on_hand):
        raise laid_out[0].not_served("A joint plan")

    def solve_one(duty: Scenario) -> Result:
        if duty.two_stages:
            from synth.tasks.trains import solve_train

            return solve_train(offer, duty, presolve, write)
        if duty.layout:
            return _solve_layout(offer, duty, presolve, write, time_limit)
        return _solve_one(offer, duty, presolve, write, explain, use_on_hand=not several)

    if not several:
        return solve_one(duties[0])
    from synth.tasks.joint.family import together

    return together(offer, [*map(solve_one, duties)], coupling, progress)


def _solve_layout(
    offer: Offer,
    scenario: Scenario,
    presolve: bool,
    write: _Write | None,
    seconds: float,
) -> Result:
    from synth.tasks.layouts import solve_layout

    result = solve_layout(offer, scenario, seconds, presolve, write)
    if write and not result.drives:
        return replace(result, reason=f"{result.reason} No model was written.")
    if on_hand := offer.prices.on_hand:
        drives = tuple(take_on_hand(drive, dict(on_hand)) for drive in result.drives)
        said = "Parts on hand are taken off the cost, but do not steer the choice of a belt path."
        return replace(result, drives=drives, assumptions=(*result.assumptions, said))
    return result


def _solve_one(
    offer: Offer,
    scenario: Scenario,
    presolve: bool,
    write: _Write | None,
    explain: bool,
    use_on_hand: bool,
) -> Result:
    """Scenario → candidates → model → checked drives."""
    on_hand = offer.prices.on_hand if use_on_hand else {}
    objective = scenario.search.objective
    measure = cost_after_on_hand if on_hand and objective == "cost" else by_objective(objective)
    combos = candidates(offer, scenario, measure, presolve)
    if write and not len(combos):  # let the file show the rules at work
        combos = candidates(offer, scenario, measure, presolve=False)
    chosen = []
    if len(combos):
        whole = bool(write) or not presolve
        model = full_model(combos, measure(combos), with_rules=whole)
        if write:
            write(model)
        choose = best_alternatives if whole else best_of_presolved
        chosen = choose(combos, model, scenario.search.top)
    drives = confirm(offer, [scenario] * len(chosen), chosen)
    drives = [take_on_hand(drive, dict(on_hand)) for drive in drives] if on_hand else drives
    if drives:
        assumed = all_assumptions(offer, scenario, drives)
        result = Result("optimal", scenario, tuple(drives), assumed, 0.0, options=offer.options)
    else:
        result = no_drive(offer, scenario)
        if write and not len(combos):
            unwritten = "No model was written, since no parts give the speed and the center."
            result = replace(result, reason=f"{result.reason} {unwritten}")
    if explain:
        from synth.tasks.advice import explain as advice

        return replace(
            result, explanation=advice.explain(offer, scenario, next(iter(chosen), None))
        )
    return result


def no_drive(offer: Offer, scenario: Scenario) -> Result:
    """The result of an infeasible duty: why, and what would help."""
    from synth.tasks.advice import diagnosis, remedies, trains

    [removed] = diagnosis.removed(offer, [scenario])
    [beyond] = diagnosis.beyond_catalog(offer, [scenario])
    [cures] = remedies.remedies(offer, [scenario])
    cures = trains.with_two_stages(offer, scenario, cures, beyond is not None)
    beyond = beyond and trains.reason_with(beyond, cures)
    return Result(
        "infeasible",
        scenario,
        drives=(),
        assumptions=all_assumptions(offer, scenario, ()),
        reason=beyond or diagnosis.last_rule(offer, scenario, removed),
        removed=removed,
        remedies=tuple(cures),
        options=offer.options,
    )


def _read_all(
    offer: Offer, sources: Sequence[Source], overrides: Mapping[str, object] | None
) -> list[Scenario]:
    scenarios, faults = (
        [],
        [] if sources else ["The list of scenarios is empty. Give at least one."],
    )
    for source in sources:
        try:
            scenarios.append(read(source, overrides).scenario(offer.catalog))
        except InputError as error:
            faults += error.faults
    if faults:
        raise InputError(*dict.fromkeys(faults))
    return scenarios


def _check_model_file(path: Path, scenarios: int) -> None:
    check_ending(path, (".lp", ".mps"))
    if scenarios > 1:
        raise InputError(f"--write-model {path}: a file holds one model. Give one scenario.")


def _write(model: "Selection | TrainSelection", path: Path) -> None:
    with whole_file(path) as draft:
        model.write(str(draft))
