"""The four friction laws, and the losses of fittings and nozzles."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.units import GRAVITY_MS2, LPM, MM

Friction = Literal["hazen-williams-nbr", "hazen-williams-10.641", "hazen-williams", "darcy-weisbach"]

LAMINAR_REYNOLDS = 2000.0
TURBULENT_REYNOLDS = 4000.0


@dataclass(frozen=True)
class HazenWilliams:
    """Loss per metre = constant · (Q/C)^flow_exponent · D^−bore_exponent, in m³/s and m."""

    constant: float
    flow_exponent: float
    bore_exponent: float

    def resistance(self, length_m: float, bore_m: float, c: float) -> float:
        """r in loss = r·Q^flow_exponent."""
        return (
            self.constant
            * length_m
            / (math.pow(c, self.flow_exponent) * math.pow(bore_m, self.bore_exponent))
        )


_HAZEN_WILLIAMS = {
    "hazen-williams-nbr": HazenWilliams(605e4 * LPM**-1.85 * MM**4.87, 1.85, 4.87),
    "hazen-williams-10.641": HazenWilliams(10.641, 1.85, 4.87),
    "hazen-williams": HazenWilliams(10.667, 1.852, 4.871),
}


def hazen_williams(friction: Friction) -> HazenWilliams:
    """The project's own form. Under Darcy-Weisbach, where only hoses use it, that of NBR 13714."""
    return _HAZEN_WILLIAMS.get(friction, _HAZEN_WILLIAMS["hazen-williams-nbr"])


def bore_area_m2(bore_m: float) -> float:
    return math.pi * bore_m**2 / 4


def velocity_head_resistance(bore_m: float) -> float:
    """r in v²/2g = r·Q²."""
    return 1 / (2 * GRAVITY_MS2 * bore_area_m2(bore_m) ** 2)


def nozzle_coefficient(bore_m: float, cd: float) -> float:
    """K = Cd·A·√(2g) in Q = K√p, with Q in m³/s and p in metres."""
    return cd * bore_area_m2(bore_m) * math.sqrt(2 * GRAVITY_MS2)


def darcy_factor(reynolds: Floats, relative_roughness: Floats) -> tuple[Floats, Floats]:
    """The friction factor f and its derivative df/dRe, for Re > 0.

    64/Re up to Re 2000, Colebrook from 4000, and a straight line between the two.
    """
    turbulent, turbulent_slope = _colebrook(np.maximum(reynolds, TURBULENT_REYNOLDS), relative_roughness)
    laminar_end = 64 / LAMINAR_REYNOLDS
    bridge_slope = (turbulent - laminar_end) / (TURBULENT_REYNOLDS - LAMINAR_REYNOLDS)
    bridge = laminar_end + bridge_slope * (reynolds - LAMINAR_REYNOLDS)
    is_laminar, is_turbulent = reynolds <= LAMINAR_REYNOLDS, reynolds >= TURBULENT_REYNOLDS
    return (
        np.where(is_laminar, 64 / reynolds, np.where(is_turbulent, turbulent, bridge)),
        np.where(is_laminar, -64 / reynolds**2, np.where(is_turbulent, turbulent_slope, bridge_slope)),
    )


def _colebrook(reynolds: Floats, relative_roughness: Floats) -> tuple[Floats, Floats]:
    """Newton on x = 1/√f = −2·log₁₀(ε/3.7D + 2.51x/Re); three steps from Swamee-Jain reach rounding."""
    rough, viscous = relative_roughness / 3.7, 2.51 / reynolds
    x = -2 * np.log10(rough + 5.74 / reynolds**0.9)
    for _ in range(3):
        inner = rough + viscous * x
        sensitivity = 2 / math.log(10) * viscous / inner
        x = x - (x + 2 * np.log10(inner)) / (1 + sensitivity)
    factor = 1 / x**2
    return factor, -2 * factor * sensitivity / (reynolds * (1 + sensitivity))
