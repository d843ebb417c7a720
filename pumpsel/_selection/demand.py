"""All that selection knows of a system."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import Message, PumpselError
from pumpsel._hydraulics.ageing import loss_factor, share_left
from pumpsel._network.circuit import at_rest
from pumpsel._network.system_curve import SystemCurve

if TYPE_CHECKING:
    from pumpsel._selection.checks import Check

OfFlow = Callable[[Floats], Floats]


@dataclass(frozen=True, eq=False)
class Demand:
    """The duty, and what the system asks and offers at any flow. An unknown NPSHa is NaN."""

    flow_m3s: float
    head_m: float
    head_at: OfFlow
    npsha_at: OfFlow
    network_curve: SystemCurve | None = None
    suction_lift_m: float | None = None  # of the pump above the water, with no flow
    aged: Callable[[int], Sequence["Demand"] | None] | None = None  # the same system after so many years
    is_typed: bool = False
    is_faulty: bool = False  # the system fails a check of its own, whatever the pump
    checks: tuple["Check", ...] = ()  # of a pump, beyond those that every system has

    @property
    def static_head_m(self) -> float:
        return float(self.head_at(np.zeros(1))[0])

    @property
    def npsha_m(self) -> float:
        return float(self.npsha_at(np.array([self.flow_m3s]))[0])

    @property
    def open_outlets(self) -> tuple[str, ...]:
        duty = self.network_curve.duty if self.network_curve else None
        return duty.network.outlet_names(duty.open_set) if duty else ()


def typed_demand(
    flow_m3s: float, head_m: float, static_head_m: float = 0.0, npsha_m: float | None = None
) -> Demand:
    """The parabola from the static head through the duty, with the same NPSHa at every flow."""
    if not all(abs(value) < 1e6 for value in (flow_m3s, head_m, static_head_m, npsha_m or 0.0)):
        raise PumpselError(Message("flow, head, static head and NPSHa must be finite numbers of a real size"))
    if flow_m3s < 1e-12:
        raise PumpselError(Message("the flow must be above zero"))
    if head_m < 1e-6:
        raise PumpselError(Message("the head must be above zero"))
    if static_head_m > head_m:
        raise PumpselError(Message("the static head cannot be above the duty's head, of which it is a part"))

    def aged(years: int) -> list[Demand]:
        friction_m = (head_m - static_head_m) * loss_factor(share_left(None, None, 0, years))
        return [typed_demand(flow_m3s, static_head_m + friction_m, static_head_m, npsha_m)]

    return Demand(
        flow_m3s,
        head_m,
        head_at=lambda flows_m3s: static_head_m + (head_m - static_head_m) * (flows_m3s / flow_m3s) ** 2,
        npsha_at=lambda flows_m3s: np.full(np.shape(flows_m3s), math.nan if npsha_m is None else npsha_m),
        aged=aged,
        is_typed=True,
    )


def network_demands(
    curves: Sequence[SystemCurve],
    checks: tuple["Check", ...],
    is_faulty: bool,
    aged: Callable[[int], Sequence[Demand]] | None,
) -> tuple[Demand, ...]:
    """One for each set of open outlets that can govern, the worst first."""
    worst = curves[0].duty
    if worst.network.pump is None:
        raise PumpselError(Message("this network has no pump to choose"))
    if worst.pump_head_m <= 0 or worst.pump_flow_m3s <= 0:
        raise PumpselError(
            Message("this network does its job by gravity, so there is no duty to choose a pump for")
        )
    axis_m = worst.network.pump_axis_m
    lift_m = (
        None if axis_m is None else axis_m - at_rest(worst.network, 0.0).head_at_m(worst.network.pump.start)
    )
    return tuple(
        Demand(
            curve.duty.pump_flow_m3s,
            curve.duty.pump_head_m,
            curve.head_m,
            curve.npsha_m,
            curve,
            lift_m,
            aged,
            checks=checks,
            is_faulty=is_faulty,
        )
        for curve in curves
    )
