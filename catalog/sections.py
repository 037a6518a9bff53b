"""Reads one section: its section.toml, and the files that it names."""

import math
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from catalog.errors import CatalogError
from catalog.files import Keys
from catalog.grids import PostponedTables, postponed_tables
from catalog.layers import Layers
from catalog.north_america import NorthAmerica
from catalog.parts import read_lengths, read_pulleys, read_widths
from catalog.postponed import Reader
from catalog.schema import (
    FAMILIES,
    TOOTHED_FAMILIES,
    Bush,
    InstallData,
    MadeToOrder,
    Pulley,
    PulleyKind,
    Section,
    Width,
)
from catalog.tables import Floats

_LENT = (  # the keys that `parts_from` supplies, where a section does not state them
    *("belt_part", "pulleys", "counts", "pitch", "pitch_offset", "outside_offset"),
    *("min_size", "mass", "price", "made_to_order", "install"),
)
_DETAILS = (  # the keys that matter only once a section is rated, ordered or described
    *("length_factors", "wrap_factors", "mesh_factors"),
    *("sources", "assumed", "made_to_order", "install"),
)


class SectionReader:
    """Reads sections, and each file that they share only once.

    A search lists the parts of most sections, rates some and describes a few. So a section's parts,
    details and tables are each read on first use. A user's files may bear on any section's parts
    and details: with them, these are read at once.
    """

    def __init__(
        self,
        layers: Layers,
        kinds: Mapping[str, PulleyKind],
        bushes: Mapping[str, Bush],
        services: Collection[str],
    ) -> None:
        self.layers, self.kinds, self.bushes, self.services = layers, kinds, bushes, services
        self._north_america = NorthAmerica(layers, kinds, bushes)
        self._pulleys: dict[str, tuple[Pulley, ...]] = {}
        self._tables: dict[tuple[str, float], PostponedTables] = {}
        self._sections: dict[str, Section] = {}
        self._merged: dict[Path, dict[str, object]] = {}

    def read(self, section_id: str) -> Section:
        if section_id not in self._sections:
            self._sections[section_id] = self._read(section_id)
        return self._sections[section_id]

    def _read(self, section_id: str) -> Section:
        folder = f"sections/{section_id}"
        path = self.layers.need(f"{folder}/section.toml", folder)
        keys = Keys(self._with_bases(path), str(path))
        lender = self._borrow_parts(keys)
        family = keys.text("family", FAMILIES)
        toothed = family in TOOTHED_FAMILIES
        stated = _read_figures(keys, toothed) | {
            "standard": keys.text("standard", required=False) or self._shipped_standard(folder),
            "premium": keys.flag("premium"),
            "opinion_only": keys.flag("opinion_only"),
            "service": keys.text("service", self.services),
        }
        counts = None if toothed else keys.numbers("counts", least=1)
        files = keys.take("pulleys", _is_names, 'a list of names, such as ["SPB"]', False) or ()
        scale = keys.number("rating_scale", required=False) or 1.0
        tables_from = keys.text("tables_from", self.layers.section_ids, required=False)
        details = partial(self._details, keys.set_aside(_DETAILS), folder, toothed, keys.faults)
        parts = partial(self._parts, folder, toothed, counts, files, lender)
        keys.close()
        readers: tuple[Reader, ...] = parts, details
        if keys.faults or not self.layers.shipped_only:
            stated, readers = stated | details() | parts(), ()
        tables = f"sections/{tables_from or section_id}"
        grids, read_the_tables = self._section_tables(tables, scale)
        return Section.postponed(
            *readers,
            read_the_tables,
            id=section_id,
            family=family,
            tables_from=tables_from,
            north_america=self._north_america,
            pulley_files=tuple(files),
            custom=self.layers.is_users(f"{folder}/") or self.layers.is_users(f"{tables}/"),
            **grids,
            **stated,
        )

    def _details(
        self, data: dict[str, object], folder: str, toothed: bool, faults: list[str]
    ) -> dict[str, object]:
        """Raises its own faults together with the earlier `faults` of the same file."""
        keys = Keys(data, str(self.layers.find(f"{folder}/section.toml")), [*faults])
        sources, assumed = keys.table("sources").rest(), keys.table("assumed").rest()
        details = {
            "length_factors": _read_length_factors(keys),
            "wrap_factors": _factors(keys, "wrap_factors", 2, required=not toothed),
            "mesh_factors": _factors(keys, "mesh_factors", 2),
            "made_to_order": _read_made_to_order(keys.table("made_to_order"), self.kinds),
            "install": _read_install(keys.table("install")),
        }
        if keys.faults:
            raise CatalogError(*keys.faults)
        self._credit_ratings(folder, sources, assumed)
        return {**details, "sources": sources, "assumed": assumed}

    def _parts(
        self,
        folder: str,
        toothed: bool,
        counts: Sequence[float] | None,
        pulley_files: Sequence[str],
        lender: Section | None,
    ) -> dict[str, object]:
        path = self.layers.need(f"{folder}/section.toml", folder)
        other_widths: tuple[Width, ...] = ()
        if counts:
            widths = tuple(Width(count, f"{count:g}", count) for count in sorted(counts))
        elif lender and not self.layers.has(f"{folder}/widths.csv"):
            widths, other_widths = lender.widths, lender.other_widths
        else:
            widths, other_widths = read_widths(self.layers.need(f"{folder}/widths.csv", path))
        if lender and not self.layers.has(f"{folder}/lengths.csv"):
            lengths = lender.lengths
        else:
            lengths = read_lengths(self.layers.need(f"{folder}/lengths.csv", path), toothed)
        return {
            "widths": widths,
            "other_widths": other_widths,
            "lengths": lengths,
            "pulleys": sum((self._pulley_file(name, path) for name in pulley_files), ()),
        }

    def _borrow_parts(self, keys: Keys) -> Section | None:
        """The section that `parts_from` names, whose keys about parts fill the gaps in these."""
        name = keys.text("parts_from", self.layers.section_ids, required=False)
        if name is None:
            return None
        theirs = self._with_bases(self.layers.need(f"sections/{name}/section.toml", keys.place))
        if "parts_from" in theirs:
            keys.fault("parts_from", f"{name} has no parts of its own. Name a section that has.")
            raise CatalogError(*keys.faults)
        lent = _LENT if "belt_part" in keys.data else (*_LENT, "double_sided_part")
        keys.data = {key: theirs[key] for key in lent if key in theirs} | keys.data
        return self.read(name)

    def _shipped_standard(self, folder: str) -> str | None:
        """A user's copy of a shipped section stays the standard belt that the shipped one is."""
        standard = self.layers.toml(self.layers.every(f"{folder}/section.toml")[0]).get("standard")
        return standard if isinstance(standard, str) else None

    def _credit_ratings(
        self, folder: str, sources: dict[str, str], assumed: dict[str, str]
    ) -> None:
        """Where a shipped table is not its manual's, that is said of this table and no other."""
        shipped = self.layers.toml(self.layers.every(f"{folder}/section.toml")[0])
        source, doubt = (
            table.get("ratings", "") if isinstance(table := shipped.get(key), dict) else ""
            for key in ("sources", "assumed")
        )
        if not (source.startswith("from ") and doubt):
            return
        if not self.layers.is_users(f"{folder}/ratings.csv"):
            sources["ratings"], assumed["ratings"] = source, doubt
        elif not self.layers.is_users(f"{folder}/section.toml"):
            sources["ratings"] = "from your own ratings.csv"
            del assumed["ratings"]

    def _with_bases(self, path: Path, seen: tuple[Path, ...] = ()) -> dict[str, object]:
        if path in seen:
            raise CatalogError(f"{path}, key extends: leads back to this file. Break the circle.")
        if path in self._merged:
            return self._merged[path]
        own = dict(self.layers.toml(path))
        if "extends" not in own:
            return own
        base_path = self.layers.need(f"common/{own.pop('extends')}.toml", path)
        base = self._with_bases(base_path, (*seen, path))
        for key, table in own.items():
            under = base.get(key)
            if isinstance(table, dict) and isinstance(under, dict):
                own[key] = under | table
        return self._merged.setdefault(path, base | own)

    def _pulley_file(self, name: str, wanted_by: Path) -> tuple[Pulley, ...]:
        if name not in self._pulleys:
            path = self.layers.need(f"pulleys/{name}.csv", wanted_by)
            self._pulleys[name] = read_pulleys(path, self.kinds, self.bushes)
        return self._pulleys[name]

    def _section_tables(self, folder: str, scale: float) -> PostponedTables:
        if (folder, scale) not in self._tables:
            self._tables[folder, scale] = postponed_tables(self.layers, folder, scale)
        if self.layers.is_users(f"{folder}/"):  # so that a fault shows at once
            self._tables[folder, scale].read()
        return self._tables[folder, scale]


