"""Rebuilds the drive that runs today from what its row states, and flags what disagrees.

A fault that leaves no safe reading raises ValueError with the cause and a remedy.
"""

from collections.abc import Mapping
from typing import NamedTuple

from catalog.schema import Catalog
from synth.inputs.inventory.records import Legacy
from synth.inputs.inventory.settle import SPEED_BAND, can_have, center_for, stretch
from synth.inputs.names.belts import Belt, Length
from synth.inputs.names.profiles import Profile
from synth.inputs.names.pulleys import A_IN_B_GROOVE, Part

SLIP = 0.015
_TOO_FAST = 1.25  # no slip or wear makes a machine run this much faster than its pulleys say
PULLEY_COLUMNS = ("driver_pulley", "driven_pulley")


class Stated(NamedTuple):
    """A row's figures in our units. A pulley that is given by its diameter is a Part too."""

    belt: Belt
    pulleys: Mapping[str, Part]
    values: Mapping[str, float]
    belt_text: str


def size_for(part: Part, profile: Profile | None) -> float | None:
    """A pulley's size for the belt that runs on it."""
    deeper = part.takes_a and profile is not None and profile.groove == "SPA"
    return part.size - A_IN_B_GROOVE if part.size and deeper else part.size


def rebuild(stated: Stated, catalog: Catalog, notes: list[str]) -> Legacy:
    profile, values = stated.belt.profile, stated.values
    parts = [stated.pulleys.get(side, Part()) for side in PULLEY_COLUMNS]
    driver, driven = (
        _size(side, part, stated, notes) for side, part in zip(PULLEY_COLUMNS, parts, strict=True)
    )
    speed, speeds_agree = _speed(driver, driven, stated, notes)
    driver, driven = _inferred(driver, driven, stated, notes)
    rim = profile.rim if profile else 0.0
    outside = [
        part.outside or (None if size is None or rim is None else size + rim)
        for part, size in zip(parts, (driver, driven), strict=True)
    ]
    touching = sum(filter(None, outside)) / 2
    center, length = _center(driver, driven, touching, speeds_agree, stated, notes)
    _check_range(center, values, notes)
    count, grooves = _count(stated, notes)
    named = catalog.sections_named(profile.name) if profile else []
    named = [catalog.sections[stated.belt.section]] if stated.belt.section else named
    rated = [each for each in named if each.ratings is not None and not each.toothed]
    return Legacy(
        section=profile.name if profile else None,
        catalog_section=rated[0].id if rated else None,
        family=profile.family if profile else None,
        length_mm=length,
        count=count,
        driver_mm=driver,
        driven_mm=driven,
        driver_outside_mm=outside[0],
        driven_outside_mm=outside[1],
        face_mm=profile.face(grooves) if profile and grooves else None,
        center_mm=center,
        driven_speed_rpm=speed,
        speed_measured="driven_speed" in values,
    )


def _size(side: str, part: Part, stated: Stated, notes: list[str]) -> float | None:
    profile = stated.belt.profile
    size = size_for(part, profile)
    if profile is None or size is None:
        return size
    if size != part.size:
        notes.append(f"An A belt runs deeper in the B groove of {side}: {size:.1f} mm datum.")
    elif part.profile and part.profile.groove != profile.groove:
        raise ValueError(
            f"Contradiction: belt {stated.belt_text} does not fit the {part.profile.name} groove"
            f" of {side}. Correct one of them."
        )
    if size < profile.least:
        raise ValueError(
            f"{side} of {size:.4g} mm is far too small for a belt of section {profile.name}."
            " Check the number and its unit."
        )
    return size


