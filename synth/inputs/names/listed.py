"""The catalog's own names for a part that a price list spells another way."""

from contextlib import suppress

from catalog.schema import Catalog
from synth.inputs.names.catalog_belts import find_belt
from synth.inputs.names.catalog_pulleys import find_pulley


def catalog_names(text: str, catalog: Catalog) -> list[str]:
    """Of one belt or one pulley. A set of belts has none, since its price is not one belt's."""
    names: list[str] = []
    with suppress(ValueError):
        belt = find_belt(text, catalog)
        if belt.belts in (None, 1) and belt.note is None:
            names += [
                section.belt_name(length, section.width_of(belt.width or 1), belt.double_sided)
                for section, length in belt.lengths.items()
                if section.widths and (belt.width or section.width_key == "belts")
            ]
    with suppress(ValueError):
        pulley = find_pulley(text, catalog, list(catalog.sections.values()))
        names += [part.part for part in pulley.parts.values()]
    return names
