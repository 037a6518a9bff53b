"""A color for each section: a hue for its family, and a shade of that hue for itself."""

import colorsys
from collections.abc import Iterable

from matplotlib.patches import Patch

from catalog.schema import FAMILIES
from synth.drives.records import Drive
from synth.reports.drawing.shapes import lettered

Color = tuple[float, float, float]
# family → hue in degrees, saturation
_HUES = {
    "classical": (25, 0.25),
    "narrow": (356, 0.72),
    "cogged": (39, 0.95),
    "poly-v": (312, 0.6),
    "trapezoidal": (110, 0.45),
    "htd": (214, 0.75),
    "stpd": (266, 0.5),
    "polyurethane": (176, 0.6),
}


class Palette:
    """For the sections of these drives. A name keeps its maker only where two makers share it."""

    def __init__(self, drives: Iterable[Drive]) -> None:
        families = {drive.section: drive.family for drive in drives}
        self.colors: dict[str, Color] = {}
        for family in FAMILIES:
            sections = sorted(section for section in families if families[section] == family)
            for at, section in enumerate(sections):
                self.colors[section] = _shade(family, at, len(sections))
        bare = [section.partition("/")[2] for section in self.colors]
        self.names = {
            section: lettered(name if bare.count(name) == 1 else section, 16)
            for section, name in zip(self.colors, bare, strict=True)
        }
        self._families = families

    def legend(self) -> list[Patch]:
        return [
            Patch(color=color, label=f"{lettered(section, 24)}, {self._families[section]}")
            for section, color in self.colors.items()
        ]


def _shade(family: str, at: int, count: int) -> Color:
    """From dark to light; the hue swings to either side, so that neighbors differ in both."""
    hue, saturation = _HUES[family]
    place = at / (count - 1) - 0.5 if count > 1 else 0
    spread = min(0.56, 0.14 + 0.1 * count)
    swing = (11 if at % 2 else -11) * (count > 2)
    return colorsys.hls_to_rgb((hue + swing) / 360 % 1, 0.52 + spread * place, saturation)


def lettering_on(color: Color) -> str:
    red, green, blue = color
    return "black" if 0.299 * red + 0.587 * green + 0.114 * blue > 0.52 else "white"
