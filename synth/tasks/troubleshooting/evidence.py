"""What a checked drive's figures say for or against a cause."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from catalog.fitting.faults import Reason
from synth.drives.records import Drive, RuleCheck
from synth.engineering.methods.base import FULL_MESH
from synth.tasks.troubleshooting.records import BORNE_OUT, OPEN, UNLIKELY
from synth.units import Display

_show = Display()


class Sign(NamedTuple):
    faulty: bool | None  # None: the figures cannot tell
    text: str


def weigh(reason: Reason, drive: Drive) -> tuple[str, str | None]:
    """The finding, and the figures behind it."""
    rules = (rule for rule in drive.rules if rule.name in reason.rules)
    signs = [sign for rule in rules for sign in _of_rule(rule, drive)]
    signs += _of_other_makers(reason, drive)
    signs += TESTS[reason.test](drive) if reason.test else ()
    on_site = list(MEASURES[reason.measure](drive)) if reason.measure else []
    if faults := [sign.text for sign in signs if sign.faulty]:
        return BORNE_OUT, " ".join([*faults, *on_site])
    on_site += [sign.text for sign in signs if sign.faulty is None]
    if signs and reason.settled and all(sign.faulty is False for sign in signs):
        return UNLIKELY, " ".join(sign.text for sign in signs)
    return OPEN, " ".join(on_site) or None


def _of_rule(rule: RuleCheck, drive: Drive) -> Iterator[Sign]:
    """A rule without a value says nothing, such as the capacity of a belt that has no rating."""
    if rule.name == "rated":
        if not rule.ok:
            yield Sign(None, f"The belt has no rating here: {rule.detail or 'see `check`'}.")
    elif rule.value is None:
        return
    elif rule.name == "capacity":
        rated, needed = _show(rule.value, "power"), _show(drive.design_power_kw, "power")
        yield Sign(not rule.ok, f"The belt is rated {rated} for a design power of {needed}.")
    else:
        ends = ("at least", rule.min), ("at most", rule.max)
        asked = [f"{word} {_show.measure(end, rule.unit)}" for word, end in ends if end is not None]
        name = f"{rule.name} ({rule.detail})" if rule.detail else rule.name
        verb, value = "keeps" if rule.ok else "misses", _show.measure(rule.value, rule.unit)
        text = f"It {verb} the rule {name}: {value}, where {' and '.join(asked)} is asked."
        yield Sign(not rule.ok, text)


def _of_other_makers(reason: Reason, drive: Drive) -> Iterator[Sign]:
    for opinion in (each for each in drive.opinions if each.section != drive.section):
        margin = opinion.margin_percent
        if "capacity" in reason.rules and margin is not None:
            rated = _show(opinion.rated_power_kw, "power")
            needed = _show(opinion.design_power_kw, "power")
            text = f"As {opinion.section}, it is rated {rated} for {needed} ({margin:+.1f} %)."
            yield Sign("capacity" in opinion.falls_short, text)
        for name in opinion.falls_short:
            if name in reason.rules and name not in ("capacity", "rated"):
                yield Sign(True, f"As {opinion.section}, it breaks the rule {name}.")


def _temperature(drive: Drive, cold: bool) -> Iterator[Sign]:
    for rule in drive.rules:
        limit = rule.min if cold else rule.max
        if rule.name == "temperature" and rule.value is not None and limit is not None:
            stated, end = _show(rule.value, "temperature"), _show(limit, "temperature")
            text = (
                f"The duty states {stated}, and the belt takes {'down' if cold else 'up'} to {end}."
            )
            yield Sign(rule.value < limit if cold else rule.value > limit, text)


def _mesh(drive: Drive) -> Iterator[Sign]:
    """By the manuals' six, whatever the scenario allows."""
    if drive.teeth_in_mesh is not None:
        yield Sign(drive.teeth_in_mesh < FULL_MESH, f"{drive.teeth_in_mesh} teeth are in mesh.")


def _multiple(drive: Drive) -> Iterator[Sign]:
    """From the teeth, since a scenario can switch the rule off."""
    belt, pulleys = drive.belt.teeth, (drive.driver.teeth, drive.driven.teeth)
    if belt:
        text = f"The belt has {belt} teeth, and the pulleys {pulleys[0]} and {pulleys[1]}."
        yield Sign(any(belt % teeth == 0 for teeth in pulleys if teeth), text)


def _span(drive: Drive) -> Iterator[Sign]:
    """The rule of the recommended center, at its long end only."""
    for rule in drive.rules:
        if rule.name == "recommended_center" and rule.value and rule.max and rule.value > rule.max:
            yield from _of_rule(rule, drive)


def _tension(drive: Drive) -> Iterator[str]:
    data = drive.install
    if data.frequency_hz is not None and data.deflection_mm is not None:
        yield (
            f"Run in, the span should ring at {_show(data.frequency_hz, 'frequency')}, or deflect"
            f" {_show(data.deflection_mm, 'length')} under {_show(data.test_force_n, 'force')}."
        )


def _alignment(drive: Drive) -> Iterator[str]:
    offset, angle = drive.install.alignment_offset_mm, drive.install.alignment_angle_deg
    if offset is not None and angle is not None:
        yield f"The offset may be {_show(offset, 'length')} at most, and the angle {angle:.2g}°."


def _center(drive: Drive) -> Iterator[str]:
    if drive.center_mm is not None:
        yield f"The center distance should be about {_show(drive.center_mm, 'length')}."


def _screws(drive: Drive) -> Iterator[str]:
    data = drive.install
    torques = ("driver", data.driver_bush_torque_nm), ("driven", data.driven_bush_torque_nm)
    for side, torque in torques:
        if torque:
            yield f"The {side} bush's screws take {_show(torque, 'torque')}."


TESTS: dict[str, Callable[[Drive], Iterator[Sign]]] = {
    "cold": lambda drive: _temperature(drive, cold=True),
    "heat": lambda drive: _temperature(drive, cold=False),
    "mesh": _mesh,
    "multiple": _multiple,
    "span": _span,
}
MEASURES = {"tension": _tension, "alignment": _alignment, "center": _center, "screws": _screws}
