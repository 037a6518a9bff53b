"""PI BELT's toothed belts: its own tables, and the HTD note's tension, since it gives none."""

from catalog.schema import Section
from synth.engineering.methods import base, htd_note
from synth.engineering.methods.base import Load, Method, Tension


def tension(section: Section, load: Load) -> Tension:
    return htd_note.pretension(load, k1=1.0)


METHOD = Method(
    htd_note.rate,  # these sections have no mesh factors: under six teeth there is no rating
    tension,
    htd_note.setting,
    base.lacks_nothing,
    toothed=True,
    assumed=(
        "PI BELT gives no tension, alignment or idler method for toothed belts:"
        " HTD note 22062's is used, with k1 = 1.",
        htd_note.DEFLECTION_ASSUMED,
    ),
)
