"""One pump on one system: its curves beside its checks."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._reports.catalogue_tables import provenance
from pumpsel._reports.documents.saving import rendered
from pumpsel._reports.grid import text_rows
from pumpsel._reports.network_tables import outlet_grid
from pumpsel._reports.pump_charts import operating_chart
from pumpsel._reports.selection_documents import datasheet
from pumpsel._reports.selection_tables import operating_facts, pump_name, recheck_grid, remedy_text
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.what_if import rechecks
from pumpsel._ui.widgets import badge, file_name, plain, show_chart, show_facts, show_findings, show_grid
from pumpsel._wording.wording import Wording


def show_pump(candidate: Candidate, catalogue_revision: int, say: Wording) -> DeltaGenerator:
    """Returns the row of its buttons, for the page to add to."""
    st.markdown(f"#### {plain(pump_name(candidate, say))} {badge(candidate.verdict, say)}", anchors=False)
    buttons = st.container(horizontal=True, vertical_alignment="center")
    buttons.download_button(
        say("Datasheet (PDF)"),
        lambda: rendered(datasheet(candidate, catalogue_revision, say), ".pdf", say),
        file_name(str(candidate.pump), ".pdf"),
        on_click="ignore",
        icon=":material/description:",
    )
    with_margins = buttons.toggle(say("Does the verdict hold?"), key="with_margins", persist_state="session")
    checks, chart = st.columns([2, 3], gap="medium")
    with checks:
        if with_margins:
            _show_rechecks(candidate, say)
        if remedy := remedy_text(candidate, say):
            st.info(plain(f"{say('It would fit')}: {remedy}"))
        show_findings(candidate.findings, say)
        show_facts(operating_facts(candidate, say))
    with chart:
        show_chart(operating_chart([candidate], say, with_margins), say, key="operating_chart")
    if candidate.network_state and candidate.network_state.open_set:
        st.caption(say("What each open outlet gets with this pump"))
        show_grid(outlet_grid(candidate.network_state, say), say)
    st.caption(plain(provenance(candidate.pump, say)))
    return buttons


def _show_rechecks(candidate: Candidate, say: Wording) -> None:
    found = rechecks(candidate)
    with st.container(border=True):
        for recheck, (case, _, why) in zip(
            found, text_rows(recheck_grid(candidate, found, say), say), strict=True
        ):
            verdict = recheck.candidate.verdict if recheck.candidate else "unknown"
            st.markdown(f"{badge(verdict, say)} **{plain(case)}.** {plain(why)}")
