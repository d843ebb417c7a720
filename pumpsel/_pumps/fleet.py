"""Many pumps as arrays in SI, so that every question is asked of all of them at once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pumpsel._base.arrays import Flags, Floats, Indices
from pumpsel._base.units import KW
from pumpsel._pumps.curves import Curves
from pumpsel._pumps.power import hydraulic_power_w
from pumpsel._pumps.pump import Pump, Quantity

_PEAK_SAMPLES = 9
_PEAK_REFINEMENTS = 7


@dataclass(frozen=True, eq=False)
class Fleet:
    """Whatever is not published is NaN."""

    pumps: Sequence[Pump]
    head_m: Curves
    efficiency: Curves
    shaft_w: Curves
    input_w: Curves
    npshr_m: Curves
    motors_w: Floats
    service_factors: Floats
    speed_ratios: Floats

    @classmethod
    def of(cls, pumps: Sequence[Pump]) -> "Fleet":
        def curves(quantity: Quantity, to_si: float = 1.0) -> Curves:
            return Curves.through([pump.points.get(quantity) for pump in pumps], to_si)

        return cls(
            pumps,
            head_m=curves("head_m"),
            efficiency=curves("efficiency_pct", 0.01),
            shaft_w=curves("shaft_kw", KW),
            input_w=curves("input_kw", KW),
            npshr_m=curves("npshr_m"),
            motors_w=np.array([pump.motor_w for pump in pumps], dtype=float),
            service_factors=np.array([pump.service_factor or 1.0 for pump in pumps]),
            speed_ratios=np.ones(len(pumps)),
        )

    def __len__(self) -> int:
        return len(self.pumps)

    def at_speed(self, ratios: Floats) -> "Fleet":
        """The affinity laws: flow goes with speed, head and NPSHr with its square, power with its cube."""
        return replace(
            self,
            head_m=self.head_m.scaled(ratios, ratios**2),
            efficiency=self.efficiency.scaled(ratios, np.ones(len(self))),
            shaft_w=self.shaft_w.scaled(ratios, ratios**3),
            input_w=self.input_w.scaled(ratios, ratios**3),
            npshr_m=self.npshr_m.scaled(ratios, ratios**2),
            speed_ratios=self.speed_ratios * ratios,
        )

    def shaft_and_efficiency(self, flows_m3s: Floats, pumps: Indices | None = None) -> tuple[Floats, Floats]:
        """Each as published, or else worked out from the other."""
        shaft_w, efficiency = self.shaft_w.at(flows_m3s, pumps), self.efficiency.at(flows_m3s, pumps)
        hydraulic_w = hydraulic_power_w(flows_m3s, self.head_m.at(flows_m3s, pumps))
        return (
            np.where(np.isnan(shaft_w), hydraulic_w / _positive(efficiency), shaft_w),
            np.where(np.isnan(efficiency), hydraulic_w / _positive(shaft_w), efficiency),
        )

    @cached_property
    def power_range_m3s(self) -> tuple[Floats, Floats]:
        """The flows between which both shaft power and efficiency can be had."""
        first_m3s = np.fmin(self.shaft_w.first_flows_m3s, self.efficiency.first_flows_m3s)
        last_m3s = np.fmax(self.shaft_w.last_flows_m3s, self.efficiency.last_flows_m3s)
        return np.maximum(first_m3s, self.head_m.first_flows_m3s), np.minimum(
            last_m3s, self.head_m.last_flows_m3s
        )

    @cached_property
    def best_efficiency_flows_m3s(self) -> Floats:
        """Where efficiency peaks within the published range. At an end of it, the true peak may lie beyond."""
        pumps = np.flatnonzero(np.isfinite(self.power_range_m3s[0]))
        return self._peak(pumps, lambda flows_m3s: self.shaft_and_efficiency(flows_m3s, pumps)[1])[0]

    @cached_property
    def peak_shaft_w(self) -> Floats:
        """The most that each pump draws anywhere on its published curve."""
        pumps = self.efficiency.published
        derived_w = self._peak(pumps, lambda flows_m3s: self.shaft_and_efficiency(flows_m3s, pumps)[0])[1]
        return np.fmax(self.shaft_w.highest_values, derived_w)

    @cached_property
    def on_sale(self) -> Flags:
        return np.array([not pump.discontinued for pump in self.pumps], dtype=bool)

    def column(self, name: str) -> np.ndarray:
        """One field of every pump: floats with NaN for the unknown, or else text."""
        if name not in self._columns:
            values = [getattr(pump, name) for pump in self.pumps]
            self._columns[name] = np.array(
                values, dtype=object if any(isinstance(v, str) for v in values[:1]) else float
            )
        return self._columns[name]

    @cached_property
    def _columns(self) -> dict[str, np.ndarray]:
        return {}

    def _peak(self, pumps: Indices, function: Callable[[Floats], Floats]) -> tuple[Floats, Floats]:
        """The flow and value of the highest sample, closing in on it by halves."""
        first_m3s, last_m3s = (end[pumps] for end in self.power_range_m3s)
        best_m3s, best = np.full(len(pumps), np.nan), np.full(len(pumps), -np.inf)

        def consider(*samples_m3s: Floats) -> None:
            for flows_m3s in samples_m3s:
                values = function(flows_m3s)
                higher = values > best
                best_m3s[higher], best[higher] = flows_m3s[higher], values[higher]

        consider(*np.linspace(first_m3s, last_m3s, _PEAK_SAMPLES))
        step_m3s = (last_m3s - first_m3s) / (_PEAK_SAMPLES - 1)
        for _ in range(_PEAK_REFINEMENTS):
            step_m3s = step_m3s / 2
            consider(np.maximum(best_m3s - step_m3s, first_m3s), np.minimum(best_m3s + step_m3s, last_m3s))
        peaks = np.full((2, len(self)), np.nan)
        peaks[:, pumps] = best_m3s, np.where(np.isnan(best_m3s), np.nan, best)
        return peaks[0], peaks[1]


def _positive(values: Floats) -> Floats:
    return np.where(values > 0, values, np.nan)
