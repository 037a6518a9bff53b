"""`check`: every rule, on the drive that a scenario names."""

from collections.abc import Mapping

from synth.drives.inspection import inspect
from synth.drives.named import named_in
from synth.drives.records import Drive
from synth.drives.results import Result, all_assumptions
from synth.inputs.scenario.reading import Source, read
from synth.search.offer import Folder, PriceSource, open_offer


def check(
    scenario: Source,
    *,
    overrides: Mapping[str, object] | None = None,
    prices: PriceSource = None,
    price_scale: float = 1.0,
    catalog: Folder | None = None,
) -> Result:
    """Check the drive under the scenario's [drive]. The result's status is `pass` or `fail`.

    Where a pulley size comes in several kinds, the best kind that passes is taken.
    """
    offer = open_offer(catalog, prices, False, price_scale)
    stated = read(scenario, overrides)
    duty = stated.scenario(offer.catalog)
    fitting = named_in(duty, offer.catalog, stated.place)

    def standing(drive: Drive) -> tuple[int, int, float, float]:
        broken = sum(not rule.ok and rule.kind == "limit" for rule in drive.rules)
        special = drive.driver.made_to_order + drive.driven.made_to_order
        objective = round(drive.objective(duty.search.objective) or 0, 7)
        return (
            broken,
            0 if duty.search.made_to_order else special,
            objective,
            round(drive.cost, 7),
        )

    drive = min(inspect(offer, [duty] * len(fitting), fitting), key=standing)
    assumed = all_assumptions(offer, duty, [drive])
    return Result(
        "pass" if drive.passes else "fail", duty, (drive,), assumed, options=offer.options
    )
