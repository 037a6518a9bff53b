"""Shipped tables are read on first use; a user's at once."""

import pickle
import tomllib

import pytest

from catalog import grids, loader, sections
from catalog.errors import CatalogError
from catalog.layers import SHIPPED, Layers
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


def test_a_shipped_sections_parts_and_details_wait_each_for_their_own_use(monkeypatch):
    read, read_lengths = [], sections.read_lengths
    monkeypatch.setattr(sections, "read_lengths", lambda *a: read.append(a[0]) or read_lengths(*a))
    monkeypatch.delattr(grids, "read_tables")
    section = loader._read(None).sections["optibelt/SPA"]
    assert (section.family, read) == ("narrow", [])
    assert section.lengths[0].length == 732
    assert read == [SHIPPED / "sections/pibelt/SPA/lengths.csv"]
    assert "install" not in vars(section)
    assert section.made_to_order.face == (5, 15)


def test_what_waits_is_what_is_read_at_once_beside_a_users_folder(tmp_path):
    (tmp_path / "keyways.csv").write_bytes((SHIPPED / "keyways.csv").read_bytes())
    at_once = load(tmp_path).sections
    for name, section in loader._read(None).sections.items():
        assert {"lengths", "install"} <= vars(at_once[name]).keys()
        for field in ("lengths", "widths", "made_to_order", "sources", "assumed", "wrap_factors"):
            assert repr(getattr(section, field)) == repr(getattr(at_once[name], field))
        assert section.pulleys == at_once[name].pulleys


def test_the_two_readers_of_toml_agree_on_every_shipped_file():
    layers, paths = Layers(None), list(SHIPPED.rglob("*.toml"))
    assert paths
    for path in paths:  # repr tells 1 from 1.0, and shows the order of the keys
        assert repr(layers.toml(path)) == repr(tomllib.loads(path.read_text("utf-8")))


def test_a_fault_in_the_users_table_shows_at_once(folder):
    (folder / "sections/pibelt/SPZ/ratings.csv").write_text("rpm,63,71\n700,0.5,nan\n950,,0.9\n")
    with pytest.raises(CatalogError, match="row 2, column 71: 'nan' is not a number"):
        load(folder)


def test_a_pickled_catalog_needs_no_file(folder, monkeypatch):
    packed = pickle.dumps(load(folder))
    shipped = load().sections["sit/8M"].ratings.printed
    monkeypatch.delattr(grids, "read_tables")
    assert pickle.loads(packed).sections["sit/8M"].ratings.printed == shipped
