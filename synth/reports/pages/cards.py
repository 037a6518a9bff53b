"""What stands on a fitter's card: one drive, on one page."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from catalog.fitting.procedures import NO_TAKE_UP, Instruction, guide_tension, instructions
from synth.drives.order import KEPT
from synth.drives.path_remarks import NO_IDLER_NEEDED
from synth.drives.records import Drive, OrderLine
from synth.drives.results import Report, Result, Results
from synth.reports import path_labels
from synth.reports.labels import Line
from synth.tasks.retrofit.outcome import Retrofit
from synth.tasks.retrofit.rows import Row
from synth.tasks.studies.records import Front
from synth.units import Display

NOTE_LINES, LINE_LENGTH = 7, 110  # the room for notes, and the characters that a line holds
DESCRIPTION_LENGTH = 48  # the same, in the table of parts
USUAL_PARTS = 12  # order lines; each further one takes a line from the notes
ROOMY_LINES = 13  # of parts and notes, that fit in the usual type


class Card(NamedTuple):
    name: str
    drive: Drive
    notes: Sequence[str]
    context: str = ""  # such as the belt that it replaces


def cards_of(report: Report) -> list[Card]:
    """One for each drive to be built. Alternatives and drives that fail their check get none."""
    if isinstance(report, Retrofit):
        return [Card(r.id, r.drive, _notes_of(r), _replaced(r)) for r in report.rows if r.drive]
    if isinstance(report, Results):
        return [card for result in report.results for card in cards_of(result)]
    if isinstance(report, Result) and report.trains:
        notes = report.trains[0].notes
        return [
            Card(report.stage(number).name, drive, (*drive.notes, *notes))
            for number, drive in enumerate(report.drives, 1)
        ]
    if isinstance(report, Result) and not isinstance(report, Front):
        return [Card(report.name, d, _to_mind(d)) for d in report.drives[:1] if d.passes]
    return []


def _to_mind(drive: Drive) -> list[str]:
    """A fitter builds this drive, and needs no word of another."""
    return [note for note in drive.notes if not note.startswith(NO_IDLER_NEEDED)]


def _notes_of(row: Row) -> list[str]:
    """The drive's own stand first: a missed rule must not be what the page has no room for."""
    return [*(row.drive.notes if row.drive else ()), *row.notes]


def _replaced(row: Row) -> str:
    old = f"replaces {row.legacy.belt}" if row.legacy and row.legacy.belt else ""
    return ", ".join(filter(None, (row.machine, old)))


def screw_torque(line: OrderLine, display: Display) -> str:
    if line.bush_system is None:
        return ""
    figure = display(line.screw_torque_nm, "torque") if line.screw_torque_nm else "see its leaflet"
    return f"{figure}, dry" if line.bush_system == "QD" else figure


def steps(drive: Drive) -> list[Instruction]:
    has = {line.bush_system or "keyed" for line in drive.parts if line.bore_mm is not None}
    has |= {"kept belt" for line in drive.parts if line.role == "belt" and line.basis == KEPT}
    has |= {"several belts"} if drive.belt.count > 1 else set()
    rigid = drive.layout and drive.layout.moves is None
    return instructions(NO_TAKE_UP if rigid else drive.install.method, drive.family, has)


def credits(drive: Drive) -> str:
    """Whose procedure each step is."""
    numbers: dict[str | None, list[str]] = {}
    for number, step in enumerate(steps(drive), 1):
        numbers.setdefault(step.manual, []).append(str(number))

    def whose(manual: str | None) -> str:
        if manual is None:
            return "usual workshop practice"
        own = drive.manual.startswith(manual)
        return f"after {manual}" if own else f"borrowed from {manual}"

    said = (
        f"Step{'s' * (len(each) > 1)} {', '.join(each)}: {whose(manual)}."
        for manual, each in sorted(numbers.items(), key=lambda item: item[0] is None)
    )
    return f"{' '.join(said)} Tension: {drive.install.source}."


