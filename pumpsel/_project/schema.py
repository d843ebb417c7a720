"""The keys of a project file, with their types and ranges."""

import re
from typing import Annotated, Literal

from pydantic import (
    BeforeValidator,
    Field,
    ValidationInfo,
    field_validator,
)

from pumpsel._base.errors import Message, PumpselError
from pumpsel._fire.ruleset import Equipment, FigureName
from pumpsel._hydraulics.friction import Friction
from pumpsel._hydraulics.liquids import MOST_GLYCOL_PCT, LiquidName
from pumpsel._project.chosen_pump import ChosenPump, JockeyEntry
from pumpsel._project.installation_entry import INSTALLATION_SECTIONS, InstallationEntry
from pumpsel._project.key_types import (
    Age,
    Amount,
    Bore,
    Coordinate,
    Frequency,
    HazenC,
    Height,
    Name,
    Number,
    Positive,
    Section,
    Text,
    Whole,
)
from pumpsel._project.pipe_entry import NominalSize, PipeEntry
from pumpsel._selection.services import ServiceName

FORMAT = 1
HIGHEST_SITE_M = 6000
LEAST_SURVEYED_AXIS_M = 50  # any lower, the altitude takes under 6 cm of NPSH
Role = Literal["chosen", "standby", "jockey"]


def _occupancy(value: object) -> object:
    """ "i1" and "I–1" are I-1."""
    return (
        re.sub(r"^([A-Za-z])[\s\-–]*(\d+)$", lambda found: f"{found[1].upper()}-{found[2]}", value.strip())
        if isinstance(value, str)
        else value
    )


class TankEntry(Section):
    id: Name
    level_m: Height | None = None
    top_level_m: Height | None = None


class NodeEntry(Section):
    id: Name
    elevation_m: Height
    demand_lpm: Amount = 0.0
    x_m: Coordinate | None = None
    y_m: Coordinate | None = None


class PumpEntry(Section):
    start: Name = Field(alias="from")
    to: Name
    rated_flow_m3h: Positive | None = None  # of a fire pump, where it is not the duty's
    chosen: ChosenPump | None = None
    standby: ChosenPump | None = None
    jockey: JockeyEntry | None = None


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
    count: Annotated[Whole, Field(ge=1, le=4)] | None = None
    outdoors: bool = False


class BuildingEntry(Section):
    code: Name
    occupancy: Annotated[Name, BeforeValidator(_occupancy)] | None = None
    area_m2: Positive | None = None
    fire_load_mj_m2: Amount | None = None
    risk: Name | None = None
    system_type: Name | None = None
    hose_dn: NominalSize | None = None
    hose_type: Annotated[Whole, Field(ge=1, le=5)] | None = None
    sprinklers: Literal["none", "required", "voluntary"] = "none"
    hydrants: Annotated[Whole, Field(ge=1, le=100_000)] | None = None
    brigade: bool | None = None
    hose_exception: bool | None = None
    provided: list[Equipment] = Field(default_factory=list)
    nfpa20: bool = False
    reserve_m3: Amount | None = None
    tank_area_m2: Positive | None = None
    tank_length_m: Positive | None = None
    tank_width_m: Positive | None = None
    draw_off_m: Amount | None = None
    overrides: dict[FigureName, Positive] = Field(default_factory=dict)

    @field_validator("overrides")
    @classmethod
    def _counts_are_whole(cls, overrides: dict[FigureName, float]) -> dict[FigureName, float]:
        for name, value in overrides.items():
            if name in ("open_jets", "jets_per_hydrant") and (value % 1 or value > 20):
                raise ValueError(PumpselError(Message("{name} must be a whole number up to 20", name=name)))
        return overrides


class LiquidEntry(Section):
    name: LiquidName | None = None
    concentration_pct: Annotated[Number, Field(ge=0, le=MOST_GLYCOL_PCT)] | None = None
    density_kgm3: Annotated[Number, Field(ge=300, le=14_000)] | None = None
    viscosity_cst: Annotated[Number, Field(ge=0.05, le=1e6)] | None = None
    vapour_pressure_kpa: Annotated[Number, Field(ge=0, le=1e4)] | None = None


class ProjectFile(Section):
    format: Annotated[Whole, Field(ge=1, le=FORMAT)] = FORMAT
    name: Text | None = None
    owner: Text | None = None
    address: Text | None = None
    service: ServiceName | None = None
    friction: Friction | None = None
    age_years: Age = 0
    temperature_c: Annotated[Number, Field(ge=-50, le=100)] = 20.0
    altitude_m: Annotated[Number, Field(ge=-500, le=HIGHEST_SITE_M)] | None = None
    frequency_hz: Frequency | None = None
    liquid: LiquidEntry | None = None
    open: list[Name] | None = None
    simultaneous: Annotated[Whole, Field(ge=1, le=20)] | None = None
    flow_m3h: Positive | None = None
    building: BuildingEntry | None = None
    tanks: Annotated[list[TankEntry], Field(min_length=1)]
    pump: PumpEntry | None = None
    nodes: list[NodeEntry] = Field(default_factory=list)
    pipes: list[PipeEntry] = Field(default_factory=list)
    outlets: list[OutletEntry] = Field(default_factory=list)
    installation: InstallationEntry | None = None  # the inputs that it was made from

    @field_validator("building")
    @classmethod
    def _building_is_for_fire(cls, building: BuildingEntry | None, keys: ValidationInfo) -> object:
        service = keys.data.get("service")
        if building and service not in (None, "fire"):
            not_fire = Message("a fire code needs the service “fire”, and not “{service}”", service=service)
            raise ValueError(PumpselError(not_fire))
        return building

    @field_validator("pump")
    @classmethod
    def _rated_flow_is_for_fire(cls, pump: PumpEntry | None, keys: ValidationInfo) -> object:
        if pump and pump.rated_flow_m3h and keys.data.get("service") not in (None, "fire"):
            raise ValueError(PumpselError(Message("only a fire pump takes a rated flow")))
        return pump

    @property
    def surveyed_altitude_m(self) -> float | None:
        """With no altitude given, a pump's axis that is so high that it must be above sea level, or else None."""
        if self.altitude_m is not None or self.pump is None:
            return None
        elevations_m = {node.id: node.elevation_m for node in self.nodes}
        axis_m = elevations_m.get(self.pump.to, elevations_m.get(self.pump.start, 0.0))
        return axis_m if LEAST_SURVEYED_AXIS_M <= axis_m <= HIGHEST_SITE_M else None

    @property
    def site_altitude_m(self) -> float:
        """The altitude that the atmosphere is taken at."""
        return self.altitude_m or self.surveyed_altitude_m or 0.0

    @property
    def known_service(self) -> ServiceName | None:
        """The service that is stated, or else fire where only a fire system would have such keys."""
        if self.service:
            return self.service
        has_a_hose = any(outlet.hose_length_m for outlet in self.outlets)
        if self.building or has_a_hose or (self.pump and self.pump.rated_flow_m3h):
            return "fire"
        return None


SECTIONS: dict[str, type[Section]] = {
    "": ProjectFile,
    "building": BuildingEntry,
    "liquid": LiquidEntry,
    "tanks": TankEntry,
    "nodes": NodeEntry,
    "pump": PumpEntry,
    "chosen": ChosenPump,
    "standby": ChosenPump,
    "jockey": JockeyEntry,
    "pipes": PipeEntry,
    "outlets": OutletEntry,
    **INSTALLATION_SECTIONS,
}
