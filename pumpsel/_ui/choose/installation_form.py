"""The form of any kind of installation that has no form of its own, made from its declaration."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._jobs.designing import Study, solve_installation
from pumpsel._jobs.requests import InstallationKind
from pumpsel._ui.common.options import OptionForm
from pumpsel._ui.common.project_state import start_new
from pumpsel._ui.common.widgets import go_to, remembered, show_facts
from pumpsel._views.network.installation import installation_facts
from pumpsel._wording.wording import Wording

_FIELD_WIDTH_PX = 190


def installation_study(kind: InstallationKind[Any], say: Wording) -> tuple[Study, DeltaGenerator]:
    """Draw a field for each of its inputs, and return its study with the place for its duty."""
    form = OptionForm(kind.inputs, f"{kind.name}:", say)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for name, option in form.options.items():
            if not option.gather:
                with st.container(width=_FIELD_WIDTH_PX):
                    form.field(
                        name,
                        kind.first_values.get(name),
                        first_choice=option.default if option.choices else None,
                    )
    inputs = kind.inputs(**form.values())
    study = remembered(kind.name, inputs, lambda: solve_installation(inputs))
    show_facts(installation_facts(study, say))
    offer_as_a_project(study, say)
    return study, st.container(horizontal=True, vertical_alignment="center", gap="medium")


def offer_as_a_project(study: Study, say: Wording) -> None:
    if st.button(say("Make it a project"), icon=":material/account_tree:"):
        start_new(study.design.file)
        go_to("network")
