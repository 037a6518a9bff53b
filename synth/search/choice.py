"""Hands combinations to the model, and takes back the parts that HiGHS chose."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from catalog.tables import Floats
from models.selection import Choices, Selection
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import Listing, Reach, list_pairs, tables_for
from synth.search.combos import Combos, Index
from synth.search.duties import Duties
from synth.search.floors import leaders
from synth.search.offer import Offer
from synth.search.part_tables import PartTables
from synth.search.parts import Parts
from synth.search.presolve import Measure, alternatives, ordered, places, ranks
from synth.search.rules import RULES, repeated
from synth.search.shortlist import Shortlist

RUNNERS_UP = 2  # alternatives that presolve leaves in the model beyond those wanted
UNPRESOLVED = Reach(speed=0.005, center=0.01)  # so that these two rows also have work to do
_DUTIES_AT_ONCE = 40  # keeps the arrays small
_PULLEYS_AT_ONCE = 8_200_000  # duties times the rows of their tables
_CROWDING_OF_LEADERS = 0.044  # the floors leave few of a duty's pairs
_TIE_STEP = 1e-3  # of the objective, for each rank


def parts_of(combos: Combos, row: int) -> Parts:
    return combos.parts(row)


def full_model(
    combos: Combos, value: Floats, order_by: Floats | Index | None = None, with_rules: bool = True
) -> Selection:
    """One duty's model, with its decisions and a named row for every rule.

    `order_by` refines the order of `value`, ahead of the usual tie-breaks. Presolved combinations
    break no rule and all miss equally many, so only a reader of their model needs it `with_rules`.
    """
    parts = [parts_of(combos, row) for row in range(len(combos))]
    decisions = {
        "section": [p.section.id for p in parts],
        "driver": [p.driver.part for p in parts],
        "driven": [p.driven.part for p in parts],
        "length": [f"{p.length.length:g}" for p in parts],
        "width": [f"{p.width.width:g} {p.section.width_key}" for p in parts],
    }
    for number in range(len(parts[0].others)):
        decisions[f"driven_{number + 2}"] = [p.others[number].part for p in parts]
    if parts[0].idler:
        decisions["idler"] = [f"{p.idler and p.idler.part} at {p.line}" for p in parts]
    weighed = combos.duties.sound[0] and not combos.duties.strict[0]
    rules = RULES if with_rules else ()
    missed = {rule.name: rule.broken(combos) for rule in rules if rule.practice and weighed}
    shortfalls = {rule.name: rule.shortfall(combos) for rule in rules if rule.name not in missed}
    value = np.nan_to_num(value, nan=0.0)  # such a drive breaks a rule, so it is never chosen
    rank = ranks(combos, value if order_by is None else order_by)
    return Selection(Choices(combos.duty.at, value, rank, decisions, shortfalls, missed))


def candidates(offer: Offer, scenario: Scenario, measure: Measure, presolve: bool) -> Combos:
    tables = tables_for(offer, scenario)
    if not presolve:
        combos = list_pairs(tables, [scenario], UNPRESOLVED).with_belts()
        return combos.take(~repeated(combos))
    keep = scenario.search.top + RUNNERS_UP
    listing = Listing(tables, Duties([scenario], tables.catalog), Reach(), snug=True)
    found = Shortlist(tables, listing.duties, measure, keep, sure=keep)
    for pairs in listing.pieces(*np.nonzero(listing.drivers)):
        found.add(pairs)
    return found.best


def best_alternatives(combos: Combos, model: Selection, count: int) -> list[Parts]:
    rows = islice(model.best_alternatives(alternatives(combos)), count)
    return [parts_of(combos, row) for row in rows]


def best_of_presolved(combos: Combos, model: Selection, count: int) -> list[Parts]:
    """Presolve leaves one drive of each alternative, so those after the best need no solve."""
    best = model.best()
    assert best is not None  # no rule is left to break
    later = [row for row in model.choices.rank.argsort().tolist() if row != best[0]]
    return [parts_of(combos, row) for row in (int(best[0]), *later[: count - 1])]


def leaders_of_groups(combos: Combos, value: Floats, groups: Index) -> Index:
    """The best row and the runners-up of each group of one duty's feasible combinations."""
    order = ordered(combos, value)
    order = order[np.argsort(groups[order], kind="stable")]
    return order[places(groups[order]) <= RUNNERS_UP]


def best_of_groups(combos: Combos, value: Floats, groups: Index) -> list[int]:
    """The best row of each group of one duty's feasible combinations, best first."""
    if not len(combos):
        return []
    rank, rows = ranks(combos, value), leaders_of_groups(combos, value, groups)
    chosen = rows[Selection(Choices(groups[rows], value[rows], rank[rows])).best()]
    return sorted(chosen.tolist(), key=rank.__getitem__)


def batches(
    offer: Offer, scenarios: Sequence[Scenario], crowding: float = 1, shared: bool = False
) -> Iterator[tuple[PartTables, list[int]]]:
    """The scenarios' places, in groups that share part tables and an objective.

    `crowding` is how many times the usual number of combinations each scenario will have.
    See `tables_for` for `shared`.
    """
    groups: dict[tuple[PartTables, str], list[int]] = {}
    for at, scenario in enumerate(scenarios):
        tables = tables_for(offer, scenario, shared)
        groups.setdefault((tables, scenario.search.objective), []).append(at)
    for (tables, _), group in groups.items():
        most = min(_DUTIES_AT_ONCE / crowding, _PULLEYS_AT_ONCE / (len(tables.pulleys) + 1))
        size = max(int(most), 1)
        for start in range(0, len(group), size):
            yield tables, group[start : start + size]


def best_of_each(offer: Offer, scenarios: Sequence[Scenario]) -> list[Parts | None]:
    """Each scenario's best drive, from one model that has a block for each of them.

    Presolve has applied the rules, so their rows would be empty and are left out; so is the block
    of a duty that it leaves one drive. Among so many duties some always tie, so the objective holds
    the ranks too, which spares a second solve.
    """
    variants: list[tuple[Combos, int]] = []
    columns = []
    for tables, group in batches(offer, scenarios, _CROWDING_OF_LEADERS):
        objective = scenarios[group[0]].search.objective
        duties = Duties([scenarios[at] for at in group], tables.catalog)
        combos = leaders(tables, duties, objective, 1 + RUNNERS_UP)
        value = combos.objective(objective)
        variants += [(combos, row) for row in range(len(combos))]
        columns.append((np.array(group)[combos.duty.at], value, ranks(combos, value)))
    best: list[Parts | None] = [None] * len(scenarios)
    if variants:
        duty, value, rank = map(np.concatenate, zip(*columns, strict=True))
        alone = np.bincount(duty)[duty] == 1
        chosen, rivals = np.flatnonzero(alone).tolist(), np.flatnonzero(~alone)
        if len(rivals):
            choices = Choices(duty[rivals], (value + _TIE_STEP * rank)[rivals], rank[rivals])
            chosen += rivals[Selection(choices).best()].tolist()  # every duty in it has a drive
        for row in chosen:
            best[duty[row]] = parts_of(*variants[row])
    return best
