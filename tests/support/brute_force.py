"""Every drive for a duty, by plain loops. It takes the catalog's data, and no code from synth.

A duty is a flat mapping of scenario keys to bare numbers, with `space.center` as a range. It covers
two pulleys in the metric market. Its parts are `supply` (what is on offer), `opinions` (one maker's
rating), `shafts` (motors and shafts), `pairs` (the rules) and `formulas`.
"""

from bisect import bisect

from tests.support import formulas, supply
from tests.support.opinions import HAIR
from tests.support.pairs import ADVISORIES, PRACTICE, Pair, Terms
from tests.support.supply import CATALOG, belt_of, wheels

__all__ = ["ADVISORIES", "CATALOG", "PRACTICE", "wheels"]


def parts_of(drive):
    """The five fields of `Found.parts`, of a drive that synth returned."""
    return drive.section, drive.driver.part, drive.driven.part, drive.belt.part, drive.belt.count


def rank(found, objective):
    figures = (round(getattr(found, x), 7) for x in (objective, "cost", "size", "speed_error"))
    return len(found.missed), *figures


def soundest(drives):
    """Those that miss the fewest rules of practice."""
    fewest = min((len(found.missed) for found in drives), default=0)
    return [found for found in drives if len(found.missed) == fewest]


def alternatives(drives, objective, top):
    """The best drive of each belt and pair of pulley sizes, best first."""
    firsts = {}
    for found in sorted(soundest(drives), key=lambda found: rank(found, objective)):
        firsts.setdefault((belt_of(CATALOG.sections[found.section]), found.sizes), found)
    return list(firsts.values())[:top]


def best(duty, prices=None, without=None):
    objective = duty.get("search.objective", "cost")
    return min(every_drive(duty, prices, without), key=lambda d: rank(d, objective), default=None)


def front(drives, first, second):
    drives = soundest(drives)
    points = sorted({(round(getattr(d, first), 7), round(getattr(d, second), 7)) for d in drives})
    kept = []
    for point in points:
        if not kept or point[1] < kept[-1][1]:
            kept.append(point)
    return kept


def every_drive(duty, prices=None, without=None):
    """All drives that keep every limit, but the rule named in `without`.

    Each stands once, under the maker who passes it with the least margin.
    """
    strictest = {}
    for found in every_entry(duty, prices, without):
        belt = belt_of(CATALOG.sections[found.section])
        drive = belt, found.driver, found.driven, found.length, found.belt_width
        if drive not in strictest or found.margin < strictest[drive].margin:
            strictest[drive] = found
    return list(strictest.values())


def every_entry(duty, prices=None, without=None):
    """The same, under each maker who passes it."""
    tolerance, terms = duty.get("driven.tolerance", 3), Terms(duty, without)
    slow, fast = tolerance if isinstance(tolerance, list) else (-tolerance, tolerance)
    slowest, fastest = 1 + (slow - HAIR) / 100, 1 + (fast + HAIR) / 100
    centers = (0, 1e6) if without == "center" else duty["space.center"]
    gearing = duty["driver.speed"] / duty["driven.speed"]
    for section in supply.sections_for(duty):
        lengths, spans = supply.lengths_for(section, duty), {}
        for width in supply.widths_for(section, duty):
            asked = supply.makers_asked(section, width, duty) if terms.sound else []
            offered = wheels(section, width, duty.get("search.made_to_order", False))
            drivers = [w for w in offered if supply.pinned(duty, "drive.driver", w.pulley.size)]
            drivens = [w for w in offered if supply.pinned(duty, "drive.driven", w.pulley.size)]
            pitches = [wheel.pitch for wheel in drivens]
            for driver in drivers:
                exact = gearing * driver.pitch
                first, last = bisect(pitches, exact / fastest), bisect(pitches, exact / slowest)
                for driven in drivens if without == "speed" else drivens[first:last]:
                    sizes = driver.diameter, driven.diameter
                    if sizes not in spans:
                        spans[sizes] = _spanning(lengths, *sorted(sizes), centers)
                    if spanning := spans[sizes]:
                        pair = Pair(terms, section, width, driver, driven, asked)
                        yield from pair.drives(spanning, prices or {})


def _spanning(lengths, small, large, centers):
    shortest, longest = (
        formulas.belt_length(small, large, max(center, (large - small) / 2 + HAIR))
        for center in centers
    )
    if centers[1] < (small + large) / 2:
        return []
    return [each for each in lengths if shortest - HAIR <= each.length <= longest + HAIR]
