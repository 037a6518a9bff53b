"""`catalog compare`: the makers' ratings of one belt side by side, over speed and size."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from catalog.schema import Catalog, Section
from catalog.tables import Floats, row_up_to
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import Point
from synth.errors import InputError
from synth.inputs.scenario.sections import unknown_section
from synth.tasks.listings.listing import Listing, Page
from synth.tasks.listings.overview import pulley_sizes, span
from synth.units import Display

_SPEEDS = (20, 50, 100, 200, 400, 700, 950, 1450, 2000, 2850, 4000, 6000, 10_000, 14_000)
_MOST_SIZES = 8
_COLUMNS = ("section", "rpm", "size", "kw", "ratio")


class Basis(NamedTuple):
    """The belt and the drive on which every maker is rated."""

    width: float
    length: float
    ratio: float


class Table(NamedTuple):
    """Cells ready to be shown."""

    title: str
    header: list[str]
    rows: list[list[str]]


class Spread(NamedTuple):
    """One section's ratings over the reference's, at the points that both rate."""

    section: str
    points: int
    least: float | None
    median: float | None
    most: float | None


class Surfaces(NamedTuple):
    """Each section's rated power by speed (rows) and size; NaN where it has none."""

    speeds: Floats
    sizes: Floats
    unit: str  # of the sizes
    kw: dict[str, Floats]
    reference: str

    @property
    def ratios(self) -> dict[str, Floats]:
        others = (name for name in self.kw if name != self.reference)
        return {name: self.kw[name] / self.kw[self.reference] for name in others}

    def spreads(self) -> Iterator[Spread]:
        for name, ratios in self.ratios.items():
            both = ratios[np.isfinite(ratios)]
            figures = np.quantile(both, (0, 0.5, 1)).round(3).tolist() if both.size else [None] * 3
            yield Spread(name, both.size, *figures)

    def verdict(self) -> str:
        if len(self.kw) == 1:
            return f"Only {self.reference} rates this belt: it has no second opinion."
        return " ".join(
            f"{s.section} rates {s.least:.2f} to {s.most:.2f} times {self.reference},"
            f" and {s.median:.2f} at the median."
            if s.points
            else f"{s.section} and {self.reference} rate no point in common."
            for s in self.spreads()
        )

    def tables(self, display: Display) -> Iterator[Table]:
        """The ratios, and then the reference's own ratings. A dash stands for no rating."""
        for name, ratios in self.ratios.items():
            cells = [["-" if math.isnan(x) else f"{x:.2f}" for x in row] for row in ratios]
            if np.isfinite(ratios).any():
                yield self._table(f"{name} over {self.reference}", cells)
        cells = [
            [display.number(None if math.isnan(kw) else kw, "power") for kw in row]
            for row in self.kw[self.reference].tolist()
        ]
        yield self._table(f"{self.reference} in {display.unit('power')}", cells)

    def _table(self, title: str, cells: list[list[str]]) -> Table:
        rows = zip(self.speeds, cells, strict=True)
        return Table(
            f"{title}, by the small pulley's rpm and {self.unit}",
            ["rpm", *(f"{size:g}" for size in self.sizes)],
            [[f"{rpm:g}", *row] for rpm, row in rows if set(row) != {"-"}],
        )


@dataclass(frozen=True, repr=False)
class Comparison(Listing):
    surfaces: Surfaces = field(kw_only=True)


def compare_sections(
    catalog: Catalog,
    names: Sequence[str],
    width: float | None = None,
    length: float | None = None,
    ratio: float = 1.0,
) -> Comparison:
    """A first name with its maker is the reference; else the section that rates lowest."""
    sections = _sections(catalog, names)
    basis = _basis(sections, width, length, ratio)
    surfaces = _surfaces(sections, basis, sections[0].id if "/" in names[0] else None)
    assumptions = tuple(_assumptions(sections, basis))

    def write(page: Page) -> None:
        page.say(surfaces.verdict())
        for table in surfaces.tables(page.display):
            page.heading(table.title)
            page.table(table.header, table.rows)
        page.bullets("Basis", assumptions)

    facts = {
        "sections": list(surfaces.kw),
        "reference": surfaces.reference,
        sections[0].width_key: basis.width,
        "length_mm": basis.length,
        "drive_ratio": basis.ratio,
        "size_unit": surfaces.unit,
        "summary": list(surfaces.spreads()),
        "assumptions": assumptions,
    }
    belts = " and ".join(dict.fromkeys(each.standard or each.name for each in sections))
    title, rows = f"{belts}, by each maker", list(_rows(surfaces))
    return Comparison(
        title, "ratings", _COLUMNS, rows, write, facts, "pass", assumptions, surfaces=surfaces
    )


def _sections(catalog: Catalog, names: Sequence[str]) -> list[Section]:
    """Those named, and the other makers of their belts."""
    sections: dict[Section, None] = {}
    for name in names:
        named = [each for each in catalog.sections_named(name) if each.ratings]
        if not named:
            raise InputError(f"{name!r} {unknown_section(name, catalog)}")
        for section in named:
            sections |= dict.fromkeys((section, *catalog.peers(section)))
    first, *others = sections
    for other in others:
        if (other.width_key, other.pitch) != (first.width_key, first.pitch):
            raise InputError(
                f"{first.id} and {other.id} cannot run on pulleys of the same size. Compare"
                " V-belts with V-belts, Poly-V with Poly-V, or toothed belts of one pitch."
            )
    return list(sections)


