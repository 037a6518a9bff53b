"""Tables as typed columns, and the columns of the parts on offer."""

from collections.abc import Callable, Iterable
from typing import Self, TypeVar

import numpy as np

from catalog.tables import Bools, Floats, Ints

Row = TypeVar("Row")


class _Gathered:
    """A column of some rows, taken from the whole table on first use."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, rows: "Columns", _: type) -> object:
        column = rows.__dict__[self.name] = rows.whole.__dict__[self.name][rows.at]
        return column


class Columns:
    """A table: each annotated name of a subclass is an array with one entry for each row."""

    whole: "Columns"
    at: Ints

    def __init_subclass__(cls) -> None:
        for name in cls.__annotations__:
            setattr(cls, name, _Gathered(name))

    def rows(self, at: Ints) -> Self:
        """The same columns at these rows of the whole table."""
        some = object.__new__(type(self))
        some.whole, some.at = self, at
        return some


def floats(rows: Iterable[Row], read: Callable[[Row], float]) -> Floats:
    return np.array(list(map(read, rows)), float)


def ints(rows: Iterable[Row], read: Callable[[Row], int]) -> Ints:
    return np.array(list(map(read, rows)), np.intp)


def bools(rows: Iterable[Row], read: Callable[[Row], object]) -> Bools:
    return np.array(list(map(read, rows)), bool)


class SectionColumns(Columns):
    pitch: Floats
    pitch_offset: Floats
    outside_offset: Floats
    max_speed: Floats
    coldest: Floats
    hottest: Floats
    mass: Floats
    price_a: Floats
    price_b: Floats
    antistatic: Bools
    toothed: Bools
    v_belt: Bools
    classical: Bools  # of a classical profile, cogged or not
    poly_v: Bools
    industrial: Bools  # rubber HTD or STPD
    premium: Bools
    light_duty: Bools
    least_sheave: Floats  # the least datum diameter that the North American trade advises; or 0
    number: Ints  # its place in the catalog
    kind: Ints  # the same for all makers of one standard belt
    service: Ints


class RangeColumns(Columns):
    section: Ints
    width: Floats  # mm, belts or ribs
    factor: Floats
    max_pull: Floats
    belts: Floats
    pulleys: Ints  # how many it has
    lengths: Ints
    peers: Ints  # a column for each other maker's range of this belt and width; -1 for none


class PulleyColumns(Columns):
    range: Ints
    section: Ints
    part: Ints  # the same wherever one pulley serves
    key: Floats
    size: Floats  # teeth or diameter
    ratio_size: Floats
    diameter: Floats
    pitch_diameter: Floats
    outside: Floats
    outer: Floats  # over the flanges
    face: Floats
    flanged: Bools
    min_bore: Floats
    metric_min_bore: Floats
    max_bore: Floats
    inch_bore: Floats  # the largest of its bush
    bush: Ints  # from 1; 0 without
    finished: Ints  # its list of finished bores, from 1; 0 without
    inch: Bools  # only the North American market has it
    in_america: Bools  # False throughout in tables of the metric market alone
    light_duty: Bools
    bush_torque: Floats  # infinite without a bush, or where its torque is not known
    made_to_order: Bools
    kept: Bools  # the user's own, at no cost
    standard_iron: Bools
    mass: Floats
    bare_price: Floats
    bush_price: Floats
    price: Floats
    offered: Bools
    on_hand: Ints
    bushes_on_hand: Ints


class BeltColumns(Columns):
    range: Ints
    key: Floats
    length: Floats
    teeth: Floats
    exists: Bools  # if toothed, it has whole teeth
    mass: Floats
    unit_price: Floats
    price: Floats  # of the set
    least_price_onward: Floats  # of this belt and the longer ones of its range
    offered: Bools
    on_hand: Ints
