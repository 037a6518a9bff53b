import datetime
import subprocess
import sys
import zipfile

import pandas as pd
import pytest
from openpyxl import Workbook

from synth.errors import InputError
from synth.inputs.tables import grid
from synth.inputs.tables.grid import Measure
from synth.inputs.tables.headers import Layout
from synth.inputs.tables.table import read_table

NAMES = {"tag": "tag", "size": "size", "size (mm)": "size", "motor size": "size", "note": "note"}
LAYOUT = Layout(
    lambda text: NAMES.get(text.lower()),
    lambda text: text in ("mm", "in"),
    lambda names: {"tag", "size"} <= names,
    "It needs tag and size.",
)
ROWS = [["a", "1", "x"], ["b", "2", None]]


@pytest.fixture
def text(tmp_path):
    def read(content, name="t.csv", **options):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(tmp_path / name, LAYOUT, **options)

    return read


@pytest.fixture
def book(tmp_path):
    class Book(Workbook):
        def read(self, name="t.xlsx", **options):
            self.save(tmp_path / name)
            return read_table(tmp_path / name, LAYOUT, **options)

    made = Book()
    made.active.append(["tag", "size", "note"])
    return made


def cells(table):
    return [row.cells for row in table.rows]


@pytest.mark.parametrize(
    "content",
    [
        "tag,size,note\na,1,x\nb,2,",
        "tag;size;note\r\na;1;x\r\n;;\r\n  \r\nb;2\r\n",
        "tag\tsize\tnote\ra\t1\tx\rb\t2\t\r",
        "sep=~\ntag~size~note\na~1~x\nb~2~\n",
        'Survey, north; east\n\n"tag", "size", "note",\n"a", "1", "x",\n"b", "2", "",\n',
        "tag,size,note\na,1,x,\nb,2,,\n",
        "tag,size,note\n-,mm,\na,1,x\ntag,size,note\n-,mm,\nb,2,\nTotal,3,\n# end of list\n",
        "| tag | size | note |\n|---|---|---|\n| a | 1 | x |\n| b | 2 | |\n",
        "tag\tsize\tnote\na\t1\tx\nb\t2\t\n".encode("utf-16"),
    ],
)
def test_text_as_people_save_it(text, content):
    table = text(content)
    assert cells(table) == ROWS
    assert not any(row.fault for row in table.rows)


def test_what_is_left_out_is_said(text):
    table = text("Title\ntag,size\na,1\ntag,size\nTotal fan,big\nSum:,1\n")
    assert [row.line for row in table.rows] == [3, 5]
    assert table.reading[2:] == [
        "Left out as a repeated header: line 4.",
        "Left out as a total: line 6.",
    ]


def test_group_names_and_units_join_the_headings(text):
    assert text(",Motor\ntag,size\na,1\n").headings == ("tag", "Motor size")
    assert text("tag,size\n,[mm]\na,1\n").headings == ("tag", "size (mm)")


def test_a_title_is_no_group_and_a_remark_is_no_unit(text):
    table = text(",Motor\n,size,tag\n,big,(spare)\n,big,(old)\n")
    assert (table.headings, len(table.rows)) == (("size", "tag"), 2)


def test_repeated_and_missing_headings(text):
    assert text("tag;size;x;x;\na;1;2;3;4\n").headings == ("tag", "size", "x", "x #2", "column 5")


def test_an_unquoted_decimal_comma_is_not_read_as_two_cells(text):
    rows = text("tag,size,note\na,7,5,\nb,2,x\n").rows
    assert "shifted" in rows[0].fault
    assert rows[1].fault is None


def test_inch_marks_and_cells_of_two_lines(text):
    table = text('tag,size,note\na,7.1","one,\ntwo"\nb,2,\n')
    assert cells(table)[0] == ["a", '7.1"', "one,\ntwo"]
    assert table.rows[1].line == 4


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "is empty"),
        ("tag,weight\na,1\n", r"nearest is line 1: 'tag' \(tag\), 'weight'"),
        ('tag,size,note\na,1,"x\nb,2,y\n', "line 2: a cell begins with a quote"),
        ('tag,size,note\na,1,"\nb,2,"\nc,3,z\n', "line 2: a cell begins with a quote"),
        ("tag,size\n-,mm\na,1\n-,in\nb,2\n", "line 4: another header"),
        ("tag,size\na,1\nsize,tag\n2,b\n", "line 3: another header"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"\.xls.*Save it as"),
        (b"PK\3\4 cut short", "damaged"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\1", "not a text file"),
        ("<html><table>", "web page"),
    ],
)
def test_refusals(text, content, message):
    with pytest.raises(InputError, match=message):
        text(content)


