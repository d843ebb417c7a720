"""A typed duty and the supply's frequency: the same fields on every page that shows them."""

from collections.abc import Callable

import streamlit as st

from pumpsel._base.options import options_of
from pumpsel._base.units import HEAD
from pumpsel._jobs.requests import LIQUID_FIELDS, Criteria, Duty
from pumpsel._ui.common.address import hold, unread
from pumpsel._ui.common.options import OptionForm
from pumpsel._ui.common.preferences import prefer, preferred
from pumpsel._ui.common.widgets import choice, lazy_popover
from pumpsel._wording.wording import Wording

_DUTY_KEY = "duty:"
_FREQUENCY = options_of(Criteria)["frequency_hz"]
_FIRST = {"flow_m3h": 30, "head_m": 40}  # so that no form opens empty
_WIDTHS_PX = {"flow_m3h": 115, "head_m": 150, "static_head_m": 140}  # so that a laptop shows one row
_OF_THE_SUCTION = ("suction_lift_m", "suction_loss_m", "temperature_c", "altitude_m", "npsha_m")


def expect_a_duty() -> None:
    """A link that lacks part of its duty must not be completed with the first screen's."""
    for name, link in (("flow_m3h", "flow"), ("head_m", "head")):
        if _DUTY_KEY + name not in st.session_state:
            unread().setdefault(link, "")


def duty_fields(say: Wording) -> Callable[[], Duty]:
    """Draws them into a row, and returns the means to read them."""
    form = OptionForm(Duty, _DUTY_KEY, say)
    if unread().keys() & {"flow", "head"}:
        expect_a_duty()
    for name in (*_FIRST, "static_head_m"):
        with st.container(width=_WIDTHS_PX[name], key=f"typed_{name}"):
            form.field(name, _FIRST.get(name), "" if name in _FIRST else say("optional"))
    is_described = any(
        st.session_state.get(_DUTY_KEY + name, ("",))[0] for name in ("suction_lift_m", "npsha_m")
    )
    is_described = is_described or bool(unread().keys() & {"lift", "npsha"})
    if popover := lazy_popover(say("Suction, liquid"), "suction", is_set=is_described):
        with popover:
            _suction_fields(form, say)
            liquid_fields(form, say)

    def read() -> Duty:
        duty, heads = (
            Duty(**form.values()),
            [name for name, one in form.options.items() if one.dimension is HEAD],
        )
        typed = (st.session_state.get(_DUTY_KEY + name, ("", None)) for name in heads)
        duty._refuse_pressures(
            part
            for text, unit in typed
            if text.strip()
            for part in (text, unit.symbol * text.strip()[-1].isdigit())
        )
        return duty

    return read


def _suction_fields(form: OptionForm, say: Wording) -> None:
    hints = {"suction_lift_m": say("negative if flooded"), "suction_loss_m": say("at the duty flow")}
    hints |= {"temperature_c": "20", "altitude_m": "0", "npsha_m": say("in place of the lift")}
    places = st.columns(2, width=400)
    for index, name in enumerate(_OF_THE_SUCTION):
        with places[index % 2]:
            form.field(name, placeholder=hints[name])


def liquid_fields(form: OptionForm, say: Wording) -> None:
    """Figures that are typed overrule those of the liquid that is named."""
    names = {name: say.term(name) for name in form.options["liquid"].choices if name != "water"}
    places = st.columns(2, width=400)
    for index, name in enumerate(LIQUID_FIELDS):
        with places[index % 2]:
            form.field(
                name,
                placeholder=say("optional"),
                names={"": say("water, or as typed"), **names} if name == "liquid" else None,
            )


def frequency_field(say: Wording, projects_hz: int | None = None) -> int:
    """It starts at Brazil's, or as the user last set it. A project that states its own keeps it."""
    names = {
        hz: f"{hz} Hz"
        for hz in ([projects_hz] if projects_hz else sorted(_FREQUENCY.choices.values(), reverse=True))
    }
    st.session_state.setdefault("frequency_hz", 50 if preferred("hz") == "50" else 60)
    picked_hz: int = choice(
        st.selectbox,
        say(_FREQUENCY.label),
        names,
        "projects_frequency_hz" if projects_hz else "frequency_hz",
        "" if projects_hz else "hz",
        lambda hz: prefer("hz", str(hz)),
        width=105,
        label_visibility="collapsed",
        disabled=bool(projects_hz),
    )
    if not projects_hz:
        hold("hz", str(picked_hz))  # always, as the reader's own may differ
    return picked_hz
