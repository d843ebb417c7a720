"""The pump that a project names, found in the catalogue and run as the project says."""

from collections.abc import Sequence

import numpy as np

from pumpsel._base.errors import Message, PumpselError
from pumpsel._catalogue.store import Snapshot
from pumpsel._project.schema import ChosenPump
from pumpsel._pumps.fleet import Fleet
from pumpsel._pumps.pump import Pump
from pumpsel._pumps.trimming import Spans
from pumpsel._selection.arrangement import Arrangement
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.demand import Demand
from pumpsel._selection.ranking import check_pump


def check_chosen(
    chosen: ChosenPump, snapshot: Snapshot, demands: Sequence[Demand], criteria: Criteria
) -> Candidate:
    pump: Pump | None = snapshot.by_key.get(chosen.key)
    if pump and chosen.trimmed_mm:
        spans = Spans.of(Fleet.of(snapshot.family_of(pump)))
        low_mm, high_mm = spans.bounds_mm
        spans = spans.only((low_mm <= chosen.trimmed_mm) & (chosen.trimmed_mm < high_mm))
        pump = next(iter(spans.pumps(np.full(len(spans.larger), chosen.trimmed_mm))), None)
    if pump is None:
        raise PumpselError(Message("This project's pump, {name}, is not in the catalogue.", name=str(chosen)))
    arrangement = Arrangement(parallel=chosen.parallel, series=chosen.series, speed_ratio=chosen.speed_ratio)
    return check_pump(pump, demands, criteria, arrangement)
