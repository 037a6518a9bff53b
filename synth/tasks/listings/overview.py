"""`catalog list`, `catalog machines` and `catalog ratings`."""

import math
from collections.abc import Collection, Iterator

from catalog.schema import UNRATED, Catalog, MachineRow, Section
from catalog.tables import Grid
from synth.errors import InputError
from synth.inputs.scenario.sections import unknown_section
from synth.tasks.listings.listing import Listing, Page

_PER = {"belts": "one belt", "ribs": "one rib", "width": "the reference width"}


def one_section(catalog: Catalog, name: str) -> Section:
    """A bare name will do where one maker's belt has it. Optibelt's counts where no other does."""
    named = catalog.sections_named(name)
    sections = [section for section in named if not section.opinion_only] or named
    sections = [section for section in sections if section.maker != "optibelt"] or sections
    if len(sections) > 1:
        ids = ", ".join(section.id for section in sections)
        raise InputError(
            f"{name!r} is rated differently by each maker. Name one of {ids}, or see them side by"
            " side with `beltsynth catalog compare`."
        )
    if not sections:
        raise InputError(f"{name!r} {unknown_section(name, catalog)}")
    return sections[0]


def pulley_sizes(section: Section) -> list[float]:
    listed = section.pulleys or section.inch_pulleys
    return sorted({pulley.size for pulley in listed} | set(section.made_to_order.sizes))


def span(values: Collection[float]) -> str:
    return f"{min(values):g} to {max(values):g}" if len(values) else "-"


def _belt(section: Section) -> str:
    return "premium" if section.premium else section.standard or "its own"


def list_sections(catalog: Catalog) -> Listing:
    """The rows are the sections on offer; those that only give an opinion stand beside them."""
    rated = [section for section in catalog.sections.values() if section.orderable]
    opinions = [each for each in catalog.sections.values() if each.ratings and each.opinion_only]
    names = {section.name for section in (*rated, *opinions)}
    listed = [section.name for section in catalog.sections.values()]
    unrated = [name for name in dict.fromkeys((*UNRATED.split(), *listed)) if name not in names]
    columns = (
        "section",
        "family",
        "manual",
        "lengths_mm",
        "widths",
        "pulley_sizes",
        "stock_pulleys",
        "standard",
        "premium",
    )
    rows = [
        (
            s.id,
            s.family,
            s.manual,
            span([length.length for length in s.lengths]),
            f"{span([w.width for w in s.widths])} {s.width_key.replace('width', 'mm')}",
            f"{span(pulley_sizes(s))} {'teeth' if s.toothed else 'mm'}",
            sum(not pulley.made_to_order for pulley in s.pulleys or s.inch_pulleys),
            s.standard,
            s.premium,
        )
        for s in rated
    ]

    def write(page: Page) -> None:
        header = ("Section", "Belt", "Family", "Lengths, mm", "Widths", "Pulleys", "In stock")
        cells = [
            [s.id, _belt(s), s.family, *row[3:6], str(row[6] or "to order")]
            for s, row in zip(rated, rows, strict=True)
        ]
        page.table(header, cells, spare=("In stock", "Family", "Widths"))
        page.gap()
        page.say(
            "Sections of the same belt are one standard part, rated by different makers: see"
            " `catalog compare`. A premium belt is ordered by brand, and needs search.premium."
        )
        if opinions:
            page.heading("Second opinions only: they rate other makers' belts")
            page.say(", ".join(f"{s.id} ({_belt(s)})" for s in opinions))
        page.heading("Unrated: named by a manual, but never offered")
        page.say(", ".join(unrated))

    facts = {
        "unrated": unrated,
        "second_opinions": [{"section": s.id, "standard": s.standard} for s in opinions],
    }
    return Listing(f"{len(rows)} sections", "sections", columns, rows, write, facts)


def list_machines(catalog: Catalog) -> Listing:
    def place(row: MachineRow) -> str:
        split = f" to {row.up_to_kw:g} kW, then {row.row_above}" if row.up_to_kw < math.inf else ""
        return row.row + split + " (nearest)" * row.nearest

    machines = sorted(catalog.machines.values(), key=lambda machine: machine.name)
    tables = [name for name in catalog.services if all(name in m.rows for m in machines)]
    rows = [(m.name, m.synonyms, m.load, *(place(m.rows[t]) for t in tables)) for m in machines]

    def write(page: Page) -> None:
        page.table(
            ("Machine", "Load", "Also called"),
            ((m.name, m.load, ", ".join(m.synonyms)) for m in machines),
        )
        page.gap()
        page.say("--format csv adds each machine's row in each manual's table.")

    columns = ("machine", "synonyms", "load", *tables)
    return Listing(f"{len(rows)} machines", "machines", columns, rows, write)


def _cells(grid: Grid) -> Iterator[tuple[float, float | None, float]]:
    def tidy(number: float) -> float:
        return int(number) if number.is_integer() else number

    sizes = [None] if grid.sizes is None else list(map(tidy, grid.sizes.tolist()))
    for rpm, line in zip(grid.rpm.tolist(), grid.values.tolist(), strict=True):
        yield from ((tidy(rpm), s, kw) for s, kw in zip(sizes, line, strict=True) if kw == kw)


def list_ratings(catalog: Catalog, name: str) -> Listing:
    section = one_section(catalog, name)
    grid = section.ratings
    if grid is None:
        raise InputError(f"{name!r} {unknown_section(name, catalog)}")
    per = "cm of width, tooth and tooth in mesh" if grid.sizes is None else _PER[section.width_key]

    def write(page: Page) -> None:
        unit = "teeth" if section.toothed else "mm"
        heads = ["kW"] if grid.sizes is None else [f"{size:g}" for size in grid.sizes]
        page.say(f"{section.source('ratings')}; corrected. By rpm, and the small pulley's {unit}.")
        step = max((page.width - 8) // 9, 1)
        for start in range(0, len(heads), step):
            lines = zip(grid.rpm, grid.values[:, start : start + step], strict=True)
            cells = [[f"{n:g}", *(f"{kw:.5g}" if kw == kw else "" for kw in v)] for n, v in lines]
            page.gap()
            page.table(["rpm", *heads[start : start + step]], (c for c in cells if any(c[1:])))

    title, facts = f"{section.id}: kW for {per}", {"section": section.id, "per": per}
    return Listing(title, "ratings", ("rpm", "size", "kw"), list(_cells(grid)), write, facts)


def all_ratings(catalog: Catalog) -> Listing:
    sections = catalog.sections.values()
    rows = [(s.id, *cell) for s in sections if s.ratings for cell in _cells(s.ratings)]

    def write(page: Page) -> None:
        page.say("Name a folder to get the catalog's files, or add --format csv for the ratings.")

    return Listing(
        f"{len(rows):,} ratings", "ratings", ("section", "rpm", "size", "kw"), rows, write
    )
