"""One key's value as the text of a field, and back. Units stay as they were typed."""

import re
from contextlib import suppress

from synth.inputs.scenario.keys import key_of
from synth.inputs.scenario.reading import typed_value
from synth.inputs.scenario.stating import shown
from synth.inputs.scenario.values import Choice, Ends, OneOrRange, Place, Several, flag, text

# A hyphen parts a range only between plain numbers: 1-7/8 is one length.
_BETWEEN = re.compile(r"\s+to\s+|\s*(?:–|…|\.\.)\s*|,\s+|(?<=\d)\s*-\s*(?=[\d.]+(?![\d./]))")
_UNIT = re.compile(r"[^\d.]*$")
_MOST_CHARACTERS = 500  # more is no range, and is left to the key's reader


def as_value(name: str, typed: str) -> object:
    """What a scenario file would hold. A range may also be typed as `18 to 22 in`.

    >>> as_value("space.center", "18 to 22 in"), as_value("driver.power", "7.5")
    (['18 in', '22 in'], 7.5)
    """
    read, typed = getattr(key_of(name), "read", None), typed.strip()
    if read is text or isinstance(read, Choice):
        return typed if isinstance(read, Choice) else text(typed)
    if read is flag and typed in ("yes", "no"):
        return typed == "yes"
    if not typed.startswith("[") and len(typed) < _MOST_CHARACTERS:
        if isinstance(read, OneOrRange | Ends) and len(ends := _BETWEEN.split(typed)) == 2:
            first, last = (_UNIT.findall(end)[0].strip() for end in ends)
            return [_typed(f"{ends[0]} {last * (not first)}"), _typed(ends[1])]
        if isinstance(read, Several | Place):
            return [_typed(item) for item in typed.split(",") if item.strip()]
    return _typed(typed)


def _typed(typed: str) -> object:
    """As `--set` reads it, but that a word is never taken for the lack of a value."""
    value = typed_value(typed)
    return typed.strip() if value is None or isinstance(value, dict) else value


def as_text(name: str, value: object) -> str:
    """The text from which `as_value` gives an equal value.

    >>> as_text("space.center", [450, "0.6 m"]), as_text("search.families", ["htd", "stpd"])
    ('[450, "0.6 m"]', 'htd, stpd')
    """
    read = getattr(key_of(name), "read", None)
    if value is None:
        return ""
    with suppress(ValueError):
        if read is flag:
            return "yes" if flag(value) else "no"
        if isinstance(read, Choice):
            return read(value)
    if isinstance(value, list | tuple):
        between = " to " if isinstance(read, OneOrRange | Ends) else ", "
        plain = between.join(item if isinstance(item, str) else shown(item) for item in value)
        if shown(as_value(name, plain)) == shown(value):
            return plain
    return " ".join(value.split()) if isinstance(value, str) else shown(value)
