"""Tells a duty in horsepower and inches, whose author may want North American parts."""

import re
from collections.abc import Mapping

from synth.inputs.scenario.stating import flatten

SUGGESTION = (
    "The duty is in hp and inches, but the parts are metric: for QD sheaves, inch bores and NEMA"
    ' motors, set search.market = "north-america".'
)
_HORSEPOWER = re.compile(r"hp\.?\s*$", re.I)
_INCHES = re.compile(r"""[\d¼-¾⅐-⅞]\s*(?:in|inch|inches|ft|"|''|”|″)\.?\s*$|\d/\d+\s*$""", re.I)


def typed_in_inches(*stated: Mapping[str, object]) -> bool:
    """Whether the power is typed in hp, and any length in inches. Later mappings override.

    >>> typed_in_inches({"driver": {"power": "5 hp"}}, {"space.center": ["18 in", "22 in"]})
    True
    """
    typed = {key: value for data in stated for key, value in flatten(data) if key != "name"}
    if not _HORSEPOWER.search(str(typed.get("driver.power"))):
        return False
    lists = (value if isinstance(value, list | tuple) else [value] for value in typed.values())
    return any(isinstance(text, str) and _INCHES.search(text) for each in lists for text in each)
