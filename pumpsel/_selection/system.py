"""All that selection knows of what the pump is for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from pumpsel._base.worked_figures import WorkedFigure
from pumpsel._pumps.sharing import Sharing
from pumpsel._selection.demand import Demand, Service
from pumpsel._selection.further_duties import further_duties
from pumpsel._selection.judgement import Check
from pumpsel._selection.operation import Operation

PumpFigures = Callable[[Operation, int], Sequence[WorkedFigure]]


@dataclass(frozen=True, eq=False)
class System:
    """A typed duty, a project or an EPANET model, as the cases that a pump is checked in."""

    demands: tuple[Demand, ...]  # every one that can govern, the design case first
    service: Service
    aged: Callable[[int], "System | None"]  # the same system after so many years, if its pipes can be aged
    checks: tuple[Check, ...] = ()  # of a pump, beyond those that are declared for the service
    sharing: Sharing | None = None  # where the one pump that is assessed stands for several unequal ones
    is_faulty: bool = False  # it fails a check of its own, whatever the pump
    pump_figures: PumpFigures | None = None  # where it is an installation that has figures of its own

    @property
    def duty(self) -> Demand:
        return self.demands[0]

    @cached_property
    def further_duties(self) -> tuple[Demand, ...]:
        """The duties that draw-offs and high points add."""
        return tuple(duty for demand in self.demands for duty in further_duties(demand))

    @property
    def duties(self) -> tuple[Demand, ...]:
        """Every duty that a pump is sized for."""
        return *self.demands, *self.further_duties
