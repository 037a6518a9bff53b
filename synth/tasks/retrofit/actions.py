"""What we would do with each drive: convert it, swap its belts, or leave it."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from synth.tasks.joint.coupling import Coupling
from synth.tasks.retrofit.outcome import Row

HORIZON = 5.0  # years, unless a longest payback is stated
_CENT = 0.005


class _Option(NamedTuple):
    action: str
    cost: float
    saving: float

    def gain(self, years: float) -> float:
        return years * self.saving - self.cost

    def pays(self, years: float) -> bool:
        return self.saving > 0 and self.gain(years) >= -_CENT


_LEAVE = _Option("leave", 0.0, 0.0)
_DOING = {"convert": "converting", "swap": "cogged belts"}


class Adviser(NamedTuple):
    coupling: Coupling
    sound: bool

    @property
    def years(self) -> float:
        return self.coupling.max_payback or HORIZON

    @property
    def _span(self) -> str:
        return f"{self.years:g} year{'s' * (self.years != 1)}"

    @property
    def rule(self) -> str:
        return (
            f"Each drive gets what gains most in {self._span} (--max-payback): the energy saved,"
            " less the cost. It is left where nothing pays back by then"
            + ", and is not converted to a drive that misses a rule of practice" * self.sound
            + "."
            + " The quickest paybacks go first while the budget lasts."
            * (self.coupling.budget is not None)
        )

    def advised(self, rows: Mapping[int, Row]) -> dict[int, Row]:
        """The rows whose old drive is known, each with its action and the reason."""
        options = {at: list(self._options(row)) for at, row in rows.items() if row.legacy}
        chosen, years, budget = dict.fromkeys(options, _LEAVE), self.years, self.coupling.budget
        left = float("inf") if budget is None else budget + _CENT
        paying = [(at, each) for at, own in options.items() for each in own if each.pays(years)]
        for at, option in sorted(paying, key=lambda pair: pair[1].cost / pair[1].saving):
            more = option.cost - chosen[at].cost
            better = chosen[at] is _LEAVE or option.gain(years) > chosen[at].gain(years)
            if better and more <= left:
                chosen[at], left = option, left - more
        return {
            at: rows[at]._replace(
                action=option.action, action_reason=self._reason(rows[at], option, options[at])
            )
            for at, option in chosen.items()
        }

    def _options(self, row: Row) -> Iterator[_Option]:
        if swap := row.cogged_swap:
            yield _Option("swap", swap.cost, swap.saving_per_year)
        if row.drive and row.energy and not (self.sound and row.drive.missed):
            cost = row.drive.cost + self.coupling.labor
            yield _Option("convert", cost, row.energy.saving_per_year)

    def _reason(self, row: Row, chosen: _Option, options: list[_Option]) -> str:
        said = []
        for option in sorted(options, key=lambda each: each is not chosen):
            gain = option.gain(self.years)
            over = option.pays(self.years) and gain > chosen.gain(self.years)
            said.append(
                f"{_DOING[option.action]} would {'lose' if gain < 0 else 'gain'} {abs(gain):,.0f}"
                + " (over the budget)" * over
            )
        text = f"In {self._span}, {' and '.join(said)}." if said else ""
        if row.drive is None:
            text += " Its conversion is deferred." if row.status == "deferred" else ""
            text += " It has no new drive." if row.status == "infeasible" else ""
        elif self.sound and row.drive.missed:
            text += f" The new drive misses {', '.join(row.drive.missed)}."
        if chosen.action == "convert" and row.bearing_note:
            text += " First ask the motor's maker about the shaft load."
        if chosen is _LEAVE and row.legacy and row.legacy.overloaded:
            text += " The old drive is overloaded: replace it anyway if it slips or wears fast."
        return text.strip()
