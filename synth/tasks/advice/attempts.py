"""A search with some of the user's limits let go."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from catalog.tables import Floats
from synth.drives.advice import Remedy
from synth.inputs.scenario.model import Scenario
from synth.search.candidates import Listing, Reach
from synth.search.choice import RUNNERS_UP, batches
from synth.search.combos import Combos
from synth.search.duties import Duties
from synth.search.offer import Offer
from synth.search.presolve import Measure, screened
from synth.search.rule import Rule
from synth.search.rules import PRACTICE, RULES, misses
from synth.search.shortlist import Shortlist
from synth.tasks.advice.relaxation import Relaxation

_CROWDING = 0.16  # the ceilings leave few of a duty's drivers
_SAMPLE = 23  # one driver in so many


class Attempt(NamedTuple):
    relaxations: tuple[Relaxation, ...]

    @property
    def rules(self) -> list[Rule]:
        """Those that still exclude."""
        waived = {name for relaxation in self.relaxations for name in relaxation.waives}
        return [rule for rule in RULES if rule.name not in waived]

    @property
    def smallest(self) -> float:
        """No change that it finds is smaller."""
        return min((relaxation.smallest for relaxation in self.relaxations), default=0.0)

    def reach(self, wanted: Reach) -> Reach:
        """Only a range that may give is worth looking past."""
        names = {relaxation.name for relaxation in self.relaxations}
        return Reach(wanted.speed * ("speed" in names), wanted.center * ("center" in names))

    def opened(self, offer: Offer, scenario: Scenario) -> Scenario:
        changes = {k: v for each in self.relaxations for k, v in each.opens(scenario).items()}
        return scenario.changed(changes, offer.catalog) if changes else scenario

    def listings(
        self,
        offer: Offer,
        scenarios: Sequence[Scenario],
        wanted: Reach,
        most_speed: Floats | None = None,
    ) -> Iterator[tuple[list[int], Listing]]:
        """Some of the scenarios' places at a time, with the listing of their pairs of pulleys."""
        opened, reach = [self.opened(offer, scenario) for scenario in scenarios], self.reach(wanted)
        for tables, group in batches(offer, opened, _CROWDING, shared=True):
            duties = Duties([opened[at] for at in group], tables.catalog)
            most = np.inf if most_speed is None else most_speed[group]
            yield group, Listing(tables, duties, reach, snug=True, most_speed=most)

    def leaders(
        self, listing: Listing, measure: Measure, once: bool, most: Floats | None = None
    ) -> Shortlist:
        """Each duty's best drive and runners-up. Where `most` is finite, none that is worse."""
        tables, duties = listing.tables, listing.duties
        found = Shortlist(tables, duties, measure, 1 + RUNNERS_UP, 1, self.rules, once)
        if most is not None:
            found.must_reach(most)
        for pairs in listing.pieces(*listing.able_drivers()):
            found.add(pairs)
        return found

    def hopeful(self, offer: Offer, scenarios: Sequence[Scenario], wanted: Reach) -> set[int]:
        """The places of the scenarios for which any pair survives the rules that still exclude.

        One pair is enough, so a sample of the drivers goes first.
        """
        places: set[int] = set()
        for group, listing in self.listings(offer, scenarios, wanted):
            (duty, driver), has_one = listing.able_drivers(), np.zeros(len(group), bool)
            for step in (_SAMPLE, 1):
                rows = np.flatnonzero(~has_one[duty])[::step]
                for pairs in listing.pieces(duty[rows], driver[rows]) if len(rows) else ():
                    has_one[screened(pairs, self.rules).duty.at] = True
            places.update(compress(group, has_one))
        return places

    def remedy(
        self, one: Combos, original: Scenario, amounts: Iterable[float], sound: bool = False
    ) -> Remedy:
        """All the changes that one combination needs. `sound`: it is known to miss no rule."""
        needed = [each.remedy(one, original) for each in compress(self.relaxations, amounts)]
        changes = {key: value for remedy in needed for key, value in remedy.set.items()}
        text = " and ".join(remedy.text for remedy in needed)
        unsaid = [rule for rule in PRACTICE if rule.name not in text and not sound]
        missed = [rule.name for rule in unsaid if misses(one, [rule])[0]]
        return Remedy(f"{text} (its drive misses {', '.join(missed)})" if missed else text, changes)
