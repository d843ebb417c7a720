"""The weights, filters and running costs of a ranking."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, get_args

import numpy as np
import streamlit as st

from pumpsel._base.arrays import Flags
from pumpsel._base.units import HEAD, POWER
from pumpsel._hydraulics.ageing import AGES_YEARS
from pumpsel._selection.assessment import Assessment
from pumpsel._selection.criteria import USUAL_MOTOR_EFFICIENCY_PCT, Criteria, SortKey
from pumpsel._ui.fields import QuantityField, number_field
from pumpsel._ui.widgets import choice
from pumpsel._wording.wording import Wording

_Readers = dict[str, Callable[[], Any]]
_USUAL = Criteria()


@dataclass(frozen=True)
class Filters:
    manufacturers: list[str]
    needs_npshr: bool
    needs_power: bool
    most_power_w: float | None

    def __call__(self, assessment: Assessment) -> Flags:
        fleet = assessment.fleet
        kept = fleet.made_by(self.manufacturers)
        if self.needs_npshr:
            kept = kept & np.isfinite(fleet.npshr_m.first_flows_m3s)
        if self.needs_power:
            kept = kept & np.isfinite(fleet.power_range_m3s[0])
        if self.most_power_w is not None:
            kept = kept & ~(assessment.run.power_w > self.most_power_w)
        return kept


def _slider(label: str, name: str, low: int, high: int, first: float) -> dict[str, float]:
    return {name: float(st.slider(label, low, high, round(first), key=name, persist_state="session"))}


def _checkbox(label: str, name: str) -> bool:
    return st.checkbox(label, key=name, persist_state="session")


def ranking_options(manufacturers: list[str], say: Wording) -> Callable[[], tuple[Criteria, Filters]]:
    """Draws them, and returns the means to read them."""
    given: dict[str, Any] = {}
    with st.popover(say("Weights and filters"), icon=":material/tune:", key="ranking_options"):
        weights, filters, margins = st.columns(3, gap="medium", width=700)
        with weights:
            labels = {
                "head": say("Weight of head"),
                "power": say("Weight of power"),
                "npsh": say("Weight of NPSH margin"),
            }
            for name, label in labels.items():
                given |= _slider(label, f"{name}_weight", 0, 10, 5)
            given |= _slider(
                say("Efficiency where power is not published (%)"),
                "estimate_efficiency_pct",
                10,
                90,
                _USUAL.estimate_efficiency_pct,
            )
        with filters:
            makers = st.multiselect(
                say("Manufacturers"),
                manufacturers,
                placeholder=say("All"),
                key="makers",
                persist_state="session",
            )
            most_power = QuantityField(
                say("Most power"), "most_power", POWER, say.power_unit, say, None, say("optional")
            )
            needs_npshr = _checkbox(say("Only with published NPSH"), "needs_npshr")
            needs_power = _checkbox(say("Only with published shaft power"), "needs_power")
            given["nfpa20"] = _checkbox(say("NFPA 20 curve rule"), "nfpa20")
        with margins:
            margin = QuantityField(
                say("Least NPSH margin"), "npsh_margin", HEAD, say.head_unit, say, _USUAL.min_npsh_margin_m
            )
            given |= _slider(
                say("Test tolerance on flow (%)"), "flow_tolerance_pct", 0, 20, _USUAL.flow_tolerance_pct
            )
            given |= _slider(
                say("Test tolerance on head (%)"), "head_tolerance_pct", 0, 20, _USUAL.head_tolerance_pct
            )
            ages = {years: say("{years} years", years=years) for years in AGES_YEARS}
            given["aged_years"] = choice(st.selectbox, say("Aged pipes"), ages, "aged_years")
    with st.popover(say("Energy and cost"), icon=":material/bolt:", key="energy_options"):
        readers = _energy_fields(say)

    def read() -> tuple[Criteria, Filters]:
        energy = {name: value for name, reader in readers.items() if (value := reader()) is not None}
        if not {"hours_per_day", "tariff_per_kwh"} <= energy.keys():  # half typed
            energy = {
                name: value
                for name, value in energy.items()
                if name not in ("hours_per_day", "tariff_per_kwh")
            }
        return Criteria(min_npsh_margin_m=margin.required(), **given, **energy), Filters(
            makers, needs_npshr, needs_power, most_power.optional()
        )

    return read


def _energy_fields(say: Wording) -> _Readers:
    fields = {
        "hours_per_day": (say("Hours a day"), None),
        "tariff_per_kwh": (say("Price of a kWh"), None),
        "motor_efficiency_pct": (say("Motor efficiency (%)"), USUAL_MOTOR_EFFICIENCY_PCT),
        "drive_efficiency_pct": (say("Drive efficiency (%)"), _USUAL.drive_efficiency_pct),
        "life_years": (say("Years of service"), _USUAL.life_years),
        "discount_pct": (say("Discount rate (% a year)"), _USUAL.discount_pct),
    }
    readers: _Readers = {}
    places = st.columns(2, width=420)
    for index, (name, (label, usual)) in enumerate(fields.items()):
        with places[index % 2]:
            readers[name] = number_field(label, name, say, largest_likely=100, placeholder=say.typed(usual))
    sort_by = choice(
        st.selectbox, say("Sort by"), {key: say.term(key) for key in get_args(SortKey)}, "sort_by"
    )
    return readers | {"sort_by": lambda: sort_by}
