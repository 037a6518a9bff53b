"""Why a belt path has no drive, and which of the user's limits would give one."""

import math
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from synth.drives.advice import Remedy, Removal
from synth.drives.records import Drive
from synth.drives.results import Result, all_assumptions
from synth.errors import InputError
from synth.inputs.scenario.layout import point
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.stating import shown
from synth.search.offer import Offer
from synth.search.paths.presolve import Shortlist
from synth.search.paths.rules import LEAST_WRAP
from synth.search.rules import RULES

Search = Callable[[Offer, Scenario, int, float], tuple[list[Drive], Shortlist]]
Changes = dict[str, object]
_MOST = 0.5
_SECONDS_EACH = 3.0
_WIDER_TOLERANCE = 10.0
_LONGER_SLIDE = 150.0  # mm, at each end
_LIMITS = (
    *("space.max_", "space.min_", "search.min_margin", "search.strict", "search.min_teeth"),
    *("search.families", "search.sections", "search.makers", "idler."),
)
_MEANS = {
    "wrap": "the belt does not touch {0}, or wraps too little of its pulley",
    "clearance": "too little room from {0}",
    "take_up": "{0} is short of the manual's allowance",
    "path_length": "no stock belt has the length of the path",
    "crossed_spans": "two spans cross",
    "teeth_in_mesh": "too few teeth are in mesh on {0}",
    "capacity": "no belt carries the power of {0}",
}


def no_layout(offer: Offer, scenario: Scenario, found: Shortlist, search: Search) -> Result:
    counts = found.tally.removed
    return Result(
        "infeasible",
        scenario,
        drives=(),
        assumptions=all_assumptions(offer, scenario, ()),
        reason=reason(found),
        removed=tuple(Removal(rule.name, counts[rule.name]) for rule in RULES if counts[rule.name]),
        remedies=tuple(_remedies(offer, scenario, search)),
        options=offer.options,
    )


def reason(found: Shortlist) -> str:
    listing = found.listing
    layout = listing.layout
    if not found.finished:
        return "No drive was found within the time limit. Narrow the search, or raise --time-limit."
    if listing.unmatched:
        names = " or ".join(layout.names[at] for at in listing.unmatched)
        return f"No two pulleys on offer give the speed of {_named(names)}."
    if not listing.matched:
        return "No driver pulley on offer gives every shaft its speed."
    short = (listing.sample.wraps[layout.loaded] < LEAST_WRAP).mean(axis=1)
    if short.max() > _MOST:
        name = _named(layout.names[short.argmax()])
        return (
            f"With most pulleys, the belt does not touch {name}, or wraps under {LEAST_WRAP:g}° of"
            f" it: move that shaft outward. {_last_rule(found)}"
        )
    return _last_rule(found)


def _last_rule(found: Shortlist) -> str:
    listing, layout = found.listing, found.listing.layout
    if layout.has_idler and len(listing.drivers) and not listing.stock.idlers.parts:
        return (
            "No idler on offer suits these belts: see [idler], and the price list if there is one."
        )
    if found.tally.last is None or (found.tally.last[0] < 300 and len(listing.drivers)):
        return "No stock belt has a length that this path can take."
    _, rule, combos = found.tally.last
    places: Counter[str] = Counter()
    for view in rule.views(combos):
        applies = rule.applies(view)
        for term in rule.terms(view) if applies.any() else ():
            places[rule.label(term, view)] += int(np.sum(~term.holds() & applies))
    [(place, _)] = places.most_common(1)
    means = _MEANS.get(rule.name, "at {0}" * bool(place)).format(_named(place))
    return f"The {rule.name} rule removes the last combinations{': ' * bool(means)}{means}."


def _named(place: str) -> str:
    return {"driver": "the driver", "driven": "the driven shaft", "idler": "the idler"}.get(
        place, place
    )


def _remedies(offer: Offer, scenario: Scenario, search: Search) -> Iterator[Remedy]:
    """Each limit is let go alone; only where none suffices are all let go together."""

    def works(changes: Changes) -> Drive | None:
        try:
            changed = scenario.changed(changes, offer.catalog)
        except InputError:
            return None
        return next(iter(search(offer, changed, 1, _SECONDS_EACH)[0]), None)

    tries, helped = list(_tries(scenario)), False
    for text, changes in tries:
        if drive := works(changes):
            helped = True
            yield _least(text, changes, drive)
    together = {key: value for _, changes in tries for key, value in changes.items()}
    if not helped and len(tries) > 1 and works(together):
        yield Remedy(" and ".join(text for text, _ in tries), together)


def _tries(scenario: Scenario) -> Iterator[tuple[str, Changes]]:
    for key, value in scenario.values.items():
        of_a_shaft = key.startswith("shafts.") and key.endswith((".max_diameter", ".pulley"))
        if value and (key.startswith(_LIMITS) or of_a_shaft or key == "drive.length"):
            yield f"remove {key}", {key: None}
    if slide := scenario.driver.slide:
        start, end = point(scenario.driver.position), point(slide)
        more = _LONGER_SLIDE * (end - start) / abs(end - start)
        first, last = ((round(p.real), round(p.imag)) for p in (start - more, end + more))
        text = f"lengthen the slide to run from {shown(first)} to {shown(last)}"
        yield text, {"driver.position": first, "driver.slide": last}
    keys = [f"shafts.{n}.tolerance" for n in range(1, len(scenario.legs) + 1)] or [
        "driven.tolerance"
    ]
    legs = zip(keys, scenario.legs or [scenario], strict=True)
    if tight := [key for key, leg in legs if max(map(abs, leg.tolerance)) < _WIDER_TOLERANCE]:
        yield (
            f"allow a speed error of {_WIDER_TOLERANCE:g} %",
            dict.fromkeys(tight, _WIDER_TOLERANCE),
        )
    if not scenario.search.made_to_order:
        yield "allow pulleys made to order", {"search.made_to_order": True}


def _least(text: str, changes: Changes, drive: Drive) -> Remedy:
    """A limit that was removed is given the value that the drive needs, where it has one."""
    key = next(iter(changes))
    needs = {
        "space.max_width": drive.width_mm,
        "space.max_driver_diameter": drive.driver.outer_mm,
        "space.max_driven_diameter": max(pulley.outer_mm for pulley in drive.pulleys[1:]),
        "space.max_travel": (drive.install.fitting_mm or 0) + (drive.install.take_up_mm or 0),
        **{f"shafts.{n}.max_diameter": p.outer_mm for n, p in enumerate(drive.pulleys[1:], 1)},
    }
    if key not in needs:
        return Remedy(text, changes)
    value = math.ceil(round(needs[key], 7))
    return Remedy(f"raise {key} to {value} mm", {key: value})
