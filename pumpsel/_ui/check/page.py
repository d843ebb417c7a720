"""Quick check: one pump, one duty, and a link that says the same to anyone."""

import streamlit as st

from pumpsel._jobs.catalogue import find_pump
from pumpsel._jobs.requests import Criteria
from pumpsel._jobs.selecting import Checked, check, system_of
from pumpsel._ui.common.address import following, hold, link, unread
from pumpsel._ui.common.arrangement_options import arrangement_options
from pumpsel._ui.common.duty_form import duty_fields, expect_a_duty, frequency_field
from pumpsel._ui.common.energy_form import energy_fields, whole_energy_values
from pumpsel._ui.common.options import OptionForm
from pumpsel._ui.common.pump_detail import datasheet_button, show_checks_and_curves, show_name
from pumpsel._ui.common.pump_picker import pick_others, pick_pump
from pumpsel._ui.common.row_list import row_list
from pumpsel._ui.common.service_form import fire_pump_fields, service_field
from pumpsel._ui.common.store import store
from pumpsel._ui.common.widgets import lazy_popover, plain
from pumpsel._views.selection.ranking import short_grid
from pumpsel._views.selection.tables import duty_assumptions, verdict_sentence
from pumpsel._wording.wording import Wording

_PUMP_KEY, _OTHERS_KEY, _ENERGY_KEY = "checked_pump", "checked_beside", "check:criteria:"


def show(say: Wording) -> None:
    _follow_the_links_pumps()
    first, further = st.columns(2)
    with first:
        pump = pick_pump(say, _PUMP_KEY, first="BC-22 R 1.1/2 156")
    with further:
        others = pick_others(say, _OTHERS_KEY, _PUMP_KEY)
    for number, one in enumerate([pump, *others] if pump else []):
        hold(f"with{number}" if number else "pump", str(one))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        service = service_field(say)
        read_duty, frequency_hz = duty_fields(say), frequency_field(say)
        read_service = fire_pump_fields(service, say)
        energy = OptionForm(Criteria, _ENERGY_KEY, say)
        if popover := lazy_popover(say("Energy"), "energy_options", icon=":material/bolt:"):
            with popover:
                energy_fields(energy, say)
        arrangement = arrangement_options(say, "check")
    duty, costs = read_duty(), whole_energy_values(energy.values())
    st.caption(plain(" ".join(duty_assumptions(system_of(duty), say))))
    if pump is None:
        return
    checked = check(
        store(),
        duty,
        pump,
        Criteria(**costs, **read_service(), frequency_hz=frequency_hz),
        arrangement,
        beside=others,
    )
    say = say.about(checked.candidate.fleet.liquid)
    with st.container(horizontal=True, vertical_alignment="center"):
        show_name(checked, say)
        datasheet_button(checked, say)
    st.markdown(plain(verdict_sentence(checked.candidate, say)))
    _show_alternatives(checked, say)
    show_checks_and_curves(checked, say)
    st.caption(say("Link to this check"))
    st.code(link(), language=None, wrap_lines=True)


def _follow_the_links_pumps() -> None:
    """An error if one is not here: a verdict on another pump would mislead."""
    state = st.session_state
    frequency_hz = 50 if unread().get("hz") == "50" else 60
    for name in [name for name in unread() if name.startswith("with")]:
        with following(name) as text:
            state[_OTHERS_KEY] = [
                *state.get(_OTHERS_KEY, ()),
                find_pump(store(), text or "", frequency_hz).key,
            ]
    if "pump" in unread():
        expect_a_duty()
        with following("pump") as text:
            state[_PUMP_KEY] = find_pump(store(), text or "", frequency_hz).key


def _show_alternatives(checked: Checked, say: Wording) -> None:
    if others := checked.alternatives:
        st.markdown(f"**{say('The best alternatives')}**")
        keys = [other.published_pump.key for other in others]
        row_list(
            short_grid(others, say),
            keys,
            lambda key: st.session_state.update({_PUMP_KEY: key}),
            "alternatives",
            say,
        )
