"""The system that a pump is chosen for: an example, a typed duty or a project file."""

from __future__ import annotations

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._base.errors import Message, PumpselError
from pumpsel._jobs.designing import Study
from pumpsel._jobs.models import MAX_MODEL_MB, read_model, solve_model
from pumpsel._jobs.projects import example, read_project
from pumpsel._jobs.requests import ModelPoint, installation_kinds
from pumpsel._jobs.selecting import SystemSource, system_of
from pumpsel._ui.choose.installation_form import installation_study
from pumpsel._ui.choose.piping_form import piping_study
from pumpsel._ui.common.options import OptionForm
from pumpsel._ui.common.project_state import current_project, study_of
from pumpsel._ui.common.widgets import (
    choice,
    progress_bar,
    remembered,
    show_facts,
    show_findings,
    show_grids,
    show_metrics,
    title_bar,
)
from pumpsel._views.network.choices import example_names
from pumpsel._views.network.tables import network_facts, state_grids
from pumpsel._views.selection.tables import duty_facts
from pumpsel._wording.wording import Wording


def pick_kind(say: Wording) -> str:
    kinds = {
        "duty": say("Flow and head"),
        **{name: say(kind.title) for name, kind in installation_kinds().items()},
        "file": say("Project or EPANET file"),
        "network": say("My network"),
        "example": say("Example"),
    }
    return choice(
        title_bar().segmented_control,
        say("Start from"),
        kinds,
        "system_kind",
        "from",
        required=True,
        wrap=True,
        label_visibility="collapsed",
    )


def pick_study(kind: str, say: Wording) -> SystemSource | None:
    """For any kind but a typed duty. None where there is no pump to choose."""
    if kind == "piping":
        return _shown(*piping_study(say), say)
    if kind in installation_kinds():
        return _shown(*installation_study(installation_kinds()[kind], say), say)
    row = partial(st.container, horizontal=True, vertical_alignment="center", gap="medium")
    if kind == "network":
        edited = current_project(say)
        if edited is None:
            st.info(say("The project on the Network page is still empty; describe the network there."))
            return None
        return _shown(study_of(edited, "", say), row(), say)
    if kind == "example":
        beside = row()
        name = choice(
            beside.selectbox,
            say("Example"),
            example_names(say),
            "example",
            "example",
            label_visibility="collapsed",
            width=330,
        )
        return _file_system(example(name), f"{name}.toml", beside, say)
    upload = st.file_uploader(
        say("A project (.toml) or an EPANET model (.inp)"), max_upload_size=MAX_MODEL_MB, key="project_upload"
    )
    if upload:
        st.session_state["project_file"] = upload.getvalue(), upload.name
    if "project_file" not in st.session_state:
        st.download_button(say("Download an example to start from"), example("dairy"), "dairy.toml")
        return None
    content, origin = st.session_state["project_file"]
    return (
        _model_system(content, origin, say)
        if origin.lower().endswith(".inp")
        else _file_system(content, origin, row(), say)
    )


def _model_system(content: bytes, origin: str, say: Wording) -> SystemSource:
    with st.spinner(say("Running EPANET…")):
        model = remembered("model", (content, origin), lambda: read_model(content, origin))
    if not model.pumps:
        raise PumpselError(Message("this network has no pump to choose"))
    form, (links, times, flows, axes) = OptionForm(ModelPoint, "model:", say, is_linked=False), st.columns(4)
    with links:
        form.field("link", names={name: name for name in model.pumps})
    with times:
        form.field("time", placeholder=f"{model.start_s // 3600}:{model.start_s // 60 % 60:02}")
    with flows:
        form.field("flow_m3h", placeholder=say("the pump's present one"))
    with axes:
        form.field("axis_m", placeholder=say("its suction junction's"))
    point = ModelPoint(**form.values())
    with st.spinner(say("Running EPANET…")):
        study = remembered("model_study", (model, point), lambda: solve_model(model, point))
    show_findings([finding for finding in study.findings if finding.reason != "no_flow"], say)
    show_metrics(duty_facts(system_of(study), say.about(study.liquid)))
    return study


def _file_system(content: bytes, origin: str, row: DeltaGenerator, say: Wording) -> SystemSource | None:
    file = remembered("file", content, lambda: read_project(content, origin))
    return _shown(study_of(file, origin, say), row, say)


def _shown(study: Study, row: DeltaGenerator, say: Wording) -> SystemSource | None:
    """Its duty goes into `row`."""
    say = say.about(study.design.network.liquid).of_outlets(study.has_hydrant_memorial)
    show_findings(
        [
            f
            for f in study.findings
            if f.status == "fail" or (f.status != "pass" and not f.clause and f.code != "edition")
        ],
        say,
    )
    if study.design.file.pump is None:
        show_metrics(network_facts(study.worst, say))
        st.info(say("This network has no pump, so there is none to choose."))
        show_grids(state_grids(study.worst, say), say)
        return None
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        system = system_of(study, progress)
    with row:
        show_metrics(duty_facts(system, say))
        with st.popover(say("How the network gives this duty"), type="tertiary"), st.container(width=640):
            show_facts(network_facts(study.worst, say))
            show_grids(state_grids(study.worst, say), say)
    return study
