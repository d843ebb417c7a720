"""One curve of a catalogue, as its maker published it."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from pumpsel._base.numbers import exact_text
from pumpsel._base.text import folded
from pumpsel._base.units import KW, POWER

Quantity = Literal["head_m", "efficiency_pct", "shaft_kw", "input_kw", "npshr_m"]
QUANTITIES: tuple[Quantity, ...] = get_args(Quantity)
Kind = Literal[
    "end-suction", "multistage", "in-line", "submersible", "circulator",
    "borehole", "sewage", "drainage", "self-priming", "peripheral", "split-case",
]  # fmt: skip
KINDS: tuple[Kind, ...] = get_args(Kind)
PHASES = ("1", "3", "1/3")  # the last is sold with either motor

STORED_TO_SI: dict[Quantity, float] = {
    "head_m": 1.0,
    "efficiency_pct": 0.01,
    "shaft_kw": KW,
    "input_kw": KW,
    "npshr_m": 1.0,
}
STORED_UNITS: dict[Quantity, str] = dict(zip(QUANTITIES, ("m", "%", "kW", "kW", "m"), strict=True))
# Motors of 2, 4 and 6 poles, from their greatest usual slip up to 120·f/poles.
_SPEEDS_RPM = (
    (3250, 3600, 60.0), (2700, 3000, 50.0),
    (1620, 1800, 60.0), (1350, 1500, 50.0),
    (1080, 1200, 60.0), (930, 1000, 50.0),
)  # fmt: skip


class Points(NamedTuple):
    """Published points, by ascending flow, in the unit that the quantity's name gives."""

    flows_m3h: tuple[float, ...]
    values: tuple[float, ...]


@dataclass(frozen=True, slots=True)
class Pump:
    """None, or an empty text, means that the source is silent."""

    manufacturer: str
    model: str
    points: Mapping[Quantity, Points]
    series: str = ""
    frequency_hz: float | None = None
    speed_rpm: float | None = None
    impeller_mm: float | None = None
    stages: int | None = None
    motor_rating: float | None = None
    motor_unit: str = ""
    service_factor: float | None = None
    suction: str = ""
    discharge: str = ""
    source: str = ""
    basis: str = ""  # "printed" or "digitised"
    edition: str = ""
    notice: str = ""
    price: float | None = None
    discontinued: bool = False
    kind: str = ""  # one of KINDS
    phases: str = ""  # one of PHASES
    min_flow_m3h: float | None = None
    max_pressure_mca: float | None = None  # in the casing
    max_temperature_c: float | None = None
    max_lift_m: float | None = None  # the highest suction lift with its losses, as printed in place of NPSHr
    max_inlet_mca: float | None = None  # the highest gauge pressure at the inlet
    solids_mm: float | None = None  # the free passage
    bore_diameter_mm: float | None = None  # the least well that it fits in

    def __str__(self) -> str:
        sizes = ((self.impeller_mm, "mm"), (self.speed_rpm, "rpm"))
        stages = [f"{self.stages} stages"] if self.stages and self.stages > 1 else []
        return " ".join(
            [
                self.manufacturer,
                self.model,
                *(f"{exact_text(size)} {unit}" for size, unit in sizes if size),
                *stages,
            ]
        )

    @property
    def key(self) -> str:
        return curve_key(self.manufacturer, self.model, self.impeller_mm, self.stages, self.speed_rpm)

    @property
    def family(self) -> tuple[object, ...]:
        """What the curves of one model's impellers share."""
        return folded(self.manufacturer), folded(self.model), self.stages or 1, self.speed_rpm

    @property
    def motor_w(self) -> float | None:
        return self.motor_rating * POWER[self.motor_unit].si if self.motor_rating else None

    @property
    def supply_hz(self) -> float | None:
        """As stated, or else where the speed is clearly that of an induction motor on one frequency."""
        return self.frequency_hz or supply_of(self.speed_rpm or 0)

    @property
    def has_shut_off_head(self) -> bool:
        return self.points["head_m"].flows_m3h[0] == 0


TEXT_FIELDS = frozenset(field.name for field in fields(Pump) if field.type is str)


@lru_cache(maxsize=1024)
def supply_of(speed_rpm: float) -> float | None:
    return next((hz for low, high, hz in _SPEEDS_RPM if low <= speed_rpm <= high), None)


def curve_key(
    manufacturer: str, model: str, impeller_mm: float | None, stages: int | None, speed_rpm: float | None
) -> str:
    """What makes two curves the same one. Letter case and accents do not count; unstated stages count as one."""
    sizes = ("" if size is None else exact_text(size) for size in (impeller_mm, stages or 1, speed_rpm))
    return "\t".join((folded(manufacturer), folded(model), *sizes))
