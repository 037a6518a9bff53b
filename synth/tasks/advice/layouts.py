"""Why a belt path has no drive, and which of the user's limits would give one."""

import math
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np

from catalog.schema import ANY_MARKET, METRIC
from synth.drives.advice import Remedy, Removal
from synth.drives.records import Drive
from synth.drives.results import Result, all_assumptions
from synth.errors import InputError
from synth.inputs.scenario.layout import point
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.stating import shown
from synth.search.offer import Offer
from synth.search.paths.presolve import Shortlist
from synth.search.paths.rules import PLACE_MATCH, least_wrap
from synth.search.rules import RULES

Search = Callable[[Offer, Scenario, int, float], tuple[list[Drive], Shortlist]]
Changes = dict[str, object]
_MOST = 0.5
_SECONDS_EACH = 10.0
_WIDER_TOLERANCE = 10.0
_LONGER_SLIDE = 150.0  # mm, at each end
_LONGER_PATH = 100.0  # mm, at each end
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
    "idler_size": "the idler is smaller than these belts and pulleys allow",
    "idler_speed": "the idler would turn too fast",
}
_INTO_THE_TIGHT_STRAND = "before the belt is taken up, the idler presses one strand into the other"


def no_layout(offer: Offer, scenario: Scenario, found: Shortlist, search: Search) -> Result:
    counts = found.tally.removed
    return Result(
        "infeasible",
        scenario,
        drives=(),
        assumptions=all_assumptions(offer, scenario, ()),
        gap=None if found.finished else 1.0,
        reason=reason(found),
        removed=tuple(Removal(rule.name, counts[rule.name]) for rule in RULES if counts[rule.name]),
        remedies=tuple(_remedies(offer, scenario, search)),
        options=offer.options,
    )


def reason(found: Shortlist) -> str:
    listing = found.listing
    layout = listing.layout
    if not found.finished:
        return (
            "The time limit ended the search, so a drive may still exist. Narrow the search, or"
            " run solve with a greater --time-limit."
        )
    if listing.unmatched:
        tables, scenario = listing.tables, layout.scenario
        if not tables.among(scenario.sections)[tables.pulley.section].any():
            where = " in the North American market" * (scenario.market == "north-america")
            return f"The sections searched have no stock pulleys{where}."
        names = " or ".join(layout.names[at] for at in listing.unmatched)
        return f"No two pulleys on offer give the speed of {_named(names)}."
    if not listing.matched:
        return "No driver pulley on offer gives every shaft its speed."
    least = least_wrap(listing.sample)
    short = (listing.sample.wraps[layout.loaded] < least).mean(axis=1)
    if short.max() > _MOST:
        name = _named(layout.names[short.argmax()])
        return (
            f"With most pulleys, the belt does not touch {name}, or wraps under {least.min():g}° of"
            " it: move that shaft outward."
        )
    if layout.pinned and layout.mover == "idler" and found.tally.removed["path_length"]:
        return (
            f"With the idler exactly at {shown(layout.scenario.idler.position)}, a belt must have"
            f" the path's length within {PLACE_MATCH:g} mm, and few do. {_last_rule(found)}"
        )
    return _last_rule(found)


def _last_rule(found: Shortlist) -> str:
    listing, layout = found.listing, found.listing.layout
    if layout.has_idler and len(listing.drivers) and not listing.has_idlers:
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
    if rule.name == "crossed_spans" and len(layout) == 2:
        means = _INTO_THE_TIGHT_STRAND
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
    for text, changes in _other_places(scenario, works):
        helped = True
        yield Remedy(text, changes)
    together = {key: value for _, changes in tries for key, value in changes.items()}
    if not helped and len(tries) > 1 and works(together):
        helped = True
        yield Remedy(" and ".join(text for text, _ in tries), together)
    other_market: Changes = {"search.market": ANY_MARKET}
    if (scenario.market != METRIC or not helped) and scenario.market != ANY_MARKET:
        other = "North American" if scenario.market == METRIC else "metric"
        if works(other_market):
            yield Remedy(f"also take {other} parts", other_market)


def _other_places(
    scenario: Scenario, works: Callable[[Changes], Drive | None]
) -> Iterator[tuple[str, Changes]]:
    """The idler stays on its own line: at another place, or with more room to travel."""
    path, position = scenario.idler.path, scenario.idler.position
    if path:
        first, last = _longer(point(path[0]), point(path[1]), _LONGER_PATH)
        longer: Changes = {"idler.path": (first, last)}
        if works(longer):
            yield f"lengthen idler.path to run from {shown(first)} to {shown(last)}", longer
    elif position and not scenario.driver.slide:
        ahead = scenario.shafts[0].position if scenario.shafts else (scenario.center[0], 0.0)
        across = 1j * (point(ahead) - point(scenario.driver.position))
        ends = (point(position) + way * across for way in (1, -1))
        line = tuple((end.real, end.imag) for end in ends)
        drive = works({"idler.position": None, "idler.path": line})
        if drive and (idler := drive.idler):
            moved: Changes = {"idler.position": (round(idler.x_mm or 0, 1), round(idler.y_mm, 1))}
            if works(moved):
                yield f"move the idler to {shown(moved['idler.position'])}", moved


def _longer(start: complex, end: complex, by: float) -> tuple[tuple[int, int], ...]:
    more = by * (end - start) / abs(end - start)
    return tuple((round(p.real), round(p.imag)) for p in (start - more, end + more))


def _tries(scenario: Scenario) -> Iterator[tuple[str, Changes]]:
    for key, value in scenario.values.items():
        of_a_shaft = key.startswith("shafts.") and key.endswith((".max_diameter", ".pulley"))
        if value and (key.startswith(_LIMITS) or of_a_shaft or key == "drive.length"):
            yield f"remove {key}", {key: None}
    if slide := scenario.driver.slide:
        first, last = _longer(point(scenario.driver.position), point(slide), _LONGER_SLIDE)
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
    if key == "idler.diameter" and drive.idler:
        size = round(drive.idler.diameter_mm, 1)
        return Remedy(f"take an idler of {size:g} mm", {key: size})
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
