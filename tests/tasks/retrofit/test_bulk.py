"""Where the work runs changes nothing in the result."""

import json
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

import synth
from synth.search import workers

CHUNK = 100
OPTIONS = {"overrides": {"search.sections": ["sit/S8M"]}, "part_cost": 10}


def inventory(count):
    """Different drives; some have no power, and some no room."""
    return pd.DataFrame(
        {
            "id": f"D{n}",
            "power": None if n % 97 == 5 else 2 + n / 50,
            "motor_speed": 1450,
            "driven_speed": 700 + 37 * n % 600,
            "center": 500 + 13 * n % 300,
            "max_width": 10 if n % 89 == 7 else None,
        }
        for n in range(count)
    )


class Counting(ThreadPoolExecutor):
    duties = largest = 0

    def submit(self, work, offer, chunk):
        self.duties += len(chunk)
        self.largest = max(self.largest, len(chunk))
        return super().submit(work, offer, chunk)


@pytest.fixture(autouse=True)
def small_chunks(monkeypatch):
    monkeypatch.setattr(workers, "CHUNK", CHUNK)


@pytest.fixture(scope="module")
def two_chunks():
    """Solved as one chunk of the usual size; the tests cut it in two."""
    frame = inventory(CHUNK + 10)
    prices = {"2012": 3.5}  # must reach the workers
    result = synth.retrofit(frame, prices=prices, **OPTIONS)
    assert {row.status for row in result.rows} == {"converted", "infeasible", "invalid"}
    return frame, prices, json.dumps(result.to_dict())


def test_two_jobs_give_the_same_output(two_chunks):
    frame, prices, expected = two_chunks
    assert json.dumps(synth.retrofit(frame, prices=prices, jobs=2, **OPTIONS).to_dict()) == expected


def test_an_executor_gives_the_same_output_and_stays_open(two_chunks):
    frame, prices, expected = two_chunks
    with Counting(2) as threads:
        result = synth.retrofit(frame, prices=prices, executor=threads, **OPTIONS)
        assert threads.largest == CHUNK
        assert threads.submit(max, [], [7]).result() == [7]
    assert json.dumps(result.to_dict()) == expected


def test_equal_duties_are_solved_once_and_keep_their_own_energy():
    frame = pd.concat([inventory(3)] * 4, ignore_index=True)
    frame["id"], frame["load"] = [f"Fan {n}" for n in range(12)], range(40, 100, 5)
    heard = []
    with Counting(1) as executor:
        rows = synth.retrofit(frame, executor=executor, progress=lambda *a: heard.append(a)).rows
    assert executor.duties == 3
    assert heard == [("Solving", 0, 3), ("Solving", 3, 3)]
    assert [row.id for row in rows] == list(frame["id"])
    assert [row.drive for row in rows] == [row.drive for row in rows[:3]] * 4
    assert rows[3].energy.belt_saving_kwh == pytest.approx(rows[0].energy.belt_saving_kwh * 55 / 40)
