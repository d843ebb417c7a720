"""What the user can adjust in a selection."""

import math
from dataclasses import dataclass
from typing import Literal, get_args

from pumpsel._base.errors import Message, PumpselError
from pumpsel._hydraulics.ageing import AGES_YEARS
from pumpsel._pumps.power import DEFAULT_ESTIMATE_EFFICIENCY

SortKey = Literal[
    "score", "hydraulic_kw", "shaft_kw", "input_kw", "kwh_per_m3",
    "yearly_cost", "life_cycle_cost", "throttled_cost", "speed_control_cost",
]  # fmt: skip
USUAL_MOTOR_EFFICIENCY_PCT = 90.0


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """The weights of the score's three parts, and the figures that the checks assume."""

    head_weight: float = 1.0
    power_weight: float = 1.0
    npsh_weight: float = 1.0
    min_npsh_margin_m: float = 0.5
    estimate_efficiency_pct: float = 100 * DEFAULT_ESTIMATE_EFFICIENCY
    motor_efficiency_pct: float | None = None
    nfpa20: bool = False
    sort_by: SortKey = "score"
    # Energy and cost
    hours_per_day: float | None = None
    tariff_per_kwh: float | None = None
    life_years: int = 10
    discount_pct: float = 0.0
    drive_efficiency_pct: float = 97.0
    # Whether the verdict holds. The tolerances are those of ISO 9906, grade 2B.
    flow_tolerance_pct: float = 8.0
    head_tolerance_pct: float = 5.0
    aged_years: int = 10

    def __post_init__(self) -> None:
        weights = (self.head_weight, self.power_weight, self.npsh_weight)
        if not (all(0 <= weight < math.inf for weight in weights) and sum(weights) > 0):
            raise PumpselError(Message("the weights cannot be negative, and at least one must be above zero"))
        if not 0 <= self.min_npsh_margin_m < math.inf:
            raise PumpselError(Message("the least NPSH margin cannot be negative"))
        for percent in (self.estimate_efficiency_pct, self.motor_efficiency_pct, self.drive_efficiency_pct):
            if percent is not None and not 1 < percent <= 100:
                raise PumpselError(Message("an efficiency is a percentage above 1 and up to 100"))
        ranges = {
            "hours_per_day": 24,
            "tariff_per_kwh": 1e6,
            "life_years": 100,
            "discount_pct": 100,
            "flow_tolerance_pct": 50,
            "head_tolerance_pct": 50,
        }
        for name, most in ranges.items():
            if not 0 <= (value := getattr(self, name) or 0) <= most:
                raise PumpselError(
                    Message(
                        "{found} is not a possible {field} ({low} to {high})",
                        found=value,
                        field=name,
                        low=0,
                        high=most,
                    )
                )
        for value, allowed in ((self.sort_by, get_args(SortKey)), (self.aged_years, AGES_YEARS)):
            if value not in allowed:
                raise PumpselError(Message("{found} is not one of {expected}", found=value, expected=allowed))
        has_costs = self.hours_per_day is not None
        if has_costs != (self.tariff_per_kwh is not None) or (
            self.sort_by.endswith("cost") and not has_costs
        ):
            raise PumpselError(Message("costs need both the hours a day and the tariff"))

    @property
    def _motor_efficiency_pct(self) -> float | None:
        """Electrical power is only worked out when it is asked for."""
        is_asked = self.hours_per_day is not None or self.sort_by in ("input_kw", "kwh_per_m3")
        return self.motor_efficiency_pct or (USUAL_MOTOR_EFFICIENCY_PCT if is_asked else None)
