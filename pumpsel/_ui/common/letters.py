"""A warning beside a download. The document is only made at the click, when the page can say no more."""

import streamlit as st

from pumpsel._render.documents.letters import about_missing_letters
from pumpsel._ui.common.widgets import plain
from pumpsel._wording.wording import Wording


def warn_of_missing_letters(user_texts: object, say: Wording) -> None:
    """Name the letters that a PDF would draw as boxes. `user_texts` holds texts at any depth."""
    if message := about_missing_letters(user_texts):
        st.warning(plain(say.message(message)))
