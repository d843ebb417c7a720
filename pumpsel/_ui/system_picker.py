"""The system that a pump is chosen for: an example, a typed duty or a project file."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from pumpsel._base.errors import Message, PumpselError, translatable, within
from pumpsel._base.units import FLOW
from pumpsel._epanet.engine import MAX_MODEL_MB
from pumpsel._epanet.model import Model, ModelStudy
from pumpsel._project.design import example_path
from pumpsel._project.reading import read_project_file
from pumpsel._project.schema import ProjectFile
from pumpsel._project.study import Study
from pumpsel._reports.network_tables import network_facts
from pumpsel._reports.selection_tables import duty_assumptions, duty_facts
from pumpsel._selection.demand import Demand
from pumpsel._ui.fields import QuantityField, duty_fields
from pumpsel._ui.project_state import demands_of, study_of, workbench
from pumpsel._ui.widgets import (
    choice,
    plain,
    remembered,
    show_facts,
    show_findings,
    show_metrics,
    show_state,
)
from pumpsel._wording.wording import Wording

EXAMPLES = {
    "dairy": translatable("Dairy plant: two hydrants"),
    "dairy-it22": translatable("Dairy plant, checked against IT 22"),
    "dairy-darcy": translatable("Dairy plant, by Darcy-Weisbach"),
    "warehouse": translatable("Warehouse: copper pipe, tank above the pump"),
    "port": translatable("Port terminal: four solid jets on one main"),
    "town-hall": translatable("Public building: fed by gravity"),
}


@dataclass(frozen=True)
class System:
    demands: Sequence[Demand]
    study: Study | None = None
    model: ModelStudy | None = None


def pick_system(say: Wording) -> System | None:
    """None where there is no pump to choose."""
    kinds = {
        "example": say("Example"),
        "duty": say("Flow and head"),
        "network": say("My network"),
        "file": say("Project or EPANET file"),
    }
    row = st.container(horizontal=True, vertical_alignment="center")
    kind = choice(
        row.segmented_control,
        say("Start from"),
        kinds,
        "system_kind",
        required=True,
        label_visibility="collapsed",
    )
    if kind == "duty":
        demand = duty_fields(say)
        st.caption(plain(" ".join(duty_assumptions(demand, say))))
        return System([demand])
    if kind == "network":
        edited = workbench().edited
        if edited is None:
            raise PumpselError(Message("the project on the Network page has errors; mend them there"))
        return _network_system(edited, "", say)
    if kind == "example":
        names = {name: say(title) for name, title in EXAMPLES.items()}
        name = choice(
            row.selectbox, say("Example"), names, "example", label_visibility="collapsed", width=380
        )
        return _file_system(example_path(name).read_bytes(), f"{name}.toml", say)
    upload = st.file_uploader(
        say("A project (.toml) or an EPANET model (.inp)"), max_upload_size=MAX_MODEL_MB, key="project_upload"
    )
    if upload:
        st.session_state["project_file"] = upload.getvalue(), upload.name
    if "project_file" not in st.session_state:
        st.download_button(
            say("Download an example to start from"), example_path("dairy").read_bytes(), "dairy.toml"
        )
        return None
    content, origin = st.session_state["project_file"]
    return (
        _model_system(content, origin, say)
        if origin.lower().endswith(".inp")
        else _file_system(content, origin, say)
    )


def _model_system(content: bytes, origin: str, say: Wording) -> System:
    with st.spinner(say("Running EPANET…")):
        model = remembered("model", (content, origin), lambda: Model.from_bytes(content, origin))
    if not model.pumps:
        raise PumpselError(Message("this network has no pump to choose"))
    links, times, flows = st.columns(3)
    link = choice(links.selectbox, say("Pump link"), {name: name for name in model.pumps}, "model_link")
    start = f"{model.start_s // 3600}:{model.start_s // 60 % 60:02}"
    clock = times.text_input(say("Time of day"), placeholder=start, key="clock", persist_state="session")
    with flows:
        flow_m3s = QuantityField(
            say("Flow"), "model_flow", FLOW, say.flow_unit, say, None, say("the pump's present one")
        ).optional()
    with st.spinner(say("Running EPANET…")):
        study = remembered(
            "model_study", (model, link, clock, flow_m3s), lambda: ModelStudy(model, link, clock, flow_m3s)
        )
    show_findings(study.findings, say)
    show_metrics(duty_facts(study.demands()[0], say))
    return System(study.demands(), model=study)


def _file_system(content: bytes, origin: str, say: Wording) -> System | None:
    with within(origin):
        file = remembered("file", content, lambda: read_project_file(content))
    return _network_system(file, origin, say)


def _network_system(file: ProjectFile, origin: str, say: Wording) -> System | None:
    study = study_of(file, origin, say)
    show_findings(
        [
            f
            for f in study.findings
            if f.status == "fail" or (f.status != "pass" and not f.clause and f.code != "edition")
        ],
        say,
    )
    if file.pump is None:
        show_metrics(network_facts(study.worst, say))
        st.info(say("This network has no pump, so there is none to choose."))
        show_state(study.worst, say)
        return None
    demands = demands_of(study, say)
    show_metrics(duty_facts(demands[0], say))
    with st.expander(say("How the network gives this duty")):
        show_facts(network_facts(study.worst, say))
        show_state(study.worst, say)
    return System(demands, study)
