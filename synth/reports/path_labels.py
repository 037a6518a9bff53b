"""The words and figures of a belt path, which the text, the pages and the drawing share."""

from collections.abc import Iterator

from synth.drives.records import Drive
from synth.units import Display

Line = tuple[str, str]  # a label and its text


def degrees(angle: float | None) -> str:
    return "-" if angle is None else f"{angle:.1f}°"


def place(at: tuple[float | None, float] | None, display: Display) -> str:
    if at is None:
        return "no place"
    x, y = (display.number(mm and round(mm, 2), "length") for mm in at)
    return f"[{x}, {y}] {display.unit('length')}"


def positions(drive: Drive, display: Display) -> Iterator[Line]:
    """Where the idler and a sliding driver stand as the drive runs."""
    if idler := drive.idler:
        size = display(idler.diameter_mm, "length") + f" ({idler.teeth} teeth)" * bool(idler.teeth)
        yield "Idler", f"{idler.side}, {size}, at {place((idler.x_mm, idler.y_mm), display)}"
    if drive.layout and drive.layout.moves == "driver":
        yield "Driver", f"at {place((drive.path[0].x_mm, drive.path[0].y_mm), display)}"


def travel(drive: Drive, display: Display) -> Iterator[Line]:
    if drive.layout and drive.layout.moves:
        _, mover, fitting, take_up = drive.layout
        back, on = (
            display(mm, "length") for mm in (drive.install.fitting_mm, drive.install.take_up_mm)
        )
        yield (
            f"Travel of the {mover}",
            f"{back} back to {place(fitting, display)} to fit,"
            f" {on} on to {place(take_up, display)} to take up",
        )


def measured_span(drive: Drive) -> str:
    """The longest, on which the tension is set."""
    at = max(range(len(drive.path)), key=lambda at: drive.path[at].span_mm or 0)
    return f"from {drive.path[at].name} to {drive.path[(at + 1) % len(drive.path)].name}"


def pulleys(drive: Drive, display: Display) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    header = ("Pulley", "Part", "x", "y", "Wrap", "Speed", "Margin", "Load at rest", "Running")
    return header, [
        (
            p.name + " (outside)" * (p.side == "outside"),
            p.part,
            *(display(mm and round(mm, 2), "length") for mm in (p.x_mm, p.y_mm)),
            degrees(p.wrap_deg) + f" ({p.teeth_in_mesh} T)" * (p.teeth_in_mesh is not None),
            display(p.speed_rpm, "speed"),
            "-" if p.margin_percent is None else f"{p.margin_percent:+.1f} %",
            *(display(load, "force") for load in (p.shaft_load_n, p.running_load_n)),
        )
        for p in drive.path
    ]


def in_brief(drive: Drive, display: Display) -> Iterator[Line]:
    """What the machine's designer needs of `pulleys`."""
    yield "Wrap", ", ".join(f"{p.name} {degrees(p.wrap_deg)}" for p in drive.path)
    loads = (
        f"{p.name} {display.number(p.shaft_load_n, 'force')}/{display(p.running_load_n, 'force')}"
        for p in drive.path
    )
    yield "Load, rest/running", ", ".join(loads)


def spans(drive: Drive, display: Display) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    return ("Span", "Length", "Frequency, run in", "Running tension"), [
        (
            f"{p.name} to {to.name}",
            display(p.span_mm, "length"),
            display(p.span_frequency_hz, "frequency"),
            display(p.span_tension_n, "force"),
        )
        for p, to in zip(drive.path, (*drive.path[1:], drive.path[0]), strict=True)
    ]
