"""The words and figures that the text, the pages and the workbooks share."""

import shlex
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from catalog.schema import MAKER_NAMES
from synth.drives.order import KEPT
from synth.drives.records import Drive, OrderLine, PulleyChoice, RuleCheck
from synth.drives.sharing import Sharing
from synth.engineering.shafts import inches
from synth.inputs.scenario.stating import shown
from synth.reports import path_labels
from synth.units import RPM_NM_PER_KW, Display

if TYPE_CHECKING:
    from synth.drives.advice import Binding, Headroom, Remedy
    from synth.drives.results import Result

Line = tuple[str, str]  # a label and its text


class Objective(NamedTuple):
    label: str
    best: str
    kind: str  # of quantity, for Display


OBJECTIVES = {
    "cost": Objective("Cost", "cheapest", "number"),
    "size": Objective("Size", "smallest", "volume"),
    "width": Objective("Width", "narrowest", "length"),
    "mass": Objective("Mass", "lightest", "mass"),
    "shaft_load": Objective("Shaft load", "least shaft-loading", "force"),
    "speed_error": Objective("Speed error", "truest-running", "percent"),
}
_YES_OR_NO = ("rated", "no_slip", "antistatic", "industrial_profile")
_OF_BORES = ("bore", "motor_shaft")
BASES = {"estimated": "estimated", "listed": "listed prices", "mixed": "partly estimated"}


def money(amount: float | None) -> str:
    return "-" if amount is None else f"{amount:,.2f}"


def objective_text(name: str, value: float | None, display: Display) -> str:
    return money(value) if name == "cost" else display(value, OBJECTIVES[name].kind)


def percent(value: float | None) -> str:
    return "-" if value is None else f"{round(value, 1) + 0.0:+.1f} %"


def years(value: float | None) -> str:
    return "none" if value is None else f"{value:.1f} years"


def proof(status: str, gap: float | None) -> str:
    if status == "feasible" and gap is None:
        return "not proven optimal, at the time limit"
    if status == "feasible":
        return f"within {100 * (gap or 0):.2g} % of the optimum, at the time limit"
    return "proven optimal" if status == "optimal" else status


def verdict(result: "Result") -> str:
    """The result in a few words."""
    if result.status == "infeasible":
        return "no drive was found in time" if result.gap else "no drive meets the duty"
    if result.status == "fail":
        rules = result.drives[0].rules
        return "FAILS " + ", ".join(r.name for r in rules if not r.ok and r.kind == "limit")
    if result.status == "pass":
        return "the drive passes every limit"
    what = "train of two stages" if result.trains else "drive"
    if result.rank > 1:
        return (
            f"number {result.rank} in the search for the {OBJECTIVES[result.objective].best} {what}"
        )
    return f"the {OBJECTIVES[result.objective].best} {what}, {proof(result.status, result.gap)}"


def do_not_build(result: "Result") -> str:
    return f"DO NOT BUILD: this drive {verdict(result)}"


def belt_text(drive: Drive) -> str:
    return f"{drive.belt.count} × {drive.belt.part}" if drive.belt.count > 1 else drive.belt.part


def pulley_sizes(drive: Drive) -> str:
    """Teeth, or diameters as the catalog names them. An inch sheave goes by its name."""
    if not drive.belt.teeth and any(pulley.north_american for pulley in drive.pulleys):
        return "/".join(pulley.part for pulley in drive.pulleys)

    def size(pulley: PulleyChoice) -> str:
        return f"{pulley.teeth or round(pulley.diameter_mm, 1):g}"

    return "/".join(map(size, drive.pulleys)) + " T" * bool(drive.belt.teeth)


def driven_speeds(drive: Drive, display: Display) -> str:
    speeds = (display.number(p.speed_rpm, "speed") for p in drive.path if p.role == "driven")
    return f"{', '.join(speeds)} rpm"


def idler_text(drive: Drive, display: Display) -> str:
    idler = drive.idler
    return f"{idler.side} {display(idler.diameter_mm, 'length')}" if idler else "none"


def price_basis(line: OrderLine) -> str:
    return (
        f"{line.basis}, {line.on_hand} on hand"
        if line.on_hand and line.basis != KEPT
        else line.basis
    )


