"""Real processes: clean output, the same bytes, and an install outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
BLOWER = ROOT / "scenarios" / "blower.toml"
PIP = sys.executable, "-m", "pip", "--disable-pip-version-check"
OFFLINE = "--quiet", "--no-deps", "--no-index", "--no-build-isolation", "--no-cache-dir"


def run(*command, cwd=ROOT, **environment):
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=os.environ | environment, capture_output=True
    )
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


@pytest.mark.parametrize(
    "command",
    [
        ("solve", BLOWER, "--explain", "--set", "search.objective=width"),
        ("retrofit", "scenarios/plant.csv", "--part-cost", "60"),
    ],
    ids=lambda command: command[0],
)
def test_standard_output_is_only_json_and_the_same_under_any_hash_seed(command):
    first, second = (
        run(sys.executable, "-m", "synth", *command, "--format", "json", PYTHONHASHSEED=seed)
        for seed in ("1", "2")
    )
    assert first == second
    assert json.loads(first)["status"] == "optimal"


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], {"numpy", "pyomo", "rich", "flask"}),
        (
            ["solve", str(BLOWER)],
            {"pandas", "matplotlib", "scipy", "openpyxl", "jinja2", "rich", "flask"}
            | {"fractions", "numpy.testing", "synth.inputs.tables", "synth.search.paths.paths"},
        ),
    ],
)
def test_heavy_libraries_stay_off_the_quick_paths(arguments, unwanted):
    call = f"synth.cli.main({arguments}, standalone_mode=False)"
    code = f"import sys, synth.cli; {call}; print(*sys.modules)"
    loaded = set(run(sys.executable, "-c", code).decode().splitlines()[-1].split())
    assert "synth.cli" in loaded and not loaded & unwanted


def from_git(source):
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    git = "git", "-c", "user.name=test", "-c", "user.email=test@example.com"
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        run(*git, *step, cwd=source)
    return f"git+{source.as_uri()}"


def test_an_install_solves_beside_folders_named_models_and_catalog(tmp_path):
    """pip builds a wheel from the clone, so this holds the wheel and what git leaves out."""
    source, site, work = tmp_path / "source", tmp_path / "site", tmp_path / "work"
    for name in ("synth", "models", "catalog", "scenarios"):
        shutil.copytree(ROOT / name, source / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, source)
    run(*PIP, "install", *OFFLINE, "--no-compile", "--target", site, from_git(source))
    shutil.rmtree(source)
    assert (site / "synth" / "py.typed").exists()
    for name in ("models", "catalog"):
        (work / name).mkdir(parents=True)
    where = {"cwd": work, "PYTHONPATH": str(site)}
    code = f"import synth; print(synth.__file__, synth.solve({str(BLOWER)!r}).status)"
    assert run(sys.executable, "-c", code, **where).decode().split() == [
        str(site / "synth" / "__init__.py"),
        "optimal",
    ]
    code = "from synth.web.app import Page; print(Page().test_client().get('/').text)"
    assert b"Mixer in a housing" in run(sys.executable, "-X", "utf8", "-c", code, **where)
    (work / "models" / "__init__.py").write_text("raise SystemExit('the wrong package')")
    for command in ([next(site.glob("bin/beltsynth*"))], [sys.executable, "-m", "synth"]):
        assert b"proven optimal" in run(*command, "solve", BLOWER, "-o", "drive.html", **where)
