"""The belt path that a scenario names. What it leaves open of the idler is chosen."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from synth.drives.named import named_in
from synth.drives.paths import combine_paths
from synth.errors import InputError
from synth.inputs.scenario.model import Scenario
from synth.search.offer import Offer
from synth.search.parts import Idler, Parts, Range
from synth.search.paths.idlers import Wanted, idlers_for
from synth.search.paths.layout import Layout
from synth.search.rules import RULES, misses


def named_paths(offer: Offer, scenario: Scenario, place: str) -> list[Parts]:
    """For each maker of the belt, the best drive that fits the scenario's [drive] and [idler]."""
    missing = [
        f"{place}shafts.{number}.pulley is missing. `check` needs the whole drive: add pulley under"
        " its [[shafts]]."
        for number, leg in enumerate(scenario.legs, 1)
        if leg.pins.driven is None
    ]
    if missing:
        raise InputError(*missing)
    first, *others = (named_in(leg, offer.catalog, place) for leg in scenario.legs or [scenario])
    best = []
    for section in dict.fromkeys(parts.section for parts in first):
        further = [dict.fromkeys(p.driven for p in leg if p.section is section) for leg in others]
        drives = [
            p._replace(others=o) for p in first if p.section is section for o in product(*further)
        ]
        best += [_best(offer, scenario, each) for each in _ways(offer, scenario, drives) if each]
    if not best:
        raise InputError(
            f"{place}idler.diameter = {scenario.idler.diameter:g} is no size of a pulley for this"
            ' belt. Give the pitch diameter of one, or side = "outside" for a flat idler.'
        )
    return best


def _ways(offer: Offer, scenario: Scenario, drives: list[Parts]) -> Iterator[list[Parts]]:
    """With each idler at each place; and, where its length suits, a toothed belt with none."""
    layout = Layout(scenario, offer.catalog)
    if not (drives and layout.has_idler):
        yield drives
        return
    one = drives[0]
    if one.section.toothed and not any(key.startswith("idler.") for key in scenario.values):
        bare = combine_paths(offer, scenario, [one])
        if abs(bare.path.length[0] - bare.length[0]) <= bare.length_tolerance[0]:
            yield drives
            return
    own = Range(one.section, one.width, (), (), one.double_sided)
    idlers: list[Idler] = idlers_for(offer.catalog, offer.prices, [own], Wanted.of(scenario))[0]
    lines = range(len(layout.lines.origin))
    yield [p._replace(idler=idler, line=line) for p, idler, line in product(drives, idlers, lines)]


def _best(offer: Offer, scenario: Scenario, drives: list[Parts]) -> Parts:
    """Where all fail, the likeliest: on the idler's own strand, and nearest the belt's length."""
    c = combine_paths(offer, scenario, drives)
    broken = np.sum([rule.excludes(c) for rule in RULES], axis=0)
    untouched = ~(c.wraps.min(axis=0) > 0)
    off = np.where(
        broken > 0, np.nan_to_num(np.abs(c.path.length - c.length), nan=np.inf).round(), 0
    )
    special = np.sum([p.made_to_order for p in c.pulleys], axis=0) * (
        not scenario.search.made_to_order
    )
    crosses_over = (broken > 0) & (len(c.pulleys) == 2) & (c.course.sense * c.course.at[1].imag > 0)
    keys = (
        broken > 0,
        crosses_over,
        broken,
        untouched,
        off,
        special,
        misses(c),
        c.objective(scenario.search.objective),
        *c.tie_breaks(),
    )
    return drives[np.lexsort(keys[::-1])[0]]
