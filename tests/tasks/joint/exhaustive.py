"""Small seeded plants, and their best plan by trying every combination of every feasible drive."""

import itertools
import random
from collections import Counter
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

import synth
from tests.support import formulas
from tests.support.brute_force import CATALOG, every_drive
from tests.support.duties import pins

PULLEYS = {p.part: p for section in CATALOG.sections.values() for p in section.pulleys}
DRIVES = 3
TWO_PROFILES = 4  # from this seed on, a plant has two cogged profiles and sound practice
MOST_OPTIONS = 74  # of one drive; the search holds every plan in an array


class Option(NamedTuple):
    belt: str | None  # None: the drive is deferred
    cost: float
    saving: float
    needs: Counter
    section: str | None = None


class Optimum(NamedTuple):
    saving: float
    converted: int
    hardware: float  # with the labor
    expense: float  # with the charges too


class Plant(NamedTuple):
    rows: list
    overrides: dict
    duties: list  # the scenario that each row stands for, in the first section
    options: list  # all the feasible drives of each duty
    prices: dict
    on_hand: dict

    def price_list(self, with_on_hand):
        held = self.on_hand if with_on_hand else {}
        lines = [(part, price, held.get(part, 0)) for part, price in self.prices.items()]
        return pd.DataFrame(lines, columns=["part", "price", "on_hand"])

    def retrofit(self, with_on_hand=False, **options):
        frame, prices = pd.DataFrame(self.rows), self.price_list(with_on_hand)
        return synth.retrofit(frame, overrides=self.overrides, prices=prices, **options)

    def solve(self, with_on_hand=False, **options):
        return synth.solve(self.duties, prices=self.price_list(with_on_hand), **options)


def _row(rng, center, one_to_one):
    driven = 1450 if one_to_one else rng.choice([725, 905, 1035, 1160])
    closest = center + rng.choice([0, 10, 25]) + 0.01  # no drive sits exactly on a limit
    return {
        "power": rng.choice([3, 4, 5.5, 7.5]),
        "motor_speed": 1450,
        "driven_speed": driven + rng.choice([0, -2, -5]),
        "center_min": closest,
        "center_max": closest + rng.choice([75, 90]),
        "machine": rng.choice(["centrifugal fan", "belt conveyor"]),
        "hours_per_day": 16,
        "hours_per_year": rng.choice([1000, 2500, 4000, 5800]),
        "driver_shaft": 28,
        "max_driver_diameter (mm)": rng.choice([105, 120]),
    }


def _duty(row, section, practice):
    """What retrofit is documented to ask of a row's new drive."""
    slip = 0 if section.toothed else 0.015
    least = formulas.least_motor_pulley(CATALOG.motor_pulleys, row["power"], row["motor_speed"])
    own = {"space.min_driver_diameter": least} if practice == "manuals" else {}
    return own | {
        "search.practice": practice,
        "driver.power": row["power"],
        "driver.speed": row["motor_speed"],
        "driver.shaft": row["driver_shaft"],
        "driven.machine": row["machine"],
        "driven.speed": row["driven_speed"] / (1 - slip),
        "driven.tolerance": [-3, 0.5 if "fan" in row["machine"] else 3],
        "duty.hours_per_day": row["hours_per_day"],
        "space.center": [row["center_min"], row["center_max"]],
        "space.center_includes_travel": True,
        "space.max_driver_diameter": row["max_driver_diameter (mm)"],
        "search.sections": [section.id],
    }


def _saving(row, found):
    """At the defaults: 75 % load, a motor of 92 %, an old belt of 95 %, 0.15 a kWh."""
    section = CATALOG.sections[found.section]
    before = row["power"] * 0.75 * row["hours_per_year"] / 0.92
    after = before * 95 / (98 if section.toothed else 97)
    driver, driven = (size + section.pitch_offset * (not section.toothed) for size in found.sizes)
    speed = row["motor_speed"] * driver / driven * (1 if section.toothed else 0.985)
    if "fan" in row["machine"]:
        after *= max(speed / row["driven_speed"], 1) ** 3
    return 0.15 * (before - after)


def _needs(found):
    pulleys = [found.driver, found.driven]
    bushes = [PULLEYS[part].bush for part in pulleys if PULLEYS[part].bush]
    return Counter([*[found.belt] * found.count, *pulleys, *bushes])


