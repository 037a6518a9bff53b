"""The Pareto front of two objectives."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes
from matplotlib.transforms import Bbox

from synth.reports import labels
from synth.reports.charts.canvas import (
    GRAY,
    INK,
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
from synth.reports.drawing.shapes import lettered
from synth.tasks.studies.records import Front
from synth.units import Display

# In points from a mark. Nothing lies below and left of a front, and its steps lie above and right.
_OFFSETS = (
    *((8, 5), (-8, -12), (16, 17), (-16, -24), (24, 29), (-24, -36), (-12, -3)),
    *((32, 41), (40, 53), (48, 65), (56, 77), (-20, 17), (-28, 29)),
)
_MOST_NAMED = 18  # drives; those of a longer front are only numbered


def front_chart(front: Front, display: Display) -> Chart:
    palette = Palette(front.drives)
    xs, ys = (
        [objective_value(drive, name, display) for drive in front.drives]
        for name in front.objectives
    )
    with canvas(5) as figure:
        across, up = (objective_title(name, display) for name in front.objectives)
        axes = figure.add_subplot(xlabel=across, ylabel=up, xmargin=0.14, ymargin=0.12)
        axes.step(xs, ys, where="post", color="#b9c1ca", linewidth=1)
        colors = [palette.colors[drive.section] for drive in front.drives]
        axes.scatter(xs, ys, 55, colors, edgecolors=INK, linewidths=0.5, zorder=3)
        for name, axis, values in (("x", axes.xaxis, xs), ("y", axes.yaxis, ys)):
            if 0 < 10 * min(values) < max(values):
                axes.set(**{f"{name}scale": "log"})
            plain_ticks(axis)
        axes.grid()
        legend(figure, palette.legend())
        settle(figure)
        places = list(zip(xs, ys, strict=True))
        taken = [Bbox([at, at]).padded(6) for at in axes.transData.transform(places)]
        unlabeled = 0
        for number, (drive, place) in enumerate(zip(front.drives, places, strict=True), 1):
            named = f"#{number}: {lettered(labels.belt_text(drive), 28)}"
            texts = [f"{named}, {labels.pulley_sizes(drive)}", named] * (len(places) <= _MOST_NAMED)
            unlabeled += not _label(axes, place, [*texts, f"#{number}"], taken)
        caption = "No drive beats one of these in both objectives. Their numbers are the table's."
        crowded = f" {unlabeled} of the drives lie too close to be numbered." * bool(unlabeled)
        return finish(figure, caption + crowded)


def _label(axes: Axes, place: tuple[float, float], texts: Sequence[str], taken: list[Bbox]) -> bool:
    """The first of the texts that finds room, as near to its mark as it can stand."""
    for text in texts:
        look: dict[str, Any] = {"textcoords": "offset points", "size": 8.5}
        label = axes.annotate(text, place, (0, 0), **look)
        for offset in _OFFSETS:
            label.set(position=offset, horizontalalignment="left" if offset[0] > 0 else "right")
            if not claim(label, axes, taken):
                continue
            leader = {"arrowstyle": "-", "color": GRAY, "lw": 0.5, "shrinkA": 0, "shrinkB": 4}
            axes.annotate("", place, (offset[0], offset[1] + 3), arrowprops=leader, **look)
            label.set_bbox({"color": "white", "pad": 0.5})
            label.set_zorder(4)
            return True
        label.remove()
    return False
