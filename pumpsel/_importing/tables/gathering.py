"""Rows gathered into curves."""

from collections.abc import Callable

from pumpsel._base.errors import Message, Problem
from pumpsel._base.numbers import exact_text
from pumpsel._catalogue.export import LATER_COLUMNS
from pumpsel._importing.drafts import Details, Draft, Remarks, key_of
from pumpsel._importing.tables.table import Table
from pumpsel._pumps.pump import ATTRIBUTES


class Drafts:
    """Gathers rows into curves, wherever in the file they stand."""

    def __init__(self, remarks: Remarks) -> None:
        self.remarks = remarks
        self._by_key: dict[str, dict[float | None, Draft]] = {}

    def draft(
        self, details: Details, table: Table, row: int, column_of: Callable[[str], int | None]
    ) -> Draft:
        by_motor = self._by_key.setdefault(key_of(details), {})
        motor = details.get("motor_rating")
        if motor not in by_motor and None in by_motor:
            by_motor[motor] = by_motor.pop(None)
        draft = by_motor.get(motor) or (next(reversed(by_motor.values()), None) if motor is None else None)
        if draft is None:
            is_whole = all(table.column(role) for role in ("value", "notice", "discontinued"))
            draft = by_motor[motor] = Draft(
                {}, lambda name: table.sheet.place(row, column_of(name)), table.layout, is_whole
            )
            draft.page = table.sheet.page
            draft.label = details.get("model", "")
            draft.unmentioned = tuple(name for name in LATER_COLUMNS if is_whole and column_of(name) is None)
        for name, value in details.items():
            first = draft.details.setdefault(name, value)
            if first != value and ATTRIBUTES[name].when_rows_differ:
                draft.details[name] = ATTRIBUTES[name].when_rows_differ
            elif first != value and name not in ("manufacturer", "model"):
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
