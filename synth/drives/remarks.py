"""What a drive's user should know: notes to act on, and what was assumed."""

import math
from collections.abc import Iterator
from functools import lru_cache

from catalog.schema import Catalog, Length, Section
from synth.drives import own_parts, shafts, sheaves
from synth.drives.figures import Figures
from synth.drives.install import new_shaft_load
from synth.drives.makers import above_the_shipped, asked_peers, objections, one_source
from synth.drives.records import RuleCheck
from synth.drives.restored import restored_cells
from synth.drives.shafts import Bores
from synth.engineering.methods import METHODS
from synth.engineering.methods.base import FULL_MESH
from synth.errors import Standing
from synth.inputs.scenario.model import Scenario
from synth.search.limits import IRON_SPEED
from synth.search.parts import Parts, offered_lengths

_ADVICE = {
    "recommended_center": "The center distance is outside the {min:.0f} mm to {max:.0f} mm that"
    " PI BELT recommends for these pulleys.",
    "motor_pulley": "The driver pulley ({value:.0f} mm) is under the {min:.0f} mm advised for a"
    " general-purpose motor: check the load on its bearings.",
    "motor_width": "The driver pulley ({value:.0f} mm) is wider than the {max:.0f} mm advised for"
    " this motor's shaft: it overhangs, and bends the shaft. Ask the motor's maker.",
    "bush_torque": "The {detail} carries {max:.0f} Nm, and the design or peak torque is"
    " {value:.0f} Nm: it may slip and load its key. Take a pulley with a larger bush.",
    "light_duty": "A light-duty {detail} is meant for {max:.2f} kW here, and this drive takes"
    " {value:.2f} kW. Take A or B belts on QD sheaves.",
    "rim_speed": "The rim of the {detail} runs at {value:.1f} m/s, over the {max:.1f} m/s of a"
    " stock one of cast iron: it may burst. Ask its maker, or have one made of ductile iron.",
    "least_sheave": "The small sheave's datum diameter of {value:.0f} mm is under the {min:.0f} mm"
    " that North American makers advise for this belt: it shortens the belt's life.",
    "slack_strand": "The pull of {value:.0f} N is over the {max:.0f} N that this tension holds"
    " with a taut slack strand: the belt may slip. Take more ribs or larger pulleys.",
    "industrial_profile": "The belt is not rubber HTD or STPD, which a plant's suppliers stock:"
    " it would be a spare of its own. More room for the center may allow one.",
    "both_flanged": "With this span or with vertical shafts, both pulleys should be flanged.",
    "balancing": "The rims run at {value:.1f} m/s: have the pulleys balanced in two planes.",
}
# Topics of a section's [assumed]. Those of the rating stand only where a second maker bears it out.
_STANDING = ("price", "mass", "elongation", "tension", "tension_k", "travel")
_BORROWED = ("method", "service", "length_factors", "max_speed", "temperature")
_OF_THE_RATING = ("ratings", "widths")
_DOUBLE_SIDED = (
    "A double-sided belt is heavier than the one taken for its price and span frequency."
)


def notes(
    catalog: Catalog, scenario: Scenario, parts: Parts, row: Figures, bores: Bores
) -> Iterator[str]:
    """After the advice of its rules."""
    if len(row.opinions) > 1 and not row.breaks("any_maker"):
        yield from filter(None, [objections(catalog, parts.section, row, 0)])
    yield from own_parts.notes(scenario, parts)
    yield from _not_standard(parts, bores, asked_peers(catalog, scenario, parts.section))
    if row.top_belt_speed > IRON_SPEED and any(p.made_to_order for p in parts.pulleys):
        yield f"Above {IRON_SPEED:g} m/s, a pulley made to order must be steel, not cast iron."
    yield from shafts.notes(scenario, row, bores)
    if parts.section.toothed and row.teeth_in_mesh < FULL_MESH:
        yield f"Only {row.teeth_in_mesh:.0f} teeth are in mesh; the manuals ask for {FULL_MESH}."
    if parts.section.family == "htd" and parts.width.width > row.small_diameter:
        yield (
            f"The belt is wider than the small pulley's {row.small_diameter:.0f} mm, which Optibelt"
            " advises against: align it with care, or take larger pulleys."
        )
    most, new = scenario.space.max_shaft_load, new_shaft_load(row)
    if most is not None and row.shaft_load <= most < new:
        yield f"Until it has run in, the belt loads the shafts with {new:.0f} N."


@lru_cache(maxsize=256)
def _stock(section: Section, double_sided: bool, *peers: Section) -> frozenset[Length]:
    return frozenset(offered_lengths(section, double_sided, peers))


def _not_standard(parts: Parts, bores: Bores, peers: list[Section]) -> Iterator[str]:
    section = parts.section
    for side, pulley, *_ in bores:
        if pulley.made_to_order:
            yield f"The {side} pulley {pulley.part} is not in stock: it is made to order."
    if not parts.length.kept and parts.length not in _stock(section, parts.double_sided, *peers):
        yield f"{parts.length.length:g} mm is not a stock length of {section.id}."
    if section.width_key != "belts" and not parts.length.kept and parts.width not in section.widths:
        unit = "mm" if section.toothed else "ribs"
        yield f"{parts.width.width:g} {unit} is not a stock width of {section.id}."


