"""Head, power, efficiency and NPSH against flow."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.units import Unit
from pumpsel._pumps.curves import Curves
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.pump import Pump
from pumpsel._reports.catalogue_tables import unit_of
from pumpsel._reports.chart import DUTY_COLOUR, PALETTE, SYSTEM_COLOUR, Chart, Panel, Style, Trace
from pumpsel._reports.selection_tables import pump_names
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.what_if import aged_demands, at_tolerance
from pumpsel._wording.wording import Wording

_SAMPLES = 80


class _Panels:
    def __init__(self, say: Wording) -> None:
        self.say = say
        self.units: dict[str, Unit] = {
            "head": say.head_unit,
            "power": say.power_unit,
            "efficiency": unit_of("efficiency_pct", say),
            "npsh": say.head_unit,
        }
        self.traces: dict[str, list[Trace]] = {name: [] for name in self.units}
        self.has_curve: set[str] = set()

    def add(
        self, panel: str, name: str, flows_m3s: Floats, values_si: Floats, style: Style, colour: str
    ) -> None:
        if np.isfinite(values_si).any():
            x, y = flows_m3s / self.say.flow_unit.si, values_si / self.units[panel].si
            self.traces[panel].append(Trace(name, x, y, style, colour))

    def add_pump(self, fleet: Fleet, index: int, name: str, colour: str) -> None:
        """Lines for what is published or follows from it, and dots for the published points only."""
        published: tuple[tuple[str, Curves], ...] = (
            ("head", fleet.head_m),
            ("power", fleet.shaft_w),
            ("power", fleet.input_w),
            ("efficiency", fleet.efficiency),
            ("npsh", fleet.npshr_m),
        )
        own = slice(index, index + 2)
        knots_m3s = np.concatenate([curves.flows_m3s[slice(*curves.offsets[own])] for _, curves in published])
        flows_m3s = np.union1d(knots_m3s, np.linspace(knots_m3s.min(), knots_m3s.max(), _SAMPLES))
        each = np.full(len(flows_m3s), index)
        shaft_w, efficiency = fleet.shaft_and_efficiency(flows_m3s, each)
        lines = (
            fleet.head_m.at(flows_m3s, each),
            shaft_w,
            fleet.input_w.at(flows_m3s, each),
            efficiency,
            fleet.npshr_m.at(flows_m3s, each),
        )
        for (panel, curves), line in zip(published, lines, strict=True):
            is_input = curves is fleet.input_w
            label = self.say("{pump} (electrical)", pump=name) if is_input else name
            points = slice(*curves.offsets[own])
            self.add(panel, label, flows_m3s, line, "dashed" if is_input else "line", colour)
            if not fleet.is_derived[index] and fleet.speed_ratios[index] == fleet.count == 1:
                self.add(panel, label, curves.flows_m3s[points], curves.values[points], "points", colour)
            if np.isfinite(line).any():
                self.has_curve.add(panel)

    def chart(self, keep_empty: bool) -> Chart:
        say = self.say
        names = {
            "head": say("Head"),
            "power": say("Power"),
            "efficiency": say("Efficiency"),
            "npsh": say("NPSH"),
        }
        panels = [
            Panel(
                f"{names[panel]} ({unit.symbol})",
                self.traces[panel],
                note="" if panel in self.has_curve else say("not published"),
                weight=2.6 if panel == "head" else 1.0,
            )
            for panel, unit in self.units.items()
            if keep_empty or panel in self.has_curve
        ]
        return Chart(f"{say('Flow')} ({say.flow_unit.symbol})", panels)


def family_chart(pumps: Sequence[Pump], say: Wording) -> Chart:
    panels, fleet = _Panels(say), Fleet.of(pumps)
    is_one_model = len({(pump.manufacturer, pump.model) for pump in pumps}) == 1
    has_many_speeds = len({pump.speed_rpm for pump in pumps}) > 1
    for index, pump in enumerate(pumps):
        name = say.pump(pump, with_speed=has_many_speeds)
        short = name.removeprefix(
            f"{pump.manufacturer} {pump.model}, " if is_one_model else f"{pump.manufacturer} "
        )
        panels.add_pump(fleet, index, short, PALETTE[index % len(PALETTE)])
    return panels.chart(keep_empty=False)


def _outline(fleet: Fleet) -> tuple[Floats, Floats]:
    flows_m3s = np.linspace(fleet.head_m.flows_m3s[0], fleet.head_m.flows_m3s[-1], _SAMPLES)
    return flows_m3s, fleet.head_m.at(flows_m3s, np.zeros(_SAMPLES, dtype=np.intp))


def operating_chart(candidates: Sequence[Candidate], say: Wording, with_margins: bool = False) -> Chart:
    """One or more pumps on the same system. The margins are the first one's tolerance band, and the aged system."""
    panels, demands = _Panels(say), candidates[0].assessment.demands
    duty = demands[0]
    ends_m3s = [candidate.assessment.fleet.head_m.last_flows_m3s[candidate.index] for candidate in candidates]
    last_m3s = 1.05 * max(1.1 * duty.flow_m3s, *ends_m3s)
    flows_m3s = np.linspace(0, last_m3s, _SAMPLES)
    for candidate, name, colour in zip(candidates, pump_names(candidates, say), PALETTE, strict=False):
        panels.add_pump(candidate.assessment.fleet, candidate.index, name, colour)
    first = candidates[0]
    if first.fleet.count > 1:
        panels.add("head", say("One pump alone"), *_outline(first.fleet.alone), "dashed", PALETTE[4])
    if with_margins:
        (low_m3s, low_m), (high_m3s, high_m) = (_outline(at_tolerance(first, sign)) for sign in (-1, +1))
        panels.add(
            "head",
            say("Test tolerance"),
            np.append(low_m3s, high_m3s[::-1]),
            np.append(low_m, high_m[::-1]),
            "band",
            PALETTE[0],
        )
        last_m3s = max(last_m3s, high_m3s[-1])
    highest = 1.15 * max(
        duty.head_m / say.head_unit.si, *(np.nanmax(trace.y) for trace in panels.traces["head"])
    )
    if len(demands) > 1:
        easiest = min(demands[1:], key=lambda demand: demand.head_at(np.array([1.2 * duty.flow_m3s]))[0])
        panels.add(
            "head",
            say("Most favourable outlets"),
            flows_m3s,
            easiest.head_at(flows_m3s),
            "dashed",
            SYSTEM_COLOUR,
        )
        other_m3s, other_m = np.array([(demand.flow_m3s, demand.head_m) for demand in demands[1:]]).T
        panels.add("head", say("Duties of other sets"), other_m3s, other_m, "points", DUTY_COLOUR)
    if with_margins and (aged := aged_demands(first)):
        panels.add("head", say("Aged pipes"), flows_m3s, aged[0].head_at(flows_m3s), "dashed", PALETTE[1])
    panels.add("head", say("System curve"), flows_m3s, duty.head_at(flows_m3s), "line", SYSTEM_COLOUR)
    panels.add("npsh", say("NPSH available"), flows_m3s, duty.npsha_at(flows_m3s), "dashed", SYSTEM_COLOUR)
    panels.add("head", say("Duty"), np.array([duty.flow_m3s]), np.array([duty.head_m]), "duty", DUTY_COLOUR)
    for candidate, colour in zip(candidates, PALETTE, strict=False):
        run, own = candidate.assessment.run, [candidate.index]
        power_w = run.power_w if candidate.power_basis in ("curve", "input") else run.shaft_w
        at_point = {
            "head": run.heads_m,
            "power": power_w,
            "efficiency": run.efficiencies,
            "npsh": run.npshr_m,
        }
        for panel, values in at_point.items():
            panels.add(panel, say("Operating point"), run.flows_m3s[own], values[own], "operating", colour)
    chart = panels.chart(keep_empty=True)
    head_panel = replace(chart.panels[0], y_range=(min(0.0, duty.static_head_m / say.head_unit.si), highest))
    return replace(chart, panels=[head_panel, *chart.panels[1:]], x_range=(0.0, last_m3s / say.flow_unit.si))
