"""Plans found without the solver: it starts from the best, which stands if the time runs out."""

from collections.abc import Callable, Iterator

import numpy as np

from catalog.tables import Floats, Ints
from models.joint import Plan, Terms, Variants


def simple_plans(variants: Variants, terms: Terms, hurry: Callable[[], bool]) -> Iterator[Plan]:
    """Plans that keep every term: each drive chosen alone, and on a few belts that serve most."""
    alone, most = cheapest_variants(variants), terms.max_belt_parts
    selections = [alone]
    if most is not None and belt_parts(variants, alone) > most:
        selections.append(on_few_belts(variants, most, hurry))
    for chosen in selections:
        if terms.may_defer:
            chosen = _affordable(variants, terms, chosen)
        few_enough = most is None or belt_parts(variants, chosen) <= most
        if few_enough and (terms.may_defer or len(chosen) == len(alone)):
            yield with_on_hand(variants, terms, chosen)


def cheapest_variants(variants: Variants, belts: list[int] | None = None) -> Ints:
    """Each duty's cheapest variant, of those with one of the belts."""
    entries = np.flatnonzero(np.isin(variants.belt, variants.belt if belts is None else belts))
    return entries[np.unique(variants.duty[entries], return_index=True)[1]]


def belt_parts(variants: Variants, chosen: Ints) -> int:
    return len(set(variants.belt[chosen].tolist()))


def on_few_belts(variants: Variants, most: int, hurry: Callable[[], bool]) -> Ints:
    """Variants with at most `most` belts, for as many duties as it can serve, and then cheaply.

    Adds the belt that gains most, one by one; then swaps single belts while that gains.
    """
    firsts = np.unique(
        variants.duty * (variants.belt.max() + 1) + variants.belt, return_index=True
    )[1]
    duty, belt, cost = variants.duty[firsts], variants.belt[firsts], variants.cost[firsts]
    kept = np.zeros(belt.max() + 1, bool)
    unserved = np.full(duty.max() + 1, cost.max() * (duty.max() + 2))  # dearer than any plan

    def gains() -> Floats:
        paid, using = unserved.copy(), kept[belt]
        np.minimum.at(paid, duty[using], cost[using])
        return np.asarray(np.bincount(belt, np.maximum(paid[duty] - cost, 0)), float)

    while kept.sum() < most and (gain := gains()).any():
        kept[gain.argmax()] = True
    swapped = True
    while swapped:
        swapped = False
        for old in np.flatnonzero(kept).tolist():
            if hurry():
                break
            kept[old] = False
            gain = gains()
            new = gain.argmax() if gain.max() > gain[old] * (1 + 1e-9) else old
            kept[new], swapped = True, swapped or new != old
    return cheapest_variants(variants, np.flatnonzero(kept).tolist())


def _affordable(variants: Variants, terms: Terms, chosen: Ints) -> Ints:
    """Quickest payback first, while the budget lasts."""
    cost, saving = variants.cost, variants.saving
    if terms.max_payback is not None:
        chosen = chosen[cost[chosen] <= terms.max_payback * saving[chosen]]
    left, kept = np.inf if terms.budget is None else terms.budget, []
    for entry in sorted(chosen.tolist(), key=lambda entry: cost[entry] / saving[entry]):
        if cost[entry] <= left:
            left -= cost[entry]
            kept.append(entry)
    return np.array(sorted(kept), int)


def with_on_hand(variants: Variants, terms: Terms, chosen: Ints) -> Plan:
    """First come, first served."""
    shelf, free = list(terms.on_hand), {}
    for entry in chosen.tolist():
        for part, quantity in variants.uses[entry].items():
            free[int(variants.duty[entry]), part] = taken = min(quantity, shelf[part])
            shelf[part] -= taken
    return Plan(chosen, free)
