"""`catalog show`: one section's limits, ranges, sources, assumptions and corrections."""

import math
from collections.abc import Iterator

from catalog.schema import Catalog, Section
from synth.engineering.methods import METHODS
from synth.tasks.listings.listing import Listing, Page
from synth.tasks.listings.overview import one_section, pulley_sizes, span


def show_section(catalog: Catalog, name: str) -> Listing:
    section = one_section(catalog, name)
    rows = list(_figures(catalog, section))
    assumed = (*section.assumed.values(), *METHODS[section.method].assumed)

    def write(page: Page) -> None:
        page.table(("", "", "Source"), ([n, page.display.words(v), s] for n, v, s in rows))
        page.bullets("Assumed", assumed)
        for title, cells, entries in (
            ("Corrections", _corrections(section), ("Printed", "Read as")),
            ("Flagged by the audit, and kept as printed", _kept(section), ()),
        ):
            if cells:
                page.heading(title)
                page.table(("Table", "rpm", "Size", *entries, "Reason"), cells)

    facts = {
        "section": section.id,
        "family": section.family,
        "manual": section.manual,
        "rated": section.ratings is not None,
        "lengths_mm": [length.length for length in section.lengths if length.sides != "double"],
        "widths": [width.width for width in section.widths],
        "pulley_sizes": pulley_sizes(section),
        "assumed": assumed,
        "corrections": section.corrections,
        "kept": section.kept,
        "standard": section.standard,
        "premium": section.premium,
        "opinion_only": section.opinion_only,
        "also_rated_by": [peer.id for peer in catalog.peers(section)],
    }
    title = f"{section.id}: {section.family}, by {section.manual}"
    return Listing(title, "figures", ("figure", "value", "source"), rows, write, facts)


def _number(value: float | None) -> str:
    return "" if value is None else f"{value:g}"


def _corrections(section: Section) -> list[list[str]]:
    return [
        [c.table, _number(c.rpm), _number(c.size), c.printed or "lost", _number(c.value), c.reason]
        for c in section.corrections
    ]


def _kept(section: Section) -> list[list[str]]:
    return [[k.table, _number(k.rpm), _number(k.size), k.reason] for k in section.kept]


def _kind(catalog: Catalog, s: Section) -> str:
    peers = ", ".join(peer.id for peer in catalog.peers(s))
    if s.premium:
        return "premium: ordered by brand, and searched only on request"
    if s.standard is None:
        return "its own kind: the catalog does not say which standard belt it is"
    if s.opinion_only:
        return f"standard {s.standard}; a second opinion only, never offered"
    return f"standard {s.standard}; " + (f"also rated by {peers}" if peers else "no second opinion")


def _figures(catalog: Catalog, s: Section) -> Iterator[tuple[str, str, str]]:
    size, counted = "teeth" if s.toothed else "mm", s.width_key.replace("width", "mm")
    yield "Belt", _kind(catalog, s), ""
    if s.ratings is None:
        yield "Ratings", "unrated: add a ratings.csv with --catalog", ""
    else:
        sizes = "" if s.ratings.sizes is None else f", {span(s.ratings.sizes)} {size}"
        yield "Ratings", f"{span(s.ratings.rpm)} rpm{sizes}", s.source("ratings")
    if s.added is not None and s.added.sizes is not None:
        yield "Added power", f"ratios from {span(s.added.sizes)}", s.source("added")
    yield "Service factors", s.service, catalog.services[s.service].source
    least = (
        f"{n:g} {size}" + (f" to {rpm:g} rpm" if rpm < math.inf else "") for rpm, n in s.min_size
    )
    yield "Least pulley", ", ".join(least), s.source("min_size")
    yield "Top speed", f"{s.max_speed:g} m/s", s.source("max_speed")
    yield "Temperature", f"{span(s.temperature)} °C", s.source("temperature")
    yield "Antistatic", "yes" if s.antistatic else "not stated", s.source("antistatic")
    widths = ", ".join(
        f"{w.width:g}" + (f" (× {w.factor:g})" if s.toothed else "") for w in s.widths
    )
    yield "Widths", f"{widths} {counted}", s.source("widths" if s.toothed else "pulleys")
    if s.other_widths:
        others = ", ".join(f"{w.width:g} (× {w.factor:g})" for w in s.other_widths)
        yield "Widths not in stock", f"{others} mm", s.source("widths")
    for label, key, table in (
        ("Length factors", "length_factors", s.length_factors),
        ("Wrap factors", "wrap_factors", s.wrap_factors),
        ("Mesh factors", "mesh_factors", s.mesh_factors),
    ):
        if table is not None:
            yield label, span(table[:, -1]), s.source(key)
    lengths = [length.length for length in s.lengths if length.sides != "double"]
    yield "Lengths", f"{len(lengths)}, {span(lengths)} mm", s.source("lengths")
    if s.double_sided_part:
        double = [length.length for length in s.lengths if length.sides != "single"]
        yield "Double-sided", f"{len(double)} lengths, {span(double)} mm", s.source("lengths")
    standard = sum(not pulley.made_to_order for pulley in s.pulleys)
    yield "Pulleys", f"{standard} in stock; {span(pulley_sizes(s))} {size}", s.source("pulleys")
    if s.inch_pulleys:
        sizes = span([pulley.size for pulley in s.inch_pulleys])
        stock = f"{len(s.inch_pulleys)} in stock; {sizes} {size}"
        yield "In North America", stock, "Bando USA" if s.toothed else "Optibelt USA"
    yield "Belt mass", f"{s.mass:g} kg/m × {counted}", s.source("mass")
    yield (
        "Price estimate",
        f"({s.price[0]:g} + {s.price[1]:g} per m) × {counted}",
        s.source("price"),
    )
    yield "Tension", f"by the method {s.method}", s.source("tension")
