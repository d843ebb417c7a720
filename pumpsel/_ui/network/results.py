"""What the Network page shows of a solved project."""

from collections.abc import Sequence

import streamlit as st

from pumpsel._base.findings import Finding
from pumpsel._jobs.designing import Study, other_law_needs_a_figure, solve_by_the_other_law
from pumpsel._ui.common.fields import number_field
from pumpsel._ui.common.widgets import (
    choice,
    plain,
    remembered,
    show_chart,
    show_facts,
    show_findings,
    show_grid,
    show_grids,
    showing_errors,
)
from pumpsel._views.findings import gravest_first
from pumpsel._views.network.charts import head_budget, head_profile
from pumpsel._views.network.fire import (
    classification_notes,
    comparison_grids,
    readings,
    rule_grid,
    standing_key,
)
from pumpsel._views.network.isometric import Colouring, isometric
from pumpsel._views.network.tables import outlet_grid, state_grids
from pumpsel._wording.wording import Wording


def show_checks(findings: Sequence[Finding], say: Wording) -> None:
    show_findings(gravest_first([finding for finding in findings if finding.status != "pass"]), say)
    # What is unconfirmed takes no pass away, but is not to be hidden among the passes.
    for finding in findings:
        if finding.code == "pipe_table":
            st.caption(plain(say.finding(finding)))
    if passed := [found for found in findings if found.status == "pass" and found.code != "pipe_table"]:
        title = say("Checks passed: {count}", count=len(passed))
        if st.toggle(title, key="shows_passed", persist_state="session"):
            show_findings(passed, say)


def show_diagram(study: Study, findings: Sequence[Finding], say: Wording) -> None:
    colourings: dict[Colouring, str] = {"pressure": say("Pressure"), "velocity": say("Velocity")}
    states = {"worst": study.worst, "favourable": study.by_code.favourable}
    with st.container(horizontal=True):
        colouring = choice(
            st.segmented_control,
            say("Colour by"),
            colourings,
            "colouring",
            required=True,
            label_visibility="collapsed",
        )
        case = "worst"
        if states["favourable"].open_set != study.worst.open_set:
            cases = {"worst": say("Design case"), "favourable": say("Most favourable")}
            case = choice(
                st.segmented_control,
                say("Case"),
                cases,
                "diagram_case",
                required=True,
                label_visibility="collapsed",
            )
    show_chart(isometric(states[case], findings, colouring, say), say, key="diagram", height_px=520)


def show_details(study: Study, say: Wording) -> None:
    """Only the tab in sight is drawn."""
    shows = {
        say("Where the head goes"): _show_head,
        say("Flows and pressures"): _show_figures,
        say("What the code asks"): _show_code,
        say("Compare formulas"): _show_laws,
    }
    tabs = st.tabs(list(shows), key=f"details:{say.language}", on_change="rerun")
    for tab, show in zip(tabs, shows.values(), strict=True):
        if tab.open:
            with tab, showing_errors(say):
                show(study, say)


def _show_head(study: Study, say: Wording) -> None:
    if profile := head_profile(study.worst, say):
        chart, facts = st.columns([3, 1], vertical_alignment="center")
        with chart:
            show_chart(profile, say, key="head_profile", height_px=320)
        with facts:
            show_facts(head_budget(study.worst, say))


def _show_figures(study: Study, say: Wording) -> None:
    show_grids(state_grids(study.worst, say), say)
    if study.by_code.favourable.open_set != study.worst.open_set:
        st.caption(say("The most favourable outlets, at the same head"))
        show_grid(outlet_grid(study.by_code.favourable, say), say)


def _show_code(study: Study, say: Wording) -> None:
    if needs := study.design.needs:
        st.markdown(plain(" ".join([*classification_notes(needs, say), *readings(needs, say)])))
        show_grid(rule_grid(needs, say), say, max_rows=30)
        st.caption(plain(standing_key(say)))
    else:
        st.info(say("The project names no building, so nothing was checked against a fire code."))


def _show_laws(study: Study, say: Wording) -> None:
    label = say("Hazen-Williams beside Darcy-Weisbach")
    if study.design.network.friction == "fair-whipple-hsiao":
        label = say("Fair-Whipple-Hsiao beside Darcy-Weisbach")
    if st.toggle(label, key="compare_laws", persist_state="session"):
        _show_comparison(study, say)


def _show_comparison(study: Study, say: Wording) -> None:
    design, assumed = study.design, None
    if other_law_needs_a_figure(study):
        is_darcy = design.network.friction == "darcy-weisbach"
        label = (
            say("C of the pipes that have none")
            if is_darcy
            else say("Roughness of the pipes that have none (mm)")
        )
        assumed = number_field(label, f"assumed:{is_darcy}", say, largest_likely=200)()
        if assumed is None:
            return
    other = remembered("other_law", (study, assumed), lambda: solve_by_the_other_law(study, assumed))
    with st.container(key="comparison"):
        for grid in comparison_grids([study, other], say):
            show_grid(grid, say)
