"""Choose a pump: a system in, and a ranking beside the selected pump's chart."""

from collections.abc import Callable

import streamlit as st

from pumpsel._jobs.designing import Study, install_pump
from pumpsel._jobs.models import ModelStudy, export_model
from pumpsel._jobs.selecting import Checked, Ranked, SystemSource, rank
from pumpsel._render.documents.saving import rendered
from pumpsel._ui.choose.options import ranking_options
from pumpsel._ui.choose.pump_list import show_list
from pumpsel._ui.choose.system_picker import pick_kind, pick_study
from pumpsel._ui.common.arrangement_options import arrangement_options
from pumpsel._ui.common.duty_form import duty_fields
from pumpsel._ui.common.project_state import apply, start_new
from pumpsel._ui.common.pump_detail import datasheet_button, show_checks_and_curves, show_name
from pumpsel._ui.common.service_form import service_field
from pumpsel._ui.common.store import store
from pumpsel._ui.common.widgets import (
    file_name,
    go_to,
    plain,
    remembered,
    show_chart,
    show_facts,
    show_findings,
    show_grid,
    showing_errors,
)
from pumpsel._views.selection.charts import head_chart, operating_chart
from pumpsel._views.selection.documents import ranking_document
from pumpsel._views.selection.in_service import simulation_facts
from pumpsel._views.selection.ranking import comparison_grid, energy_grid, nothing_fits, sort_notes
from pumpsel._views.selection.tables import (
    duty_assumptions,
    energy_assumptions,
    failure_reason,
    pump_name,
    pump_names,
    verdict_sentence,
)
from pumpsel._wording.wording import Wording

_MOST_COMPARED = 4
_MOST_OFFERED = 100


def show(say: Wording) -> None:
    kind = pick_kind(say)
    study = None if kind == "duty" else pick_study(kind, say)
    if study is None and kind != "duty":
        return
    callout = st.container() if isinstance(study, Study) and study.design.chosen_pump else None
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        file = study.design.file if isinstance(study, Study) else None
        if kind == "piping" and file and file.service:
            service: str = file.service  # its form has asked already
        else:
            service = service_field(say, file.known_service if file else None)
        read_source: Callable[[], SystemSource] = duty_fields(say) if study is None else lambda: study
        read_options = ranking_options(say, service, file.frequency_hz if file else None)
        arrangement = arrangement_options(say, "choose")
    source, (criteria, filters) = read_source(), read_options()
    ranked = rank(store(), source, criteria, arrangement, filters)
    shortlist = ranked.shortlist
    say = say.about(shortlist.assessment.fleet.liquid)
    if callout:
        with callout, showing_errors(say):
            _show_the_projects_pump(ranked, say)
    if not shortlist.order.candidates.size:
        st.warning(plain(nothing_fits(shortlist, say)))
    left, right = st.columns([6, 5])
    with left:
        listed, selected = show_list(ranked, say)
        st.caption(
            plain(
                " ".join([*duty_assumptions(shortlist.assessment.system, say), *sort_notes(shortlist, say)])
            )
        )
    if selected is None:
        return
    if isinstance(source, ModelStudy):
        with right, st.spinner(say("Running EPANET…")):
            key = source, criteria, arrangement, selected.pump
            pump = remembered("simulated", key, lambda: ranked.checked(selected))
    else:
        pump = ranked.checked(selected)
    with right:
        show_name(pump, say)
        show_chart(head_chart(pump.candidate, say, pump.simulation), say, key="head_chart", height_px=350)
        st.markdown(plain(verdict_sentence(pump.candidate, say)))
        show_facts(simulation_facts(pump, say))
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            datasheet_button(pump, say)
            _offer_to_install(source, pump, kind == "network", say)
            st.download_button(
                say("Ranking (xlsx)"),
                lambda: rendered(ranking_document(ranked, say), ".xlsx", say),
                "ranking.xlsx",
                on_click="ignore",
                type="tertiary",
                icon=":material/download:",
            )
    if (assumptions := energy_assumptions(criteria, say)) or criteria.sort_by != "score":
        with st.container(key="energy"):
            show_grid(energy_grid(shortlist.assessment, listed or [selected], say), say, max_rows=6)
        st.caption(plain(" ".join(assumptions)))
    details = st.expander(
        say("Every check, the other curves, and a comparison"), key="details", on_change="rerun"
    )
    if details.open:
        with details:
            show_checks_and_curves(pump, say)
            _compare(ranked, say)


def _show_the_projects_pump(ranked: Ranked, say: Wording) -> None:
    if ranked.projects_pump is None:
        return
    candidate = ranked.projects_pump.candidate
    name = pump_name(candidate, say)
    show_findings(ranked.projects_pump.curve_changes, say)
    if candidate.verdict == "fail":
        st.error(
            plain(
                say(
                    "This project chose the {pump}, which fails. {reason}",
                    pump=name,
                    reason=failure_reason(candidate, say),
                )
            )
        )
    else:
        st.info(
            plain(
                say(
                    "This project chose the {pump}. Verdict: {verdict}.",
                    pump=name,
                    verdict=say.term(candidate.verdict),
                )
            )
        )


def _offer_to_install(study: SystemSource, pump: Checked, is_mine: bool, say: Wording) -> None:
    open_project = apply if is_mine else start_new
    if isinstance(study, Study) and st.button(say("Use this pump in the network"), type="primary"):
        open_project(install_pump(study, pump))
        go_to("network")
    if isinstance(study, Study) and study.design.chosen_pump and st.button(say("Use it as the stand-by")):
        open_project(install_pump(study, pump, "standby"))
        go_to("network")
    if isinstance(study, ModelStudy) and st.toggle(say("Put it in the EPANET model"), key="puts_in_model"):
        key = study, pump.candidate.pump, pump_name(pump.candidate, say)
        exported = remembered("replaced", key, lambda: export_model(study, pump))
        st.download_button(
            say("Download the model"),
            exported.content,
            file_name(study.model.origin[:-4] + " pumpsel", ".inp"),
            type="primary",
        )
        st.caption(plain(" ".join(map(say.finding, exported.findings))))


def _compare(ranked: Ranked, say: Wording) -> None:
    listed = [*ranked.shortlist.candidates(_MOST_OFFERED), *ranked.shortlist.near_misses(_MOST_OFFERED)]
    by_name = dict(zip(pump_names(listed, say), listed, strict=True))
    names = st.multiselect(
        say("Compare up to four pumps"),
        by_name,
        max_selections=_MOST_COMPARED,
        placeholder=say("Pick from the lists above"),
        key="compared",
    )
    if compared := [by_name[name] for name in names if name in by_name]:
        show_chart(operating_chart(compared, say), say, key="comparison_chart")
        with st.container(key="compared_table"):
            show_grid(comparison_grid(compared, say), say, max_rows=40)
