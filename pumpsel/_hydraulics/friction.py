"""The friction laws, and the losses of fittings and nozzles."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.units import GRAVITY_MS2, LPM, MM

Friction = Literal[
    "hazen-williams-nbr", "hazen-williams-10.641", "hazen-williams", "darcy-weisbach", "fair-whipple-hsiao"
]
Surface = Literal["steel", "smooth"]  # steel and iron; or plastic and copper

LAMINAR_REYNOLDS = 2000.0
TURBULENT_REYNOLDS = 4000.0


@dataclass(frozen=True)
class HazenWilliams:
    """Loss per metre = constant · (Q/C)^flow_exponent · D^−bore_exponent, in m³/s and m.

    Range: cold water in turbulent flow. It is empirical, and knows nothing of viscosity.
    Source: 605·10⁴ is NBR 13714's 605·10⁵ kPa/m at 10 kPa to the metre, and 10.641 is Santa Catarina's NSCI, both
    as published designs quote them; 10.667 is EPANET's 4.727, carried to SI.

    300 L/min through 100 m of 63 mm pipe, with C 120:

    >>> form = hazen_williams("hazen-williams-nbr")
    >>> round(form.resistance(100, 0.063, 120) * (300 * LPM) ** form.flow_exponent, 2)
    5.69
    """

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
    """The project's own form. Under the other laws, where only hoses use it, that of NBR 13714."""
    return _HAZEN_WILLIAMS.get(friction, _HAZEN_WILLIAMS["hazen-williams-nbr"])


@dataclass(frozen=True)
class FairWhippleHsiao:
    """Loss per metre = constant · Q^flow_exponent · D^−bore_exponent, in L/s and mm.

    Range: cold water in the pipes of buildings, which we take as ½″ to 4″.
    Source: NBR 5626:1998, annex A, whose 8.69·10⁶ and 20.2·10⁶ kPa/m are here at 10 kPa to the metre.

    1 L/s through 100 m of 32 mm PVC, whose bore is 27.8 mm:

    >>> form = FAIR_WHIPPLE_HSIAO["smooth"]
    >>> round(form.resistance(100, 0.0278) * 0.001**form.flow_exponent, 2)
    12.02
    """

    constant: float
    flow_exponent: float
    bore_exponent: float

    def resistance(self, length_m: float, bore_m: float) -> float:
        """r in loss = r·Q^flow_exponent, with Q in m³/s."""
        per_lps = self.constant * length_m / math.pow(bore_m / MM, self.bore_exponent)
        return per_lps * math.pow(1000, self.flow_exponent)


FAIR_WHIPPLE_HSIAO: dict[Surface, FairWhippleHsiao] = {
    "smooth": FairWhippleHsiao(8.69e5, 1.75, 4.75),
    "steel": FairWhippleHsiao(20.2e5, 1.88, 4.88),
}
WHIPPLE_BORES_MM = (11.0, 115.0)  # of the narrowest ½″ pipe, and of the widest 4″


def bore_area_m2(bore_m: float) -> float:
    """A = π·D²/4.

    Range: a round pipe that runs full. Source: geometry.

    >>> round(bore_area_m2(0.1), 6)
    0.007854
    """
    return math.pi * bore_m**2 / 4


def velocity_head_resistance(bore_m: float) -> float:
    """r = 1/(2g·A²), so that the velocity head v²/2g is r·Q². A fitting loses K times that.

    Range: any flow in a full pipe; a constant K holds only in turbulent flow. Source: Bernoulli's equation.

    At 2 m/s, the velocity head is 4/19.613 m:

    >>> round(velocity_head_resistance(0.1) * (2 * bore_area_m2(0.1)) ** 2, 4)
    0.2039
    """
    return 1 / (2 * GRAVITY_MS2 * bore_area_m2(bore_m) ** 2)


def nozzle_coefficient(bore_m: float, cd: float) -> float:
    """K = Cd·A·√(2g) in Q = K√p, with Q in m³/s and p in metres.

    Range: a solid jet into the open air, with the velocity of approach taken up in Cd.
    Source: Torricelli's law. Santa Catarina's NSCI, art. 67, gives Cd 0.98, as published designs quote it.

    A 13 mm nozzle, in L/min for each √mca:

    >>> round(nozzle_coefficient(0.013, 0.98) / LPM, 2)
    34.56
    """
    return cd * bore_area_m2(bore_m) * math.sqrt(2 * GRAVITY_MS2)


def darcy_factor(reynolds: Floats, relative_roughness: Floats) -> tuple[Floats, Floats]:
    """The friction factor f in loss = f·(L/D)·v²/2g, and its derivative df/dRe.

    f = 64/Re up to Re 2000, and 1/√f = −2·log₁₀(ε/3.7D + 2.51/(Re·√f)) from 4000. No law holds between the two,
    so a straight line joins them and keeps the solver's equations continuous.

    Range: Re above 0, and ε/D up to 0.05 as on Moody's chart; rougher pipes are an extrapolation.
    Source: Hagen-Poiseuille; C. F. Colebrook, Journal of the ICE 11(4), 1939, as the fluids library gives it.

    The second value is that library's own example:

    >>> darcy_factor(np.array([1000.0, 1e5]), np.array(1e-4))[0].round(6).tolist()
    [0.064, 0.018514]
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