def _speed(
    driver: float | None, driven: float | None, stated: Stated, notes: list[str]
) -> tuple[float, bool]:
    """The real speed, and whether a measurement bears out the pulleys."""
    motor, measured = stated.values["motor_speed"], stated.values.get("driven_speed")
    if driver is None or driven is None:
        if measured is None:
            raise ValueError(
                f"The driven speed is unknown: {_lacking(stated)}. State driven_speed as measured,"
                " or both pulleys' diameters."
            )
        return measured, False
    offset = stated.belt.profile.pitch_offset if stated.belt.profile else 0
    nominal = motor * (driver + offset) / (driven + offset)
    if measured is None:
        return nominal * (1 - SLIP), False
    if SPEED_BAND[0] <= measured / nominal <= SPEED_BAND[1]:
        return measured, True
    text = (
        f"Contradiction: the measured {measured:g} rpm is {abs(measured / nominal - 1) * 100:.0f} %"
        f" {'above' if measured > nominal else 'below'} the pulleys' {nominal:.0f} rpm."
    )
    if SPEED_BAND[0] <= measured * nominal / motor**2 <= SPEED_BAND[1]:
        advice = "The two pulleys may be in each other's column."
    elif measured > _TOO_FAST * nominal:
        raise ValueError(f"{text} Check that it is the driven shaft's speed, and both pulleys.")
    else:
        advice = "Check the pulleys, and that the motor ran at motor_speed, not on an inverter."
    notes.append(f"{text} The measured speed was used. {advice}")
    return measured, False


def _lacking(stated: Stated) -> str:
    parts = {side: stated.pulleys.get(side, Part()) for side in PULLEY_COLUMNS}
    return " and ".join(
        f"{side} {part.open or 'is not stated'}" for side, part in parts.items() if not part.size
    )


def _inferred(
    driver: float | None, driven: float | None, stated: Stated, notes: list[str]
) -> tuple[float | None, float | None]:
    """One unknown diameter follows from the other and the measured speed."""
    known = driver or driven
    if known is None or (driver and driven):
        return driver, driven
    profile = stated.belt.profile
    offset = profile.pitch_offset if profile else 0
    ratio = stated.values["motor_speed"] * (1 - SLIP) / stated.values["driven_speed"]
    size = (known + offset) * (ratio if driver else 1 / ratio) - offset
    if not (profile.least if profile else 10) <= size <= 3000:
        raise ValueError(
            f"Contradiction: {_lacking(stated)}, and the speeds would make it {size:.0f} mm."
            " Check both speeds and the other pulley."
        )
    notes.append(
        f"{_lacking(stated)}; the measured speed and {SLIP * 100:g} % slip make it {size:.0f} mm."
    )
    side = PULLEY_COLUMNS[bool(driver)]
    span = stated.pulleys.get(side, Part()).span
    if span and not 0.95 * span[0] - A_IN_B_GROOVE <= size <= 1.05 * span[1]:
        notes.append(
            f"Contradiction: {side} adjusts from {span[0]:.0f} to {span[1]:.0f} mm. The"
            f" {size:.0f} mm that the speeds give was used. Check both speeds."
        )
    return driver or size, driven or size


def _center(
    driver: float | None,
    driven: float | None,
    touching: float,
    speeds_agree: bool,
    stated: Stated,
    notes: list[str],
) -> tuple[float, float | None]:
    """The center distance and the belt's length."""
    lengths, given = stated.belt.lengths, stated.values.get("center")
    if driver is None or driven is None or not lengths:
        length = _length(lengths, None, stated, notes)
        center = _stated_center(stated, notes)
        if center <= touching:
            raise ValueError(
                f"Contradiction: the pulleys would touch at a center of {center:g} mm."
                " Check the center and both diameters."
            )
        if length and given and not length / 8 < given < length / 2:
            notes.append(
                f"Contradiction: belt {stated.belt_text} cannot have the stated center of"
                f" {given:g} mm on any pulleys. The stated center was used."
            )
        return center, length
    fitting = [each for each in lengths if given and can_have(driver, driven, each.mm, given)]
    best = min(fitting, key=lambda x: abs(stretch(driver, driven, x.mm, given)), default=None)
    length = _length(lengths, best, stated, notes) or 0.0
    exact = center_for(driver, driven, length)
    if exact is None or exact <= touching:
        text = (
            f"belt {stated.belt_text}, {length:.0f} mm long, cannot go round pulleys of"
            f" {driver:.4g} and {driven:.4g} mm."
        )
        if not (given and given > touching and speeds_agree):
            raise ValueError(f"The {text} Check its name, and both diameters.")
        notes.append(f"Contradiction: {text} The stated center of {given:g} mm was used.")
        return given, None
    if given is None or (best and abs(given - exact) < 3):
        return exact, length
    text = f"belt {stated.belt_text} and its pulleys give a center of {exact:.1f} mm"
    if best:
        notes.append(f"The {text}, which was used; the stated {given:g} mm is within its travel.")
        return exact, length
    used = "The stated center" if given > touching else "The pulleys would touch, so the belt's"
    notes.append(
        f"Contradiction: {text}, and cannot have the stated center of {given:g} mm."
        f" {used} was used. Measure it before ordering."
    )
    return given if given > touching else exact, length


