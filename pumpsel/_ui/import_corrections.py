"""The fields with which the user corrects how a table was read."""

from dataclasses import replace
from typing import Any

import streamlit as st

from pumpsel._base.units import FLOW, HEAD, POWER
from pumpsel._catalogue.importing.options import Options
from pumpsel._catalogue.importing.table import Table
from pumpsel._catalogue.importing.vocabulary import DIMENSION_OF, ROLES, Meaning
from pumpsel._catalogue.sheet import as_text, column_letter
from pumpsel._reports.grid import Texts
from pumpsel._reports.import_tables import LAYOUT_NAMES
from pumpsel._ui.widgets import choice, show_grid
from pumpsel._wording.terms import ROLE_NAMES
from pumpsel._wording.wording import Wording

_MOST_COLUMNS = 40
_ROWS_SHOWN = 8


def corrected(options: Options, prefix: str) -> Options:
    """What the fields hold. They are drawn later, from the reading that they have already shaped."""
    state = st.session_state
    columns = {
        index: Meaning(role, state.get(f"{prefix}:unit:{index}:{role}"))
        for index in range(_MOST_COLUMNS)
        if (role := state.get(f"{prefix}:role:{index}"))
    }
    names = ("layout", "decimal", "flow_unit", "head_unit", "power_unit")
    stated: dict[str, Any] = {name: state.get(f"{prefix}:{name}") or None for name in names}
    return replace(options, columns=columns, **stated)


def show_corrections(table: Table | None, prefix: str, say: Wording) -> None:
    as_read = {"": say("as read")}
    fields: dict[str, tuple[str, dict[str, str]]] = {
        "layout": (say("Layout"), {layout: say(name) for layout, name in LAYOUT_NAMES.items()}),
        "decimal": (say("Decimal mark"), {",": say("decimal comma"), ".": say("decimal point")}),
        "flow_unit": (say("Unit of flow"), {symbol: symbol for symbol in FLOW.symbols}),
        "head_unit": (say("Unit of head"), {symbol: symbol for symbol in HEAD.symbols}),
        "power_unit": (say("Unit of power"), {symbol: symbol for symbol in POWER.symbols}),
    }
    for place, (name, (label, names)) in zip(st.columns(len(fields)), fields.items(), strict=True):
        choice(place.selectbox, label, as_read | names, f"{prefix}:{name}")
    if table is None:
        return
    first = max(0, table.heading_row - 2)
    rows = table.sheet.rows[first : first + _ROWS_SHOWN]
    shown = range(min(table.sheet.width, _MOST_COLUMNS))
    show_grid([Texts(column_letter(index), [as_text(row[index]) for row in rows]) for index in shown], say)
    roles = as_read | {role: say(ROLE_NAMES[role]) for role in ROLES if role != "power"}
    with st.container(horizontal=True):
        for column in (
            c for c in table.columns if c.index in shown and any(row[c.index] != "" for row in rows)
        ):
            letter = column_letter(column.index)
            with st.container(width=190):
                label = say("Column {letter}", letter=letter)
                role = choice(st.selectbox, label, roles, f"{prefix}:role:{column.index}")
                for dimension in (dimension for known, dimension in DIMENSION_OF.items() if known == role):
                    units = as_read | {symbol: symbol for symbol in dimension.symbols}
                    choice(
                        st.selectbox,
                        say("Unit of {column}", column=letter),
                        units,
                        f"{prefix}:unit:{column.index}:{role}",
                    )
