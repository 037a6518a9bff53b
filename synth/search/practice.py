"""The rules of practice that concern the belt itself."""

from collections.abc import Sequence

import numpy as np

from synth.search.combos import MOST_PULL_SHARE, Combos
from synth.search.limits import LIMITS
from synth.search.rule import Rule, Term, always

_RATING = ("rated", "capacity", "min_diameter", "belt_speed", "belt_pull")
_SURROUNDINGS = ("temperature", "antistatic")  # these choose the supplier, not another drive
_RATING_LIMITS = tuple(rule for rule in LIMITS if rule.name in _RATING)
MAKERS_LIMITS = tuple(rule for rule in LIMITS if rule.name in (*_RATING, *_SURROUNDINGS))
_MIN_MARGIN = next(rule for rule in LIMITS if rule.name == "min_margin")


def _makers_against(c: Combos) -> Sequence[Term]:
    against, keeps_margin = np.zeros(len(c)), ~_MIN_MARGIN.broken(c)
    for rows, theirs in c.peers:
        refused = _MIN_MARGIN.broken(theirs) & keeps_margin[rows]
        for rule in _RATING_LIMITS:
            refused |= rule.broken(theirs)
        against[rows] += refused
    return [Term(against, high=0, label="other makers by whom it falls short")]


ANY_MAKER = Rule(
    "any_maker",
    "number",
    _makers_against,
    always("each maker's own tables and service factor"),
    advisory=True,
    practice=True,
    whole=True,
)
SLACK_STRAND = Rule(
    "slack_strand",
    "force",
    lambda c: [Term(c.pull, high=2 * MOST_PULL_SHARE * c.tension.run_in, label="pull")],
    always("the share of both strands' tension that PI BELT's V-belt formula keeps"),
    advisory=True,
    concerns=lambda c: c.section.poly_v,
    practice=True,
    whole=True,
)
INDUSTRIAL_PROFILE = Rule(
    "industrial_profile",
    "number",
    lambda c: [Term(c.section.industrial.astype(float), low=1, label="rubber HTD or STPD")],
    always("usual plant practice: the toothed belts that industrial suppliers stock"),
    advisory=True,
    asked=lambda duties: duties.industrial,
    screens=1,
    practice=True,
    whole=True,
)
