"""`check`: every rule, on the drive that a scenario names."""

from collections.abc import Mapping

from synth.drives.inspection import inspect
from synth.drives.named import named_in
from synth.drives.named_paths import named_paths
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

    Where a pulley size comes in several kinds, the best kind that passes is taken. A standard belt
    stands under the maker who passes it with the least margin.
    """
    offer = open_offer(catalog, prices, False, price_scale)
    stated = read(scenario, overrides)
    if stated.values.get("search.stages") == 2:
        unpinned = {k: v for k, v in stated.values.items() if not k.startswith("drive.")}
        raise stated._replace(values=unpinned).scenario(offer.catalog).not_served("check")
    duty = stated.scenario(offer.catalog, checked=True)
    fitting = (
        named_paths(offer, duty, stated.place)
        if duty.layout
        else named_in(duty, offer.catalog, stated.place)
    )

    def standing(drive: Drive) -> tuple[float, ...]:
        special = sum(pulley.made_to_order for pulley in drive.pulleys)
        return (
            _broken(drive),
            0 if duty.search.made_to_order else special,
            len(drive.missed) if duty.search.practice == "sound" else 0,
            round(drive.objective(duty.search.objective) or 0, 7),
            round(drive.cost, 7),
        )

    drives = inspect(offer, [duty] * len(fitting), fitting)
    by_pulleys: dict[tuple[str, str], Drive] = {}
    for drive in sorted(drives, key=_strictest_that_passes):
        by_pulleys.setdefault((drive.driver.part, drive.driven.part), drive)
    kept = set(map(id, by_pulleys.values()))
    drive = min((drive for drive in drives if id(drive) in kept), key=standing)
    assumed = all_assumptions(offer, duty, [drive])
    return Result(
        "pass" if drive.passes else "fail", duty, (drive,), assumed, options=offer.options
    )


def _broken(drive: Drive) -> int:
    return sum(not rule.ok and rule.kind == "limit" for rule in drive.rules)


def _strictest_that_passes(drive: Drive) -> tuple[int, float]:
    return _broken(drive), round(drive.margin_percent or 0, 7)
