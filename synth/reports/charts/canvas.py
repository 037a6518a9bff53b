"""What every chart shares: its style, its axes and its way into a page."""

import io
import math
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any, NamedTuple

from markupsafe import Markup
from matplotlib import style
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator
from matplotlib.transforms import Bbox

from synth.drives.records import Drive, Train
from synth.reports.labels import OBJECTIVES
from synth.reports.varied import with_unit
from synth.units import Display

INK, GRAY, RED, BLUE = "#1c2530", "#7b8591", "#b91c1c", "#0b62b0"
WIDTH = 9.0  # inches
MOST_SHAPES = 1500  # past this many marks, they go into the page as one image
NO_DRIVE: dict[str, Any] = {"marker": "x", "color": RED, "linestyle": "none"}
_STYLE: dict[Any, Any] = {
    "svg.hashsalt": "beltsynth",
    "svg.fonttype": "none",
    "text.parse_math": False,
    "font.size": 9.5,
    "text.color": INK,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.edgecolor": GRAY,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": "#e3e7eb",
    "legend.frameon": False,
    "legend.fontsize": 9,
}


class Chart(NamedTuple):
    svg: Markup
    caption: str


@contextmanager
def canvas(height: float) -> Iterator[Figure]:
    """A figure in our style, whatever the user's own matplotlib settings."""
    with style.context(["default", _STYLE]), warnings.catch_warnings():
        # The browser sets the text, in its own fonts.
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        yield Figure(figsize=(WIDTH, height), layout="constrained")


def finish(figure: Figure, caption: str) -> Chart:
    """As inline SVG, without the style sheet and the group names that would leak into a page."""
    out = io.StringIO()
    unsigned = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    figure.savefig(out, format="svg", dpi=160, metadata=unsigned)
    body = out.getvalue().partition("<svg ")[2]
    body = re.sub(r"<style.*?</style>", "", body, count=1, flags=re.DOTALL)
    body = re.sub(r'<g id="[^"]*"', "<g", body)
    head = f'<svg class="chart" role="img" aria-label="{escape(caption)}" stroke-linejoin="round" '
    return Chart(Markup(head + body), caption)


def plain_ticks(axis: Axis) -> None:
    """Numbers as people write them, also on a logarithmic axis."""
    if axis.get_scale() == "log":
        low, high = axis.get_view_interval()
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high / low < 3000 else (1,)))
    axis.set_minor_locator(NullLocator())
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{round(value, 9) + 0.0:,.10g}"))


def objective_title(name: str, display: Display) -> str:
    return with_unit(OBJECTIVES[name].label, OBJECTIVES[name].kind, display)


def objective_value(drive: Train | Drive | None, name: str, display: Display) -> float:
    value = drive.objective(name) if drive else None
    return math.nan if value is None else display.convert(value, OBJECTIVES[name].kind)


def legend(figure: Figure, entries: Sequence[Artist], no_drive: bool = False) -> None:
    """To the right of the chart, in as many columns as it takes."""
    entries = [*entries, *[Line2D([], [], label="no drive", **NO_DRIVE)] * no_drive]
    columns = math.ceil(len(entries) / (4.8 * figure.get_figheight()))
    names = [str(entry.get_label()) for entry in entries]
    figure.legend(entries, names, loc="outside right upper", ncols=columns)


def settle(figure: Figure) -> None:
    """Fix the layout, so that labels can be measured against it."""
    figure.draw_without_rendering()
    figure.set_layout_engine("none")


def claim(label: Text, axes: Axes, taken: list[Bbox]) -> bool:
    """Whether a label lies inside the axes and clear of what is taken; it then takes its room."""
    box = label.get_window_extent().padded(1)
    if box.count_overlaps(taken) or not all(axes.bbox.contains(*at) for at in box.corners()):
        return False
    taken.append(box)
    return True
