"""Seeded random duties, as flat mappings that synth and the brute force both read."""

import math
import random

from tests.support.brute_force import CATALOG

MACHINES = sorted(CATALOG.machines)
FAMILIES = sorted({section.family for section in CATALOG.sections.values()})


def _spread(rng, low, high):
    """Even on a logarithmic scale, to three digits."""
    return float(f"{math.exp(rng.uniform(math.log(low), math.log(high))):.3g}")


def scale(duty):
    """A pulley diameter in mm that would suit the duty's torque."""
    slower = min(duty["driver.speed"], duty["driven.speed"])
    return 35 + 650 * (duty["driver.power"] / slower) ** (1 / 3)


def plain_duty(seed, power=(0.05, 60), speed=(400, 3600), ratio=(0.4, 4)):
    """With no limits but the speed and the center."""
    rng = random.Random(seed)
    duty = {"driver.power": _spread(rng, *power), "driver.speed": _spread(rng, *speed)}
    duty["driven.speed"] = round(duty["driver.speed"] / _spread(rng, *ratio), 1)
    closest = round(scale(duty) * rng.uniform(2, 6))
    duty["space.center"] = [closest, round(closest * rng.uniform(1.03, 1.25))]
    duty["driven.tolerance"] = rng.choice([1, 2, 3, [-3, 0.5]])
    if rng.random() < 0.25:
        return duty | {"duty.service_factor": rng.choice([1, 1.3, 1.8])}
    return duty | {
        "driven.machine": rng.choice(MACHINES),
        "driver.starting": rng.choice(["soft", "direct", "heavy"]),
        "duty.hours_per_day": rng.choice([4, 5, 8, 10, 12, 16, 24]),
        "duty.idler": rng.random() < 0.2,
    }


def limited_duty(seed, chance=0.15, tightness=1.0):
    """Each further limit or option is stated with the given chance."""
    duty, rng = plain_duty(seed), random.Random(f"limits {seed}")
    size = scale(duty)
    room = size / tightness
    options = {
        "driver.shaft": round(size * rng.uniform(0.1, 0.3)),
        "driven.shaft": round(size * rng.uniform(0.1, 0.3)),
        "duty.temperature": rng.choice([-28, -22, 65, 75, 88]),
        "duty.antistatic": True,
        "duty.vertical_shafts": True,
        "space.center_includes_travel": True,
        "space.min_driver_diameter": round(size * tightness * rng.uniform(0.5, 1.2)),
        "space.max_driver_diameter": round(room * rng.uniform(0.8, 2)),
        "space.max_driven_diameter": round(room * rng.uniform(1, 3)),
        "space.max_width": round(room * rng.uniform(0.2, 0.6)),
        "space.max_shaft_load": round(size * room * rng.uniform(0.04, 0.2)),
        "space.max_travel": round(room * rng.uniform(0.2, 0.6)),
        "search.families": rng.sample(FAMILIES, rng.randint(1, 3)),
        "search.min_teeth_in_mesh": rng.choice([2, 4, 10, 16]),
        "search.allow_integer_ratio": True,
        "search.strict": True,
    }
    return _may_slip(duty | {key: value for key, value in options.items() if rng.random() < chance})


def _may_slip(duty):
    """A positioning machine is refused where the search may hold no toothed belt."""
    machine = CATALOG.machines.get(duty.get("driven.machine"))
    narrowed = {"search.families", "search.sections", "drive.section"} & duty.keys()
    return (
        duty | {"driven.no_slip": False} if machine and machine.positioning and narrowed else duty
    )


def motor_duty(seed):
    """A standard IEC motor at its plate's speed, with no shaft stated."""
    rng = random.Random(f"motor {seed}")
    poles = rng.choice([2, 4, 4, 4, 6, 8])
    power = rng.choice([r.power for r in CATALOG.motors.ratings["iec", poles] if r.power <= 110])
    speed = round(6000 / poles * rng.uniform(0.92, 0.99))
    duty = plain_duty(seed, power=(power, power), speed=(speed, speed), ratio=(0.7, 4))
    return duty | {"driver.motor": "iec", "driver.speed": speed}


def loaded_duty(seed):
    """With a peak, a speed range or both."""
    duty, rng = plain_duty(seed, power=(0.1, 20), speed=(600, 1800)), random.Random(f"load {seed}")
    power, speed = duty["driver.power"], duty["driver.speed"]
    if seed % 3 != 0:
        duty["driver.speed_range"] = [
            speed * rng.uniform(0.05, 0.9),
            speed * rng.uniform(0.95, 1.6),
        ]
        duty["driver.torque_law"] = rng.choice(["constant", "fan"])
    if seed % 3 != 1:
        duty["driver.peak_torque"] = 9550 * power / speed * rng.uniform(1.5, 4)
    return duty


def pins(drive):
    """The [drive] that names a drive, from the sizes in its JSON."""
    data = drive.to_dict()
    belt = data["belt"]
    if belt["width_mm"]:
        width = {"drive.width": belt["width_mm"]}
    else:
        width = {"drive.ribs": belt["ribs"]} if belt["ribs"] else {"drive.belts": belt["count"]}
    sizes = {f"drive.{s}": data[s]["teeth"] or data[s]["diameter_mm"] for s in ("driver", "driven")}
    return {"drive.section": data["section"], "drive.length": belt["length_mm"]} | sizes | width


def hard_duty(seed):
    """One or two limits drawn so tight, or pins so odd, that there is seldom a drive."""
    duty, rng = limited_duty(seed, chance=0.05), random.Random(f"hard {seed}")
    size, closest = scale(duty), duty["space.center"][0]
    section = rng.choice([s for s in CATALOG.sections.values() if s.orderable])
    pinned = {"drive.section": section.id}
    obstacles = [
        {"space.center": [round(size / 4), round(size / 3)]},
        {"space.center": [closest, closest], "search.families": rng.sample(FAMILIES, 2)},
        {"driven.tolerance": 0.01, "search.families": rng.sample(FAMILIES, 2)},
        {"driven.tolerance": [-0.02, 0]},
        {"space.max_driver_diameter": round(size * 0.25)},
        {"space.max_driven_diameter": round(size * 0.25)},
        {"space.min_driver_diameter": round(size * 6)},
        {"space.max_width": round(size * 0.08)},
        {"space.max_shaft_load": round(size**2 * 0.004)},
        {"space.max_travel": rng.randint(3, 12)},
        {"search.min_teeth_in_mesh": 70, "search.families": ["synchronous"]},
        {"search.strict": True, "space.max_driver_diameter": round(size * 0.6)},
        {"search.double_sided": True, "search.families": rng.sample(FAMILIES, 1)},
        {"search.sections": [section.id]},
        pinned | {"drive.length": rng.choice(section.lengths).length},
        pinned | {"drive.driver": rng.randint(12, 200)},
        pinned | {f"drive.{section.width_key}": section.widths[0].width},
    ]
    for obstacle in rng.sample(obstacles, rng.choice([1, 1, 2])):
        duty |= obstacle
    if "search.sections" in duty:
        duty.pop("search.families", None)
    return _may_slip(duty)
