"""The two ways into selection: rank a fleet, or check one pump."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pumpsel._base.arrays import Indices
from pumpsel._base.errors import Message, PumpselError
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.pump import Pump
from pumpsel._pumps.sharing import Sharing
from pumpsel._selection.arrangement import AS_PUBLISHED, Arrangement
from pumpsel._selection.arranging import arranged, trimmed_pumps
from pumpsel._selection.assessment import GROUPS, Assessment, Group
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.filters import NO_FILTERS, Filters
from pumpsel._selection.ordering import Order, order_of
from pumpsel._selection.system import System


@dataclass(frozen=True, eq=False)
class Shortlist:
    assessment: Assessment
    order: Order

    def candidates(self, limit: int | None = None) -> list[Candidate]:
        return self._each(self.order.candidates[:limit])

    def of_groups(self, groups: Sequence[Group], limit: int) -> list[Candidate]:
        fits = self.order.candidates
        return self._each(
            fits[np.isin(self.assessment.groups[fits], [GROUPS.index(group) for group in groups])][:limit]
        )

    @property
    def counts(self) -> dict[Group, int]:
        counts = np.bincount(self.assessment.groups[self.order.candidates], minlength=len(GROUPS))
        return {group: int(count) for group, count in zip(GROUPS, counts, strict=True) if group}

    def near_misses(self, limit: int | None = None) -> list[Candidate]:
        return self._each(self.order.near_misses[:limit])

    @property
    def closest(self) -> Candidate | None:
        return None if self.order.closest is None else Candidate(self.assessment, self.order.closest)

    def _each(self, indices: Indices) -> list[Candidate]:
        return [Candidate(self.assessment, int(index)) for index in indices]


def rank_fleet(
    fleet: Fleet,
    system: System,
    criteria: Criteria,
    arrangement: Arrangement = AS_PUBLISHED,
    filters: Filters = NO_FILTERS,
) -> Shortlist:
    """Trimmed impellers are ranked beside the published ones."""
    published, liquid = fleet, system.service.liquid
    if arrangement.trim:
        fleet = fleet.joined(Fleet.of(trimmed_pumps(fleet.pumping(liquid), system.duties, arrangement)))
    running, usable = arranged(fleet.pumping(liquid), system.duties, arrangement)
    assessment = Assessment(running, system, criteria, published)
    return Shortlist(
        assessment, order_of(assessment, usable & assessment.is_offered & filters.kept(assessment))
    )


def check_pump(
    pump: Pump,
    system: System,
    criteria: Criteria,
    arrangement: Arrangement = AS_PUBLISHED,
    family: Sequence[Pump] = (),
) -> Candidate:
    """With a trim, the pump is cut down as far as the duty allows, within the range of its `family`."""
    published = Fleet.of(family or [pump])
    if arrangement.trim:
        trimmed = trimmed_pumps(published.pumping(system.service.liquid), system.duties, arrangement)
        pump = next((one for one in trimmed if (one.impeller_mm or 0) < (pump.impeller_mm or 0)), pump)
    running, usable = arranged(
        Fleet.of([pump], family).pumping(system.service.liquid), system.duties, arrangement
    )
    if not usable[0]:
        raise PumpselError(
            Message(
                "{pump} has no published speed, or cannot run at this one; give a ratio, or allow overspeed",
                pump=pump,
            )
        )
    return Candidate(Assessment(running, system, criteria, published), 0)


def side_by_side(first: Candidate, others: Sequence[Fleet]) -> Candidate:
    """Check unequal pumps in parallel. `first` runs as it was arranged, and each of the others as published."""
    system = first.assessment.system
    sharing = Sharing([first.fleet, *(other.pumping(system.service.liquid) for other in others)])
    return Candidate(Assessment(sharing.together, _shared(system, sharing), first.assessment.criteria), 0)


def _shared(system: System, sharing: Sharing) -> System:
    def aged(years: int) -> System | None:
        older = system.aged(years)
        return older and _shared(older, sharing)

    return replace(system, sharing=sharing, aged=aged)
