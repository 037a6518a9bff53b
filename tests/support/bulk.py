"""Many duties at once, which is far quicker than one `solve` each."""

from synth.drives.inspection import confirm
from synth.inputs.scenario.reading import read
from synth.search.choice import best_of_each
from synth.search.offer import open_offer

SHOP = open_offer()


def scenarios(duties):
    return [read(duty).scenario(SHOP.catalog) for duty in duties]


def first_picks(duties):
    """Each duty's best drive, or None."""
    asked = scenarios(duties)
    solved = {at: parts for at, parts in enumerate(best_of_each(SHOP, asked)) if parts}
    drives = confirm(SHOP, [asked[at] for at in solved], list(solved.values()))
    by_place = dict(zip(solved, drives, strict=True))
    return [by_place.get(at) for at in range(len(asked))]


def solvable(duties):
    return [parts is not None for parts in best_of_each(SHOP, scenarios(duties))]
