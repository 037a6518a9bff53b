"""What we would do with each drive: convert it, swap its belts, or leave it."""

from collections.abc import Iterator
from typing import NamedTuple

from synth.tasks.joint.coupling import Coupling
from synth.tasks.retrofit.rows import Gist, Row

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

    def advise(self, gists: list[Gist]) -> None:
        """Gives each row whose old drive is known its action."""
        years, budget = self.years, self.coupling.budget
        left = float("inf") if budget is None else budget + _CENT
        size = 1000 if budget is None else len(gists) or 1  # only a budget ties rows together
        for start in range(0, len(gists), size):
            some = [gist for gist in gists[start : start + size] if gist.old_is_known]
            chosen = {gist.at: _LEAVE for gist in some}
            paying = [(g.at, each) for g in some for each in self._options(g) if each.pays(years)]
            for at, option in sorted(paying, key=lambda pair: pair[1].cost / pair[1].saving):
                more = option.cost - chosen[at].cost
                better = chosen[at] is _LEAVE or option.gain(years) > chosen[at].gain(years)
                if better and more <= left:
                    chosen[at], left = option, left - more
            for at, option in chosen.items():
                gists[at] = gists[at]._replace(action=option.action)

    def _options(self, gist: Gist) -> Iterator[_Option]:
        if swap := gist.cogged_swap:
            yield _Option("swap", swap.cost, swap.saving_per_year)
        if (new := gist.new) and not (self.sound and new.missed):
            yield _Option("convert", new.cost + self.coupling.labor, new.saving_per_year)

    def advised(self, row: Row, gist: Gist) -> Row:
        return row._replace(action=gist.action, action_reason=self.reason(gist))

    def reason(self, gist: Gist) -> str | None:
        """For the action that it was given."""
        if gist.action is None:
            return None
        options, years, said = list(self._options(gist)), self.years, []
        chosen = next((each for each in options if each.action == gist.action), _LEAVE)
        for option in sorted(options, key=lambda each: each is not chosen):
            gain = option.gain(years)
            over = option is not chosen and option.pays(years) and gain > chosen.gain(years)
            said.append(
                f"{_DOING[option.action]} would {'lose' if gain < 0 else 'gain'} {abs(gain):,.0f}"
                + " (over the budget)" * over
            )
        text = f"In {self._span}, {' and '.join(said)}." if said else ""
        if gist.new is None:
            text += " Its conversion is deferred." if gist.status == "deferred" else ""
            text += " It has no new drive." if gist.status == "infeasible" else ""
        elif self.sound and gist.new.missed:
            text += f" The new drive misses {', '.join(gist.new.missed)}."
        if chosen.action == "convert" and gist.new and gist.new.loads_the_motor:
            text += " First ask the motor's maker about the shaft load."
        if chosen is _LEAVE and gist.overloaded:
            text += " The old drive is overloaded: replace it anyway if it slips or wears fast."
        return text.strip()
