"""Network: from the building's data to the memorial."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._jobs.catalogue import current_state
from pumpsel._jobs.designing import Review, Study, mend, review
from pumpsel._jobs.models import export_model
from pumpsel._jobs.projects import save_project
from pumpsel._jobs.selecting import Checked, check_wanted
from pumpsel._ui.common.letters import warn_of_missing_letters
from pumpsel._ui.common.project_state import apply, study_of, workbench
from pumpsel._ui.common.store import store
from pumpsel._ui.common.widgets import (
    announce,
    choice,
    file_name,
    go_to,
    plain,
    progress_bar,
    remembered,
    show_metrics,
    showing_errors,
)
from pumpsel._ui.network.editor import edit_project, show_starters
from pumpsel._ui.network.keeping import keep_and_read, offer_to_restore
from pumpsel._ui.network.pumps import show_pumps
from pumpsel._ui.network.results import show_checks, show_details, show_diagram
from pumpsel._views.memorial.memorial import MAX_LOGO_MB, memorial_file
from pumpsel._views.network.fire import fire_facts
from pumpsel._views.network.mending import fix_sentences
from pumpsel._views.network.tables import network_facts
from pumpsel._wording.language import LANGUAGE_NAMES
from pumpsel._wording.wording import Wording


def show(say: Wording) -> None:
    bench = workbench()
    toolbar = st.container(horizontal=True, vertical_alignment="center")
    with toolbar:
        saving = st.container(width="content")
        show_starters(bench, say)
    if bench.stored and bench.stored.is_deleted:
        offer_to_restore(bench, say)
        return
    answer = st.container()
    with showing_errors(say, answer):
        draft, drawing = edit_project(bench, say)
        file = keep_and_read(bench, draft, toolbar, answer, say)
        if file is None:
            answer.info(
                say(
                    "Type or paste the pipes, nodes, hydrants and tanks below, and name the pump's two nodes "
                    "in the last tab."
                )
            )
            return
        saving.download_button(
            say("Save project"), save_project(file), file_name(file.name, ".toml"), icon=":material/save:"
        )
        _show_results(study_of(file, "", say), answer, drawing, say)


def _show_results(study: Study, answer: DeltaGenerator, drawing: DeltaGenerator, say: Wording) -> None:
    needs, say = study.design.needs, say.about(study.design.network.liquid)
    say = say.of_outlets(study.has_hydrant_memorial)
    facts = fire_facts(needs, study.reserve, say)[1:] if needs and study.reserve else []
    with answer:
        show_metrics([*facts, *network_facts(study.worst, say, with_estimate=False)])
    reviewed = review(study, None)
    with st.container(), showing_errors(say):
        reviewed = _with_the_projects_pumps(study, say)
    with drawing:
        show_diagram(study, reviewed.findings, say)
    _show_actions(reviewed, say)
    checks, pumps = st.columns([3, 2], gap="medium")
    with checks:
        if reviewed.can_be_mended:
            _offer_fix(study, reviewed.pump, say)
        show_checks(reviewed.findings, say)
    with pumps:
        show_pumps(reviewed, say)
    show_details(study, say)


def _with_the_projects_pumps(study: Study, say: Wording) -> Review:
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        key = study, current_state(store())
        return remembered(
            "chosen", key, lambda: review(study, check_wanted(store(), study, progress=progress))
        )


def _show_actions(reviewed: Review, say: Wording) -> None:
    study, pump = reviewed.study, reviewed.pump
    file, candidate = study.design.file, pump.candidate if pump else None
    with st.container(horizontal=True, vertical_alignment="center", key="actions"):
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
            office = st.text_input(say("Your office, for Word"), key="office", persist_state="session") or ""
            logo = st.file_uploader(
                say("Its logo"), ["png", "jpg", "jpeg"], max_upload_size=MAX_LOGO_MB, key="logo"
            )
            warn_of_missing_letters(file.model_dump_json(), say)
            labels = {
                ".pdf": say("Download as PDF"),
                ".docx": say("Download for Word"),
                ".xlsx": say("Download as xlsx"),
            }
            for suffix, label in labels.items():
                st.download_button(
                    label,
                    partial(
                        memorial_file, reviewed, language, suffix, office, logo.getvalue() if logo else b""
                    ),
                    file_name(f"memorial {file.name or ''}", suffix),
                    on_click="ignore",
                )
            if study.design.needs or not study.has_hydrant_memorial:
                st.download_button(
                    say("Summary form, as PDF") if study.design.needs else say("Summary, as PDF"),
                    partial(memorial_file, reviewed, language, ".pdf", is_summary=True),
                    file_name(f"{say('summary')} {file.name or ''}", ".pdf"),
                    on_click="ignore",
                )
        exporting = st.popover(say("Export to EPANET"), type="tertiary", key="exporting", on_change="rerun")
        if exporting.open:  # an export is tried in EPANET, which takes a moment
            with exporting, showing_errors(say):
                _offer_export(study, pump, say)


def _offer_export(study: Study, pump: Checked | None, say: Wording) -> None:
    exported = remembered("exported", (study, pump), lambda: export_model(study, pump))
    if exported.findings:
        st.caption(plain(" ".join(map(say.finding, exported.findings))), width=420)
    name = file_name(study.design.file.name, ".inp")
    st.download_button(say("Download the model"), exported.content, name, on_click="ignore")


def _offer_fix(study: Study, pump: Checked | None, say: Wording) -> None:
    if st.session_state.get("fix_for") is not study:
        if st.button(say("Find the smallest fix"), icon=":material/build:"):
            st.session_state["fix_for"] = study
            st.rerun()
        return
    with st.spinner(say("Trying pipe sizes, plates and valves…")):
        mending = remembered("fix", (study, pump), lambda: mend(study, pump))
    if mending.mended is None:
        st.info(say("No pipe size, plate or valve was found that cures this."))
        return
    sentences = " ".join(fix_sentences(mending, say))
    st.info(plain(sentences))
    if st.button(say("Apply this fix"), type="primary"):
        apply(mending.mended.design.file)
        announce(say("Applied: {change}", change=sentences))
