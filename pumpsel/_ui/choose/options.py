"""The weights, filters and running costs of a ranking."""

from collections.abc import Callable

import streamlit as st

from pumpsel._jobs.catalogue import list_manufacturers
from pumpsel._jobs.requests import Criteria, Filters
from pumpsel._ui.common.duty_form import frequency_field
from pumpsel._ui.common.energy_form import energy_fields, whole_energy_values
from pumpsel._ui.common.options import OptionForm
from pumpsel._ui.common.service_form import fire_pump_fields
from pumpsel._ui.common.store import store
from pumpsel._ui.common.widgets import lazy_popover
from pumpsel._views.catalogue.editing import kind_names
from pumpsel._views.network.choices import age_names
from pumpsel._wording.wording import Wording


def ranking_options(
    say: Wording, service: str, projects_hz: int | None
) -> Callable[[], tuple[Criteria, Filters]]:
    """Draws them, and returns the means to read them."""
    criteria, filters = OptionForm(Criteria, "criteria:", say), OptionForm(Filters, "filters:", say)
    frequency_hz = frequency_field(say, projects_hz)
    read_service = fire_pump_fields(service, say)
    if popover := lazy_popover(say("Filters"), "ranking_options", icon=":material/tune:"):
        with popover:
            _filter_fields(criteria, filters, say)
    if popover := lazy_popover(say("Energy"), "energy_options", icon=":material/bolt:"):
        with popover:
            energy_fields(criteria, say)
            criteria.field("sort_by")

    def read() -> tuple[Criteria, Filters]:
        values = whole_energy_values({"phases": 3, **criteria.values()})
        return Criteria(**values, **read_service(), frequency_hz=frequency_hz), Filters(**filters.values())

    return read


def _filter_fields(criteria: OptionForm, filters: OptionForm, say: Wording) -> None:
    limits, weights, margins = st.columns(3, gap="medium", width=700)
    with weights:
        for name in ("head_weight", "power_weight", "npsh_weight", "estimate_efficiency_pct"):
            criteria.field(name)
    with limits:
        filters.field("manufacturers", names={name: name for name in list_manufacturers(store())})
        criteria.field("kind", names={"": say("All"), **kind_names(say)})
        criteria.field("phases", names={3: say("three-phase"), 1: say("single-phase")})
        filters.field("most_power_kw", placeholder=say("optional"))
        filters.field("needs_npshr")
        filters.field("needs_power")
    with margins:
        criteria.field("min_npsh_margin_m", criteria.options["min_npsh_margin_m"].default, is_required=True)
        criteria.field("flow_tolerance_pct")
        criteria.field("head_tolerance_pct")
        criteria.field("aged_years", names=age_names(say))
