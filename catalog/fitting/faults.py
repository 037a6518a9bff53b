"""The table of faults, and the search of it by everyday words."""

import re
import tomllib
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from typing import NamedTuple

from catalog.files import read_text

_ENDING = re.compile(r"(?<=\w{3})(ings?|ed|es|s|e)$")
_TYPO_LIKENESS, _SHORTEST_MENDED = 0.82, 5
Words = frozenset[str]


class Reason(NamedTuple):
    """One cause of a fault. The head of faults.toml explains the last four fields."""

    cause: str
    remedy: str
    source: str
    rules: tuple[str, ...] = ()
    test: str | None = None
    settled: bool = False
    measure: str | None = None


class Fault(NamedTuple):
    symptom: str
    belts: tuple[str, ...]  # toothed, v or poly-v
    words: tuple[str, ...]
    reasons: tuple[Reason, ...]


class FaultTable:
    def __init__(self, text: str) -> None:
        data = tomllib.loads(text)
        causes, sources, language = data["causes"], data["sources"], data["language"]
        self.faults = [
            Fault(
                fault["symptom"],
                tuple(fault["belts"]),
                tuple(fault["words"]),
                tuple(
                    Reason(**causes[name], source=sources[source])
                    for name, source in fault["causes"].items()
                ),
            )
            for fault in data["faults"]
        ]
        groups = [line.split() for line in language["same"]]
        self._same = {word: group[0] for group in groups for word in group}
        self._filler = set(language["filler"].split())
        self._belts: dict[str, list[str]] = language["belts"]
        phrases = [text for fault in self.faults for text in (fault.symptom, *fault.words)]
        self._known = {word for text in phrases for word in _split(text)} | self._same.keys()

    def _root(self, word: str) -> str:
        """One form for a word's inflections and synonyms."""
        forms = word, _ENDING.sub("", word), word.removesuffix("s")
        word = next((self._same[form] for form in forms if form in self._same), word)
        return re.sub(r"(\w)\1$", r"\1", _ENDING.sub("", word))

    def _words(self, text: str) -> Words:
        return frozenset(self._root(word) for word in _split(text) if word not in self._filler)

    def _mended(self, text: str) -> str:
        """With each long word that is not known put right, where one is very like it."""
        roots = set(map(self._root, self._known))
        return " ".join(
            word
            if len(word) < _SHORTEST_MENDED or self._root(word) in roots
            else (get_close_matches(word, sorted(self._known), 1, _TYPO_LIKENESS) or [word])[0]
            for word in _split(text)
        )

    def belts_named(self, text: str) -> str | None:
        """The kind of belt that a symptom names, as in "V-belt squeals"."""
        padded = f" {' '.join(_split(text))} "
        named = (k for k, names in self._belts.items() if any(f" {n} " in padded for n in names))
        return next(named, None)

    def search(self, text: str, belts: str | None = None) -> list[Fault]:
        """The faults that a text speaks of, the closest first. Spelling is mended if none is."""
        faults = [fault for fault in self.faults if belts is None or belts in fault.belts]
        return self._search(text, faults) or self._search(self._mended(text), faults)

    def _search(self, text: str, faults: list[Fault]) -> list[Fault]:
        """A fault gives way to one that accounts for more: "edge wear" is not every wear."""
        asked = self._words(text)
        if quoted := [fault for fault in faults if _split(fault.symptom) == _split(text)]:
            return quoted
        met = [
            Words().union(*(words for words in map(self._words, fault.words) if words <= asked))
            for fault in faults
        ]
        if not any(met):  # perhaps a part alone, such as "teeth"
            return [fault for fault in faults if asked and asked <= self._words(fault.symptom)]
        best = [at for at, words in enumerate(met) if not any(words < other for other in met)]

        def rank(at: int) -> tuple[int, int]:
            """A fault's most telling words stand first in its list."""
            return -len(met[at]), [self._words(w) <= asked for w in faults[at].words].index(True)

        return [faults[at] for at in sorted(best, key=rank)]


def _split(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold().replace("'s", ""))


@cache
def fault_table() -> FaultTable:
    return FaultTable(read_text(Path(__file__).with_name("faults.toml")))
