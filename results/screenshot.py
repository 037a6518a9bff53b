"""Remakes docs/page.png, the picture of the local page:  python -m results.screenshot

It needs the test extra, and Chromium on the PATH.
"""

import io

from PIL import Image
from playwright.sync_api import expect

from results.remake import ROOT
from results.serving import browser, serving

PICTURE = ROOT / "docs" / "page.png"


def main() -> None:
    with serving() as (address, _), browser() as chromium:
        page = chromium.new_page(viewport={"width": 1280, "height": 876})
        page.goto(address)
        page.get_by_role("button", name="Blower", exact=True).click()
        expect(page.locator(".drawing")).to_be_visible(timeout=60_000)
        page.mouse.move(0, 0)
        picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
    picture.quantize(128, Image.Quantize.MAXCOVERAGE).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()
