"""Which family wins, over the whole range of duties."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from catalog.schema import FAMILIES
from results.benchmark.markdown import paragraph, table
from results.benchmark.sizes import size
from results.benchmark.workloads import duties
from synth.inputs.scenario.reading import read
from synth.search.offer import open_offer
from synth.search.workers import Workers
from synth.tasks.bulk import Answer, answers

DUTIES = 1000


def _cause(answer: Answer) -> str:
    if answer.remedy:
        return "a change of " + " and ".join(f"`{key}`" for key in answer.remedy.set) + " gives one"
    reason = answer.reason or ""
    if "beyond" in reason:
        return "ratio beyond one stage" if "stage" in reason else "power beyond the catalog"
    return reason


def census(folder: Path) -> Iterator[str]:
    offer = open_offer()
    found = {}
    for objective in ("cost", "size"):
        stated = (
            read(duty, {"search.objective": objective}) for duty in duties(size(DUTIES), wide=True)
        )
        found[objective] = answers(
            offer, [each.scenario(offer.catalog) for each in stated], Workers()
        )
    wins = [Counter(a.drive.family for a in each if a.drive) for each in found.values()]
    unsound = sum(bool(a.drive and a.drive.missed) for a in found["cost"])
    causes = Counter(_cause(answer) for answer in found["cost"] if answer.drive is None)
    yield "## Which family wins"
    yield paragraph(
        f"""{size(DUTIES):,} seeded duties from 20 W to 300 kW, 100 to 6000 rpm, and 1:3 up to
        6:1 down, with stock pulleys and estimated prices. For {unsound} of them no drive keeps
        every rule of practice, so the winner is one that misses the fewest."""
    )
    yield table(("Family", "Cheapest", "Smallest"), ((f, *(w[f] for w in wins)) for f in FAMILIES))
    yield table((f"Why {causes.total()} have no drive", "Duties"), causes.most_common())
