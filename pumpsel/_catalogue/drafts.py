"""Curves on their way into the catalogue, with the cell that each figure came from."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from pumpsel._base.errors import Message, Place, Problem
from pumpsel._base.numbers import exact_text
from pumpsel._catalogue.sheet import Sheet, as_text
from pumpsel._pumps.pump import Quantity, curve_key

if TYPE_CHECKING:
    from pumpsel._catalogue.importing.table import Table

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
        return as_text(self.sheet.rows[self.row][self.column])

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

    def add(self, quantity: Quantity, point: Point) -> None:
        self.points.setdefault(quantity, []).append(point)

    @property
    def key(self) -> str:
        return _key(self.details)


def _key(details: Details) -> str:
    get = details.get
    return curve_key(
        get("manufacturer", ""), get("model", ""), get("impeller_mm"), get("stages"), get("speed_rpm")
    )


class Drafts:
    """Gathers rows into curves, wherever in the file they stand."""

    def __init__(self, remarks: Remarks) -> None:
        self.remarks = remarks
        self._by_key: dict[str, dict[float | None, Draft]] = {}

    def draft(
        self, details: Details, table: "Table", row: int, column_of: Callable[[str], int | None]
    ) -> Draft:
        by_motor = self._by_key.setdefault(_key(details), {})
        motor = details.get("motor_rating")
        if motor not in by_motor and None in by_motor:
            by_motor[motor] = by_motor.pop(None)
        draft = by_motor.get(motor) or (next(reversed(by_motor.values()), None) if motor is None else None)
        if draft is None:
            is_whole = all(table.column(role) for role in ("value", "notice", "discontinued"))
            draft = by_motor[motor] = Draft(
                {}, lambda name: table.sheet.place(row, column_of(name)), table.layout, is_whole
            )
        for name, value in details.items():
            first = draft.details.setdefault(name, value)
            if first != value and name not in ("manufacturer", "model"):
                conflict = Message(
                    "“{found}” differs from “{first}”, given above for the same pump",
                    found=value,
                    first=first,
                )
                self.remarks.errors.append(Problem(conflict, table.sheet.place(row, column_of(name))))
        return draft

    def finished(self) -> list[Draft]:
        """Curves that only their motors tell apart get the motor into their model's name."""
        drafts = []
        for by_motor in self._by_key.values():
            drawn = [draft for draft in by_motor.values() if draft.points]
            for draft in drawn if len(drawn) > 1 and "model" in drawn[0].details else ():
                details = draft.details
                details["model"] += f" {exact_text(details['motor_rating'])} {details['motor_unit']}"
                renamed = Message(
                    "only its motor tells this curve from another, so it is named “{name}”",
                    name=details["model"],
                )
                self.remarks.warnings.append(Problem(renamed, draft.place_of("model")))
            drafts += drawn
        return drafts
