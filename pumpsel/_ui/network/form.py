"""The fields of a project that are not tables: the building, and how to calculate."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pumpsel._base.options import options_of
from pumpsel._jobs.projects import rule_sets
from pumpsel._jobs.requests import LIQUID_FIELDS, Duty
from pumpsel._ui.common.service_form import service_names
from pumpsel._ui.common.text_table import edit_texts
from pumpsel._ui.common.widgets import choice, set_widget, was_opened
from pumpsel._views.network.choices import age_names, equipment_names, figure_names, friction_names
from pumpsel._views.network.fire import occupancy_name
from pumpsel._wording.language import LANGUAGE_NAMES
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._fire.ruleset import RuleSet

_WIDTH_PX = 190


class Form:
    """Draws fields that start from `first`, and gathers what they hold as the keys of a project file.

    While `is_drawn` is off, they only give what they would start from.
    """

    def __init__(self, first: Mapping[str, Any], key: str, say: Wording, is_drawn: bool = True) -> None:
        self.first, self._key, self._say, self.is_drawn = first, key, say, is_drawn
        self.keys: dict[str, Any] = {}

    def text(
        self, name: str, label: str, width: int = _WIDTH_PX, placeholder: str = "", help_: str | None = None
    ) -> str:
        first = self.first.get(name)
        first = "; ".join(first) if isinstance(first, list) else first
        shown = self._say.typed(first) if isinstance(first, int | float) else first
        typed = (
            shown
            if not self.is_drawn
            else st.text_input(
                label,
                shown or "",
                key=f"{self._key}:{name}",
                persist_state="session",
                width=width,
                placeholder=placeholder,
                help=help_,
            )
        )
        self.keep(name, (typed or "").strip())
        return (typed or "").strip()

    def pick(self, name: str, label: str, names: Mapping[Any, str], width: int = _WIDTH_PX) -> Any:
        """The option "" leaves the key out. A value that the file has is always among the options."""
        key = f"{self._key}:{name}"
        current = st.session_state.setdefault(key, self.first.get(name, next(iter(names))))
        options = names if current in names else {**names, current: str(current)}
        picked = choice(st.selectbox, label, options, key, width=width) if self.is_drawn else current
        self.keep(name, picked)
        return picked

    def several(self, name: str, label: str, names: Mapping[str, str]) -> None:
        key = f"{self._key}:{name}"
        kept = st.session_state.setdefault(key, list(self.first.get(name, ())))
        if names and self.is_drawn:
            widget_key = f"{key}:{hash(tuple(names.values()))}"

            def keep() -> None:
                st.session_state[key] = st.session_state[widget_key]

            st.multiselect(
                label,
                list(names),
                format_func=names.__getitem__,
                on_change=keep,
                placeholder=self._say("not stated"),
                width=3 * _WIDTH_PX,
                **set_widget(widget_key, [one for one in kept if one in names]),
            )
        self.keep(name, kept or None)

    def keep(self, name: str, value: object) -> None:
        if value != "" and value is not None:
            self.keys[name] = value


def purpose_keys(first: Mapping[str, Any], key: str, say: Wording) -> dict[str, Any]:
    """Draw the project's service and, where it may be for fire, its building. Return their keys."""
    row = st.container(horizontal=True)
    form = Form(first, key, say)
    with row:
        service = form.pick("service", say("Service"), {"": say("not stated"), **service_names(say)}, 200)
    if service in ("", "fire"):
        form.keep("building", _building_keys(first.get("building", {}), key, row, say))
    return form.keys


def _building_keys(
    first: Mapping[str, Any], key: str, row: DeltaGenerator, say: Wording
) -> dict[str, Any] | None:
    form, codes = Form(first, f"{key}:building", say), rule_sets()
    with row:
        code = codes.get(
            form.pick(
                "code",
                say("Fire code"),
                {"": say("none"), **{id_: code.title for id_, code in codes.items()}},
                270,
            )
        )
        if code is None:
            return form.keys or None
        # Each code keeps its own choices, so that one's system type is never taken for another's.
        own = Form(first if first.get("code") == code.id else {}, f"{key}:{code.id}", say)
        _classifying_fields(form, own, code, say)
    more = st.expander(say("More about the building"), key="more_building", on_change="rerun")
    form.is_drawn = own.is_drawn = was_opened(more, "more_building")
    with more, st.container(horizontal=True):
        by_code = {"": say("by the code")}
        if code.columns:
            own.pick("system_type", say("System type"), by_code | {name: name for name in code.type_names})
        form.pick(
            "sprinklers",
            say("Sprinklers"),
            {name: say.term(name) for name in ("none", "required", "voluntary")},
        )
        own.pick(
            "hose_dn",
            say("Hose (DN)"),
            {**by_code, **{dn: str(dn) for system in code.types for dn in system.hose_dns}},
        )
        form.pick("hose_type", say("Hose type"), {"": say("not stated"), **{n: str(n) for n in range(1, 6)}})
        form.pick(
            "brigade",
            say("Intermediate brigade"),
            {"": say("not stated"), True: say("yes"), False: say("no")},
        )
        if code.hose_exception:
            form.pick(
                "hose_exception",
                say("Case for a longer hose"),
                {"": say("not stated"), True: say("yes"), False: say("no")},
            )
        form.pick("nfpa20", say("NFPA 20 curve rule"), {False: say("no"), True: say("yes")})
        form.text("hydrants", say("Hydrants installed"), placeholder=say("those of the network"))
        form.text("reserve_m3", say("Reserve kept (m³)"))
        form.text("tank_length_m", say("Shared tank: length (m)"))
        form.text("tank_width_m", say("Shared tank: width (m)"))
        form.text("tank_area_m2", say("Or its area (m²)"))
        form.text("draw_off_m", say("Domestic draw-off (m)"))
        form.several("provided", say("The design includes"), equipment_names(code, say))
        with st.container():
            st.caption(say("Figures of your own, in place of the code's. The memorial says so."))
            overrides = first.get("overrides", {})
            form.keep("overrides", _overrides(overrides, key, say) if form.is_drawn else overrides)
    return form.keys | own.keys


