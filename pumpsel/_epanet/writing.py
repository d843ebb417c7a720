"""A solved project as the text of an EPANET model, with the results that EPANET should find in it."""

import math
import re
from dataclasses import dataclass

import numpy as np

from pumpsel._base.text import tidied
from pumpsel._base.units import LPM, MM
from pumpsel._epanet.model import EPANET_VISCOSITY_M2S
from pumpsel._epanet.pipe_figures import pipe_figures
from pumpsel._epanet.replacing import HeadCurve
from pumpsel._epanet.site import Site
from pumpsel._network.layout import lay_out
from pumpsel._network.model import Pipe
from pumpsel._network.state import State

_MOST_ID_BYTES = 24  # of EPANET's 31, which leaves room for a suffix
_SECTIONS = ("JUNCTIONS", "RESERVOIRS", "PIPES", "VALVES", "PUMPS", "CURVES", "EMITTERS", "COORDINATES")
_JET_LEAD_BORE_M = 0.1
_VALVE_STUB_M = 0.1  # with a shorter one, EPANET more often fails to settle which valve is open


@dataclass(frozen=True)
class Tuning:
    """The options with which EPANET is to solve a model."""

    accuracy: float
    is_damped: bool = False  # valves change their state only once the flows have nearly settled
    closes_idle_valves: bool = False


class _Names:
    """EPANET's ids are short and have no spaces, quotes, brackets or semicolons."""

    def __init__(self) -> None:
        self._used: set[str] = set()

    def new(self, wanted: str) -> str:
        plain = re.sub(r'[\s;"\[]', "_", tidied(wanted))
        stem = plain.encode()[:_MOST_ID_BYTES].decode(errors="ignore") or "_"
        name, count = stem, 1
        while name in self._used:
            count += 1
            name = f"{stem}~{count}"
        self._used.add(name)
        return name