def test_other_sources(tmp_path):
    with zipfile.ZipFile(tmp_path / "t.ods", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    sources = {tmp_path / "t.ods": "OpenDocument", tmp_path: "folder", tmp_path / "x": "not exist"}
    for source, message in (*sources.items(), ([1], "not a table")):
        with pytest.raises(InputError, match=message):
            read_table(source, LAYOUT)


def test_a_wrong_ending_makes_no_difference(text, book):
    book.active.append(["a", 1])
    assert cells(book.read("t.csv")) == [["a", 1, None]]
    assert cells(text("tag,size\na,1", "t.xlsx")) == [["a", "1"]]


def test_choosing_the_sheet(book):
    book.active.append(["old", 0])
    book.active.sheet_state = "hidden"
    book.create_sheet("Notes").append(["Read me"])
    for name in ("Fans", "Pumps"):
        sheet = book.create_sheet(name)
        sheet.append(["tag", "size"])
        sheet.append([name, 1])
    book.active = 2
    assert cells(book.read()) == [["Fans", 1]]
    assert "t.xlsx, sheet 'Pumps' has such a table too, and was not read." in book.read().reading[1]
    assert [cells(book.read(sheet=s))[0][0] for s in ("pumps", 4, "1")] == ["Pumps", "Pumps", "old"]
    with pytest.raises(InputError, match="3 'Fans'"):
        book.read(sheet=0)


def test_cell_formats(book):
    formats = [(0.75, "0%"), (20, '0.0 "hp"'), (9.5, "#,##0.00 [$€-407]"), (1450, "#,##0")]
    formats += [(0.3125, "h:mm"), (2, '0 "mm"')]
    for line, (value, code) in enumerate(formats, 2):
        book.active.cell(line, 2, value).number_format = code
    assert [row[1] for row in cells(book.read())] == [
        Measure(75, "%"),
        Measure(20, "hp", "20.0 hp"),
        Measure(9.5, "€", "9.50 €"),
        1450,
        "7:30",
        Measure(2, "mm", "2 mm"),
    ]


def test_cells_without_a_value_say_why(book):
    book.active.append([datetime.date(2024, 3, 4), "=1+1", "#DIV/0!"])
    date, formula, error = cells(book.read())[0]
    assert (date.text, formula.text, error.text) == ("2024-03-04", "=1+1", "#DIV/0!")
    assert "3-4" in date.why and "save it again" in formula.why and "error" in error.why


def test_merged_cells(book):
    for row in (["a", 1, "hall"], ["b", 2], [None, None, None, "more"]):
        book.active.append(row)
    book.active.merge_cells("C2:C4")
    table = book.read()
    assert cells(table) == [["a", 1, "hall"], ["b", 2, "hall"]]
    assert "Left out as the rest of a merged row: line 4." in table.reading


def test_a_frame():
    frame = pd.DataFrame({"tag": ["a", "b"], "size": pd.array([1, None], "Int64")})
    assert cells(read_table(frame.set_index("tag"), LAYOUT)) == [["a", 1], ["b", None]]


def test_a_csv_file_loads_neither_pandas_nor_openpyxl(tmp_path):
    (tmp_path / "p.csv").write_text("part,price\na,1")
    code = (
        "import sys; from synth.inputs.price_list import read_prices; read_prices(sys.argv[1]);"
        "sys.exit(any(m in sys.modules for m in ('pandas', 'openpyxl', 'charset_normalizer')))"
    )
    assert subprocess.run([sys.executable, "-c", code, tmp_path / "p.csv"]).returncode == 0


def test_limits(text, book, monkeypatch):
    monkeypatch.setattr(grid, "MAX_ROWS", 5)
    assert len(text("tag,size\n" + "a,1\n" * 5 + ",\n" * 200).rows) == 5
    for rows in (6, 200):
        with pytest.raises(InputError, match="more than 5 rows"):
            text("tag,size\n" + "a,1\n" * rows)
    for _ in range(200):
        book.active.append(["a", 1])
    with pytest.raises(InputError, match="more than 5 rows"):
        book.read()
    monkeypatch.setattr(grid, "MAX_BYTES", 12000)
    with pytest.raises(InputError, match="unpacks to"):
        book.read()
    with pytest.raises(InputError, match="over the limit"):
        text("x" * 12001)
