"""Settling the columns of a table of points by their numbers, where their headings say too little or mislead."""

import re
from collections import defaultdict
from itertools import pairwise
from statistics import median_low

from pumpsel._base.errors import Message
from pumpsel._importing.files.cells import is_gap, looks_numeric, rough_value
from pumpsel._importing.files.sheet import Cell, Row
from pumpsel._importing.tables.evidence import is_a_falling_curve, is_multiple, numbers_in, rises, runs_of
from pumpsel._importing.tables.reader import Reader
from pumpsel._importing.tables.table import Column
from pumpsel._importing.vocabulary import QUANTITY_OF, Role, plain, unit_for

_NAME = re.compile(
    r"\b(?:id|names?|nomes?|nombres?|codigos?|codes?|ref(?:erenc\w+)?|designa\w+|produ[ct]+o?)\b"
)
_MODEL = re.compile(r"modelo?")
_TYPE = re.compile(r"\b(?:type|tipo)\b")
_NUMBERED = re.compile(r"([^\W\d]+)\W?(\d{1,2})(?![\w/])")
_MOST_SAG = 0.06  # of an induction motor's speed, from no load to full
_ROWS_LOOKED_AT = 2000


def settle_columns(reader: Reader) -> None:
    columns = _Columns(reader)
    if columns.flow is None:
        return
    columns.find_names()
    columns.number_points()
    columns.leave_out_twins()
    columns.find_groups()
    columns.name_quantities()
    columns.find_motor()
    columns.keep_one_of_each()
    columns.steady_speed()


def leave_out_second(reader: Reader, column: Column, kept: Column) -> None:
    """Only the same figures in another unit go without a word."""
    table = reader.table
    column.role = "ignore"
    rows = (table.sheet.rows[row] for row in table.body)
    if column.unit == kept.unit or any(
        looks_numeric(row[column.index]) and row[kept.index] == "" for row in rows
    ):
        second = Message(
            "“{heading}” was left out, as “{kept}” gives that quantity",
            heading=column.heading,
            kept=kept.heading,
        )
        reader.warn(second, table.heading_row, column.index)


