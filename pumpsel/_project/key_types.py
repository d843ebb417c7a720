"""The kinds of value that a project file's keys take."""

import re
from functools import cache
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    StringConstraints,
    TypeAdapter,
    ValidationError,
    model_validator,
)

from pumpsel._base.errors import PumpselError
from pumpsel._base.numbers import parse_number, readings_of

_MAY_HAVE_TWO_READINGS = re.compile(r"[.,]\d{3}\s*$")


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

    @model_validator(mode="before")
    @classmethod
    def _settle_numbers_by_their_ranges(cls, keys: Any) -> Any:
        """Read "712,345" as 712.345 in a key whose range leaves out 712345, and so on for every key."""
        if not isinstance(keys, dict):
            return keys
        settled = {
            key: _settled(text, key, _validators_of(cls).get(key))
            for key, text in keys.items()
            if isinstance(text, str) and _MAY_HAVE_TWO_READINGS.search(text)
        }
        return keys | settled


@cache
def _validators_of(section: type[Section]) -> dict[str, TypeAdapter[Any]]:
    """Return the means to check one value alone, by its key in the file."""
    return {
        field.alias or name: TypeAdapter(field.rebuild_annotation())
        for name, field in section.model_fields.items()
    }


def _settled(text: str, key: str, validator: TypeAdapter[Any] | None) -> str | float:
    """Return the one reading that the key can take. A text that is left as it is gets the usual complaint."""
    readings = readings_of(text)
    if validator is None or len(readings) < 2 or not _is_read_as_a_number(text, validator):
        return text
    decimal, thousands = readings
    if not _is_valid(thousands, validator):
        return decimal  # if that is out of range too, the complaint gives the range
    # A bore of "2.067" is far likelier to be in inches than to be two metres, in which nothing would be lost.
    if _is_valid(decimal, validator) or key.endswith("_mm"):
        return text
    return thousands


def _is_read_as_a_number(text: str, validator: TypeAdapter[Any]) -> bool:
    """Return whether the key's own reader refuses the text, as that of a number does and that of a name does not."""
    try:
        validator.validate_python(text, strict=True)
    except ValidationError as error:
        return any(detail["type"] == "value_error" for detail in error.errors())
    return False


def _is_valid(value: float, validator: TypeAdapter[Any]) -> bool:
    try:
        validator.validate_python(value, strict=True)
    except ValidationError:
        return False
    return True
