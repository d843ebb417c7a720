"""The catalogue as a table with one row to a point, which imports back to the same catalogue."""

import csv
import io
import re
from collections.abc import Iterable, Iterator

from pumpsel._base.numbers import exact_text
from pumpsel._pumps.pump import ATTRIBUTES, QUANTITIES, Pump

# Every export has these, in this order. Any other attribute follows them, and an older file lacks its column.
_BEFORE = (
    "manufacturer", "series", "model", "frequency_hz", "speed_rpm", "impeller_mm", "stages",
    "motor_rating", "motor_unit", "suction", "discharge",
)  # fmt: skip
_AFTER = ("service_factor", "price", "discontinued", "source", "basis", "edition", "notice")
LATER_COLUMNS = tuple(name for name in ATTRIBUTES if name not in (*_BEFORE, *_AFTER))
COLUMNS = (*_BEFORE, "quantity", "flow_m3h", "value", *_AFTER, *LATER_COLUMNS)
MAX_ROWS_PER_SHEET = 900_000

# A spreadsheet would run these as formulas. An apostrophe before them keeps them text.
_FORMULA = re.compile(r"'*[=+\-@]")


def escaped(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def unescaped(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def _cell(value: object) -> str | float:
    if isinstance(value, bool):
        return "true" if value else "false"
    return float(value) if isinstance(value, int | float) else str(value or "")


def _rows(pumps: Iterable[Pump]) -> Iterator[list[str | float]]:
    for pump in pumps:
        before, after, later = (
            [_cell(getattr(pump, name)) for name in names] for names in (_BEFORE, _AFTER, LATER_COLUMNS)
        )
        for quantity in QUANTITIES:
            for flow_m3h, value in zip(*pump.points.get(quantity, ((), ())), strict=True):
                yield [*before, quantity, flow_m3h, value, *after, *later]
                after[-1] = ""  # the notice is long, and once for a curve is enough


def to_csv(pumps: Iterable[Pump]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(COLUMNS)
    writer.writerows(
        [escaped(c) if isinstance(c, str) else exact_text(c) for c in row] for row in _rows(pumps)
    )
    return text.getvalue()


def to_xlsx(pumps: Iterable[Pump]) -> bytes:
    import xlsxwriter

    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
        bold = workbook.add_format({"bold": True})
        for count, row in enumerate(_rows(pumps)):
            position = count % MAX_ROWS_PER_SHEET + 1
            if position == 1:
                sheet = workbook.add_worksheet()
                sheet.write_row(0, 0, COLUMNS, bold)
                sheet.freeze_panes(1, 0)
                sheet.set_column(0, len(COLUMNS) - 1, 15)
            for column, cell in enumerate(row):
                if not isinstance(cell, str):
                    sheet.write_number(position, column, cell)
                elif cell:
                    # A text cell needs no guard, but an apostrophe of the user's own must survive the reader.
                    sheet.write_string(position, column, escaped(cell) if cell.startswith("'") else cell)
    return content.getvalue()
