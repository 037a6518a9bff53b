"""Checks belts, pulleys and bushes against their own dimensions, and their names."""

from collections.abc import Iterator, Mapping
from statistics import median

from catalog.audit.findings import Finding
from catalog.schema import Bush, Catalog, Pulley, Section, part_key, plain_words

_WALL = 2.0  # mm of metal around a bush, at the least
_DEEPEST = 25.4  # mm by which a sheave's outside diameter may pass its datum diameter
_INCH_OVER = 2.0  # mm by which the last inch bore may pass the largest metric one


def check_lengths(section: Section) -> Iterator[Finding]:
    for belt in section.lengths:
        if section.pitch and belt.teeth:
            exact = belt.teeth * section.pitch
            if abs(belt.length - exact) > min(0.5, section.pitch / 4):
                message = f"{belt.teeth} teeth of {section.pitch:g} mm make {exact:g} mm."
                yield Finding(section.id, "pitch", "lengths", message, size=belt.length)
    yield from _codes(section)


def _codes(section: Section) -> Iterator[Finding]:
    """A numeric code is the length in some unit, plus an offset. Most rows tell which."""
    belts = [(int(b.code), b.length) for b in section.lengths if b.code.isdecimal()]
    pairs = zip(belts, belts[len(belts) // 2 :], strict=False)
    slopes = [(far - near) / (high - low) for (low, near), (high, far) in pairs if high != low]
    if len(slopes) < 3:
        return
    unit = median(slopes)
    offset = median(length - unit * code for code, length in belts)
    for code, length in belts:
        expected = unit * code + offset
        if abs(length - expected) > max(0.6 * abs(unit), 0.005 * length, 1.0):
            message = f"By the other rows, code {code} means about {expected:.0f} mm."
            yield Finding(section.id, "code", "lengths", message, size=length)


def check_pulleys(section: Section, bushes: Mapping[str, Bush]) -> Iterator[Finding]:
    for pulley in (*section.pulleys, *section.inch_pulleys):
        for check, fault in _pulley_faults(section, pulley, bushes.get(pulley.bush or "")):
            yield Finding(section.id, check, "pulleys", f"{pulley.part}: {fault}", size=pulley.size)


def _pulley_faults(section: Section, p: Pulley, bush: Bush | None) -> Iterator[tuple[str, str]]:
    outside = section.outside(p)
    if p.outside and not section.pitch and not 0 <= outside - p.size <= _DEEPEST:
        yield (
            "outside",
            f"its outside diameter, {outside:g} mm, does not suit a size of {p.size:g}.",
        )
    if section.pitch:
        if p.flange and not outside < p.flange <= outside + 5 + 2 * section.pitch:
            teeth = f"{p.size:g} teeth make an outside diameter of {outside:.1f} mm"
            yield "pitch", f"{teeth}, which does not suit a flange of {p.flange:g}."
        if p.face < p.width:
            yield "face", f"its face of {p.face:g} mm is narrower than a {p.width:g} mm belt."
    if p.min_bore > p.max_bore:
        yield "bore", f"its least bore, {p.min_bore:g} mm, is over its largest, {p.max_bore:g}."
    hole, what = p.max_bore, f"a bore of {p.max_bore:g} mm"
    if bush is not None and bush.outside:
        hole, what = bush.outside + 2 * _WALL, f"bush {bush.name}, {bush.outside:g} mm across,"
    if p.hub and hole >= p.hub:
        yield "bore", f"{what} does not fit in its hub of {p.hub:g} mm."
    if hole >= outside:
        yield "bore", f"{what} does not fit in its outside diameter of {outside:.1f} mm."


def check_bushes(bushes: Mapping[str, Bush]) -> Iterator[Finding]:
    for bush in bushes.values():
        least, most = bush.min_bore, bush.max_bore
        stray = [f"{bore:g} mm" for bore in bush.bores if not least <= bore <= most]
        stray += [f"{name} in" for name, mm in bush.inch_bores.items() if mm > most + _INCH_OVER]
        faults = [f"The bore {bore} is outside {least:g} to {most:g} mm." for bore in stray]
        if not least <= most < (bush.outside or float("inf")):
            faults.append(f"max_bore, {most:g} mm, must lie between min_bore and outside.")
        yield from (Finding("bushes.csv", "bore", f"bush {bush.name}", fault) for fault in faults)


def check_names(catalog: Catalog) -> Iterator[Finding]:
    """One name, one thing: a price list goes by part names, a scenario by machine names."""
    parts: dict[str, tuple[str, object]] = {
        part_key(name): ("bushes.csv", name) for name in catalog.bushes
    }
    for section in catalog.sections.values():
        clashes: dict[tuple[str, str], list[str]] = {}
        for table, name, thing in dict.fromkeys(_parts(section)):
            where, first = parts.setdefault(part_key(name), (section.id, thing))
            if first != thing:
                clashes.setdefault((table, where), []).append(name)
        for (table, where), (name, *others) in clashes.items():
            more = f", as do {len(others)} more names" if others else ""
            message = f"{name!r} also names another part in {where}{more}. Rename one of each pair."
            yield Finding(section.id, "names", table, message)
    machines: dict[str, str] = {}
    for machine in catalog.machines.values():
        for word in (machine.name, *machine.synonyms):
            other = machines.setdefault(plain_words(word), machine.name)
            if other != machine.name:
                message = f"{word!r} also names {other!r}. Remove it from one of them."
                yield Finding("machines.csv", "names", machine.name, message)


def _parts(section: Section) -> Iterator[tuple[str, str, object]]:
    """Each part's table and name, and what makes it that part."""
    specials = [p for width in section.widths for p in section.special_pulleys_for(width)]
    for pulley in (*section.pulleys, *specials):
        yield "pulleys", pulley.part, (pulley.size, pulley.width, pulley.face, pulley.bush)
    for pulley in section.inch_pulleys:  # one sheave has another size for each belt
        yield "pulleys", pulley.part, (pulley.outside or pulley.size, pulley.width, pulley.bush)
    widths = section.widths[:1] if section.width_key == "belts" else section.widths
    for belt in section.lengths:
        sides = [False] if belt.sides != "double" else []
        sides += [True] if belt.sides != "single" and section.double_sided_part else []
        for width in widths:
            for double in sides:
                name = section.belt_name(belt, width, double)
                yield (
                    "lengths",
                    name,
                    (section.standard or section.id, belt.length, width.width, double),
                )
