"""`solve` for `search.stages = 2`."""

from collections.abc import Callable, Mapping
from itertools import islice

from models.trains import TrainSelection
from synth.drives.records import Train
from synth.drives.results import Result, all_assumptions, price_assumptions
from synth.drives.trains import confirm_trains
from synth.inputs.scenario.assumptions import assumptions
from synth.inputs.scenario.model import Scenario
from synth.search.choice import RUNNERS_UP
from synth.search.offer import Offer
from synth.search.trains.choice import Choice, candidates
from synth.search.trains.presolve import Trains
from synth.tasks.advice.trains import train_remedies, why_no_train
from synth.tasks.joint.on_hand import take_on_hand


def solve_train(
    offer: Offer,
    scenario: Scenario,
    presolve: bool = True,
    write: Callable[[TrainSelection], None] | None = None,
    brief: bool = False,
) -> Result:
    """Scenario → candidates of both stages → model → checked trains.

    A `brief` result, for a study, has one train or one remedy, and counts no parts on hand.
    """
    top = 1 if brief else scenario.search.top
    search = Trains(offer, scenario, top + RUNNERS_UP)
    choice = Choice(search, candidates(search, presolve))
    if write and choice.model:
        write(choice.model)
    trains = confirm_trains(offer, scenario, list(islice(choice.best_first(), top)))
    if not trains:
        return Result(
            "infeasible",
            scenario,
            drives=(),
            assumptions=all_assumptions(offer, scenario, ()),
            reason=why_no_train(search)
            + " No model was written." * bool(write and not choice.model),
            remedies=tuple(islice(train_remedies(offer, scenario), 1 if brief else None)),
            options=offer.options,
        )
    said = [*assumptions(scenario), *price_assumptions(offer, trains[0].stages)]
    said += trains[0].of_stages(lambda drive: drive.assumptions)
    if offer.prices.on_hand and not brief:
        trains = [_after_on_hand(train, offer.prices.on_hand) for train in trains]
        said.append("Parts on hand are taken off the cost, but do not steer the choice of a train.")
    found = "optimal", scenario, trains[0].stages, tuple(said)
    return Result(*found, 0.0, options=offer.options, trains=tuple(trains))


def _after_on_hand(train: Train, on_hand: Mapping[str, int]) -> Train:
    shelf = dict(on_hand)
    first, second = (take_on_hand(drive, shelf) for drive in train.stages)
    return train._replace(stages=(first, second), cost=first.cost + second.cost)
