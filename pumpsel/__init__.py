"""Pump selection from a pipe network or a duty point.

The names in `__all__` are the whole public interface, and docs/python.md describes them.
Everything whose name starts with an underscore may change in any release.
"""

from importlib import import_module as _import_module
from typing import TYPE_CHECKING as _TYPE_CHECKING

if _TYPE_CHECKING:
    from pumpsel._api.catalogue import Catalogue, open_catalogue
    from pumpsel._api.epanet import EpanetSolution, solve_epanet
    from pumpsel._api.network import Project, Solution, load_project, solve
    from pumpsel._api.records import Duty
    from pumpsel._api.selection import PumpResult, Ranking, check, select
    from pumpsel._base.errors import PumpselError
    from pumpsel._selection.arrangement import Arrangement
    from pumpsel._selection.criteria import Criteria

__all__ = [
    "Arrangement",
    "Catalogue",
    "Criteria",
    "Duty",
    "EpanetSolution",
    "Project",
    "PumpResult",
    "PumpselError",
    "Ranking",
    "Solution",
    "check",
    "load_project",
    "open_catalogue",
    "select",
    "solve",
    "solve_epanet",
]

_HOMES = (
    "_base.errors",
    "_api.records",
    "_selection.criteria",
    "_selection.arrangement",
    "_api.epanet",
    "_api.network",
    "_api.catalogue",
    "_api.selection",
)


def __getattr__(name: str) -> object:
    """Imports on first use, so that each command loads only the libraries that it needs."""
    if name in __all__:
        modules = (_import_module(f"pumpsel.{home}") for home in _HOMES)
        return next(getattr(module, name) for module in modules if hasattr(module, name))
    raise AttributeError(f"module 'pumpsel' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
