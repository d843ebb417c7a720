"""Curves of one model for different frequencies, whose names would otherwise be alike."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace

from pumpsel._pumps.pump import Pump


def twinned_models(pumps: Iterable[Pump]) -> set[tuple[object, ...]]:
    """Return the families, less their frequency, that nothing but the frequency tells from another."""
    # A family's name is slow to make, so it is made for only one of its impellers.
    one_of_each = {(p.manufacturer, p.model, p.stages, p.speed_rpm, p.frequency_hz): p for p in pumps}
    families = {pump.family for pump in one_of_each.values()}
    counts = Counter(family[:-1] for family in families)
    return {model for model, count in counts.items() if count > 1}


def named_among(pump: Pump, twinned: set[tuple[object, ...]]) -> Pump:
    """Return the pump, with the frequency in its name if and only if it is of one of these models."""
    is_twin = bool(twinned) and pump.family[:-1] in twinned
    if is_twin == pump.names_its_frequency:
        return pump
    return replace(pump, names_its_frequency=is_twin)


def told_apart(pumps: Mapping[str, Pump]) -> dict[str, Pump]:
    """Return the same pumps by key, with the frequency in the names that need it."""
    twinned = twinned_models(pumps.values())
    return {key: named_among(pump, twinned) for key, pump in pumps.items()}
