"""A user's catalog folder, laid over the shipped one."""

import shutil

import numpy as np
import pytest

import synth
from catalog.layers import SHIPPED
from catalog.loader import load

MADE_UP_PL = "rpm,75,100,200\n500,0.3,0.5,1.3\n1000,0.6,1.0,2.4\n2000,1.0,1.8,4.0\n"
DUTY = {
    "driver": {"power": 5, "speed": 1500},
    "driven": {"speed": 1500},
    "duty": {"service_factor": 1.2},
    "space": {"center": [500, 800]},
}


def folder(tmp_path, name, text, encoding="utf-8"):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text(text, encoding)
    return tmp_path


def test_the_shipped_catalog_keeps_each_makers_sections():
    rated = [section.id.split("/")[0] for section in load().sections.values() if section.ratings]
    assert [rated.count(maker) for maker in ("pibelt", "sit", "megadyne")] == [25, 9, 9]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [(MADE_UP_PL, "utf-8"), (MADE_UP_PL.replace(",", ";").replace(".", ","), "utf-16")],
)
def test_a_rating_table_alone_makes_pl_a_section(tmp_path, text, encoding):
    own = folder(tmp_path, "sections/sit/PL/ratings.csv", text, encoding)
    (own / "prices.csv").write_text("part,price\n")  # other files may lie beside it
    pins = {"drive.section": "PL", "drive.driver": 100, "drive.driven": 100}
    [drive] = synth.solve(DUTY, overrides=pins, catalog=own).drives
    # Midway from 1.0 to 1.8 kW a rib; no added power at 1:1; C2 = 0.95 from 1300 to 1750 mm.
    assert (drive.section, drive.belt.ribs) == ("sit/PL", 6)
    assert 1300 < drive.belt.length_mm < 1750
    assert drive.rated_power_kw == pytest.approx(1.4 * 0.95 * 6)
    assert any("your own catalog" in said for said in drive.assumptions)


def test_a_bush_that_was_saved_as_a_number_is_that_bush(tmp_path):
    text = "part,size,width,face,kind,bush\nSPB 100-1,100.0,1.0,25.0,{},1610.0\n"
    kind = load().sections["pibelt/SPB"].pulleys[0].kind
    own = folder(tmp_path, "pulleys/SPB.csv", text.format(kind))
    assert [pulley.bush for pulley in load(own).sections["pibelt/SPB"].pulleys] == ["1610"]


def test_a_copied_table_keeps_the_shipped_corrections_and_takes_edits(tmp_path):
    name = "sections/pibelt/SPC/ratings.csv"
    own = folder(tmp_path, name, (SHIPPED / name).read_text().replace("67.89", "30.00"))
    ratings = load(own).sections["pibelt/SPC"].ratings
    assert (ratings.cell(300, 425), ratings.cell(600, 560)) == (14.76, 30)


def test_a_users_correction_does_not_bring_the_misprints_back(tmp_path):
    text = "table,rpm,size,printed,value,reason\nratings,600,560,67.89,30,Measured.\n"
    own = folder(tmp_path, "sections/pibelt/SPC/corrections.csv", text)
    ratings = load(own).sections["pibelt/SPC"].ratings
    assert (ratings.cell(300, 425), ratings.cell(600, 560)) == (14.76, 30)


def test_a_whole_copy_loads_the_same(tmp_path):
    copy = load(shutil.copytree(SHIPPED, tmp_path / "copy"))
    for name, section in load().sections.items():
        assert copy.sections[name].pulleys == section.pulleys
        if section.ratings:
            np.testing.assert_array_equal(
                copy.sections[name].ratings.values, section.ratings.values
            )


SPB = (SHIPPED / "sections/pibelt/SPB/section.toml").read_text()


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("sections/sit/PL/ratings.csv", MADE_UP_PL.replace("2.4", "2.4x"), "row 3, column 200"),
        ("sections/sit/PL/ratings.csv", MADE_UP_PL.replace("0.6", "-1"), "row 3, column 75"),
        ("sections/sit/PL/ratings.csv", MADE_UP_PL.replace("2000", "900"), "row 4, column rpm"),
        ("sections/sit/PL/ratings.csv", MADE_UP_PL + "3000,1,2,3,4\n", "row 5, column 5"),
        ("sections/sit/PL/ratings.csv", "", "header"),
        ("sections/sit/PL/rating.csv", MADE_UP_PL, "has no place"),
        ("sections/sit/PL/lengths.csv", "code,lenght\n1,1000\n", "column length"),
        (
            "pulleys/PL.csv",
            "part,size,width,face,kind,bush\nX,80,6,38,poly-v,9\n",
            "row 2, column bush",
        ),
        ("sections/pibelt/SPB/section.toml", SPB.replace("min_size", "minsize"), "key minsize"),
        ("sections/pibelt/SPB/section.toml", SPB.replace("0.95]", "0.59]"), "key length_factors"),
        ("sections/pibelt/SPB/section.toml", 'method = "stpd"\n' + SPB, "key method"),
        ("sections/pibelt/SPB/section.toml", SPB.replace("tension_k", "#"), "install.tension_k"),
        ("sections/pibelt/SPB/section.toml", "mass = ", "TOML"),
        (
            "sections/pibelt/SPB/corrections.csv",
            "table,rpm,size,printed,value,reason\nratings,1440,200,99,12,x\n",
            "row 2, column printed",
        ),
    ],
)
def test_a_fault_names_the_file_and_the_place(tmp_path, name, text, said):
    with pytest.raises(synth.InputError) as caught:
        synth.solve(DUTY, catalog=folder(tmp_path, name, text))
    assert name in str(caught.value) and said in str(caught.value)
