"""What a loaded catalog holds. docs/catalog-format.md describes the files behind it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple, Protocol

from catalog.idlers import IdlerTables
from catalog.motors import MotorTables
from catalog.postponed import Postponable
from catalog.tables import Correction, Floats, Grid, Kept

FRICTION_FAMILIES = ("classical", "narrow", "cogged", "poly-v")
TOOTHED_FAMILIES = ("trapezoidal", "htd", "stpd", "polyurethane")
FAMILIES = FRICTION_FAMILIES + TOOTHED_FAMILIES
UNRATED = "8VX PH 20M S2M S2.5M S3M S5M"  # named by a manual, not rated
STARTING = ("soft", "direct", "heavy")
LOADS = ("steady", "variable", "shock")
MAKER_NAMES = {
    "pibelt": "PI BELT",
    "sit": "SIT",
    "megadyne": "Megadyne",
    "optibelt": "Optibelt",
    "synchroflex": "Synchroflex",
    "bando": "Bando",
}
METRIC, NORTH_AMERICA, ANY_MARKET = "metric", "north-america", "any"
LIGHT_DUTY_BELTS = ("3L", "4L", "5L")
SMALL_PITCH, SMALL_PULLEY = 10.0, 152.4  # mm: up to these, a pilot-bore pulley is in every market
LENGTH_MATCH = 0.6  # mm within which a stated length is the catalog's
WIDTH_MATCH = 0.15  # mm within which a stated width is the catalog's


def part_key(name: str) -> str:
    """A part's name whatever its spacing or case."""
    return "".join(name.split()).casefold()


@lru_cache(maxsize=1024)
def plain_words(name: str) -> str:
    """A name whatever its case, spacing or hyphens."""
    return " ".join(name.casefold().replace("_", " ").replace("-", " ").split())


class Pulley(NamedTuple):
    part: str
    size: float
    width: float
    face: float
    kind: str
    bush: str | None
    max_bore: float
    min_bore: float
    hub: float | None
    flange: float | None
    made_to_order: bool
    assumed: str
    kept: bool = False  # the user's own; no catalog file says so
    outside: float | None = None  # its diameter, where the section's offset does not give it
    inch_bores: tuple[float, ...] = ()  # in mm: the finished bores in stock, without a bush
    inch: bool = False  # only the North American market has it; north_america.csv says so


class InchRange(NamedTuple):
    """What the North American market adds for one standard belt."""

    pulleys: tuple[Pulley, ...] = ()
    counts: tuple[float, ...] = ()


class InchRanges(Protocol):
    @property
    def ranges(self) -> Mapping[str, InchRange]: ...


class PulleyKind(NamedTuple):
    """Fits for a pulley's mass, k (d/100)^a (face/25)^b, and its price, k kg^p."""

    iron: bool
    mass_k: float
    mass_a: float
    mass_b: float
    price_k: float
    price_p: float


class Bush(NamedTuple):
    name: str
    system: str
    min_bore: float
    max_bore: float
    bores: tuple[float, ...]
    inch_bores: Mapping[str, float]  # as spelled → mm
    outside: float | None
    screw_torque: float | None
    price: float
    assumed: str
    torque: float | None = None  # what it carries, in Nm


class Length(NamedTuple):
    code: str
    length: float
    teeth: int | None
    sides: str
    kept: bool = False  # the user's own belt; no catalog file says so


class Width(NamedTuple):
    """A belt width in mm, or a number of belts or ribs. `factor` multiplies the rating."""

    width: float
    code: str
    factor: float
    max_pull: float | None = None
    tension_min: float | None = None
    tension_max: float | None = None
    y: float | None = None


class MadeToOrder(NamedTuple):
    part: str
    kind: str
    face: tuple[float, float]
    bore_share: float
    bore_cap: float
    flanged_to: float
    sizes: tuple[float, ...]


