"""The winning section over two varied keys, as the manuals' selection charts show it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.text import Text
from matplotlib.transforms import Bbox

from models.arrays import Bools
from synth.reports.charts.canvas import (
    MOST_SHAPES,
    NO_DRIVE,
    Chart,
    canvas,
    claim,
    finish,
    legend,
    objective_title,
    objective_value,
    settle,
)
from synth.reports.charts.palette import Color, Palette, lettering_on
from synth.reports.charts.scales import Scale
from synth.reports.drawing.shapes import lettered
from synth.tasks.studies.records import Point
from synth.units import Display, significant


def section_map(
    objective: str,
    points: Sequence[Point],
    scales: tuple[Scale, Scale],
    title: str,
    palette: Palette,
    display: Display,
) -> Chart:
    (across, up), sections = scales, list(palette.colors)
    cells = {
        (up.index[point.values[str(up.key)]], across.index[point.values[str(across.key)]]): point
        for point in points
    }
    winners = np.full((len(up.values), len(across.values)), -1)
    for cell, point in cells.items():
        winners[cell] = sections.index(point.drive.section) if point.drive else -1
    shades = np.array([*palette.colors.values(), (1, 1, 1)])
    roomy = across.shares().min() > 0.06 and up.shares().min() > 0.06
    caption = f"The section of the best drive, by {across.key} and {up.key}."
    with canvas(5.2 if len(up.values) > 4 or len(sections) > 10 else 3.6) as figure:
        axes = figure.add_subplot(title=lettered(title, 80))
        across.apply(axes, "x")
        up.apply(axes, "y")
        many = winners.size > MOST_SHAPES / 4
        rims: dict[str, Any] = {"rasterized": True} if many else {"edgecolors": "white", "lw": 0.5}
        axes.pcolormesh(across.edges(), up.edges(), shades[winners], **rims)
        rows, columns = np.nonzero(winners < 0)
        size = min(6, 200 / max(winners.shape))
        axes.plot(across.places[columns], up.places[rows], ms=size, rasterized=many, **NO_DRIVE)
        present = [at for at in range(len(sections)) if at in winners]
        entries = palette.legend()
        legend(figure, [entries[at] for at in present], len(rows) > 0)
        settle(figure)
        taken: list[Bbox] = []
        for row, column in cells if roomy else (_deepest(winners == at) for at in present):
            if (drive := cells[row, column].drive) is None:
                continue
            name, color = palette.names[drive.section], palette.colors[drive.section]
            at = across.places[column], up.places[row]
            if roomy:
                narrow = len(name) > 80 * across.shares()[column]
                amount = significant(
                    objective_value(cells[row, column].best, objective, display), 3
                )
                _write(axes, name.rpartition("/")[2] if narrow else name, at, 1.5, color)
                _write(axes, amount, at, -8, color).set_fontweight("normal")
            else:
                label = _write(axes, name, at, -3, color)
                label.set(bbox={"color": color, "pad": 1}, visible=claim(label, axes, taken))
        return finish(
            figure,
            caption + f" Under each name: {objective_title(objective, display)}." * bool(roomy),
        )


def _write(axes: Axes, text: str, at: tuple[float, float], rise: float, on: Color) -> Text:
    return axes.annotate(
        text,
        at,
        (0, rise),
        textcoords="offset points",
        ha="center",
        size=8,
        weight="bold",
        color=lettering_on(on),
    )


def _deepest(region: Bools) -> tuple[int, int]:
    """The cell that lies farthest inside a region: what is left when it is peeled."""
    while True:
        rim = np.pad(region, 1)
        inner = region & rim[:-2, 1:-1] & rim[2:, 1:-1] & rim[1:-1, :-2] & rim[1:-1, 2:]
        if not inner.any():
            cells = np.argwhere(region)
            return tuple(cells[len(cells) // 2].tolist())
        region = inner
