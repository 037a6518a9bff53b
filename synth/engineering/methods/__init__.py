"""One rating and tension method per manual's procedure, by the name that sections use."""

from synth.engineering.methods import (
    htd_note,
    megapower,
    optibelt_omega,
    optibelt_v,
    pibelt_toothed,
    pibelt_v,
    sit_poly_v,
    stpd,
    synchroflex,
)

METHODS = {
    "pibelt-v": pibelt_v.METHOD,
    "optibelt-v": optibelt_v.METHOD,
    "pibelt-toothed": pibelt_toothed.METHOD,
    "sit-poly-v": sit_poly_v.METHOD,
    "htd-note": htd_note.METHOD,
    "stpd": stpd.METHOD,
    "megapower": megapower.METHOD,
    "optibelt-omega": optibelt_omega.METHOD,
    "synchroflex": synchroflex.METHOD,
}
