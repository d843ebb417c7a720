"""The inputs of an installation as a project file keeps them, and the project that they make."""

from dataclasses import asdict
from functools import reduce
from operator import or_
from typing import TYPE_CHECKING, Annotated, Any, Literal

from pydantic import Field

from pumpsel._project.installation_kind import InstallationKind, installation_kinds
from pumpsel._project.key_types import Section
from pumpsel._project.request_models import request_model

INSTALLATION_SECTIONS: dict[str, type[Section]] = {
    name: request_model(kind.inputs, Section, reads_text=True, kind=(Literal[name], ...))
    for name, kind in installation_kinds().items()
}

if TYPE_CHECKING:
    InstallationEntry = Section
else:
    InstallationEntry = Annotated[reduce(or_, INSTALLATION_SECTIONS.values()), Field(discriminator="kind")]


def read_installation(keys: dict[str, Any]) -> tuple[InstallationKind[Any], Any]:
    """Return the kind and the inputs that an entry's checked keys stand for."""
    inputs = dict(keys)
    kind = installation_kinds()[inputs.pop("kind")]
    return kind, kind.inputs(**inputs)


def installation_keys(kind: InstallationKind[Any], inputs: Any) -> dict[str, Any]:
    """Return the keys of the project that the inputs make, with the inputs themselves among them."""
    given = {name: value for name, value in asdict(inputs).items() if value is not None}
    return {**kind.project_keys(inputs), "installation": {"kind": kind.name, **given}}
