"""The frozen release, and the means to hold today's product against it."""

import ast
import csv
import inspect
import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import click
from click.testing import CliRunner

from synth.cli import main

FROZEN = Path(__file__).parent / "v0.1.0"
SURFACE = json.loads((FROZEN / "surface.json").read_text("utf-8"))
_SCALARS = {"str": str, "int": int, "float": int | float, "bool": bool, "None": type(None)}


def run(*words, exits=(0,)):
    """What a command prints."""
    done = CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)
    assert done.exit_code in exits, done.stderr
    return done.stdout


def printed(*words, exits=(0,)):
    return json.loads(run(*words, "--format", "json", exits=exits))


def rows_of(path, skip=0):
    lines = path.read_text("utf-8-sig").splitlines()[skip:]
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def parameters(function):
    """Each parameter's kind and, unless it is required, its default. A callback's is left open."""
    found = {}
    for name, each in inspect.signature(function).parameters.items():
        found[name] = {"kind": each.kind.name}
        if each.default is not each.empty and name == "progress":
            found[name]["default"] = "optional"
        elif each.default is not each.empty:
            found[name]["default"] = json.loads(json.dumps(each.default, default=repr))
    return found


def assert_takes(function, frozen):
    now = parameters(function)
    assert {name: now.get(name) for name in frozen} == frozen
    positional = [name for name, each in frozen.items() if each["kind"] != "KEYWORD_ONLY"]
    assert list(now)[: len(positional)] == positional
    added = (each for name, each in now.items() if name not in frozen)
    assert all("default" in each or each["kind"].startswith("VAR") for each in added)


def flags(words):
    """A command's flags by each spelling, and its arguments by position."""
    command, context = main, click.Context(main, **main.context_settings)
    for word in words:
        command = command.get_command(context, word)
        assert command, f"{word} is no longer a command"
        context = click.Context(command, context)
    found, position = {}, 0
    for each in command.get_params(context):
        info, names = each.to_info_dict(), [*each.opts, *each.secondary_opts]
        if isinstance(each, click.Argument):
            position += 1
            names = [f"argument {position}"]
        is_flag = info.get("is_flag", False)
        facts = {
            "type": "flag" if is_flag else info["type"]["param_type"],
            "default": bool(info["default"]) if is_flag else info["default"],
            "many": each.multiple or each.nargs == -1,
            "required": each.required,
            "choices": list(info["type"].get("choices", ())),
        }
        found |= dict.fromkeys(names, facts)
    return found


class Walk:
    """Holds objects, or JSON data, against a frozen type such as `tuple[Drive] | None`."""

    def __init__(self, as_json):
        self.as_json, self.met = as_json, set()
        self._types = {}

    def check(self, value, frozen, place):
        if frozen not in self._types:
            self._types[frozen] = list(_options(ast.parse(frozen, mode="eval").body))
        for name, inner in self._types[frozen]:
            if self._is(value, name):
                return self._enter(value, name, inner, place)
        raise AssertionError(f"{place} was {frozen}, and is {type(value).__name__}")

    def _is(self, value, name):
        if name in _SCALARS:
            return isinstance(value, _SCALARS[name]) and isinstance(value, bool) == (name == "bool")
        if name == "tuple":
            return isinstance(value, Sequence) and not isinstance(value, str)
        if name == "dict" or (self.as_json and name != "Any"):
            return isinstance(value, Mapping)
        return name == "Any" or value is not None

    def _enter(self, value, name, inner, place):
        if inner:
            for item in value.values() if name == "dict" else value:
                self.check(item, inner, f"{place}[]")
        elif name in SURFACE["records"]:
            self.met.add(name)
            self._record(value, SURFACE["records"][name], place)

    def _record(self, value, record, place):
        members = record["fields"] | ({} if self.as_json else record.get("properties", {}))
        for key, frozen in members.items():
            assert key in value if self.as_json else hasattr(value, key), f"{place}.{key} is gone"
            self.check(
                value[key] if self.as_json else getattr(value, key), frozen, f"{place}.{key}"
            )
        for key, frozen in ({} if self.as_json else record.get("methods", {})).items():
            assert_takes(getattr(value, key), frozen)


def _options(node):
    """The sides of a union, each as a name and the type of its items."""
    if isinstance(node, ast.BinOp):
        yield from _options(node.left)
        yield from _options(node.right)
    elif isinstance(node, ast.Subscript):
        yield node.value.id, ast.unparse(node.slice)
    else:
        yield ast.unparse(node), None


def assert_output(words, folder, *more, exits=None):
    """Runs a frozen command line, and returns its JSON once that and its CSV are as they were."""
    frozen, table = SURFACE["outputs"][words], folder / "output.csv"
    data = printed(*words.split(), *more, "-o", table, exits=exits or (frozen["exit"],))
    Walk(as_json=True).check(data, frozen["json"], words)
    columns = next(csv.reader(table.read_text("utf-8-sig").splitlines()))
    assert [column for column in frozen["csv"] if column not in columns] == []
    return data
