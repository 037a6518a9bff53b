"""The routes: parse, call, show."""

import io
import json
from functools import partial

from flask import Blueprint, Flask, Response, abort, current_app, jsonify, request, send_file
from flask.typing import ResponseReturnValue as Reply
from werkzeug.exceptions import HTTPException, NotFound, RequestEntityTooLarge

import synth
from synth.drives.results import Report
from synth.errors import InputError, SolverError
from synth.inputs.scenario.keys import OBJECTIVES
from synth.inputs.scenario.reading import read
from synth.reports.data import as_json
from synth.search.offer import open_offer
from synth.tasks.studies.axes import read_axes, read_cases, sweep_table
from synth.units import Display
from synth.web import controls, examples, form, guards, views, work
from synth.web.faults import placed
from synth.web.form import Fields
from synth.web.jobs import Job, Lane, Turn
from synth.web.work import Answer, Offered, Request, Upload

PATIENCE = 0.4  # seconds that a request waits for its job, before it reports the progress
routes = Blueprint("page", __name__)


class Page(Flask):
    """The application. Its workers start on demand, and end with `close`."""

    def __init__(self, offered: Offered | None = None) -> None:
        super().__init__("synth.web")
        self.offered = offered or Offered()
        self.catalog = open_offer(**self.offered).catalog
        self.lanes = {
            "drive": Lane[Answer](partial(work.warm_up, self.offered), kept=200),
            **{tab: Lane[Answer](work.cold, kept=4) for tab in ("tradeoff", "sweep", "plant")},
        }
        self.config["MAX_CONTENT_LENGTH"] = guards.LARGEST_TEXT
        self.before_request(guards.refuse_strangers)
        self.after_request(guards.protect)
        self.register_blueprint(routes)

    def close(self) -> None:
        for lane in self.lanes.values():
            lane.close()


def _page() -> Page:
    return current_app  # type: ignore[return-value]


@routes.app_errorhandler(InputError)
def _bad_input(error: InputError) -> Reply:
    return {"faults": error.faults}, 400


@routes.app_errorhandler(SolverError)
def _solver_failed(error: SolverError) -> Reply:
    return {"faults": [f"The solver failed: {error}"]}, 500


@routes.app_errorhandler(HTTPException)
def _refused(error: HTTPException) -> Reply:
    text = guards.TOO_LARGE if isinstance(error, RequestEntityTooLarge) else error.description
    return {"faults": [text]}, error.code or 500


@routes.get("/")
def index() -> Reply:
    """The same for every address: the script fills the fields from the query."""
    return (
        views.templates()
        .get_template("page.html")
        .render(
            controls=controls,
            form=form,
            guards=guards,
            hints=controls.hints(_page().catalog),
            examples=examples.examples(),
            objectives=OBJECTIVES,
            downloads=views.DOWNLOADS,
        )
    )


@routes.post("/api/solve")
def solve() -> Reply:
    """For programs. It runs in the request's thread, so no later call cancels it."""
    try:
        scenario = json.loads(request.get_data())
    except (ValueError, RecursionError) as error:
        raise InputError(f"The request is not JSON: {error}. Send one JSON object.") from None
    if not isinstance(scenario, dict):  # `solve` would take a text for a path
        raise InputError('The request is not a scenario. Send an object, such as {"driver": {…}}.')
    try:
        result = synth.solve(scenario, **_page().offered)
    except RecursionError:
        raise InputError("The scenario is nested too deeply. Send tables of plain keys.") from None
    return Response(as_json(result), mimetype="application/json")


@routes.post("/run/<any(drive, tradeoff, sweep, plant):tab>")
def run(tab: str) -> Reply:
    if tab == "plant":
        request.max_content_length = guards.LARGEST_UPLOAD + guards.LARGEST_TEXT
    fields = _fields()
    try:
        asked = Request(fields, _page().offered, _inventory() if tab == "plant" else None)
        _check(tab, fields)
    except InputError as error:
        return _faults(error.faults, fields)
    turn = Turn(request.args.get("page", ""), request.args.get("turn", 0, int))
    return _state(_page().lanes[tab].submit(partial(work.answer, tab, asked), turn), fields)