class InstallData(NamedTuple):
    travel: Floats | None
    travel_share: tuple[float, ...] | None
    tension_k: float | None
    rib_tension: tuple[float, ...] | None
    elongation: tuple[float, ...] | None
    length_tolerance: Floats | None
    idler_inside: float | None
    idler_outside: float | None
    take_up_of_center: float = 0.0  # a share of the center distance, added to the take-up


@dataclass(frozen=True, eq=False, repr=False)
class Section(Postponable):
    """One maker's belt section."""

    id: str
    manual: str
    family: str
    method: str
    service: str
    belt_part: str
    double_sided_part: str | None
    pitch: float | None
    pitch_offset: float
    outside_offset: float
    min_size: Floats  # [[up to rpm, size], ...]
    max_speed: float
    temperature: tuple[float, ...]
    antistatic: bool
    mass: float
    price: tuple[float, ...]
    ratings: Grid | None
    width_ratings: Mapping[float, Grid]  # printed tables of other widths: never exceeded
    added: Grid | None
    corrections: tuple[Correction, ...]
    kept: tuple[Kept, ...]
    tables_from: str | None
    length_factors: Floats | None
    wrap_factors: Floats | None
    mesh_factors: Floats | None
    lengths: tuple[Length, ...]
    widths: tuple[Width, ...]
    pulley_files: tuple[str, ...]
    pulleys: tuple[Pulley, ...]
    made_to_order: MadeToOrder
    install: InstallData
    sources: Mapping[str, str]
    assumed: Mapping[str, str]
    custom: bool  # some of its files are the user's
    standard: str | None  # the standard belt that it is, which other makers may rate too
    premium: bool  # ordered by brand, and searched only on request
    opinion_only: bool  # its ratings check other makers' drives; it is never ordered
    other_widths: tuple[Width, ...]  # rated by the manual, but not in stock
    north_america: InchRanges | None = None

    def __repr__(self) -> str:
        return f"<Section {self.id}>"

    @cached_property
    def maker(self) -> str:
        return self.id.partition("/")[0]

    @cached_property
    def maker_name(self) -> str:
        return MAKER_NAMES.get(self.maker, self.maker)

    @cached_property
    def orderable(self) -> bool:
        return self.ratings is not None and not self.opinion_only

    @cached_property
    def name(self) -> str:
        return self.id.partition("/")[2]

    @cached_property
    def toothed(self) -> bool:
        return self.pitch is not None

    @cached_property
    def width_key(self) -> str:
        """What its width counts: `width` in mm, `ribs` or `belts`."""
        return "width" if self.toothed else "ribs" if self.family == "poly-v" else "belts"

    @cached_property
    def light_duty(self) -> bool:
        return self.standard in LIGHT_DUTY_BELTS

    @cached_property
    def profile(self) -> str:
        """The standard belt whose pulleys it runs on: 5V for the premium RP-5V too."""
        return self.standard or (self.name.partition("-")[2] if self.premium else "")

    @cached_property
    def inch_range(self) -> InchRange | None:
        """None for a belt that is not North American. The first use reads that market's files."""
        return self.north_america.ranges.get(self.profile) if self.north_america else None

    @property
    def inch_pulleys(self) -> tuple[Pulley, ...]:
        return self.inch_range.pulleys if self.inch_range else ()

    def in_america(self, pulley: Pulley) -> bool:
        """Whether the North American market has this pulley of the section."""
        if pulley.inch or (self.maker not in MAKER_NAMES and not self.standard):
            return True
        if pulley.made_to_order or not self.pitch:
            return self.inch_range is not None and (pulley.made_to_order or not self.inch_pulleys)
        small = self.pitch <= SMALL_PITCH and self.diameter(pulley.size) <= SMALL_PULLEY
        return small and pulley.bush is None

    def widths_in(self, market: str) -> list[Width]:
        """In stock, rising. North America has sheaves with further numbers of grooves."""
        more = self.inch_range.counts if market != METRIC and self.inch_range else ()
        return sorted({*self.widths, *map(self.width_of, more)}, key=lambda each: each.width)

    def outside(self, pulley: Pulley) -> float:
        return pulley.outside or self.diameter(pulley.size) + self.outside_offset

    def source(self, key: str) -> str:
        """Where a figure comes from, with the manual's title."""
        text = self.sources.get(key)
        if text is None:
            return "assumed" if key in self.assumed else self.manual
        return text.removeprefix("from ") if text.startswith("from ") else f"{self.manual}, {text}"

    def diameter(self, size: float) -> float:
        """The pitch diameter if toothed; else the size, which is a diameter."""
        return size * self.pitch / math.pi if self.pitch else size

    def belt_name(self, length: Length, width: Width, double_sided: bool = False) -> str:
        template = self.double_sided_part if double_sided else self.belt_part
        return (template or self.belt_part).format(code=length.code, width=width.code)

    @property
    def rated_widths(self) -> list[Width]:
        """In stock or not, rising."""
        return sorted((*self.widths, *self.other_widths), key=lambda each: each.width)

    @cached_property
    def _by_width(self) -> dict[float, Width]:
        return {each.width: each for each in reversed(self.rated_widths)}

    def width_of(self, width: float) -> Width:
        """Between rated widths, the weaker one's figures in proportion; outside them, none."""
        if exact := self._by_width.get(width):
            return exact
        rated = self.rated_widths
        nearest = min(rated, key=lambda each: abs(each.width - width))
        if abs(nearest.width - width) < WIDTH_MATCH:
            return nearest
        if not self.toothed:
            return Width(width, f"{width:g}", width)
        code = (
            f"{float(nearest.code) * width / nearest.width:.0f}" if nearest.code.isdigit() else ""
        )
        narrower = [each for each in rated if each.width < width]
        if not 0 < len(narrower) < len(rated):
            return Width(width, code or f"{width:g}", math.nan)
        below, above = narrower[-1], rated[len(narrower)]
        factor = width * min(below.factor / below.width, above.factor / above.width)
        pull = below.max_pull and below.max_pull * width / below.width
        return Width(width, code.zfill(len(nearest.code)) if code else f"{width:g}", factor, pull)

    def special_pulley(self, size: float, width: Width) -> Pulley:
        """The pulley that would be made to order in this size."""
        spec = self.made_to_order
        face = round(spec.face[0] + spec.face[1] * width.width, 2)
        outside = self.diameter(size) + self.outside_offset
        flange = outside + self.pitch if self.pitch and size <= spec.flanged_to else None
        name = spec.part.format(
            size=f"{size:g}", width=f"{width.width:g}", face=f"{face:g}", code=width.code
        )
        bore = round(min(spec.bore_share * outside, spec.bore_cap), 1)
        assumed = "max_bore face flange" if self.pitch else "max_bore"
        return Pulley(
            name, size, width.width, face, spec.kind, None, bore, 0.0, None, flange, True, assumed
        )

    def pulleys_for(self, width: Width, market: str = METRIC) -> list[Pulley]:
        """The market's listed pulleys that a belt of this width runs on."""
        own = self._taking(width, self.pulleys)
        if market == METRIC:
            return own
        shared = own if market == ANY_MARKET else filter(self.in_america, own)
        return [*shared, *self._taking(width, self.inch_pulleys)]

    def _taking(self, width: Width, pulleys: tuple[Pulley, ...]) -> list[Pulley]:
        if not self.toothed:
            return [pulley for pulley in pulleys if pulley.width == width.width]
        wide_enough = [pulley for pulley in pulleys if pulley.width >= width.width - 0.05]
        plain = min({p.width for p in wide_enough if p.bush is None}, default=None)
        bushed = min({p.width for p in wide_enough if p.bush is not None}, default=None)
        return [p for p in wide_enough if p.width == (plain if p.bush is None else bushed)]

    def special_pulleys_for(self, width: Width) -> list[Pulley]:
        """The pulleys made to order: the sizes that no list has in exactly this width."""
        listed = {p.size for p in self.pulleys if abs(p.width - width.width) < 0.05}
        return [self.special_pulley(s, width) for s in self.made_to_order.sizes if s not in listed]


