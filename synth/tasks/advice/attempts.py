"""A search with some of the user's limits let go."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from synth.drives.advice import Remedy
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import Pairs, Reach, list_pairs
from synth.search.choice import batches
from synth.search.combos import Combos
from synth.search.offer import Offer
from synth.search.presolve import screened
from synth.search.rule import Rule
from synth.search.rules import PRACTICE, RULES, misses
from synth.tasks.advice.relaxations import Relaxation


class Attempt(NamedTuple):
    relaxations: tuple[Relaxation, ...]

    @property
    def rules(self) -> list[Rule]:
        """Those that still exclude."""
        waived = {name for relaxation in self.relaxations for name in relaxation.waives}
        return [rule for rule in RULES if rule.name not in waived]

    def reach(self, wanted: Reach) -> Reach:
        """Only a range that may give is worth looking past."""
        names = {relaxation.name for relaxation in self.relaxations}
        return Reach(wanted.speed * ("speed" in names), wanted.center * ("center" in names))

    def opened(self, offer: Offer, scenario: Scenario) -> Scenario:
        changes = {k: v for each in self.relaxations for k, v in each.opens(scenario).items()}
        return scenario.changed(changes, offer.catalog) if changes else scenario

    def pairs(
        self, offer: Offer, scenarios: Sequence[Scenario], wanted: Reach
    ) -> Iterator[tuple[list[int], Pairs]]:
        """Some of the scenarios' places at a time, with their pairs of pulleys."""
        opened, reach = [self.opened(offer, scenario) for scenario in scenarios], self.reach(wanted)
        for tables, group in batches(offer, opened, crowding=1 + 30 * reach.speed):
            yield group, list_pairs(tables, [opened[at] for at in group], reach, able_only=True)

    def hopeful(self, offer: Offer, scenarios: Sequence[Scenario], wanted: Reach) -> set[int]:
        """The places of the scenarios for which any pair survives the rules that still exclude."""
        return {
            group[duty]
            for group, pairs in self.pairs(offer, scenarios, wanted)
            for duty in np.unique(screened(pairs, self.rules).duty.at)
        }

    def remedy(self, one: Combos, originals: Sequence[Scenario]) -> Remedy:
        """All the changes that one combination needs."""
        original = originals[one.duty.at[0]]
        needed = [r.remedy(one, original) for r in self.relaxations if r.amount(one, originals)[0]]
        changes = {key: value for remedy in needed for key, value in remedy.set.items()}
        text = " and ".join(remedy.text for remedy in needed)
        missed = [
            rule.name for rule in PRACTICE if misses(one, [rule])[0] and rule.name not in text
        ]
        return Remedy(f"{text} (its drive misses {', '.join(missed)})" if missed else text, changes)
