"""One drive's record, from its parts and its figures."""

from synth.drives import remarks
from synth.drives.calculation import calculation
from synth.drives.figures import Figures
from synth.drives.install import install
from synth.drives.makers import takes_no_substitute
from synth.drives.order import cost_basis, order_lines
from synth.drives.records import BeltChoice, Drive, Governing, PulleyChoice, known
from synth.drives.shafts import Bore, bores_to_order
from synth.drives.two_pulleys import two_pulleys
from synth.inputs.scenario.model import Scenario
from synth.search.offer import Offer
from synth.search.parts import Parts


def described(
    offer: Offer, scenario: Scenario, parts: Parts, row: Figures, outline: bool = False
) -> Drive:
    section, catalog = parts.section, offer.catalog
    bores = bores_to_order(catalog, scenario, parts, row)
    branded = takes_no_substitute(catalog, scenario, section, row)
    lines = tuple(order_lines(offer, parts, row, bores, branded))
    rules = [remarks.explained(rule, catalog, scenario, parts, row, bores) for rule in row.rules]
    advice = [rule.advice for rule in rules if rule.advice]
    pulleys = [_pulley(bore, section.toothed) for bore in bores]
    governing = _governing(scenario, row)
    in_mesh = known(row.teeth_in_mesh) if section.toothed else None
    return Drive(
        section=section.id,
        family=section.family,
        manual=section.manual,
        driver=pulleys[0],
        driven=pulleys[1],
        belt=BeltChoice(
            part=lines[0].part,
            length_mm=parts.length.length,
            teeth=parts.length.teeth,
            width_mm=parts.width.width if section.toothed else None,
            ribs=int(parts.width.width) if section.width_key == "ribs" else None,
            count=lines[0].quantity,
            double_sided=parts.double_sided,
        ),
        center_mm=known(row.center),
        driver_speed_rpm=scenario.driver.speed,
        driven_speed_rpm=row.driven_speed,
        speed_error_percent=round(row.speed_error, 9),
        wrap_deg=known(row.wrap),
        teeth_in_mesh=None if in_mesh is None else int(in_mesh),
        belt_speed_m_s=row.belt_speed,
        power_kw=scenario.power,
        service_factor=row.service_factor,
        design_power_kw=row.design_power,
        rated_power_kw=known(row.rated_power),
        margin_percent=known(100 * (row.rated_power / row.design_power - 1)),
        cost=row.cost,
        cost_basis=cost_basis(lines),
        size_l=known(row.size),
        width_mm=row.face,
        mass_kg=row.mass,
        parts=lines,
        calculation=() if outline else tuple(calculation(catalog, scenario, parts, row, governing)),
        rules=tuple(rules),
        install=install(catalog, parts, row),
        notes=(*advice, *remarks.notes(catalog, scenario, parts, row, bores)),
        assumptions=tuple(remarks.assumptions(catalog, scenario, parts, row, bores)),
        opinions=tuple(row.opinions),
        missed=tuple(rule.name for rule in rules if rule.practice and not rule.ok),
        governing=governing,
        path=() if outline or scenario.layout else two_pulleys(scenario, parts, row),
        other_driven=tuple(pulleys[2:]),
    )


def _governing(scenario: Scenario, row: Figures) -> Governing | None:
    if scenario.driver.peak_torque is None and scenario.driver.speed_range is None:
        return None
    case = "peak" if row.case_peak else "rated" if row.case_share == 1 else "speed"
    return Governing(case, scenario.driver.speed * row.case_share, row.case_power)


def _pulley(bore: Bore, toothed: bool) -> PulleyChoice:
    pulley, row = bore.pulley, bore.figures
    return PulleyChoice(
        part=pulley.part,
        teeth=int(pulley.size) if toothed else None,
        diameter_mm=row.diameter,
        bush=pulley.bush,
        max_bore_mm=row.max_bore,
        bore_mm=bore.mm,
        shaft_mm=bore.shaft,
        outside_mm=row.outside,
        outer_mm=row.outer,
        face_mm=pulley.face,
        flanged=bool(pulley.flange),
        made_to_order=pulley.made_to_order,
        keyway=bore.keyway,
        north_american=pulley.inch,
    )
