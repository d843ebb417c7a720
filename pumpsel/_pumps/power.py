"""Power and motors."""

from typing import Literal, TypeVar

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.units import CV
from pumpsel._hydraulics.water import COLD_WATER_WEIGHT_NM3

PowerBasis = Literal["curve", "input", "nameplate", "estimate"]
DEFAULT_ESTIMATE_EFFICIENCY = 0.45

_Values = TypeVar("_Values", float, Floats)

# Brazilian motor sizes, and the customary margin over shaft power (a habit of the trade, not a standard).
_MOTORS_W = CV * np.concatenate(
    [
        [0.25, 0.33, 0.5, 0.75, 1, 1.5, 2, 3, 4, 5, 6, 7.5, 10, 12.5, 15, 20, 25],
        [30, 40, 50, 60, 75, 100, 125, 150, 175, 200, 250, 300, 350, 400, 450, 500, np.nan],
    ]
)
_MARGIN_UP_TO_W = CV * np.array([2, 5, 10, 20])
_MARGINS = np.array([0.50, 0.30, 0.20, 0.15, 0.10])


def hydraulic_power_w(flow_m3s: _Values, head_m: _Values) -> _Values:
    return COLD_WATER_WEIGHT_NM3 * flow_m3s * head_m


def standard_motor_w(shaft_w: Floats, peak_shaft_w: Floats) -> Floats:
    """The least size that has the customary margin and also covers the whole curve; NaN if there is none."""
    needed_w = np.maximum(shaft_w * (1 + _MARGINS[np.searchsorted(_MARGIN_UP_TO_W, shaft_w)]), peak_shaft_w)
    sizes_w: Floats = _MOTORS_W[np.searchsorted(_MOTORS_W, needed_w)]
    return sizes_w
