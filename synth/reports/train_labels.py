"""The words and figures of a train of two stages, for the text and the pages."""

from collections.abc import Sequence

from synth.drives.order import cost_basis
from synth.drives.records import Drive, Train
from synth.engineering.shafts import SHAFT_BENDING, shaft_text
from synth.reports import labels
from synth.reports.labels import Line
from synth.units import Display


def headline(train: Train, display: Display) -> list[Line]:
    speed, error = display(train.driven_speed_rpm, "speed"), train.speed_error_percent
    shaft = shaft_text(train.intermediate_shaft_mm), display(train.intermediate_speed_rpm, "speed")
    bent = (display.measure(mpa, "MPa") for mpa in (train.intermediate_bending_mpa, SHAFT_BENDING))
    load = display(train.intermediate_load_n, "force")
    basis = labels.BASES[cost_basis(line for drive in train.stages for line in drive.parts)]
    return [
        ("Driven speed", f"{speed} ({labels.percent(error)})"),
        ("Intermediate shaft", " at ".join(shaft)),
        ("Its load", f"{load} from both belts; bending {' of '.join(bent)}"),
        ("Size", display(train.size_l, "volume")),
        ("Cost", f"{labels.money(train.cost)} ({basis}), without the shaft and its bearings"),
    ]


def in_brief(train: Train, objective: str, display: Display) -> list[Line]:
    """The headline, with the shaft on one line, and no total but the objective and the cost."""
    speed, (label, shaft), (_, load), _, cost = headline(train, display)
    total = labels.objective_text(objective, train.objective(objective), display)
    return [
        speed,
        (label, f"{shaft}; {load}"),
        *[(labels.OBJECTIVES[objective].label, total)] * (objective != "cost"),
        cost,
    ]


def stage_in_brief(drive: Drive, display: Display) -> list[Line]:
    [(_, travel)] = labels.movement(drive, display)
    needed = f"{display(drive.design_power_kw, 'power')} ({labels.design_case(drive, display)})"
    makers = labels.makers_margins(drive)
    return [
        ("Center", f"{display(drive.center_mm, 'length')}; travel {travel}"),
        ("Margin", f"{labels.percent(drive.margin_percent)} over {needed}; by maker: {makers}"),
    ]


def stage_title(train: Train, number: int, display: Display) -> str:
    drive = train.stages[number - 1]
    speeds = (display(rpm, "speed") for rpm in (drive.driver_speed_rpm, drive.driven_speed_rpm))
    ends = ("driver", "intermediate shaft", "machine")[number - 1 : number + 1]
    return f"Stage {number}, {' to '.join(ends)}: {' to '.join(speeds)}"


def ranked(
    trains: Sequence[Train], objective: str, display: Display, first: int = 1
) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    """A table's headings, and a row for each stage."""
    names = list(dict.fromkeys((objective, "cost")))
    rows = []
    for place, train in enumerate(trains, first):
        one, two = (
            (
                drive.section,
                labels.belt_text(drive),
                labels.pulley_sizes(drive),
                display(drive.center_mm, "length"),
                display(drive.driven_speed_rpm, "speed"),
                labels.percent(drive.margin_percent),
            )
            for drive in train.stages
        )
        sums = (labels.objective_text(name, train.objective(name), display) for name in names)
        rows += [(str(place), *one, *sums), ("", *two, *[""] * len(names))]
    headings = "#", "Section", "Belt", "Pulleys", "Center", "Gives", "Margin"
    return (*headings, *(labels.OBJECTIVES[name].label for name in names)), rows