@routes.post("/jobs/<name>")
def follow(name: str) -> Reply:
    return _state(_job(name)[1], _fields())


@routes.post("/jobs/<name>/cancel")
def cancel(name: str) -> Reply:
    lane, job = _job(name)
    lane.cancel(job)
    return {}


@routes.get("/jobs/<name>/view")
def view(name: str) -> Reply:
    """Another alternative, or other units, without solving again."""
    answer = _answer(name)
    report = answer.report
    shown = views.view(report, answer.fields, _display(), _rank(report))
    return {"state": "done", "job": name, **shown}


@routes.get("/jobs/<name>/files/<kind>")
def download(name: str, kind: str) -> Reply:
    whole = _answer(name).report
    report = views.chosen(whole, _rank(whole))
    if kind not in views.downloads(report):
        abort(404, "This result has no such file.")
    stem = getattr(report, "name", "") + "-cards" * (kind == views.CARDS)
    return _attached(views.download(report, kind, _display().system), stem, kind.split(".")[1])


@routes.post("/scenario/open")
def open_scenario() -> Reply:
    upload = _upload("scenario.toml")
    return {"fields": form.fields_of(upload.data, upload.name)}


@routes.post("/scenario/save")
def save_scenario() -> Reply:
    fields = _fields()
    return _attached(form.as_toml(fields).encode(), fields.get("name", ""), "toml")


def _fields() -> Fields:
    return {name: text.strip() for name, text in request.form.items() if text.strip()}


def _display() -> Display:
    return Display.of(request.args.get("units", "metric"))


def _upload(otherwise: str) -> Upload:
    file = request.files.get("file")
    if file is None:
        raise InputError("No file came with the request. Choose one.")
    return Upload(views.file_name(file.filename or "", otherwise), file.read())


def _inventory() -> Upload:
    if "example" in request.args:
        return Upload(examples.PLANT_FILE.name, examples.PLANT_FILE.read_bytes())
    return _upload("inventory.csv")


def _check(tab: str, fields: Fields) -> None:
    """What can be refused at once, while the worker may still be busy."""
    if tab == "sweep":
        stated = read(form.duty_of(fields) | form.studies_of(fields))
        if stated.faults:
            raise InputError(*stated.faults)
        cases = read_cases(stated.cases or {}, "")
        read_axes(sweep_table(stated.sweep or {}, "sweep"), len(cases) or 1, guards.MOST_POINTS)
    elif tab != "plant":
        read(form.duty_of(fields)).scenario(_page().catalog)


def _faults(faults: tuple[str, ...], fields: Fields, status: int = 400) -> Reply:
    return {"faults": faults, "placed": placed(faults, fields)}, status


def _state(job: Job[Answer], fields: Fields) -> Reply:
    job.ended.wait(PATIENCE)
    state = job.state
    if state == "refused":
        return _faults(job.faults, fields)
    if state == "failed":
        return {"faults": job.faults}, 500
    shown = job.value.view if state == "done" and job.value else {"progress": job.progress}
    return jsonify(state=state, job=job.id, **shown)


def _job(name: str) -> tuple[Lane[Answer], Job[Answer]]:
    for lane in _page().lanes.values():
        if job := lane.find(name):
            return lane, job
    raise NotFound("Newer jobs have taken the place of this one. Run it again.")


def _answer(name: str) -> Answer:
    return _job(name)[1].value or abort(404, "This job has no result. Run it again.")


def _rank(report: Report) -> int:
    rank = request.args.get("rank", 1, int)
    try:
        views.chosen(report, rank)
    except IndexError:
        abort(404, "This result has no such alternative.")
    return rank


def _attached(data: bytes, stem: str, ending: str) -> Response:
    name = f"{views.file_name(stem.replace('/', '_'), 'drive')}.{ending}"
    return send_file(io.BytesIO(data), as_attachment=True, download_name=name)
