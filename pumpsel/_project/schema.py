"""The keys of a project file, with their types and ranges."""

from typing import Annotated

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from pumpsel._base.errors import PumpselError
from pumpsel._base.numbers import parse_number
from pumpsel._hydraulics.friction import Friction
from pumpsel._pumps.pump import curve_key

FORMAT = 1


def _number_from_text(value: object) -> object:
    """TOML has no decimal comma, so "63,5" comes in quotes."""
    if not isinstance(value, str):
        return value
    try:
        return parse_number(value)
    except PumpselError as error:
        raise ValueError(error) from None


def _whole_from_number(value: object) -> object:
    number = _number_from_text(value)
    return int(number) if isinstance(number, float) and number.is_integer() else number


def _name_from_number(value: object) -> object:
    return str(value) if type(value) is int else value


Number = Annotated[float, BeforeValidator(_number_from_text), Field(allow_inf_nan=False)]
Name = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1), BeforeValidator(_name_from_number)
]
Whole = Annotated[int, BeforeValidator(_whole_from_number)]
Height = Annotated[Number, Field(ge=-10_000, le=10_000)]
Amount = Annotated[Number, Field(ge=0, le=1e7)]
Positive = Annotated[Number, Field(ge=0.001, le=1e7)]
# The lower bound also catches a bore typed in metres.
Bore = Annotated[Number, Field(ge=3, le=10_000)]
HazenC = Annotated[Number, Field(ge=10, le=200)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)


class TankEntry(Section):
    id: Name
    level_m: Height | None = None


class NodeEntry(Section):
    id: Name
    elevation_m: Height
    demand_lpm: Amount = 0.0


class ChosenPump(Section):
    manufacturer: Name
    model: Name
    impeller_mm: Positive | None = None
    stages: Annotated[Whole, Field(ge=1)] | None = None
    speed_rpm: Positive | None = None

    @property
    def key(self) -> str:
        return curve_key(self.manufacturer, self.model, self.impeller_mm, self.stages, self.speed_rpm)


class PumpEntry(Section):
    start: Name = Field(alias="from")
    to: Name
    chosen: ChosenPump | None = None


class PipeEntry(Section):
    start: Name = Field(alias="from")
    to: Name
    id: Name | None = None
    length_m: Amount
    diameter_mm: Bore | None = None
    material: Name | None = None
    dn: Whole | None = None
    c: HazenC | None = None
    roughness_mm: Amount | None = None
    friction_factor: Annotated[Number, Field(gt=0, le=1)] | None = None
    equivalent_length_m: Amount = 0.0
    k: Amount = 0.0
    fittings: dict[str, Annotated[Whole, Field(ge=0, le=100_000)]] = Field(default_factory=dict)
    check_valve: bool = False
    closed: bool = False


class OutletEntry(Section):
    node: Name
    min_flow_lpm: Positive | None = None
    min_pressure_mca: Positive | None = None
    nozzle_mm: Annotated[Number, Field(ge=1, le=1000)] | None = None
    cd: Annotated[Number, Field(ge=0.1, le=1)] | None = None
    k_factor: Positive | None = None
    hose_length_m: Amount | None = None
    hose_diameter_mm: Bore | None = None
    hose_c: HazenC | None = None
    count: Annotated[Whole, Field(ge=1, le=4)] = 1


class ProjectFile(Section):
    format: Annotated[Whole, Field(ge=1, le=FORMAT)] = FORMAT
    name: Annotated[str, BeforeValidator(_name_from_number)] | None = None
    friction: Friction
    temperature_c: Annotated[Number, Field(ge=0, le=100)] = 20.0
    altitude_m: Annotated[Number, Field(ge=-500, le=6000)] = 0.0
    open: list[Name] | None = None
    simultaneous: Annotated[Whole, Field(ge=1)] | None = None
    flow_m3h: Positive | None = None
    tanks: Annotated[list[TankEntry], Field(min_length=1)]
    pump: PumpEntry | None = None
    nodes: list[NodeEntry] = Field(default_factory=list)
    pipes: list[PipeEntry] = Field(default_factory=list)
    outlets: list[OutletEntry] = Field(default_factory=list)


SECTIONS: dict[str, type[Section]] = {
    "": ProjectFile,
    "tanks": TankEntry,
    "nodes": NodeEntry,
    "pump": PumpEntry,
    "chosen": ChosenPump,
    "pipes": PipeEntry,
    "outlets": OutletEntry,
}
