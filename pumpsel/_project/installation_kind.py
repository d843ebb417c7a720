"""What a kind of installation declares. Every front end makes its command, form or request from that."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from pumpsel._base.findings import Finding
from pumpsel._base.worked_figures import WorkedFigure, WorkedSection
from pumpsel._network.state import State
from pumpsel._selection.judgement import Check
from pumpsel._selection.operation import Operation

Inputs = TypeVar("Inputs")
_PACKAGE = "pumpsel._project.installations"


@dataclass(frozen=True, eq=False)
class Installed(Generic[Inputs]):
    """An installation's inputs, and its project solved at the duty."""

    inputs: Inputs
    duty: State
    is_as_made: bool  # False once its network has been edited, so that the inputs no longer describe it whole


class NamedLine(NamedTuple):
    """A pipe that the user knows by a name, such as the suction line."""

    label: str  # translatable
    pipe_index: int
    customary_velocity_ms: float


class InstallationKind(ABC, Generic[Inputs]):
    """One kind of installation: a few inputs, the project that they make, and what it adds to that project's answer.

    A subclass sets the attributes below and gives `project_keys`. The other methods add nothing unless overridden.
    """

    name: ClassVar[str]  # in project files, requests and page addresses
    command: ClassVar[tuple[str, ...]]  # such as ("head",), or ("size", "well")
    title: ClassVar[str]  # translatable
    help: ClassVar[str]  # translatable
    inputs: type[Inputs]  # a frozen dataclass whose fields declare options
    first_values: ClassVar[
        Mapping[str, float]
    ]  # for its required inputs, so that its form opens on an answer
    check_labels: ClassVar[Mapping[str, str]] = {}  # translatable, by the codes of its own checks
    sentences: ClassVar[Mapping[tuple[str, str], str]] = {}  # translatable, by code and reason

    @abstractmethod
    def project_keys(self, inputs: Inputs) -> dict[str, Any]:
        """Return the keys of the project that these inputs make."""

    def findings(self, installed: Installed[Inputs]) -> Sequence[Finding]:
        """Return what is found of the installation whatever its pump. Every pump's verdict has these too."""
        return ()

    def pump_checks(self, installed: Installed[Inputs]) -> Sequence[Check]:
        """Return the checks that it adds to every pump's."""
        return ()

    def lines(self, installed: Installed[Inputs]) -> Sequence[NamedLine]:
        """Return the pipes whose size, velocity and loss are told beside its duty."""
        return ()

    def figures(self, installed: Installed[Inputs]) -> Sequence[WorkedFigure]:
        """Return its own figures that do not depend on the pump."""
        return ()

    def pump_figures(self, installed: Installed[Inputs], run: Operation, pump: int) -> Sequence[WorkedFigure]:
        """Return its own figures with one pump, which is at position `pump` in `run`."""
        return ()

    def report_sections(self, installed: Installed[Inputs]) -> Sequence[WorkedSection]:
        """Return its own sections of the calculation report."""
        return ()


@cache
def installation_kinds() -> dict[str, InstallationKind[Any]]:
    """Return every kind, by its name."""
    modules = iter_modules(import_module(_PACKAGE).__path__, f"{_PACKAGE}.")
    kinds = [import_module(module.name).KIND for module in modules]
    return {kind.name: kind for kind in kinds}


def kind_of(inputs: object) -> InstallationKind[Any] | None:
    """Return the kind that takes these inputs, or None if they are no installation's."""
    return next((kind for kind in installation_kinds().values() if isinstance(inputs, kind.inputs)), None)
