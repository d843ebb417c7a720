"""Pipe materials: bores by nominal size, Hazen-Williams C and roughness.

C is from table 1 of São Paulo's IT 22, roughness from the fluids library (black steel from a published
design), and bores from transcriptions of NBR 5580, schedule 40, NBR 13206 and PVC soldável.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from pumpsel._hydraulics.fittings import FittingTable


@dataclass(frozen=True)
class Material:
    bores_mm: Mapping[int, float]
    c: float
    roughness_mm: float
    fitting_table: FittingTable


def _by_dn(*bores_mm: float) -> dict[int, float]:
    return dict(zip((25, 32, 40, 50, 65, 80, 100, 125, 150), bores_mm, strict=False))


_NBR_5580_LIGHT = _by_dn(28.4, 37.1, 42.3, 54.3, 69.4, 82.2, 106.8)
_NBR_5580_MEDIUM = _by_dn(27.0, 35.7, 41.6, 52.8, 68.6, 80.9, 105.3, 130.2, 155.1)
_SCHEDULE_40 = _by_dn(26.64, 35.08, 40.94, 52.48, 62.68, 77.92, 102.26, 128.2, 154.08)

MATERIALS = {
    "galvanised-light": Material(_NBR_5580_LIGHT, 120, 0.152, "steel"),
    "galvanised-medium": Material(_NBR_5580_MEDIUM, 120, 0.152, "steel"),
    "galvanised-schedule-40": Material(_SCHEDULE_40, 120, 0.152, "steel"),
    "steel-light": Material(_NBR_5580_LIGHT, 120, 0.045, "steel"),
    "steel-medium": Material(_NBR_5580_MEDIUM, 120, 0.045, "steel"),
    "steel-schedule-40": Material(_SCHEDULE_40, 120, 0.045, "steel"),
    "copper": Material(_by_dn(26.8, 33.6, 40.4, 52.2, 64.7, 77.0, 102.4), 150, 0.00152, "smooth"),
    "pvc": Material(_by_dn(27.8, 35.2, 44.0, 53.4, 66.6, 75.6, 97.8), 150, 0.00152, "smooth"),
}
