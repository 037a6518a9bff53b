"""Any report as one self-contained HTML page, or as a fragment for a notebook."""

import shlex
from functools import cache
from typing import TYPE_CHECKING

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from synth.drives.results import Report, Result, Results
from synth.inputs.scenario.stating import shown
from synth.reports import faults, labels, plan, train_labels, varied
from synth.reports.drawing import svg as drawing
from synth.reports.pages import cards
from synth.reports.version import __version__
from synth.tasks.listings.comparing import Comparison
from synth.tasks.retrofit.outcome import Retrofit
from synth.tasks.retrofit.rows import Row
from synth.tasks.studies.records import Front, Sweep
from synth.tasks.troubleshooting.records import Troubleshooting
from synth.units import Display

if TYPE_CHECKING:
    from synth.reports.charts.canvas import Chart

PAGE_ROWS, NOTEBOOK_ROWS = 1000, 12  # the most in one table
MOST_SHEETS = 50  # drive sheets on the page of several scenarios
TEMPLATES: dict[type, str] = {
    Result: "result.html",
    Results: "results.html",
    Front: "front.html",
    Sweep: "sweep.html",
    Retrofit: "retrofit.html",
    Comparison: "comparison.html",
    Troubleshooting: "troubleshooting.html",
}


def page(report: Report, display: Display) -> str:
    return _render(report, display, brief=False)


def cards_page(report: Report, display: Display) -> str:
    """Only the fitter's cards."""
    template = environment().get_template("cards.html")
    return template.render(report=report, display=display, brief=False)


def notebook_html(report: Report) -> str:
    """The answer and its picture, without the calculation and with short tables."""
    return _render(report.whole(), Display(), brief=True)


def template_of(report: Report) -> str:
    return "train.html" if isinstance(report, Result) and report.trains else TEMPLATES[type(report)]


def _render(report: Report, display: Display, brief: bool) -> str:
    template = environment().get_template(template_of(report))
    return template.render(context(report, display, brief))


def context(report: Report, display: Display, brief: bool) -> dict[str, object]:
    """What the templates and their macros read."""
    return {
        "report": report,
        "display": display,
        "brief": brief,
        "most": NOTEBOOK_ROWS if brief else PAGE_ROWS,
        "charts": _charts(report, display),
        "drawing": lambda result: Markup(drawing.svg(result, display)),
    }


@cache
def environment() -> Environment:
    made = Environment(
        loader=PackageLoader("synth.reports.pages"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    made.globals.update(
        cards=cards,
        faults=faults,
        labels=labels,
        plan=plan,
        train_labels=train_labels,
        varied=varied,
        command=_command,
        recurring=_recurring,
        version=__version__,
        most_sheets=MOST_SHEETS,
    )
    made.filters.update(money=labels.money, grouped=lambda number: f"{round(number):,}")
    return made


def _charts(report: Report, display: Display) -> "list[Chart]":
    """Imported here, so that a page without a chart does not wait for matplotlib."""
    if isinstance(report, Front) and report.drives:
        from synth.reports.charts.front import front_chart

        return [front_chart(report, display)]
    if isinstance(report, Sweep) and report.complete:
        from synth.reports.charts.sweep import sweep_charts

        return sweep_charts(report, display)
    if isinstance(report, Retrofit):
        from synth.reports.charts.payback import payback_charts

        return payback_charts(report)
    if isinstance(report, Comparison):
        from synth.reports.charts.makers import maker_charts

        return maker_charts(report.surfaces, display)
    return []


def _command(report: Result | Results, display: Display) -> str:
    """The command line that gives this report, from the scenario files that its page prints."""
    if isinstance(report, Results):
        first, sharing = report.results[0], report.sharing
        words = ["solve", *(f"scenario-{at + 1}.toml" for at in range(len(report.results)))]
        if sharing and sharing.part_cost is not None:
            words += ["--part-cost", shown(sharing.part_cost)]
        if sharing and sharing.max_belt_parts is not None:
            words += ["--max-belt-parts", str(sharing.max_belt_parts)]
        if sharing and sharing.max_sections is not None:
            words += ["--max-sections", str(sharing.max_sections)]
    elif isinstance(report, Front):
        first, words = report, ["tradeoff", "scenario.toml", "--objectives"]
        words.append(",".join(report.objectives))
    else:
        first = report
        words = ["check" if report.status in ("pass", "fail") else "solve", "scenario.toml"]
    words += ["--explain"] * (first.explanation is not None)
    words += ["--units", "us"] * (display.system == "us")
    return shlex.join(["beltsynth", *words, *first.options])


def _recurring(rows: list[Row]) -> dict[str, list[str]]:
    """The assumptions that three rows or more share, each with the ids of those rows."""
    ids: dict[str, list[str]] = {}
    for row in rows:
        for sentence in row.all_assumptions:
            ids.setdefault(sentence, []).append(row.id)
    return {sentence: names for sentence, names in ids.items() if len(names) > 2}
