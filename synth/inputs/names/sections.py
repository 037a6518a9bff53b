"""Sections by the trade's names, with stand-ins for those that the catalog does not hold."""

import math
import re
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from catalog.schema import Catalog, Length, Section
from synth.inputs.names.profiles import COGGED, LIGHT_DUTY, PROFILES, TOOTH_FORMS, Profile
from synth.inputs.names.spelling import NUMBER, spelled
from synth.units import INCH

_FAMILY_WORDS = r"HTD|STPD|STD|STS|POLYV|SECTION|PROFILE?|TIMING|V?BELTS?|PULLEY|SPROCKET"
_GT = re.compile(r"(?:GT[23] ?(?=\d+M))?(?:GT(?P<a>[235])|(?P<b>[235])(?:M?GT[23]?|MR|MM?))")
_MOST_TEETH = 2500


class Toothed(NamedTuple):
    """A toothed section found inside a name, and the numbers around it."""

    sections: list[Section]
    numbers: list[str]


def sections_called(text: str, catalog: Catalog) -> list[Section]:
    """The catalog's sections of a name such as `8M`, `sit/8M` or `HTD 8M`; else a stand-in.

    A stand-in has a profile's geometry and no maker, stock or ratings.
    """
    if found := catalog.sections_named(text):
        return found
    name = re.sub(_FAMILY_WORDS, "", spelled(text))
    if "GT" in name or name.endswith("MR"):
        gt = _GT.fullmatch(name)
        name = f"{gt['a'] or gt['b']}GT" if gt else name
    name = f"P{name}" if name in ("J", "K", "M") or "POLYV" + name == spelled(text) else name
    name = name.replace("PP", "P")
    return catalog.sections_named(name) or list(filter(None, [_stand_in(name, catalog)]))


def is_stand_in(section: Section) -> bool:
    return not section.maker


@lru_cache(maxsize=64)
def _stand_in(name: str, catalog: Catalog) -> Section | None:
    if name in TOOTH_FORMS:
        form = TOOTH_FORMS[name]
        per = INCH / 10 if form.family == "trapezoidal" else 1
        counts = range(10, _MOST_TEETH)
        lengths = [(round(teeth * form.pitch, 3), teeth) for teeth in counts]
        return replace(
            _bare(name, form.family, catalog),
            belt_part=f"{{code}}-{name}-{{width}}",
            pitch=form.pitch,
            outside_offset=form.outside_offset,
            lengths=tuple(Length(f"{round(mm / per, 1):g}", mm, n, "single") for mm, n in lengths),
        )
    if name not in PROFILES:
        return None
    profile = PROFILES[name]
    twins = [s for plain, x in COGGED.items() if x == name for s in catalog.sections_named(plain)]
    return replace(
        _bare(name, profile.family, catalog),
        pitch_offset=profile.pitch_offset,
        outside_offset=profile.rim or 0.0,
        lengths=twins[0].lengths if twins else (),
        pulleys=twins[0].pulleys if twins else (),
    )


def _bare(name: str, family: str, catalog: Catalog) -> Section:
    model = next(iter(catalog.sections.values()))
    return replace(
        model,
        id=f"/{name}",
        family=family,
        belt_part=f"{name}{{code}}",
        double_sided_part=None,
        made_to_order=model.made_to_order._replace(part=f"{{size}} {name}", sizes=()),
        pitch=None,
        pitch_offset=0.0,
        ratings=None,
        standard=None,
        premium=False,
        widths=(),
        pulleys=(),
    )


def profile_of(section: Section) -> Profile | None:
    """The standard shape of a friction belt, whatever its maker calls the section."""
    words = re.findall(r"[A-Z\d]+", f"{section.standard or ''} {section.name}".upper())
    names = (LIGHT_DUTY.get(word, word) for word in words if not section.toothed)
    return next((PROFILES[name] for name in names if name in PROFILES), None)


def nearest_rated(section: Section, catalog: Catalog) -> Section | None:
    """Of the nearest pitch, and a like tooth form if there is one; or for the same groove."""
    rated = [s for s in catalog.sections.values() if s.orderable and not s.premium]
    if section.pitch:
        pitch = section.pitch
        steps = [
            (abs(math.log(each.pitch / pitch)) + 0.5 * (each.family != section.family), each)
            for each in rated
            if each.pitch
        ]
    elif own := profile_of(section):
        steps = [
            (abs(math.log(profile.least / own.least)) + (profile.groove != own.groove), each)
            for each in rated
            if (profile := profile_of(each))
            and (each.family == "poly-v") == (own.family == "poly-v")
        ]
        steps = [
            (step + 0.5 * (each.family != own.family) - (COGGED.get(each.name) == own.name), each)
            for step, each in steps
        ]
    else:
        steps = []
    return min(steps, key=lambda step: step[0])[1] if steps else None


def toothed_in(text: str, catalog: Catalog) -> Toothed | None:
    """For names that follow no template of the catalog, such as 8M-1200-30 or GT2 20T."""
    name = re.sub(rf"{_FAMILY_WORDS}|(?<=\d)(?:MM|TEETH|T$|T(?=GT|\d+GT))", " ", spelled(text))
    for pattern, word in _toothed_words(catalog):
        if match := pattern.fullmatch(name.strip()):
            numbers = re.findall(NUMBER, f"{match['before']} {match['after']}")
            if found := sections_called(word, catalog):
                return Toothed(found, numbers)
    return None


@lru_cache(maxsize=4)
def _toothed_words(catalog: Catalog) -> list[tuple[re.Pattern[str], str]]:
    names = {section.name for section in catalog.sections.values() if section.toothed}
    names |= {*TOOTH_FORMS, "GT2", "GT3", "GT5", "2MGT", "3MGT", "5MGT"}
    around = r"(?P<before>[\d. ]*?){}(?P<after>[\d. X]*)"
    return [
        (re.compile(around.format(re.escape(spelled(name)))), name)
        for name in sorted(names, key=lambda name: (-len(name), name))
    ]
