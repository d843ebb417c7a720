"""Coverage: the fields that the catalogue's series span, and the data that its pumps lack."""

import streamlit as st

from pumpsel._jobs.catalogue import list_manufacturers, list_pumps
from pumpsel._ui.common.store import store
from pumpsel._ui.common.widgets import choice, plain, show_chart, show_grid
from pumpsel._views.catalogue.coverage import coverage_chart, lacking, lacking_grid, series_of
from pumpsel._wording.catalogue_terms import ROLE_NAMES
from pumpsel._wording.wording import Wording

_MOST_ROWS = 2000


def show(say: Wording) -> None:
    row = st.container(horizontal=True)
    makers = row.multiselect(
        say("Manufacturers"), list_manufacturers(store()), placeholder=say("All"), width=420
    )
    pumps = [pump for pump in list_pumps(store(), manufacturers=makers) if not pump.discontinued]
    series = row.multiselect(
        say("Series"), sorted(set(map(series_of, pumps))), placeholder=say("All"), width=520
    )
    pumps = [pump for pump in pumps if not series or series_of(pump) in series]
    if not pumps:
        st.info(say("No pump matches."))
        return
    show_chart(coverage_chart(pumps, say), say, key="coverage_chart", height_px=560)
    st.caption(
        plain(say("A cross marks a duty that no published curve meets with up to 25 % of head to spare."))
    )
    lacks = [lacking(pump) for pump in pumps]
    names = {role: f"{say(ROLE_NAMES[role])}: {sum(lack[role] for lack in lacks)}" for role in lacks[0]}
    role = choice(st.segmented_control, say("Pumps that lack"), names, "lacking", required=True)
    show_grid(
        lacking_grid([pump for pump, lack in zip(pumps, lacks, strict=True) if lack[role]][:_MOST_ROWS], say),
        say,
    )
