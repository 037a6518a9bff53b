"""Our CSV against the standard library's, for figures and texts of every kind."""

import csv
import io
import math
import random

import pytest

from synth.drives.results import TableInTurn
from synth.reports.data import csv_pieces

EDGES = [0.0, 1e-4, 9.9999999e-5, 9.999999999e-5, 1e7, 9999999.9999, 1e8, 1e9, 1e16, 1e-300, 100.0]
TEXTS = ["", "a b", "a,b", 'say "so"', "two\nlines", " lead", "é", "1,450"]


def by_the_library(rows):
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def written(rows, unrounded):
    return "".join(csv_pieces(TableInTurn(rows[0], rows[1:], unrounded)))


def test_figures_have_nine_digits_and_the_users_own_keep_all():
    rng = random.Random(1)
    figures = [*EDGES, *(rng.random() * 10 ** rng.randint(-8, 12) for _ in range(3000))]
    figures += [round(figure, 1) for figure in figures] + [-each for each in figures if each]
    expected = [["ours", "theirs"], *([float(f"{each:.8e}"), each] for each in figures)]
    given = [["ours", "theirs"], *([each, each] for each in figures)]
    assert written(given, 1) == by_the_library(expected)


@pytest.mark.parametrize("unrounded", [0, 2])
def test_other_cells_are_written_as_the_library_does(unrounded):
    rows = [["a", "b,c"], *([cell, cell] for cell in (*TEXTS, None, 1, True, 1.0, 0, False, -3))]
    assert written(rows, unrounded) == by_the_library(rows)
    assert written([["a"], [None]], unrounded) == by_the_library([["a"], [None]])


def test_what_is_unknown_or_lacking_is_empty_and_a_formula_stays_text():
    rows = [["a", "b", "c", "d"], [math.nan, ..., "=1+1", " -2,5"]]
    assert written(rows, 4) == "a,b,c,d\n,,'=1+1,\"' -2,5\"\n"
