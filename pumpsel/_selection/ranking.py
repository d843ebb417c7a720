"""The two ways into selection: rank a fleet, or check one pump."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pumpsel._base.arrays import Flags, Indices
from pumpsel._base.errors import Message, PumpselError
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.pump import Pump
from pumpsel._selection.assessment import Assessment, Order
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.demand import Demand

SPEED_RATIO_RANGE = (0.1, 2.0)


@dataclass(frozen=True, eq=False)
class Shortlist:
    assessment: Assessment
    order: Order

    def candidates(self, limit: int | None = None) -> list[Candidate]:
        return self._each(self.order.candidates[:limit])

    def near_misses(self, limit: int | None = None) -> list[Candidate]:
        return self._each(self.order.near_misses[:limit])

    @property
    def closest(self) -> Candidate | None:
        return None if self.order.closest is None else Candidate(self.assessment, self.order.closest)

    def _each(self, indices: Indices) -> list[Candidate]:
        return [Candidate(self.assessment, int(index)) for index in indices]


def rank(fleet: Fleet, demands: Sequence[Demand], criteria: Criteria, among: Flags) -> Shortlist:
    assessment = Assessment(fleet, demands, criteria)
    return Shortlist(assessment, assessment.order(among & fleet.on_sale))


def check_pump(
    pump: Pump, demands: Sequence[Demand], criteria: Criteria, speed_ratio: float = 1.0
) -> Candidate:
    low, high = SPEED_RATIO_RANGE
    if not low <= speed_ratio <= high:
        raise PumpselError(
            Message(
                "the speed ratio must be from {low} to {high}, where 1 is the rated speed", low=low, high=high
            )
        )
    return Candidate(Assessment(Fleet.of([pump]).at_speed(np.array([speed_ratio])), demands, criteria), 0)
