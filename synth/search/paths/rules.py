"""The rules that only a belt path has. They stand in the one table, with all others.

Every solve reads that table, so this module loads nothing of the search for paths.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, cast

import numpy as np

from catalog.schema import Section
from catalog.tables import Bools, Floats
from synth.search.combos import Combos
from synth.search.duties import DutyColumns
from synth.search.rule import Rule, Term, always

if TYPE_CHECKING:
    from synth.search.paths.layout import Layout
    from synth.search.paths.paths import Paths

LEAST_WRAP, MOST_WRAP = 60.0, 300.0  # degrees; the first is Gates's, for toothed belts
PLACE_MATCH = 0.5  # mm of length, for a place that is stated
_TOUCHING = 0.1  # degrees
_OPTIBELT = "Optibelt, Technical Manual V-Belt Drives"


def _crossed(c: Paths) -> Sequence[Term]:
    return [Term(np.max([path.crossings for path in c.stops], axis=0), high=0)]


def least_wrap(c: Paths) -> Floats:
    return np.where(c.section.toothed, LEAST_WRAP, c.tables.catalog.idlers.wrap_factors[0, 0])


def _wrap(c: Paths) -> Sequence[Term]:
    """An idler need only touch the belt, and its term shows only where it does not."""
    least, loaded = least_wrap(c), c.layout.loaded
    touching = np.where(c.wraps[1] > _TOUCHING, -np.inf, _TOUCHING)
    return [
        Term(c.wraps[at], least if at in loaded else touching, MOST_WRAP, name)
        for at, name in enumerate(c.layout.nodes)
    ]


def _path_length(c: Paths) -> Sequence[Term]:
    play = c.length_tolerance if c.layout.mover is None else PLACE_MATCH
    return [Term(c.path.length, c.length - play, c.length + play)]


def _take_up(c: Paths) -> Sequence[Term]:
    """The belt must go on slack, and be taken up when it has stretched."""
    (fitting, take_up), (behind, ahead) = c.course.moves, c.course.ends
    mover, terms = c.layout.mover, []
    if mover == "idler":
        slack = c.length - c.course.shortest
        terms.append(Term(slack, low=c.allowances[0], label="the belt's slack for fitting"))
        fitting, take_up = (np.where(terms[0].holds(), move, 0.0) for move in (fitting, take_up))
    return [
        *terms,
        Term(-fitting, high=-behind, label=f"the {mover}'s travel for fitting"),
        Term(take_up, high=ahead, label=f"the {mover}'s travel for take-up"),
    ]


def least_idler(c: Paths) -> Floats:
    asks, small = c.asks, c.small.diameter
    inside = np.maximum(asks.inside * small, asks.least_inside)
    return np.where(c.idler.outside, np.maximum(asks.outside * small, asks.least_outside), inside)


def _idler_size(c: Paths) -> Sequence[Term]:
    """An inside idler is no smaller than a pulley may be at its speed, by any maker."""
    rpm = (c.idler_speed * c.duty.top_share).round(7)

    def least(section: Section, rows: slice) -> Sequence[Floats]:
        tables = (each.min_size.T for each in (section, *c.tables.catalog.peers(section)))
        sizes = [
            np.append(size, size[-1])[speeds.searchsorted(rpm[rows])] for speeds, size in tables
        ]
        return [np.max(sizes, axis=0) * section.diameter(1.0)]

    as_a_pulley = np.where(c.idler.outside, 0.0, c.by_section(least, 1)[0])
    return [Term(c.idler.diameter, low=np.maximum(least_idler(c), as_a_pulley))]


def _bent_back(c: Paths) -> Bools:
    outside = c.idler.outside if c.layout.has_idler else False
    return (c.asks.least_teeth > 0) & (outside | (c.layout.sides < 0).any())


def _flex_rate(c: Paths) -> Sequence[Term]:
    bends = len(c.layout.nodes) * 1000 * c.top_belt_speed / c.length
    return [Term(bends, high=c.asks.flex_rate, label="bends a second")]


def _rule(
    name: str,
    unit: str,
    terms: Callable[[Paths], Sequence[Term]],
    source: Callable[[Section], str],
    where: Callable[[Layout], object] = lambda layout: True,
    concerns: Callable[[Paths], Bools] | None = None,
    screens: int = 0,
) -> Rule:
    def asked(duties: DutyColumns) -> Bools:
        return duties.is_path & bool(duties.is_path.any() and where(cast("Layout", duties)))

    def of_paths(c: Combos) -> Sequence[Term]:
        return terms(cast("Paths", c))

    def concerned(c: Combos) -> Bools:
        on_a_path = c.duties.is_path.any()
        return concerns(cast("Paths", c)) if concerns and on_a_path else np.ones(len(c), bool)

    return Rule(name, unit, of_paths, source, False, asked, concerned, screens, whole=True)


def _idler_source(section: Section) -> str:
    if section.width_key == "belts":
        return _OPTIBELT
    return "the manuals' least idlers, and the section's least pulley"


OF_THE_IDLER = (
    _rule("idler_size", "length", _idler_size, _idler_source, lambda layout: layout.has_idler),
    _rule(
        "idler_speed",
        "speed",
        lambda c: [Term(c.idler_speed * c.duty.top_share, high=c.idler.max_rpm)],
        always("SATI, General Catalogue 2016; assumed for other idlers"),
        lambda layout: layout.has_idler,
    ),
    _rule(
        "back_bend",
        "size",
        lambda c: [Term(c.small.size, low=c.asks.least_teeth)],
        always("Synchroflex's least teeth for a belt that is bent both ways"),
        concerns=_bent_back,
    ),
)
OF_THE_PATH = (
    _rule("path_length", "length", _path_length, always("the belt's length")),
    _rule("take_up", "length", _take_up, lambda s: s.source("travel"), lambda layout: layout.mover),
    _rule("wrap", "angle", _wrap, always(f"{_OPTIBELT}; Gates, for toothed belts"), screens=1),
    _rule("crossed_spans", "number", _crossed, always("no two spans may cross")),
    _rule(
        "flex_rate",
        "number",
        _flex_rate,
        always(_OPTIBELT),
        concerns=lambda c: c.asks.flex_rate < np.inf,
        screens=1,
    ),
)