class HoursBand(NamedTuple):
    start: float
    includes_start: bool
    column: str
    add: float


class EngineClasses(NamedTuple):
    """The fewest cylinders for a soft and for a direct start. Any other engine starts heavily."""

    soft: float = math.inf
    direct: float = math.inf
    above_rpm: float = 0.0


class ServiceTable(NamedTuple):
    source: str
    starting: Mapping[str, str]
    hours: tuple[HoursBand, ...]
    speed_up: Floats | None
    idler: float
    shock_minimum: float
    covers: Mapping[str, str]
    factors: Mapping[str, Mapping[str, float]]  # row → column → factor
    engines: EngineClasses = EngineClasses()


class MachineRow(NamedTuple):
    """A machine's place in one service table: `row` up to `up_to_kw`, `row_above` past it."""

    row: str
    up_to_kw: float
    row_above: str
    nearest: bool
    derived: bool = False  # machines.csv names no row, so the other tables chose it

    def at(self, power: float) -> str:
        return self.row if power <= self.up_to_kw else self.row_above


class Machine(NamedTuple):
    name: str
    synonyms: tuple[str, ...]
    load: str
    flow: str | None
    rows: Mapping[str, MachineRow]
    positioning: bool = False  # it must keep its position, so its belt may not slip
    custom: bool = False  # it stands in the user's machines.csv


