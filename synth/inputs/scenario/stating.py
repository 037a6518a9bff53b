"""From what a user types to values by key, and back."""

import json
from collections.abc import Mapping
from typing import Any

from synth.errors import suggestion
from synth.inputs.scenario.keys import KEYS, RIVALS, SHAFT_KEYS, WIDTH_KEYS, key_of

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
        if key == "shafts" and isinstance(value, list | tuple):
            value = {str(number): shaft for number, shaft in enumerate(value, 1)}
        if isinstance(value, Mapping) and key_of(key) is None:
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
    if key.partition(".")[0] == "shafts":
        names = [known.partition(".")[2] for known in SHAFT_KEYS]
        hint = suggestion(last, names) if shaft_label(key) else " Write each shaft as [[shafts]]."
        return (
            f"is not a scenario key.{hint} A shaft takes {', '.join(names)}, as in shafts.1.power."
        )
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
            if (known := key_of(key)) is None:
                raise ValueError(unknown_key(key))
            if key in values:
                raise ValueError("is stated twice. Remove one.")
            values[key] = None if value is None or value == "" else known.read(value)
        except ValueError as error:
            faults.append(f"{place}{key} = {shown(value)[:80]} {error}")
            values[key] = ...
    return values


def shaft_label(key: str) -> str:
    """The number or name in the key of one shaft; empty for any other key.

    >>> shaft_label("shafts.pump.power"), shaft_label("driver.power")
    ('pump', '')
    """
    return key.removeprefix("shafts.").rpartition(".")[0] if key.startswith("shafts.") else ""


def _by_number(values: Values, overrides: Values) -> Values:
    """The overrides, with each shaft that they name by its number. Speed replaces ratio."""
    names = {k: v for k, v in values.items() if shaft_label(k) and k.endswith(".name")}
    numbers = {key_name(name): shaft_label(key) for key, name in names.items()}
    renamed: dict[str, object] = {}
    for key, value in overrides.items():
        label, name = shaft_label(key), key.rpartition(".")[2]
        shaft = f"shafts.{label if label.isdecimal() else numbers.get(label, label)}"
        if label and value is not None and name in ("speed", "ratio"):
            renamed = {f"{shaft}.speed": None, f"{shaft}.ratio": None} | renamed
        renamed[f"{shaft}.{name}" if label else key] = value
    return renamed


def _named_by(belt: str) -> set[str]:
    """The keys that a belt's name replaces. A V-belt without a count leaves the count as it is."""
    from synth.inputs.names.belts import read_belt

    try:
        named = read_belt(belt)
    except ValueError:
        named = None
    if named is None and belt[-1:] in "tT" and belt[:-1].strip().isdigit():
        return set()  # only its teeth
    uncounted = named and named.profile and named.profile.family != "poly-v" and not named.belts
    return {"drive.section", *WIDTH_KEYS} - ({"drive.belts"} if uncounted else set())


def overlay(values: Values, overrides: Values) -> Values:
    if any(key.startswith("shafts.") for key in overrides):
        overrides = _by_number(values, overrides)
    stated = {key for key, value in overrides.items() if value is not None}
    replaced = {key for rivals in RIVALS if stated.intersection(rivals) for key in rivals}
    if isinstance(belt := overrides.get("drive.belt"), str):
        replaced |= _named_by(belt)
    merged = {key: value for key, value in values.items() if key not in replaced} | dict(overrides)
    return {key: value for key, value in merged.items() if value is not None}
