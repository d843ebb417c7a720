"""Starting, opening and editing a project."""

from __future__ import annotations

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._base.errors import within
from pumpsel._jobs.project_tables import TABLES, as_typed, rows_in_file, to_rows
from pumpsel._jobs.projects import MAX_PROJECT_MB, read_project, start_project
from pumpsel._ui.common.project_state import Workbench, start_new
from pumpsel._ui.common.text_table import edit_texts, replace_texts
from pumpsel._ui.common.widgets import choice, showing_errors, was_opened
from pumpsel._ui.network.form import project_keys_of, purpose_keys
from pumpsel._ui.network.pipe_picker import pick_for_pipes
from pumpsel._views.network.choices import example_names
from pumpsel._wording.wording import Wording

_MOST_TEMPLATE_SIZE = 60


def show_starters(bench: Workbench, say: Wording) -> None:
    with st.popover(say("New project"), icon=":material/note_add:", key=f"new:{bench.key}"):
        names = {
            "riser": say("A riser of several floors"),
            "main": say("A warehouse main"),
            "ring": say("A ring"),
            "transfer": say("Tank to tank"),
            "empty": say("An empty page"),
        } | example_names(say)
        name = choice(st.selectbox, say("Start from"), names, "template", width=340)
        size = (
            st.number_input(say("Floors or hydrants"), 1, _MOST_TEMPLATE_SIZE, 4)
            if name in ("riser", "main", "ring")
            else 0
        )
        if st.button(say("Create"), type="primary"):
            start_new(None if name == "empty" else start_project(name, size))
            st.rerun()
    with (
        st.popover(say("Open project"), icon=":material/folder_open:", key=f"open:{bench.key}"),
        showing_errors(say),
    ):
        upload = st.file_uploader(
            say("Project file (.toml)"), max_upload_size=MAX_PROJECT_MB, key=f"upload:{bench.key}", width=380
        )
        if upload:
            start_new(read_project(upload.getvalue(), upload.name))
            st.rerun()


def edit_project(bench: Workbench, say: Wording) -> tuple[dict[str, Any], DeltaGenerator]:
    """What the fields hold, unread; and the room beside the tables."""
    first = bench.first
    purpose = purpose_keys(first, bench.key, say)
    say = say.of_outlets(purpose.get("service") in (None, "fire"))
    titles = {"pipes": say("Pipes"), "nodes": say("Nodes"), "outlets": say("Hydrants"), "tanks": say("Tanks")}
    tables, beside = st.columns([3, 2], gap="medium")
    *tabs, settings = tables.tabs(
        [*titles.values(), say("Pump and project")], key=f"tables:{say.language}", on_change="rerun"
    )
    entries = {}
    for section, tab in zip(titles, tabs, strict=True):
        rows = to_rows(section, first.get(section, []), say)
        if was_opened(tab, f"table:{section}"):
            with tab:
                rows = _edit_table(section, rows, f"{bench.key}:{section}", say)
        entries[section] = as_typed(section, rows)
    with settings:
        keys = project_keys_of(first, bench.key, was_opened(settings, "settings"), say)
    return purpose | keys | entries, beside


def _edit_table(section: str, first_rows: list[list[str]], key: str, say: Wording) -> list[list[str]]:
    fields, table_place = TABLES[section], st.container()
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.popover(say("Load from a spreadsheet"), icon=":material/table:"), showing_errors(say):
            st.caption(
                say("It replaces this table. Give its columns the headings that you see here, in any order.")
            )
            upload = st.file_uploader(
                say("CSV, xlsx, xls or ods"), max_upload_size=MAX_PROJECT_MB, key=f"{key}:upload", width=380
            )
            if upload and st.session_state.get(f"{key}:loaded") != upload.file_id:
                with within(upload.name):
                    replace_texts(key, rows_in_file(section, upload.getvalue(), say))
                st.session_state[f"{key}:loaded"] = upload.file_id
        is_whole = all(field.is_usual for field in fields) or st.toggle(
            say("All columns"), key=f"all_columns:{section}", persist_state="session"
        )
        if section == "pipes":
            pick_for_pipes(st.session_state.get(f"{key}:latest", first_rows), key, say)
        elif section == "outlets" and say.has_hydrants:
            st.caption(say("The fire code fills the cells that you leave empty."))
    latest = st.session_state.get(f"{key}:latest", first_rows)
    hidden = [
        i
        for i, field in enumerate(fields)
        if not (is_whole or field.is_usual or any(row[i] for row in latest))
    ]
    with table_place:
        return edit_texts(
            [say(field.heading) for field in fields], first_rows, key, section, hidden=hidden, most_rows=12
        )
