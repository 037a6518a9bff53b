"""What a new drive saves: the belt's losses and the effect of its speed, kept apart."""

from typing import NamedTuple, TypeVar

from catalog.schema import TOOTHED_FAMILIES
from catalog.tables import Floats

# Percent. After the US Department of Energy's tip sheet on replacing V-belts; Poly-V is assumed.
BELT_EFFICIENCY = {"classical": 95.0, "narrow": 95.0, "cogged": 97.0, "poly-v": 97.0}
BELT_EFFICIENCY |= dict.fromkeys(TOOTHED_FAMILIES, 98.0)

_Speed = TypeVar("_Speed", float, Floats)  # of one drive, or of many


def input_energy(delivered: float, efficiency: float) -> float:
    """
    >>> round(input_energy(100_000, 93)), round(input_energy(100_000, 98))
    (107527, 102041)
    """
    return 100 * delivered / efficiency


def payback(cost: float, saving: float) -> float | None:
    """Years; None where nothing is saved."""
    return cost / saving if saving > 0 else None


class Energy(NamedTuple):
    """Each saving is positive where it saves. No saving means no payback."""

    belt_saving_kwh: float
    speed_effect_kwh: float
    saving_per_year: float
    payback_years: float | None
    speed_change_percent: float  # the new real speed against the old
    old_input_kwh: float
    hours_per_year: float
    load_percent: float
    motor_efficiency_percent: float
    old_belt_efficiency_percent: float
    new_belt_efficiency_percent: float


class Usage(NamedTuple):
    """How the old drive runs. `load` is the motor's: its shaft power over its rated power."""

    power: float
    hours: float
    load: float
    motor_efficiency: float
    belt_efficiency: float
    speed: float  # of the driven shaft, real
    cube_law: bool
    price: float
    slip: float  # of a friction belt, as a share

    @property
    def motor_output(self) -> float:
        return self.power * self.load / 100 * self.hours

    def real_speed(self, family: str, nominal: _Speed) -> _Speed:
        return nominal if family in TOOTHED_FAMILIES else nominal * (1 - self.slip)

    def savings(self, family: str, driven_speed: _Speed) -> tuple[float, _Speed]:
        """The belt's saving and the speed's effect, in kWh a year at the meter.

        A fan's or centrifugal pump's power goes with the cube of its speed. Other machines do
        the same work in less time.
        """
        output = self.motor_output
        delivered = output * self.belt_efficiency / 100
        old = input_energy(output, self.motor_efficiency)
        new = input_energy(input_energy(delivered, BELT_EFFICIENCY[family]), self.motor_efficiency)
        faster = self.real_speed(family, driven_speed) / self.speed
        return round(old - new, 6), new * (1 - faster**3) * self.cube_law + 0.0

    def yearly(self, family: str, driven_speed: _Speed) -> _Speed:
        """Money. The speed's effect counts only where it costs: less air is not a saving."""
        return self._worth(*self.savings(family, driven_speed))

    def _worth(self, belt: float, speed: _Speed) -> _Speed:
        return self.price * (belt + speed * (speed < 0))

    def at_the_same_speed(self, family: str) -> float:
        """Money a year, for another belt on the old pulleys."""
        return self.price * self.savings(family, self.speed)[0]

    def energy(self, family: str, driven_speed: float, cost: float) -> Energy:
        """`cost` is the parts and the labor."""
        savings = self.savings(family, driven_speed)
        saving = self._worth(*savings)
        return Energy(
            *savings,
            saving_per_year=saving,
            payback_years=payback(cost, saving),
            speed_change_percent=100 * (self.real_speed(family, driven_speed) / self.speed - 1),
            old_input_kwh=input_energy(self.motor_output, self.motor_efficiency),
            hours_per_year=self.hours,
            load_percent=self.load,
            motor_efficiency_percent=self.motor_efficiency,
            old_belt_efficiency_percent=self.belt_efficiency,
            new_belt_efficiency_percent=BELT_EFFICIENCY[family],
        )
