"""PI BELT's toothed belts: its own tables, and the HTD note's tension, since it gives none."""

from synth.engineering.methods import base, htd_note
from synth.engineering.methods.base import Method

METHOD = Method(
    htd_note.rate,  # these sections have no mesh factors: under six teeth there is no rating
    htd_note.tension,
    htd_note.setting,
    base.lacks_nothing,
    toothed=True,
    assumed=(
        "PI BELT gives no tension, alignment or idler method for toothed belts:"
        " HTD note 22062's is used.",
        htd_note.DEFLECTION_ASSUMED,
    ),
)
