"""The fields and the table of points with which one pump is edited."""

from collections.abc import Callable

import streamlit as st

from pumpsel._base.units import M3H, POWER
from pumpsel._catalogue.drafts import Details
from pumpsel._catalogue.editing import TypedColumn
from pumpsel._catalogue.sheet import column_letter
from pumpsel._pumps.pump import QUANTITIES, STORED_TO_SI, Pump
from pumpsel._reports.catalogue_tables import unit_of
from pumpsel._ui.fields import number_field
from pumpsel._ui.text_table import edit_texts
from pumpsel._ui.widgets import choice
from pumpsel._wording.wording import Wording

_BLANK_ROWS = 3


def detail_fields(pump: Pump, key: str, say: Wording) -> Callable[[], Details]:
    """Draws them, and returns the means to read them."""
    texts = {
        "manufacturer": say("Manufacturer"), "model": say("Model"), "series": say("Series"),
        "suction": say("Suction"), "discharge": say("Discharge"), "source": say("Source"), "edition": say("Edition"),
    }  # fmt: skip
    figures = {
        "impeller_mm": say("Impeller") + " (mm)", "stages": say("Stages"), "speed_rpm": say("Speed") + " (rpm)",
        "frequency_hz": say("Frequency") + " (Hz)", "motor_rating": say("Motor"),
        "service_factor": say("Service factor"), "price": say("Price"),
    }  # fmt: skip
    rows = (
        {"manufacturer": 2, "model": 2, "series": 1, "impeller_mm": 1, "stages": 1, "speed_rpm": 1},
        {
            "motor_rating": 1,
            "motor_unit": 1,
            "service_factor": 1,
            "frequency_hz": 1,
            "suction": 1,
            "discharge": 1,
            "price": 2,
        },
        {"source": 5, "edition": 1, "basis": 2},
    )
    choices = {
        "motor_unit": (say("Motor's unit"), {unit: unit for unit in POWER.symbols}, pump.motor_unit or "cv"),
        "basis": (
            say("Curve"),
            {basis: say.term(basis or "unknown") for basis in ("printed", "digitised", "")},
            pump.basis,
        ),
    }
    details: Details = {"notice": pump.notice, "discontinued": pump.discontinued}
    numbers = {}
    for row in rows:
        for name, place in zip(row, st.columns(list(row.values())), strict=True):
            with place:
                if name in texts:
                    details[name] = st.text_input(
                        texts[name], getattr(pump, name), key=f"{key}:{name}", persist_state="session"
                    )
                elif name in figures:
                    numbers[name] = number_field(figures[name], f"{key}:{name}", say, getattr(pump, name))
                else:
                    label, names, first = choices[name]
                    st.session_state.setdefault(f"{key}:{name}", first)
                    details[name] = choice(st.selectbox, label, names, f"{key}:{name}")

    def read() -> Details:
        read_numbers = {name: number() for name, number in numbers.items()}
        return details | read_numbers | ({} if read_numbers["motor_rating"] else {"motor_unit": ""})

    return read


def point_table(pump: Pump, key: str, say: Wording) -> tuple[list[list[str]], list[TypedColumn]]:
    """It stays in the units in which it was opened, so that nothing typed changes its meaning."""
    opened: Wording = st.session_state.setdefault(f"{key}:units", say)
    flows_m3h = sorted({flow for points in pump.points.values() for flow in points.flows_m3h})
    stored = [dict(zip(flows_m3h, flows_m3h, strict=True))]
    stored += [dict(zip(*pump.points.get(quantity, ((), ())), strict=True)) for quantity in QUANTITIES]
    units = [opened.flow_unit, *(unit_of(quantity, opened) for quantity in QUANTITIES)]
    factors = [unit.si / to_si for unit, to_si in zip(units, (M3H, *STORED_TO_SI.values()), strict=True)]
    rows = [
        [
            opened.typed(float(f"{values[flow] / factor:.5g}")) if flow in values else ""
            for values, factor in zip(stored, factors, strict=True)
        ]
        for flow in flows_m3h
    ]
    columns = [
        TypedColumn(
            factor,
            {(row, rows[row][column]): values[flow] for row, flow in enumerate(flows_m3h) if flow in values},
        )
        for column, (values, factor) in enumerate(zip(stored, factors, strict=True))
    ]
    names = [say("Flow"), say("Head"), say("Eff."), say("Shaft"), say("Input"), "NPSHr"]
    headings = [
        f"{column_letter(i)}: {name} ({unit.symbol})"
        for i, (name, unit) in enumerate(zip(names, units, strict=True))
    ]
    return edit_texts(headings, rows + [[""] * len(names)] * _BLANK_ROWS, f"{key}:points", "points"), columns