def _length(
    lengths: tuple[Length, ...], fitting: Length | None, stated: Stated, notes: list[str]
) -> float | None:
    if not lengths:
        return None
    length = fitting or lengths[0]
    if length.basis:
        why = "which fits the stated center" if fitting else "as is usual; add Li or Ld to be sure"
        notes.append(
            f"The number in belt {stated.belt_text} is taken as its {length.basis} length"
            f" ({length.mm:.0f} mm datum), {why}."
        )
    return length.mm


def _stated_center(stated: Stated, notes: list[str]) -> float:
    values = stated.values
    if "center" in values:
        return values["center"]
    if "center_min" in values and "center_max" in values:
        notes.append("The old center is taken as the middle of center_min and center_max.")
        return (values["center_min"] + values["center_max"]) / 2
    lacking = _lacking(stated) if stated.belt.lengths else "the belt's length is not stated"
    raise ValueError(
        f"The center distance is unknown: {lacking}. State center, or the belt and both pulleys."
    )


def _check_range(center: float, values: Mapping[str, float], notes: list[str]) -> None:
    low, high = values.get("center_min"), values.get("center_max")
    if low and high and low > high:
        raise ValueError(f"center_min of {low:g} mm is above center_max of {high:g} mm. Swap them.")
    for name, limit, outside in (
        ("below center_min", low, low and center < low - 3),
        ("above center_max", high, high and center > high + 3),
    ):
        if outside:
            notes.append(
                f"Contradiction: the old center of {center:.1f} mm is {name} of {limit:g} mm."
                " The stated limit was used for the new drive."
            )


def _count(stated: Stated, notes: list[str]) -> tuple[int | None, int | None]:
    """The belts or ribs, and the grooves that give the face. Of two counts the lesser is safe."""
    belt = stated.belt
    column = int(stated.values.get("belts", 0))
    named = belt.belts
    if belt.profile and belt.profile.family == "poly-v":
        named, column = _ribs(belt, column, notes), 0
    elif belt.banded and column == 1:
        column = 0
    grooves = {f"the grooves of {side}": part.grooves for side, part in stated.pulleys.items()}
    grooves["the column grooves"] = int(stated.values.get("grooves", 0))
    sources = {"the belt's name": named, "the column belts": column} | grooves
    counts = {source: count for source, count in sources.items() if count}
    if not counts:
        return None, None
    count = min(counts.values())
    if count != max(counts.values()):
        said = ", ".join(f"{n} by {source}" for source, n in counts.items())
        notes.append(f"Contradiction: the number of belts is {said}. {count} was used.")
    elif not (named or column):
        notes.append(f"The number of belts is taken from the grooves: {count}.")
    return count, max(filter(None, grooves.values()), default=count)


def _ribs(belt: Belt, column: int, notes: list[str]) -> int | None:
    if belt.ribs is None:
        ribs = max(column, belt.belts or 0)
        if ribs < 3:
            return None
        notes.append(f"The count of {ribs} is taken as the ribs of one Poly-V belt.")
        return ribs
    belts = belt.belts or (column if 0 < column < min(belt.ribs, 4) else 1)
    if column not in (0, belts, belt.ribs * belts):
        notes.append(
            f"Contradiction: the column belts says {column}, and the belt's name"
            f" {belts * belt.ribs} ribs. The name was used."
        )
    elif belts > 1:
        notes.append(f"{belts} Poly-V belts of {belt.ribs} ribs count as {belts * belt.ribs} ribs.")
    return belts * belt.ribs
