import pandas as pd
import pytest
from openpyxl import Workbook

from synth.errors import Caution, InputError
from synth.inputs.price_list import read_prices


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "prices.csv").write_bytes(text.encode(encoding))
        return read_prices(tmp_path / "prices.csv")

    return read


def test_a_german_list(read):
    prices = read(
        "Preisliste;;;\nArtikel;Bezeichnung;Preis (€);Bestand\nSPB 2500;Riemen;51,70 €;3\n"
        "SPB 250-3;Scheibe;1.204,-;\n1108;Buchse;;12 Stk\nB75;Riemen;auf Anfrage;\n"
        "Summe;;1.255,70;",
        "cp1252",
    )
    assert prices.prices == {"SPB 2500": 51.7, "SPB 250-3": 1204}
    assert prices.on_hand == {"SPB 2500": 3, "1108": 12}
    assert "Not used: 'Bezeichnung'." in prices.notes
    assert any("thousands separator: line 4" in note for note in prices.notes)


def test_an_american_list(read):
    prices = read('Part No.,List price,Unit price,Qty\nB75,20,$12.50 ea,1\nA42,9,"$1,200",10\n')
    assert (prices.prices, prices.on_hand) == ({"B75": 12.5, "A42": 1200}, {})


def test_a_numeric_part(tmp_path):
    book = Workbook()
    book.active.append(["part", "price"])
    book.active.append([1108, 12.5])
    book.active["B2"].number_format = '"$"#,##0.00'
    book.save(tmp_path / "prices.xlsx")
    assert read_prices(tmp_path / "prices.xlsx").prices == {"1108": 12.5}
    assert read_prices(pd.DataFrame({"part": [1108.0], "price": [3]})).prices == {"1108": 3}


def test_a_repeated_part_adds_what_is_on_hand(read):
    prices = read("part,price,on_hand\nSPB 2500,50,2\nspb2500,50.00,3\nSPB  2500,,1\n")
    assert (prices.prices, prices.on_hand) == ({"SPB 2500": 50}, {"SPB 2500": 6})


def test_every_fault_at_once(read):
    rows = ["a,-1,", "b,NaN,", "c,5 %,", "d,5.5,", "D,6,", ",7,", "e,1,1.5", "f,3/m,", "g,12,50,1"]
    with pytest.raises(InputError) as caught:
        read("\n".join(["part,price,on_hand", *rows]))
    expected = ["2: price '-1'", "3: price 'NaN'", "4: price '5 %'", "6: price '6' of 'D' differs"]
    expected += ["7: '7' has no part", "8: on_hand '1.5'", "9: price '3/m'", "10: The row has 4"]
    for fault, text in zip(caught.value.faults, expected, strict=True):
        assert f"prices.csv, line {text}" in fault


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("part;price\na;1.234\n", "could be 1.234 or 1234"),
        ("part;price\na;$5\nb;5 €\n", "mixes currencies"),
        ("part;price;currency\na;5;USD\nb;5;EUR\n", "mixes currencies"),
        ("part;price EUR;price USD\na;5;6\n", "could each be"),
        ("part;price per m\na;5\n", "needs the headings part and price"),
        ("part;price per m;stock\na;5;1\n", "needs the headings part and price"),
        ("part;price per 100;per\na;5;10\n", "for 10 and for 100 pieces"),
    ],
)
def test_what_would_be_a_guess_is_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def warnings(prices):
    return [note for note in prices.notes if isinstance(note, Caution)]


@pytest.mark.parametrize(
    "text",
    [
        "Part;Price;Per\na;1840;100",
        "Part;Price;Price unit\na;18400;1,000",
        "Artikel;Preis;PE;ME\na;1.840,00;100;Stk",
        "Part;Price;UOM\na;1840;C",
        "Part;Price;Unit\na;184;box of 10",
        "Part;Price;Per\na;36.80;pair",
        "Part;Price;Per\na;18.40;",
        "Part;Price per 100;Unit\na;1840;pcs",
        "Part;Price (€/100 pcs)\na;1840",
        "Artikel;Preis je 100 Stk\na;1840",
        "Part;Price\n;€/100\na;1840",
        "Part;Price\na;$1840.00/100",
        "Part;Price/unit\na;R 18.40",
        "Part;Price (R)\na;18.40 ea",
    ],
)
def test_a_price_is_brought_to_one_piece(read, text):
    prices = read(text)
    assert prices.prices == {"a": 18.4}
    assert not [warning for warning in warnings(prices) if "'ME'" not in warning]


@pytest.mark.parametrize(
    ("code", "price"),
    [
        *(
            (code, 70.5)
            for code in ('"R"\\ #,##0.00', "[$R-1C09] 0.00", '#,##0 "Ft"', '0.00 "ден"')
        ),
        ("_-[$₹-4009] * #,##0.00_-;-[$₹-4009] * #,##0.00_-;_-@_-", 70.5),
        ('0.00 "€/100"', 0.705),
        ('0.00 "€/m"', None),
        ("0%", None),
    ],
)
def test_any_currencys_format(tmp_path, code, price):
    book = Workbook()
    book.active.append(["part", "price"])
    book.active.append(["a", 70.5])
    book.active["B2"].number_format = code
    book.save(tmp_path / "prices.xlsx")
    if price:
        assert read_prices(tmp_path / "prices.xlsx").prices == {"a": price}
    else:
        with pytest.raises(InputError, match="not the price of one piece"):
            read_prices(tmp_path / "prices.xlsx")


def test_lines_that_are_passed_over_are_warned_of(read):
    prices = read("part,price,stock,unit,discount\na,0.00,1,,\nb,5,-2,,\nc,6,,m,\nd,7,3,ea,10%\n")
    assert (prices.prices, prices.on_hand) == ({"d": 7}, {"d": 3})
    expected = [
        "'discount'",
        "2: A line with a price of 0",
        "3: A line with a neg",
        "4: A price per",
    ]
    assert all(text in said for text, said in zip(expected, warnings(prices), strict=True))


def test_a_list_without_prices_says_so(read):
    assert "The list holds no price." in read("part,price\nB75,\n").notes
    assert read("part,on hand\nB75,2\n").on_hand == {"B75": 2}
