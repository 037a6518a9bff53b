"""`init` and `catalog export`: files for the user to edit."""

import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from catalog.layers import SHIPPED, Layers
from catalog.schema import Catalog
from synth.search.offer import Offer
from synth.tasks.writing import new_folder

_STARTERS = Path(__file__).parent / "starter_files"
_COPIED_SECTION = "sections/pibelt/SPB"


def starter_file(kind: str) -> str:
    """The text of a scenario or of an inventory."""
    return next(_STARTERS.glob(f"{kind}.*")).read_text("utf-8-sig")


def starter_prices(offer: Offer) -> tuple[Sequence[str], Sequence[Mapping[str, object]]]:
    """The columns and rows of a price list that names every part on offer."""
    rows = {
        part: {"part": part, "kind": what, "section": section, "estimate": round(price, 2)}
        for part, what, section, price in offer.every_part()
    }
    return ("part", "price", "on_hand", "kind", "section", "estimate"), list(rows.values())


def write_catalog_starter(folder: Path) -> None:
    """One section under another maker's name. Its tables are real ones, so it misleads nobody."""
    with new_folder(folder) as draft:
        section = draft / "sections" / "mymaker" / "SPB"
        shutil.copytree(SHIPPED / _COPIED_SECTION, section, copy_function=shutil.copyfile)
        shutil.copyfile(_STARTERS / "section.toml", section / "section.toml")


def export_catalog(catalog: Catalog, folder: Path) -> None:
    with new_folder(folder) as draft:
        for files in Layers(catalog.folder).files:
            for name, source in files.items():
                (draft / name).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, draft / name)
