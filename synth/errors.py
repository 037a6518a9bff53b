"""The two errors that beltsynth raises, and the mark of a warning."""

from collections.abc import Iterable
from difflib import get_close_matches

from models.errors import SolverError

__all__ = ["Caution", "InputError", "SolverError", "suggestion"]


class InputError(ValueError):
    """Bad input. Each of `faults` names a place, a value and a remedy."""

    def __init__(self, *faults: str) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(self.faults)


class Caution(str):
    """A sentence about the input that may change an answer. `Report.warnings` lists these."""

    __slots__ = ()


def suggestion(word: str, known: Iterable[str]) -> str:
    """' Did you mean …?' for a near miss, else an empty text."""
    names = {name.casefold(): name for name in known}
    close = get_close_matches(word.casefold(), names, n=3, cutoff=0.65)
    return f" Did you mean {' or '.join(repr(names[name]) for name in close)}?" if close else ""
