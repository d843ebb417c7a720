"""The fields and the table of points with which one pump is edited."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import streamlit as st

from pumpsel._ui.common.fields import number_field
from pumpsel._ui.common.text_table import edit_texts
from pumpsel._ui.common.widgets import choice
from pumpsel._views.catalogue.editing import details_of, form_rows, typed_points
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._importing.editing import TypedColumn
    from pumpsel._pumps.pump import Pump

_BLANK_ROWS = 3


def detail_fields(pump: Pump, key: str, say: Wording) -> Callable[[], dict[str, Any]]:
    """Draws them, and returns the means to read them."""
    details = details_of(pump)
    numbers = {}
    for row in form_rows(say):
        for field, place in zip(row, st.columns(len(row), vertical_alignment="bottom"), strict=True):
            name, label, own_key = field.name, field.label, f"{key}:{field.name}"
            with place:
                if field.choices:
                    st.session_state.setdefault(own_key, details[name])
                    details[name] = choice(st.selectbox, label, field.choices, own_key)
                elif field.value_type is str:
                    details[name] = st.text_input(label, details[name], key=own_key, persist_state="session")
                elif field.value_type is bool:
                    details[name] = st.checkbox(label, details[name], key=own_key, persist_state="session")
                else:
                    numbers[name] = number_field(label, own_key, say, details[name])

    def read() -> dict[str, Any]:
        read_numbers = {name: number() for name, number in numbers.items()}
        return details | read_numbers | ({} if read_numbers["motor_rating"] else {"motor_unit": ""})

    return read


def point_table(pump: Pump, key: str, say: Wording) -> tuple[list[list[str]], list[TypedColumn]]:
    """It stays in the units in which it was opened, so that nothing typed changes its meaning."""
    opened: Wording = st.session_state.setdefault(f"{key}:units", say)
    headings, rows, columns = typed_points(pump, say, opened)
    return edit_texts(
        headings, rows + [[""] * len(headings)] * _BLANK_ROWS, f"{key}:points", "points"
    ), columns
