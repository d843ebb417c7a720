"""How a table was read."""

from pumpsel._base.errors import translatable
from pumpsel._catalogue.importing.reading import Understood
from pumpsel._catalogue.sheet import column_letter
from pumpsel._wording.terms import ROLE_NAMES
from pumpsel._wording.wording import UNKNOWN, Wording

LAYOUT_NAMES = {
    "points": translatable("one row to a point"),
    "flows-across": translatable("flows across the top"),
    "heads-across": translatable("heads across the top, flows in the cells"),
    "digitiser": translatable("digitiser's X and Y pairs, thinned to the points that matter"),
}


def table_summary(found: Understood, say: Wording) -> list[str]:
    table, sheet = found.table, found.table.sheet
    rows = say(
        "Rows {first} to {last}",
        first=sheet.row_number(table.body.start),
        last=sheet.row_number(found.last_row),
    )
    where = say("Sheet “{name}”. {rows}", name=sheet.name, rows=rows) if sheet.name else rows
    columns = [
        f"{column_letter(column.index)} {say(ROLE_NAMES[column.role or 'ignore'])}"
        for column in table.columns
        if column.role or column.heading
    ]
    if table.run:
        in_cells = "flow" if table.layout == "heads-across" else "head"
        columns.append(
            f"{column_letter(table.run[0])}–{column_letter(table.run[-1])} {say(ROLE_NAMES[in_cells])}"
        )
    units = [f"{say(ROLE_NAMES[role])} {unit}" for role, unit in found.units.items()]
    marks = {",": [say("decimal comma")], ".": [say("decimal point")], None: []}[found.decimal]
    return [
        f"{where}: {say(LAYOUT_NAMES[table.layout])}.",
        say("Columns: {columns}.", columns="; ".join(columns) or UNKNOWN),
        say("Units: {units}.", units="; ".join(units + marks) or UNKNOWN),
    ]
