"""Plans found without the solver: it starts from the best, which stands if the time runs out."""

from collections.abc import Callable, Iterator

import numpy as np

from catalog.tables import Bools, Ints
from models.joint import Plan, Terms, Variants
from synth.tasks.joint.few_kinds import Costs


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


def plan_from(variants: Variants, terms: Terms, belts: Ints, hurry: Callable[[], bool]) -> Plan:
    """From `belts` that serve every drive within the limits, a cheaper plan in their profiles."""
    among = np.ones(len(variants.duty), bool)
    if terms.max_sections is not None:
        among = np.isin(variants.section, variants.section[np.isin(variants.belt, belts)])
    if terms.max_belt_parts is not None:
        among &= _of_few_kinds(variants, among, variants.belt, terms.max_belt_parts, hurry, belts)
    return with_on_hand(variants, terms, cheapest_variants(variants, among))


def cheapest_variants(variants: Variants, among: Bools | None = None) -> Ints:
    """Each duty's cheapest variant."""
    entries = np.arange(len(variants.duty)) if among is None else np.flatnonzero(among)
    return entries[np.unique(variants.duty[entries], return_index=True)[1]]


def different(kinds: Ints, chosen: Ints) -> int:
    return len(set(kinds[chosen].tolist()))


def _of_few_kinds(
    variants: Variants,
    among: Bools,
    kinds: Ints,
    most: int,
    hurry: Callable[[], bool],
    first: Ints | None = None,
) -> Bools:
    """The variants of at most `most` belts or profiles, which serve many duties, and cheaply."""
    entries = np.flatnonzero(among)
    pairs = variants.duty[entries] * (kinds.max() + 1) + kinds[entries]
    firsts = entries[np.unique(pairs, return_index=True)[1]]
    costs = Costs(variants.duty[firsts], kinds[firsts], variants.cost[firsts])
    return np.isin(kinds, costs.few_kinds(most, hurry, first))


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
