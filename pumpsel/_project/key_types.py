"""The kinds of value that a project file's keys take."""

from typing import Annotated, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
)

from pumpsel._base.errors import PumpselError
from pumpsel._base.numbers import parse_number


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
Text = Annotated[str, BeforeValidator(_name_from_number)]
Age = Annotated[Literal[0, 10, 20], BeforeValidator(_whole_from_number)]
Frequency = Annotated[Literal[50, 60], BeforeValidator(_whole_from_number)]
Whole = Annotated[int, BeforeValidator(_whole_from_number)]
Height = Annotated[Number, Field(ge=-10_000, le=10_000)]
Coordinate = Annotated[Number, Field(ge=-1e8, le=1e8)]
Amount = Annotated[Number, Field(ge=0, le=1e7)]
Positive = Annotated[Number, Field(ge=0.001, le=1e7)]
# The lower bound also catches a bore typed in metres.
Bore = Annotated[Number, Field(ge=3, le=10_000)]
HazenC = Annotated[Number, Field(ge=10, le=200)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True, frozen=True)
