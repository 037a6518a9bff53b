"""Advice as the user gets it: remedies, what the rules removed, and `--explain`."""

from typing import NamedTuple

from synth.drives.records import Drive


class Remedy(NamedTuple):
    """A change to the user's own limits; `set`, applied as overrides, gives a drive."""

    text: str
    set: dict[str, object]


class Removal(NamedTuple):
    """How many combinations a rule removed, of those that the rules before it had left."""

    rule: str
    count: int  # type: ignore[assignment]


class Headroom(NamedTuple):
    """Each figure is the last that passes, with the rule that fails beyond it."""

    max_power_kw: float
    max_power_rule: str | None
    min_speed_rpm: float  # of the driver, at the stated power or torque
    min_speed_rule: str | None
    max_speed_rpm: float
    max_speed_rule: str | None


class Verdict(NamedTuple):
    """The best drive of a section or family, or what shuts it out."""

    name: str
    family: str
    drive: Drive | None
    shut_out_by: str | None


class Binding(NamedTuple):
    """A limit of the user's that costs something; `saving` is in the objective's unit."""

    limit: str
    text: str
    set: dict[str, object]
    saving: float
    drive: Drive


class Explanation(NamedTuple):
    families: tuple[Verdict, ...]
    sections: tuple[Verdict, ...]
    binding: tuple[Binding, ...]
    headroom: Headroom | None
