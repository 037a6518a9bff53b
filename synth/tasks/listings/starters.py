"""`init` and `catalog export`: files for the user to edit."""

import shutil
from pathlib import Path

from catalog.layers import SHIPPED, Layers
from catalog.schema import Catalog
from synth.reports.data import as_csv
from synth.search.offer import Offer
from synth.tasks.writing import new_folder

_STARTERS = Path(__file__).parent / "starter_files"
_COPIED_SECTION = "sections/pibelt/SPB"


def starter_text(kind: str, offer: Offer) -> str:
    """A scenario, an inventory, or a price list that names every part."""
    if kind != "prices":
        return next(_STARTERS.glob(f"{kind}.*")).read_text("utf-8-sig")
    rows = {
        part: {"part": part, "kind": what, "section": section, "estimate": round(price, 2)}
        for part, what, section, price in offer.every_part()
    }
    return as_csv(("part", "price", "on_hand", "kind", "section", "estimate"), rows.values())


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
