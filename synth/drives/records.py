"""A drive as the user gets it. Field names are the JSON keys, and carry their units."""

from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any, NamedTuple

from synth.engineering.shafts import Keyway
from synth.errors import prefixed


class PulleyChoice(NamedTuple):
    part: str
    teeth: int | None
    diameter_mm: float  # pitch if toothed, datum for V (8V: outside), outside for Poly-V
    bush: str | None
    max_bore_mm: float
    bore_mm: float  # to order
    shaft_mm: float  # as stated or assumed
    outside_mm: float
    outer_mm: float  # over the flanges
    face_mm: float
    flanged: bool
    made_to_order: bool
    keyway: Keyway | None = None  # None for a bore outside the standards
    north_american: bool = False  # a part that only that market has


class BeltChoice(NamedTuple):
    part: str
    length_mm: float
    teeth: int | None
    width_mm: float | None  # toothed belts
    ribs: int | None
    count: int  # type: ignore[assignment]
    double_sided: bool


class Spare(NamedTuple):
    """A physical belt: the same under every maker's name for it."""

    profile: str
    length_mm: float
    width: float  # mm or ribs; 0 for a V-belt
    double_sided: bool


class OrderLine(NamedTuple):
    role: str  # belt, driver pulley, driver bush, driven pulley or driven bush
    part: str
    description: str
    quantity: int
    unit_price: float
    basis: str  # listed or estimated
    on_hand: int = 0  # of the quantity, taken free from the parts on hand
    bore_mm: float | None = None  # of a bush, or of a pulley without one
    bore: str | None = None  # the same in words, as the description ends
    bush_system: str | None = None  # of a bush: taper or QD
    screw_torque_nm: float | None = None  # of a bush

    @property
    def cost(self) -> float:
        return self.unit_price * (self.quantity - self.on_hand)


class RuleCheck(NamedTuple):
    name: str
    value: float | None
    min: float | None
    max: float | None
    ok: bool
    source: str
    kind: str  # limit or advisory
    unit: str
    margin: float | None  # to the nearer bound, in the unit; negative where broken
    detail: str
    practice: bool = False  # a rule of practice
    advice: str = ""  # what a missed advisory means, as in the drive's notes


class Opinion(NamedTuple):
    """A drive by one maker's tables and service factor."""

    section: str
    rated_power_kw: float | None
    design_power_kw: float
    margin_percent: float | None
    falls_short: tuple[str, ...]  # the limits of that maker that the drive breaks


class Governing(NamedTuple):
    """The case that leaves the least margin. Design and rated power are those of this case."""

    case: str  # rated, speed (another one of the range) or peak
    speed_rpm: float  # of the driver
    power_kw: float  # without a service factor; a peak torque counts at the rated speed


class Step(NamedTuple):
    """One line of the rating's calculation."""

    name: str
    value: float | None
    unit: str
    source: str


class Install(NamedTuple):
    """Tensions are static, in one strand of one belt; run in unless they say new."""

    tension_n: float | None
    tension_new_n: float | None
    frequency_hz: float | None
    frequency_new_hz: float | None
    span_mm: float | None
    deflection_mm: float | None
    test_force_n: float | None
    test_force_new_n: float | None
    shaft_load_n: float | None
    shaft_load_new_n: float | None
    fitting_mm: float | None
    take_up_mm: float | None
    alignment_offset_mm: float | None
    alignment_angle_deg: float | None
    elongation_percent: tuple[float, ...] | None
    length_tolerance_mm: float | None
    idler_inside_mm: float | None
    idler_outside_mm: float | None
    idler_place: str | None
    driver_bush_torque_nm: float | None
    driven_bush_torque_nm: float | None
    source: str
    method: str = ""  # the section's, which decides the steps of mounting
    standard: str | None = None  # the standard belt that it is; None for a premium one


class PathPulley(NamedTuple):
    """A pulley or an idler on the belt's path. Its span is the one that leaves it."""

    role: str  # driver, driven or idler
    name: str
    part: str
    x_mm: float | None
    y_mm: float
    side: str  # inside or outside the belt
    path_diameter_mm: float  # where the belt's length is measured
    wrap_deg: float | None
    teeth_in_mesh: int | None
    speed_rpm: float
    shaft_load_n: float | None  # at rest, run in
    running_load_n: float | None
    span_mm: float | None
    span_tension_n: float | None  # running, of all belts together
    span_frequency_hz: float | None  # at rest, run in
    power_kw: float
    margin_percent: float | None
    speed_error_percent: float | None