class WrittenModel:
    """The model of one state. With no curve given, a one-point curve through the state's duty stands in."""

    def __init__(self, state: State, title: str, site: Site, curve: HeadCurve | None) -> None:
        self._state, self._network = state, state.network
        self._title = [f"pumpsel: {tidied(title)[:70]}", site.note]
        self._sections: dict[str, list[str]] = {name: [] for name in _SECTIONS}
        self._node_names, self._link_names = _Names(), _Names()
        self._points = lay_out(state).points
        self._ids = {id_: self._node_names.new(id_) for id_ in self._network.position}
        # What our solver found, by the model's ids.
        self.flows_m3s: dict[str, float] = {}
        self.heads_m: dict[str, float] = {}
        self.elevations_m: dict[str, float] = {}
        self.idle_valves: list[str] = []
        self._add_nodes()
        self._add_pipes()
        self._add_jets()
        self._add_pump(curve)

    @property
    def range_of_heads_m(self) -> float:
        return float(np.nanmax(self._state.heads_m) - np.nanmin(self._state.heads_m))

    @property
    def has_emitters_or_valves(self) -> bool:
        return bool(self._sections["EMITTERS"] or self._sections["VALVES"])

    def text(self, tuning: Tuning) -> str:
        sections = {"TITLE": self._title, **self._sections, "OPTIONS": self._options(tuning)}
        if tuning.closes_idle_valves:
            sections["STATUS"] = [f" {valve} Closed" for valve in self.idle_valves]
        lines = []
        for name, section in sections.items():
            lines += [f"[{name}]", *section, ""]
        return "\n".join([*lines, "[END]", ""])

    def _options(self, tuning: Tuning) -> list[str]:
        liquid = self._network.liquid
        options = [
            " UNITS LPM",
            f" HEADLOSS {'D-W' if self._network.friction == 'darcy-weisbach' else 'H-W'}",
            f" VISCOSITY {liquid.viscosity_m2s / EPANET_VISCOSITY_M2S:.5f}",
            f" ACCURACY {tuning.accuracy:.5f}",
            " TRIALS 200",
        ]
        if not liquid.is_water:
            options.append(f" SPECIFIC GRAVITY {liquid.relative_density:.5f}")
        if tuning.is_damped:
            options += [" DAMPLIMIT 0.01", " CHECKFREQ 10", " MAXCHECK 100"]
        return options

    def _add_nodes(self) -> None:
        for node in self._network.nodes:
            id_, head_m = self._ids[node.id], self._state.head_at_m(node.id)
            demand = f"{node.demand_m3s / LPM:.10g}"
            if math.isfinite(head_m):
                self.heads_m[id_], self.elevations_m[id_] = head_m, node.elevation_m
            elif node.demand_m3s:  # EPANET would draw it through a closed pipe
                demand = f"0 ;cut off from its demand of {demand}"
            self._sections["JUNCTIONS"].append(f" {id_} {node.elevation_m:.10g} {demand}")
        for tank in self._network.tanks:
            self._sections["RESERVOIRS"].append(
                f" {self._ids[tank.id]} {self._state.head_at_m(tank.id):.10g}"
            )
        for id_, (x, y) in self._points.items():
            self._sections["COORDINATES"].append(f" {self._ids[id_]} {10 * x:g} {10 * y:g}")

    def _add_junction(self, name: str, level_with: str, x: float, y: float) -> str:
        """Add a junction that only the model needs, and return its id."""
        id_ = self._node_names.new(name)
        self._sections["JUNCTIONS"].append(f" {id_} {self._network.elevation_m(level_with):.10g} 0")
        self._sections["COORDINATES"].append(f" {id_} {10 * x:g} {10 * y:g}")
        return id_

    def _add_pipe(self, name: str, start: str, end: str, pipe: Pipe, flow_m3s: float) -> None:
        status = "Open"
        if pipe.closed:
            status = "Closed"
        elif pipe.check_valve:
            status = "CV"
        figures = pipe_figures(pipe, flow_m3s, self._network)
        self._sections["PIPES"].append(f" {name} {start} {end} {figures.text(status)}")
        self.flows_m3s[name] = flow_m3s

    def _add_pipes(self) -> None:
        """A closed pipe's valve is left out, as EPANET refuses it beside another."""
        network = self._network
        valve_ends = [network.pipes[index].end for index in network.valve_heads_m]
        for index, pipe in enumerate(network.pipes):
            name, end = self._link_names.new(pipe.id or str(index + 1)), self._ids[pipe.end]
            flow_m3s = float(self._state.pipe_flows_m3s[index])
            if index in network.valve_heads_m:
                end = self._add_valve(pipe, flow_m3s, shares_its_end=valve_ends.count(pipe.end) > 1)
            self._add_pipe(name, self._ids[pipe.start], end, pipe, flow_m3s)

    def _add_valve(self, pipe: Pipe, flow_m3s: float, shares_its_end: bool) -> str:
        """Add the reducing valve at a pipe's end, and return the id of its inlet."""

        def junction(suffix: str, share_of_the_way: float) -> str:
            (x0, y0), (x1, y1) = self._points[pipe.start], self._points[pipe.end]
            x, y = x0 + share_of_the_way * (x1 - x0), y0 + share_of_the_way * (y1 - y0)
            return self._add_junction(f"{pipe.end}_{suffix}", pipe.end, x, y)

        inlet, outlet = junction("prv", 0.8), self._ids[pipe.end]
        if shares_its_end:  # EPANET cannot hold one node with two valves, so each gets its own
            outlet = junction("held", 0.9)
            stub = Pipe("", "", _VALVE_STUB_M, pipe.bore_m, c=140, check_valve=True)
            self._add_pipe(self._link_names.new(outlet), outlet, self._ids[pipe.end], stub, flow_m3s)
        name = self._link_names.new(inlet)
        self._sections["VALVES"].append(
            f" {name} {inlet} {outlet} {pipe.bore_m / MM:.10g} PRV {pipe.reduces_to_mca:.10g} 0"
        )
        is_fed_otherwise = self._state.pressure_at_mca(pipe.end) > (pipe.reduces_to_mca or 0.0) + 1e-6
        is_held_back = self._state.head_at_m(pipe.end) > self._state.head_at_m(pipe.start) + 1e-6
        if flow_m3s == 0 and (is_fed_otherwise or is_held_back):
            self.idle_valves.append(name)
        return inlet

    def _add_jets(self) -> None:
        """Each jet is an emitter behind a check valve, because EPANET's emitters would otherwise suck water in."""
        jets = zip(self._state.open_set, self._state.jet_flows_m3s.tolist(), strict=True)
        for count, (index, flow_m3s) in enumerate(jets):
            outlet = self._network.outlets[index]
            x, y = self._points[outlet.node]
            jet = self._add_junction(f"{outlet.node}_jet", outlet.node, x + 0.2, y + 0.1 * (count % 2))
            lead = Pipe("", "", 0.0, _JET_LEAD_BORE_M, c=140, check_valve=True)
            if hose := outlet.hose:
                lead = Pipe("", "", hose.length_m, hose.bore_m, c=hose.c, check_valve=True)
            self._add_pipe(self._link_names.new(jet), self._ids[outlet.node], jet, lead, flow_m3s)
            self._sections["EMITTERS"].append(f" {jet} {outlet.coefficient / LPM:.10g}")

    def _add_pump(self, curve: HeadCurve | None) -> None:
        state, pump = self._state, self._network.pump
        if pump is None:
            return
        name = self._link_names.new("pump")
        self._sections["PUMPS"].append(f" {name} {self._ids[pump.start]} {self._ids[pump.end]} HEAD pump")
        self.flows_m3s[name] = state.pump_flow_m3s
        if curve:
            self._sections["CURVES"] = curve.lines("pump", LPM, 1.0)
        else:
            flow_lpm, head_m = max(state.pump_flow_m3s / LPM, 0.01), max(state.pump_head_m, 0.01)
            self._sections["CURVES"] = [";PUMP: the duty", f" pump {flow_lpm:.10g} {head_m:.10g}"]
