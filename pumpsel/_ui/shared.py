"""The one thing that all of a dashboard's users share: the catalogue."""

import os
from contextlib import suppress

import streamlit as st

from pumpsel._base.errors import PumpselError
from pumpsel._catalogue.database import URL_VARIABLE
from pumpsel._catalogue.store import Store

_WATCH_EVERY_S = 5


@st.cache_resource(show_spinner=False)
def _store_at(url: str | None) -> Store:
    return Store(url)


def store() -> Store:
    return _store_at(os.environ.get(URL_VARIABLE))


def watch_catalogue() -> None:
    """Redraws the page when anyone, in any process, changes the catalogue."""
    drawn = store().snapshot().revision

    @st.fragment(run_every=_WATCH_EVERY_S)
    def watch() -> None:
        with suppress(PumpselError):  # the page reports a lost database when it is next used
            if store().snapshot().revision != drawn:
                st.rerun()

    with st.container(key="watcher"):
        watch()
