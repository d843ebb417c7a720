"""Network: from the building's data to the memorial."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._base.findings import any_failed
from pumpsel._epanet.replacing import HeadCurve
from pumpsel._project.resizing import smallest_fix
from pumpsel._project.study import Study
from pumpsel._project.writing import project_text, with_pump
from pumpsel._reports.chosen import check_chosen
from pumpsel._reports.documents.saving import rendered
from pumpsel._reports.fire_tables import fire_facts, fix_sentences
from pumpsel._reports.inp_export import to_inp
from pumpsel._reports.memorial.memorial import memorial, memorial_findings
from pumpsel._reports.memorial.pump_sections import jockey_facts
from pumpsel._reports.network_tables import network_facts
from pumpsel._reports.selection_tables import pump_name
from pumpsel._selection.candidate import Candidate
from pumpsel._selection.criteria import Criteria
from pumpsel._ui.network_results import show_checks, show_details, show_diagram
from pumpsel._ui.project_editor import edit_project, show_starters
from pumpsel._ui.project_state import demands_of, open_project, study_of, workbench
from pumpsel._ui.shared import store
from pumpsel._ui.widgets import (
    announce,
    badge,
    choice,
    file_name,
    go_to,
    plain,
    remembered,
    show_facts,
    show_metrics,
    showing_errors,
)
from pumpsel._wording.language import LANGUAGE_NAMES
from pumpsel._wording.wording import Wording


def show(say: Wording) -> None:
    bench = workbench()
    toolbar = st.container(horizontal=True, vertical_alignment="center")
    with toolbar:
        saving = st.container(width="content")
        show_starters(bench, say)
    answer = st.container()
    with showing_errors(say, answer):
        file = edit_project(bench, say)
        if file is None:
            answer.info(
                say(
                    "Type or paste the pipes, nodes, hydrants and tanks below, and name the pump's two nodes "
                    "in the last tab."
                )
            )
            return
        saving.download_button(
            say("Save project"), project_text(file), file_name(file.name, ".toml"), icon=":material/save:"
        )
        _show_results(study_of(file, "", say), answer, say)


def _show_results(study: Study, answer: DeltaGenerator, say: Wording) -> None:
    needs = study.design.needs
    facts = fire_facts(needs, study.reserve, say)[1:] if needs and study.reserve else []
    with answer:
        show_metrics([*facts, *network_facts(study.worst, say, with_estimate=False)])
    candidate = None
    with st.container(), showing_errors(say):
        candidate = _chosen(study, say)
    _show_actions(study, candidate, say)
    findings = [finding for group in memorial_findings(study, candidate) for finding in group]
    chart, checks = st.columns([3, 2], gap="medium")
    with chart:
        show_diagram(study, findings, say)
    with checks:
        if any_failed(findings):
            _offer_fix(study, candidate, say)
        show_checks(findings, say)
        show_facts(jockey_facts(needs, study, candidate, say) if needs else [])
    show_details(study, say)


def _chosen(study: Study, say: Wording) -> Candidate | None:
    chosen = study.design.chosen_pump
    if chosen is None:
        return None
    snapshot = store().snapshot()
    return remembered(
        "chosen",
        (study, snapshot.revision),
        lambda: check_chosen(chosen, snapshot, demands_of(study, say), Criteria()),
    )


def _show_actions(study: Study, candidate: Candidate | None, say: Wording) -> None:
    file, revision = study.design.file, store().snapshot().revision
    with st.container(horizontal=True, vertical_alignment="center"):
        if file.pump and st.button(
            say("Choose a pump for this duty"), type="secondary" if candidate else "primary"
        ):
            st.session_state["system_kind"] = "network"
            go_to("choose")
        with st.popover(
            say("Calculation memorial"),
            icon=":material/description:",
            type="primary" if candidate or not file.pump else "secondary",
        ):
            language = choice(st.radio, say("Language"), LANGUAGE_NAMES, "memorial_language", horizontal=True)
            for suffix, label in ((".pdf", say("Download as PDF")), (".xlsx", say("Download as xlsx"))):

                def content(suffix: str = suffix) -> bytes:
                    return rendered(
                        memorial(study, candidate, revision, language), suffix, Wording.customary(language)
                    )

                st.download_button(
                    label, content, file_name(f"memorial {file.name or ''}", suffix), on_click="ignore"
                )
        st.download_button(
            say("Export to EPANET"),
            lambda: to_inp(study.worst, file.name or "", candidate)[0],
            file_name(file.name, ".inp"),
            on_click="ignore",
            type="tertiary",
            help=plain(" ".join(map(say.finding, HeadCurve.of(candidate).findings))) if candidate else None,
        )
        if candidate:
            st.markdown(
                f"**{plain(pump_name(candidate, say))}** {badge(candidate.verdict, say)}", width="content"
            )
        if study.design.chosen_pump and st.button(say("Remove the pump"), type="tertiary"):
            open_project(with_pump(file, None))
            st.rerun()


def _offer_fix(study: Study, candidate: Candidate | None, say: Wording) -> None:
    if st.session_state.get("fix_for") is not study:
        if st.button(say("Find the smallest fix"), icon=":material/build:"):
            st.session_state["fix_for"] = study
            st.rerun()
        return
    with st.spinner(say("Trying pipe sizes…")):
        # Where no size saves the pump, the design's own failures may still be cured.
        fix = remembered(
            "fix",
            (study, candidate),
            lambda: smallest_fix(study, candidate) or (smallest_fix(study, None) if candidate else None),
        )
    if fix is None:
        st.info(say("No change of pipe sizes was found that cures this."))
        return
    sentences = " ".join(fix_sentences(fix, study, say))
    st.info(plain(sentences))
    if st.button(say("Apply this fix"), type="primary"):
        open_project(fix.study.design.file)
        announce(say("Applied: {change}", change=sentences))
