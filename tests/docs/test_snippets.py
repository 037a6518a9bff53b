"""What the README, the docs and each `--help` show is run as a reader would run it.

A page runs from top to bottom in a folder of its own, which starts with `scenarios/` alone.

- A command must end with status 0, unless its comment says "exits with N".
- A TOML block must be read without a fault.
- A block whose first line is a name, such as `# fan.toml` or `# prices.csv`, is saved under it.
- Each line of a `text` block that directly follows a command must be in that command's output.
"""

import json
import re
import shlex
import shutil
import textwrap
import tomllib
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import click
import pytest
from click.testing import CliRunner

from catalog.loader import load
from synth.cli import main
from synth.inputs.scenario.reading import read
from synth.inputs.scenario.stating import read_values
from synth.tasks.listings.starters import write_catalog_starter

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
NOT_RUN = (  # they install, test or measure the project
    "python3 -m venv ",
    ".venv/bin/pip install ",
    ".venv/bin/pytest",
    ".ci/run",
    "python -m results.",
)
ONLY_READ = ("text", "csv", "json", "")
BLOCK = re.compile(
    r"^(?P<indent> *)```(?P<kind>\w*)\n(?P<fenced>(?s:.*?))^(?P=indent)```$"
    r"|(?<=\n\n)(?P<indented>(?: {4}\S.*\n)+)",
    re.M,
)


def blocks(page):
    """The kind and text of each. An indented block is taken as commands."""
    for found in BLOCK.finditer(page):
        kind = "sh" if found["indented"] else found["kind"]
        yield kind, textwrap.dedent(found["indented"] or found["fenced"])


def commands(block):
    """The words of each, and the status that it promises."""
    pending = ""
    for line in block.replace("\\\n", " ").splitlines():
        pending += line + "\n"
        try:
            words = shlex.split(pending, comments=True)
        except ValueError:  # a quoted text goes on in the next line
            continue
        status = re.search(r"#.*exits with (\d)", pending)
        pending = ""
        while "&&" in words:
            yield words[: words.index("&&")], 0
            words = words[words.index("&&") + 1 :]
        if words:
            yield words, int(status[1]) if status else 0
    assert not pending, f"a quote is left open: {pending}"


def run(words, status):
    """Returns what it printed."""
    typed = shlex.join(words)
    if typed.startswith(NOT_RUN):
        return ""
    if words[0] == "curl":
        return post(*words[1:])
    assert Path(words[0]).name == "beltsynth", f"this test cannot run: {typed}"
    if words[1:2] == ["serve"] and "--help" not in words:  # it would run until Ctrl-C
        main.commands["serve"].make_context("serve", words[2:])
        return ""
    result = CliRunner().invoke(main, words[1:], env={"COLUMNS": "100"}, catch_exceptions=False)
    assert result.exit_code == status, f"{typed}\n{result.output}"
    return result.stdout


def post(address, flag, body):
    """To the page's routes in this process: no socket is opened."""
    from synth.web.app import Page

    assert flag == "--json"
    with closing(Page()) as page:
        answer = page.test_client().post(urlsplit(address).path, json=json.loads(body))
    assert answer.status_code == 200 and answer.json["drives"], answer.text
    return answer.text


def read_toml(text, page):
    tables = tomllib.loads(text)
    if page == "catalog-format.md":
        read_as_catalog(text, is_section="manual" in tables)
        return
    stated = read(tables)
    faults = list(stated.faults)
    read_values({key: each[0] for key, each in (stated.sweep or {}).items()}, "sweep ", faults)
    for case in (stated.cases or {}).values():
        read_values(case, "case ", faults)
    assert not faults


def read_as_catalog(text, is_section):
    folder = Path("a-section" if is_section else "a-service")
    write_catalog_starter(folder)
    file = "sections/mymaker/SPB/section.toml" if is_section else "services.toml"
    (folder / file).write_text(text, encoding="utf-8")
    load(folder)


def run_page(text, name):
    """Returns how many blocks it ran."""
    names, printed, count = {"__name__": "__main__"}, None, 0
    for kind, block in blocks(text):
        output, printed = printed, None
        if saved := re.match(r"# ([\w-]+\.(?:toml|csv))\n", block):
            Path(saved[1]).write_text(block, encoding="utf-8")
        if kind == "sh":
            printed = "\n".join(run(*command) for command in commands(block))
        elif kind == "python":
            exec(compile(block, name, "exec"), names)
        elif kind == "toml":
            read_toml(block, name)
        else:
            assert kind in ONLY_READ and not re.search(r"^beltsynth ", block, re.M), block
            if kind == "text" and output and output.strip():
                lines = [line.split() for line in ["", *output.splitlines()]]
                assert [x for x in block.splitlines() if x.split() not in lines] == [], output
        count += kind not in ONLY_READ
    return count


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_snippet_of_a_page_runs(page):
    if page.name != "tutorial.md":  # which promises to need no file of ours
        shutil.copytree(ROOT / "scenarios", "scenarios")
    text = page.read_text(encoding="utf-8")
    assert run_page(text, page.name) >= len(re.findall(r"```(?:sh|python|toml)$", text, re.M))


@pytest.mark.parametrize(
    "page",
    [
        "```sh\nbeltsynth solve missing.toml\n```\n",
        "Type:\n\n    beltsynth serve --prot 1\n",
        "```sh\nmake drive\n```\n",
        "```bash\nbeltsynth catalog list\n```\n",
        "```sh\nbeltsynth --version\n```\n```text\nbeltsynth, version 0\n```\n",
        "```toml\n[driver]\npowr = 3\n```\n",
        "```python\nimport synth\nsynth.resolve\n```\n",
    ],
)
def test_a_wrong_snippet_is_caught(page):
    with pytest.raises((AssertionError, AttributeError, click.UsageError)):
        run_page(page, "page.md")


def every_command(command=main, path=()):
    yield path
    for name, below in getattr(command, "commands", {}).items():
        yield from every_command(below, (*path, name))


def examples(path):
    text = run(["beltsynth", *path, "--help"], 0)
    assert "--verbose" in text
    found = re.search(r"Examples?:\n((?: {4}.*\n)+)", text)
    assert found and " ".join(("beltsynth", *path)) in found[1]
    return list(commands(found[1]))


@pytest.fixture(scope="module")
def starters(tmp_path_factory):
    """The other commands' examples use the files that those of `init` write."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder := tmp_path_factory.mktemp("starters"))
        for example in examples(["init"]):
            run(*example)
    return folder


@pytest.mark.parametrize("path", [*every_command()], ids=lambda path: " ".join(path) or "beltsynth")
def test_each_help_has_examples_that_run(path, starters):
    shown = examples(path)
    if not any("init" in words for words, _ in shown):
        shutil.copytree(starters, ".", dirs_exist_ok=True)
    for example in shown:
        run(*example)
