"""The text of `sweep` and `tradeoff`."""

from synth.reports import labels, varied
from synth.reports.text.drive import write_drives, write_missed, write_no_drive
from synth.reports.text.layout import Page
from synth.tasks.studies.records import Front, Point, Sweep

_MARKS = {"section": "**", "parts": "*"}


def write_front(page: Page, front: Front) -> None:
    first, second = (labels.OBJECTIVES[name].label.lower() for name in front.objectives)
    if front.drives:
        count = f"{len(front.drives)} drive{'s' * (len(front.drives) > 1)}"
        page.heading(f"{front.name}: {count} on the exact front of {first} and {second}")
        write_missed(page, front)
        write_drives(page, front.drives, front.objectives, first=1)
        notes = (f"#{at}: {note}" for at, d in enumerate(front.drives, 1) for note in d.notes)
        page.bullets("Notes", notes)
    else:
        page.heading(f"{front.name}: {labels.verdict(front)}")
        write_no_drive(page, front)
    page.bullets("Assumptions", page.in_view(front.assumptions))


def write_sweep(page: Page, sweep: Sweep) -> None:
    display, best = page.display, labels.OBJECTIVES[sweep.objective].best
    solved = sum(point.drive is not None for point in sweep.points)
    found = "a drive" if sweep.status == "feasible" else f"the {best} drive"
    page.heading(f"{sweep.name}: {found} at {solved:,} of {len(sweep.points):,} points")
    columns = list(dict.fromkeys((sweep.objective, "cost")))

    def row(point: Point) -> tuple[str, ...]:
        where = [point.case or ""] * bool(sweep.cases)
        where += [varied.value_text(key, point.values[key], display) for key in sweep.axes]
        drive = point.drive
        if drive is None:
            return (
                *where,
                "",
                "no drive",
                display.words(point.reason or ""),
                "",
                "",
                *[""] * len(columns),
            )
        stages, best = point.train.stages if point.train else (drive,), point.train or drive
        return (
            *where,
            _MARKS.get(point.change or "", "") + "?" * bool(point.gap),
            ", then ".join(each.section + labels.misses(each) for each in stages),
            ", then ".join(map(labels.belt_text, stages)),
            ", ".join(map(labels.pulley_sizes, stages)),
            ", ".join(labels.percent(each.margin_percent) for each in stages),
            *(labels.objective_text(name, best.objective(name), display) for name in columns),
        )

    header = [
        *["Case"] * bool(sweep.cases),
        *(varied.key_title(key, display) for key in sweep.axes),
        "",
        "Section",
        "Belt",
        "Pulleys",
        "Margin",
    ]
    page.table(
        [*header, *(labels.OBJECTIVES[name].label for name in columns)], map(row, sweep.points)
    )
    page.gap()
    page.say("** the section changes, * the parts change.")
    if any(point.gap and point.drive for point in sweep.points):
        page.say(f"? the time limit ended the search: this drive may not be the {best}.")
    page.bullets("Assumptions", page.in_view(sweep.assumptions))
