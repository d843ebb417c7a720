"""What the user can adjust in a selection."""

import math
from dataclasses import dataclass

from pumpsel._base.errors import Message, PumpselError
from pumpsel._pumps.power import DEFAULT_ESTIMATE_EFFICIENCY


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

    def __post_init__(self) -> None:
        weights = (self.head_weight, self.power_weight, self.npsh_weight)
        if not (all(0 <= weight < math.inf for weight in weights) and sum(weights) > 0):
            raise PumpselError(Message("the weights cannot be negative, and at least one must be above zero"))
        if not 0 <= self.min_npsh_margin_m < math.inf:
            raise PumpselError(Message("the least NPSH margin cannot be negative"))
        for percent in (self.estimate_efficiency_pct, self.motor_efficiency_pct):
            if percent is not None and not 1 < percent <= 100:
                raise PumpselError(Message("an efficiency is a percentage above 1 and up to 100"))
