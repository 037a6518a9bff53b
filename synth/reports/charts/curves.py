"""The objective against one varied key, with a line for each case."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.transforms import Bbox

from models.arrays import Floats
from synth.reports.charts.canvas import (
    GRAY,
    INK,
    MOST_SHAPES,
    NO_DRIVE,
    Chart,
    canvas,
    claim,
    finish,
    legend,
    objective_title,
    objective_value,
    plain_ticks,
    settle,
)
from synth.reports.charts.palette import Palette
from synth.reports.charts.scales import Scale
from synth.reports.drawing.shapes import lettered
from synth.reports.labels import OBJECTIVES
from synth.tasks.studies.records import Point, Sweep
from synth.units import Display

_LINES: tuple[tuple[str, str | tuple[int, tuple[int, ...]]], ...] = (
    *(("o", "-"), ("s", "--"), ("^", ":"), ("D", "-.")),
    *(("v", (0, (8, 2))), ("P", (0, (1, 3))), ("p", (0, (5, 1, 1, 1, 1, 1))), ("*", (0, (2, 1)))),
)
_MOST_NAMED = 24  # changes of section that are named along the lines


def curves(sweep: Sweep, key: str | None, palette: Palette, display: Display) -> Chart:
    """A `key` of None sets the cases side by side."""
    scale = Scale(key, sweep.axes[key] if key else sweep.cases, display)
    lines: dict[str | None, dict[int, Point]] = {}
    for point in sweep.points:
        at = scale.index[point.values[key] if key else point.case]
        lines.setdefault(point.case if key else None, {})[at] = point
    label = OBJECTIVES[sweep.objective].label
    caption = f"{label} of the best drive for each {key or 'case'}, colored by section."
    if len(lines) > len(_LINES):
        caption += f" Only the first {len(_LINES)} of {len(lines):,} cases are drawn."
    with canvas(4.6) as figure:
        axes = figure.add_subplot(ylabel=objective_title(sweep.objective, display))
        scale.apply(axes, "x")
        entries: list[Artist] = [*palette.legend()]
        names = []
        for row, ((case, line), (marker, dashes)) in enumerate(
            zip(lines.items(), _LINES, strict=False)
        ):
            points = [line[at] for at in range(len(line))]
            heights = np.array(
                [objective_value(point.best, sweep.objective, display) for point in points]
            )
            joined = scale.numeric or len(lines) > 1
            look: dict[str, Any] = {"color": GRAY, "linewidth": 1, "linestyle": dashes}
            axes.plot(scale.places, heights, visible=joined, **look)
            _marks(axes, scale, points, heights, marker, row, palette)
            names += [*_changes(points, scale.places, heights, palette, not scale.numeric)]
            if case is not None:
                entries.append(Line2D([], [], marker=marker, label=lettered(case, 26), **look))
        low, high = axes.dataLim.intervaly
        if scale.log and 0 < 20 * low < high:
            axes.set_yscale("log")
            axes.set_ylim(low / 1.8, high * 1.4)
        else:
            axes.set_ylim(0, 1.12 * high if high > 0 else 1)
        plain_ticks(axes.yaxis)
        axes.grid()
        legend(figure, entries, not all(point.drive for point in sweep.points))
        settle(figure)
        _name_points(axes, names if len(names) <= _MOST_NAMED else [])
        return finish(figure, caption)


def _marks(
    axes: Axes,
    scale: Scale,
    points: Sequence[Point],
    heights: Floats,
    marker: str,
    row: int,
    palette: Palette,
) -> None:
    """Points without a drive stand along the foot of the chart, in a row for each case."""
    found, many = np.isfinite(heights), len(points) > MOST_SHAPES
    colors = [palette.colors[point.drive.section] for point in points if point.drive]
    size, rim = (60, 0.5) if len(points) <= 60 else (14, 0)
    look: dict[str, Any] = {"marker": marker, "edgecolors": INK, "linewidths": rim, "zorder": 3}
    look["clip_on"] = False
    axes.scatter(
        scale.places[found], heights[found], size, facecolors=colors, rasterized=many, **look
    )
    lost = scale.places[~found]
    foot = np.full(len(lost), 0.03 + 0.03 * row)
    marks = Line2D(lost, foot, transform=axes.get_xaxis_transform(), rasterized=many, **NO_DRIVE)
    axes.add_artist(marks)


def _changes(
    points: Sequence[Point], places: Floats, heights: Floats, palette: Palette, every: bool
) -> Iterator[tuple[str, tuple[float, float]]]:
    """The section's name at each point where it takes over."""
    before = None
    for point, place, height in zip(points, places, heights, strict=True):
        section = point.drive.section if point.drive else None
        if section and (every or section != before):
            yield palette.names[section], (place, height)
        before = section


def _name_points(axes: Axes, names: Sequence[tuple[str, tuple[float, float]]]) -> None:
    """Over its point, or under it, or not at all where both places are taken."""
    taken = [Bbox([axes.transData.transform(at)] * 2).padded(3) for _, at in names]
    for name, at in names:
        for rise in (7, -14):
            text = axes.annotate(
                name, at, (0, rise), textcoords="offset points", ha="center", size=8
            )
            if claim(text, axes, taken):
                break
            text.remove()
