"""The page in Chromium, served by the real command."""

import io
import os
import re
import time
import tomllib
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import openpyxl
import pytest
from playwright.sync_api import expect

import synth
from results.serving import CHROMIUM, browser, serving
from synth.reports.labels import belt_text

SCENARIOS = Path(__file__).parents[2] / "scenarios"
MARKUP = "<img src=x onerror=alert(1)>"
DUTY = {
    "driver.power": "4",
    "driver.speed": "1450",
    "driven.speed": "725",
    "space.center": "[450, 550]",
    "driven.machine": "centrifugal fan",
}
SMALL = DUTY | {"search.sections": "pibelt/SPZ, pibelt/SPA"}
INVENTORY = f"""id,machine,power,motor speed,section,belts,driver pulley,driven pulley,center
{MARKUP},centrifugal fan,7.5,1450,SPA,2,140,280,600
=1+1,centrifugal pump,11,1460,SPB,2,180,250,700
"""
PATIENCE = 60_000
expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def server():
    with serving() as running:
        yield running


@pytest.fixture(scope="module")
def tab(server):
    if CHROMIUM is None:
        reason = "No browser: install chromium to test the local page."
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    with browser() as chromium:
        yield chromium.new_page(base_url=server[0])


@pytest.fixture
def page(tab, server):
    """No test may meet an error of the script, a dialog, or a request to another address."""
    wrong = []
    listeners = {
        "pageerror": lambda error: wrong.append(error),
        "dialog": lambda dialog: wrong.append(dialog.message) or dialog.dismiss(),
        "request": lambda sent: sent.url.startswith(server[0]) or wrong.append(sent.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    tab.set_default_timeout(PATIENCE)
    tab.set_viewport_size({"width": 1200, "height": 800})
    yield tab
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert not wrong


def field(page, name):
    return page.locator(f'[name="{name}"]')


def result(page):
    """Once the tab in sight has its answer."""
    return page.locator("[role=tabpanel][aria-busy=false]:visible .result:not(.stale)")


def shows(page, duty, rank=1):
    """The page shows the drive that the library finds for this duty."""
    drive = synth.solve(duty).drives[rank - 1]
    expect(page.locator("#summary")).to_contain_text(f"{belt_text(drive)}, margin")
    expect(result(page).locator(".sum").first).to_contain_text(f"{drive.cost:,.2f}")
    expect(result(page).locator(".drawing")).to_contain_text(drive.driven.part)
    return drive


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    return download.value.suggested_filename, Path(download.value.path()).read_bytes()


def cells(workbook):
    sheets = openpyxl.load_workbook(io.BytesIO(workbook))
    return {cell.value: cell.data_type for sheet in sheets for row in sheet for cell in row}


def test_a_duty_is_typed_and_dragged_by_keyboard_and_the_drive_follows(page):
    page.goto("/")
    field(page, "driver.power").focus()
    for text in (DUTY | {"driver.power": "5 hp"}).values():
        page.keyboard.insert_text(text)
        page.keyboard.press("Tab")
        page.keyboard.press("Tab")  # past the slider
    first = shows(page, DUTY | {"driver.power": "5 hp"})

    page.get_by_label("Motor power, slider").press("PageUp")
    power = field(page, "driver.power").input_value()
    assert power.endswith(" hp") and float(power.removesuffix(" hp")) > 10
    assert shows(page, DUTY | {"driver.power": power}).cost > first.cost

    page.get_by_label("Center distance, slider").press("PageUp")
    least, most = map(float, field(page, "space.center").input_value().split(" to "))
    assert least > 550 and most / least == pytest.approx(550 / 450, rel=0.03)
    shows(page, DUTY | {"driver.power": power, "space.center": [least, most]})


def test_a_fault_stands_beside_its_field_and_the_old_drive_cannot_be_downloaded(page):
    page.goto(f"/?{urlencode(SMALL)}")
    expect(page.get_by_role("button", name="Workbook")).to_be_visible()
    field(page, "driver.power").fill(MARKUP)
    expect(field(page, "driver.power")).to_have_accessible_description(
        re.compile(re.escape(MARKUP))
    )
    expect(page.locator("#panel-drive .stale")).to_be_visible()
    expect(page.get_by_role("button", name="Workbook")).to_be_hidden()


def test_a_remedy_is_a_button_and_back_undoes_it(page):
    page.goto(f"/?{urlencode(SMALL | {'space.max_driven_diameter': 60})}")
    result(page).get_by_role("button", name="max_driven_diameter").press("Enter")
    raised = field(page, "space.max_driven_diameter")
    expect(raised).to_be_visible()
    assert float(raised.input_value()) > 60
    shows(page, SMALL | {"space.max_driven_diameter": raised.input_value()})
    page.go_back()
    expect(page.locator("#summary")).to_have_text("No drive meets the duty.")


def test_a_picked_alternative_is_shown_and_downloaded(page):
    page.goto(f"/?{urlencode(SMALL | {'name': MARKUP})}")
    result(page).get_by_role("button", name="No. 2").press("Enter")
    second = shows(page, SMALL, rank=2)
    expect(page.get_by_role("button", name="No. 2", pressed=True)).to_be_focused()
    expect(result(page).locator("h1")).to_have_text(MARKUP)
    page.get_by_label("Units of the results").select_option("us")
    expect(result(page).locator(".tiles").first).to_contain_text(" hp")
    name, sheet = downloaded(page, "Sheet")
    assert name == "_img src_x onerror_alert(1)_.html"
    assert b"number 2 in the search" in sheet and MARKUP.encode() not in sheet
    assert second.driven.part.encode() in downloaded(page, "DXF")[1]
    assert second.belt.part in cells(downloaded(page, "Workbook")[1])


def test_a_late_reply_does_not_overwrite_a_newer_one(page):
    page.goto(f"/?{urlencode(SMALL)}")
    shows(page, SMALL)
    held = []
    page.route("**/run/drive*", lambda route: held.append(route), times=1)
    field(page, "driver.power").fill("1")
    while not held:
        page.wait_for_timeout(20)
    old = held[0].fetch()
    while old.json()["state"] == "running":
        old = page.request.post(f"/jobs/{old.json()['job']}")
    assert old.json()["state"] == "done"
    field(page, "driver.power").fill("11")
    newer = shows(page, SMALL | {"driver.power": 11})
    assert belt_text(newer) not in old.json()["summary"]
    with page.expect_request_finished(lambda sent: sent == held[0].request):
        held[0].fulfill(response=old)
    page.wait_for_timeout(200)
    assert page.locator("#summary").inner_text().startswith(belt_text(newer))


def test_typing_a_speed_takes_the_place_of_a_ratio(page):
    page.goto(f"/?{urlencode(SMALL | {'driven.speed': '', 'driven.ratio': 2})}")
    expect(field(page, "driven.speed")).to_have_attribute("placeholder", "by ratio 2")
    field(page, "driven.speed").fill("500")
    shows(page, SMALL | {"driven.speed": 500})


@pytest.mark.parametrize(
    ("file", "seen"),
    [("three-shafts.toml", "Speed of pump"), ("studies/fan-range.toml", "16 of 16 points")],
)
def test_a_scenario_survives_opening_solving_a_bookmark_and_saving(page, file, seen):
    page.goto("/")
    page.locator("#scenario-file").set_input_files(SCENARIOS / file)
    expect(result(page)).to_contain_text(seen)
    page.goto(page.url)
    expect(result(page)).to_contain_text(seen)
    saved = tomllib.loads(downloaded(page, "Save")[1].decode())
    assert saved == tomllib.loads((SCENARIOS / file).read_text("utf-8"))


def test_the_form_answers_during_a_long_sweep_which_can_be_cancelled(page):
    axes = {"vary.1.key": "driver.power", "vary.1.values": "1:50:1", "vary.2.key": "driver.speed"}
    page.goto(f"/?{urlencode(DUTY | axes | {'vary.2.values': '550:3000:50', 'tab': 'sweep'})}")
    working = page.locator("#panel-sweep .working")
    expect(working).to_contain_text("of 2500")
    page.get_by_role("tab", name="Sweep").press("Home")
    field(page, "driver.power").fill("7.5")
    shows(page, DUTY | {"driver.power": 7.5})
    page.get_by_role("tab", name="Sweep").click()
    working.get_by_role("button", name="Cancel").click()
    expect(page.get_by_role("alert")).to_have_text("Cancelled.")


def test_an_inventory_gives_a_plan_and_its_workbook(page):
    page.goto("/?tab=plant")
    upload = {"name": "../Werk 2.csv", "mimeType": "text/csv", "buffer": INVENTORY.encode()}
    page.get_by_label("Inventory").set_input_files(upload)
    expect(page.get_by_role("progressbar")).to_be_visible()
    expect(result(page).get_by_text(MARKUP, exact=True).first).to_be_visible()
    name, workbook = downloaded(page, "Workbook")
    assert name == "Werk 2.xlsx"
    assert cells(workbook)["=1+1"] == cells(workbook)[MARKUP] == "s"
    page.get_by_label("Inventory").set_input_files(upload | {"buffer": b"a,b\n1,2"})
    expect(page.get_by_role("alert")).to_contain_text("Werk 2.csv")


def test_the_drive_and_the_tradeoff_fit_400_pixels(page):
    page.set_viewport_size({"width": 400, "height": 700})
    page.goto(f"/?{urlencode(SMALL)}")
    shows(page, SMALL)
    expect(page.locator("#summary")).to_be_in_viewport()
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 400
    page.get_by_role("tab", name="Drive").press("ArrowRight")
    expect(result(page).locator("tbody.one")).to_have_count(len(synth.tradeoff(SMALL).drives))
    assert page.evaluate("document.documentElement.scrollWidth") <= 400


def test_the_server_refuses_an_oversized_upload_by_its_header_and_another_host(server):
    for headers, status in (({"Content-Length": "900000000"}, 413), ({"Host": "a.example"}, 403)):
        line = HTTPConnection(urlsplit(server[0]).netloc, timeout=60)
        line.request("POST", "/run/plant", headers=headers)
        assert line.getresponse().status == status
        line.close()


@pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="needs Linux's /proc")
def test_the_workers_end_with_the_server():
    with serving() as (address, process):
        assert address.startswith("http://127.0.0.1:")
        workers, deadline = [], time.monotonic() + 60
        while not workers and time.monotonic() < deadline:
            time.sleep(0.05)
            lists = Path(f"/proc/{process.pid}/task").glob("*/children")
            children = [Path("/proc", pid) for each in lists for pid in each.read_text().split()]
            workers = [
                each for each in children if b"spawn_main" in (each / "cmdline").read_bytes()
            ]
    assert process.returncode == 0
    assert workers and not any(worker.exists() for worker in workers)
