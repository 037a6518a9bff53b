"""Worker processes under Ctrl-C, and after their parent is killed."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from synth.search.processes import allowed

posix = pytest.mark.skipif(os.name != "posix", reason="needs process groups")
# Each worker says when it reaches `stage`, and stays there until the file `go` exists. That
# holds the parent in the pool's shutdown: past it, a second Ctrl-C would be the script's to handle.
SCRIPT = """
import os, signal, sys, time
from synth.search.workers import CHUNK, Workers

def wait_for(file):
    while not os.path.exists(file):
        time.sleep(0.01)

def pause(stage, file):
    if stage == sys.argv[1]:
        try:
            os.write(1, b"here\\n")
            wait_for(file)
        finally:
            wait_for("go")

def work(offer, chunk):
    if __name__ != "__main__":  # the parent takes a chunk too, and then waits for its workers
        pause("working", "never")  # work in hand is dropped, not waited for
    return chunk

if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        Workers(3).map("", work, None, range(3 * CHUNK), int)
    except KeyboardInterrupt:
        sys.exit(130)
else:
    pause("starting", "go")
"""


@contextmanager
def paused(folder, stage):
    (folder / "script.py").write_text(SCRIPT)
    with subprocess.Popen(
        [sys.executable, "script.py", stage],
        cwd=folder,
        env=os.environ | {"PYTHONPATH": str(Path(__file__).parents[2])},
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
    ) as parent:
        try:
            assert [parent.stdout.readline() for _ in range(2)] == [b"here\n"] * 2
            yield parent
        finally:
            with suppress(ProcessLookupError):
                os.killpg(parent.pid, signal.SIGKILL)


@posix
@pytest.mark.parametrize("stage", ["starting", "working"])
def test_two_ctrl_c_end_the_run_without_a_traceback(stage, tmp_path):
    with paused(tmp_path, stage) as parent:
        for _ in range(2):
            os.killpg(parent.pid, signal.SIGINT)
            time.sleep(0.1)
        (tmp_path / "go").touch()
        assert (parent.communicate(timeout=60)[1], parent.returncode) == (b"", 130)


@posix
def test_workers_end_with_a_killed_parent(tmp_path):
    with paused(tmp_path, "working") as parent:
        parent.kill()
        assert parent.communicate(timeout=60)[0] == b""  # the pipe ends when no worker holds it


def test_windows_gets_no_more_workers_than_it_allows():
    assert [allowed(64, "win32"), allowed(8, "win32"), allowed(64, "linux")] == [61, 8, 64]
