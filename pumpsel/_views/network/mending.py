"""A fix, in words."""

from collections.abc import Iterator

from pumpsel._jobs.designing import Mending
from pumpsel._network.model import Pipe
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._views.network.pipe_names import size_text
from pumpsel._wording.wording import Wording


def fix_sentences(mending: Mending, say: Wording) -> list[str]:
    study, mended = mending.study, mending.mended
    if mended is None:
        return []
    pipes = zip(study.design.file.pipes, mended.design.file.pipes, mended.design.network.pipes, strict=True)
    sentences = [sentence for changed in pipes for sentence in _changes(*changed, say)]
    if study.design.network.pump:
        sentences.append(
            say(
                "The duty's head goes from {before_mca} to {after_mca}.",
                before_mca=study.worst.pump_head_m,
                after_mca=mended.worst.pump_head_m,
            )
        )
    return sentences


def _changes(before: PipeEntry, after: PipeEntry, pipe: Pipe, say: Wording) -> Iterator[str]:
    if after.found.bore_mm != before.found.bore_mm:
        yield say(
            "Widen {pipe} from {before} to {after}; its fittings then count as {length_m}.",
            pipe=pipe.route,
            before=_size(before, say),
            after=_size(after, say),
            length_m=pipe.equivalent_length_m,
        )
    if after.orifice_mm != before.orifice_mm:
        yield say("Fit an orifice plate of {bore} mm in {pipe}.", bore=after.orifice_mm, pipe=pipe.route)
    if after.reduces_to_mca != before.reduces_to_mca:
        yield say(
            "Fit a reducing valve at the end of {pipe}, set to {setting_mca}.",
            pipe=pipe.route,
            setting_mca=after.reduces_to_mca,
        )


def _size(entry: PipeEntry, say: Wording) -> str:
    return size_text(entry.found.size, entry.found.bore_mm, say)
