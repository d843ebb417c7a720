"""The one thing that all of a dashboard's users share: the catalogue."""

import os

import streamlit as st

from pumpsel._catalogue.database import URL_VARIABLE
from pumpsel._catalogue.store import Store


@st.cache_resource(show_spinner=False)
def _store_at(url: str | None) -> Store:
    return Store(url)


def store() -> Store:
    return _store_at(os.environ.get(URL_VARIABLE))
