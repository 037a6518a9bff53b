"""Machines of a user's catalog, laid over the shipped ones."""

import pytest

import synth
from catalog.errors import CatalogError
from catalog.loader import load

OLD = "machine,synonyms,load,pibelt-v,pibelt-toothed,sit-poly-v,htd-note,stpd,megapower\n"
CRUSHER = "shock,extra-heavy,extra-heavy,extra-heavy,ball-mill,class-8,crusher\n"
OWN_TABLE = """[{name}]
source = "Ours"
starting = {{ soft = "any", direct = "any", heavy = "any" }}
hours = [{{ from = 0 }}]
"""
DUTY = {
    "driver": {"power": 3, "speed": 1450},
    "driven": {"machine": "nut cracker", "ratio": 2},
    "space": {"center": [400, 600]},
    "search": {"sections": ["pibelt/SPA"], "top": 1},
}


def own(folder, machines, table=None):
    (folder / "machines.csv").write_text(machines)
    if table:
        (folder / "services").mkdir()
        (folder / "services.toml").write_text(OWN_TABLE.format(name=table))
        (folder / f"services/{table}.csv").write_text("row,covers,any\neasy,a,1.1\nhard,b,1.9\n")
    return load(folder)


def test_every_shipped_machine_names_its_row_in_every_table():
    catalog = load()
    for machine in catalog.machines.values():
        assert {name for name, row in machine.rows.items() if not row.derived} == {
            *catalog.services
        }


def test_an_older_file_keeps_its_rows_and_takes_the_shipped_ones_it_lacks(tmp_path):
    machine = own(tmp_path, f"{OLD}ballscrew,,{CRUSHER}").machines["ballscrew"]
    assert (machine.rows["stpd"].row, machine.rows["optibelt-v"].row) == ("class-8", "medium")
    assert machine.positioning


def test_a_users_own_machine_gets_a_safe_row_and_the_result_says_so(tmp_path):
    light = "dial,,steady,light,light,very-light,instruments,class-1,printer\n"
    machines = own(tmp_path, f"{OLD}nut cracker,,{CRUSHER}{light}").machines
    for table in ("optibelt-v", "optibelt-omega"):
        assert machines["nut cracker"].rows[table].row == "very-heavy"
        assert machines["dial"].rows[table].row == "light"
    said = " ".join(synth.solve(DUTY, catalog=tmp_path).assumptions)
    assert "nut cracker no row in optibelt-v, optibelt-omega" in said


@pytest.mark.parametrize("table", ["ours", "optibelt-v"])
def test_a_users_table_serves_the_machines_that_it_does_not_cover(table, tmp_path):
    text = f"machine,load,{table}\nlathe,variable,easy\nhammer mill,shock,hard\n"
    machines = own(tmp_path, text, table).machines
    rows = {name: machines[name].rows[table].row for name in ("copier", "indexer", "crusher")}
    assert rows == {"copier": "easy", "indexer": "hard", "crusher": "hard"}


def test_a_users_word_goes_before_a_shipped_name(tmp_path):
    catalog = own(tmp_path, f"{OLD}nut cracker,indexer,{CRUSHER}")
    assert catalog.machine("Indexer").name == "nut cracker"


def test_a_machine_with_no_row_at_all_is_refused(tmp_path):
    with pytest.raises(CatalogError, match="'nut cracker' has no row in any service table"):
        own(tmp_path, "machine,load\nnut cracker,shock\n")
