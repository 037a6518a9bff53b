"""Shipped tables are read on first use; a user's at once."""

import pickle

import pytest

from catalog import grids
from catalog.errors import CatalogError
from catalog.layers import SHIPPED
from catalog.loader import load


@pytest.fixture
def folder(tmp_path):
    """A user's catalog that holds a copy of one table."""
    own = tmp_path / "sections/pibelt/SPZ"
    own.mkdir(parents=True)
    (own / "ratings.csv").write_bytes((SHIPPED / "sections/pibelt/SPZ/ratings.csv").read_bytes())
    return tmp_path


def test_only_the_users_tables_and_those_in_use_are_read(folder, monkeypatch):
    read, read_tables = [], grids.read_tables
    monkeypatch.setattr(grids, "read_tables", lambda *a: read.append(a[1]) or read_tables(*a))
    section = load(folder).sections["pibelt/SPB"]
    assert section.orderable
    assert set(read) == {"sections/pibelt/SPZ"}
    read.clear()
    assert len(section.ratings.rpm) == len(section.ratings.values)
    assert section.added.sizes is not None
    assert section.width_ratings == {}
    assert read == ["sections/pibelt/SPB"]
    assert not hasattr(section, "no_such_field")


def test_a_fault_in_the_users_table_shows_at_once(folder):
    (folder / "sections/pibelt/SPZ/ratings.csv").write_text("rpm,63,71\n700,0.5,nan\n950,,0.9\n")
    with pytest.raises(CatalogError, match="row 2, column 71: 'nan' is not a number"):
        load(folder)


def test_a_pickled_catalog_needs_no_file(folder, monkeypatch):
    packed = pickle.dumps(load(folder))
    shipped = load().sections["sit/8M"].ratings.printed
    monkeypatch.delattr(grids, "read_tables")
    assert pickle.loads(packed).sections["sit/8M"].ratings.printed == shipped