def _is_names(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(name, str) for name in value)


def _read_figures(keys: Keys, toothed: bool) -> dict[str, object]:
    return {
        "manual": keys.text("manual"),
        "method": keys.text("method"),
        "belt_part": _template(keys, "belt_part", ("code", "width")),
        "double_sided_part": _template(keys, "double_sided_part", ("code", "width"), False),
        "pitch": keys.number("pitch") if toothed else None,
        "pitch_offset": keys.number("pitch_offset", required=False, signed=True) or 0.0,
        "outside_offset": keys.number("outside_offset", required=False, signed=True) or 0.0,
        "min_size": _read_min_size(keys),
        "max_speed": keys.number("max_speed"),
        "temperature": keys.numbers("temperature", (2,), least=-273),
        "antistatic": keys.flag("antistatic"),
        "mass": keys.number("mass"),
        "price": keys.numbers("price", (2,)),
    }


def _factors(keys: Keys, key: str, columns: int, required: bool = False) -> Floats | None:
    """The search relies on a longer belt, or more wrap, never lowering a rating."""
    rows = keys.rows(key, columns, required)
    if rows is not None:
        steps = rows[1:, -1] - rows[:-1, -1]
        by_step_ratio = key == "wrap_factors" and rows[-1, 0] <= 2
        if ((steps > 0) if by_step_ratio else (steps < 0)).any():
            keys.fault(key, f"{rows[:, -1].tolist()} turns back. Mend the factor that does.")
    return rows


