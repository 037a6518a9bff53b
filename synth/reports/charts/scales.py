"""Places the values of a varied key along an axis."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from models.arrays import Floats
from synth.inputs.scenario.keys import key_kind
from synth.reports.charts.canvas import plain_ticks
from synth.reports.drawing.shapes import lettered
from synth.reports.varied import is_number, key_title, value_text
from synth.units import Display

_MOST_TICKS = 16
_LETTERS_ACROSS = 105


class Scale:
    """Numbers stand at their values, on a logarithmic axis where that spaces them more evenly.

    Names, ranges and flags stand side by side, in their order. A `key` of None is the cases.
    """

    def __init__(self, key: str | None, values: Sequence[object], display: Display) -> None:
        self.key, distinct = key, list(dict.fromkeys(values))
        numbers = sorted(value for value in distinct if is_number(value))
        self.numeric = len(numbers) == len(distinct)
        self.values: Sequence[object] = numbers if self.numeric else distinct
        self.index = {value: at for at, value in enumerate(self.values)}
        self.title = key_title(key, display) if key else "case"
        self.texts = [
            lettered(value_text(key, value, display) if key else str(value or ""), 26)
            for value in self.values
        ]
        self.places = np.arange(len(distinct), dtype=float)
        if key and self.numeric:
            self.places = np.array([display.convert(v, key_kind(key)) for v in numbers])
        self.log = self.numeric and _suits_log(self.places)

    def edges(self) -> Floats:
        """The borders of a cell around each place."""
        places = np.log(self.places) if self.log else self.places
        steps = np.diff(places) if len(places) > 1 else np.ones(1)
        edges = np.append(
            places - np.append(steps[0], np.diff(places)) / 2, places[-1] + steps[-1] / 2
        )
        return np.exp(edges) if self.log else edges

    def shares(self) -> Floats:
        """How much of the axis each cell takes."""
        steps = np.diff(np.log(self.edges()) if self.log else self.edges())
        return steps / steps.sum()

    def apply(self, axes: Axes, name: str) -> None:
        """Set up the x or the y axis."""
        axis, edges = axes.xaxis if name == "x" else axes.yaxis, self.edges()
        axes.set(**{f"{name}scale": "log" if self.log else "linear", f"{name}label": self.title})
        axes.set(**{f"{name}lim": (edges[0], edges[-1])})
        plain_ticks(axis)
        if self.numeric and (len(self.values) > _MOST_TICKS or self.shares().min() < 0.035):
            return
        every = 1 + len(self.values) // (2 * _MOST_TICKS)
        texts = self.texts[::every]
        axis.set_ticks(self.places[::every], texts)
        if name == "x" and len(texts) * max(map(len, texts)) > _LETTERS_ACROSS:
            for label in axis.get_ticklabels():
                label.set(rotation=35, horizontalalignment="right", rotation_mode="anchor")


def _suits_log(places: Floats) -> bool:
    if len(places) < 3 or places[0] <= 0 or places[-1] < 8 * places[0]:
        return False
    linear, log = np.diff(places), np.diff(np.log(places))
    return bool(log.max() / log.sum() < linear.max() / linear.sum())
