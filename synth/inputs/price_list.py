"""Price lists: a part, its price and, optionally, how many are on hand."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from catalog.schema import part_key
from synth.errors import Caution, InputError, Standing
from synth.inputs.price_cells import (
    CURRENCY,
    EACH,
    NOT_PIECES,
    amount_of,
    currency_of,
    is_one_currency,
    pieces_in,
    without_per,
)
from synth.inputs.tables.grid import Cell, Unusable, quoted, text_of
from synth.inputs.tables.headers import Layout
from synth.inputs.tables.numbers import Number, is_blank, number_or_none, plain, read_number
from synth.inputs.tables.source import Source
from synth.inputs.tables.table import Row, Table, line_list, read_table

_MOST = 1e9
_WANTED = "A price list needs the headings part and price, and may have per and on_hand."
_UNPRICED = re.compile(r"p\.?o\.?[ar]\.?|(price )?on (request|application)|call|auf anfrage")

# our name → headings without spaces or signs, in ranks: the first rank that is present is used
_HEADINGS = {
    "part": (
        "part parts partname",
        "partnumber partno partnr partnum partcode partid pn teil",
        "item itemno itemnumber itemcode itemname article articleno articlenumber artikel artikelnr"
        " artikelnummer teilenummer teilenr product productcode productname sku code articolo"
        " codice reference référence ref referencia pieza catalognumber belt",
        "name description designation bezeichnung",
    ),
    "price": (
        "price prices",
        "unitprice priceperunit priceperpiece preis einzelpreis stückpreis prezzo prezzounitario"
        " prix prixunitaire precio preciounitario netprice pricenet ourprice yourprice nettopreis",
        "cost unitcost costperunit listprice pricelist listenpreis",
    ),
    "on_hand": (
        "onhand qtyonhand quantityonhand onhandqty onhandquantity qoh",
        "stock instock stockqty qtyinstock quantityinstock stocklevel stockonhand inventory spares"
        " bestand lagerbestand giacenza enstock existencias",
    ),
    "currency": ("currency währung valuta devise moneda",),
    "per": (
        "per priceper pricedper priceunit priceunits pricingunit priceuom pricebasis perqty"
        " perquantity priceqty pricequantity preiseinheit preisper preisje pe peh je pro",
        "unit units uom um unitofmeasure einheit mengeneinheit me unité unità unidad",
    ),
}
_MAY_MATTER = re.compile(  # in a heading that is not read
    r"pri[cx]|preis|cost|disc|rabat|remise|sconto|multipl|surcharge|\bnet|pack|\bvpe?\b|\bbox"
    r"|\bper\b|qty|quantit|menge|stock|avail|bestand"
)
_RANKS = {
    heading: (name, rank)
    for name, ranks in _HEADINGS.items()
    for rank, headings in enumerate(ranks)
    for heading in headings.split()
}
_AROUND = rf"(?:in)?{CURRENCY}|(?:per)?(?:each|ea|pcs?|stk)"
_HEADING = re.compile(rf"(.+?)(?:{_AROUND}){{0,2}}")


@dataclass(frozen=True)
class PriceList:
    """Keyed by each part's text as it was first typed. `notes` say how the list was read."""

    prices: dict[str, float] = field(default_factory=dict)
    on_hand: dict[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()


def read_prices(source: Source) -> PriceList:
    """Raises InputError with every fault of the list."""
    layout = Layout(
        meaning=lambda heading: (_rank(heading) or (None,))[0],
        is_unit=lambda text: bool(re.fullmatch(f"{CURRENCY}? ?{EACH}?", without_per(text)[0])),
        complete=lambda names: "part" in names and bool(names & {"price", "on_hand"}),
        wanted=_WANTED,
    )
    reader = _Reader(read_table(source, layout))
    for row in reader.table.rows:
        reader.add(row)
    return reader.finish()


def _rank(heading: str) -> tuple[str, int] | None:
    text, per = without_per(re.sub(r" #\d+$", "", heading))
    text = re.sub(r"(?<=price|.cost) ?/", " per ", text)
    keys = [text, re.sub(r"[(\[].*?[)\]]", _unless_currency, text)]
    for key in (re.sub(r"[^\w$€£¥₹₩₽₺]|_", "", each) for each in keys):
        bare = (_HEADING.fullmatch(each) for each in (key, re.sub(f"^{CURRENCY}", "", key)))
        for known in (key, *(match[1] for match in bare if match)):
            if known in _RANKS:
                return _RANKS[known] if per is None or _RANKS[known][0] == "price" else None
    return None


def _unless_currency(brackets: re.Match[str]) -> str:
    return "" if currency_of(brackets[0][1:-1]) else brackets[0]


def _columns(table: Table) -> dict[str, int]:
    ranked: dict[str, list[tuple[int, int]]] = {}
    for index, heading in enumerate(table.headings):
        if found := _rank(heading):
            ranked.setdefault(found[0], []).append((found[1], index))
    unread = [text for text in table.headings if re.search("pri[cx]|preis|cost", plain(text))]
    if unread and "price" not in ranked:
        raise InputError(f"{table.place}: the heading {quoted(unread[0])} is not known. {_WANTED}")
    faults = []
    for name, options in ranked.items():
        options.sort()
        rivals = [table.headings[index] for rank, index in options if rank == options[0][0]]
        if len(rivals) > 1 and (name, options[0][0]) != ("per", 1):
            faults.append(
                f"{table.place}: {' and '.join(map(quoted, rivals))} could each be the column"
                f" {name}. Head the right one '{name}', and give the other another heading."
            )
    if faults:
        raise InputError(*faults)
    return {name: options[0][1] for name, options in ranked.items()}


class _Reader:
    def __init__(self, table: Table) -> None:
        self.table = table
        self._columns = _columns(table)
        self._faults: list[str] = []
        self._remarks: dict[str, list[int]] = {}
        self._warnings: dict[str, list[int]] = {}
        self._spelling: dict[str, str] = {}
        self._prices: dict[str, tuple[float, int]] = {}
        self._on_hand: dict[str, int] = {}
        self._currencies: dict[str, int] = {}
        on_hand = {plain(text_of(self._cell(row, "on_hand"))) for row in table.rows} - {""}
        if on_hand and on_hand <= {"yes", "no", "y", "n", "ja", "nein", "true", "false", "x"}:
            del self._columns["on_hand"]
        self._mark = self._decimal_mark()
        headings = {name: table.headings[at] for name, at in self._columns.items()}
        self._per = without_per(headings.get("price", ""))[1]
        self._per_is_sure = _rank(headings.get("per", "")) == ("per", 0)

    def add(self, row: Row) -> None:
        part, price, on_hand = (self._cell(row, name) for name in ("part", "price", "on_hand"))
        if row.fault:
            self._fault(row, row.fault)
        elif is_blank(amount_of(price).number) and is_blank(on_hand):
            return
        elif isinstance(part, Unusable):
            self._fault(row, f"part {quoted(part)} {part.why}")
        elif is_blank(part):
            self._fault(row, f"{quoted(price or on_hand)} has no part. Name it, or delete the row.")
        elif (number := number_or_none(amount_of(price).number)) and number.point == 0:
            self._warn(row, "A line with a price of 0 was passed over")
        elif (number := number_or_none(on_hand)) and number.point < 0:
            self._warn(row, "A line with a negative stock was passed over")
        else:
            name = self._spelling.setdefault(part_key(plain(text_of(part))), text_of(part))
            for column, cell, add in (
                ("price", price, self._price),
                ("on_hand", on_hand, self._read_on_hand),
            ):
                try:
                    add(row, name, cell)
                except ValueError as error:
                    self._fault(row, f"{column} {quoted(cell)} of {quoted(part)} {error}")

    def finish(self) -> PriceList:
        if not is_one_currency(self._currencies):
            mixed = ", ".join(f"{sign.upper()} on line {n}" for sign, n in self._currencies.items())
            self._faults.append(f"{self.table.place} mixes currencies: {mixed}. Convert to one.")
        if self._faults:
            raise InputError(*self._faults)
        used = {index: name for name, index in self._columns.items()}
        headings = list(enumerate(map(quoted, self.table.headings)))
        read = ", ".join(f"{heading} → {used[i]}" for i, heading in headings if i in used)
        notes = [*self.table.reading, Standing(f"Columns: {read}.")]
        if others := [heading for i, heading in headings if i not in used]:
            notes.append(Standing(f"Not used: {', '.join(others)}."))
        if doubtful := [heading for heading in others if _MAY_MATTER.search(plain(heading))]:
            unread = f"{self.table.place}: {', '.join(doubtful)} may bear on prices or stock"
            notes.append(Caution(f"{unread}, but was not read. {_WANTED}"))
        notes += [f"{remark}: {line_list(lines)}." for remark, lines in self._remarks.items()]
        notes += [
            Caution(f"{self.table.place}, {line_list(lines)}: {warning}.")
            for warning, lines in self._warnings.items()
        ]
        if not self._prices:
            notes.append((str if self._on_hand else Caution)("The list holds no price."))
        prices = {part: price for part, (price, _) in self._prices.items()}
        return PriceList(prices, self._on_hand, tuple(notes))

    def _cell(self, row: Row, name: str) -> Cell:
        return row.cells[self._columns[name]] if name in self._columns else None

    def _fault(self, row: Row, text: str) -> None:
        self._faults.append(f"{self.table.place}, line {row.line}: {text}")

    def _remark(self, row: Row, text: str) -> None:
        self._remarks.setdefault(text, []).append(row.line)

    def _warn(self, row: Row, text: str) -> None:
        self._warnings.setdefault(text, []).append(row.line)

    def _decimal_mark(self) -> str | None:
        """The mark that the prices prove; "" where they are whole numbers; None if unknown."""
        cells = {amount_of(self._cell(row, "price")).number for row in self.table.rows}
        numbers = [n for n in map(number_or_none, cells) if n and n.point == n.comma]
        marks = {number.mark for number in numbers if number.mark}
        if marks:
            return marks.pop() if len(marks) == 1 else None
        return "" if numbers and all(number.point.is_integer() for number in numbers) else None

    def _price(self, row: Row, part: str, cell: Cell) -> None:
        amount, currency, per = amount_of(cell)
        if is_blank(amount):
            return
        if _UNPRICED.fullmatch(plain(text_of(cell))):
            self._remark(row, "A price on request counts as not listed")
            return
        number = read_number(amount)
        if number.unit:
            raise ValueError("is not the price of one piece. Write a number and its currency.")
        price = self._settled(row, number, list(number.readings().values()))
        if not 0 < price < _MOST:
            raise ValueError("is not a price above zero. Write the price, or leave the cell empty.")
        pieces = self._pieces(row, per)
        if pieces is None:
            return
        if pieces > 1:
            price = round(price / pieces, 10)
            self._remark(row, f"A price for {pieces:,} pieces was divided by that")
        stated = plain(text_of(self._cell(row, "currency")))
        for sign in filter(None, (currency, currency_of(stated) or stated)):
            self._currencies.setdefault(sign, row.line)
        first, line = self._prices.setdefault(part, (price, row.line))
        if first != price:
            raise ValueError(f"differs from its price of {first:g} on line {line}. Keep one.")

    def _pieces(self, row: Row, in_cell: int | None) -> int | None:
        """How many pieces the price is for. None where it is not for pieces."""
        cell = self._cell(row, "per")
        in_column = None if is_blank(cell) else pieces_in(text_of(cell))
        if in_column == 1 and not self._per_is_sure:
            in_column = None  # a unit of "pcs" agrees with a price per 100
        elif in_column is None and not is_blank(cell):
            if self._per_is_sure or NOT_PIECES.fullmatch(plain(text_of(cell))):
                self._warn(row, f"A price per {quoted(cell)} is no price of a piece, and not used")
                return None
            self._warn(row, f"The unit {quoted(cell)} is not known, and taken as one piece")
        stated = {count for count in (in_cell, in_column, self._per) if count}
        if len(stated) > 1:
            counts = " and for ".join(map(str, sorted(stated)))
            raise ValueError(f"is said to be for {counts} pieces. Correct one.")
        return stated.pop() if stated else 1

    def _read_on_hand(self, row: Row, part: str, cell: Cell) -> None:
        if is_blank(cell):
            return
        number = read_number(cell)
        whole = [value for value in number.readings().values() if value.is_integer()]
        if not whole or not 0 <= whole[0] < _MOST or not re.fullmatch(f"{EACH}?", number.unit):
            raise ValueError("is not a count. Write a whole number, 0 or more.")
        count = int(self._settled(row, number, whole))
        if part in self._on_hand:
            self._remark(row, "The stock of a repeated part was added up")
        self._on_hand[part] = self._on_hand.get(part, 0) + count

    def _settled(self, row: Row, number: Number, possible: Sequence[float]) -> float:
        if number.point == number.comma:
            return number.point
        if len(possible) == 1 or self._mark == "":
            value = max(possible)
        elif self._mark:
            value = number.readings()[self._mark]
        else:
            low, high = sorted(possible)
            raise ValueError(
                f"could be {low:g} or {high:g}, and the other prices do not show which."
                " Write it with two decimals, or as a whole number without a separator."
            )
        meaning = "a thousands separator" if value == max(possible) else "the decimal mark"
        self._remark(row, f"Going by the other numbers, a mark before three digits is {meaning}")
        return value
