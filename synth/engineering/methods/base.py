"""What every manual's procedure takes and gives. Units are kW, rpm, mm, N and m/s."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from catalog.schema import Section
from catalog.tables import Floats, band_factor

FULL_MESH = 6  # the teeth in mesh that the manuals ask for, and rate a belt with

Factor = Floats | float


class Point(NamedTuple):
    """Where drives of one section are rated: at the small pulley."""

    rpm: Floats
    size: Floats
    ratio: Floats  # large over small, 1 or more
    length: Floats
    wrap: Floats  # degrees
    teeth_in_mesh: Floats
    width: Floats


class Rating(NamedTuple):
    """Rated power = (base + added) × wrap × length × mesh × the width's factor. NaN: no rating."""

    base: Floats
    added: Factor = 0.0
    wrap: Factor = 1.0
    length: Factor = 1.0
    mesh: Factor = 1.0


class Load(NamedTuple):
    """What the static tension of drives of one section depends on."""

    power: Floats  # nominal
    rated_power: Floats
    belt_speed: Floats
    wrap_factor: Floats
    width: Floats  # mm, belts or ribs
    load_class: Floats  # the index of steady, variable or shock
    design_power: Floats


class Tension(NamedTuple):
    """Static tension in one strand of one belt."""

    run_in: Floats
    new: Floats


class Forces(NamedTuple):
    """A tension or a test force of one drive."""

    run_in: float
    new: float


class Mounted(NamedTuple):
    """One drive, as the fitter meets it."""

    center: float
    span: float
    length: float
    width: float
    small_diameter: float
    load_class: int
    tension: Forces


class Setting(NamedTuple):
    """How a manual has the fitter set and align one drive. None: the manual has no figure."""

    deflection: float
    test_force: Forces
    offset: float  # mm between the pulleys' planes
    angle: float  # degrees
    elongation: tuple[float, ...] | None = None  # percent: a value, or least and most
    idler_inside: float | None = None
    idler_outside: float | None = None
    idler_place: str | None = None


class Method(NamedTuple):
    rate: Callable[[Section, Point], Rating]
    tension: Callable[[Section, Load], Tension]
    setting: Callable[[Section, Mounted], Setting]
    lacks: Callable[[Section], str | None]  # the catalog key that a section would need
    toothed: bool
    assumed: tuple[str, ...] = ()  # what is taken where the manual is silent
    derates_for_idler: bool = False  # an idler lowers its rating, and adds to no service factor


def base_rating(section: Section, point: Point) -> Floats:
    """From the base table, but never so that a width exceeds its own printed table."""
    assert section.ratings is not None
    rating = section.ratings.at(point.rpm, point.size)
    for width in section.widths if section.width_ratings else ():
        table = section.width_ratings.get(width.width)
        if table and len(rows := (point.width == width.width).nonzero()[0]):
            own = table.at(point.rpm[rows], point.size[rows]) / width.factor
            rating[rows] = np.where(own < rating[rows], own, rating[rows])
    return rating


def turning_speeds(section: Section) -> Floats:
    """The speeds between which a section's rating is linear.

    Added power ends where its table does, so the speed just past each of its rows counts too.
    """
    grids = [section.ratings, section.added, *section.width_ratings.values()]
    speeds = [grid.rpm for grid in grids if grid is not None]
    if section.added is not None:
        blank = np.isnan(section.added.values)
        last = np.append((blank[1:] & ~blank[:-1]).any(axis=1), True)
        speeds.append(section.added.rpm[last] + 1e-3)
    return np.array(sorted(set(np.concatenate(speeds).tolist())))


def added_power(section: Section, point: Point) -> Factor:
    return 0.0 if section.added is None else section.added.in_band(point.rpm, point.ratio.round(9))


def length_factor(section: Section, point: Point) -> Factor:
    bands = section.length_factors
    return 1.0 if bands is None else band_factor(bands, point.length)


def mesh_factor(section: Section, point: Point) -> Floats:
    """1 from six teeth in mesh; below that the manual's factor, or no rating."""
    teeth, rows = point.teeth_in_mesh, section.mesh_factors
    fewer = np.nan if rows is None else np.interp(teeth, rows[:, 0], rows[:, 1], left=np.nan)
    return np.where(teeth >= FULL_MESH, 1.0, fewer)


def lacks_nothing(section: Section) -> None:
    return None
