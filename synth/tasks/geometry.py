"""`geometry`: the center for a belt, or the belts for a center. It needs no duty and no rating."""

import html
import math
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from catalog.schema import Catalog, Length, Section, Width
from synth.engineering.geometry import belt_length, center_distance, wrap_angle
from synth.engineering.methods.base import FULL_MESH
from synth.errors import InputError
from synth.inputs.names.drives import SIDES, NamedDrive, find_drive
from synth.inputs.names.sections import is_stand_in, sections_called
from synth.inputs.scenario.keys import KEYS
from synth.inputs.scenario.sections import unknown_section
from synth.inputs.scenario.stating import shown
from synth.search.offer import Folder, open_catalog
from synth.tasks.listings.listing import Listing, Page
from synth.tasks.writing import DATA, check_ending

_KEYS = {"belt": "drive.length", "center": "space.center"}  # whose readers the options share


class BeltFit(NamedTuple):
    """One belt on the two pulleys."""

    part: str  # without a width, unless one was stated
    length_mm: float
    teeth: int | None
    center_mm: float
    wrap_deg: float  # on the small pulley
    teeth_in_mesh: int | None
    stock: bool  # the catalog lists this length


@dataclass(frozen=True, repr=False, kw_only=True)
class Geometry(Listing):
    """The figures are those of the stated belt, or at the stated center."""

    section: str
    ratio: float  # driver over driven speed
    driver_diameter_mm: float  # where the belt's length is measured
    driven_diameter_mm: float
    center_mm: float
    length_mm: float
    wrap_deg: float
    teeth_in_mesh: int | None
    belts: tuple[BeltFit, ...]

    def save(self, path: str | os.PathLike[str], units: str = "metric") -> None:
        check_ending(Path(path), DATA)
        super().save(path, units)

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self.to_text())}</pre>"


class _Pulleys(NamedTuple):
    section: Section
    sizes: tuple[float, float]

    @property
    def diameters(self) -> tuple[float, float]:
        return self.section.diameter(self.sizes[0]), self.section.diameter(self.sizes[1])

    @property
    def touching(self) -> float:
        return sum(self.diameters) / 2 + max(self.section.outside_offset, 0)

    @property
    def ratio(self) -> float:
        driver, driven = (each + self.section.pitch_offset for each in self.diameters)
        return round(driven / driver, 12)

    def contact(self, center: float) -> tuple[float, int | None]:
        """The wrap and the teeth in mesh."""
        wrap = float(wrap_angle(*self.diameters, center))
        in_mesh = math.floor(min(self.sizes) * wrap / 360 + 1e-9)
        return wrap, in_mesh if self.section.toothed else None

    def fit(self, length: Length, name: str) -> BeltFit | None:
        """None if the belt is too short."""
        center = float(center_distance(*self.diameters, length.length))
        if not center > self.touching:
            return None
        stock = bool(length.sides) and not is_stand_in(self.section)
        return BeltFit(name, length.length, length.teeth, center, *self.contact(center), stock)


def geometry(
    *,
    driver: float | str,
    driven: float | str,
    belt: float | str | None = None,
    section: str | None = None,
    center: float | str | None = None,
    catalog: Folder | None = None,
) -> Geometry:
    """Give a `belt` for its center distance, or a `section` and a `center` for the belts.

    Each part is written as under a scenario's [drive]. A belt may be a bare length, with a section.
    """
    if (belt is None) == (center is None):
        raise InputError("Give either --belt, for its center, or --center, for the nearest belts.")
    stated = _read({"belt": belt, "driver": driver, "driven": driven, "center": center})
    wanted = stated.pop("center", None)
    named = _find(stated, section, open_catalog(catalog))
    own = next(
        each for each in named.sections if all(each in p.sizes for p in named.pulleys.values())
    )
    pulleys = _Pulleys(
        own, (named.pulleys["driver"].sizes[own], named.pulleys["driven"].sizes[own])
    )
    for side, size in zip(SIDES, pulleys.sizes, strict=True):
        if own.toothed and size % 1:
            raise InputError(
                f'--{side} {shown(stated[side])} is no whole number of teeth. Write "30T", or mark'
                ' a diameter, as in "76.4 mm PD".'
            )
    if wanted is None:
        belts = [_stated_belt(pulleys, named, stated["belt"])]
        at, length = belts[0].center_mm, belts[0].length_mm
    else:
        at = float(wanted)
        belts = _either_side(pulleys, named.sections, at)
        length = float(belt_length(*pulleys.diameters, at))
    said = [named.question, named.belt and named.belt.note, *_remarks(pulleys, belts, length)]
    return _result(pulleys, at, length, belts, wanted is not None, [text for text in said if text])


def _read(options: dict[str, float | str | None]) -> dict[str, float | str]:
    stated, faults = {}, []
    for name, value in options.items():
        try:
            if value is not None:
                read = KEYS[_KEYS.get(name, f"drive.{name}")].read(value)
                if not isinstance(read, float | str):
                    raise ValueError("is a range. Give one distance.")
                stated[name] = read
            elif name in SIDES:
                raise ValueError("is missing. Give its teeth, diameter or name.")
        except ValueError as error:
            faults.append(f"--{name} {shown(value)[:80]} {error}")
    if faults:
        raise InputError(*faults)
    return stated


