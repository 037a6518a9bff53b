"""Any result as text. Each kind's writer is imported on use, to keep `solve` quick to start."""

from collections.abc import Iterator

from synth.drives.results import Report, Result, Results
from synth.reports.text.layout import Cuts, Page
from synth.units import Display

SCREEN = 46  # lines


def render(report: Report, units: str, width: int, verbose: bool = False) -> str:
    """A solve that runs past one screen gives up detail, step by step, until it fits."""
    page = _written(Page(Display.of(units), width, verbose), report)
    for cuts in () if verbose else _cuts(report):
        if len(page.lines) <= SCREEN:
            break
        page = _written(Page(page.display, width, cuts=cuts), report)
    return str(page)


def _cuts(report: Report) -> Iterator[Cuts]:
    """Two rows of alternatives always stay, and all where the user said how many."""
    if type(report) in (Result, Results):
        yield Cuts(short=True)
    if type(report) is not Result or report.status not in ("optimal", "feasible"):
        return
    if report.trains or report.scenario.layout:
        yield Cuts(short=True, tight=True)
        if "search.top" not in report.scenario.values:
            others, least = len(report.trains or report.drives) - 1, 1 if report.trains else 2
            for count in reversed(range(least, others)):
                yield Cuts(short=True, tight=True, alternatives=count)


def _written(page: Page, report: Report) -> Page:
    if type(report) is Result and report.trains:
        from synth.reports.text.train import write_train

        write_train(page, report)
    elif type(report) is Result:
        from synth.reports.text.drive import write_result

        write_result(page, report)
    elif isinstance(report, Results):
        from synth.reports.text.drive import write_results

        write_results(page, report)
    else:
        _write_other(page, report)
    page.close()
    return page


def _write_other(page: Page, report: Report) -> None:
    from synth.tasks.listings.listing import Listing
    from synth.tasks.studies.records import Front, Sweep
    from synth.tasks.troubleshooting.records import Troubleshooting

    if isinstance(report, Listing):
        from synth.reports.text.listing import write_listing

        write_listing(page, report)
    elif isinstance(report, Troubleshooting):
        from synth.reports.text.faults import write_troubleshooting

        write_troubleshooting(page, report)
    elif isinstance(report, Front):
        from synth.reports.text.studies import write_front

        write_front(page, report)
    elif isinstance(report, Sweep):
        from synth.reports.text.studies import write_sweep

        write_sweep(page, report)
    else:
        from synth.reports.text.retrofit import write_retrofit
        from synth.tasks.retrofit.outcome import Retrofit

        assert isinstance(report, Retrofit)
        write_retrofit(page, report)
