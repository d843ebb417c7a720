"""Picking one pump out of the catalogue."""

import streamlit as st

from pumpsel._catalogue.store import Snapshot
from pumpsel._pumps.pump import Pump
from pumpsel._pumps.search import matching
from pumpsel._ui.widgets import choice
from pumpsel._wording.wording import Wording

_MOST_OPTIONS = 500


def pick_pump(snapshot: Snapshot, say: Wording, key: str, first: str = "") -> Pump | None:
    """The session keeps the pump's key under `key`. A large catalogue gets a search field as well."""
    state, pumps = st.session_state, snapshot.pumps
    if key not in state and first:
        state[key] = next((pump.key for pump in matching(pumps, first)), None)
    if len(pumps) > _MOST_OPTIONS:
        text = st.text_input(say("Search"), key=f"{key}:search", persist_state="session")
        current = [] if text or state.get(key) not in snapshot.by_key else [snapshot.by_key[state[key]]]
        pumps = current + matching(pumps, text or "")[:_MOST_OPTIONS]
    if not pumps:
        st.info(say("No pump matches."))
        return None
    names = {pump.key: say.pump(pump, with_speed=True) for pump in pumps}
    return snapshot.by_key[choice(st.selectbox, say("Pump"), names, key)]
