"""One pump on one system: its curves beside its checks."""

import streamlit as st

from pumpsel._reports.catalogue_tables import provenance
from pumpsel._reports.network_tables import outlet_grid
from pumpsel._reports.pump_charts import operating_chart
from pumpsel._reports.selection_tables import operating_facts
from pumpsel._selection.candidate import Candidate
from pumpsel._ui.widgets import badge, plain, show_chart, show_facts, show_findings, show_grid
from pumpsel._wording.wording import Wording


def show_pump(candidate: Candidate, say: Wording) -> None:
    name = plain(say.pump(candidate.pump, with_speed=True))
    st.markdown(f"#### {name} {badge(candidate.verdict, say)}", anchors=False)
    checks, chart = st.columns([2, 3], gap="medium")
    with checks:
        show_findings(candidate.findings, say)
        show_facts(operating_facts(candidate, say))
    with chart:
        show_chart(operating_chart([candidate], say), say, key="operating_chart")
    if candidate.network_state and candidate.network_state.open_set:
        st.caption(say("What each open outlet gets with this pump"))
        show_grid(outlet_grid(candidate.network_state, say), say)
    st.caption(plain(provenance(candidate.pump, say)))
