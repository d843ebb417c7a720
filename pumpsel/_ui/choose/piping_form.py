"""Work out the head: two water levels and two lines, beside a sketch of them."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._jobs.designing import Study, solve_installation
from pumpsel._jobs.requests import Piping, installation_kinds
from pumpsel._ui.choose.installation_form import offer_as_a_project
from pumpsel._ui.common.address import following, hold, require_among, unread
from pumpsel._ui.common.duty_form import liquid_fields
from pumpsel._ui.common.options import OptionForm
from pumpsel._ui.common.service_form import service_field
from pumpsel._ui.common.widgets import plain, remembered, show_chart
from pumpsel._views.network.choices import class_names, fitting_names
from pumpsel._views.network.installation import line_text
from pumpsel._views.network.piping import (
    LINE_NAMES,
    USUAL_MATERIAL,
    line_materials,
    line_sizes,
    piping_sketch,
    size_in_link,
)
from pumpsel._wording.wording import Wording

_FIRST = installation_kinds()["piping"].first_values
_MOST_OF_A_FITTING = 999
_FIRST_FITTINGS = {
    "suction": {"foot_valve": 1, "bend_90": 1},
    "delivery": {"check_valve_light": 1, "gate_valve": 1, "bend_90": 3, "exit": 1},
}


def piping_study(say: Wording) -> tuple[Study, DeltaGenerator]:
    """With the place under the sketch, for its duty."""
    form, fittings = OptionForm(Piping, "piping:", say), {}
    fields, sketch = st.columns([5, 2], gap="medium")
    with fields:
        with st.container(horizontal=True):
            service = service_field(say)
            hints = {"temperature_c": "20", "altitude_m": "0"}
            for name in ("flow_m3h", "from_level_m", "to_level_m", *hints):
                with st.container(width=150 if "level" in name else 115):
                    form.field(name, _FIRST.get(name), hints.get(name, ""))
        with st.popover(say("Liquid"), type="tertiary"):
            liquid_fields(form, say)
        st.caption(say("Levels are measured from the pump's axis: negative below it."))
        results = {}
        for (line, title), place in zip(LINE_NAMES.items(), st.columns(2, border=True), strict=True):
            with place:
                st.markdown(f"**{say(title)}**")
                _pipe_fields(form, line, say)
                fittings[f"{line}_fittings"] = _fittings(line, fitting_names(say), say)
                results[line] = st.empty()
    values: dict[str, Any] = form.values() | fittings | {"service": service}
    piping = Piping(**values)
    study = remembered("piping", piping, lambda: solve_installation(piping))
    assert study.installation
    for named_line, result in zip(study.installation.lines, results.values(), strict=True):
        result.caption(plain(line_text(named_line, study.worst, say)))
    with fields:
        for finding in study.inherited_findings:
            if finding.status == "pass":  # any other is shown with the design's checks
                st.caption(plain(say.finding(finding)))
    with sketch:
        show_chart(
            piping_sketch(piping.from_level_m, piping.to_level_m, say), say, key="sketch", height_px=260
        )
        duty_place = st.container()
        offer_as_a_project(study, say)
    return study, duty_place


def _pipe_fields(form: OptionForm, line: str, say: Wording) -> None:
    """Draw a line's length, material, class, size and bore."""
    length_place, material_place = st.columns([1, 2], gap="xsmall")
    with length_place:
        form.field(f"{line}_length_m", _FIRST[f"{line}_length_m"])
    with material_place:
        form.field(f"{line}_material", names=line_materials(say))
    material = form.value(f"{line}_material") or USUAL_MATERIAL
    if classes := class_names(material, say):
        form.field(f"{line}_class", names={"": say("suggested"), **classes})
    pipe_class = (form.value(f"{line}_class") or None) if classes else None
    linked, size_name = unread(), f"{line}_dn"
    if size_name in linked:
        linked[size_name] = size_in_link(linked[size_name], material, pipe_class)
    size_place, bore_place = st.columns([2, 1], gap="xsmall", vertical_alignment="bottom")
    with size_place:
        form.field(size_name, names=line_sizes(material, pipe_class, form.value("flow_m3h"), say))
    with bore_place:
        form.field(f"{line}_bore_mm", placeholder=say("the table's"))


def _fittings(line: str, names: dict[str, str], say: Wording) -> dict[str, int]:
    counts = {}
    with following(f"{line}_fittings") as text:
        if text is not None:
            st.session_state[f"piping:{line}:first"] = _linked_fittings(text, names)
    first = st.session_state.get(f"piping:{line}:first", _FIRST_FITTINGS[line])
    picked = st.multiselect(
        say("Fittings"),
        names,
        [name for name in first if name in names],
        format_func=names.__getitem__,
        placeholder=say("none"),
        wrap=True,
        key=f"piping:{line}_fittings",
        persist_state="session",
    )
    with st.container(horizontal=True, gap="xsmall", vertical_alignment="bottom"):
        for name in picked:
            key = f"piping:{line}:{name}"
            counts[name] = st.number_input(
                names[name],
                1,
                _MOST_OF_A_FITTING,
                first.get(name, 1),
                key=key,
                persist_state="session",
                width=96,
            )
    if counts != _FIRST_FITTINGS[line]:
        hold(f"{line}_fittings", ",".join(f"{name}:{count}" for name, count in counts.items()))
    return counts


def _linked_fittings(text: str, names: dict[str, str]) -> dict[str, int]:
    parts = [part.partition(":") for part in text.split(",") if part]
    for name, _, count in parts:
        require_among(name, names)
        require_among(count, map(str, range(1, _MOST_OF_A_FITTING + 1)))
    return {name: int(count) for name, _, count in parts}
