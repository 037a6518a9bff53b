"""Many duties at once, which is far quicker than one `solve` each."""

from synth.inputs.scenario.reading import read
from synth.search.choice import best_of_each
from synth.search.offer import open_offer

SHOP = open_offer()


def scenarios(duties):
    return [read(duty).scenario(SHOP.catalog) for duty in duties]


def solvable(duties):
    return [parts is not None for parts in best_of_each(SHOP, scenarios(duties))]
