"""One way in which a system can call on its pump."""

import math
from dataclasses import dataclass

import numpy as np

from pumpsel._base.errors import Message
from pumpsel._hydraulics.liquids import COLD_SEA_LEVEL_MARGIN_M, Liquid
from pumpsel._network.system_curve import SystemCurve
from pumpsel._selection.readings import NO_READINGS, OfFlow, Readings
from pumpsel._selection.services import AnyServiceName

OVERLOAD_FLOW_RATIO = 1.5


@dataclass(frozen=True)
class FirePumpRules:
    """What a project and its fire code say of a fire pump."""

    rated_flow_m3s: float | None = None  # None: the duty's
    wants_curve_rule: bool = False
    overload_ratio: float = OVERLOAD_FLOW_RATIO  # of the rated flow, for NPSH
    overload_clause: Message | str = ""
    counts_as_flooded: bool = False  # though the pump may stand a little above the lowest water


@dataclass(frozen=True)
class Service:
    """What holds for every demand of a system."""

    name: AnyServiceName | None = None  # None: nobody has said
    frequency_hz: float | None = None  # None: nobody has said
    temperature_c: float = 20.0
    boiling_margin_m: float = COLD_SEA_LEVEL_MARGIN_M  # NaN where the vapour pressure is not known
    liquid: Liquid | None = None  # None: water
    fire_pump: FirePumpRules = FirePumpRules()
    is_typed: bool = False  # the system is a typed duty, and no network


@dataclass(frozen=True, eq=False)
class Demand:
    """The duty, and what the system asks and offers at any flow. An unknown NPSHa is NaN."""

    flow_m3s: float
    head_m: float
    head_at: OfFlow
    npsha_at: OfFlow
    network_curve: SystemCurve | None = None
    suction_lift_m: float | None = None  # of the pump above the water, with no flow
    npsha_doubt_at: OfFlow | None = None  # how much lower it may be, where the suction's loss is not known
    has_fewer_jets: bool = False  # than the system is sized for
    is_only_advised: bool = False  # so that a pump which falls short of it is only warned of
    is_fixed_flow: bool = False  # whatever the pump's head
    tank_levels_m: tuple[tuple[str, float], ...] = ()  # those that are not as in the design case
    readings: Readings = NO_READINGS
    purpose: Message | None = None  # of a further duty
    flow_share: float = 1.0  # of the system's flow, where this is one of several unequal pumps

    @property
    def static_head_m(self) -> float:
        """A fixed flow has none of its own, so its whole head is taken."""
        return self.head_m if self.is_fixed_flow else float(self.head_at(np.zeros(1))[0])

    @property
    def npsha_m(self) -> float:
        return float(self.npsha_at(np.array([self.flow_m3s]))[0])

    def inlet_at_rest_m(self, boiling_margin_m: float) -> float:
        """Return the gauge pressure at the pump's inlet with no flow, or NaN if the suction is not described."""
        if self.suction_lift_m is not None:
            return -self.suction_lift_m
        return float(self.npsha_at(np.zeros(1))[0]) - boiling_margin_m

    @property
    def open_outlets(self) -> tuple[str, ...]:
        duty = self.network_curve.duty if self.network_curve else None
        return duty.network.outlet_names(duty.open_set) if duty else ()


def parabola(flow_m3s: float, head_m: float, static_head_m: float = 0.0) -> Demand:
    """From the static head through the duty, with an unknown suction."""
    return Demand(
        flow_m3s,
        head_m,
        head_at=lambda flows_m3s: static_head_m + (head_m - static_head_m) * (flows_m3s / flow_m3s) ** 2,
        npsha_at=lambda flows_m3s: np.full(np.shape(flows_m3s), math.nan),
    )
