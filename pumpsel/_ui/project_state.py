"""The project that this user is working on, shared by the pages of their session."""

import uuid
from dataclasses import dataclass, field

import streamlit as st

from pumpsel._project.design import Design
from pumpsel._project.schema import ProjectFile
from pumpsel._project.study import Study
from pumpsel._project.templates import from_template
from pumpsel._selection.demand import Demand
from pumpsel._ui.widgets import progress_bar, remembered
from pumpsel._wording.wording import Wording

_FIRST_FLOORS = 4


@dataclass
class Workbench:
    base: ProjectFile | None  # what the fields started from; None for an empty page
    edited: ProjectFile | None  # what they hold now; None while that is not a project
    previous: "Workbench | None" = None
    key: str = field(default_factory=lambda: uuid.uuid4().hex)


def workbench() -> Workbench:
    if "workbench" not in st.session_state:
        open_project(from_template("riser", _FIRST_FLOORS))
    bench: Workbench = st.session_state["workbench"]
    return bench


def open_project(file: ProjectFile | None) -> None:
    """What it replaces can be brought back, as its fields are still in the session."""
    st.session_state["workbench"] = Workbench(file, file, st.session_state.get("workbench"))


def go_back() -> None:
    st.session_state["workbench"] = workbench().previous


def study_of(file: ProjectFile, origin: str, say: Wording) -> Study:
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        return remembered("study", (file, origin), lambda: Study(Design.from_file(file, origin), progress))


def demands_of(study: Study, say: Wording) -> tuple[Demand, ...]:
    with progress_bar(say("Examining the sets of open outlets")) as progress:
        return study.demands(progress)
