"""The decimal mark that the numbers of one table share."""

from collections.abc import Collection

from pumpsel._base.numbers import DecimalMark
from pumpsel._importing.files.cells import evident_mark
from pumpsel._importing.files.sheet import Cell


def shared_mark(cells: Collection[Cell], separator: str) -> DecimalMark | None:
    """Return the mark that some of these cells show, or that a text file's separator does; else None."""
    has_a_point = any(isinstance(cell, str) and "." in cell for cell in cells)
    # Semicolons are used to leave the comma free for decimals. They say nothing of a point, which is typed both ways.
    if separator == ";" and not has_a_point:
        return evident_mark(cells) or ","
    return evident_mark(cells)
