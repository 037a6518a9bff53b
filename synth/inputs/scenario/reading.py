"""Reads a scenario from a file or a mapping, with the user's overrides."""

import os
import re
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from catalog.schema import Catalog
from catalog.text import decode
from synth.errors import InputError
from synth.inputs.scenario.market import typed_in_inches
from synth.inputs.scenario.model import Scenario, build
from synth.inputs.scenario.stating import Values, key_name, overlay, read_values

Source = str | os.PathLike[str] | Mapping[str, object]
_LARGEST_FILE = 20_000_000
_PASTED = str.maketrans({"“": '"', "”": '"', "„": '"', "\xa0": " ", "\u200b": ""})


class Stated(NamedTuple):
    """What a file states, before the rules between its keys are applied."""

    values: Values
    place: str  # stands before each fault
    faults: tuple[str, ...]
    sweep: object
    cases: object
    in_inches: bool = False

    def scenario(self, catalog: Catalog, checked: bool = False) -> Scenario:
        built = build(self.values, catalog, self.place, self.faults, checked=checked)
        return replace(built, typed_in_inches=True) if self.in_inches and not checked else built


def read(source: Source, overrides: Mapping[str, object] | None = None) -> Stated:
    if isinstance(source, Mapping):
        data, place, values = dict(source), "", {}
    elif isinstance(source, str | os.PathLike):
        path = Path(source)
        data, place, values = _read_toml(path), f"{path}: ", {"name": path.stem}
    else:
        raise InputError(f"{source!r} is not a scenario. Give a path or a mapping.")
    studies = {key_name(key): data.pop(key) for key in list(data) if _is_study(key)}
    faults: list[str] = []
    values |= read_values(data, place, faults)
    changes = read_values(overrides or {}, "--set ", faults)
    mended = tuple(f"{place}{key} = " for key, value in changes.items() if value is not ...)
    left = tuple(fault for fault in faults if not fault.startswith(mended))
    return Stated(
        overlay(values, changes),
        place,
        left,
        studies.get("sweep"),
        studies.get("cases"),
        typed_in_inches(data, overrides or {}),
    )


def _is_study(key: object) -> bool:
    return key_name(key) in ("sweep", "cases")


def _read_toml(path: Path) -> dict[str, object]:
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be read ({error.strerror}). Check the path;"
            " `beltsynth init scenario` writes a starter."
        ) from None
    return parse_toml(data, str(path))


def parse_toml(data: bytes, path: str) -> dict[str, object]:
    """The tables of a file, however it was saved. `path` only names it in a fault."""
    try:
        if len(data) > _LARGEST_FILE:
            raise ValueError("it is over 20 MB")
        text = decode(data)[0]
    except ValueError as error:
        raise InputError(f"{path}: cannot be read: {error}. Give a TOML scenario file.") from None
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        try:  # a word processor's quotes and spaces
            return tomllib.loads(text.translate(_PASTED).rstrip("\x1a\n"))
        except (ValueError, RecursionError):
            raise InputError(_syntax_fault(path, text, error)) from None


def _syntax_fault(path: str, text: str, error: Exception) -> str:
    at = re.search(r"at line (\d+)", str(error))
    line = text.split("\n")[int(at[1]) - 1].strip()[:80] if at else ""
    return (
        f"{path}: {error}{f': {line}' if line else ''}. Write each key once, as key = value, and"
        ' put texts, units and decimal commas in quotes: power = "7,5 kW".'
    )


def typed_value(text: str) -> object:
    """A value from the command line: TOML where it is that, else the text itself."""
    text = text.strip()
    if text.casefold() in ("none", "null"):
        return None
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text
