"""The drive sheet as a real browser lays it out."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

import synth
from synth.reports.pages.render import page
from synth.units import Display

BROWSERS = ("chromium", "chromium-browser", "google-chrome")
# A tiny drive, a large one and a 6:1 ratio: kW, rpm, rpm, center, section.
DUTIES = (
    (0.01, 3000, 1400, [30, 50], "MXL"),
    (250, 990, 400, [1400, 1900], "SPC"),
    (3, 1450, 242, [300, 500], "SPZ"),
)
KEYS = ("driver.power", "driver.speed", "driven.speed", "space.center", "search.sections")
NAME = "<img src=x onerror=document.title='run'> " + "long_name_" * 12
# The page has no script of its own. This one measures it at the width of A4's print area.
MEASURE = """<pre id="measured"></pre><script>
document.body.style.width = "182mm";
const box = element => element.getBoundingClientRect();
const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
const holds = (a, b) => a.left <= b.left && b.right <= a.right && a.top <= b.top
    && b.bottom <= a.bottom;
const drawings = [...document.querySelectorAll(".drawing svg")].map(svg => {
    const texts = [...svg.querySelectorAll("text")];
    const [driver, driven] = [...svg.querySelectorAll("circle.pitch")].map(c => c.getBBox());
    return {
        ratio: driven.width / driver.width,
        width: box(svg).width,
        clipped: texts.filter(t => !holds(box(svg), box(t))).map(t => t.textContent),
        overlapping: texts.filter(t => texts.some(o => o != t && meet(box(t), box(o))))
            .map(t => t.textContent),
    };
});
const wide = [...document.querySelectorAll(".scroll, h1, pre.file")]
    .filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent);
const names = [...document.querySelectorAll("article h1")].map(e => e.textContent);
document.getElementById("measured").textContent = JSON.stringify({drawings, wide, names});
</script>"""


def test_sheets_fit_the_paper_and_their_drawings_are_legible(tmp_path):
    browser = next(filter(None, map(shutil.which, BROWSERS)), None)
    if browser is None:
        reason = "No browser: install chromium to test the rendered page."
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)(reason)
    common = {"name": NAME, "duty.service_factor": 1.3}
    report = synth.solve([dict(zip(KEYS, duty, strict=True)) | common for duty in DUTIES])
    path = tmp_path / "drives.html"
    path.write_text(page(report, Display()) + MEASURE, encoding="utf-8")
    flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--dump-dom"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [browser, *flags, f"--user-data-dir={tmp_path / 'profile'}", path.as_uri()]
    run = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=120)
    found = re.search('<pre id="measured">(.+?)</pre>', run.stdout)
    assert found, run.stderr
    measured = json.loads(html.unescape(found[1]))

    assert measured["names"] == [NAME] * 3
    assert measured["wide"] == []
    for drawing, (_, fast, slow, _, _) in zip(measured["drawings"], DUTIES, strict=True):
        assert drawing["ratio"] == pytest.approx(fast / slow, rel=0.031)
        assert drawing["width"] > 600
        assert (drawing["clipped"], drawing["overlapping"]) == ([], [])
