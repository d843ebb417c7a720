"""Picking a material, a class, a size and fittings for pipes of the table.

The cells themselves stay text, because a list cell silently drops a pasted name that it does not know.
"""

import streamlit as st

from pumpsel._jobs.project_tables import fittings_in, material_in, with_picked
from pumpsel._ui.common.text_table import replace_texts
from pumpsel._ui.common.widgets import choice, plain
from pumpsel._views.network.choices import class_names, fitting_names, material_names, size_names
from pumpsel._wording.wording import Wording


def pick_for_pipes(rows: list[list[str]], key: str, say: Wording) -> None:
    """Call it before the table is drawn."""
    picker = st.popover(
        say("Pick from lists"), icon=":material/list:", key=f"{key}:picker", on_change="rerun"
    )
    if not picker.open:
        return
    with picker, st.container(width=460):
        names = {index: f"({index + 1}) {row[0]} → {row[1]}" for index, row in enumerate(rows) if any(row)}
        picked = st.multiselect(
            say("Pipes"),
            names,
            format_func=names.__getitem__,
            key=f"{key}:picked",
            placeholder=say("Pick one or more"),
        )
        kept = {"": say("as it is")}
        material, pipe_class, dn = _pick_pipe([rows[index] for index in picked], kept, say)
        first, all_fittings = (
            fittings_in(rows[picked[0]], say) if len(picked) == 1 else {},
            fitting_names(say),
        )
        fittings = st.multiselect(
            say("Fittings"),
            all_fittings,
            list(first),
            format_func=all_fittings.__getitem__,
            key=f"{key}:fittings:{picked}",
            placeholder=kept[""],
        )
        with st.container(horizontal=True):
            counts = {
                name: st.number_input(
                    plain(all_fittings[name]),
                    0,
                    999,
                    first.get(name, 1),
                    key=f"{key}:{name}:{picked}",
                    width=210,
                )
                for name in fittings
            }
        if st.button(say("Put in the table"), type="primary", disabled=not picked):
            replace_texts(
                key,
                with_picked(rows, picked, material, pipe_class, dn, counts if counts or first else None, say),
            )
        example = f"6 {say.term('elbow_90')}; 1 {say.term('gate_valve')}"
        st.caption(plain(say("Fittings can also be typed, as “{example}”.", example=example)))


def _pick_pipe(rows: list[list[str]], kept: dict[str, str], say: Wording) -> tuple[str, str, str]:
    """Return a material, a class and a size. Those offered follow what is picked, or else what the rows hold."""
    with st.container(horizontal=True):
        material = choice(
            st.selectbox, say("Material"), kept | material_names(say), "picked_material", width=270
        )
        rows_material, rows_class = material_in(rows, say)
        is_another = material not in ("", rows_material)
        pipe_class = ""
        if classes := class_names(material or rows_material, say):
            unpicked = {"": say("the usual one")} if is_another else kept
            pipe_class = choice(st.selectbox, say("Class"), unpicked | classes, "picked_class", width=170)
    if is_another:
        rows_class = None
    sizes = size_names(material or rows_material, pipe_class or rows_class, say)
    return material, pipe_class, choice(st.selectbox, say("Size"), kept | sizes, "picked_size")
