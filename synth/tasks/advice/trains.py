"""Two stages as a remedy; and where there is no train, why, and what would give one."""

from collections.abc import Iterator, Sequence

from synth.drives.advice import Remedy
from synth.inputs.scenario.model import Scenario
from synth.inputs.scenario.sections import FILTER_KEYS
from synth.inputs.scenario.stages import OF_EACH_STAGE, OF_THE_FIRST_STAGE, TRAIN_OBJECTIVES
from synth.inputs.scenario.stating import shown
from synth.search.offer import Offer
from synth.search.trains.duties import open_second
from synth.search.trains.presolve import Trains
from synth.tasks.advice.diagnosis import STEEP_RATIO, TWO_STAGES

BEYOND_ONE_STAGE = 10.0  # from here on, one stage is an oddity even where some remedy gives it
_WIDER_SPEED = 5.0  # percent
_OWN_LIMITS = (*OF_THE_FIRST_STAGE, *OF_EACH_STAGE, "search.min_margin")
_FLAGS = ("search.strict", "search.double_sided")


def with_two_stages(
    offer: Offer, scenario: Scenario, others: Sequence[Remedy], beyond: bool
) -> list[Remedy]:
    """A steep drive's remedies. Two stages lead where the ratio is `beyond` one."""
    slow, fast = sorted((scenario.driver.speed, scenario.driven_speed))
    if fast / slow < STEEP_RATIO or scenario.any_speed or scenario.any_center:
        return list(others)
    first = beyond or not others or fast / slow >= BEYOND_ONE_STAGE
    changes = [Remedy("use two stages", {"search.stages": 2})]
    if scenario.search.objective not in TRAIN_OBJECTIVES:
        changes.append(Remedy("minimize the cost", {"search.objective": "cost"}))
    if pins := [key for key in scenario.values if key.startswith("drive.")]:
        changes.append(Remedy("remove [drive]", dict.fromkeys(pins)))
    remedy = _together(changes)
    train = scenario.overridden(remedy.set, offer.catalog)
    if _has_train(offer, train):
        return [remedy, *others] if first else [*others, remedy]
    further = next(train_remedies(offer, train), None) if first else None
    return [_together([remedy, further]), *others] if further else list(others)


def reason_with(beyond: str, remedies: Sequence[Remedy]) -> str:
    """The reason advises two stages only where a remedy bears that out."""
    if any("search.stages" in remedy.set for remedy in remedies):
        return beyond
    return beyond.replace(TWO_STAGES, ", and no two stages were found: use a gearbox.")


def why_no_train(search: Trains) -> str:
    one, two = search.stages
    if one.passed and two.passed:
        return (
            "No first and second stage go together: none share an intermediate speed, and a"
            " standard shaft that fits both pulleys and takes the torque and both belts' loads."
        )
    if len(search.speeds) and not any(True for _ in search.waves()):
        return "No two pairs of pulleys give the ratio at these centers."
    number, stage = (2, two) if len(search.speeds) and not search.reached_second else (1, one)
    if stage.passed:
        number, stage = 2, two
    if stage.last_rule is None:
        return f"No pulleys and belt of the sections searched span the center of stage {number}."
    return f"In stage {number}, the {stage.last_rule} rule removes the last combinations."


def train_remedies(offer: Offer, scenario: Scenario) -> Iterator[Remedy]:
    """Each of a few changes that gives a train; if none does alone, those needed together."""

    def helps(changes: Sequence[Remedy]) -> bool:
        return _has_train(offer, scenario.overridden(_together(changes).set, offer.catalog))

    changes, helped = list(_changes(offer, scenario)), False
    for change in changes:
        if helps([change]):
            helped = True
            yield change
    if not helped and helps(changes):
        for change in changes[::-1]:
            if helps(rest := [each for each in changes if each is not change]):
                changes = rest
        yield _together(changes)


def _changes(offer: Offer, scenario: Scenario) -> Iterator[Remedy]:
    """The mildest first."""
    if min(-scenario.tolerance[0], scenario.tolerance[1]) < _WIDER_SPEED:
        most = max(_WIDER_SPEED, *map(abs, scenario.tolerance))
        yield Remedy(f"allow {most:g} % on speed", {"driven.tolerance": most})
    second = open_second(scenario, offer.catalog)
    for key, (low, high) in (
        ("space.second_center", second.center),
        ("space.center", scenario.center),
    ):
        wider = [max(round(low / 2), 5), min(round(2 * high), 50_000)]
        yield Remedy(f"widen {key} to {shown(wider)}", {key: wider})
    for key in (key for key in _OWN_LIMITS if scenario.values.get(key)):
        yield Remedy(f"remove {key}", {key: None})
    for key in (key for key in _FLAGS if scenario.values.get(key)):
        yield Remedy(f"turn {key} off", {key: False})
    if filters := [key for key in FILTER_KEYS if key in scenario.values]:
        yield Remedy("search every section", dict.fromkeys(filters))
    if not scenario.search.made_to_order:
        yield Remedy("allow made-to-order pulleys", {"search.made_to_order": True})


def _together(changes: Sequence[Remedy]) -> Remedy:
    keys = {key: value for change in changes for key, value in change.set.items()}
    return Remedy(" and ".join(change.text for change in changes), keys)


def _has_train(offer: Offer, scenario: Scenario) -> bool:
    search = Trains(offer, scenario, keep=1)
    search.search(any_will_do=True)
    return len(search.best[0].speed) > 0
