"""Choose a pump: a system in, a ranking out."""

from collections.abc import Sequence

import streamlit as st

from pumpsel._catalogue.store import Snapshot
from pumpsel._project.writing import with_pump
from pumpsel._reports.grid import Grid
from pumpsel._reports.selection_tables import failure_reason, near_miss_grid, nothing_fits, ranking_grid
from pumpsel._selection.assessment import Assessment
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.ranking import Shortlist, check_pump
from pumpsel._ui.project_state import open_project
from pumpsel._ui.pump_detail import show_pump
from pumpsel._ui.ranking_options import ranking_options
from pumpsel._ui.shared import store
from pumpsel._ui.system_picker import System, pick_system
from pumpsel._ui.widgets import go_to, plain, show_grid, showing_errors
from pumpsel._wording.wording import Wording

_ROWS = 50
_NEAR_MISSES = 10


def show(say: Wording) -> None:
    system = pick_system(say)
    if system is None:
        return
    snapshot = store().snapshot()
    callout = st.container()
    row = st.container(horizontal=True, vertical_alignment="center")
    with row:
        criteria, filters = ranking_options(snapshot, say)
    assessment = Assessment(snapshot.fleet, system.demands, criteria)
    shortlist = Shortlist(
        assessment, assessment.order(filters.kept(snapshot, assessment) & snapshot.fleet.on_sale)
    )
    with callout, showing_errors(say):
        _show_the_projects_pump(system, snapshot, assessment, say)

    candidates, near_misses = shortlist.candidates(_ROWS), shortlist.near_misses(_NEAR_MISSES)
    listed = [*candidates, *near_misses, *filter(None, [shortlist.closest])]
    picked = [
        candidate for candidate in listed if candidate.pump.key == st.session_state.get("selected_pump")
    ]
    shown = next(iter(picked + listed), None)
    if candidates:
        row.markdown(
            "**"
            + plain(
                say(
                    "Pumps that fit: {count}. Select a row to see its curves.",
                    count=len(shortlist.order.candidates),
                )
            )
            + "**"
        )
        _selectable(ranking_grid(assessment, candidates, say), candidates, shown, "ranking", say)
    else:
        st.warning(plain(nothing_fits(shortlist.closest, say)))
    if near_misses:
        st.markdown(f"**{say('Near misses')}**")
        _selectable(near_miss_grid(near_misses, say), near_misses, shown, "near_misses", say)
    if shown:
        if system.study and st.button(say("Use this pump in the network"), type="primary"):
            open_project(with_pump(system.study.design.file, shown.pump))
            go_to("network")
        show_pump(shown, say)


def _show_the_projects_pump(system: System, snapshot: Snapshot, assessment: Assessment, say: Wording) -> None:
    chosen = system.study.design.chosen_pump if system.study else None
    if chosen is None:
        return
    pump = snapshot.chosen(chosen.key, str(chosen))
    candidate = check_pump(pump, system.demands, assessment.criteria)
    if candidate.verdict == "fail":
        st.error(
            plain(
                say(
                    "This project chose the {pump}, which fails. {reason}",
                    pump=pump,
                    reason=failure_reason(candidate, say),
                )
            )
        )
    else:
        st.info(
            plain(
                say(
                    "This project chose the {pump}. Verdict: {verdict}.",
                    pump=pump,
                    verdict=say.term(candidate.verdict),
                )
            )
        )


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
