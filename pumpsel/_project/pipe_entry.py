"""The keys of a pipe in a project file."""

from typing import Annotated

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator

from pumpsel._base.errors import Message, PumpselError
from pumpsel._hydraulics.materials import OTHER_NAMES
from pumpsel._hydraulics.sizes import NOMINAL_SIZES, WrittenSize, written_size
from pumpsel._project.key_types import Age, Amount, Bore, HazenC, Name, Number, Section, Whole
from pumpsel._project.pipe_lookup import FoundPipe, find_pipe, plainest_key
from pumpsel._project.pipe_table import classes_of


def _written_size(value: object) -> WrittenSize:
    try:
        return written_size(value)
    except PumpselError as error:
        raise ValueError(error) from None


def _nominal_size(value: object) -> int:
    size = _written_size(value)
    if size.number not in NOMINAL_SIZES:
        unknown = Message("“{text}” is not a nominal size such as 65, DN65 or 2½″", text=str(value))
        raise ValueError(PumpselError(unknown))
    return size.number


def _text_from_number(value: object) -> object:
    return f"{value:g}" if type(value) is float else value


NominalSize = Annotated[int, BeforeValidator(_nominal_size)]


class PipeEntry(Section):
    start: Name = Field(alias="from")
    to: Name
    id: Name | None = None
    length_m: Amount
    diameter_mm: Bore | None = None
    material: Name | None = None
    pipe_class: Annotated[Name, BeforeValidator(_text_from_number)] | None = Field(None, alias="class")
    dn: int | str | None = None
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

    @field_validator("material")
    @classmethod
    def _by_its_own_name(cls, material: str | None) -> str | None:
        return OTHER_NAMES.get(material or "", material)

    @field_validator("dn", mode="before")
    @classmethod
    def _as_it_is_kept(cls, size: object, info: ValidationInfo) -> int | str | None:
        if size is None:
            return None
        return plainest_key(_written_size(size), info.data.get("material"))

    @property
    def found(self) -> FoundPipe:
        """What the table says of this pipe. Keys that name no pipe are an error."""
        return find_pipe(self.material, self.pipe_class, self.dn, self.diameter_mm)

    @property
    def has_other_classes(self) -> bool:
        """Whether its material is sold in more than one class."""
        return self.material is not None and len(classes_of(self.material)) > 1
