"""The keys of a pipe in a project file."""

from typing import Annotated

from pydantic import (
    BeforeValidator,
    Field,
)

from pumpsel._base.errors import Message, PumpselError
from pumpsel._hydraulics.materials import nominal_size
from pumpsel._project.key_types import Age, Amount, Bore, HazenC, Name, Number, Section, Whole


def _nominal_size(value: object) -> object:
    if isinstance(value, bool) or not isinstance(value, int | float | str):
        return value
    dn = nominal_size(str(value))
    if dn is None:
        raise ValueError(
            PumpselError(Message("“{text}” is not a nominal size such as 65, DN65 or 2½″", text=str(value)))
        )
    return dn


NominalSize = Annotated[int, BeforeValidator(_nominal_size)]


class PipeEntry(Section):
    start: Name = Field(alias="from")
    to: Name
    id: Name | None = None
    length_m: Amount
    diameter_mm: Bore | None = None
    material: Name | None = None
    dn: NominalSize | None = None
    age_years: Age | None = None
    c: HazenC | None = None
    roughness_mm: Amount | None = None
    friction_factor: Annotated[Number, Field(gt=0, le=1)] | None = None
    equivalent_length_m: Amount = 0.0
    k: Amount = 0.0
    fittings: dict[str, Annotated[Whole, Field(ge=0, le=100_000)]] = Field(default_factory=dict)
    check_valve: bool = False
    closed: bool = False
    buried: bool = False
    orifice_mm: Bore | None = None
    reduces_to_mca: Annotated[Number, Field(ge=0.1, le=10_000)] | None = None