def assumptions(
    catalog: Catalog,
    scenario: Scenario,
    parts: Parts,
    row: Figures,
    bores: Bores,
) -> Iterator[str]:
    section, pulleys = parts.section, parts.pulleys
    yield from shafts.assumptions(bores)
    if row.service.nearest and row.service.row and scenario.machine:
        table = catalog.services[section.service]
        yield (
            f"{section.manual} does not list the machine ({scenario.machine.name}): its nearest row"
            f" is taken ({table.covers[row.service.row]})."
        )
    has_none = row.service.row and not catalog.services[section.service].idler
    derated = parts.idler or METHODS[section.method].derates_for_idler
    if scenario.duty.idler and has_none and not derated:
        yield f"{section.manual} has no surcharge for an idler, so none is added."
    yield from own_parts.assumptions(scenario, parts)
    yield from sheaves.assumptions(scenario, parts)
    yield from one_source(section, row)
    small, large, *others = sorted(pulley.size + section.pitch_offset for pulley in pulleys)
    yield from restored_cells(
        section, row.small_speed, row.small_size, 1 if others else large / small
    )
    if section.custom:
        yield f"{section.id} is rated by files of your own catalog."
        yield from above_the_shipped(section, parts.length.length)
    borne_out = any(
        o.section != section.id and o.margin_percent is not None and not o.falls_short
        for o in row.opinions
    )
    guessed = tuple(pulley.assumed for pulley in pulleys)
    made = any(pulley.made_to_order for pulley in pulleys)
    own = f"{parts.width.width:g}", parts.length.code
    named = _sizes_named(section).intersection(own)
    yield from _of_the_catalog(section, named, guessed, made, borne_out, parts.double_sided)


@lru_cache(maxsize=256)
def _sizes_named(section: Section) -> frozenset[str]:
    """The widths and lengths that some of its assumptions are confined to."""
    return frozenset(size for key in section.assumed for size in key.split()[1:])


@lru_cache(maxsize=1024)
def _of_the_catalog(
    section: Section,
    named: frozenset[str],
    of_pulleys: tuple[str, ...],
    made_to_order: bool,
    borne_out: bool,
    double_sided: bool,
) -> tuple[str, ...]:
    """What the catalog assumes of the parts: the same sentences for many drives."""
    shown = {
        "made_to_order": made_to_order,
        "max_bore": any("max_bore" in assumed for assumed in of_pulleys),
    }
    standing = (*_STANDING, *_BORROWED, *_OF_THE_RATING * (borne_out and not section.custom))
    said: list[str] = []
    for key, text in section.assumed.items():
        topic, *sizes = key.split()
        if (not sizes or not named.isdisjoint(sizes)) and shown.get(topic, True):
            said.append(Standing(text) if topic in standing else text)
    if double_sided:
        said.append(Standing(_DOUBLE_SIDED))
    if guessed := set(" ".join(of_pulleys).split()) - own_parts.OF_OWN_PARTS:
        what = ", ".join(sorted(guessed)).replace("max_bore", "largest bore")
        said.append(f"Confirm with the supplier what the catalog assumes of these pulleys: {what}.")
    return *said, *map(Standing, METHODS[section.method].assumed)


def explained(
    rule: RuleCheck, catalog: Catalog, scenario: Scenario, parts: Parts, row: Figures, bores: Bores
) -> RuleCheck:
    """A missed advisory with its advice; a broken rule with a cause that its figures hide."""
    if rule.ok:
        return rule
    if rule.name == "any_maker":
        return rule._replace(
            advice=objections(catalog, parts.section, row, scenario.search.min_margin)
        )
    if advice := shafts.advice(rule, bores):
        return rule._replace(advice=advice)
    if rule.name in _ADVICE and rule.value is not None:
        return rule._replace(advice=_ADVICE[rule.name].format(**rule._asdict()))
    if rule.name != "rated" and (rule.detail or rule.value is not None):
        return rule
    why = rule.detail, next(_why_unrated(parts, row), "")
    return rule._replace(detail=": ".join(filter(None, why)))


def _why_unrated(parts: Parts, row: Figures) -> Iterator[str]:
    if math.isnan(row.center):
        yield "the belt is too short for its pulleys"
    elif math.isnan(row.wrap):
        yield "two pulleys overlap, so the belt has no path"
    if math.isnan(row.rating.base):
        unit = "teeth" if parts.section.toothed else "mm"
        yield f"{row.small_size:g} {unit} at {row.small_speed:.0f} rpm is outside the rating table"
    if math.isnan(row.rating.wrap):
        yield f"a wrap of {row.wrap:.0f}° is outside the table"
    if math.isnan(row.rating.length):
        yield "the belt is shorter than the length table, or than the manual allows at this speed"
    if math.isnan(row.rating.mesh):
        yield f"the manual has no rating for {row.teeth_in_mesh:.0f} teeth in mesh"
    if math.isnan(parts.width.factor):
        yield "the manual rates no belt of this width"
    if parts.section.toothed and parts.length.teeth is None:
        yield "the length is not a whole number of teeth"
