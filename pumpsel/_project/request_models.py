"""Pydantic models made from the options that a request declares, for project files and for HTTP."""

import math
from collections.abc import Mapping
from dataclasses import fields
from functools import partial
from typing import Annotated, Any, TypeVar, get_args, get_origin

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, create_model

from pumpsel._base.errors import PumpselError
from pumpsel._base.options import Option, options_of

_Model = TypeVar("_Model", bound=BaseModel)
_Pairs = list[Annotated[list[float], Field(min_length=2, max_length=2)]]


def request_model(request: Any, base: type[_Model], reads_text: bool = False, **further: Any) -> type[_Model]:
    """Return a model with a field for each option of a request, and for each of `further`.

    With `reads_text`, a number may also be given as text, as its flag would take it.
    """
    options = options_of(request)
    declared = {
        own.name: _field(options[own.name], get_args(own.type)[0], reads_text) for own in fields(request)
    }
    fields_by_name: dict[str, Any] = further | declared
    return create_model(request.__name__, __base__=base, **fields_by_name)


def whole_if_it_is(value: object) -> object:
    """JSON does not tell 2 from 2.0."""
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 1e15 else value


def _field(option: Option, kind: Any, reads_text: bool) -> tuple[Any, Any]:
    if get_origin(kind) is Mapping:
        return dict[str, Annotated[int, Field(ge=0)]], Field(default_factory=dict, title=option.label)
    limits: dict[str, Any] = dict(zip(("minimum", "maximum"), option.bounds or (), strict=False))
    limits = {name: limit for name, limit in limits.items() if math.isfinite(limit)}
    if option.choices:
        limits["enum"] = list(option.choices.values())
        if option.default is None:
            limits["enum"].append(None)
    described = Field(
        ... if option.is_required else option.default, title=option.label, json_schema_extra=limits
    )
    if option.name == "profile":
        kind = _Pairs | None
    read = partial(_read, option) if reads_text else whole_if_it_is
    return Annotated[kind, BeforeValidator(read), AfterValidator(partial(_checked, option))], described


def _read(option: Option, value: object) -> object:
    try:
        return whole_if_it_is(option.read(value) if isinstance(value, str) else value)
    except PumpselError as error:
        raise ValueError(error) from None


def _checked(option: Option, value: object) -> object:
    try:
        option.check(value)
    except PumpselError as error:
        raise ValueError(error) from None
    return value
