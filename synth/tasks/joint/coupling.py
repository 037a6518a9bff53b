"""The options that tie drives together."""

from dataclasses import dataclass

from synth.inputs.scenario.values import Number, Whole, read_options

_OPTIONS = {
    "part_cost": Number("number", 0, 1e9),
    "max_belt_parts": Whole("number", 1, 1e6),
    "budget": Number("number", 0, 1e12),
    "max_payback": Number("number", 0.001, 1000),
    "time_limit": Number("number", 0.001, 1e6),
}


@dataclass(frozen=True)
class Coupling:
    part_cost: float | None = None
    max_belt_parts: int | None = None
    budget: float | None = None
    max_payback: float | None = None
    time_limit: float = 60.0

    def __post_init__(self) -> None:
        read_options(self, _OPTIONS)

    @property
    def weighs_savings(self) -> bool:
        return self.budget is not None or self.max_payback is not None

    @property
    def counts_belts(self) -> bool:
        return bool(self.part_cost) or self.max_belt_parts is not None

    @property
    def asked(self) -> bool:
        return self.part_cost is not None or self.counts_belts or self.weighs_savings
