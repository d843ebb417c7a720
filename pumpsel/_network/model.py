"""The network as the solver sees it: checked, with every table looked up, in SI."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

from pumpsel._base.arrays import Floats, floats
from pumpsel._hydraulics.friction import FAIR_WHIPPLE_HSIAO, Friction, Surface, bore_area_m2
from pumpsel._hydraulics.liquids import Liquid

OpenSet = tuple[int, ...]
"""Positions in `Network.outlets`, ascending, once for each open jet."""


@dataclass(frozen=True)
class Tank:
    id: str
    level_m: float | None  # None: to be solved for
    other_level_m: float | None = None  # the other end of its range; at first, the top

    @property
    def at_other_level(self) -> "Tank":
        return Tank(self.id, self.other_level_m, self.level_m)


@dataclass(frozen=True)
class Node:
    id: str
    elevation_m: float
    demand_m3s: float = 0.0
    plan_m: tuple[float, float] | None = None  # only for the drawing


@dataclass(frozen=True)
class Pipe:
    """Exactly one of `c`, `roughness_m`, `friction_factor` and `surface` is set."""

    start: str
    end: str
    length_m: float
    bore_m: float
    id: str | None = None
    equivalent_length_m: float = 0.0
    k: float = 0.0
    c: float | None = None
    roughness_m: float | None = None
    friction_factor: float | None = None
    check_valve: bool = False
    closed: bool = False
    reduces_to_mca: float | None = None  # by a valve at its end, which is also a check valve
    dn: int | None = None
    orifice_m: float | None = None  # its loss is in `k`
    rating_mca: float | None = None  # in metres of the liquid, at its temperature; None if it has no rating
    is_rating_confirmed: bool = True  # False where no source confirms the table's rating
    surface: Surface | None = None  # its form of Fair-Whipple-Hsiao
    age_factor: float = 1.0  # on the loss by that formula, which has no C to age
    # What it is bought as, which is only shown:
    material: str | None = None
    pipe_class: str | None = None
    size: str | None = None  # such as "60 mm / DN50"
    wall_m: float | None = None
    is_size_confirmed: bool = True  # False where no source confirms the table's bore

    @property
    def route(self) -> str:
        return f"{self.start} → {self.end}"

    @property
    def total_length_m(self) -> float:
        return self.length_m + self.equivalent_length_m

    def whipple_gradient(self, flow_m3s: float) -> float:
        """Return the loss per metre by Fair-Whipple-Hsiao, for a pipe that has a `surface`."""
        assert self.surface
        form = FAIR_WHIPPLE_HSIAO[self.surface]
        return self.age_factor * form.resistance(1, self.bore_m) * math.pow(abs(flow_m3s), form.flow_exponent)


@dataclass(frozen=True)
class Hose:
    length_m: float
    bore_m: float
    c: float


@dataclass(frozen=True)
class Outlet:
    """Each of its `count` jets passes coefficient·√p, with p taken after the hose."""

    node: str
    coefficient: float
    min_flow_m3s: float = 0.0
    min_pressure_mca: float = 0.0
    hose: Hose | None = None
    count: int = 1

    @property
    def required_flow_m3s(self) -> float:
        """The flow at which one jet has both of its minimums."""
        return max(self.min_flow_m3s, self.coefficient * math.sqrt(self.min_pressure_mca))


@dataclass(frozen=True)
class PumpLink:
    start: str
    end: str


@dataclass(frozen=True)
class Network:
    friction: Friction
    liquid: Liquid
    tanks: tuple[Tank, ...]
    nodes: tuple[Node, ...]
    pipes: tuple[Pipe, ...]
    outlets: tuple[Outlet, ...] = ()
    pump: PumpLink | None = None
    open_set: OpenSet = ()
    simultaneous: int | None = None  # if set, every set of this many jets takes the place of `open_set`
    wanted_flow_m3s: float | None = None

    @cached_property
    def position(self) -> dict[str, int]:
        """Where each id stands in arrays of heads: nodes first, then tanks."""
        ids = [node.id for node in self.nodes] + [tank.id for tank in self.tanks]
        return {id_: position for position, id_ in enumerate(ids)}

    @cached_property
    def elevations_m(self) -> Floats:
        return floats(node.elevation_m for node in self.nodes)

    @cached_property
    def pipe_areas_m2(self) -> Floats:
        return floats(bore_area_m2(pipe.bore_m) for pipe in self.pipes)

    @cached_property
    def states_at_rest(self) -> dict[float, object]:
        """By lift, as `at_rest` has solved them; many checks ask for the same."""
        return {}

    @cached_property
    def outlet_coefficients(self) -> Floats:
        return floats(outlet.coefficient for outlet in self.outlets)

    @cached_property
    def required_flows_m3s(self) -> Floats:
        return floats(outlet.required_flow_m3s for outlet in self.outlets)

    @cached_property
    def valve_heads_m(self) -> dict[int, float]:
        """For each pipe with a reducing valve, the head that its end is held to."""
        return {
            index: self.nodes[self.position[pipe.end]].elevation_m + pipe.reduces_to_mca
            for index, pipe in enumerate(self.pipes)
            if pipe.reduces_to_mca is not None and not pipe.closed
        }

    @property
    def at_other_levels(self) -> list["Network"]:
        """With its tanks at every other combination of their lowest and top levels."""
        ends = [(tank,) if tank.other_level_m is None else (tank, tank.at_other_level) for tank in self.tanks]
        return [replace(self, tanks=tanks) for tanks in product(*ends)][1:]

    @cached_property
    def with_full_tanks(self) -> "Network":
        def is_fuller(tank: Tank) -> bool:
            return tank.other_level_m is not None and (
                tank.level_m is None or tank.other_level_m > tank.level_m
            )

        return replace(
            self, tanks=tuple(tank.at_other_level if is_fuller(tank) else tank for tank in self.tanks)
        )

    @property
    def tank_of_unknown_level(self) -> Tank | None:
        return next((tank for tank in self.tanks if tank.level_m is None), None)

    @property
    def has_unknown_lift(self) -> bool:
        """Whether a pump head or a tank level is to be found."""
        return self.pump is not None or self.tank_of_unknown_level is not None

    @property
    def pump_axis_m(self) -> float | None:
        """The elevation of the pump's discharge node or, if it discharges into a tank, of its suction node."""
        ends = (self.pump.end, self.pump.start) if self.pump else ()
        positions = (self.position[end] for end in ends)
        return next((self.nodes[i].elevation_m for i in positions if i < len(self.nodes)), None)

    def elevation_m(self, id_: str) -> float | None:
        """None for a tank."""
        position = self.position[id_]
        return self.nodes[position].elevation_m if position < len(self.nodes) else None

    def outlet_names(self, open_set: OpenSet) -> tuple[str, ...]:
        return tuple(self.outlets[index].node for index in dict.fromkeys(open_set))