def position(drive: Drive, display: Display) -> Iterator[Line]:
    data = drive.install
    if not drive.other_driven:
        yield "Center distance", display(drive.center_mm, "length")
    if drive.layout is None:
        yield "Move in to fit", display(data.fitting_mm, "length")
        yield "Keep free for take-up", display(data.take_up_mm, "length")
    elif mover := drive.layout.moves:
        _, _, fitting, take_up = drive.layout
        runs = drive.path[mover == "idler"]
        yield f"{mover.capitalize()} runs at", path_labels.place((runs.x_mm, runs.y_mm), display)
        yield "To fit, at", path_labels.place(fitting, display)
        yield "Free up to", path_labels.place(take_up, display)
    if data.alignment_offset_mm is not None:
        yield "Pulley offset, at most", display(data.alignment_offset_mm, "length")
    if data.alignment_angle_deg is not None:
        yield "Angle, at most", f"{data.alignment_angle_deg:.2g}°"


def route(drive: Drive, display: Display) -> str:
    """Of a belt path: the way that the belt takes, and which way it must run."""
    if drive.layout is None or len(drive.path) < 3:
        return ""
    stops = (
        f"{p.name} {path_labels.place((p.x_mm, p.y_mm), display)}"
        + " on the belt's back" * (p.side == "outside")
        for p in drive.path
    )
    return (
        f"{' → '.join(stops)}, with x to the right and y upward. Seen so, the driver must turn"
        f" {drive.layout.rotation}: check that before the belt goes on."
    )


def guide(drive: Drive) -> tuple[float, float] | None:
    """PI BELT's guide tension of one strand, new and run in."""
    small = min(pulley.diameter_mm for pulley in drive.pulleys)
    found = guide_tension(drive.install.standard or "", small)
    ribs = drive.belt.ribs or 1
    return found and (found[0] * ribs, found[1] * ribs)


def tension(drive: Drive, display: Display) -> Iterator[tuple[str, str, str]]:
    """Rows of a label, the figure when new, and that when run in. The first two are to be set."""
    data = drive.install

    def row(label: str, new: float | None, run_in: float | None, kind: str) -> tuple[str, str, str]:
        return label, display(new, kind), display(run_in, kind)

    span, deflection = display(data.span_mm, "length"), display(data.deflection_mm, "length")
    each = ", each belt" if drive.belt.count > 1 else ""
    yield row(
        f"Frequency of the {span} span", data.frequency_new_hz, data.frequency_hz, "frequency"
    )
    force = data.test_force_new_n, data.test_force_n
    yield row(f"or force to deflect it {deflection}{each}", *force, "force")
    yield row(f"Calculated strand tension{each}", data.tension_new_n, data.tension_n, "force")
    if guided := guide(drive):
        yield row("PI BELT's guide tension", *guided, "force")
    load = "Greatest load on a shaft" if drive.layout else "Load on the shafts"
    yield row(load, data.shaft_load_new_n, data.shaft_load_n, "force")


def tension_remark(drive: Drive) -> str:
    how = "Press at mid-span, square to the belt and across its whole width."
    how += f" Take the span {path_labels.measured_span(drive)}." if drive.layout else ""
    if guide(drive):
        return f"{how} Set the calculated tension: the guide is for a belt at its full rated power."
    return how if drive.belt.teeth else f"{how} PI BELT has no guide tension for this drive."


def readings(drive: Drive) -> list[str]:
    """When the tension is read."""
    return ["At fitting", *(when for step in steps(drive) for when in step.checks), "Later"]


def crowded(card: Card, display: Display) -> bool:
    """Whether it needs smaller type to stay on its page."""
    parts = sum(1.4 + len(line.description) // DESCRIPTION_LENGTH for line in card.drive.parts)
    texts = (*notes(card, display), route(card.drive, display))
    return parts + sum(map(_lines, texts)) > ROOMY_LINES


def _lines(note: str) -> int:
    return -(-len(note) // LINE_LENGTH)


def notes(card: Card, display: Display) -> list[str]:
    """As many as the page has room for, and a count of the rest."""
    texts = [display.words(note) for note in card.notes]
    lines = list(map(_lines, texts))
    room = max(NOTE_LINES - max(len(card.drive.parts) - USUAL_PARTS, 0), 3)
    if sum(lines) <= room:
        return texts
    kept = sum(sum(lines[: at + 1]) < room for at in range(len(texts)))
    return [
        *texts[:kept],
        f"Read the full report before you start: it has {len(texts) - kept} more to mind.",
    ]
