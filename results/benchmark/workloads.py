"""Seeded, made-up duties and plants."""

import csv
import math
import random
from pathlib import Path

from catalog.loader import load
from synth.engineering.geometry import belt_length

_MACHINES = (
    *("centrifugal fan", "centrifugal fan", "centrifugal pump", "screw compressor"),
    *("piston compressor", "belt conveyor", "agitator", "hammer mill"),
)
_MOTORS = (0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55, 75)
_DIAMETERS = (90, 100, 112, 125, 140, 160, 180, 200, 224, 250, 280, 315, 355, 400, 450, 500, 560)


def _spread(rng: random.Random, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def duties(count: int, wide: bool) -> list[dict[str, object]]:
    """`wide`: 20 W to 300 kW, 100 to 6000 rpm, 1:3 up to 6:1 down. Else common motors, to 4:1 down.

    The center grows with the torque and the ratio, as a designer's would, and may vary by 15 %.
    """
    rng, made = random.Random(1), list[dict[str, object]]()
    for _ in range(count):
        if wide:
            power, speed, ratio = (
                _spread(rng, 0.02, 300),
                _spread(rng, 100, 6000),
                _spread(rng, 1 / 3, 6),
            )
        else:
            power, speed, ratio = (
                rng.choice(_MOTORS),
                rng.choice((960, 1450, 2900)),
                _spread(rng, 1, 4),
            )
        pulley = max(700 * (power / (speed * max(1, 1 / ratio))) ** (1 / 3), 30)
        center = pulley * (1 + max(ratio, 1 / ratio)) * rng.uniform(1, 2)
        made.append(
            {
                "driver": {"power": power, "speed": speed},
                "driven": {"machine": rng.choice(_MACHINES), "ratio": ratio},
                "duty": {"hours_per_day": rng.choice((8, 16, 24))},
                "space": {"center": [0.85 * center, 1.15 * center]},
            }
        )
    return made


def write_plant(path: Path, count: int, seed: int = 2) -> Path:
    """An inventory in which no two drives are the same duty."""
    rng, sections = random.Random(seed), load().sections
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            [
                *("id", "machine", "power (kW)", "motor_speed", "belt", "belts"),
                *("driver_pulley (mm)", "driven_pulley (mm)", "driven_speed", "hours_per_year"),
            ]
        )
        for number in range(count):
            power, speed = rng.choice(_MOTORS), rng.choice((960, 1450, 1450, 1760, 2900))
            speed += rng.randint(-25, 25)
            section, first = ("SPZ", 0) if power < 4 else ("SPA", 3) if power < 18 else ("SPB", 6)
            small = first + rng.randint(0, 2)
            driver, driven = _DIAMETERS[small], _DIAMETERS[small + rng.randint(0, 8)]
            wanted = belt_length(driver, driven, (driver + driven) * rng.uniform(1, 1.8))
            belt = min(sections[f"pibelt/{section}"].lengths, key=lambda b: abs(b.length - wanted))
            measured = round(speed * driver / driven * rng.uniform(0.975, 0.995), 3)
            old = f"{section} {belt.code}", rng.randint(2, 5), driver, driven, measured
            hours = rng.choice((2000, 4000, 6000, 8760))
            writer.writerow([f"D-{number}", rng.choice(_MACHINES), power, speed, *old, hours])
    return path
