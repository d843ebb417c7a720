"""Figures and steps that an installation works out, with their words still untranslated."""

from collections.abc import Sequence
from dataclasses import dataclass

from pumpsel._base.errors import Message


@dataclass(frozen=True)
class WorkedFigure:
    """One figure. Its `key` names it in the JSON and ends in its unit, and `value` is None where it is not known."""

    key: str
    label: str  # translatable
    value: float | None
    unit: str


@dataclass(frozen=True)
class WorkedSection:
    """A section of a calculation report, with one paragraph to each step."""

    title: str  # translatable
    steps: Sequence[Message]