class IdlerChoice(NamedTuple):
    part: str
    form: str
    side: str
    diameter_mm: float
    teeth: int | None
    outer_mm: float
    face_mm: float
    made_to_order: bool
    x_mm: float | None
    y_mm: float
    fitting_mm: float | None  # its travel; None where it only guides the belt
    take_up_mm: float | None
    force_n: float | None  # of the belt on it, at rest and run in
    force_new_n: float | None


class LayoutChoice(NamedTuple):
    """How a belt on fixed centers, or on several shafts, runs and is taken up."""

    rotation: str  # of the driver: clockwise or counterclockwise, with y upward
    moves: str | None  # idler or driver
    fitting_at: tuple[float, float] | None  # where that stands to let the belt on
    take_up_at: tuple[float, float] | None  # and at the end of its take-up


class Drive(NamedTuple):
    section: str
    family: str
    manual: str
    driver: PulleyChoice
    driven: PulleyChoice
    belt: BeltChoice
    center_mm: float | None
    driver_speed_rpm: float
    driven_speed_rpm: float
    speed_error_percent: float
    wrap_deg: float | None
    teeth_in_mesh: int | None
    belt_speed_m_s: float
    power_kw: float
    service_factor: float
    design_power_kw: float
    rated_power_kw: float | None
    margin_percent: float | None  # rated over design power
    cost: float
    cost_basis: str
    size_l: float | None
    width_mm: float  # the wider face
    mass_kg: float
    parts: tuple[OrderLine, ...]
    calculation: tuple[Step, ...]
    rules: tuple[RuleCheck, ...]
    install: Install
    notes: tuple[str, ...]
    assumptions: tuple[str, ...]
    opinions: tuple[Opinion, ...] = ()  # least margin first
    missed: tuple[str, ...] = ()  # rules of practice
    governing: Governing | None = None  # with a peak or a range of speeds
    path: tuple[PathPulley, ...] = ()  # in the belt's order, from the driver
    layout: LayoutChoice | None = None
    idler: IdlerChoice | None = None
    other_driven: tuple[PulleyChoice, ...] = ()  # with [[shafts]]: the pulleys after `driven`

    @property
    def pulleys(self) -> tuple[PulleyChoice, ...]:
        """The loaded ones, in the belt's order."""
        return self.driver, self.driven, *self.other_driven

    @property
    def profile(self) -> str:
        """The standard belt that it is, whoever makes it; else its section."""
        return self.install.standard or self.section

    @property
    def spare(self) -> Spare:
        belt = self.belt
        width = belt.width_mm or belt.ribs or 0
        return Spare(self.profile, belt.length_mm, width, belt.double_sided)

    @property
    def passes(self) -> bool:
        return all(rule.ok for rule in self.rules if rule.kind == "limit")

    def objective(self, name: str) -> float | None:
        """Its value under one of the six objectives."""
        return {
            "cost": self.cost,
            "size": self.size_l,
            "width": self.width_mm,
            "mass": self.mass_kg,
            "shaft_load": self.install.shaft_load_n,
            "speed_error": abs(self.speed_error_percent),
        }[name]

    def to_dict(self) -> dict[str, Any]:
        return plain(self)

    def to_row(self) -> dict[str, Any]:
        """Its main figures, flat, for a table."""
        return dict(zip(DRIVE_COLUMNS, map(plain, drive_cells(self)), strict=True))


