"""Where the belt runs: the place of the idler or the driver, and its travel."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from catalog.tables import Floats, Ints
from synth.engineering.paths import Path, Points, distance
from synth.search.paths.layout import Layout


class Course(NamedTuple):
    """The last axis is the row. `moves` and `ends` are in mm along the mover's line."""

    at: Points  # as it runs
    radius: Floats
    sense: Floats
    direction: Points  # in which the mover tightens the belt
    moves: Floats  # two lines: to where the belt goes on, and to where it is taken up
    ends: Floats  # two lines: to the ends of the stated line
    shortest: Floats  # the path's length with the idler clear of the belt

    def take(self, rows: Ints) -> "Course":
        return Course._make(column[..., rows] for column in self)


def bare_path(layout: Layout, radius: Floats, sense: Floats | float) -> Path:
    """Round the loaded pulleys alone."""
    return Path(np.repeat(layout.places[:, None], radius.shape[1], axis=1), radius, sense)


def course_of(layout: Layout, radius: Floats, line: Ints, lengths: Floats) -> Course:
    """`lengths` has three lines: the belt's, and the path's for fitting and at full take-up.

    Where no place gives the belt's length, the mover stands at the nearest that it can.
    """
    lines = layout.lines
    origin, direction = lines.origin[line], lines.direction[line]
    reach, sense = lines.length[line], lines.sense[line]
    bare, none = bare_path(layout, radius[layout.loaded], sense), np.zeros((2, len(line)))
    path = Path(np.insert(bare.at, 1, origin, axis=0), radius, sense) if layout.has_idler else bare
    if layout.mover is None:
        return Course(path.at, radius, sense, direction, none, none, bare.length)
    if layout.slide is not None:
        return _on_a_slide(path, layout.slide, lengths)
    inward, side = 1j * sense * bare.heading[0], np.sign(radius[1])
    rate = -side * (direction * inward.conj()).real
    flip = np.where(rate < 0, -1.0, 1.0)
    depth = -side * (((origin - bare.leaves[0]) * inward.conj()).real - radius[1])
    with np.errstate(invalid="ignore", divide="ignore"):
        direction, rate = direction * flip, np.where(np.abs(rate) < 1e-6, np.nan, np.abs(rate))
        touch = -depth / rate
        along = ((origin + touch * direction - bare.leaves[0]) * bare.heading[0].conj()).real
        share = np.clip(along / bare.span[0], 0.05, 0.95)
        extra = lengths - bare.length
        guess = touch + np.sqrt(2 * extra * bare.span[0] * share * (1 - share)) / rate
    start = np.fmax(guess[0], touch)
    found = start + path.moved(1, origin + start * direction).advance(
        1, direction, lengths, guess - start
    )
    runs = (
        none[0] if layout.pinned else np.nan_to_num(np.where(np.isnan(found[0]), start, found[0]))
    )
    ends = np.sort((none[0], flip * reach), axis=0) - runs
    ends = np.where(np.isinf(reach), np.array([[-np.inf], [np.inf]]), ends)
    at = path.moved(1, origin + runs * direction).at
    return Course(at, radius, sense, direction, found[1:] - runs, ends, bare.length)


def _on_a_slide(path: Path, other_end: complex, lengths: Floats) -> Course:
    first, count = path.at[0], lengths.shape[1]
    outward = path.moved(0, np.full(count, other_end)).length > path.length
    tight, loose = np.where(outward, other_end, first), np.where(outward, first, other_end)
    reach = np.abs(tight - loose)
    direction = (tight - loose) / reach
    found = path.moved(0, tight).advance(0, direction, lengths, np.zeros_like(lengths))
    runs = np.clip(np.where(np.isnan(found[0]), -reach, found[0]), -reach, 0)
    at, ends = path.moved(0, tight + runs * direction).at, np.stack((-reach - runs, -runs))
    sense = np.broadcast_to(path.sense, count)
    return Course(at, path.radius, sense, direction, found[1:] - runs, ends, np.zeros(count))


def gaps(
    names: list[str], paths: list[Path], outer: Floats, depth: Floats
) -> Iterator[tuple[str, Floats]]:
    """The least gap between each two things, over the mover's whole travel.

    `paths` are the belt as it runs, as it goes on and at full take-up. `depth` is its thickness.
    """
    first, last = paths[-2:] if len(paths) > 1 else paths * 2
    for i, j, _ in paths[0].pulley_gaps(outer):
        start, end = first.at[j] - first.at[i], last.at[j] - last.at[i]
        way = np.abs(end - start)
        heading = np.exp(1j * np.angle(end - start))
        gap = distance(np.zeros_like(start), start, heading, way) - outer[i] - outer[j]
        yield f"{names[i]} to {names[j]}", gap
    wrapped = np.where(paths[0].radius < 0, np.maximum(outer, depth - paths[0].radius), outer)
    for each in zip(*(path.span_gaps(wrapped + depth) for path in paths), strict=True):
        pulley, span, _ = each[0]
        between = f"{names[span]} to {names[(span + 1) % len(names)]}"
        yield f"{names[pulley]} to the span from {between}", np.min([e[2] for e in each], axis=0)