def _classifying_fields(form: Form, own: Form, code: RuleSet, say: Wording) -> None:
    if code.columns:
        form.pick(
            "occupancy",
            say("Occupancy"),
            {group: occupancy_name(code, group, say) for group in code.occupancies},
            340,
        )
    else:
        is_risk = code.chosen_by == "risk"
        own.pick(
            code.chosen_by,
            say("Risk") if is_risk else say("System type"),
            {n: say.term(n) if is_risk else n for n in code.type_names},
        )
        groups = {group: group for other in rule_sets().values() for group in other.occupancies}
        form.pick("occupancy", say("Occupancy"), {"": say("not stated"), **groups}, 150)
    form.text("area_m2", say("Built area") + " (m²)")
    form.text("fire_load_mj_m2", say("Fire load") + " (MJ/m²)")


def _overrides(first: Mapping[Any, float | str], key: str, say: Wording) -> dict[str, str]:
    names = {
        text: name for language in LANGUAGE_NAMES for name, text in figure_names(Wording(language)).items()
    }
    rows = [
        [figure_names(say).get(name, name), value if isinstance(value, str) else say.typed(value)]
        for name, value in first.items()
    ]
    edited = edit_texts(
        [say("Figure"), say("Value")],
        rows,
        f"{key}:overrides",
        "overrides",
        {0: list(figure_names(say).values())},
    )
    return {names.get(name, name): value for name, value in edited if name or value}


def project_keys_of(first: Mapping[str, Any], key: str, is_drawn: bool, say: Wording) -> dict[str, Any]:
    form, pump = Form(first, key, say, is_drawn), Form(first.get("pump", {}), f"{key}:pump", say, is_drawn)
    with st.container(horizontal=True):
        form.text("name", say("Project's name"), 390)
        form.text("owner", say("Owner"), 390)
        form.text("address", say("Address"), 390)
    with st.container(horizontal=True):
        gravity = say(
            "Leave both empty for a gravity system, and its tank's level too to have it worked out."
        )
        pump.text("from", say("Pump draws from"), help_=gravity)
        pump.text("to", say("Pump discharges to"))
        if say.has_hydrants:
            pump.text("rated_flow_m3h", say("Fire pump's rated flow") + " (m³/h)", 290, say("the duty's"))
        form.pick(
            "friction",
            say("Friction formula"),
            {"": say("by the code"), **friction_names(say)},
            290,
        )
        form.pick(
            "age_years",
            say("Pipes' age"),
            {0: say("new pipe"), **age_names(say)},
        )
        form.text("simultaneous", say("Jets open together"), placeholder=say("by the code"))
        if names := form.text("open", say("Or these outlets"), placeholder="H1; H2"):
            form.keys["open"] = (
                []
                if names == "-"
                else [name.strip() for name in names.split(";" if ";" in names else ",") if name.strip()]
            )
        elif first.get("open") == []:
            form.keys["open"] = []
        form.text("flow_m3h", say("Tank-to-tank flow (m³/h)"))
        form.text("temperature_c", say("Temperature") + " (°C)", placeholder="20")
        form.text("altitude_m", say("Altitude (m)"), placeholder="0")
        form.pick("frequency_hz", say("Frequency"), {"": say("by the code"), 60: "60 Hz", 50: "50 Hz"})
    form.keep(
        "liquid", _liquid_keys(Form(first.get("liquid", {}), f"{key}:liquid", say, is_drawn), say) or None
    )
    form.keep("installation", first.get("installation"))
    if pump.keys:
        pump.keep("chosen", pump.first.get("chosen"))
        pump.keep("standby", pump.first.get("standby"))
        if jockey := pump.first.get("jockey"):
            pump.keep("jockey", _jockey_keys(Form(jockey, f"{key}:jockey", say, is_drawn), say))
        form.keys["pump"] = pump.keys
    return form.keys


def _jockey_keys(form: Form, say: Wording) -> dict[str, Any]:
    labels = {
        "stops_mca": say("Jockey pump stops at"),
        "starts_mca": say("Jockey pump starts at"),
        "main_starts_mca": say("Main pump starts at"),
    }
    with st.container(horizontal=True):
        for name, label in labels.items():
            form.text(name, f"{label} (mca)", 220, placeholder=say("by the code"))
    return {name: value for name, value in form.first.items() if name not in labels} | form.keys


def _liquid_keys(form: Form, say: Wording) -> dict[str, Any]:
    named, *figures = map(options_of(Duty).__getitem__, LIQUID_FIELDS)
    with st.container(horizontal=True):
        names = {"": say("water, or as typed"), **{name: say.term(name) for name in named.choices}}
        form.pick("name", say(named.label), names)
        for option in figures:
            form.text(option.name, f"{say(option.label)} ({option.unit})")
    return form.keys
