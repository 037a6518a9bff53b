"""A driver's peak torque and range of speeds, as stated and as shares of its rated point."""

from collections.abc import Iterator

from synth.engineering.loading import Loading
from synth.inputs.scenario.keys import Driver
from synth.inputs.scenario.stating import shown
from synth.units import RPM_NM_PER_KW

_STANDSTILL = 0.1  # rpm: stands for a range that starts at 0


def loading_of(driver: Driver, power: float) -> Loading:
    """The range always takes in the rated speed."""
    speed, peak = driver.speed, driver.peak_torque
    low, top = driver.speed_range or (speed, speed)
    if isinstance(peak, str):
        share = float(peak.removesuffix("%")) / 100
    else:
        share = (peak or 0.0) * speed / (RPM_NM_PER_KW * power)
    ends = min(max(low, _STANDSTILL) / speed, 1.0), max(top / speed, 1.0)
    return Loading(*ends, driver.torque_law == "fan", share)


def weak_peak(driver: Driver, power: float) -> str:
    return (
        f"driver.peak_torque = {shown(driver.peak_torque)} is below the rated torque of"
        f' {RPM_NM_PER_KW * power / driver.speed:.4g} Nm. Give more, or a share such as "250 %".'
    )


def loading_assumptions(driver: Driver, loading: Loading) -> Iterator[str]:
    if driver.speed_range is None:
        if "driver.torque_law" in driver.values:
            yield "driver.torque_law has no effect without driver.speed_range."
        return
    if not driver.speed_range[0] <= driver.speed <= driver.speed_range[1]:
        yield "The speed range is widened to take in the rated speed."
    if "driver.torque_law" not in driver.values:
        yield (
            "Over the speed range, the motor gives full torque up to its rated speed and full power"
            " above it. A fan or pump that runs faster takes more: state driver.torque_law = fan."
        )
    elif loading.most_power_share > 1:
        yield "Above its rated speed the fan takes more than the rated power: check the motor."
