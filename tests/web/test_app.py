"""The routes and their guards, through Flask's test client."""

import inspect
import io
import re
import socket
from contextlib import closing

import pytest
from click.testing import CliRunner

import synth
from synth.cli import main
from synth.inputs.scenario.keys import KEYS, SHAFT_KEYS
from synth.units import Display
from synth.web import controls, views
from synth.web.app import Page
from synth.web.faults import placed
from synth.web.form import plant_options

FIELDS = {
    "driver.power": "4",
    "driver.speed": "1450",
    "driven.speed": "725",
    "space.center": "400 to 450",
    "driven.machine": "centrifugal fan",
}


@pytest.fixture(scope="module")
def client():
    with closing(Page()) as page:
        yield page.test_client()


def test_every_key_has_a_field_and_the_required_come_first(client):
    names = re.findall(r'<(?:input|select) id="[^"]+" name="([^"]+)"', client.get("/").text)
    assert names[:5] == list(FIELDS)
    assert {*KEYS, *(name.replace(".", ".2.") for name in SHAFT_KEYS)} <= set(names)
    assert len(names) == len(set(names))


def test_the_plants_fields_are_keywords_of_retrofit_and_show_its_defaults():
    keywords = inspect.signature(synth.retrofit).parameters
    for control in controls.PLANT:
        default = keywords[control.name.removeprefix("plant.")].default
        assert not default or float(control.placeholder) == default


def test_the_api_gives_the_results_json_or_the_faults(client, duty):
    assert client.post("/api/solve", json=duty).json == synth.solve(duty).to_dict()
    refused = client.post("/api/solve", json=duty | {"driver.power": "4 kg", "prices": "a.csv"})
    assert refused.status_code == 400
    assert [fault.split()[0] for fault in refused.json["faults"]] == ["driver.power", "prices"]


@pytest.mark.parametrize(
    "body", ["", "{", "[" * 5000, '{"a":' * 900 + "1" + "}" * 900, b"\xff\xfe{"]
)
def test_the_api_refuses_what_is_no_scenario(client, body):
    reply = client.post("/api/solve", data=body)
    assert reply.status_code == 400 and reply.json["faults"]


def test_no_request_names_a_file(client, tmp_path):
    file = tmp_path / "duty.toml"
    file.write_text('name = "Private"')
    for body in (str(file), [str(file)]):
        assert "not a scenario" in client.post("/api/solve", json=body).json["faults"][0]
    for path in ("/static/../app.py", "/static/..%2fapp.py", "/jobs/0/files/sheet.html"):
        assert client.get(path).status_code == 404
    opened = client.post("/scenario/open", data={"file": (io.BytesIO(b""), str(file))})
    assert opened.json == {"fields": {"name": "duty"}}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "127.0.0.1:8765", "Origin": "http://127.0.0.1:8765"}, 200),
        ({"Host": "localhost:8765"}, 200),
        ({"Host": "other.example:8765"}, 403),
        ({"Host": "localhost.other.example:8765"}, 403),
        ({"Host": "localhost:8766"}, 403),
        ({"Origin": "http://other.example"}, 403),
        ({"Origin": "http://localhost:3000"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_only_its_own_host_and_origin_are_served(client, headers, status):
    asked = {"headers": {"Host": "localhost:8765"} | headers}
    asked["environ_overrides"] = {"SERVER_PORT": "8765"}
    for reply in (client.get("/static/icon.svg", **asked), client.post("/scenario/save", **asked)):
        with reply:
            assert reply.status_code == status


@pytest.mark.parametrize(
    ("path", "size"), [("/api/solve", 2e6), ("/scenario/open", 2e6), ("/run/plant", 22e6)]
)
def test_an_oversized_body_is_refused_unread(client, path, size):
    reply = client.post(
        path,
        content_type="multipart/form-data; boundary=x",
        environ_overrides={"CONTENT_LENGTH": str(int(size))},
    )
    assert reply.status_code == 413 and "too large" in reply.json["faults"][0]


@pytest.mark.parametrize(
    ("tab", "typed", "field", "said"),
    [
        ("drive", {"driver.power": "4 kg"}, "driver.power", '^"4 kg" has a unit'),
        ("drive", {"driver.speed": ""}, "driver.speed", "^This is needed"),
        ("drive", {"driven.machine": "fann"}, "driven.machine", "'fan'.*from the list"),
        ("drive", {"driver.torque": "9"}, "driver.power", "driver.torque = 9 state the same"),
        ("drive", {"shafts.2.power": "x"}, "shafts.2.power", "is not a number"),
        ("tradeoff", {"space.center": "9 to 8"}, "space.center", "runs backward"),
        ("sweep", {"vary.1.key": "driver.power"}, "vary.1.values", "has no values"),
        ("sweep", {"vary.1.values": "1, 2"}, "vary.1.key", "Choose the key"),
        ("sweep", {"studies": "[cases.a]\ndriver.powr = 1"}, "studies", "not a scenario key"),
        ("sweep", {"studies": "driver.power = 1"}, "studies", "stands outside"),
        ("sweep", {"studies": '[sweep]\ndriver.power = "1:2501:1"'}, None, "limit is 2,500"),
        ("sweep", {"vary.2.key": "driver.power", "vary.2.values": "1:1e15:1"}, None, "limit is"),
    ],
)
def test_a_fault_is_found_at_once_and_stands_beside_its_field(client, tab, typed, field, said):
    reply = client.post(f"/run/{tab}", data=FIELDS | typed)
    first = reply.json["placed"][0]
    assert (reply.status_code, first["field"]) == (400, field)
    assert re.search(said, first["text"])


@pytest.mark.parametrize(
    ("name", "typed"), [("plant.energy_price", "dear"), ("plant.overrides", "driver.powr=1")]
)
def test_a_fault_of_the_plants_options_stands_beside_its_field(name, typed):
    with pytest.raises(synth.InputError) as error:
        synth.retrofit("never read.csv", **plant_options({name: typed}))
    assert [fault["field"] for fault in placed(error.value.faults, {name: typed})] == [name]


def test_an_alternative_is_shown_with_its_own_assumptions_and_not_as_the_best(duty):
    result = synth.solve(duty | {"search.sections": ["pibelt/SPZ", "pibelt/8M"]})
    first, second = (d._replace(assumptions=(f"Of {n}.",)) for n, d in enumerate(result.drives[:2]))
    result = type(result)("optimal", result.scenario, (first, second), ("Of all.", "Of 0."))
    assert result.alternative(2).drives == (second,)
    assert result.alternative(2).assumptions == ("Of all.", "Of 1.")
    html = views.view(result, {}, Display(), rank=2)["html"]
    assert "number 2 in the search" in html and "proven optimal" not in html
    for rank in (0, 3):
        with pytest.raises(IndexError):
            result.alternative(rank)


def test_an_alternative_train_is_shown_with_both_its_stages(duty):
    result = synth.solve(duty | {"driven.speed": 250, "search.stages": 2, "search.top": 2})
    assert result.alternative(2).drives == result.trains[1].stages
    html = views.view(result, {}, Display(), rank=2)["html"]
    assert html.count("data-rank") == html.count("Parts to order") == 2


def test_a_port_that_is_taken_is_bad_input():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        run = CliRunner().invoke(main, ["serve", "--no-browser", "--port", port])
    assert run.exit_code == 2 and f"--port {port} cannot be used" in run.stderr
