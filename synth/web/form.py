"""From the page's fields to a scenario, and from a scenario file to the fields."""

from collections.abc import Mapping
from contextlib import suppress

import tomlkit

from synth.drives.advice import Remedy
from synth.errors import InputError
from synth.inputs.scenario.keys import MOST_SHAFTS, key_of
from synth.inputs.scenario.reading import parse_toml, read, typed_value
from synth.inputs.scenario.stating import flatten, key_name, overlay, shaft_label, shown
from synth.tasks.studies.axes import read_axes, sweep_table
from synth.web.controls import PLANT, duty_names
from synth.web.texts import as_text, as_value

Fields = Mapping[str, str]  # by the names of the controls; an empty one is left out
Tables = dict[str, object]
AXES = ("vary.1", "vary.2")  # each has a field for its `.key` and one for its `.values`
STUDIES = "studies"  # the field for [cases], and for more of [sweep] than the axes hold


def duty_of(fields: Fields) -> Tables:
    """The scenario without its studies, nested as in a file."""
    top: Tables = {}
    tables: dict[str, Tables] = {}
    shafts: list[Tables] = [{} for _ in range(MOST_SHAFTS)]
    for name in filter(fields.__contains__, duty_names()):
        table, _, last = name.rpartition(".")
        if number := shaft_label(name):
            home = shafts[int(number) - 1]
        else:
            home = tables.setdefault(table, {}) if table else top
        home[last] = as_value(name, fields[name])
    while shafts and not shafts[-1]:
        shafts.pop()
    return {**top, **tables, **({"shafts": shafts} if shafts else {})}


def studies_of(fields: Fields) -> Tables:
    """The scenario's [sweep] and [cases]."""
    stated = read(parse_toml(fields.get(STUDIES, "").encode(), STUDIES))
    if stated.values:
        raise InputError(
            f"{STUDIES}: {', '.join(stated.values)} stands outside [sweep] and [cases.NAME]."
            " Move it into one of them, or into the form."
        )
    more, varied = sweep_table(stated.sweep or {}, f"{STUDIES}: sweep"), {}
    for axis in AXES:
        key, values = fields.get(f"{axis}.key"), fields.get(f"{axis}.values")
        if key and (key in varied or key in more):
            raise InputError(f"{axis}.key: {key} is varied twice. Choose another key.")
        if values and not key:
            raise InputError(f"{axis}.key: Choose the key that takes these values.")
        if key:
            varied[key] = _axis(values or "")
    studies = {"sweep": varied | more, "cases": stated.cases}
    return {name: table for name, table in studies.items() if table}


def _axis(typed: str) -> object:
    listed = typed_value(f"[{typed}]")
    return listed if isinstance(listed, list) else typed


def as_toml(fields: Fields) -> str:
    """All that was typed, sound or not."""
    return tomlkit.dumps(duty_of(fields) | studies_of(fields))


def fields_of(file: bytes, name: str) -> dict[str, str]:
    """A faulty value goes into its field, to be mended there. A key without a field is refused."""
    tables = parse_toml(file, name)
    stated, known = read(tables), set(duty_names())
    pairs = flatten({k: v for k, v in tables.items() if key_name(k) not in ("sweep", "cases")})
    keys = [key for key, _ in pairs]
    lost = dict.fromkeys(key for key in keys if key not in known or keys.count(key) > 1)
    if lost:
        faults = [f for f in stated.faults if f.partition(" = ")[0] in lost]
        shafts = f"Give up to {MOST_SHAFTS} driven shafts, each as [[shafts]]."
        raise InputError(*(f"{name}: {fault}" for fault in faults or [shafts]))
    fields = {"name": name.rpartition(".")[0] or name}
    fields |= {key: as_text(key, value) for key, value in pairs}
    more = sweep_table(stated.sweep or {}, f"{name}: sweep")
    for axis, (key, values) in zip(AXES, list(more.items()), strict=False):
        if key not in known or (typed := _axis_text(key, values)) is None:
            break
        fields |= {f"{axis}.key": key, f"{axis}.values": typed}
        del more[key]
    rest = {"sweep": more, "cases": stated.cases}
    fields[STUDIES] = tomlkit.dumps({table: each for table, each in rest.items() if each})
    return {key: text.strip() for key, text in fields.items() if text.strip()}


def _axis_text(key: str, values: object) -> str | None:
    """None where one line would not give the same values again."""
    if isinstance(values, str) and _axis(values) == values:
        return values
    typed = shown(values)[1:-1] if isinstance(values, list) else shown(values)
    with suppress(InputError):
        if read_axes({key: _axis(typed)}, 1) == read_axes({key: values}, 1):
            return typed
    return None


def changes_of(remedy: Remedy, fields: Fields) -> dict[str, str]:
    """The fields that a remedy fills, and those that it empties as `--set` would."""
    before = {name: text for name, text in fields.items() if key_of(name)}
    after = overlay(before, remedy.set)
    filled = {name: as_text(name, v) for name, v in after.items() if v is not before.get(name)}
    return dict.fromkeys(before.keys() - after.keys(), "") | filled


def plant_options(fields: Fields) -> Tables:
    """Keywords for `retrofit`, which validates them."""
    typed = {c.name.removeprefix("plant."): fields[c.name] for c in PLANT if c.name in fields}
    options = {name: text if name == "sheet" else _number(text) for name, text in typed.items()}
    columns, overrides = _pairs(fields, "plant.columns"), _pairs(fields, "plant.overrides")
    return options | {
        "columns": {ours: theirs.strip('"') for ours, theirs in columns.items()},
        "overrides": {key: as_value(key, text) for key, text in overrides.items()},
    }


def _pairs(fields: Fields, name: str) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in fields.get(name, "").split(";") if pair.strip()]
    if not all(sign for _, sign, _ in pairs):
        raise InputError(f"{name}: Write each as name=value, with ; between them.")
    return {key.strip(): value.strip() for key, _, value in pairs}


def _number(typed: str) -> object:
    value = typed_value(typed)
    return value if isinstance(value, int | float) else typed
