"""Curves on their way into the catalogue, with the cell that each figure came from."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pumpsel._base.errors import Place, Problem
from pumpsel._importing.files.sheet import Sheet, as_text
from pumpsel._pumps.keys import curve_key
from pumpsel._pumps.pump import Quantity

Details = dict[str, Any]
"""The fields of `Pump`, other than its points, that a table states."""


@dataclass
class Remarks:
    """Errors block; warnings do not."""

    errors: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)


class Point(NamedTuple):
    flow_m3h: float
    value: float
    sheet: Sheet
    row: int
    column: int
    flow_row: int
    flow_column: int

    @property
    def place(self) -> Place:
        return self.sheet.place(self.row, self.column)

    @property
    def text(self) -> str:
        return as_text(self.sheet.rows[self.row][self.column])[:40]

    @property
    def flow_place(self) -> Place:
        return self.sheet.place(self.flow_row, self.flow_column)

    @property
    def flow_text(self) -> str:
        return as_text(self.sheet.rows[self.flow_row][self.flow_column])


@dataclass(eq=False)
class Draft:
    details: Details
    place_of: Callable[[str], Place]  # of one of its details
    layout: str = ""
    is_whole: bool = False  # what it leaves out is absent, and not merely unmentioned
    points: dict[Quantity, list[Point]] = field(default_factory=dict)
    unmentioned: tuple[str, ...] = ()  # even so: the columns that an older release's export lacks
    file: str = ""
    page: int | None = None
    label: str = ""  # as it is printed

    def add(self, quantity: Quantity, point: Point) -> None:
        self.points.setdefault(quantity, []).append(point)

    @property
    def key(self) -> str:
        return key_of(self.details)


def are_at_one_speed(pumps: Iterable[Details]) -> bool:
    """Say whether no two of these state different speeds or frequencies, so that they may share a curve."""
    listed = list(pumps)
    for name in ("speed_rpm", "frequency_hz"):
        if len({details[name] for details in listed if name in details}) > 1:
            return False
    return True


def key_of(details: Details) -> str:
    get = details.get
    sizes = get("impeller_mm"), get("stages"), get("speed_rpm"), get("frequency_hz")
    return curve_key(get("manufacturer", ""), get("model", ""), *sizes)
