"""`catalog audit`: the data's own checks, and that every rated section can yield a drive."""

from collections.abc import Iterator
from itertools import product

from catalog.audit import Finding, audit
from synth.inputs.scenario.model import build
from synth.search.candidates import Reach, list_pairs, tables_for
from synth.search.offer import Offer
from synth.search.presolve import feasible
from synth.tasks.listings.listing import Listing, Page

_EASY_DUTY = {
    "driver.power": 0.001,
    "duty.service_factor": 1.0,
    "space.center": (5.0, 50_000.0),
    "search.made_to_order": True,
}
_TOLERANCES = 0.1, 50.0  # equal pulleys first: they are few, and nearly always serve
_SPEEDS = 700.0, 100.0, 3000.0


def _barren(offer: Offer) -> Iterator[Finding]:
    """The sections that give no drive even for next to no power, in any space."""
    for section in (each for each in offer.catalog.sections.values() if each.orderable):
        for tolerance, speed, double_sided in product(_TOLERANCES, _SPEEDS, (False, True)):
            values = {
                "driven.tolerance": tolerance,
                "driver.speed": speed,
                "driven.speed": speed,
                "search.sections": (section.id,),
            }
            duty = build(_EASY_DUTY | values | {"search.double_sided": double_sided}, offer.catalog)
            if len(feasible(list_pairs(tables_for(offer, duty), [duty], Reach()))):
                break
        else:
            message = (
                "No pulleys and belt of it pass the rules. Compare their sizes with its tables."
            )
            yield Finding(section.id, "yields a drive", "section", message)


def audit_catalog(offer: Offer) -> Listing:
    findings = [*audit(offer.catalog), *_barren(offer)]
    still_open = [finding for finding in findings if finding.kept is None]
    rows = [(f.subject, f.check, f.place, f.message, f.kept) for f in findings]

    def write(page: Page) -> None:
        kept = len(findings) - len(still_open)
        page.say(f"{kept} are kept as printed, each with its reason: see `catalog show SECTION`.")
        page.bullets("Open", (f"{f.subject}, {f.place}: {f.message}" for f in still_open))

    status = "fail" if still_open else "pass"
    rated = sum(section.ratings is not None for section in offer.catalog.sections.values())
    title = f"Audit of {rated} sections: {len(still_open) or 'no'} open findings"
    columns = ("subject", "check", "place", "message", "kept")
    facts = {"status": status, "open": len(still_open)}
    return Listing(title, "findings", columns, rows, write, facts, status)