def headline(drive: Drive, display: Display) -> list[Line]:
    """What a designer looks at first."""
    rated, needed = display(drive.rated_power_kw, "power"), display(drive.design_power_kw, "power")
    duty = design_case(drive, display)
    worst = next((p.name for p in drive.path if p.margin_percent == drive.margin_percent), "")
    where = f" at {worst}" if drive.layout and worst else ""
    margin = f"{percent(drive.margin_percent)}{where}: rated {rated} for {needed} ({duty})"
    one = not drive.other_driven
    return [
        *[("Center distance", display(drive.center_mm, "length"))] * one,
        *path_labels.positions(drive, display),
        *(
            (
                "Driven speed" if one else f"Speed of {p.name}",
                f"{display(p.speed_rpm, 'speed')} ({percent(p.speed_error_percent)})",
            )
            for p in drive.path
            if p.role == "driven"
        ),
        ("Margin", "no rating" if drive.rated_power_kw is None else margin),
        *[("By each maker", makers_margins(drive))] * bool(drive.rated_power_kw),
        ("Cost", f"{money(drive.cost)} ({BASES[drive.cost_basis]})"),
    ]


def design_case(drive: Drive, display: Display) -> str:
    case = drive.governing
    if case is None:
        power = display(drive.design_power_kw / drive.service_factor, "power")
        return f"{power} × {drive.service_factor:.3g}"
    if case.case == "peak":
        return f"the peak of {display(RPM_NM_PER_KW * case.power_kw / case.speed_rpm, 'torque')}"
    speed = display(case.speed_rpm, "speed")
    return f"{display(case.power_kw, 'power')} at {speed} × {drive.service_factor:.3g}"


def maker(section: str) -> str:
    name = section.partition("/")[0]
    return MAKER_NAMES.get(name, name)


def makers_margins(drive: Drive) -> str:
    def margin(value: float | None) -> str:
        return "no rating" if value is None else percent(value)

    margins = ", ".join(f"{maker(o.section)} {margin(o.margin_percent)}" for o in drive.opinions)
    return margins if len(drive.opinions) > 1 else f"{margins} (one source)"


def misses(drive: Drive) -> str:
    """To follow a drive's name in a table."""
    return f" (misses {', '.join(drive.missed)})" if drive.missed else ""


def missed_rules(result: "Result") -> list[Line]:
    """What stands directly under the headline: each rule of practice missed, with its advice."""
    if not result.complete or result.scenario.search.practice != "sound":
        return []
    places = (" in stage 1", " in stage 2") if result.trains else ("",)
    return [
        (rule.name + place, rule.advice)
        for drive, place in zip(result.drives, places, strict=False)
        for rule in drive.rules
        if rule.practice and not rule.ok
    ]


def rule_value(rule: RuleCheck, display: Display) -> str:
    if rule.name in _YES_OR_NO:
        return "yes" if rule.value else "no"
    return _measure(rule, rule.value, display)


def _measure(rule: RuleCheck, value: float | None, display: Display) -> str:
    """In US units, a bore is a fraction wherever it is one."""
    fraction = rule.name in _OF_BORES and display.system == "us" and value and inches(value)
    return f"{fraction} in" if fraction else display.measure(value, rule.unit)


def rule_limit(rule: RuleCheck, display: Display) -> str:
    if rule.name in _YES_OR_NO:
        return "yes"
    low, high = (_measure(rule, end, display) for end in (rule.min, rule.max))
    if rule.min is not None and rule.max is not None:
        return f"{low.partition(' ')[0]} to {high}"
    return f"≥ {low}" if rule.min is not None else f"≤ {high}" if rule.max is not None else "-"


def rule_margin(rule: RuleCheck, display: Display) -> str:
    if rule.unit == "°C" and display.system == "us" and rule.margin is not None:
        return f"{1.8 * rule.margin:.3g} °F"  # a difference has no offset
    return display.measure(None if rule.name in _YES_OR_NO else rule.margin, rule.unit)


def rule_state(rule: RuleCheck) -> str:
    return "ok" if rule.ok else "FAIL" if rule.kind == "limit" else "note"


def movement(drive: Drive, display: Display) -> Iterator[Line]:
    """The lines of the installation that the machine's frame must allow for."""
    if drive.layout:
        yield "Rotation", f"{drive.layout.rotation}, with x to the right and y upward"
        yield from path_labels.travel(drive, display)
    else:
        data = drive.install
        fitting, take_up = (display(mm, "length") for mm in (data.fitting_mm, data.take_up_mm))
        yield "Travel", f"{fitting} in to fit, {take_up} out to take up"


