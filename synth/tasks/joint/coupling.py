"""The options that tie drives together."""

from dataclasses import dataclass

from synth.inputs.scenario.values import Number, Whole, read_options

_OPTIONS = {
    "part_cost": Number("number", 0, 1e9),
    "max_belt_parts": Whole("number", 1, 1e6),
    "budget": Number("number", 0, 1e12),
    "max_payback": Number("number", 0.001, 1000),
    "time_limit": Number("number", 0.001, 1e6),
    "max_sections": Whole("number", 1, 1e6),
    "labor": Number("number", 0, 1e9),
}


@dataclass(frozen=True)
class Coupling:
    """Validated as it is made."""

    part_cost: float | None = None
    max_belt_parts: int | None = None
    budget: float | None = None
    max_payback: float | None = None
    time_limit: float = 60.0
    max_sections: int | None = None
    labor: float = 0.0  # for each drive that is built

    def __post_init__(self) -> None:
        read_options(self, _OPTIONS)
        object.__setattr__(self, "labor", self.labor or 0.0)

    @property
    def weighs_savings(self) -> bool:
        return self.budget is not None or self.max_payback is not None

    @property
    def counts_belts(self) -> bool:
        return bool(self.part_cost) or self.max_belt_parts is not None

    @property
    def shares(self) -> bool:
        return self.counts_belts or self.max_sections is not None

    @property
    def asked(self) -> bool:
        return self.part_cost is not None or self.shares or self.weighs_savings