def _read_length_factors(keys: Keys) -> Floats | None:
    """Bands, [from, to, factor], or points to read between, [length, factor]."""
    rows = keys.data.get("length_factors")
    points = isinstance(rows, list) and all(isinstance(r, list) and len(r) == 2 for r in rows)
    return _factors(keys, "length_factors", 2 if points else 3)


def _read_min_size(keys: Keys) -> Floats | None:
    if isinstance(keys.data.get("min_size"), list):
        return keys.rows("min_size", 2)
    return np.array([[math.inf, keys.number("min_size") or 0]])


def _template(keys: Keys, key: str, fields: tuple[str, ...], required: bool = True) -> Any:
    def fits(text: object) -> bool:
        try:
            return isinstance(text, str) and bool(text.format(**dict.fromkeys(fields, "1")))
        except (AttributeError, LookupError, TypeError, ValueError):
            return False

    wanted = "a name that may hold " + ", ".join(f"{{{field}}}" for field in fields)
    return keys.take(key, fits, wanted, required)


def _read_made_to_order(keys: Keys, kinds: Collection[str]) -> MadeToOrder:
    spec = MadeToOrder(
        part=_template(keys, "part", ("size", "width", "face", "code")),
        kind=keys.text("kind", kinds),
        face=keys.numbers("face", (2,), least=-100),
        bore_share=keys.number("bore_share"),
        bore_cap=keys.number("bore_cap", required=False) or math.inf,
        flanged_to=keys.number("flanged_to", required=False, signed=True) or 0,
        sizes=keys.numbers("sizes", required=False, least=1) or (),
    )
    keys.close()
    return spec


def _read_install(keys: Keys) -> InstallData:
    share = keys.numbers("travel_share", (2,), required="travel" not in keys.data)
    data = InstallData(
        travel=keys.rows("travel", 4),
        travel_share=share,
        tension_k=keys.number("tension_k", required=False),
        rib_tension=keys.numbers("rib_tension", (2,), required=False),
        elongation=keys.numbers("elongation", (2, 3), required=False),
        length_tolerance=keys.rows("length_tolerance", 2),
        idler_inside=keys.number("idler_inside", required=False),
        idler_outside=keys.number("idler_outside", required=False),
        take_up_of_center=keys.number("take_up_of_center", required=False) or 0.0,
    )
    keys.close()
    return data