def installation(drive: Drive, display: Display) -> Iterator[Line]:
    data = drive.install

    def both(run_in: float | None, new: float | None, kind: str) -> str:
        if run_in == new:
            return display(run_in, kind)
        return f"{display(new, kind)} new, {display(run_in, kind)} run in"

    def length(value: float | None) -> str:
        return display(value, "length")

    if data.tension_n is not None and data.span_mm is not None:
        frequency = both(data.frequency_hz, data.frequency_new_hz, "frequency")
        force = both(data.test_force_n, data.test_force_new_n, "force")
        yield "Tension per strand", both(data.tension_n, data.tension_new_n, "force")
        which = f" {path_labels.measured_span(drive)}" if drive.layout else ""
        yield "Span frequency", f"{frequency}, on a span of {length(data.span_mm)}{which}"
        yield "Deflection", f"{length(data.deflection_mm)} at mid-span under {force}"
        loads = both(data.shaft_load_n, data.shaft_load_new_n, "force")
        yield "Greatest shaft load" if drive.layout else "Shaft load", loads
        if drive.idler:
            yield "Force on the idler", both(drive.idler.force_n, drive.idler.force_new_n, "force")
    if data.elongation_percent:
        yield "Elongation", " to ".join(f"{value:g}" for value in data.elongation_percent) + " %"
    yield from movement(drive, display)
    if data.alignment_offset_mm is not None and data.alignment_angle_deg is not None:
        offset = length(data.alignment_offset_mm)
        yield "Alignment", f"offset within {offset}, angle within {data.alignment_angle_deg:.2g}°"
    if data.length_tolerance_mm is not None:
        yield "Length tolerance", f"±{length(data.length_tolerance_mm)}"
    idlers = (("inside", data.idler_inside_mm), ("outside", data.idler_outside_mm))
    if sizes := ", ".join(f"{side} ≥ {length(size)}" for side, size in idlers if size):
        yield "Idler, if any", "; ".join(filter(None, (sizes, data.idler_place)))
    bushes = [("driver", data.driver_bush_torque_nm), ("driven", data.driven_bush_torque_nm)]
    if drive.layout:
        bushes = [(line.role.removesuffix(" bush"), line.screw_torque_nm) for line in drive.parts]
    if torques := ", ".join(f"{side} {display(nm, 'torque')}" for side, nm in bushes if nm):
        yield "Bush screws", torques


def set_options(remedy: "Remedy") -> str:
    """A remedy as it would be typed."""

    def typed(value: object) -> str:
        return "" if value is None else shown(value).replace(", ", ",")

    pairs = (f"{key}={typed(value)}" for key, value in remedy.set.items())
    return " ".join(f"--set {shlex.quote(pair)}" for pair in pairs)


def binding_text(binding: "Binding", objective: str, display: Display) -> str:
    saving, drive = objective_text(objective, binding.saving, display), binding.drive
    return f"{display.words(binding.text)}: saves {saving}, with {belt_text(drive)}"


def headroom_lines(room: "Headroom", display: Display) -> list[Line]:
    def edge(value: float, kind: str, rule: str | None) -> str:
        return display(value, kind) + (f" (then {rule})" if rule else "")

    slowest = edge(room.min_speed_rpm, "speed", room.min_speed_rule)
    fastest = edge(room.max_speed_rpm, "speed", room.max_speed_rule)
    return [
        ("Power", f"up to {edge(room.max_power_kw, 'power', room.max_power_rule)}"),
        ("Driver speed", f"from {slowest} to {fastest}"),
    ]


def sharing_table(sharing: Sharing) -> tuple[tuple[str, ...], list[tuple[str, ...]]]:
    """The joint plan beside the same drives, each chosen alone."""
    plans = (
        ("Each drive alone", sharing.alone, sharing.sections_alone),
        ("This plan", sharing.plan, sharing.sections),
    )
    total = f"With {sharing.part_cost:g} a part" if sharing.part_cost else "Total"
    return ("", "Belt part numbers", "Hardware", total, "Profiles"), [
        (name, str(plan.belt_parts), money(plan.hardware_cost), money(plan.total), str(sections))
        for name, plan, sections in (plans[:1] if sharing.reason else plans)
    ]


def sharing_terms(sharing: Sharing) -> list[Line]:
    terms = (
        ("No plan", sharing.reason),
        ("Most belt parts", sharing.max_belt_parts and str(sharing.max_belt_parts)),
        ("Most profiles", sharing.max_sections and str(sharing.max_sections)),
        ("Budget", None if sharing.budget is None else money(sharing.budget)),
        ("Longest payback", sharing.max_payback and f"{sharing.max_payback:g} years"),
        ("Taken from stock", sharing.from_stock and f"parts worth {money(sharing.from_stock)}"),
    )
    return [(label, text) for label, text in terms if text]
