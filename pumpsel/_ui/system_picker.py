"""The system that a pump is chosen for: an example, a typed duty or a project file."""

from collections.abc import Sequence
from dataclasses import dataclass

import streamlit as st

from pumpsel._base.errors import translatable, within
from pumpsel._network.solution import NetworkSolution
from pumpsel._project.design import Design, example_path
from pumpsel._project.reading import MAX_PROJECT_MB
from pumpsel._reports.network_tables import network_facts, node_grid, outlet_grid, pipe_grid
from pumpsel._reports.selection_tables import duty_assumptions, duty_facts
from pumpsel._selection.demand import Demand, network_demands
from pumpsel._ui.fields import duty_fields
from pumpsel._ui.widgets import choice, plain, remembered, show_facts, show_findings, show_grid, show_metrics
from pumpsel._wording.wording import Wording

EXAMPLES = {
    "dairy": translatable("Dairy plant: two hydrants"),
    "dairy-darcy": translatable("Dairy plant, by Darcy-Weisbach"),
    "warehouse": translatable("Warehouse: copper pipe, tank above the pump"),
    "port": translatable("Port terminal: four solid jets on one main"),
    "town-hall": translatable("Public building: fed by gravity"),
}


@dataclass(frozen=True)
class System:
    demands: Sequence[Demand]
    design: Design | None = None


def pick_system(say: Wording) -> System | None:
    """None where there is no pump to choose."""
    kinds = {"example": say("Example"), "duty": say("Flow and head"), "file": say("Project file")}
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
    if kind == "example":
        names = {name: say(title) for name, title in EXAMPLES.items()}
        name = choice(
            row.selectbox, say("Example"), names, "example", label_visibility="collapsed", width=380
        )
        return _network_system(example_path(name).read_bytes(), f"{name}.toml", say)
    upload = st.file_uploader(
        say("Project file (.toml)"), max_upload_size=MAX_PROJECT_MB, key="project_upload"
    )
    if upload:
        st.session_state["project_file"] = upload.getvalue(), upload.name
    if "project_file" not in st.session_state:
        st.download_button(
            say("Download an example to start from"), example_path("dairy").read_bytes(), "dairy.toml"
        )
        return None
    content, origin = st.session_state["project_file"]
    return _network_system(content, origin, say)


def _network_system(content: bytes, origin: str, say: Wording) -> System | None:
    design = remembered("design", (content, origin), lambda: Design.from_bytes(content, origin))
    with st.spinner(say("Solving the network…")):
        solution = remembered("solution", design, design.solve)
    show_findings([finding for finding in solution.findings if finding.status != "pass"], say)
    if design.network.pump is None:
        show_metrics(network_facts(solution.worst, say))
        st.info(say("This network has no pump, so there is none to choose."))
        _show_network(solution, say)
        return None
    with within(origin):
        demands = network_demands(solution)
    show_metrics(duty_facts(demands[0], say))
    with st.expander(say("How the network gives this duty")):
        show_facts(network_facts(solution.worst, say))
        _show_network(solution, say)
    return System(demands, design)


def _show_network(solution: NetworkSolution, say: Wording) -> None:
    for grid in (outlet_grid, pipe_grid, node_grid):
        if (table := grid(solution.worst, say))[0].values:
            show_grid(table, say)
