"""What the other impellers of a model tell of a pump."""

from collections import defaultdict
from collections.abc import Sequence

from pumpsel._pumps.pump import Points, Pump


def larger_impellers_npshr(pumps: Sequence[Pump], published: Sequence[Pump]) -> list[Points | None]:
    """Return, for each pump, the NPSHr of the largest impeller above its own that has one."""
    models = {pump.model for pump in pumps}
    by_model = defaultdict(list)  # a model's name is much quicker to compare than its family
    for sister in published:
        if sister.impeller_mm and sister.model in models and "npshr_m" in sister.points:
            by_model[sister.model].append(sister)
    for sisters in by_model.values():
        sisters.sort(key=lambda sister: sister.impeller_mm or 0.0, reverse=True)
    return [_of_the_largest(pump, by_model.get(pump.model, [])) for pump in pumps]


def _of_the_largest(pump: Pump, largest_first: list[Pump]) -> Points | None:
    for sister in largest_first:
        if pump.impeller_mm is None or (sister.impeller_mm or 0.0) <= pump.impeller_mm:
            return None
        if sister.family == pump.family:
            return sister.points["npshr_m"]
    return None
