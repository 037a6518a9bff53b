"""What a worker does for each tab: call the task that the command calls, and render its report."""

import pickle
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple, TypedDict

import synth
from synth.drives.results import Report
from synth.search.workers import Progress, no_progress
from synth.units import Display
from synth.web import form, views
from synth.web.form import Fields


class Offered(TypedDict, total=False):
    """The options of `serve` that say what is on offer."""

    prices: Path | None
    priced_only: bool
    price_scale: float
    catalog: Path | None


class Upload(NamedTuple):
    name: str  # fit for a file in a folder of our own
    data: bytes


class Request(NamedTuple):
    fields: Fields
    offered: Offered
    upload: Upload | None = None

    @property
    def display(self) -> Display:
        return Display.of(self.fields.get("units", "metric"))


class Answer(NamedTuple):
    view: views.View
    fields: Fields
    packed: bytes  # the report, which only a download or a pick of an alternative unpacks

    @property
    def report(self) -> Report:
        return pickle.loads(self.packed)


def _drive(request: Request, progress: Progress, folder: Path) -> Report:
    return synth.solve(form.duty_of(request.fields), **request.offered)


def _tradeoff(request: Request, progress: Progress, folder: Path) -> Report:
    fields = request.fields
    objectives = fields.get("objectives.1", "cost"), fields.get("objectives.2", "size")
    return synth.tradeoff(form.duty_of(fields), objectives, **request.offered)


def _sweep(request: Request, progress: Progress, folder: Path) -> Report:
    scenario = form.duty_of(request.fields) | form.studies_of(request.fields)
    return synth.sweep(scenario, progress=progress, **request.offered)


def _plant(request: Request, progress: Progress, folder: Path) -> Report:
    assert request.upload
    file = folder / request.upload.name
    file.write_bytes(request.upload.data)
    progress("Reading the inventory", 0, 0)
    options = {**form.plant_options(request.fields), **request.offered}
    return synth.retrofit(file, progress=progress, **options)  # type: ignore[arg-type]


TABS: dict[str, Callable[[Request, Progress, Path], Report]] = {
    "drive": _drive,
    "tradeoff": _tradeoff,
    "sweep": _sweep,
    "plant": _plant,
}
_ANY_DUTY = {
    "driver.power": "4",
    "driver.speed": "1450",
    "driven.speed": "725",
    "space.center": "400",
    "duty.service_factor": "1.3",
}


def answer(tab: str, request: Request, progress: Progress, folder: Path) -> Answer:
    report = TABS[tab](request, progress, folder)
    if tab != "drive":
        progress("Drawing the charts", 0, 0)
    view = views.view(report, request.fields, request.display)
    return Answer(view, request.fields, pickle.dumps(report))


def warm_up(offered: Offered) -> None:
    """Load the solver, the catalog's arrays and the templates before the first change of input."""
    answer("drive", Request(_ANY_DUTY, offered), no_progress, Path())


def cold() -> None:
    """For a worker that is started only once its job is waiting."""
