"""A table whose flows, heads and names the user has pointed at."""

from collections.abc import Iterable

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.text import tidied
from pumpsel._importing.drafts import Details, Point
from pumpsel._importing.files.sheet import Block, Sheet, as_text
from pumpsel._importing.options import ImportOptions
from pumpsel._importing.tables.gathering import Drafts
from pumpsel._importing.tables.identity import Identities
from pumpsel._importing.tables.reader import Reader
from pumpsel._importing.tables.table import Table
from pumpsel._importing.tables.titles import details_in_label
from pumpsel._importing.vocabulary import Role, meaning_of

_Cell = tuple[int, int]
_LABELS_SEARCHED = 3


def pointed_table(sheet: Sheet, options: ImportOptions) -> Table:
    blocks = [block for block in (options.flows, options.heads, options.names) if block]
    if any(block.rows.stop > len(sheet.rows) or block.columns.stop > sheet.width for block in blocks):
        raise PumpselError(Message("the cells that were pointed at lie outside the sheet"))
    first, last = min(block.rows.start for block in blocks[:2]), max(block.rows.stop for block in blocks[:2])
    return Table(sheet, "pointed", max(first - 1, 0), range(first, last), [], [])


def read_pointed(table: Table, rows: Iterable[int], options: ImportOptions, drafts: Drafts) -> Reader:
    flows, heads, sheet = options.flows, options.heads, table.sheet
    assert flows
    assert heads
    reader = Reader(table, options, drafts.remarks, {*flows.columns, *heads.columns})
    is_across = _is_across(flows, heads)
    curves = [_lines(block, is_across) for block in (flows, heads)]
    count = max(map(len, curves))
    if len({len(lines[0]) for lines in curves}) > 1 or any(len(lines) not in (1, count) for lines in curves):
        reader.error(
            Message("the flows and the heads that were pointed at do not pair off"), flows.rows.start
        )
        return reader
    flow_unit, head_unit = _unit(reader, "flow", flows), _unit(reader, "head", heads)
    defaults = Identities(reader).of(table.body.start)
    for curve in range(count):
        flow_cells, head_cells = (lines[curve % len(lines)] for lines in curves)
        for at_flow, at_head in zip(flow_cells, head_cells, strict=True):
            flow_m3h, head_m = (
                reader.number(*at_flow, "flow", flow_unit),
                reader.number(*at_head, "head", head_unit),
            )
            if flow_m3h is not None and head_m is not None:
                own = at_head if len(curves[1]) == count else at_flow
                details = defaults | _name(sheet, options.names, own)
                draft = drafts.draft(details, table, own[0], lambda _: None)
                draft.add("head_m", Point(flow_m3h, head_m, sheet, *at_head, *at_flow))
    return reader


def _is_across(flows: Block, heads: Block) -> bool:
    """Whether a curve runs along a row."""
    if flows.columns == heads.columns or flows.rows == heads.rows:
        return flows.columns == heads.columns
    return len(min(flows, heads, key=lambda block: len(block.rows) * len(block.columns)).rows) == 1


def _lines(block: Block, is_across: bool) -> list[list[_Cell]]:
    if is_across:
        return [[(row, column) for column in block.columns] for row in block.rows]
    return [[(row, column) for row in block.rows] for column in block.columns]


def _name(sheet: Sheet, names: Block | None, cell: _Cell) -> Details:
    """Names stand beside their rows or over their columns, and an empty one carries on the last."""
    if names is None:
        return {}
    row, column = cell
    if row in names.rows and column not in names.columns:
        lines = [
            [(earlier, one) for earlier in range(row, names.rows.start - 1, -1)] for one in names.columns
        ]
    elif column in names.columns:
        lines = [
            [(one, earlier) for earlier in range(column, names.columns.start - 1, -1)] for one in names.rows
        ]
    else:
        lines = [[(names.rows.start, names.columns.start)]]
    details: Details = {}
    for line in reversed(lines):
        texts = (tidied(as_text(sheet.rows[at][to])) for at, to in line)
        details |= details_in_label(next(filter(None, texts), ""))
    return details


def _unit(reader: Reader, role: Role, block: Block) -> str | None:
    """From a label just left of the block or just above it."""
    rows, (row, column) = reader.table.sheet.rows, (block.rows.start, block.columns.start)
    near = [
        *rows[row][:column][::-1][:_LABELS_SEARCHED],
        *(above[column] for above in rows[:row][::-1][:_LABELS_SEARCHED]),
    ]
    meanings = (meaning_of(cell) for cell in near if isinstance(cell, str))
    return reader.unit(
        role, next((found.unit for found in meanings if found.role == role and found.unit), None)
    )
