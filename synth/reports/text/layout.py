"""Plain text that fits its width: headings at the margin, all else indented."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple, TypeVar

from synth.errors import Standing
from synth.units import Display

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_NUMBER = re.compile(r"[-+−]?[\d,.]*( (%|\S{1,6}))?|none")
_INDENT, _GAP = "  ", "  "
_NARROWEST_COLUMN = 12
_BRIEF = 60  # letters of a sentence that may share its bullet
_Choice = TypeVar("_Choice")


class Cuts(NamedTuple):
    """What a page gives up to fit a screen."""

    short: bool = False  # the details that `Page.shows` is asked about
    tight: bool = False  # tables that a line or two can sum up
    alternatives: int | None = None  # all past so many


def one_line(text: str) -> str:
    """Users' text may hold line breaks and terminal codes."""
    return _CONTROL.sub(" ", text)


class Page:
    def __init__(
        self, display: Display, width: int, verbose: bool = False, cuts: Cuts | None = None
    ) -> None:
        self.display, self.width, self.verbose = display, max(width, 40), verbose
        self.lines: list[str] = []
        self.see = "--verbose, the HTML or the JSON."  # where the detail is
        self.cuts = cuts or Cuts()
        self._standing: set[str] = set()
        self._details: dict[str, None] = {}

    def __str__(self) -> str:
        return "\n".join(self.lines)

    def _wrapped(self, text: str, first: str, later: str) -> None:
        self.lines += textwrap.wrap(
            one_line(text),
            self.width,
            initial_indent=first,
            subsequent_indent=later,
            break_on_hyphens=False,
        )

    def gap(self) -> None:
        if self.lines and self.lines[-1]:
            self.lines.append("")

    def heading(self, text: str) -> None:
        self.gap()
        self._wrapped(text, "", "")

    def say(self, text: str) -> None:
        self._wrapped(self.display.words(text), _INDENT, _INDENT)

    def bullets(self, heading: str, items: Iterable[str]) -> None:
        """Nothing, where there are no items."""
        for at, item in enumerate(items):
            if at == 0:
                self.heading(heading)
            self._wrapped(self.display.words(item), f"{_INDENT}- ", f"{_INDENT}  ")

    def in_view(self, sentences: Iterable[str]) -> list[str]:
        """Unless the page is verbose, the standing ones are only counted, for `close`."""
        every = list(sentences)
        if self.verbose:
            return every
        self._standing.update(text for text in every if isinstance(text, Standing))
        return [text for text in every if not isinstance(text, Standing)]

    def assumptions(self, sentences: Iterable[str]) -> None:
        """On a tight page, brief ones run on."""
        shown = self.in_view(sentences)
        if self.cuts.tight:
            runs = groupby(shown, key=lambda text: len(text) > _BRIEF and text)
            shown = [" ".join(run) for _, run in runs]
        self.bullets("Assumptions", shown)

    def alternatives(self, ranked: Sequence[_Choice]) -> Sequence[_Choice]:
        """Writes their heading, and returns those that there is room for."""
        shown = ranked[: self.cuts.alternatives]
        cut = f" ({len(shown)} of {len(ranked)}; --verbose lists all)"
        self.heading("Alternatives" + cut * (len(shown) < len(ranked)))
        return shown

    def shows(self, detail: str) -> bool:
        """Whether to write a part that a short page does without. If not, `close` names it."""
        if self.cuts.short:
            self._details[detail] = None
        return not self.cuts.short

    def close(self) -> None:
        """The last line says what was left out, and where it is."""
        count = len(self._standing)
        left = [f"{count} standing assumption{'s' * (count > 1)}"] * bool(count)
        if left := [*left, *self._details]:
            self.gap()
            self._wrapped(f"Not shown: {', '.join(left)}. See {self.see}", _INDENT, _INDENT)

    def labeled(self, lines: Iterable[tuple[str, str]]) -> None:
        lines = list(lines)
        room = max((len(label) for label, _ in lines), default=0)
        for label, text in lines:
            first = f"{_INDENT}{label:{room}}{_GAP}"
            self._wrapped(text, first, " " * len(first))

    def table(
        self, header: Sequence[str], rows: Iterable[Sequence[str]], spare: Sequence[str] = ()
    ) -> None:
        """Where it is too wide, the `spare` columns go, in their order; then long cells wrap."""
        cells = [[one_line(cell) for cell in row] for row in (header, *rows)]
        widths = {at: max(map(len, column)) for at, column in enumerate(zip(*cells, strict=True))}

        def excess() -> int:
            return len(_INDENT) + sum(widths.values()) + len(_GAP) * (len(widths) - 1) - self.width

        for name in spare:
            if excess() > 0:
                del widths[header.index(name)]
        while excess() > 0 and max(widths.values()) > _NARROWEST_COLUMN:
            widths[max(widths, key=widths.__getitem__)] -= 1
        if excess() > 0:
            self._records([[row[at] for at in widths] for row in cells])
            return
        right = {at: all(_NUMBER.fullmatch(row[at]) for row in cells[1:]) for at in widths}
        for row in cells:
            parts = {at: _fit(row[at], width) for at, width in widths.items()}
            for line in range(max(map(len, parts.values()))):
                texts = {at: "".join(part[line : line + 1]) for at, part in parts.items()}
                padded = (
                    t.rjust(widths[at]) if right[at] else t.ljust(widths[at])
                    for at, t in texts.items()
                )
                self.lines.append((_INDENT + _GAP.join(padded)).rstrip())

    def _records(self, cells: list[list[str]]) -> None:
        """A table too wide even so, as a paragraph for each row."""
        for row in cells[1:]:
            pairs = (
                f"{name} {cell}".strip() for name, cell in zip(cells[0], row, strict=True) if cell
            )
            self._wrapped("; ".join(pairs), f"{_INDENT}- ", f"{_INDENT}  ")


def _fit(cell: str, width: int) -> list[str]:
    return [cell] if len(cell) <= width else textwrap.wrap(cell, width, break_on_hyphens=False)
