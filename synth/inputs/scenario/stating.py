"""From what a user types to values by key, and back."""

import json
from collections.abc import Mapping
from typing import Any

from synth.errors import suggestion
from synth.inputs.scenario.keys import KEYS, RIVALS

Values = Mapping[str, Any]  # by dotted key; the views of `keys` give each its type


def key_name(typed: object) -> str:
    """A key whatever its letter case or spelling of center."""
    name = str(typed).strip().casefold().replace("centre", "center")
    return name.replace("-", "_").replace(" ", "_").replace("starting_torque", "peak_torque")


def flatten(data: Mapping[str, object], prefix: str = "") -> list[tuple[str, object]]:
    """Nested tables as dotted keys."""
    pairs = []
    for typed, value in data.items():
        key = prefix + key_name(typed)
        if isinstance(value, Mapping) and key not in KEYS:
            pairs += flatten(value, f"{key}.")
        else:
            pairs.append((key, value))
    return pairs


def shown(value: object) -> str:
    """A value as a scenario file would spell it."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(shown, value))}]"
    if isinstance(value, float):
        return f"{value:.12g}"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def unknown_key(key: str) -> str:
    """Why a key is refused, with the nearest known ones."""
    table, _, last = key.rpartition(".")
    elsewhere = [known for known in KEYS if known.rpartition(".")[2] == last]
    beside = [known.partition(".")[2] for known in KEYS if known.startswith(f"{table or key}.")]
    hint = suggestion(key, elsewhere or KEYS) or suggestion(key, KEYS)
    if elsewhere and not hint:
        hint = f" Did you mean {' or '.join(map(repr, elsewhere))}?"
    listed = f" [{table or key}] takes {', '.join(beside)}." if beside else ""
    return f"is not a scenario key.{hint or listed or ' See `beltsynth init scenario`.'}"


def read_values(data: Mapping[str, object], place: str, faults: list[str]) -> Values:
    """The values in the product's units. None removes a key; a faulty value reads as `...`."""
    values: dict[str, object] = {}
    for key, value in flatten(data):
        try:
            if key not in KEYS:
                raise ValueError(unknown_key(key))
            if key in values:
                raise ValueError("is stated twice. Remove one.")
            values[key] = None if value is None or value == "" else KEYS[key].read(value)
        except ValueError as error:
            faults.append(f"{place}{key} = {shown(value)[:80]} {error}")
            values[key] = ...
    return values


def overlay(values: Values, overrides: Values) -> Values:
    stated = {key for key, value in overrides.items() if value is not None}
    replaced = {key for rivals in RIVALS if stated.intersection(rivals) for key in rivals}
    merged = {key: value for key, value in values.items() if key not in replaced} | dict(overrides)
    return {key: value for key, value in merged.items() if value is not None}
