"""Faults of the system: full disks, closed outputs, no memory, read-only files, code pages."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

import synth
from synth.cli import main

ROOT = Path(__file__).parents[2]
BLOWER = str(ROOT / "scenarios" / "blower.toml")
posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX limits and descriptors")


def run(*arguments, env=None, **options):
    options.setdefault("stdout", subprocess.PIPE)
    command = [sys.executable, "-m", "synth", *map(str, arguments)]
    # A limit on file size would cut the bytecode caches short.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"} | (env or {})
    return subprocess.run(command, cwd=ROOT, stderr=subprocess.PIPE, env=environment, **options)


def small_disk():
    import resource

    resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200))


def assert_one_line(done):
    assert done.returncode == 4
    assert len(done.stderr.splitlines()) == 1 and done.stderr.startswith(b"system error: ")


@posix
@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize("arguments", [["--help"], ["init", "scenario"]])
def test_a_full_disk_under_standard_output(arguments, unbuffered, tmp_path):
    env = {"PYTHONUNBUFFERED": unbuffered}
    with (tmp_path / "out").open("w") as out:
        assert_one_line(run(*arguments, env=env, stdout=out, preexec_fn=small_disk))


@posix
@pytest.mark.parametrize("name", ["list.csv", "list.xlsx"])
def test_a_full_disk_keeps_the_older_file(name, tmp_path):
    (tmp_path / name).write_text("older")
    assert_one_line(run("catalog", "machines", "-o", tmp_path / name, preexec_fn=small_disk))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["older"]


@posix
def test_a_closed_output():
    assert_one_line(run("solve", BLOWER, preexec_fn=lambda: os.close(1)))


@posix
def test_a_closed_pipe_stays_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = run("init", "scenario", stdout=writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (4, b"")


@pytest.mark.parametrize(
    "error", [MemoryError(), ImportError("libhighs.so: failed to map segment from shared object")]
)
def test_no_memory(error, monkeypatch):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr(synth, "solve", fail)
    done = CliRunner().invoke(main, ["solve", BLOWER])
    assert done.exit_code == 4
    assert done.stderr.startswith("system error: out of memory") and done.stderr.count("\n") == 1


def test_a_read_only_file_is_refused_before_the_work(tmp_path, monkeypatch):
    path, result = tmp_path / "drive.json", synth.solve(BLOWER)
    path.write_text("signed off")
    path.chmod(0o444)
    with pytest.raises(synth.InputError, match="read-only"):
        result.save(path)
    monkeypatch.setattr(synth, "solve", lambda *_, **__: pytest.fail("the work started"))
    done = CliRunner().invoke(main, ["solve", BLOWER, "-o", str(path)])
    assert done.exit_code == 2 and "read-only" in done.stderr
    assert path.read_text() == "signed off"


def test_redirected_data_is_utf_8_under_a_code_page():
    page = {"PYTHONIOENCODING": "cp1252"}
    assert "Lüfter" in run("catalog", "machines", "--format", "csv", env=page).stdout.decode()
    done = run("catalog", "machines", "--format", "json", env=page)
    assert "Lüfter" in str(json.loads(done.stdout.decode()))


def test_text_has_stand_ins_for_the_signs_that_a_code_page_lacks():
    done = run("solve", BLOWER, "--set", "name=2×3 ±1 → é", env={"PYTHONIOENCODING": "cp866"})
    text = done.stdout.decode("cp866")
    assert "2x3 +/-1 -> e" in text and "?" not in text


@pytest.mark.parametrize(("ending", "status"), [("sys.exit(3)", 3), ("raise KeyError", 1)])
def test_the_quick_exit_keeps_the_status_the_threads_and_the_exit_handlers(ending, status):
    code = f"""
import atexit, sys, threading
from synth.cli.system import ending_the_process
with ending_the_process():
    atexit.register(print, "handler", end="")
    threading.Timer(0.05, print, ["thread"]).start()
    {ending}
"""
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, env=buffered, capture_output=True)
    assert (done.returncode, done.stdout.split()) == (status, [b"thread", b"handler"])
    assert (b"KeyError" in done.stderr) == (status == 1)
