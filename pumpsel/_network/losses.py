"""Head loss against flow for many links at once."""

import copy
import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pumpsel._base.arrays import Floats, Indices, single
from pumpsel._hydraulics.friction import (
    FAIR_WHIPPLE_HSIAO,
    bore_area_m2,
    darcy_factor,
    hazen_williams,
    velocity_head_resistance,
)
from pumpsel._network.model import Network, Outlet, Pipe

# Below this the loss is taken as linear, so that Newton's method can land on no flow at all.
# The error is under 0.01 mm in a kilometre of 13 mm pipe.
_CREEPING_VELOCITY_MS = 1e-4
# A shut one-way link is a steep straight line: 100 m across it passes 0.000006 L/min.
SHUT_RESISTANCE = 1e12


class Law(NamedTuple):
    """One link's loss: hazen·Q^n + (square + darcy·f)·Q².

    The factor f is Colebrook's, or Q^whipple_power under Fair-Whipple-Hsiao. That formula's exponents differ from pipe
    to pipe and from the hoses', so it cannot share Hazen-Williams' term, nor the short cuts that rest on one exponent.
    """

    typical_flow_m3s: float  # at about 1 m/s
    one_way: bool = False
    hazen: float = 0.0
    square: float = 0.0
    darcy: float = 0.0
    reynolds_per_flow: float = 0.0
    relative_roughness: float = 0.0
    whipple_power: float = 0.0


PUMP_LAW = Law(typical_flow_m3s=1e-3, one_way=True)


def pipe_law(pipe: Pipe, network: Network) -> Law:
    area_m2 = bore_area_m2(pipe.bore_m)
    velocity_head = velocity_head_resistance(pipe.bore_m)
    diameters = pipe.total_length_m / pipe.bore_m
    square = (pipe.k + (pipe.friction_factor or 0) * diameters) * velocity_head
    if pipe.roughness_m is not None:
        return Law(
            area_m2,
            pipe.check_valve,
            square=square,
            darcy=diameters * velocity_head,
            reynolds_per_flow=pipe.bore_m / (area_m2 * network.liquid.viscosity_m2s),
            relative_roughness=pipe.roughness_m / pipe.bore_m,
        )
    if pipe.surface:
        whipple = FAIR_WHIPPLE_HSIAO[pipe.surface]
        return Law(
            area_m2,
            pipe.check_valve,
            square=square,
            darcy=pipe.age_factor * whipple.resistance(pipe.total_length_m, pipe.bore_m),
            whipple_power=whipple.flow_exponent - 2,
        )
    form = hazen_williams(network.friction)
    hazen = form.resistance(pipe.total_length_m, pipe.bore_m, pipe.c) if pipe.c else 0.0
    return Law(area_m2, pipe.check_valve, hazen, square)


def jet_law(outlet: Outlet, network: Network) -> Law:
    """From the outlet's node, through hose and nozzle, to the open air."""
    hose = outlet.hose
    hazen = hazen_williams(network.friction).resistance(hose.length_m, hose.bore_m, hose.c) if hose else 0.0
    return Law(outlet.coefficient * math.sqrt(10), True, hazen, outlet.coefficient**-2)


class Losses:
    def __init__(self, laws: Sequence[Law], network: Network) -> None:
        columns = np.array(laws, dtype=float).reshape(len(laws), len(Law._fields)).T.copy()
        self.typical_flows_m3s: Floats = columns[0]
        self.one_way = columns[1] > 0
        self._valves = np.flatnonzero(self.one_way)
        self._hazen, self.square_resistances = columns[2:4]
        self._has_squares = bool(self.square_resistances.any())
        darcy, reynolds_per_flow, relative_roughness, whipple_powers = columns[4:]
        self._rough = np.flatnonzero(darcy * reynolds_per_flow)
        self._darcy, self._reynolds_per_flow = darcy[self._rough], reynolds_per_flow[self._rough]
        self._relative_roughness = relative_roughness[self._rough]
        self._whipple = np.flatnonzero(darcy * whipple_powers)
        self._whipple_resistances = darcy[self._whipple]
        self._whipple_exponents = 2 + whipple_powers[self._whipple]
        self.exponent = hazen_williams(network.friction).flow_exponent
        self._creeping_m3s = self.typical_flows_m3s * _CREEPING_VELOCITY_MS

    def of(self, links: Indices) -> "Losses":
        """Of these links, in rows. None of them may have a Darcy term."""
        chosen = object.__new__(Losses)  # copy.copy takes as long as the rest
        vars(chosen).update(vars(self))
        chosen.one_way, chosen._creeping_m3s = self.one_way[links], self._creeping_m3s[links]
        chosen._hazen, chosen.square_resistances = self._hazen[links], self.square_resistances[links]
        return chosen

    def in_single_precision(self) -> "Losses":
        rough = copy.copy(self)
        for name in ("_hazen", "square_resistances", "_creeping_m3s"):
            setattr(rough, name, single(getattr(self, name)))
        return rough

    def at(self, flows_m3s: Floats) -> tuple[Floats, Floats]:
        """Each link's loss in metres, signed like its flow, and the loss's derivative."""
        size = np.abs(flows_m3s)
        creeping = size < self._creeping_m3s
        np.maximum(size, self._creeping_m3s, out=size)
        # Most processors have vector instructions for exp and log, and none for a power.
        power = self.exponent - 1
        secant = np.exp(power * np.log(size)) if size.dtype == np.float32 else size**power
        secant *= self._hazen
        tangent = self.exponent * secant
        if self._has_squares:
            square = self.square_resistances * size
            secant += square
            tangent += 2 * square
        if self._rough.size:
            rough_size = size[..., self._rough]
            reynolds = rough_size * self._reynolds_per_flow
            factor, factor_slope = darcy_factor(reynolds, self._relative_roughness)
            secant[..., self._rough] += self._darcy * rough_size * factor
            tangent[..., self._rough] += self._darcy * rough_size * (2 * factor + reynolds * factor_slope)
        if self._whipple.size:
            per_flow = self._whipple_resistances * size[..., self._whipple] ** (self._whipple_exponents - 1)
            secant[..., self._whipple] += per_flow
            tangent[..., self._whipple] += self._whipple_exponents * per_flow
        np.copyto(tangent, secant, where=creeping)
        if self.one_way.ndim > 1 or (flows_m3s[..., self._valves] < 0).any():
            shut = self.one_way & (flows_m3s < 0)
            secant[shut] = tangent[shut] = SHUT_RESISTANCE
        secant *= flows_m3s
        return secant, tangent
