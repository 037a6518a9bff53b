"""The driven machine, from a row's own words."""

import re
from functools import lru_cache
from typing import NamedTuple

from catalog.schema import LOADS, Catalog, Machine
from synth.errors import suggestion
from synth.inputs.names.starting import words_of
from synth.inputs.tables.numbers import plain

_PHRASES = re.compile(r"[,;:()/]| - |\b(?:to|for|of|on|at|from|in|near|under|with|after|before)\b")
_FILLERS = ("type", "unit", "drive", "motor", "north", "south", "east", "west")
_MOST_SUGGESTIONS = 200  # each takes milliseconds


class Match(NamedTuple):
    """A machine and perhaps a note; or no machine, and why."""

    machine: Machine | None
    text: str | None = None


class _Found(NamedTuple):
    places: frozenset[int]
    machine: Machine


@lru_cache(maxsize=2)
def _by_last_word(catalog: Catalog) -> dict[str, list[tuple[list[str], Machine]]]:
    names: dict[str, list[tuple[list[str], Machine]]] = {}
    for name, machine in catalog.machine_names.items():
        if words := words_of(name):
            names.setdefault(words[-1], []).append((words, machine))
    return names


class MachineFinder:
    """Finds a catalog's machines in text such as "Supply fan AHU 3"."""

    def __init__(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self._names = _by_last_word(catalog)
        self._suggestions: dict[str, str] = {}
        self.find = lru_cache(maxsize=65536)(self._find)

    def suggest(self, text: str) -> str:
        words = " ".join(words_of(text[:60]))
        if words not in self._suggestions and len(self._suggestions) < _MOST_SUGGESTIONS:
            self._suggestions[words] = suggestion(words, self._catalog.machine_names)
        return self._suggestions.get(words, "")

    def _find(self, text: str) -> Match:
        if machine := self._catalog.machine(plain(text).rstrip(".")):
            return Match(machine)
        text = text[:300]
        phrases = [words_of(phrase) for phrase in _PHRASES.split(plain(text))]
        words = [word for phrase in phrases for word in phrase]
        found = self._all_in(words)
        # In "exhaust fan, robot cell", the robot is only the place.
        found = [each for each in found if not each.machine.positioning] or found
        if not found:
            return Match(None, "is not a known machine")
        # The machine is the last that the first phrase names: "crusher feed conveyor to silo".
        first = min(min(each.places) for each in found)
        end = 0
        for phrase in phrases:
            end += len(phrase)
            if end > first:
                break
        last = max(place for each in found for place in each.places if place < end)
        chosen = max((each for each in found if last in each.places), key=_weight).machine
        others = [each.machine for each in found if each.machine.name != chosen.name]
        harder = [other for other in others if LOADS.index(other.load) > LOADS.index(chosen.load)]
        if harder and any(len(word) > 2 and word not in _FILLERS for word in words[last + 1 : end]):
            return Match(None, f"could be a {chosen.name} or a {harder[0].name}")
        rather = f", not as {(harder or others)[0].name}" if others else ""
        return Match(chosen, f"as {chosen.name}{rather}")

    def _all_in(self, words: list[str]) -> list[_Found]:
        """Every name whose words are all there, in any order, unless a longer name includes it."""
        place = {word: index for index, word in enumerate(words)}
        found = [
            _Found(frozenset(place[word] for word in name), machine)
            for last in place
            for name, machine in self._names.get(last, ())
            if all(word in place for word in name)
        ]
        return [each for each in found if not any(each.places < other.places for other in found)]


def _weight(found: _Found) -> tuple[int, int]:
    """Of two names that share their noun, the harder load is the safe one."""
    return LOADS.index(found.machine.load), len(found.places)
