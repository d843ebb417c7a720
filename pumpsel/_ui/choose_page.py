"""Choose a pump: a system in, a ranking out."""

from collections.abc import Sequence

import streamlit as st

from pumpsel._catalogue.store import Snapshot
from pumpsel._epanet import replacing
from pumpsel._project.writing import with_pump
from pumpsel._reports.chosen import check_chosen
from pumpsel._reports.documents.saving import rendered
from pumpsel._reports.grid import Grid
from pumpsel._reports.pump_charts import operating_chart
from pumpsel._reports.selection_documents import ranking_document
from pumpsel._reports.selection_tables import (
    comparison_grid,
    energy_assumptions,
    energy_grid,
    failure_reason,
    near_miss_grid,
    nothing_fits,
    pump_name,
    pump_names,
    ranking_grid,
)
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.criteria import Criteria
from pumpsel._selection.ranking import Shortlist, rank
from pumpsel._ui.arrangement_options import arrangement_options
from pumpsel._ui.project_state import open_project
from pumpsel._ui.pump_detail import show_pump
from pumpsel._ui.ranking_options import ranking_options
from pumpsel._ui.shared import store
from pumpsel._ui.system_picker import System, pick_system
from pumpsel._ui.widgets import file_name, go_to, plain, remembered, show_chart, show_grid, showing_errors
from pumpsel._wording.wording import Wording

_ROWS = 50
_NEAR_MISSES = 10
_MOST_COMPARED = 4


def show(say: Wording) -> None:
    system = pick_system(say)
    if system is None:
        return
    snapshot = store().snapshot()
    callout = st.container()
    row = st.container(horizontal=True, vertical_alignment="center")
    with row:
        read_options = ranking_options(snapshot.manufacturers, say)
        arrangement = arrangement_options(say, "choose")
    criteria, filters = read_options()
    shortlist = rank(snapshot.fleet, system.demands, criteria, arrangement, filters)
    with callout, showing_errors(say):
        _show_the_projects_pump(system, snapshot, criteria, say)
    candidates, near_misses = shortlist.candidates(_ROWS), shortlist.near_misses(_NEAR_MISSES)
    listed = [*candidates, *near_misses, *filter(None, [shortlist.closest])]
    picked = [
        candidate for candidate in listed if candidate.pump.key == st.session_state.get("selected_pump")
    ]
    shown = next(iter(picked + listed), None)
    if candidates:
        row.download_button(
            say("Ranking (xlsx)"),
            lambda: rendered(ranking_document(shortlist, snapshot.revision, say), ".xlsx", say),
            "ranking.xlsx",
            on_click="ignore",
            type="tertiary",
            icon=":material/download:",
        )
        _show_ranking(shortlist, candidates, shown, say)
    else:
        st.warning(plain(nothing_fits(shortlist.closest, say)))
    if near_misses:
        st.markdown(f"**{say('Near misses')}**")
        _selectable(near_miss_grid(near_misses, say), near_misses, shown, "near_misses", say)
    if shown:
        with show_pump(shown, snapshot.revision, say):
            _offer_to_install(system, shown, say)
        _compare(listed, say)


def _show_ranking(
    shortlist: Shortlist, candidates: Sequence[Candidate], shown: Candidate | None, say: Wording
) -> None:
    assessment = shortlist.assessment
    count = say(
        "Pumps that fit: {count}. Select a row to see its curves.", count=len(shortlist.order.candidates)
    )
    st.markdown(f"**{plain(count)}**")
    _selectable(ranking_grid(assessment, candidates, say), candidates, shown, "ranking", say)
    if (
        assumptions := energy_assumptions(assessment.criteria, say)
    ) or assessment.criteria.sort_by != "score":
        _selectable(energy_grid(assessment, candidates, say), candidates, shown, "energy", say)
        st.caption(plain(" ".join(assumptions)))


def _show_the_projects_pump(system: System, snapshot: Snapshot, criteria: Criteria, say: Wording) -> None:
    chosen = system.study.design.chosen_pump if system.study else None
    if chosen is None:
        return
    candidate = check_chosen(chosen, snapshot, system.demands, criteria)
    name = pump_name(candidate, say)
    if candidate.verdict == "fail":
        st.error(
            plain(
                say(
                    "This project chose the {pump}, which fails. {reason}",
                    pump=name,
                    reason=failure_reason(candidate, say),
                )
            )
        )
    else:
        st.info(
            plain(
                say(
                    "This project chose the {pump}. Verdict: {verdict}.",
                    pump=name,
                    verdict=say.term(candidate.verdict),
                )
            )
        )


def _offer_to_install(system: System, candidate: Candidate, say: Wording) -> None:
    if system.study and st.button(say("Use this pump in the network"), type="primary"):
        open_project(with_pump(system.study.design.file, candidate))
        go_to("network")
    if (model := system.model) and st.toggle(say("Put it in the EPANET model"), key="puts_in_model"):
        key = model, candidate.pump, pump_name(candidate, say)
        content, findings = remembered("replaced", key, lambda: replacing.with_pump(model, candidate))
        st.download_button(
            say("Download the model"),
            content,
            file_name(model.model.origin[:-4] + " pumpsel", ".inp"),
            type="primary",
        )
        st.caption(plain(" ".join(map(say.finding, findings))))


def _compare(listed: Sequence[Candidate], say: Wording) -> None:
    by_name = dict(zip(pump_names(listed, say), listed, strict=True))
    names = st.multiselect(
        say("Compare up to four pumps"),
        by_name,
        max_selections=_MOST_COMPARED,
        placeholder=say("Pick from the lists above"),
        key="compared",
    )
    if compared := [by_name[name] for name in names if name in by_name]:
        show_chart(operating_chart(compared, say), say, key="comparison_chart")
        with st.container(key="compared_table"):
            show_grid(comparison_grid(compared, say), say, max_rows=40)


def _selectable(
    grid: Grid, candidates: Sequence[Candidate], shown: Candidate | None, name: str, say: Wording
) -> None:
    """The session holds the selected pump, not its row, which moves with every change of duty."""
    state, keys = st.session_state, [candidate.pump.key for candidate in candidates]
    selected = [row for row, candidate in enumerate(candidates) if candidate is shown]
    widget_key = f"{name}:{hash(tuple(keys))}"
    state[widget_key] = {"selection": {"rows": selected, "cells": []}}

    def keep() -> None:
        selection = state[widget_key]["selection"]
        rows = [row for row, _ in selection.get("cells", [])] or selection["rows"]
        if rows and rows != selected:
            state["selected_pump"] = keys[rows[0]]

    with st.container(key=name):
        show_grid(
            grid,
            say,
            max_rows=6,
            key=widget_key,
            on_select=keep,
            selection_mode=("single-row", "single-cell"),
        )
