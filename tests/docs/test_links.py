"""Every relative link of the README and the docs leads to a file, and to a heading in it."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"
DOCS = sorted((ROOT / "docs").glob("*.md"))


def prose(page):
    return re.sub(r"^```(?s:.*?)^```$", "", page.read_text("utf-8"), flags=re.M)


def anchors(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.M)
    return {re.sub(r"[^\w\- ]", "", each.lower()).replace(" ", "-") for each in headings}


def broken_links(page):
    for link in re.findall(r"\]\((?!\w+://)([^)\s]+)\)", prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield link


@pytest.mark.parametrize("page", [README, *DOCS], ids=lambda page: page.name)
def test_every_link_and_anchor_resolves(page):
    assert list(broken_links(page)) == []


def test_a_wrong_link_is_caught(tmp_path):
    page = tmp_path / "a.md"
    page.write_text(
        "# The fitter's `card`\n```sh\n# comment\n```\n[a](#the-fitters-card) [b](#comment)"
        " [c](a.md#the-fitters-card) [d](a.md#card) ![e](b.png) [f](https://example.org)\n"
    )
    assert list(broken_links(page)) == ["#comment", "a.md#card", "b.png"]


def test_every_page_is_in_the_readmes_table():
    table = "".join(re.findall(r"^\|.*", prose(README).partition("## Documentation")[2], re.M))
    assert [page.name for page in DOCS if f"(docs/{page.name})" not in table] == []
