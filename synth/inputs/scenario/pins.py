"""What [drive] pins or keeps, with every name resolved to the catalog's sections and parts."""

import math
from collections.abc import Hashable, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from catalog.schema import WIDTH_MATCH, Catalog, Length, Pulley, Section
from synth.inputs.scenario.keys import KEYS, WIDTH_KEYS
from synth.inputs.scenario.sections import unrated
from synth.inputs.scenario.stating import Values, shown

if TYPE_CHECKING:
    from synth.inputs.names.drives import NamedDrive

Ids = tuple[str, ...] | None
_OWN = tuple(key for key in KEYS if key.startswith("drive."))
_SHAFTS = {"driver": ("driver.shaft", "driver.frame"), "driven": ("driven.shaft",)}


class PulleyPin(NamedTuple):
    """By the id of each section that runs on it: its size, and the very part if one is named."""

    sizes: Mapping[str, float]
    parts: Mapping[str, Pulley]
    kept: bool
    bore: float | None  # a finished bore that its name gives
    shaft_stated: bool
    outside: tuple[float, float] = (0.0, math.inf)  # the ends of a marked outside diameter


class Pins(NamedTuple):
    driver: PulleyPin | None = None
    driven: PulleyPin | None = None
    lengths: Mapping[str, Length] = {}  # by section
    width: tuple[str, float] | None = None  # one of WIDTH_KEYS, and its value
    keeps_belt: bool = False
    double_sided: bool = False
    inch: bool = False  # a pulley is named that only the North American trade has
    names_section: bool = False
    usual_count: int | None = None  # of V-belts, where one is named without a count
    said: tuple[str, ...] = ()  # how the names were read
    key: Hashable = ()  # equal for equal pins

    @property
    def length(self) -> float | None:
        return next((each.length for each in self.lengths.values()), None)

    @property
    def keeps(self) -> bool:
        return self.keeps_belt or any(pin and pin.kept for pin in (self.driver, self.driven))

    @property
    def adds_parts(self) -> bool:
        """Whether the search needs parts that the catalog's own tables may lack."""
        return self.keeps or any(pin and pin.parts for pin in (self.driver, self.driven))

    def speed_up(self, catalog: Catalog) -> float | None:
        """Driven over driver speed, where both pulleys are pinned."""
        if self.driver is None or self.driven is None:
            return None
        name = next(name for name in self.driver.sizes if name in self.driven.sizes)
        offset = catalog.sections[name].pitch_offset
        return (self.driver.sizes[name] + offset) / (self.driven.sizes[name] + offset)


NO_PINS = Pins()


def is_stated(part: str, values: Values) -> bool:
    """Whether [drive] has the driver, the driven pulley or the belt."""
    return f"drive.{part}" in values or (part == "belt" and "drive.length" in values)


def read_pins(
    values: Values, catalog: Catalog, ids: Ids, faults: list[str], typed: bool = True
) -> tuple[Pins, Ids]:
    """Also the ids of the sections to search, as the names narrow them.

    In values that no user `typed`, a part that is no longer stated is no longer kept.
    """
    if not typed and "drive.keep" in values:
        kept = tuple(name for name in values["drive.keep"] if is_stated(name, values))
        values = {**values, "drive.keep": kept}
    own = tuple((key, values[key]) for key in _OWN if key in values)
    if not own or ids == () or {"drive.belt", "drive.length"} <= values.keys():  # faults already
        return NO_PINS, ids
    shafts = tuple(side for side, keys in _SHAFTS.items() if any(key in values for key in keys))
    pins, ids, found = _read(catalog, own, ids, shafts, values.get("search.double_sided"))
    faults += found
    return pins, ids


@lru_cache(maxsize=256)
def _read(
    catalog: Catalog,
    own: tuple[tuple[str, float | str], ...],
    ids: Ids,
    shafts: tuple[str, ...],
    double_sided: bool | None,
) -> tuple[Pins, Ids, tuple[str, ...]]:
    from synth.inputs.names.drives import find_drive

    stated, faults = {key.removeprefix("drive."): value for key, value in own}, list[str]()

    def label(name: str) -> str:
        return f"drive.{name} = {shown(stated[name])}"

    every = catalog.sections.values()
    searched = [s for s in every if (s.id in ids if ids else s.ratings and not s.premium)]
    named = find_drive(stated, catalog, searched, "section" in stated, label, faults)
    names = [n for n in ("belt", "length", "driver", "driven") if isinstance(stated.get(n), str)]
    if not faults and not any(section.orderable for section in named.sections):
        if not names:  # the section's own key has the fault
            return NO_PINS, ids, ()
        faults.append(f"{label(names[0])} {unrated(named.sections[0], catalog)}")
    if faults:
        return NO_PINS, ids, tuple(faults)
    belt, keep = named.belt, tuple(stated.get("keep", ()))  # type: ignore[arg-type]
    by_name = bool(belt and names[:1] in (["belt"], ["length"]))
    if by_name and belt and double_sided is not None and belt.double_sided > double_sided:
        faults.append(f"{label(names[0])} is double-sided. Remove search.double_sided = false.")
    width = _width(stated, named, label(names[0]) if by_name else "", faults)
    count = _usual_count(named) if "belt" in stated or "belt" in keep else None
    if "belt" in keep and width is None and count:
        width = "drive.belts", count
    said = [named.question, belt and belt.note]
    pins = Pins(
        driver=_pulley(named, "driver", "driver" in keep, "driver" in shafts),
        driven=_pulley(named, "driven", "driven" in keep, "driven" in shafts),
        lengths={s.id: belt.lengths[s] for s in named.sections if belt and s in belt.lengths},
        width=width,
        keeps_belt="belt" in keep,
        double_sided=bool(double_sided or (belt and belt.double_sided)),
        inch=any(pulley.inch for pulley in named.pulleys.values()),
        names_section="section" in stated or len(_kinds(named.sections)) == 1,
        usual_count=count,
        said=tuple(text for text in said if text),
        key=(own, ids, shafts, double_sided),
    )
    faults += _too_narrow(pins, stated) + _unknown_kept(pins, keep, named.sections)
    narrowed = tuple(sorted(section.id for section in named.sections if section.ratings))
    return pins, narrowed if names else ids, tuple(faults)