@dataclass(frozen=True, eq=False, repr=False)
class Catalog:
    """The shipped catalog, with a user's folder laid over it."""

    folder: Path | None  # the user's folder, laid over the shipped one
    sections: Mapping[str, Section]
    pulley_kinds: Mapping[str, PulleyKind]
    bushes: Mapping[str, Bush]
    services: Mapping[str, ServiceTable]
    machines: Mapping[str, Machine]
    motor_shafts: Mapping[int, Floats]  # poles → [[kW, shaft], ...]
    motor_pulleys: Mapping[int, Floats]  # rpm → [[hp, outside inches], ...]
    motors: MotorTables
    idlers: IdlerTables

    @cached_property
    def machine_names(self) -> dict[str, Machine]:
        """Every name and synonym, in plain words. The user's go before the shipped ones."""
        names: dict[str, Machine] = {}
        for custom in (False, True):
            machines = [each for each in self.machines.values() if each.custom == custom]
            names |= {plain_words(word): m for m in machines for word in m.synonyms}
            names |= {plain_words(machine.name): machine for machine in machines}
        return names

    def machine(self, text: str) -> Machine | None:
        return self.machine_names.get(plain_words(text))

    @cached_property
    def _section_names(self) -> dict[str, list[Section]]:
        names: dict[str, list[Section]] = {}
        for section in sorted(self.sections.values(), key=lambda each: each.maker == "optibelt"):
            for name in (section.id, section.name):
                names.setdefault(part_key(name), []).append(section)
        return names

    @cached_property
    def standards(self) -> dict[str, list[Section]]:
        """The sections that rate each standard belt."""
        groups: dict[str, list[Section]] = {}
        for section in self.sections.values():
            if section.standard and section.ratings and not section.premium:
                groups.setdefault(section.standard, []).append(section)
        return groups

    def peers(self, section: Section) -> list[Section]:
        """The other makers' sections that rate the same standard belt."""
        group = self.standards.get(section.standard or "", [])
        return [each for each in group if each is not section] if section in group else []

    def sections_named(self, text: str) -> list[Section]:
        """`sit/8M` is one section; a bare `8M` is every maker's, with Optibelt's last."""
        return self._section_names.get(part_key(text).replace(",", "."), [])
