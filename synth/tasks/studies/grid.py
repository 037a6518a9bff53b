"""`sweep`: one optimum for each point of a what-if study."""

from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from itertools import product

from synth.drives.records import Drive
from synth.drives.results import price_assumptions
from synth.errors import InputError, prefixed
from synth.inputs.scenario.assumptions import FIGURED, assumptions
from synth.inputs.scenario.model import Scenario, build
from synth.inputs.scenario.reading import Source, Stated, read
from synth.inputs.scenario.stating import Values, flatten, overlay, shown
from synth.search.offer import Folder, Offer, PriceSource, open_offer
from synth.search.workers import Progress, Workers, no_progress
from synth.tasks.bulk import Answer, answers
from synth.tasks.studies.axes import read_axes, read_cases, sweep_table
from synth.tasks.studies.records import Point, Sweep, uncounted_on_hand

_Setting = tuple[str | None, dict[str, object]]  # a case's name, and all that a point overrides


def sweep(
    scenario: Source,
    vary: Mapping[str, object] | None = None,
    *,
    overrides: Mapping[str, object] | None = None,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress = no_progress,
) -> Sweep:
    """The best drive at every point of a grid, for each of the scenario's cases.

    `vary` maps keys to lists of values, or to texts such as "5:30:5". It adds to the scenario's
    [sweep] table; a key in `overrides` is no longer varied by that table.
    """
    offer = open_offer(catalog, prices, priced_only, price_scale)
    workers, stated = Workers(jobs, executor, progress), read(scenario, overrides)
    cases = read_cases(stated.cases or {}, stated.place)
    varied = sweep_table(stated.sweep or {}, f"{stated.place}sweep")
    fixed = dict(flatten(overrides or {}))
    varied = {key: values for key, values in varied.items() if key not in fixed}
    axes = read_axes(overlay(varied, sweep_table(vary or {}, "vary")), len(cases) or 1)
    if not axes and not cases:
        raise InputError(
            f"{stated.place}nothing is varied. Add --vary driver.power=5:30:5, a [sweep] table"
            " or [cases.NAME] tables."
        )
    grid = [dict(zip(axes, values, strict=True)) for values in product(*axes.values())]
    named: list[tuple[str | None, Values]] = [*cases.items()] or [(None, {})]
    settings = [(name, {**case, **values}) for name, case in named for values in grid]
    scenarios = [_scenario(offer, stated, setting) for setting in settings]
    found = answers(offer, scenarios, workers)
    run = len([*axes.values()][-1]) if axes else len(settings)
    drives = [drive for answer in found for drive in _built(answer)]
    return Sweep(
        status=_status(bool(drives), any(answer.gap for answer in found)),
        name=scenarios[0].name,
        objective=scenarios[0].search.objective,
        axes=axes,
        cases=tuple(cases),
        points=tuple(_points(settings, found, run)),
        assumptions=_assumptions(offer, scenarios, drives),
    )


def _scenario(offer: Offer, stated: Stated, setting: _Setting) -> Scenario:
    case, values = setting
    try:
        return build(overlay(stated.values, values), offer.catalog, stated.place, stated.faults)
    except InputError as error:
        point = [f"case {case}"] * bool(case) + [f"{k} = {shown(v)}" for k, v in values.items()]
        raise InputError(*error.faults, f"That is at the point {', '.join(point)}.") from None


def _points(settings: list[_Setting], found: list[Answer], run: int) -> Iterator[Point]:
    for at, ((case, values), answer) in enumerate(zip(settings, found, strict=True)):
        drive, reason, remedy, train, _, gap = answer
        change = _change(_built(found[at - 1]), _built(answer)) if at % run else None
        status = _status(bool(drive), bool(gap))
        yield Point(case, values, status, drive, change, reason, remedy, train, gap)


def _status(has_drive: bool, cut_short: bool) -> str:
    return ("feasible" if cut_short else "optimal") if has_drive else "infeasible"


def _built(answer: Answer) -> tuple[Drive, ...]:
    return answer.train.stages if answer.train else (answer.drive,) if answer.drive else ()


def _change(before: tuple[Drive, ...], now: tuple[Drive, ...]) -> str | None:
    if not before or not now:
        return "status" if before or now else None
    if [drive.section for drive in before] != [drive.section for drive in now]:
        return "section"
    old, new = ([(n.part, n.quantity) for d in each for n in d.parts] for each in (before, now))
    return "parts" if old != new else None


def _assumptions(offer: Offer, scenarios: list[Scenario], drives: list[Drive]) -> tuple[str, ...]:
    """All that any point's scenario assumes; each drive carries its own as well."""
    varied = [key for key in FIGURED if len({s[key] for s in scenarios} - {None}) > 1]
    counts = Counter(sentence for s in scenarios for sentence in assumptions(s, varied))
    said = [
        text if n == len(scenarios) else prefixed("At some points: ", text)
        for text, n in counts.items()
    ]
    if any(s.motor.shaft is None or s.driven.shaft is None for s in scenarios):
        said.append("An unstated shaft is taken as the least steel shaft for its load.")
    return (*said, *uncounted_on_hand(offer), *price_assumptions(offer, drives))
