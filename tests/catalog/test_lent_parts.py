"""`parts_from`, and widths that are rated but not in stock."""

import math

import pytest
from pytest import approx

from catalog.errors import CatalogError
from catalog.loader import load
from tests.support.examples import checked, step

SECTION = """
extends = "optibelt-omega"
parts_from = "{}"
tables_from = "optibelt/8M"
max_speed = 30
"""


def own(tmp_path, name, text):
    path = tmp_path / "sections" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return tmp_path


def test_a_section_takes_only_what_it_does_not_state(tmp_path):
    own(tmp_path, "acme/8M/widths.csv", "width,code,factor\n20,20,1\n")
    text = SECTION.format("pibelt/8M") + 'belt_part = "Acme {code}"'
    sections = load(own(tmp_path, "acme/8M/section.toml", text)).sections
    acme, lender = sections["acme/8M"], sections["pibelt/8M"]
    assert (acme.lengths, acme.pulleys, acme.price) == (
        lender.lengths,
        lender.pulleys,
        lender.price,
    )
    assert [width.width for width in acme.widths] == [20]
    assert (acme.belt_part, acme.double_sided_part) == ("Acme {code}", None)
    assert (acme.standard, acme.length_factors) == (None, None)


@pytest.mark.parametrize("lender", ["acme/8M", "optibelt/8M", "nobody/8M"])
def test_the_lender_must_have_parts_of_its_own(tmp_path, lender):
    with pytest.raises(CatalogError, match="key parts_from"):
        load(own(tmp_path, "acme/8M/section.toml", SECTION.format(lender)))


def test_a_width_added_to_a_belt_keeps_its_second_opinion(tmp_path):
    own(tmp_path, "megadyne/T10/widths.csv", "width,code,factor\n100,100,10\n")
    assert load(tmp_path).sections["synchroflex/T10"].width_of(100).factor == 10


def test_some_width_must_be_in_stock(tmp_path):
    own(tmp_path, "sit/5M/widths.csv", "width,code,factor,stock\n15,15,1,no\n")
    with pytest.raises(CatalogError, match="column stock"):
        load(tmp_path)


@pytest.mark.parametrize(
    ("name", "width", "factor"),
    [("S4.5M", 6, 0.35), ("S8M", 15, 0.21), ("S8M", 300, 6.26), ("S14M", 200, 1.79)],
)
def test_stpd_has_all_the_manuals_width_factors(sections, name, width, factor):
    section = sections[f"sit/{name}"]
    assert section.width_of(width).factor == factor
    assert width not in [each.width for each in section.widths]
    assert math.isnan(section.width_of(301).factor)


def test_a_width_out_of_stock_is_rated_and_tensioned_with_a_note():
    """Table 25 gives 23 kgf for 15 mm of S8M."""
    drive = checked("pump", {"drive.width": 15})
    assert step(drive, "× width") == 0.21
    assert drive.install.tension_n == approx(23 * 9.80665)
    assert "15 mm is not a stock width of sit/S8M." in drive.notes
