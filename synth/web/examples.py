"""The scenarios to start from. A wheel holds them here; a checkout has them at its top."""

from functools import cache
from pathlib import Path

from synth.web.form import fields_of

_PACKED = Path(__file__).with_name("scenarios")
FOLDER = _PACKED if _PACKED.is_dir() else Path(__file__).parents[2] / "scenarios"
PLANT_FILE = FOLDER / "plant.csv"


@cache
def examples() -> list[dict[str, str]]:
    """Each as the fields of the form."""
    files = [*sorted(FOLDER.glob("*.toml")), *sorted(FOLDER.glob("studies/*.toml"))]
    return [fields_of(file.read_bytes(), file.name) for file in files]
