"""The shipped catalog folder, with the user's laid over it file by file."""

import os
import re
from bisect import bisect_left
from itertools import takewhile
from pathlib import Path

import rtoml

from catalog.errors import CatalogError
from catalog.files import read_text, read_toml

SHIPPED = Path(__file__).parent / "data"
_KNOWN = (
    r"sections/[^/]+/[^/]+/(section\.toml|(ratings|ratings-\d+(\.\d+)?|added|corrections|kept|lengths|widths)\.csv)"
    r"|common/[^/]+\.toml|(pulleys|services)/[^/]+\.csv|services\.toml|north_america\.csv"
    r"|(idlers|idler_(rules|wrap)|pulley_kinds|bushes|machines|motor_(shafts|pulleys|frames|sheaves)|(bush_)?keyways)\.csv"
)
_MEANT = (  # to be part of the catalog, unlike a price list or a scenario kept beside it
    r"/|^north_america\.csv|^(idler|rating|added|correction|kept|length|width|section|pulley|bush|machine|motor|service|keyway)"
)
_LAYOUT = "sections/MAKER/NAME/ratings.csv; `beltsynth init catalog` writes a starter"


class Layers:
    def __init__(self, folder: Path | None) -> None:
        self.files = [_data_files(SHIPPED)]
        if folder is not None:
            self.files.append(_users_files(folder))
        names = (name.split("/") for files in self.files for name in files)
        self.section_ids = sorted({f"{n[1]}/{n[2]}" for n in names if n[0] == "sections"})
        self._paths: dict[str, list[Path]] = {}
        self._toml: dict[Path, dict[str, object]] = {}
        self.shipped_only = folder is None

    def every(self, name: str) -> list[Path]:
        """The shipped file and then the user's, where each exists."""
        if name not in self._paths:
            self._paths[name] = [Path(files[name]) for files in self.files if name in files]
        return self._paths[name]

    def has(self, name: str) -> bool:
        return name in self.files[0] or name in self.files[-1]

    def find(self, name: str) -> Path | None:
        return next(reversed(self.every(name)), None)

    def of_the_same_layer(self, name: str, prefix: str) -> list[Path]:
        """The files whose names begin so, from the layer in which `find` finds `name`."""
        files = next((files for files in reversed(self.files) if name in files), {})
        names = list(files)
        alike = takewhile(lambda each: each.startswith(prefix), names[bisect_left(names, prefix) :])
        return [Path(files[each]) for each in alike]

    def need(self, name: str, wanted_by: object) -> Path:
        path = self.find(name)
        if path is None:
            raise CatalogError(f"{wanted_by}: the catalog has no {name}. Add it, or mend the name.")
        return path

    def toml(self, path: Path) -> dict[str, object]:
        """rtoml is ten times as fast; a user's file is read as a scenario is, by tomllib."""
        if path not in self._toml:
            shipped = self.shipped_only or path.is_relative_to(SHIPPED)
            self._toml[path] = rtoml.loads(read_text(path)) if shipped else read_toml(path)
        return self._toml[path]

    def is_users(self, prefix: str) -> bool:
        return not self.shipped_only and any(name.startswith(prefix) for name in self.files[1])


def _data_files(root: Path) -> dict[str, str]:
    """Each CSV and TOML file's path, by its place in the catalog, and sorted by that."""
    found = {}
    for folder, folders, names in os.walk(root):
        folders[:] = [name for name in folders if not name.startswith((".", "__"))]
        place = folder[len(str(root)) :].replace(os.sep, "/")
        inside = os.path.join(folder, "")
        for name in names:
            if name.lower().endswith((".csv", ".toml")) and not name.startswith((".", "~")):
                found[f"{place}/{name}".lstrip("/")] = inside + name
    return dict(sorted(found.items()))


def _users_files(folder: Path) -> dict[str, str]:
    """A file out of place is refused: ignoring it would leave the shipped figures in force."""
    if not folder.is_dir():
        raise CatalogError(f"{folder}: there is no such folder. Name one that holds {_LAYOUT}.")
    files = _data_files(folder)
    files = {name: path for name, path in files.items() if re.search(_MEANT, name, re.IGNORECASE)}
    stray = [path for name, path in files.items() if not re.fullmatch(_KNOWN, name)]
    if stray:
        raise CatalogError(
            *(f"{path}: has no place in a catalog. Lay it out as {_LAYOUT}." for path in stray[:10])
        )
    if not files:
        raise CatalogError(f"{folder}: holds no catalog file. Lay it out as {_LAYOUT}.")
    return files
