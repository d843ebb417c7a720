"""A project's pipe in EPANET's terms, such that EPANET loses in it what our solver does at one flow."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.interpolate import CubicHermiteSpline

from pumpsel._base.units import MM
from pumpsel._hydraulics.friction import (
    LAMINAR_REYNOLDS,
    TURBULENT_REYNOLDS,
    bore_area_m2,
    hazen_williams,
    velocity_head_resistance,
)
from pumpsel._network.losses import Losses, pipe_law
from pumpsel._network.model import Network, Pipe

_LEAST_LENGTH_M = 0.001
_LEAST_ROUGHNESS_M = 1e-9
_ANY_C = 140.0
_STILL_VELOCITY_MS = 0.001  # below it a pipe is matched at 1 m/s instead


@dataclass(frozen=True)
class PipeFigures:
    """The figures of a line of [PIPES]."""

    length_m: float
    bore_m: float
    roughness: float  # C, or under Darcy-Weisbach millimetres
    k: float
    comment: str = ""

    def text(self, status: str) -> str:
        length_m = max(self.length_m, _LEAST_LENGTH_M)
        text = f"{length_m:.10g} {self.bore_m / MM:.10g} {self.roughness:.7g} {self.k:.7g} {status}"
        return f"{text} ;{self.comment}" if self.comment else text


def pipe_figures(pipe: Pipe, flow_m3s: float, network: Network) -> PipeFigures:
    """Return figures with which EPANET's formula loses what ours does at this flow, whichever ours is."""
    area_m2, length_m = bore_area_m2(pipe.bore_m), pipe.total_length_m
    flow_m3s = abs(flow_m3s)
    if flow_m3s < _STILL_VELOCITY_MS * area_m2:
        flow_m3s = area_m2
    law = pipe_law(replace(pipe, k=0.0), network)
    friction_m = float(Losses([law], network).at(np.array([flow_m3s]))[0][0])
    velocity_head_m = velocity_head_resistance(pipe.bore_m) * flow_m3s**2
    is_darcy_weisbach = network.friction == "darcy-weisbach"

    if pipe.roughness_m is not None:
        roughness_m = max(pipe.roughness_m, _LEAST_ROUGHNESS_M)
        reynolds = flow_m3s / area_m2 * pipe.bore_m / network.liquid.viscosity_m2s
        gradient = (
            _epanets_friction_factor(reynolds, roughness_m / pipe.bore_m) * velocity_head_m / pipe.bore_m
        )
        return PipeFigures(
            friction_m / gradient, pipe.bore_m, roughness_m / MM, pipe.k, f"L = {length_m:g} m"
        )

    comment = f"C = {pipe.c:g}" if pipe.c else ""
    if is_darcy_weisbach or pipe.friction_factor or not friction_m:
        # A fixed friction factor is a K at every flow. So, at this one, is a hose among Darcy-Weisbach pipes.
        roughness = _LEAST_ROUGHNESS_M / MM if is_darcy_weisbach else pipe.c or _ANY_C
        return PipeFigures(0.0, pipe.bore_m, roughness, pipe.k + friction_m / velocity_head_m, comment)

    theirs = hazen_williams("hazen-williams")
    c = flow_m3s * (theirs.resistance(length_m, pipe.bore_m, 1) / friction_m) ** (1 / theirs.flow_exponent)
    return PipeFigures(length_m, pipe.bore_m, c, pipe.k, comment)


def _epanets_friction_factor(reynolds: float, relative_roughness: float) -> float:
    """Return f as EPANET has it: 64/Re, then Swamee-Jain, and between them the cubic that meets both smoothly.

    Swamee-Jain is f = 0.25/log₁₀²(ε/3.7D + 5.74/Re^0.9), which is within 3 % of our Colebrook.

    >>> round(_epanets_friction_factor(1e5, 1e-4), 5), round(_epanets_friction_factor(1000, 1e-4), 3)
    (0.01845, 0.064)
    """

    def swamee_jain(at_reynolds: float) -> float:
        return 0.25 / math.log10(relative_roughness / 3.7 + 5.74 / math.pow(at_reynolds, 0.9)) ** 2

    if reynolds <= LAMINAR_REYNOLDS:
        return 64 / reynolds
    if reynolds >= TURBULENT_REYNOLDS:
        return swamee_jain(reynolds)
    ends = [LAMINAR_REYNOLDS, TURBULENT_REYNOLDS]
    factors = [64 / LAMINAR_REYNOLDS, swamee_jain(TURBULENT_REYNOLDS)]
    slopes = [-64 / LAMINAR_REYNOLDS**2, swamee_jain(TURBULENT_REYNOLDS + 1) - factors[1]]
    return float(CubicHermiteSpline(ends, factors, slopes)(reynolds))
