"""Plans found without the solver: it starts from the best, which stands if the time runs out."""

from collections.abc import Callable, Iterator

import numpy as np

from catalog.tables import Bools, Floats, Ints
from models.joint import Plan, Terms, Variants


def simple_plans(variants: Variants, terms: Terms, hurry: Callable[[], bool]) -> Iterator[Plan]:
    """Plans that keep every term: each drive chosen alone, and on a few profiles and belts
    that serve most."""
    alone, among = cheapest_variants(variants), np.ones(len(variants.duty), bool)
    stated = (variants.section, terms.max_sections), (variants.belt, terms.max_belt_parts)
    limits = [(kinds, most) for kinds, most in stated if most is not None]
    selections = [alone]
    for kinds, most in limits:
        if different(kinds, selections[-1]) > most:
            among &= _of_few_kinds(variants, among, kinds, most, hurry)
            selections.append(cheapest_variants(variants, among))
        elif kinds is variants.section:
            among &= np.isin(kinds, kinds[alone])
    for chosen in selections:
        if terms.may_defer:
            chosen = _affordable(variants, terms, chosen)
        few_enough = all(different(kinds, chosen) <= most for kinds, most in limits)
        if few_enough and (terms.may_defer or len(chosen) == len(alone)):
            yield with_on_hand(variants, terms, chosen)


def cheapest_variants(variants: Variants, among: Bools | None = None) -> Ints:
    """Each duty's cheapest variant."""
    entries = np.arange(len(variants.duty)) if among is None else np.flatnonzero(among)
    return entries[np.unique(variants.duty[entries], return_index=True)[1]]


def different(kinds: Ints, chosen: Ints) -> int:
    return len(set(kinds[chosen].tolist()))


def _of_few_kinds(
    variants: Variants, among: Bools, kinds: Ints, most: int, hurry: Callable[[], bool]
) -> Bools:
    """The variants of at most `most` belts or profiles, which serve many duties, and cheaply.

    Adds the kind that gains most, one by one; then swaps single kinds while that gains.
    """
    entries = np.flatnonzero(among)
    pairs = variants.duty[entries] * (kinds.max() + 1) + kinds[entries]
    firsts = entries[np.unique(pairs, return_index=True)[1]]
    duty, kind, cost = variants.duty[firsts], kinds[firsts], variants.cost[firsts]
    kept = np.zeros(kind.max() + 1, bool)
    unserved = np.full(duty.max() + 1, cost.max() * (duty.max() + 2))  # dearer than any plan

    def gains() -> Floats:
        paid, using = unserved.copy(), kept[kind]
        np.minimum.at(paid, duty[using], cost[using])
        return np.asarray(np.bincount(kind, np.maximum(paid[duty] - cost, 0)), float)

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
    return np.isin(kinds, np.flatnonzero(kept))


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