class _Columns:
    def __init__(self, reader: Reader) -> None:
        self.reader, self.table = reader, reader.table
        self.flow = self.table.column("flow")
        flows = [column.index for column in self.table.columns if column.role == "flow"] or [0]
        rows = ((row, self.table.sheet.rows[row]) for row in self.table.body)
        self.rows = {row: cells for row, cells in rows if any(looks_numeric(cells[at]) for at in flows)}
        self.sample = list(self.rows.values())[:_ROWS_LOOKED_AT]
        self.free = [column for column in self.table.columns if column.index not in reader.options.columns]

    def cells(self, column: Column) -> list[Cell]:
        return [cells[column.index] for cells in self.sample]

    def of_role(self, role: Role | None) -> list[Column]:
        return [column for column in self.free if column.role == role]

    def find_names(self) -> None:
        """A column of names keeps each for a whole curve, unless a row is a whole curve."""
        models = self.of_role("model")
        if len(models) > 1 and (
            plainly := [column for column in models if _MODEL.fullmatch(plain(column.heading))]
        ):
            for column in models:  # such as "pump type" and "motor model"
                column.role = "model" if column in plainly else "ignore"
        if any(
            not _TYPE.search(plain(column.heading)) for column in self.table.columns if column.role == "model"
        ):
            return
        for column in sorted(self.of_role(None), key=lambda column: plain(column.heading) == "id"):
            runs = runs_of(self.cells(column))
            is_a_row_each = len([one for one in self.of_role("flow") if _number(one) is not None]) > 1
            is_filled = bool(self.sample) and self.sample[0][column.index] != ""
            if _NAME.search(plain(column.heading)) and is_filled and (is_a_row_each or min(runs) > 1):
                for other in (column, *models):
                    other.role = "model" if other is column else "ignore"
                return

    def number_points(self) -> None:
        """In Q1, Q2, H1, H2 the numbers count the points of a row if flows rise along it, and else they count pumps."""
        flows = [column for column in self.of_role("flow") if _number(column) is not None]
        flows.sort(key=lambda column: _number(column) or 0)
        names = [column for column in self.table.columns if column.role in ("model", "impeller", "frequency")]
        pumps = [tuple(cells[column.index] for column in names) for cells in self.sample]
        along = [numbers_in([cells[flow.index] for flow in flows]) for cells in self.sample]
        if len(flows) < 2 or len(set(pumps)) < len(pumps) or 2 * sum(map(rises, along)) <= len(along):
            return
        by_letters = defaultdict(list)
        for column in self.free:
            if (match := _NUMBERED.match(plain(column.heading))) and int(match[2]) in map(_number, flows):
                by_letters[match[1]].append(column)
        for alike in (alike for alike in by_letters.values() if len(alike) > 1):
            # The last tells the role: the first may look like something else, as H0 and P1 do.
            role = max(alike, key=lambda column: _number(column) or 0).role
            unit = next(filter(None, (unit_for(role, column.heading) for column in alike)), None)
            for column in alike if role == "flow" or role in QUANTITY_OF else ():
                column.role, column.point, column.label = role, _number(column), ""
                column.unit = unit_for(role, column.heading) or unit

    def leave_out_twins(self) -> None:
        """A column that is a multiple of the flows is the flows again, unless it has values of its own beside it."""
        assert self.flow
        columns = self.table.columns
        for column, after in zip(columns, [*columns[1:], None], strict=True):
            has_values = after and after.role in QUANTITY_OF and column.index > self.flow.index + 1
            is_loose = column.role is None or (column.role == "flow" and not has_values)
            if is_loose and column is not self.flow and column.point is None and column in self.free:
                is_twin = column.heading and is_multiple(self.cells(column), self.cells(self.flow))
                if is_twin and (column.role is None or column.unit != self.flow.unit):
                    column.role = "ignore"
                    if column.unit and self._detail(column) > self._detail(self.flow):
                        self.flow.role, column.role, self.flow = "ignore", "flow", column
        for first, second in pairwise(self.of_role("efficiency")):
            if (
                is_multiple(self.cells(second), self.cells(first))
                and max(numbers_in(self.cells(second))) <= 1
            ):
                second.role = "ignore"  # as fractions

    def _detail(self, column: Column) -> int:
        """How many digits tell its flows apart. In m³/s they are often rounded away."""
        return sum(len(re.sub(r"\D", "", str(cell)).strip("0")) for cell in self.cells(column)) // max(
            len(self.sample), 1
        )

    def find_groups(self) -> None:
        """Beside a digitiser's one pair, numbers that stay the same for many points name each curve."""
        unheaded = [column for column in self.of_role(None) if column.index > 1 and not column.heading]
        if self.table.layout != "digitiser" or len(self.of_role("flow")) > 1 or not unheaded:
            return
        column, cells = unheaded[0], self.cells(unheaded[0])
        if not all(map(looks_numeric, cells)) or 2 * len(runs_of(cells)) > len(cells):
            return
        if self.table.context.quantity == "efficiency" and max(numbers_in(cells)) < 95:
            for one in self.free:
                one.role = "ignore"
            self.reader.warn(
                Message("these are contours of efficiency, and no pump's curve; they were left out")
            )
        else:
            column.role = "impeller"

    def name_quantities(self) -> None:
        """Values with no name are what their file or sheet is called, and else heads if they fall."""
        named, columns = self.table.context.quantity, self.table.columns
        values = [column for column in columns if column.role in QUANTITY_OF]
        flow = self.flow
        for column in columns:
            flow = column if column.role == "flow" else flow
            is_unnamed = self.table.layout == "digitiser" and column.role is None and column.heading
            is_in_doubt = values == [column] and column.role == "head" and named == "npshr"
            if flow and column in self.free and (is_unnamed or is_in_doubt):
                falls = self._falls(flow, column)
                if is_unnamed:
                    column.role = "head" if falls and named in (None, "head") else named
                elif not falls:
                    column.role = "npshr"

    def _falls(self, flow: Column, column: Column) -> bool:
        group = self.table.column("impeller")
        rows = self.sample[: runs_of(self.cells(group))[0]] if group and self.sample else self.sample
        rows = [
            cells for cells in rows if looks_numeric(cells[column.index]) and looks_numeric(cells[flow.index])
        ]
        return is_a_falling_curve(
            *([rough_value(cells[one.index]) for cells in rows] for one in (flow, column))
        )

    def by_pump(self, *roles: Role) -> dict[tuple[Cell, ...], dict[int, Row]]:
        names = [column.index for column in self.table.columns if column.role in roles]
        found: dict[tuple[Cell, ...], dict[int, Row]] = defaultdict(dict)
        pump: tuple[Cell, ...] = ()
        for row, cells in self.rows.items():
            own = tuple(cells[index] for index in names)
            pump = own if any(cell != "" for cell in own) else pump
            found[pump][row] = cells
        return found

    def find_motor(self) -> None:
        """A "power" that never changes along a curve is the motor's rating, which must not pass for shaft power."""
        for column in self.of_role("power") if self.table.layout != "digitiser" else ():
            seen = [
                {cells[column.index] for cells in rows.values() if not is_gap(cells[column.index])}
                for rows in self.by_pump("model", "impeller", "stages", "speed", "frequency").values()
            ]
            if column.point is None and max(map(len, seen), default=0) == 1:
                column.role = "motor"
                constant = Message(
                    "“{heading}” does not change with flow, so it was read as the motor's rating",
                    heading=column.heading,
                )
                self.reader.warn(constant, self.table.heading_row, column.index)

    def keep_one_of_each(self) -> None:
        """Beside a single head, a second column of efficiency, power or NPSHr is no other pump's."""
        roles = [column.role for column in self.table.columns]
        if self.table.layout == "digitiser" or not roles.count("flow") == roles.count("head") == 1:
            return
        kept: dict[str, Column] = {}
        for column in sorted(self.table.columns, key=lambda one: (one in self.free, one.role == "power")):
            if column.role in QUANTITY_OF:
                first = kept.setdefault(QUANTITY_OF[column.role], column)
                if first is not column and column in self.free:
                    leave_out_second(self.reader, column, first)

    def steady_speed(self) -> None:
        """On a test bench the speed sags under load. That is one curve, at its middle speed."""
        assert self.flow
        for column in self.of_role("speed") if not self.table.column("value") else ():
            for rows in self.by_pump("manufacturer", "model", "impeller", "stages", "frequency").values():
                read = {row: self.reader.number(row, column.index, "speed", None) for row in rows}
                speeds = [speed for speed in read.values() if speed]
                flows = numbers_in([cells[self.flow.index] for cells in rows.values()])
                is_one_sweep = rises(flows) or rises(flows[::-1])
                if is_one_sweep and speeds and 0 < 1 - min(speeds) / max(speeds) <= _MOST_SAG:
                    self.reader.steadied_rpm |= dict.fromkeys(rows, median_low(speeds))
                    sags = Message(
                        "the speed changes from {most} to {least} rpm along one curve; its points are kept as measured",
                        most=max(speeds),
                        least=min(speeds),
                    )
                    self.reader.warn(sags, next(iter(rows)), column.index)


def _number(column: Column) -> int | None:
    match = _NUMBERED.match(plain(column.heading))
    return int(match[2]) if match else None
