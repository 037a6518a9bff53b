"""The other market's parts as a remedy."""

import numpy as np

from catalog.schema import ANY_MARKET, METRIC
from catalog.tables import Floats
from synth.drives.advice import Remedy
from synth.inputs.scenario.model import Scenario
from synth.search.combos import Combos
from synth.tasks.advice.relaxation import Originals, Relaxation


class OtherMarket(Relaxation):
    """It is never joined with other changes, since it may also change the assumed motor."""

    name, smallest = "market", 0.5

    def limits(self, scenario: Scenario) -> bool:
        return scenario.market != ANY_MARKET

    def opens(self, scenario: Scenario) -> dict[str, object]:
        return {"search.market": ANY_MARKET}

    def amount(self, combos: Combos, originals: Originals) -> Floats:
        return np.full(len(combos), self.smallest)

    def remedy(self, one: Combos, original: Scenario) -> Remedy:
        other = "North American" if original.market == METRIC else "metric"
        return Remedy(f"also take {other} parts", self.opens(original))


OTHER_MARKET = OtherMarket()
