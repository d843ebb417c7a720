"""Import a table: nothing is stored until the user has seen how it was read."""

import streamlit as st

from pumpsel._catalogue.importing.options import Options
from pumpsel._catalogue.importing.preview import Preview, preview_import
from pumpsel._catalogue.plan import Plan
from pumpsel._catalogue.sheet import MAX_TABLE_MB
from pumpsel._reports.change_tables import difference_grid, entry_grid, plan_summary
from pumpsel._reports.import_tables import table_summary
from pumpsel._reports.pump_charts import family_chart
from pumpsel._ui.fields import number_field
from pumpsel._ui.import_corrections import corrected, show_corrections
from pumpsel._ui.maintainer import ask_for_access
from pumpsel._ui.remarks import show_remarks
from pumpsel._ui.shared import store
from pumpsel._ui.widgets import announce, choice, plain, progress_bar, remembered, show_chart, show_grid
from pumpsel._wording.wording import Wording

_MOST_ROWS = 500
_MOST_CURVES = 14
_MOST_TABLES = 10


def show(say: Wording) -> None:
    access = ask_for_access(say)
    round_ = st.session_state.setdefault("import_round", 0)  # a new round empties the fields
    upload_place, paste_place = st.columns(2)
    upload = upload_place.file_uploader(
        say("A maker's table: CSV, TSV, xlsx, xls or ods"),
        max_upload_size=MAX_TABLE_MB,
        key=f"table:{round_}",
    )
    pasted = paste_place.text_area(
        say("Or paste it from a spreadsheet or a PDF"), key=f"pasted:{round_}", persist_state="session"
    )
    options = _stated_options(say, round_)
    if not upload and not (pasted and pasted.strip()):
        return
    content, origin = (
        (upload.getvalue(), upload.name)
        if upload
        else ((pasted or "").encode(errors="replace"), say("pasted text"))
    )
    prefix = f"correction:{hash(content)}"
    preview = _preview(content, origin, corrected(options, prefix), say)
    plan = preview.plan
    st.markdown(
        "  \n".join(
            plain(line) for found in preview.tables[:_MOST_TABLES] for line in table_summary(found, say)
        )
    )
    show_remarks(plan.remarks, say)
    with st.expander(say("Correct the reading"), key="corrections"):
        show_corrections(preview.tables[0].table if preview.tables else None, prefix, say)
    if not plan.entries:
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        is_ready = access.can_write and bool(plan.changes) and not plan.remarks.errors
        # Keyed by the preview, so that a click never stores a reading that the user has not seen.
        is_wanted = st.button(
            say("Store in the catalogue"), type="primary", disabled=not is_ready, key=f"store:{id(preview)}"
        )
        st.markdown(plain(plan_summary(plan, say)))
    if is_wanted and not plan.remarks.errors:
        with progress_bar(say("Storing")) as progress:
            revision = store().commit(plan.changes, "import", access, plan.origin, progress=progress)
        st.session_state["import_round"] += 1
        announce(say("Stored as revision {number}.", number=revision))
    _show_curves(plan, say)


def _stated_options(say: Wording, round_: int) -> Options:
    st.caption(say("Fill in only what the table does not say."))
    places = st.columns(6)
    labels = {
        "manufacturer": say("Manufacturer"),
        "model": say("Model"),
        "source": say("Source"),
        "edition": say("Edition"),
    }
    manufacturer, model, source, edition = (
        place.text_input(label, key=f"import:{name}:{round_}", persist_state="session") or ""
        for place, (name, label) in zip(places, labels.items(), strict=False)
    )
    with places[4]:
        impeller = number_field(
            say("Impeller") + " (mm)", f"import:impeller:{round_}", say, largest_likely=1000
        )
    with places[5]:
        speed = number_field(say("Speed") + " (rpm)", f"import:speed:{round_}", say)
    return Options(manufacturer, model, impeller(), speed(), source, edition)


def _preview(content: bytes, origin: str, options: Options, say: Wording) -> Preview:
    snapshot = store().snapshot()
    with progress_bar(say("Reading")) as progress:
        key = content, origin, options, snapshot.revision
        return remembered(
            "preview", key, lambda: preview_import(content, origin, options, snapshot.by_key, progress)
        )


def _show_curves(plan: Plan, say: Wording) -> None:
    with st.container(key="imported"):
        show_grid(entry_grid(plan.entries[:_MOST_ROWS], say), say)
    entries = plan.entries
    if len(entries) > _MOST_CURVES:
        models = {entry.pump.model: entry.pump.model for entry in entries[: 10 * _MOST_ROWS]}
        model = choice(st.selectbox, say("Model"), models, "imported_model")
        entries = [entry for entry in entries if entry.pump.model == model][:_MOST_CURVES]
    show_chart(family_chart([entry.pump for entry in entries], say), say, key="imported_chart", height_px=480)
    for entry in entries:
        if entry.before and entry.after and entry.before != entry.after:
            st.markdown(f"**{plain(say.pump(entry.after))}**")
            show_grid(difference_grid(entry.before, entry.after, say), say)
