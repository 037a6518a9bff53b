"""`retrofit`: a plant's V-belt drives in, new drives and their payback out."""

import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from synth.drives.order import cost_basis_of
from synth.drives.results import assumptions_of_prices
from synth.errors import Caution, Standing
from synth.inputs.inventory.reading import read_inventory
from synth.inputs.tables.source import Source
from synth.search.offer import Folder, PriceSource, open_offer
from synth.search.workers import Progress, Workers, no_progress
from synth.tasks.bulk import answers
from synth.tasks.joint.coupling import Coupling
from synth.tasks.joint.planning import Planned
from synth.tasks.retrofit.actions import Adviser
from synth.tasks.retrofit.duty import NAMEPLATE_FACTOR, Defaults, Terms
from synth.tasks.retrofit.garbage import collected_afterward
from synth.tasks.retrofit.outcome import Retrofit
from synth.tasks.retrofit.packed import PackedRows
from synth.tasks.retrofit.redesign import NEVER_RELAXED, redesign
from synth.tasks.retrofit.region import NORTH_AMERICAN, region_of
from synth.tasks.retrofit.rows import Gist, Row

DESCRIBED_UP_TO = 1000  # rows; more are kept packed, and described when they are asked for


def retrofit(
    inventory: Source,
    *,
    sheet: str | int | None = None,
    columns: Mapping[str, str] | None = None,
    overrides: Mapping[str, object] | None = None,
    energy_price: float = 0.15,
    load: float = 75.0,
    motor_efficiency: float = 92.0,
    belt_efficiency: float | None = None,
    hours_per_year: float | None = None,
    part_cost: float | None = None,
    max_belt_parts: int | None = None,
    budget: float | None = None,
    max_payback: float | None = None,
    time_limit: float = 60.0,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
    jobs: int = 1,
    executor: Executor | None = None,
    progress: Progress = no_progress,
    max_sections: int | None = None,
    labor: float = 0.0,
) -> Retrofit:
    """Redesign every drive of an inventory: a CSV or xlsx path, or a DataFrame.

    `sheet` is a name, a number from 1, or "all". `columns` maps our column names to the file's.
    `overrides` are scenario keys for every row; what a row states itself comes first. A bad row
    gets its reason and stops nothing. `labor` is the cost of fitting one new drive.
    """
    coupling = Coupling(
        part_cost, max_belt_parts, budget, max_payback, time_limit, max_sections, labor
    )
    defaults = Defaults(energy_price, load, motor_efficiency, belt_efficiency, hours_per_year)
    workers = Workers(jobs, executor, progress)
    offer = open_offer(catalog, prices, priced_only, price_scale)
    terms = Terms(offer.catalog, defaults, overrides or {})
    with collected_afterward():
        read = read_inventory(inventory, offer.catalog, sheet=sheet, columns=columns)
    region = region_of(read.entries, offer.catalog)

    adviser = Adviser(coupling, terms.sound)
    rows: Sequence[Row]
    if len(read.entries) > DESCRIBED_UP_TO and not (coupling.asked or offer.prices.on_hand):
        rows = PackedRows(offer, read.entries, terms, region, adviser, workers)
        gists, planned = rows.gists, Planned("optimal", 0.0, [], None)
    else:
        ask = partial(answers, offer, workers=workers, fixed=NEVER_RELAXED)
        plain, planned, _ = redesign(offer, read.entries, terms, region, coupling, workers, ask)
        gists = [Gist.of(at, row) for at, row in enumerate(plain)]
        adviser.advise(gists)
        rows = tuple(map(adviser.advised, plain, gists))

    swapped = {gist.cogged_swap.part for gist in gists if gist.cogged_swap}
    bases = {cost_basis_of(gist.new.bases) for gist in gists if gist.new}
    solved = planned.drives or bases
    hopeless = not solved and any(gist.old_is_known for gist in gists)
    return Retrofit(
        status="infeasible" if hopeless else planned.status,
        gap=None if hopeless else planned.gap,
        name=Path(inventory).stem if isinstance(inventory, str | os.PathLike) else "Plant",
        rows=rows,
        reading=read.reading,
        assumptions=(
            *[NORTH_AMERICAN] * terms.buys_in_america(region),
            *_factors_raised(gists),
            *map(Standing, terms.assumptions(coupling.labor)),  # `in_short` stays in view
            *assumptions_of_prices(offer, bases),
            *planned.assumptions,
        ),
        extra_columns=read.extra_columns,
        sharing=planned.sharing,
        labor=coupling.labor,
        action_rule=adviser.rule,
        in_short=terms.in_short(coupling.labor),
        listed_swaps=frozenset(part for part in swapped if offer.prices.basis(part) == "listed"),
    )


def _factors_raised(gists: Sequence[Gist]) -> Iterator[str]:
    count = sum(gist.factor_gave_way for gist in gists)
    if count:
        yield Caution(
            f"In {count:,} row{'s' * (count > 1)}, a service factor of {NAMEPLATE_FACTOR:g} or less"
            " gave way to the manual's, which is higher: so low a figure is usually the motor's"
            " nameplate factor. To use it as stated, add --set search.practice=manuals."
        )