class Train(NamedTuple):
    """Two drives, with an intermediate shaft between them. Sums leave that shaft out."""

    stages: tuple[Drive, Drive]
    cost: float
    size_l: float  # of both stages' boxes
    driven_speed_rpm: float
    intermediate_speed_rpm: float
    intermediate_shaft_mm: float
    intermediate_load_n: float  # of both belts added together, at rest and run in
    intermediate_bending_mpa: float
    speed_error_percent: float
    mass_kg: float
    missed: tuple[str, ...]  # rules of practice, once for each stage that misses them
    notes: tuple[str, ...]  # of the train; each stage has its own too
    scenarios: tuple[str, str]  # each stage as a scenario file for `check`

    def objective(self, name: str) -> float | None:
        return {"cost": self.cost, "size": self.size_l, "mass": self.mass_kg}.get(name)

    def of_stages(self, said: Callable[[Drive], Iterable[str]]) -> list[str]:
        """The stages' sentences; one that holds for only one of them says which."""
        first, second = (list(said(drive)) for drive in self.stages)
        return [
            *(text if text in second else prefixed("Stage 1: ", text) for text in first),
            *(prefixed("Stage 2: ", text) for text in second if text not in first),
        ]

    def to_row(self) -> dict[str, object]:
        """The first stage's columns, but the train's totals, and then the second stage's."""
        first, second = (drive.to_row() for drive in self.stages)
        own = {field: plain(getattr(self, field)) for field in _TRAIN_FIELDS}
        later = {f"second_{column}": second[column] for column in _SECOND_COLUMNS}
        return first | own | {"missed": " ".join(self.missed)} | later


_BELT_FIELDS = ("part", "count", "length_mm", "width_mm", "ribs")
_PULLEY_FIELDS = ("part", "teeth", "diameter_mm", "bush", "bore_mm")
_IDLER_FIELDS = ("part", "side", "x_mm", "y_mm")
_DRIVE_FIELDS = (
    *("center_mm", "driven_speed_rpm", "speed_error_percent", "belt_speed_m_s", "service_factor"),
    *("design_power_kw", "rated_power_kw", "margin_percent", "cost", "cost_basis", "size_l"),
    *("width_mm", "mass_kg"),
)
_INSTALL_FIELDS = (
    *("tension_n", "tension_new_n", "frequency_hz", "frequency_new_hz", "deflection_mm"),
    *("test_force_n", "shaft_load_n", "fitting_mm", "take_up_mm"),
)
DRIVE_COLUMNS = (
    *("section", "family"),
    *(f"belt_{field}" for field in _BELT_FIELDS),
    *(f"{side}_{field}" for side in ("driver", "driven") for field in _PULLEY_FIELDS),
    *_DRIVE_FIELDS,
    *_INSTALL_FIELDS,
    "missed",
    "other_driven_parts",
    *(f"idler_{field}" for field in _IDLER_FIELDS),
)
_figures = attrgetter(
    *("section", "family"),
    *(f"belt.{field}" for field in _BELT_FIELDS),
    *(f"{side}.{field}" for side in ("driver", "driven") for field in _PULLEY_FIELDS),
    *_DRIVE_FIELDS,
    *(f"install.{field}" for field in _INSTALL_FIELDS),
)
_of_the_idler = attrgetter(*_IDLER_FIELDS)
_TRAIN_FIELDS = (
    *("intermediate_speed_rpm", "intermediate_shaft_mm"),
    *("cost", "size_l", "mass_kg", "driven_speed_rpm", "speed_error_percent"),
)
_SECOND_COLUMNS = tuple(
    column
    for column in DRIVE_COLUMNS[: DRIVE_COLUMNS.index("missed")]
    if column not in _TRAIN_FIELDS
)
TRAIN_COLUMNS = (*_TRAIN_FIELDS[:2], *(f"second_{column}" for column in _SECOND_COLUMNS))


def drive_cells(drive: Drive) -> tuple[object, ...]:
    """One for each of DRIVE_COLUMNS, not yet rounded."""
    others = "; ".join([pulley.part for pulley in drive.other_driven])
    idler = _of_the_idler(drive.idler) if drive.idler else (None,) * len(_IDLER_FIELDS)
    return *_figures(drive), " ".join(drive.missed), others, *idler


def known(value: float) -> float | None:
    """None for a figure that could not be computed."""
    return value if value - value == 0 else None


def plain(value: Any) -> Any:
    """Records as JSON data, with numbers to nine significant digits."""
    if isinstance(value, float):
        if value.is_integer() and abs(value) < 1e9:
            return float(value) + 0.0
        return float(f"{value:.9g}") + 0.0 if value - value == 0 else None
    if value is None or isinstance(value, (str, int)):
        return value
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return dict(zip(value._fields, map(plain, value), strict=True))
    if isinstance(value, tuple | list):
        return list(map(plain, value))
    if isinstance(value, dict):
        return {key: plain(item) for key, item in value.items()}
    return value
