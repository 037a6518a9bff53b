"""`solve --explain`: each section's best or its obstacle, what the limits cost, and headroom."""

from collections.abc import Iterator

import numpy as np

from catalog.schema import FAMILIES, Section
from catalog.tables import Floats
from synth.drives.advice import Binding, Explanation, Verdict
from synth.drives.inspection import confirm
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import Reach, list_pairs, tables_for
from synth.search.choice import (
    best_of_each,
    best_of_groups,
    leaders_of_groups,
    parts_of,
)
from synth.search.combos import Combos
from synth.search.offer import Offer
from synth.search.parts import Parts, offered_lengths
from synth.search.presolve import by_objective, feasible, soundest
from synth.tasks.advice.attempts import Attempt
from synth.tasks.advice.diagnosis import funnel, removals
from synth.tasks.advice.headroom import headroom
from synth.tasks.advice.relaxations import RELAXATIONS

LOOK_PAST = Reach(speed=0.03, center=0.2)  # how far the speed and the center are let go


def explain(offer: Offer, scenario: Scenario, winner: Parts | None) -> Explanation:
    sections = _sections(offer, scenario)
    families = tuple(_family(name, [v for v in sections if v.family == name]) for name in FAMILIES)
    if winner is None:
        return Explanation(families, sections, (), None)
    value = confirm(offer, [scenario], [winner])[0].objective(scenario.search.objective)
    assert value is not None  # it won by this figure
    binding = sorted(_binding(offer, scenario, value), key=lambda each: -each.saving)
    return Explanation(families, sections, tuple(binding), headroom(offer, scenario, winner))


def _sections(offer: Offer, scenario: Scenario) -> tuple[Verdict, ...]:
    """Those with a drive come first, soundest and best first."""
    tables = tables_for(offer, scenario)
    measure = by_objective(scenario.search.objective)

    def leading(some: Combos) -> Combos:
        some = soundest(some, some.section.at)
        return some.take(np.sort(leaders_of_groups(some, measure(some), some.section.at)))

    combos = leading(feasible(list_pairs(tables, [scenario], Reach()), leading))
    rows = best_of_groups(combos, measure(combos), combos.section.at)
    drives = confirm(offer, [scenario] * len(rows), [parts_of(combos, row) for row in rows])
    if scenario.search.practice == "sound":
        drives.sort(key=lambda drive: len(drive.missed))
    verdicts = {
        drive.section: Verdict(drive.section, drive.family, drive, None) for drive in drives
    }
    counts = dict(zip(tables.sections, map(removals, funnel(tables, [scenario])[0]), strict=True))
    for section in offer.catalog.sections.values():
        if section.orderable and section.id not in verdicts:
            removed = counts.get(section)
            cause = removed[-1].rule if removed else _never_listed(offer, scenario, section)
            verdicts[section.id] = Verdict(section.id, section.family, None, cause)
    return tuple(verdicts.values())


def _never_listed(offer: Offer, scenario: Scenario, section: Section) -> str:
    if section.premium if scenario.sections is None else section.id not in scenario.sections:
        return "not searched"
    if not offered_lengths(section, scenario.double_sided):
        return "double_sided"
    if _of_another_market(section, scenario.market):
        return "market"
    if not scenario.search.made_to_order and all(p.made_to_order for p in section.pulleys):
        return "made_to_order"
    return "not priced" if offer.prices.listed_only else "pinned out"


def _of_another_market(section: Section, market: str) -> bool:
    if market == "north-america":
        return not (section.inch_range or any(map(section.in_america, section.pulleys)))
    return market == "metric" and section.light_duty


def _family(name: str, sections: list[Verdict]) -> Verdict:
    if sections and sections[0].drive:
        return sections[0]._replace(name=name)
    causes = dict.fromkeys(verdict.shut_out_by or "" for verdict in sections)
    return Verdict(name, name, None, ", ".join(causes))


def _binding(offer: Offer, scenario: Scenario, value: float) -> Iterator[Binding]:
    objective = scenario.search.objective
    measure = by_objective(objective)
    for relaxation in (each for each in RELAXATIONS if each.limits(scenario)):
        attempt = Attempt((relaxation,))
        [(_, listing)] = attempt.listings(offer, [scenario], LOOK_PAST)

        def reachable(combos: Combos, attempt: Attempt = attempt) -> Floats:
            impossible = np.isinf(attempt.relaxations[0].amount(combos, [scenario]))
            return np.where(impossible, np.inf, measure(combos))

        combos = attempt.leaders(listing, reachable, once=True).best
        for row in best_of_groups(combos, measure(combos), combos.duty.at):
            if value - measure(combos)[row] > 1e-6:
                one = combos.take(np.array([row]))
                remedy = attempt.remedy(one, scenario, relaxation.amount(one, [scenario]))
                relaxed = scenario.overridden(remedy.set, offer.catalog)
                [best] = best_of_each(offer, [relaxed])  # the wider range may hold a better one
                [drive] = confirm(offer, [relaxed], [best or parts_of(combos, row)])
                reached = drive.objective(objective)
                assert reached is not None
                saving = value - reached
                if saving > 1e-6:
                    yield Binding(relaxation.name, remedy.text, remedy.set, saving, drive)