def _find(stated: dict[str, float | str], section: str | None, catalog: Catalog) -> NamedDrive:
    sections = [each for each in catalog.sections.values() if not each.premium]
    if section is not None and not (sections := sections_called(str(section), catalog)):
        raise InputError(f"--section {shown(section)} {unknown_section(str(section), catalog)}")
    faults: list[str] = []

    def label(name: str) -> str:
        return f"--{name} {shown(stated[name])}"

    named = find_drive(stated, catalog, sections, section is not None, label, faults)
    names = {each.standard or each.name for each in named.sections}
    if not faults and len(names) > 1 and len({each.name for each in named.sections}) > 1:
        faults.append('The section is not known. Add --section, or name the belt: --belt "B112".')
    if faults:
        raise InputError(*faults)
    usual = sorted(named.sections, key=lambda s: (not s.orderable, s.standard != s.name))
    return named._replace(sections=usual)


def _name(section: Section, length: Length, width: float | None, double_sided: bool) -> str:
    code = section.width_of(width).code if width and section.widths else f"{width or '':}"
    name = section.belt_name(length, Width(0, code.removesuffix(".0"), 0), double_sided)
    return re.sub(" +", " ", name).strip("- ")


def _stated_belt(pulleys: _Pulleys, named: NamedDrive, typed: float | str) -> BeltFit:
    section, belt = pulleys.section, named.belt
    assert belt is not None
    length = max(belt.lengths.values(), key=lambda each: bool(each.sides))
    if section.pitch and length.teeth is None:
        below = math.floor(length.length / section.pitch)
        near = " or ".join(f"{teeth * section.pitch:g} mm" for teeth in (below, below + 1))
        raise InputError(f"--belt {shown(typed)} is no whole number of teeth. Give {near}.")
    fit = pulleys.fit(length, _name(section, length, belt.width, belt.double_sided))
    if fit is None:
        least = float(belt_length(*pulleys.diameters, pulleys.touching))
        asked = f" {named.question}" if named.question else ""
        raise InputError(
            f"--belt {shown(typed)} is too short: these pulleys touch on a belt of {least:.1f} mm."
            f" Give a longer one.{asked}"
        )
    return fit


def _either_side(pulleys: _Pulleys, sections: Sequence[Section], center: float) -> list[BeltFit]:
    """The longest belt that is no longer than the center asks for, and the next one."""
    if center <= pulleys.touching:
        raise InputError(
            f"--center {center:g} mm is too short: the pulleys touch at {pulleys.touching:.1f} mm."
            " Give a longer one."
        )
    own = pulleys.section
    makers = [each for each in sections if each.standard == own.standard and each.orderable]
    listed = {n.length: n for each in (*makers, own) for n in each.lengths if n.sides != "double"}
    needed = float(belt_length(*pulleys.diameters, center)) + 1e-6
    shorter = [mm for mm in sorted(listed) if mm <= needed][-1:]
    longer = [mm for mm in sorted(listed) if mm > needed][:1]
    nearest = (listed[mm] for mm in shorter + longer)
    fits = (pulleys.fit(length, _name(own, length, None, False)) for length in nearest)
    return [fit for fit in fits if fit]


def _remarks(pulleys: _Pulleys, belts: Sequence[BeltFit], length: float) -> list[str]:
    section, said = pulleys.section, []
    if is_stand_in(section):
        said.append(
            f"The catalog has no stock list for {section.name}: ask which lengths are made."
        )
    else:
        said += [f"{each.part} is not a stock length." for each in belts if not each.stock]
        if len(belts) < 2 and all(each.length_mm != length for each in belts):
            said.append("No stock belt fits on the other side of this center.")
    if few := [n for each in belts if (n := each.teeth_in_mesh) is not None and n < FULL_MESH]:
        said.append(f"Only {min(few)} teeth are in mesh; the manuals ask for {FULL_MESH}.")
    return [*said, "Nothing is rated, and no travel is allowed for fitting or take-up."]


def _result(
    pulleys: _Pulleys,
    center: float,
    length: float,
    belts: list[BeltFit],
    by_center: bool,
    said: list[str],
) -> Geometry:
    section, (driver, driven) = pulleys.section, pulleys.diameters
    wrap, in_mesh = pulleys.contact(center)
    facts = {
        "section": section.name,
        "ratio": pulleys.ratio,
        "driver_diameter_mm": driver,
        "driven_diameter_mm": driven,
        "center_mm": center,
        "length_mm": length,
        "wrap_deg": wrap,
        "teeth_in_mesh": in_mesh,
    }

    def write(page: Page) -> None:
        show = page.display
        basis = "pitch" if section.toothed else "datum" if section.outside_offset else "outside"
        page.say(
            f"Ratio {pulleys.ratio:.4g}:1, on {basis} diameters of {show(driver, 'length')} and"
            f" {show(driven, 'length')}."
        )
        if by_center:
            page.say(
                f"A center of {show(center, 'length')} takes {show(length, 'length')} of belt."
            )
        toothed = section.toothed
        rows = [
            (
                each.part,
                show(each.length_mm, "length"),
                *[str(each.teeth)] * toothed,
                show(each.center_mm, "length"),
                f"{each.wrap_deg:.1f}°",
                *[str(each.teeth_in_mesh)] * toothed,
            )
            for each in belts
        ]
        if rows:
            page.gap()
            teeth, mesh = ["Teeth"] * toothed, ["Teeth in mesh"] * toothed
            page.table(("Belt", "Length", *teeth, "Center", "Wrap", *mesh), rows)
        page.bullets("Notes", said)

    sizes = " and ".join(f"{size:g}" for size in pulleys.sizes)
    return Geometry(
        f"{section.name} on {sizes} {'teeth' if section.toothed else 'mm'}",
        "belts",
        BeltFit._fields,
        belts,
        write,
        facts | {"assumptions": said},
        assumptions=tuple(said),
        section=section.name,
        ratio=pulleys.ratio,
        driver_diameter_mm=driver,
        driven_diameter_mm=driven,
        center_mm=center,
        length_mm=length,
        wrap_deg=wrap,
        teeth_in_mesh=in_mesh,
        belts=tuple(belts),
    )
