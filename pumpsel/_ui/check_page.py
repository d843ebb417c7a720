"""Quick check: one pump, one duty, and a link that says the same to anyone."""

from urllib.parse import urlencode

import streamlit as st

from pumpsel._base.arrays import known
from pumpsel._base.units import FLOW, HEAD, M3H
from pumpsel._catalogue.store import Snapshot
from pumpsel._reports.selection_tables import duty_assumptions
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.demand import Demand
from pumpsel._selection.ranking import check_pump
from pumpsel._ui.arrangement_options import arrangement_options, arrangement_query, follow_arrangement_query
from pumpsel._ui.fields import duty_fields
from pumpsel._ui.pump_detail import show_pump
from pumpsel._ui.pump_picker import pick_pump
from pumpsel._ui.shared import store
from pumpsel._ui.widgets import plain, showing_errors
from pumpsel._wording.wording import Wording

_LINK_UNITS = {"flow": FLOW["m³/h"], "head": HEAD["m"], "static": HEAD["m"], "npsha": HEAD["m"]}


def show(say: Wording) -> None:
    snapshot = store().snapshot()
    if not _follow_link(snapshot, say):
        return
    pump = pick_pump(snapshot, say, "checked_pump", first="RL-16 159")
    demand = duty_fields(say)
    st.caption(plain(" ".join(duty_assumptions(demand, say))))
    if pump is None:
        return
    with st.container(horizontal=True):
        arrangement = arrangement_options(say, "check")
    show_pump(
        check_pump(pump, [demand], Criteria(), arrangement, snapshot.family_of(pump)), snapshot.revision, say
    )
    query = st.session_state["link"] = {
        "pump": str(pump),
        **_duty_query(demand),
        **arrangement_query("check"),
    }
    st.query_params.from_dict(query)
    st.caption(say("Link to this check"))
    st.code(f"{st.context.url or ''}?{urlencode(query)}", language=None, wrap_lines=True)


def _duty_query(demand: Demand) -> dict[str, str]:
    """In m³/h and m, whatever units either reader uses."""
    values = (demand.flow_m3s / M3H, demand.head_m, demand.static_head_m or None, known(demand.npsha_m))
    return {name: Wording().typed(v) for name, v in zip(_LINK_UNITS, values, strict=True) if v is not None}


def _follow_link(snapshot: Snapshot, say: Wording) -> bool:
    """False if the link names no pump that is here: a verdict on another pump would mislead."""
    state, query = st.session_state, st.query_params.to_dict()
    if not query.keys() & {"pump", *_LINK_UNITS} or query == state.get("link"):
        return True
    for name, unit in _LINK_UNITS.items():
        text = query.get(name, "")
        state[f"duty:{name}"] = text.replace(".", say.separators[0]) if "," not in text else text, unit
    with showing_errors(say):
        follow_arrangement_query(query, "check")
        if "pump" in query:
            state["checked_pump"] = snapshot.find(query["pump"]).key
        state["link"] = query
        return True
    st.button(say("Check another pump"), on_click=st.query_params.clear)
    return False
