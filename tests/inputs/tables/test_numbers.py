import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from synth.inputs.tables.numbers import read_number


@pytest.mark.parametrize(
    ("text", "value", "mark"),
    [
        ("7,5", 7.5, ","),
        ("0,750", 0.75, ","),
        ("1.234,5", 1234.5, ","),
        ("1,234.5", 1234.5, "."),
        ("1.234.567", 1234567, ","),
        ("1\u202f234,5", 1234.5, ","),
        ("1'234", 1234, None),
        ("1.45E+03", 1450, None),
        ("１４５０", 1450, None),
        ("−3", -3, None),
        ("ca. 700", 700, None),
        ("1 7/16", 1.4375, None),
        ("1½", 1.5, None),
    ],
)
def test_numbers_with_one_meaning(text, value, mark):
    number = read_number(text)
    assert (number.readings(), number.mark) == ({None: value}, mark)


def test_a_mark_before_three_digits_has_two_meanings():
    assert read_number("1,450").readings() == {".": 1450, ",": 1.45}
    assert read_number("1.450").readings() == {".": 1.45, ",": 1450}


@pytest.mark.parametrize(
    "text", ["3-4", "4-Mar", "1/7/16", "1.2.3", "12,34,5", "1450/960", "<5", "inf", "1e999", "7 5"]
)
def test_what_is_not_one_number(text):
    with pytest.raises(ValueError, match=r"Write|Format"):
        read_number(text)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.text(max_size=12) | st.text("0123456789.,-/ e'", max_size=10))
def test_any_text_gives_a_finite_number_or_a_remedy(text):
    try:
        assert all(map(math.isfinite, read_number(text).readings().values()))
    except ValueError as error:
        assert any(word in str(error) for word in ("Write", "Format", "Mend"))


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.integers(1, 10**10), st.sampled_from([",.", ".,", " ,", "'."]))
def test_amounts_in_any_locale(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert read_number(text).readings() == {None: cents / 100}