def _basis(
    sections: Sequence[Section], width: float | None, length: float | None, ratio: float
) -> Basis:
    """By default one belt or rib, or the width that most of them rate, at a middling length."""
    toothed = sections[0].toothed
    for option, value in (("--width", width), ("--length", length)):
        if value is not None and not 0 < value < 1e6:
            raise InputError(f"{option} {value:g} is out of range. Give a number above zero.")
    if not 1 <= ratio <= 100:
        raise InputError(f"--ratio {ratio:g} is out of range. Give large over small: 1 to 100.")

    def raters(mm: float) -> int:
        return sum(math.isfinite(each.width_of(mm).factor) for each in sections)

    stock = sorted({each.width for section in sections for each in section.widths})
    if width is None:
        width = max(stock, key=raters) if toothed else 1.0
    elif not raters(width):
        raise InputError(f"--width {width:g} is rated by no maker. Give {span(stock)} mm.")
    lengths = sorted(each.length for section in sections for each in section.lengths)
    return Basis(width, length or lengths[len(lengths) // 2], ratio)


def _sizes(sections: Sequence[Section]) -> Floats:
    """A few of the tables' columns, evenly spread over the sizes that all of them reach."""
    columns = [
        np.array(pulley_sizes(each) or each.min_size[:, 1])
        if each.ratings is None or each.ratings.sizes is None
        else each.ratings.sizes
        for each in sections
    ]
    sizes = np.unique(np.concatenate(columns))
    least = max(*(c.min() for c in columns), *(each.min_size[:, 1].min() for each in sections))
    shared = sizes[(sizes >= least) & (sizes <= min(c.max() for c in columns))]
    sizes = shared if len(shared) else sizes
    marks = np.geomspace(sizes[0], sizes[-1], _MOST_SIZES)
    return np.unique(sizes[np.abs(sizes[:, None] - marks).argmin(axis=0)])


def _rated(section: Section, basis: Basis, rpm: Floats, size: Floats) -> Floats:
    """By the section's own method, inside its limits of size and belt speed."""
    one = np.ones(len(rpm))
    point = Point(
        rpm, size, basis.ratio * one, basis.length * one, 180 * one, size // 2, basis.width * one
    )
    r = METHODS[section.method].rate(section, point)
    kw = (r.base + r.added) * r.wrap * r.length * r.mesh * section.width_of(basis.width).factor
    speed = (size * section.diameter(1.0) + section.pitch_offset) * np.pi * rpm / 60_000
    allowed = (size >= row_up_to(section.min_size, rpm)[:, 0]) & (speed <= section.max_speed)
    return np.where(allowed & (kw > 0), kw, np.nan)


def _surfaces(sections: Sequence[Section], basis: Basis, reference: str | None) -> Surfaces:
    speeds, sizes = np.array(_SPEEDS, float), _sizes(sections)
    rpm, size = np.meshgrid(speeds, sizes, indexing="ij")
    kw = np.array([_rated(each, basis, rpm.ravel(), size.ravel()) for each in sections])
    kw, ids = kw.reshape(-1, *rpm.shape), [each.id for each in sections]
    rating = np.isfinite(kw).any(axis=(1, 2))
    if not (rating[ids.index(reference)] if reference else rating.any()):
        raise InputError(
            f"{reference or ', '.join(ids)}: no rating at a width of {basis.width:g} and a length"
            f" of {basis.length:g} mm. Give another --width or --length."
        )
    if reference is None:
        shares = kw[rating] / np.fmax.reduce(kw)
        reference = str(np.array(ids)[rating][np.nanmedian(shares, axis=(1, 2)).argmin()])
    rows = np.isfinite(kw).any(axis=(0, 2))
    unit = "teeth" if sections[0].toothed else "mm"
    return Surfaces(speeds[rows], sizes, unit, dict(zip(ids, kw[:, rows], strict=True)), reference)


def _rows(surfaces: Surfaces) -> Iterator[tuple[str, int, float, float, float | None]]:
    for name, kw in surfaces.kw.items():
        ratios = kw / surfaces.kw[surfaces.reference]
        for row, column in np.argwhere(np.isfinite(kw)):
            size, ratio = float(surfaces.sizes[column]), float(ratios[row, column])
            yield (
                name,
                int(surfaces.speeds[row]),
                int(size) if size.is_integer() else size,
                float(f"{kw[row, column]:.6g}"),
                None if math.isnan(ratio) else round(ratio, 4),
            )


def _assumptions(sections: Sequence[Section], basis: Basis) -> Iterator[str]:
    width, plural = f"{basis.width:g}", "s" * (basis.width != 1)
    belt = {
        "width": f"a belt {width} mm wide and",
        "ribs": f"{width} rib{plural},",
        "belts": f"{width} belt{plural},",
    }[sections[0].width_key]
    yield (
        f"Each maker rates {belt} {basis.length:g} mm long, at a ratio of {basis.ratio:g} and"
        " with a wrap of 180°. --width, --length and --ratio change the first three."
    )
    yield "A dash marks a point outside a maker's tables, or its limits of size and speed."
    if len({each.service for each in sections}) > 1:
        yield "Service factors are left out, and differ by maker: `check` shows each one's margin."
    for section in sections:
        if math.isnan(section.width_of(basis.width).factor):
            yield f"{section.id} rates no belt {width} mm wide."
    for section in sections:
        yield f"{section.id}: {section.source('ratings')}."
