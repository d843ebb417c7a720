"""What the pump is for: the same fields on every page that asks."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pumpsel._base.options import options_of
from pumpsel._jobs.requests import Criteria
from pumpsel._ui.common.address import unread
from pumpsel._ui.common.options import OptionForm
from pumpsel._ui.common.widgets import choice, lazy_popover
from pumpsel._wording.wording import Wording

_SERVICE = options_of(Criteria)["service"]
_WIDTH_PX = 200


def service_names(say: Wording) -> dict[str, str]:
    """Return each service's name as a list shows it. Water comes first."""
    names = {name: say.service(name) for name in _SERVICE.choices.values()}
    return {name: text[0].upper() + text[1:] for name, text in names.items()}


def service_field(say: Wording, projects_service: str | None = None) -> str:
    """Draw the choice of service and return it. A project that tells its own keeps it."""
    names, label = service_names(say), say(_SERVICE.label)
    if projects_service:
        own = {projects_service: names[projects_service]}
        return choice(st.selectbox, label, own, "projects_service", width=_WIDTH_PX, disabled=True)
    if unread().get("nfpa20", "0") not in ("", "0"):
        unread().setdefault("service", "fire")  # a link may ask for the fire-pump rule and name no service
    return choice(st.selectbox, label, names, "service", "service", width=_WIDTH_PX)


def fire_pump_fields(service: str, say: Wording) -> Callable[[], dict[str, Any]]:
    """Draw what only a fire pump is asked, and return the means to read the criteria that the service sets."""
    form = OptionForm(Criteria, "fire_pump:", say)
    if service == "fire" and (popover := lazy_popover(say("Fire pump"), "fire_pump_options")):
        with popover:
            form.field("nfpa20")
            form.field("rated_flow_m3h", placeholder=say("the duty's"))
    return lambda: {"service": service, **form.values()}