@cache
def plant(seed):
    """Synchronous belts, cogged V-belts in sets, or both, by the seed. The first drive is 1:1, so
    that it needs the same pulley and bush twice."""
    rng = random.Random(seed)
    names = (["sit/S8M"], ["pibelt/XPZ"], ["pibelt/XPA", "sit/8M"])[seed % 3]
    names = ["pibelt/XPZ", "pibelt/XPA"] if seed >= TWO_PROFILES else names
    practice = "sound" if seed >= TWO_PROFILES else "manuals"
    sections = [CATALOG.sections[name] for name in names]
    center, rows, drives = rng.choice([380, 450, 520]), [], []
    while len(rows) < DRIVES:
        row = _row(rng, center, one_to_one=not rows)
        found = [drive for each in sections for drive in every_drive(_duty(row, each, practice))]
        fewest = min((len(drive.missed) for drive in found), default=0)
        found = [drive for drive in found if len(drive.missed) == fewest]
        if 4 <= len(found) < MOST_OPTIONS:
            rows.append({"id": f"D{len(rows)}"} | row)
            drives.append(found)
    needs = [[_needs(found) for found in each] for each in drives]
    parts = sorted({part for each in needs for need in each for part in need})
    prices = {part: rng.randint(800, 6000) / 100 for part in parts}
    options = [
        [
            Option(
                f.belt,
                sum(prices[p] * n for p, n in need.items()),
                _saving(row, f),
                need,
                f.section,
            )
            for f, need in zip(found, each, strict=True)
        ]
        for row, found, each in zip(rows, drives, needs, strict=True)
    ]
    lying_about = [part for each in needs for _ in range(2) for part in rng.choice(each)]
    on_hand = {part: rng.choice([1, 1, 2, 3]) for part in lying_about if rng.random() < 0.6}
    same_kind = [each.id for each in sections if each.toothed == sections[0].toothed]
    duties = [_duty(row, sections[0], practice) | {"search.sections": same_kind} for row in rows]
    return Plant(
        rows,
        {"search.sections": names, "search.practice": practice},
        duties,
        options,
        prices,
        on_hand,
    )


def optimum(
    plant,
    with_on_hand=False,
    part_cost=0,
    max_belt_parts=None,
    budget=None,
    max_payback=None,
    max_sections=None,
    labor=0,
):
    """None where no plan keeps the terms."""
    deferral = [Option(None, 0, 0, Counter())] * (budget is not None or max_payback is not None)
    options = [
        [*(o._replace(cost=o.cost + labor) for o in each), *deferral] for each in plant.options
    ]
    held = plant.on_hand if with_on_hand else {}

    def total(value):
        """Of every plan: an array with an axis for each duty."""
        return sum(np.ix_(*([float(value(option)) for option in each] for each in options)))

    hardware = total(lambda option: option.cost)
    for part, count in held.items():
        hardware -= plant.prices[part] * np.minimum(total(lambda o, p=part: o.needs[p]), count)
    names = {option.belt for each in plant.options for option in each}
    belts = sum(total(lambda option, name=name: option.belt == name) > 0 for name in names)
    saving, converted = total(lambda o: o.saving), total(lambda o: o.belt is not None)
    allowed = belts <= (max_belt_parts or np.inf)
    kinds = {option.section for each in plant.options for option in each}
    sections = sum(total(lambda option, kind=kind: option.section == kind) > 0 for kind in kinds)
    allowed &= sections <= (max_sections or np.inf)
    if budget is not None:
        allowed &= hardware <= budget + 1e-9
    if max_payback is not None:
        late = total(lambda o: not _pay_back([o], plant.prices, held, max_payback))
        allowed &= late == 0
    expense = hardware + part_cost * belts
    worth = saving.round(6) if budget is not None else converted
    places = np.argwhere(allowed)[np.lexsort((expense[allowed], -worth[allowed]))]
    for place in map(tuple, places):
        chosen = [each[at] for each, at in zip(options, place, strict=True)]
        if max_payback is None or _pay_back(chosen, plant.prices, held, max_payback):
            return Optimum(saving[place], converted[place], hardware[place], expense[place])
    return None


def _pay_back(chosen, prices, held, years):
    """Whether some way to share out the parts on hand lets every drive pay back in time."""
    first, *others = chosen
    parts = [part for part in first.needs if held.get(part)]
    for counts in itertools.product(*(range(min(held[p], first.needs[p]) + 1) for p in parts)):
        taken = dict(zip(parts, counts, strict=True))
        cost = first.cost - sum(prices[part] * count for part, count in taken.items())
        if first.belt is None or (first.saving > 0 and cost <= years * first.saving):
            left = {part: count - taken.get(part, 0) for part, count in held.items()}
            if not others or _pay_back(others, prices, left, years):
                return True
    return False


def assert_sound(plant, drives, with_on_hand):
    """Each drive is its duty's, is priced by the list and passes `check`; enough is on hand."""
    taken = Counter()
    for row, options, drive in zip(plant.rows, plant.options, drives, strict=True):
        if drive is None:
            continue
        needs = Counter(line.part for line in drive.parts for _ in range(line.quantity))
        assert needs in [option.needs for option in options]
        to_pay = sum(plant.prices[x.part] * (x.quantity - x.on_hand) for x in drive.parts)
        assert abs(drive.cost - to_pay) < 1e-6
        assert all(0 <= line.on_hand <= line.quantity for line in drive.parts)
        duty = _duty(row, CATALOG.sections[drive.section], plant.overrides["search.practice"])
        assert synth.check(duty | pins(drive)).status == "pass"
        taken.update(line.part for line in drive.parts for _ in range(line.on_hand))
    assert taken <= Counter(plant.on_hand if with_on_hand else {})
