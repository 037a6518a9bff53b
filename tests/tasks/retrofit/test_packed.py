"""A large inventory's rows are packed, and must give what the plain rows give."""

import copy
import csv
import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from threading import current_thread, main_thread

import pytest

import synth
from results.remake import SCENARIOS
from synth.reports import data
from synth.search import processes, workers
from synth.tasks import writing
from synth.tasks.retrofit import packed, run

BOTH_KINDS = {"search.families": ["narrow", "htd"], "search.practice": "manuals"}


@pytest.fixture(scope="module", params=[{}, BOTH_KINDS])
def plans(request, tmp_path_factory):
    """The example plant, with a row twice and a bad one: plain, and packed."""
    lines = list(csv.reader((SCENARIOS / "plant.csv").read_text("utf-8-sig").splitlines()))
    path = tmp_path_factory.mktemp("packed") / "plant.csv"
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([*lines[:16], ["Twin", *lines[5][1:]], ["Bad", "1", "2"]])
    plain = synth.retrofit(path, overrides=request.param, labor=50)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "DESCRIBED_UP_TO", 0)
        patch.setattr(packed, "_PAGE", 7)
        patch.setattr(packed, "_BLOCK", 4)
        patch.setattr(packed, "_WINDOW", 11)
        yield plain, synth.retrofit(path, overrides=request.param, labor=50)


def test_packed_rows_are_the_plain_ones(plans):
    plain, many = plans
    assert isinstance(plain.rows, tuple) and isinstance(many.rows, packed.PackedRows)
    assert many == plain and plain.rows == many.rows and many.rows != plain.rows[1:]
    assert many.rows[-2] == plain.rows[-2] and many.rows[3:12:2] == plain.rows[3:12:2]
    assert many.rows[0]._asdict() == plain.rows[0]._asdict()
    assert pickle.loads(pickle.dumps(many)) == plain == copy.deepcopy(many)
    with pytest.raises(IndexError):
        many.rows[len(plain.rows)]


def test_every_format_is_the_same(plans, tmp_path):
    plain, many = plans
    assert many.to_text(verbose=True) == plain.to_text(verbose=True)
    for ending in ("csv", "json", "html"):
        paths = tmp_path / f"plain.{ending}", tmp_path / f"many.{ending}"
        plain.save(paths[0])
        many.save(paths[1])
        assert paths[0].read_bytes() == paths[1].read_bytes()


def test_scattered_rows_and_the_table_are_the_plain_ones(plans):
    plain, many = plans
    places = [-1, 2, 9, -2, 4]
    assert many.rows_of(many.gists[at] for at in places) == [plain.rows[at] for at in places]
    assert many.table() == plain.table()


def test_what_the_first_round_leaves_is_gathered_for_the_second():
    def evens(_, chunk):
        return [None if item % 2 else "even" for item in chunk]

    def odds(_, chunk):
        gathered.append(chunk)
        return [f"odd {item}" for item in chunk]

    gathered, heard = [], []
    some = workers.Workers(chunk=2, progress=lambda _, done, total: heard.append((done, total)))
    done = some.map("", evens, None, [0, 1, 2, 3, 1], int, odds)
    assert done == ["even", "odd 1", "even", "odd 3", "odd 1"]
    assert gathered == [[1, 3]] and heard == [(0, 4), (1, 4), (2, 4), (4, 4)]


@pytest.mark.parametrize("jobs", [0, 3])
def test_this_process_takes_its_turn_at_the_chunks(jobs, monkeypatch):
    @contextmanager
    def threads(count):
        with ThreadPoolExecutor(count) as pool:
            sizes.append(count)
            yield pool

    def work(_, chunk):
        return [(item, current_thread() is main_thread()) for item in chunk]

    sizes = []
    monkeypatch.setattr(processes, "process_pool", threads)
    monkeypatch.setattr(workers, "_cores", lambda: 3)
    done = workers.Workers(jobs, chunk=1000).map("", work, None, range(5000), int)
    assert sizes == [2] and done == [(n, n // 1000 in (0, 3)) for n in range(5000)]


@pytest.mark.parametrize(("left", "here"), [(1, False), (40, True)])
def test_a_small_second_round_is_left_to_the_workers(left, here, monkeypatch):
    def first(_, chunk):
        return [None if item < left else "done" for item in chunk]

    def second(_, chunk):
        return [current_thread() is main_thread() for _ in chunk]

    monkeypatch.setattr(processes, "process_pool", ThreadPoolExecutor)
    done = workers.Workers(2, chunk=50).map("", first, None, range(100), int, second)
    assert done == [here] * left + ["done"] * (100 - left)


def test_json_in_pieces_is_the_json_of_the_whole(plans, monkeypatch):
    monkeypatch.setattr(data, "_INDENTED_UP_TO", 3)
    monkeypatch.setattr(data, "_AT_ONCE", 4)
    assert data.as_json(plans[1]) == json.dumps(plans[0].to_dict()) + "\n"


@pytest.mark.parametrize("before", [0, 3, 8, 9, 16, 21])
def test_a_late_accent_still_puts_the_mark_first(before, tmp_path, monkeypatch):
    monkeypatch.setattr(writing, "_BLOCK", 8)
    pieces = ["abcdefghijklmnopqrstu"[:before], "é", "ü"]
    writing.write_text(tmp_path / "a.csv", pieces)
    assert (tmp_path / "a.csv").read_bytes() == "".join(pieces).encode("utf-8-sig")
