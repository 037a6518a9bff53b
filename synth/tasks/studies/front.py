"""`tradeoff`: the exact Pareto front of two objectives, by the epsilon-constraint method."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import fields

import numpy as np

from catalog.tables import Floats
from synth.drives.inspection import confirm
from synth.drives.results import all_assumptions
from synth.errors import InputError
from synth.inputs.scenario.keys import OBJECTIVES
from synth.inputs.scenario.reading import Source, read
from synth.inputs.scenario.stating import shown
from synth.inputs.scenario.values import Choice, Several
from synth.search.candidates import Reach, list_pairs, tables_for
from synth.search.choice import full_model, parts_of
from synth.search.combos import Combos
from synth.search.offer import Folder, PriceSource, open_offer
from synth.search.parts import Parts
from synth.search.presolve import eligible, group_numbers, ordered, undominated
from synth.tasks.solve import no_drive
from synth.tasks.studies.records import Front, uncounted_on_hand


def tradeoff(
    scenario: Source,
    objectives: Sequence[str] | str = ("cost", "size"),
    *,
    overrides: Mapping[str, object] | None = None,
    prices: PriceSource = None,
    priced_only: bool = False,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
) -> Front:
    """Every drive that no other beats in both objectives, from the best in the first."""
    pair = _two_objectives(objectives)
    offer = open_offer(catalog, prices, priced_only, price_scale)
    duty = read(scenario, overrides).scenario(offer.catalog)
    if duty.layout or duty.two_stages:
        raise duty.not_served("tradeoff")
    pairs = list_pairs(tables_for(offer, duty), [duty], Reach())
    combos = eligible(pairs, lambda some: _unbeaten(some, *pair))
    if not len(combos):
        result = no_drive(offer, duty)
        return Front(**{f.name: getattr(result, f.name) for f in fields(result)}, objectives=pair)
    front = list(_front(combos, *pair))
    drives = tuple(confirm(offer, [duty] * len(front), front))
    assumed = all_assumptions(offer, duty, drives) + uncounted_on_hand(offer)
    return Front("optimal", duty, drives, assumed, 0.0, options=offer.options, objectives=pair)


def _two_objectives(objectives: Sequence[str] | str) -> tuple[str, str]:
    try:
        names = Several(Choice(OBJECTIVES))(objectives)
        if len(names) != 2 or names[0] == names[1]:
            raise ValueError("is not two different objectives. Write, say, cost,size.")
    except ValueError as error:
        raise InputError(f"--objectives {shown(objectives)} {error}") from None
    return names[0], names[1]


def _both(combos: Combos, first: str, second: str) -> Floats:
    return group_numbers(combos.objective(first), combos.objective(second)).astype(float)


def _unbeaten(combos: Combos, first: str, second: str) -> Combos:
    """Presolve drops what another drive of the same section beats in both."""
    order = ordered(combos, _both(combos, first, second))
    return combos.take(np.sort(undominated(combos.section.at, order, combos.objective(second))))


def _front(combos: Combos, first: str, second: str) -> Iterator[Parts]:
    """Minimize the first objective, then demand a better second one, until nothing is left."""
    combos = _unbeaten(combos, first, second)
    model = full_model(combos, combos.objective(first), _both(combos, first, second))
    level = group_numbers(combos.objective(second))  # whole numbers leave no doubt about ties
    epsilon = level.max()
    while epsilon >= 0:
        model.bound("epsilon", np.maximum(level - epsilon, 0), 0)
        chosen = model.best()
        assert chosen is not None  # some drive is at the lowest level
        [row] = chosen
        yield parts_of(combos, row)
        epsilon = level[row] - 1
