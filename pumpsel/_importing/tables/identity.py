"""Which pump a row is about: its names and sizes, from its own cells, the rows above, the titles and the user."""

import re

from pumpsel._base.text import tidied
from pumpsel._importing.declared import ATTRIBUTE_OF
from pumpsel._importing.drafts import Details
from pumpsel._importing.files.sheet import Cell
from pumpsel._importing.tables.attribute_cells import read_attribute
from pumpsel._importing.tables.context import details_in_names
from pumpsel._importing.tables.reader import Reader
from pumpsel._importing.tables.titles import details_in_titles
from pumpsel._pumps.pump import ATTRIBUTES

_OF_THE_TABLE = [name for name, attribute in ATTRIBUTES.items() if attribute.shared_by == "table"]
_OF_THE_MODEL = [name for name, attribute in ATTRIBUTES.items() if attribute.shared_by != "curve"]
_SIZES = ("impeller_mm", "stages", "speed_rpm", "motor_rating")


class Identities:
    """Feed it the rows in order: what a row leaves blank may be named in a row above."""

    def __init__(self, reader: Reader) -> None:
        self._reader, table, options = reader, reader.table, reader.options
        columns = [column for column in table.columns if column.role in ATTRIBUTE_OF]
        # Of a motor given in several units, the exact one.
        columns.sort(key=lambda column: ["kW", "cv", column.unit].index(column.unit))
        self._columns = list({column.role: column for column in reversed(columns)}.values())[::-1]
        # A pump may have a single-phase and a three-phase name, or only the second.
        self._columns += [column for column in columns if column.role == "model"][1:]
        self._columns.sort(key=lambda column: column.role != "motor_unit")
        self._states_all = table.column("value") is not None
        stated = table.context.stated | details_in_titles(table.titles) | options.details()
        reader.from_names = self._from_names(stated)
        self._defaults = reader.from_names | stated
        self._last_cells: list[Cell] | None = None
        self._carried: Details = {}
        self._last: Details = {}

    def _from_names(self, stated: Details) -> Details:
        """A lone file's own name speaks only for a table with no model, and then only if it is like a model's."""
        context, has_models = self._reader.table.context, self.column_of("model") is not None
        found = details_in_names(context.names, stated.get("manufacturer", ""))
        if not context.is_one_of_many and (
            has_models or "model" in stated or not re.search(r"\d", found.get("model", ""))
        ):
            names = []
        elif has_models:
            names = ["speed_rpm"]
        else:
            names = [name for name in found if name != "frequency_hz"]
        # Without a speed, only this may tell a model's 50 Hz file from its 60 Hz one.
        has_speed = "speed_rpm" in stated or self.column_of("speed_rpm") is not None
        if not has_speed:
            names.append("frequency_hz")
        return {n: found[n] for n in names if n in found and n not in stated and self.column_of(n) is None}

    def column_of(self, name: str) -> int | None:
        """Return the index of an attribute's column, if the table has one."""
        role = ATTRIBUTES[name].role
        return next((column.index for column in self._columns if column.role == role), None)

    def heading(self, text: str) -> None:
        """A line of text inside the table, which may name the rows under it."""
        self._carried = {name: value for name, value in self._carried.items() if name in _OF_THE_TABLE}
        self._carried |= details_in_titles([text]) or ({"model": tidied(text)} if len(text) < 40 else {})
        self._last_cells = None

    def of(self, row: int) -> Details:
        """The same object as for the last row, if this row changes nothing."""
        cells = self._reader.table.sheet.rows[row]
        own_cells = [cells[column.index] for column in self._columns]
        if own_cells == self._last_cells:
            return self._last
        self._last_cells = own_cells
        own: Details = {}
        for column in self._columns:
            if not (column.role == "model" and "model" in own):
                own |= read_attribute(self._reader, row, column, own, is_export=self._states_all)
        if "motor_rating" not in own:
            own.pop("motor_unit", None)
        before = self._carried
        self._carried = {name: before[name] for name in self._still_holding(own) if name in before} | own
        self._last = self._defaults | self._carried
        return self._last

    def _still_holding(self, own: Details) -> list[str]:
        """Return the attributes of the rows above that hold for a row which states `own`."""
        before = self._carried
        if "model" in own and self._states_all:
            return ["manufacturer"]
        if "model" in own and own["model"] != before.get("model"):
            return _OF_THE_TABLE
        if "frequency_hz" in own and own["frequency_hz"] != before.get("frequency_hz", own["frequency_hz"]):
            # The same impeller then turns at another speed, and takes another motor.
            return [name for name in (*_OF_THE_MODEL, "impeller_mm") if name != "speed_rpm"]
        if any(name in own and own[name] != before.get(name) for name in _SIZES):
            return _OF_THE_MODEL
        return list(before)
