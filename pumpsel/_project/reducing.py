"""Orifice plates and reducing valves that bring pressures under their limits.

A plate only acts while water flows, so it goes on a hydrant's own branch. A limit that also holds at rest, or a hydrant
with no branch, takes a valve, as far upstream as one can stand.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from pumpsel._base.errors import PumpselError
from pumpsel._base.findings import Finding
from pumpsel._base.units import MM
from pumpsel._fire.limits import limits_for
from pumpsel._hydraulics.fittings import orifice_k
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import lift_m
from pumpsel._network.losses import Losses, jet_law
from pumpsel._network.model import Network, OpenSet, Pipe, Tank
from pumpsel._network.solution import solve_network
from pumpsel._network.state import State
from pumpsel._network.topology import fed_ids
from pumpsel._project.design import Design
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._project.study import Study
from pumpsel._selection.candidate import Candidate

PRESSURE_LIMITS = (
    "brigade", "nozzle_pressure", "pressure_ratio", "hose_rating", "hose_rating_at_shut_off", "max_pressure",
    "max_pressure_at_shut_off",
)  # fmt: skip
_MOST_ROUNDS = 6
_SHARE_A_ROUND = 0.015  # each round aims this much further under the limit
_LEAST_BETA = 0.1


class _Ceiling(NamedTuple):
    """The most pressure that a node may have; with an `open_set`, only while those jets flow."""

    node: str
    most_mca: float
    open_set: OpenSet = ()


def _findings(study: Study, pump: Candidate | None) -> list[Finding]:
    return [*study.findings, *(pump.again(system=study.system()).findings if pump else ())]


def excesses(findings: Sequence[Finding]) -> set[tuple[str, str]]:
    not_known = ("reel", "no_shut_off")
    return {
        (found.code, found.status)
        for found in findings
        if found.code in PRESSURE_LIMITS
        and (found.status == "fail" or (found.status != "pass" and found.reason not in not_known))
    }


def reduced(study: Study, pump: Candidate | None) -> Study | None:
    """None where no pressure is over its limit, or where no device lessens that without making another check fail."""
    findings = _findings(study, pump)
    fewest, failed = excesses(findings), {found.code for found in findings if found.status == "fail"}
    best, current, left = None, study, fewest
    for round_ in range(_MOST_ROUNDS if fewest else 0):
        try:
            fitting = _Fitting(current, pump, 1 - round_ * _SHARE_A_ROUND)
            pipes = fitting.pipes({code.removesuffix("_at_shut_off") for code, _ in left})
            if pipes == current.design.file.pipes:
                continue
            current = Study(Design.from_file(current.design.file.model_copy(update={"pipes": pipes})))
            findings = _findings(current, pump)
        except PumpselError:
            break
        left = excesses(findings)
        if not {found.code for found in findings if found.status == "fail"} <= failed:
            break
        if _badness(left) < _badness(fewest):
            best, fewest = current, left
        if not left:
            break
    return best


def _badness(found: set[tuple[str, str]]) -> tuple[int, int]:
    return sum(status == "fail" for _, status in found), len(found)


class _Fitting:
    """One round: each place that is over its limit gets a device, sized on that place's own circuit."""

    def __init__(self, study: Study, pump: Candidate | None, share: float) -> None:
        assert study.design.needs
        self._needs, self._worst, self._pump, self._share = (
            study.design.needs,
            study.by_code.worst,
            pump,
            share,
        )
        self._network, self._entries = self._worst.network.with_full_tanks, list(study.design.file.pipes)
        self._beyond = [_beyond(self._network, index) for index in range(len(self._entries))]
        self._lowest = study.code_case.open_set
        self._zone_needs_mca: dict[int, float] = {}

    def pipes(self, codes: set[str]) -> list[PipeEntry]:
        ceilings = list(self._ceilings(codes))
        for ceiling in ceilings:
            if self._pressure_mca(self._network, ceiling) > ceiling.most_mca and not self._fit_plate(ceiling):
                self._fit_valve(ceiling, ceilings)
        return self._entries

    def _ceilings(self, codes: set[str]) -> Iterator[_Ceiling]:
        """Those that hold at rest come first, as their valves may cure the others."""
        network, worst = self._network, self._worst
        limits = [limit for limit in limits_for(self._needs, network) if limit.code in codes]
        resting = (
            _Ceiling(place, self._share * limit.most)
            for limit in limits
            if limit.holds_with_no_flow
            for place in limit.places
        )
        yield from sorted(
            (ceiling for ceiling in resting if ceiling.node in network.position),
            key=lambda ceiling: -(network.elevation_m(ceiling.node) or 0.0),
        )
        weakest = [worst.open_set[jet] for jet in np.argsort(worst.jet_pressures_mca)]
        for index, outlet in enumerate(network.outlets):
            at_nozzles = [(limit.most, (index,)) for limit in limits if not limit.holds_with_no_flow]
            cases: list[tuple[float, OpenSet]] = [*at_nozzles]
            if "pressure_ratio" in codes and index not in weakest[:-1]:
                ratio = self._needs.rules["max_pressure_ratio"].value
                cases.append((ratio * self._least_jet_mca, tuple(sorted([index, *weakest[:-1]]))))
            for most_mca, open_set in cases:
                flow_m3s = np.array([outlet.coefficient * math.sqrt(self._share * most_mca)])
                at_valve_mca = Losses([jet_law(outlet, network)], network).at(flow_m3s)[0]
                yield _Ceiling(outlet.node, float(at_valve_mca[0]), open_set)

    @cached_property
    def _least_jet_mca(self) -> float:
        """Of the worst pair, or of the pair with the lowest pressures, as the pump would run."""
        states = (self._state(self._worst.network, one) for one in (self._worst.open_set, self._lowest))
        return min(float(state.jet_pressures_mca.min()) for state in states)

    def _state(self, network: Network, open_set: OpenSet) -> State:
        """At the duty's head or, if it is higher, the head at which the pump would run."""
        circuit, least_m = Circuit(network, open_set), lift_m(self._worst)
        if self._pump is None:
            return circuit.with_lift(least_m)
        heads = self._pump.fleet.head_m
        top_m = float(heads.highest_values[0])

        def surplus_m(head_m: float) -> float:
            flow_m3s = np.clip(
                circuit.with_lift(head_m).pump_flow_m3s, heads.first_flows_m3s, heads.last_flows_m3s
            )
            return float(heads.at(flow_m3s)[0]) - head_m

        if not open_set or surplus_m(least_m) <= 0:
            return circuit.with_lift(least_m if open_set else max(top_m, least_m))
        return circuit.with_lift(brentq(surplus_m, least_m, top_m + 1e-3, xtol=1e-3))

    def _pressure_mca(self, network: Network, ceiling: _Ceiling) -> float:
        return self._state(network, ceiling.open_set).pressure_at_mca(ceiling.node)

    def _with(self, index: int, **changes: object) -> Network:
        pipes = list(self._network.pipes)
        pipes[index] = replace(pipes[index], **changes)  # type: ignore[arg-type]
        return replace(self._network, pipes=tuple(pipes))

    def _feeders(self, node: str) -> list[int]:
        """The pipes that all of its water passes through, from the tank down."""
        feeders = [index for index, beyond in enumerate(self._beyond) if node in beyond]
        return sorted(feeders, key=lambda index: -len(self._beyond[index]))

    def _fit_plate(self, ceiling: _Ceiling) -> bool:
        outlets = {outlet.node for outlet in self._network.outlets}
        own = [
            index for index in self._feeders(ceiling.node) if self._beyond[index] & outlets == {ceiling.node}
        ]
        if not ceiling.open_set or not own:
            return False
        pipe = self._network.pipes[index := own[-1]]
        bare_k = pipe.k - (orifice_k(pipe.orifice_m / pipe.bore_m) if pipe.orifice_m else 0.0)

        def with_plate(bore_mm: int) -> Network:
            return self._with(index, k=bare_k + orifice_k(bore_mm * MM / pipe.bore_m), orifice_m=bore_mm * MM)

        bores_mm = range(
            max(math.ceil(_LEAST_BETA * pipe.bore_m / MM), 3), math.ceil(0.75 * pipe.bore_m / MM)
        )
        too_wide = bisect_left(
            bores_mm,
            True,
            key=lambda bore_mm: self._pressure_mca(with_plate(bore_mm), ceiling) > ceiling.most_mca,
        )
        if too_wide:
            self._network = with_plate(bores_mm[too_wide - 1])
            self._entries[index] = self._entries[index].model_copy(
                update={"orifice_mm": float(bores_mm[too_wide - 1])}
            )
        return bool(too_wide)

    def _fit_valve(self, ceiling: _Ceiling, ceilings: Sequence[_Ceiling]) -> None:
        """On the pipe where it cures the most; of equals, the furthest upstream."""
        network = self._network
        states = {open_set: self._state(network, open_set) for open_set in {one.open_set for one in ceilings}}
        over = [one for one in ceilings if states[one.open_set].pressure_at_mca(one.node) > one.most_mca]
        options = []
        for index in self._feeders(ceiling.node):
            pipe, beyond = network.pipes[index], self._beyond[index]
            start, end = (pipe.start, pipe.end) if pipe.end in beyond else (pipe.end, pipe.start)
            allowed_mca = {
                one: math.floor(
                    one.most_mca + (network.elevation_m(one.node) or 0) - (network.elevation_m(end) or 0)
                )
                for one in over
                if one.node in beyond
            }
            needed_mca = self._zone_need_mca(index, end)
            cured_mca = [most for most in allowed_mca.values() if most >= needed_mca]
            if allowed_mca[ceiling] >= needed_mca:
                options.append((len(cured_mca), index, start, end, float(min(cured_mca))))
        if options:
            _, index, start, end, setting_mca = max(options, key=lambda option: option[0])
            changes = {"start": start, "reduces_to_mca": setting_mca}
            self._network = self._with(index, **changes, end=end, check_valve=True)
            self._entries[index] = self._entries[index].model_copy(update={**changes, "to": end})

    def _zone_need_mca(self, index: int, entry: str) -> float:
        """At its entry, for the worst of the hydrants beyond a pipe; with a metre to spare."""
        if index not in self._zone_needs_mca:
            network, beyond = self._network, self._beyond[index]
            outlets = tuple(outlet for outlet in network.outlets if outlet.node in beyond)
            zone = replace(
                network,
                tanks=(Tank("", None),),
                nodes=tuple(node for node in network.nodes if node.id in beyond),
                pipes=(
                    Pipe("", entry, 0.0, 1.0, c=100),
                    *(p for p in network.pipes if {p.start, p.end} <= beyond),
                ),
                outlets=outlets,
                pump=None,
                simultaneous=min(network.simultaneous or 1, sum(outlet.count for outlet in outlets)),
            )
            self._zone_needs_mca[index] = 1 + (
                solve_network(zone).worst.pressure_at_mca(entry) if outlets else 0
            )
        return self._zone_needs_mca[index]


def _beyond(network: Network, index: int) -> set[str]:
    """The nodes that only this pipe feeds. None are given where the pump is among them."""
    without = replace(network, pipes=network.pipes[:index] + network.pipes[index + 1 :])
    beyond = fed_ids(network) - fed_ids(without)
    return set() if network.pump and network.pump.end in beyond else beyond
