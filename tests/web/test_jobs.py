"""A lane: one warm process, in which a newer job takes the place of an older."""

import os
import time
from contextlib import closing
from pathlib import Path

import pytest

from synth.web.jobs import Lane, Turn
from tests.support import jobs


@pytest.fixture(scope="module")
def lane():
    with closing(Lane(jobs.nothing, kept=2)) as lane:
        yield lane


def ended(job):
    assert job.ended.wait(60)
    return job


def under_way(job):
    """Its folder and its process."""
    for _ in range(3000):
        if job.progress[1]:
            return Path(job.progress[0]), job.progress[1]
        time.sleep(0.02)
    pytest.fail("The job reported no progress.")


def test_jobs_share_one_other_process_and_only_the_last_are_kept(lane):
    done = [ended(lane.submit(jobs.process_id, Turn())) for _ in range(4)]
    assert len({job.value for job in done} - {os.getpid()}) == 1
    assert [lane.find(job.id) for job in done] == [None, *done[1:]]


def test_a_newer_job_ends_an_endless_one_and_its_files(lane):
    endless = lane.submit(jobs.for_ever, Turn())
    folder, process = under_way(endless)
    assert (folder / "upload.csv").exists()
    passed_over, newest = (lane.submit(jobs.process_id, Turn()) for _ in range(2))
    assert ended(newest).value not in (None, process)
    assert (endless.state, passed_over.state) == ("cancelled", "cancelled")
    assert not folder.exists()


def test_a_request_that_was_overtaken_cancels_nothing(lane):
    newer, older = (lane.submit(jobs.process_id, Turn("page", number)) for number in (8, 7))
    assert (ended(newer).state, older.state) == ("done", "cancelled")
    assert ended(lane.submit(jobs.process_id, Turn("another page", 1))).state == "done"


def test_a_fault_names_the_file_without_our_folder(lane):
    job = ended(lane.submit(jobs.refuse, Turn()))
    assert (job.state, job.faults) == ("refused", ("plant.csv has no header.",))


def test_a_worker_that_dies_is_reported_and_replaced(lane):
    job = ended(lane.submit(jobs.die, Turn()))
    assert job.state == "failed" and "ended early" in job.faults[0]
    assert ended(lane.submit(jobs.process_id, Turn())).state == "done"


@pytest.mark.skipif(os.name != "posix", reason="signal 0 is POSIX's")
def test_closing_ends_the_worker():
    with closing(Lane(jobs.nothing, kept=1)) as lane:
        _, process = under_way(lane.submit(jobs.for_ever, Turn()))
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)
    assert lane.submit(jobs.process_id, Turn()).state == "cancelled"
