"""A section's belt of a given length or code, whether it is in stock or not."""

import re
from collections.abc import Iterable
from functools import lru_cache

from catalog.schema import LENGTH_MATCH, Length, Section
from synth.inputs.names.spelling import NUMBER, spelled
from synth.units import INCH

_PAST_THE_LIST = 1.5  # a code further outside the stock lengths is a length in another unit


@lru_cache(maxsize=4096, typed=True)
def length_of(section: Section, mm: float, double_sided: bool = False) -> Length:
    """The stock length, if this is one. Any other has no `sides`."""
    wanted = ("both", "double" if double_sided else "single")
    near = [each for each in section.lengths if abs(each.length - mm) <= LENGTH_MATCH]
    if near:
        return min(near, key=lambda each: (each.sides not in wanted, abs(each.length - mm)))
    teeth = None
    if section.pitch and abs(round(mm / section.pitch) * section.pitch - mm) <= LENGTH_MATCH:
        teeth = round(mm / section.pitch)
        mm = round(teeth * section.pitch, 3)
    in_mm = all(each.code == f"{each.length:g}" for each in section.lengths[:1])
    return Length(f"{mm:g}" if in_mm and section.lengths else f"({mm:g} mm)", mm, teeth, "")


def length_by_code(section: Section, code: str, double_sided: bool = False) -> Length | None:
    """The length that a spelled code stands for, such as the 112 of B112."""
    if listed := _by_code(section).get(code):
        return length_of(section, listed.length, double_sided)
    if in_mm := re.fullmatch(rf"\(({NUMBER})MM\)", code):
        return length_of(section, float(in_mm[1]), double_sided)
    coded = _numbered(section)
    if not (coded and re.fullmatch(NUMBER, code)):
        return None
    number, nearest = min(coded, key=lambda each: abs(each[0] - float(code)))
    step = _mm_per_code(section)
    mm = round(nearest.length + (float(code) - number) * step, 3)
    if not coded[0][1].length / _PAST_THE_LIST**2 <= mm <= coded[-1][1].length * _PAST_THE_LIST:
        return None
    if section.pitch and step != 1:  # an inch code is rounded
        whole = round(mm / section.pitch) * section.pitch
        mm = whole if abs(whole - mm) <= step else mm
    length = length_of(section, mm, double_sided)
    return length if length.sides else length._replace(code=code)


def meant_by(mm: float, sections: Iterable[Section]) -> tuple[Section, Length] | None:
    """The belt whose name has this figure, where the figure is not that belt's length."""
    sections = list(sections)
    if any(abs(each.length - mm) < 0.01 for section in sections for each in section.lengths):
        return None
    for section in (each for each in sections if not each.toothed and _numbered(each)):
        step = _mm_per_code(section)
        for number in (mm / step, mm):
            if step != 1 and abs(number - round(number)) < 1e-6:
                length = length_by_code(section, f"{round(number)}")
                if length and abs(length.length - mm) > LENGTH_MATCH:
                    return section, length
    return None


@lru_cache(maxsize=256)
def _by_code(section: Section) -> dict[str, Length]:
    return {spelled(each.code): each for each in section.lengths}


@lru_cache(maxsize=256)
def _numbered(section: Section) -> list[tuple[float, Length]]:
    return [(float(each.code), each) for each in section.lengths if re.fullmatch(NUMBER, each.code)]


def _mm_per_code(section: Section) -> float:
    """The unit of a section's codes, as its own list of lengths shows it."""
    (low, shortest), (high, longest) = _numbered(section)[0], _numbered(section)[-1]
    slope = (
        (longest.length - shortest.length) / (high - low) if high > low else longest.length / high
    )
    units = (1, INCH / 100, INCH / 10, INCH, section.pitch or 1)
    return min(units, key=lambda unit: abs(unit / slope - 1))
