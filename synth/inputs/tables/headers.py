"""Finds a table's header among titles, group names and units."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import zip_longest
from typing import NamedTuple

from synth.inputs.tables.grid import Cell, Line, text_of
from synth.inputs.tables.numbers import is_blank

Spans = Mapping[int, Mapping[int, int]]  # of merged cells: line → first column → last column
_BRACKETS = re.compile(r"\s*[(\[]([^()\[\]]*)[)\]]")


class Layout(NamedTuple):
    """What the reader of one kind of table knows about its headings."""

    meaning: Callable[[str], str | None]  # a heading → our name for its column
    is_unit: Callable[[str], bool]
    complete: Callable[[set[str]], bool]  # whether these names make such a table
    wanted: str  # for messages: the columns that it must have
    guess: Callable[[str], str | None] = lambda heading: None  # for one with a word too many
    label: str | None = None  # the column that names a row; a group turns no other into it
    other_sheets: str = "Move its rows to the sheet that was read."  # for messages


class Header(NamedTuple):
    """`lines[first:stop]` hold the header."""

    first: int
    stop: int
    headings: list[str]
    names: set[str]


def find_header(lines: Sequence[Line], layout: Layout, spans: Spans) -> Header | None:
    """The first complete header, with the rows that belong to it; else the nearest to one."""
    best = None
    for index in range(len(lines)):
        header = _header_at(lines, index, layout, spans)
        if layout.complete(header.names):
            last = index + 1 == len(lines)
            below = header if last else _header_at(lines, index + 1, layout, spans)
            return below if below.names > header.names else header
        if len(header.names) > (len(best.names) if best else 0):
            best = header
    return best


def names_in(headings: Sequence[str], layout: Layout) -> set[str]:
    names = (layout.meaning(text) or layout.guess(text) for text in headings if text)
    return set(filter(None, names))


def texts_of(cells: Sequence[Cell]) -> list[str]:
    return [" ".join(text_of(cell).split()) for cell in cells]


def is_units_row(cells: Sequence[Cell], layout: Layout) -> bool:
    stated = [text for text in texts_of(cells) if not is_blank(text)]
    others = [text for text in stated if not layout.is_unit(text)]
    if any(char.isdigit() for text in others for char in text):
        return False
    bare = [text for text in others if text[0] + text[-1] not in ("()", "[]")]
    return len(bare) <= len(stated) - len(others)


def _header_at(lines: Sequence[Line], index: int, layout: Layout, spans: Spans) -> Header:
    headings, stop = texts_of(lines[index][1]), index + 1
    if stop < len(lines) and is_units_row(lines[stop][1], layout):
        units = texts_of(lines[stop][1])
        pairs = zip_longest(headings, units, fillvalue="")
        headings, stop = [_with_unit(heading, unit) for heading, unit in pairs], stop + 1
        grouped = _grouped(texts_of(lines[index][1]), units, layout, spans.get(lines[index][0]))
        if len(names_in(grouped, layout)) > len(names_in(headings, layout)):
            headings = grouped
    header = Header(index, stop, headings, names_in(headings, layout))
    groups = texts_of(lines[index - 1][1]) if index else []
    left = next((at for at, heading in enumerate(headings) if heading), 0)
    if any(groups[left + 1 :]):  # a title has nothing beside it
        joined = _grouped(groups, headings, layout, spans.get(lines[index - 1][0]))
        if _detail(joined, layout) > _detail(headings, layout):
            return Header(index - 1, stop, joined, names_in(joined, layout))
    return header


def _with_unit(heading: str, unit: str) -> str:
    return heading if is_blank(unit) else f"{heading} ({unit.strip('()[]')})".strip()


def _grouped(
    groups: list[str], headings: list[str], layout: Layout, merged: Mapping[int, int] | None
) -> list[str]:
    """Each heading after the name of its group, where that reads.

    A group ends with its merged cell. In a row without any, it may hold until the next.
    """
    joined, group, end = [], "", 0
    for at, (above, heading) in enumerate(zip_longest(groups, headings, fillvalue="")):
        if above:
            group, end = above, (merged or {}).get(at, at)
        if is_blank(heading):
            joined.append(above)
        elif group == heading or (merged and at > end):
            joined.append(heading)
        else:
            joined.append(_under(group, heading, layout, surely=at <= end))
    return joined


def _under(group: str, heading: str, layout: Layout, surely: bool) -> str:
    """A heading that reads alone takes the unit only of a group that it is surely under."""
    alone, words = layout.meaning(heading), _BRACKETS.sub("", group).split()
    units = [text for text in (*_BRACKETS.findall(group), *words[1:]) if layout.is_unit(text)]
    both = f"{group} {heading}".strip()
    has_unit = any(map(layout.is_unit, _BRACKETS.findall(heading)))
    if units and has_unit:
        both = " ".join([*(word for word in words if word not in units), heading])
    together = layout.meaning(both)
    if alone and together == layout.label != alone:
        return heading
    if together:
        return heading if units and together == alone and not surely else both
    measured = _with_unit(heading, units[0]) if units and surely and not has_unit else heading
    return measured if layout.meaning(measured) else heading


def _detail(headings: list[str], layout: Layout) -> tuple[int, int]:
    """How much a header says: its names, then the words in their headings."""
    known = [heading for heading in headings if heading and layout.meaning(heading)]
    return len(names_in(known, layout)), sum(len(heading.split()) for heading in known)
