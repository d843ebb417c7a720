"""What makes two curves the same one."""

from functools import lru_cache

from pumpsel._base.numbers import exact_text
from pumpsel._base.text import folded

# Motors of 2, 4 and 6 poles, from their greatest usual slip up to 120·f/poles.
# Stored keys depend on these, so a change here needs a migration.
_SPEEDS_RPM = (
    (3250, 3600, 60.0), (2700, 3000, 50.0),
    (1620, 1800, 60.0), (1350, 1500, 50.0),
    (1080, 1200, 60.0), (930, 1000, 50.0),
)  # fmt: skip
_PARTS_BEFORE_FREQUENCY = 5


@lru_cache(maxsize=1024)
def supply_of(speed_rpm: float) -> float | None:
    """Return the frequency on which an induction motor turns at this speed, or None if it is no such speed."""
    return next((hz for low, high, hz in _SPEEDS_RPM if low <= speed_rpm <= high), None)


def untold_frequency_hz(speed_rpm: float | None, frequency_hz: float | None) -> float | None:
    """Return a stated frequency, unless the speed tells the same."""
    if frequency_hz == supply_of(speed_rpm or 0):
        return None
    return frequency_hz


def curve_key(
    manufacturer: str,
    model: str,
    impeller_mm: float | None,
    stages: int | None,
    speed_rpm: float | None,
    frequency_hz: float | None,
) -> str:
    """Return the text under which a curve is stored.

    Letter case and accents do not count, and unstated stages count as one. A frequency counts only where the
    speed does not tell it, so a curve at 3500 rpm is the same one whether or not it says "60 Hz".
    """
    parts = [folded(manufacturer), folded(model)]
    for size in (impeller_mm, stages or 1, speed_rpm):
        parts.append("" if size is None else exact_text(size))
    if hertz := untold_frequency_hz(speed_rpm, frequency_hz):
        parts.append(exact_text(hertz))
    return "\t".join(parts)


def without_frequency(key: str) -> str:
    """Return the part of a key that a curve shares with its twins for other frequencies."""
    return "\t".join(key.split("\t")[:_PARTS_BEFORE_FREQUENCY])
