"""The weights and filters of a ranking."""

from dataclasses import dataclass

import numpy as np
import streamlit as st

from pumpsel._base.arrays import Flags
from pumpsel._base.units import HEAD, POWER
from pumpsel._catalogue.store import Snapshot
from pumpsel._selection.assessment import Assessment
from pumpsel._selection.criteria import Criteria
from pumpsel._ui.fields import QuantityField
from pumpsel._wording.wording import Wording


@dataclass(frozen=True)
class Filters:
    manufacturers: list[str]
    needs_npshr: bool
    needs_power: bool
    most_power_w: float | None

    def kept(self, snapshot: Snapshot, assessment: Assessment) -> Flags:
        fleet, kept = snapshot.fleet, snapshot.made_by(self.manufacturers)
        if self.needs_npshr:
            kept = kept & np.isfinite(fleet.npshr_m.first_flows_m3s)
        if self.needs_power:
            kept = kept & np.isfinite(fleet.power_range_m3s[0])
        if self.most_power_w is not None:
            kept = kept & ~(assessment.run.power_w > self.most_power_w)
        return kept


def ranking_options(snapshot: Snapshot, say: Wording) -> tuple[Criteria, Filters]:
    usual = Criteria()
    with st.popover(say("Weights and filters"), icon=":material/tune:", key="ranking_options"):
        weights, filters = st.columns(2, gap="medium", width=560)
        with weights:
            labels = {
                "head": say("Weight of head"),
                "power": say("Weight of power"),
                "npsh": say("Weight of NPSH margin"),
            }
            head, power, npsh = (
                st.slider(label, 0, 10, 5, key=f"weight:{name}", persist_state="session")
                for name, label in labels.items()
            )
            efficiency = st.slider(
                say("Efficiency where power is not published (%)"),
                10,
                90,
                round(usual.estimate_efficiency_pct),
                key="estimate_efficiency",
                persist_state="session",
            )
        with filters:
            makers = st.multiselect(
                say("Manufacturers"),
                snapshot.manufacturers,
                placeholder=say("All"),
                key="makers",
                persist_state="session",
            )
            most_power = QuantityField(
                say("Most power"), "most_power", POWER, say.power_unit, say, None, say("optional")
            )
            margin = QuantityField(
                say("Least NPSH margin"), "npsh_margin", HEAD, say.head_unit, say, usual.min_npsh_margin_m
            )
            needs_npshr = st.checkbox(
                say("Only with published NPSH"), key="needs_npshr", persist_state="session"
            )
            needs_power = st.checkbox(
                say("Only with published shaft power"), key="needs_power", persist_state="session"
            )
            nfpa20 = st.checkbox(say("NFPA 20 curve rule"), key="nfpa20", persist_state="session")
    criteria = Criteria(
        nfpa20=nfpa20,
        head_weight=head,
        power_weight=power,
        npsh_weight=npsh,
        min_npsh_margin_m=margin.required(),
        estimate_efficiency_pct=efficiency,
    )
    return criteria, Filters(makers, needs_npshr, needs_power, most_power.optional())
