"""The outcome of a check: a code and numbers, with no words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from pumpsel._base.errors import Message

Status = Literal["pass", "warn", "unknown", "fail"]
Verdict = Literal["pass", "caution", "fail"]

# An unknown may hide a failure, so it outranks a warning.
STATUSES_BY_GRAVITY: tuple[Status, ...] = ("pass", "warn", "unknown", "fail")
VERDICTS_BY_GRAVITY: tuple[Verdict, ...] = ("pass", "caution", "caution", "fail")


@dataclass(frozen=True)
class Finding:
    """`reason` picks the sentence; each value's name ends in its SI unit, which picks its format."""

    code: str
    status: Status
    reason: str
    values: Mapping[str, object] = field(default_factory=dict)
    open_outlets: tuple[str, ...] = ()  # named only where another set would give another finding
    clause: Message | str = ""
    where: tuple[str, ...] = ()  # the nodes, or the pipes' routes, that it concerns
    tank_levels_m: tuple[tuple[str, float], ...] = ()  # named only where they are not the design case's
    role: Literal["", "standby", "jockey"] = ""  # of the pump that it is about, if that is not the main one
    about: object = None  # of several unequal pumps, the one that it is about
    purpose: Message | None = None  # of the further duty that it is about


def any_failed(findings: Iterable[Finding]) -> bool:
    return any(finding.status == "fail" for finding in findings)
