"""A sweep's varied keys and their values, as its charts and its table show them."""

from typing import TypeGuard

from synth.inputs.scenario.keys import key_kind
from synth.units import Display, significant


def is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and not isinstance(value, bool)


def with_unit(label: str, kind: str, display: Display) -> str:
    return f"{label} ({display.unit(kind)})" if display.unit(kind) else label


def key_title(key: str, display: Display) -> str:
    return with_unit(key, key_kind(key), display)


def value_text(key: str, value: object, display: Display) -> str:
    """Without its unit, and with digits enough to tell the steps of a sweep apart.

    >>> value_text("space.center", (254.0, 508.0), Display("us"))
    '10 to 20'
    """
    if isinstance(value, tuple):
        ends = [value_text(key, item, display) for item in value]
        if key.endswith((".position", ".slide", ".path")):
            return f"[{', '.join(ends)}]"
        return (" to " if is_number(value[0]) else ", ").join(ends)
    if is_number(value):
        digits = 4 if display.system == "us" else 6
        return significant(display.convert(value, key_kind(key)), digits)
    if isinstance(value, bool):
        return "true" if value else "false"
    return "not stated" if value is None else str(value)
