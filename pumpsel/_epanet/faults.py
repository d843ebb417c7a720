"""The nodes of a solved model that lack water or pressure, and whether its pump has to answer for them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import Message
from pumpsel._selection.readings import NO_PRESSURE_M, WHOLE_DEMAND

FaultKind = Literal["boils", "vacuum", "dry", "demands_short", "dry_outlet", "starved"]
_GROUP_OF_NODES: dict[FaultKind, str] = {
    "boils": "junction",
    "vacuum": "junction",
    "dry": "draw_off",
    "demands_short": "draw_off",
    "dry_outlet": "outlet",
}
_MOST_NAMED = 10


@dataclass(frozen=True)
class Fault:
    """One thing that is wrong at one node, at its worst."""

    kind: FaultKind
    node: str
    pressure_m: float
    time_s: int
    is_pumping: bool


@dataclass(frozen=True)
class PressureDriven:
    """How the demands of a model depend on its pressures."""

    least_m: float
    required_m: float
    exponent: float

    def share_at(self, pressures_m: Floats | float) -> Floats:
        """Return the share of a demand that is delivered: ((p − least)/(required − least))^exponent, as in EPANET."""
        ratios = (np.asarray(pressures_m) - self.least_m) / (self.required_m - self.least_m)
        shares: Floats = np.clip(ratios, 0, 1) ** self.exponent
        return shares


class Nodes:
    """The nodes of a model, sorted by the worker's `Influence` for one pump at one time."""

    def __init__(self, answer: dict[str, Any], boiling_margin_m: float) -> None:
        places = answer["places"]
        self.watched = {group: set(nodes) for group, nodes in places["watched"].items()}
        self.habit = set(places["habit"])
        self._ruled = set(places["ruled"])
        self._on_its_way = set(places["on_its_way"])
        self._past_the_pump = set(places["past_the_pump"])
        self._at_this_pump = set(places["at_this_pump"])
        self._at_another_pump = set(places["at_another_pump"])
        self._off_the_axis = set(places["off_the_axis"])
        self._boiling_margin_m = boiling_margin_m
        self.pressure_driven = (
            PressureDriven(*answer["pressure_driven"]) if answer["pressure_driven"] else None
        )

    def faults_in(self, answer: dict[str, Any]) -> list[Fault]:
        """Return what is wrong in one of the worker's answers, lowest pressure first."""
        faults = []
        for group, node, is_pumping, pressure_m, time_s in answer["amiss"]:
            if kind := self._kind_of(group, node, pressure_m):
                faults.append(Fault(kind, node, pressure_m, time_s, is_pumping))
        return sorted(faults, key=lambda fault: fault.pressure_m)

    def _kind_of(self, group: str, node: str, pressure_m: float) -> FaultKind | None:
        if group == "starved":
            return "starved"
        if group == "outlet":
            return "dry_outlet"
        if group == "draw_off":
            if self.pressure_driven and self.pressure_driven.share_at(pressure_m) < WHOLE_DEMAND:
                return "demands_short"
            return "dry" if pressure_m < -NO_PRESSURE_M else None
        if node in self._off_the_axis:
            return None
        if pressure_m < -self._boiling_margin_m:
            return "boils"
        # Before the pump, a vacuum is only a suction lift.
        return "vacuum" if node in self._past_the_pump else None

    def is_watched(self, fault: Fault) -> bool:
        """Whether the node is in the readings by which pumps are ranked."""
        return fault.kind != "starved" and fault.node in self.watched[_GROUP_OF_NODES[fault.kind]]

    def is_plainly_the_pumps(self, fault: Fault) -> bool:
        """Whether the pump answers for it even if the model's own pump has the same fault."""
        is_in_its_main = fault.kind in ("boils", "vacuum") and fault.node in self._on_its_way
        return fault.is_pumping and self.is_watched(fault) and (fault.node in self._ruled or is_in_its_main)

    def is_harmless(self, fault: Fault) -> bool:
        """Whether it is only the suction lift of another pump, or the empty outlet of a pump at rest."""
        if fault.kind != "vacuum":
            return False
        if fault.node in self._at_this_pump:
            return not fault.is_pumping
        return fault.node in self._at_another_pump and not (fault.is_pumping and self.is_watched(fault))

    def figures_of(self, faults: Sequence[Fault]) -> dict[str, object]:
        """Return the values of a finding about these faults, of which the first is the worst."""
        nodes = tuple(dict.fromkeys(fault.node for fault in faults))
        values: dict[str, object] = {
            "where": nodes,
            "nodes": named(nodes),
            "lowest_mca": faults[0].pressure_m,
        }
        if self.pressure_driven:
            values["share_ratio"] = float(self.pressure_driven.share_at(faults[0].pressure_m))
            values["required_mca"] = float(self.pressure_driven.required_m)
        return values


def of_kind(faults: Iterable[Fault], kind: FaultKind) -> list[Fault]:
    return [fault for fault in faults if fault.kind == kind]


def named(ids: Sequence[str]) -> Sequence[str] | Message:
    """Return the ids for a sentence: all of a few, and the first of many."""
    if len(ids) <= _MOST_NAMED:
        return ids
    return Message("{names} and {count} more", names=ids[:_MOST_NAMED], count=len(ids) - _MOST_NAMED)