def _kinds(sections: Sequence[Section]) -> set[str]:
    return {section.standard or section.id for section in sections if section.orderable}


def _pulley(named: "NamedDrive", side: str, kept: bool, shaft_stated: bool) -> PulleyPin | None:
    from synth.inputs.names.catalog_pulleys import MEASURED_MATCH

    pulley = named.pulleys.get(side)
    if pulley is None:
        return None
    sizes = {s.id: pulley.sizes[s] for s in named.sections if s.ratings and s in pulley.sizes}
    parts = {section.id: part for section, part in pulley.parts.items() if section.id in sizes}
    pin = PulleyPin(sizes, parts, kept, pulley.bore, shaft_stated)
    if pulley.outside is None or kept:
        return pin
    return pin._replace(outside=(pulley.outside - MEASURED_MATCH, pulley.outside + MEASURED_MATCH))


def _width(
    stated: Mapping[str, float | str], named: "NamedDrive", belt_label: str, faults: list[str]
) -> tuple[str, float] | None:
    """As a key states it, or the belt's name. Where both do, they must agree."""
    by_key = next(((k, float(stated[k[6:]])) for k in WIDTH_KEYS if k[6:] in stated), None)
    if not belt_label or named.belt is None:
        return by_key
    belt, key = named.belt, f"drive.{named.sections[0].width_key}"
    figure = belt.belts if key == "drive.belts" else belt.width
    if key != "drive.belts" and (belt.belts or 1) > 1:
        faults.append(f"{belt_label} counts several belts, as only V-belts may. Name one belt.")
    if by_key and by_key[0] != key and "section" not in stated:
        faults.append(f"{by_key[0]} = {shown(by_key[1])} does not suit {belt_label}. Give {key}.")
    elif by_key and figure and abs(by_key[1] - figure) >= WIDTH_MATCH:
        faults.append(
            f"{by_key[0]} = {shown(by_key[1])} does not agree with {belt_label}. Mend one of them."
        )
    return (key, figure) if figure else by_key


def _usual_count(named: "NamedDrive") -> int | None:
    """As many V-belts as both pulleys have grooves, where their names say; else one."""
    if named.sections[0].width_key != "belts":
        return None
    grooves = [[part.width for part in each.parts.values()] for each in named.pulleys.values()]
    return int(min(map(min, grooves))) if len(grooves) == 2 and all(grooves) else 1


def _too_narrow(pins: Pins, stated: Mapping[str, float | str]) -> list[str]:
    if pins.width is None:
        return []
    (key, width), faults = pins.width, []
    for side, pin in (("driver", pins.driver), ("driven", pins.driven)):
        most = max((part.width for part in pin.parts.values()), default=width) if pin else width
        if most < width - WIDTH_MATCH:
            unit = "mm of belt" if key == "drive.width" else key.removeprefix("drive.")
            faults.append(
                f"drive.{side} = {shown(stated[side])} is too narrow for {width:g} {unit}: it takes"
                f" {most:g}. Name a wider pulley, or a narrower belt."
            )
    return faults


def _unknown_kept(pins: Pins, keep: Sequence[object], sections: Sequence[Section]) -> list[str]:
    """A part that is kept must be known well enough to be sure that the others fit it."""
    from synth.inputs.names.sections import profile_of

    given = {"driver": pins.driver, "driven": pins.driven, "belt": pins.lengths}
    faults = [
        f"drive.keep holds {shown(name)}, which [drive] does not state. Add {name} under [drive]."
        for name, pin in given.items()
        if name in keep and not pin
    ]
    if faults or not keep:
        return faults
    grooves = {p.groove if (p := profile_of(s)) else s.name.split("-")[-1] for s in sections}
    by_size = any(pin and pin.kept and not pin.parts for pin in (pins.driver, pins.driven))
    if not pins.names_section and (pins.keeps_belt or (by_size and len(grooves) > 1)):
        return ["drive.keep needs to know which belt the kept part is for. Add drive.section."]
    if pins.keeps_belt and pins.width is None:
        key = sections[0].width_key
        return [f"drive.keep holds the belt, whose {key} is not stated. Add drive.{key}."]
    toothed = {section.id for section in sections if section.toothed}
    return [
        f"drive.{side} = {size:g} is not a whole number. Give the teeth."
        for side, pin in (("driver", pins.driver), ("driven", pins.driven))
        for size in ({pin.sizes[name] for name in toothed & set(pin.sizes)} if pin else ())
        if size % 1
    ]
