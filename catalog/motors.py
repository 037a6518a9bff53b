"""Standard motors, their frames, and the keyways of shafts."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from catalog.files import Sheet
from catalog.layers import Layers

_INCH = 25.4
_SIZES = ("metric", "inch")


class Frame(NamedTuple):
    name: str
    system: str  # iec or nema
    poles: int  # 0 for any
    shaft: float
    length: float
    radial_load: float | None  # the most that any maker allows


class SheaveLimits(NamedTuple):
    """NEMA's least diameters in mm, and its greatest widths as multiples of the shaft's length."""

    classical_diameter: float
    classical_width: float
    narrow_diameter: float
    narrow_width: float


class Rated(NamedTuple):
    """One rating of a standard motor, in its largest frame."""

    power: float  # kW if IEC, hp if NEMA
    frame: Frame
    limits: SheaveLimits | None = None


class KeywayRow(NamedTuple):
    over: float
    to: float
    width: float
    depth: float
    shallow_depth: float | None


@dataclass(frozen=True, eq=False)
class MotorTables:
    """Compared by identity, so that it can key a cache."""

    frames: tuple[Frame, ...]
    ratings: Mapping[tuple[str, int], tuple[Rated, ...]]  # by system and poles, rising
    keyways: Mapping[str, tuple[KeywayRow, ...]]  # metric and inch
    shallow: Mapping[tuple[str, str], Mapping[float, float | None]]  # bush, sizes → over → depth


def frame_of(frames: tuple[Frame, ...], system: str, name: str, poles: int) -> Frame | None:
    """An IEC frame goes by its number: the letter gives the housing's length, not the shaft."""
    listed = name.rstrip("SML") if system == "iec" else name
    for frame in reversed(frames):
        if frame.name == listed and frame.system == system and frame.poles in (0, poles):
            return frame._replace(name=name)
    return None


def read_motors(layers: Layers) -> MotorTables:
    frames = tuple(f for path in layers.every("motor_frames.csv") for f in _read_frames(path))
    ratings = _read_nema(layers.every("motor_sheaves.csv")[-1], frames)
    iec: dict[tuple[str, int], tuple[Rated, ...]] = {}
    for path in layers.every("motor_shafts.csv"):
        iec = _read_iec(path, frames, iec)
    shallow = {}
    for path in layers.every("bush_keyways.csv"):
        shallow.update(_read_shallow(path))
    keyways = _read_keyways(layers.every("keyways.csv")[-1])
    return MotorTables(frames, ratings | iec, keyways, shallow)


def _read_frames(path: Path) -> list[Frame]:
    sheet = Sheet(path, ("frame", "system", "shaft", "length"))
    sheet.only(("frame", *Frame._fields[1:]))
    frames = map(
        Frame,
        [name.upper() for name in sheet.names("frame")],
        sheet.texts("system", ("iec", "nema")),
        [int(poles or 0) for poles in sheet.optional("poles")],
        sheet.numbers("shaft"),
        sheet.numbers("length"),
        sheet.optional("radial_load"),
    )
    sheet.close()
    return list(frames)


def _read_iec(
    path: Path, frames: tuple[Frame, ...], shipped: Mapping[tuple[str, int], tuple[Rated, ...]]
) -> dict[tuple[str, int], tuple[Rated, ...]]:
    """A row that names no frame has the shipped one's, with its own shaft."""
    sheet = Sheet(path, ("poles", "kw", "shaft"))
    rows = zip(*map(sheet.numbers, ("poles", "kw", "shaft")), sheet.cells("frame"), strict=True)
    ratings: dict[tuple[str, int], tuple[Rated, ...]] = {}
    for poles, kw, shaft, (line, name) in sorted(rows):
        key = "iec", int(poles)
        if name:
            frame = _listed(sheet, line, name, frames, *key)
        else:
            frame = next((each.frame for each in shipped.get(key, ()) if each.power >= kw), None)
        if frame:
            ratings[key] = (*ratings.get(key, ()), Rated(kw, frame._replace(shaft=shaft)))
    sheet.close()
    return ratings


def _read_nema(path: Path, frames: tuple[Frame, ...]) -> dict[tuple[str, int], tuple[Rated, ...]]:
    sheet = Sheet(path, ("poles", "hp", "frame", *SheaveLimits._fields))
    inches = zip(*map(sheet.optional, SheaveLimits._fields), strict=True)
    rows = zip(*map(sheet.numbers, ("poles", "hp")), sheet.cells("frame"), inches, strict=True)
    ratings: dict[tuple[str, int], tuple[Rated, ...]] = {}
    for poles, hp, (line, name), cells in sorted(rows):
        key, mm = ("nema", int(poles)), [cell * _INCH for cell in cells if cell]
        if 0 < len(mm) < len(cells):
            sheet.fault(line, "narrow_width", "needs all four limits. Give them all, or none.")
        elif frame := _listed(sheet, line, name, frames, *key):
            limits = None
            if mm:
                limits = SheaveLimits(mm[0], mm[1] / frame.length, mm[2], mm[3] / frame.length)
            ratings[key] = (*ratings.get(key, ()), Rated(hp, frame, limits))
    sheet.close()
    return ratings


def _listed(
    sheet: Sheet, line: int, name: str, frames: tuple[Frame, ...], system: str, poles: int
) -> Frame | None:
    frame = frame_of(frames, system, name.upper(), poles)
    if frame is None:
        sheet.fault(line, "frame", f"{name!r} is not in motor_frames.csv. Add it there.")
    return frame


def _read_keyways(path: Path) -> dict[str, tuple[KeywayRow, ...]]:
    sheet = Sheet(path, ("system", *KeywayRow._fields[:4]))
    sheet.only(("system", *KeywayRow._fields))
    figures = map(sheet.numbers, KeywayRow._fields[:4])
    rows = list(map(KeywayRow, *figures, sheet.optional("shallow_depth")))
    systems = sheet.texts("system", _SIZES)
    sheet.close()
    return {
        sizes: tuple(row for row, system in zip(rows, systems, strict=True) if system == sizes)
        for sizes in _SIZES
    }


def _read_shallow(path: Path) -> dict[tuple[str, str], dict[float, float | None]]:
    sheet = Sheet(path, ("bush", "system", "over", "depth"))
    keys = zip(sheet.names("bush"), sheet.texts("system", _SIZES), strict=True)
    shallow: dict[tuple[str, str], dict[float, float | None]] = {}
    for key, over, depth in zip(keys, sheet.numbers("over"), sheet.optional("depth"), strict=True):
        shallow.setdefault(key, {})[over] = depth
    sheet.close()
    return shallow
