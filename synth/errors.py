"""The two errors that beltsynth raises, and the marks that say how much a sentence weighs."""

from collections.abc import Iterable
from difflib import get_close_matches

from models.errors import SolverError

__all__ = ["Caution", "InputError", "Marked", "SolverError", "Standing", "prefixed", "suggestion"]


class InputError(ValueError):
    """Bad input. Each of `faults` names a place, a value and a remedy."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)


class Marked(str):
    """A sentence that says by its class how much it weighs. A plain one stays in view."""

    __slots__ = ()


class Caution(Marked):
    """It is about the input, and may change an answer. `Report.warnings` lists these."""

    __slots__ = ()


class Standing(Marked):
    """It asks nothing of the user and changes no order, so the terminal shows it on request."""

    __slots__ = ()


def prefixed(prefix: str, sentence: str) -> str:
    """The longer sentence keeps the mark."""
    return type(sentence)(prefix + sentence) if isinstance(sentence, Marked) else prefix + sentence


def suggestion(word: str, known: Iterable[str]) -> str:
    """' Did you mean …?' for a near miss, else an empty text."""
    names = {name.casefold(): name for name in known}
    close = get_close_matches(word.casefold(), names, n=3, cutoff=0.65)
    return f" Did you mean {' or '.join(repr(names[name]) for name in close)}?" if close else ""
