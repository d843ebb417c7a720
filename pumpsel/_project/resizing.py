"""The smallest change of pipe sizes that cures a failed check, or lets a wanted pump do the job."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pumpsel._base.errors import PumpselError
from pumpsel._base.findings import Finding
from pumpsel._hydraulics.sizes import written_size
from pumpsel._project.design import Design
from pumpsel._project.pipe_entry import PipeEntry
from pumpsel._project.pipe_lookup import plainest_key
from pumpsel._project.pipe_table import SoldPipe, pipes_of
from pumpsel._project.schema import ProjectFile
from pumpsel._project.study import Study
from pumpsel._selection.candidate import Candidate

# Failures that a wider pipe can cure. The first three name the pipes that have to grow.
_OF_A_PIPE = ("min_diameter", "velocity", "suction_velocity")
_CURABLE = (
    *_OF_A_PIPE,
    "outlets",
    "min_flow",
    "min_pressure",
    "pressure",
    "npsha",
    "npsh_overflow",
    "pressure_ratio",
    "brigade",
    "nozzle_pressure",
    "hose_rating",
)
_MOST_CANDIDATES = 8
_MOST_STEPS = 30
# A bore under this share of a table's smallest is not of that size, which is then the next one.
_UNDER_THE_TABLE = 0.9


def next_size(entry: PipeEntry) -> PipeEntry | None:
    """Return the pipe in the next size that is sold, and in the same class. None where the table ends.

    A pipe whose material has no sizes goes to the next bore of schedule 40. Named fittings are looked up again at
    the new size, and a typed equivalent length grows with the bore.
    """
    found = entry.found
    changes: dict[str, object]
    if entry.material and found.rated_as:
        pipe_class = found.rated_as.pipe_class
        wider = _next_wider(entry, pipes_of(entry.material, pipe_class))
        if wider is None:
            return None
        changes = {"dn": plainest_key(written_size(wider.size), entry.material), "diameter_mm": None}
        if entry.has_other_classes:
            changes["pipe_class"] = pipe_class
    else:
        wider = _next_wider(entry, pipes_of("steel", "schedule 40"))
        if wider is None:
            return None
        changes = {"dn": entry.dn and wider.dn, "diameter_mm": wider.bore_mm}
    changes["equivalent_length_m"] = round(entry.equivalent_length_m * wider.bore_mm / found.bore_mm, 1)
    return entry.model_copy(update=changes)


def _next_wider(entry: PipeEntry, pipes: Sequence[SoldPipe]) -> SoldPipe | None:
    found = entry.found
    if found.bore_mm < _UNDER_THE_TABLE * pipes[0].bore_mm:
        return pipes[0]
    of_its_dn = next((pipe for pipe in pipes if found.dn and pipe.dn == found.dn), None)
    nearest = min(pipes, key=lambda pipe: abs(pipe.bore_mm - found.bore_mm))
    present = found.reading.pipe or of_its_dn or nearest
    return next((pipe for pipe in pipes if pipe.bore_mm > max(present.bore_mm, found.bore_mm)), None)


@dataclass(frozen=True, eq=False)
class _Trial:
    steps: Mapping[int, int]
    study: Study
    failures: list[Finding]
    badness: float  # 0 once cured


class _Search:
    def __init__(self, study: Study, pump: Candidate | None, ignored: Collection[str]) -> None:
        self._file, self._pump, self._ignored = study.design.file, pump, ignored
        self.start = self._judged({}, study)

    def resized(self, index: int, sizes: int) -> PipeEntry | None:
        entry: PipeEntry | None = self._file.pipes[index]
        for _ in range(sizes):
            entry = entry and next_size(entry)
        return entry

    def trial(self, steps: Mapping[int, int]) -> _Trial | None:
        pipes = [self.resized(index, steps.get(index, 0)) for index in range(len(self._file.pipes))]
        if None in pipes:
            return None
        file: ProjectFile = self._file.model_copy(update={"pipes": pipes})
        try:
            return self._judged(steps, Study(Design.from_file(file)))
        except PumpselError:  # such as a duty that the wider pipes leave without an answer
            return None

    def grown(self, trial: _Trial, indices: list[int]) -> _Trial | None:
        return self.trial({**trial.steps, **{index: trial.steps.get(index, 0) + 1 for index in indices}})

    def _failed(self, findings: Collection[Finding]) -> list[Finding]:
        return [found for found in findings if found.status == "fail" and found.code not in self._ignored]

    def _judged(self, steps: Mapping[int, int], study: Study) -> _Trial:
        failures = [finding for finding in self._failed(study.findings) if finding.code in _CURABLE]
        # Less loss means that a cure is nearer, even while the count of failures stands still.
        badness = len(failures) + bool(failures) * float(study.by_code.worst.pipe_losses_m.sum()) / 1000
        if self._pump:
            candidate = self._pump.again(system=study.system())
            failures += (of_the_pump := self._failed(candidate.findings))
            badness += bool(of_the_pump) * (
                1e-6 + float(np.nan_to_num(candidate.assessment.misses[0], nan=1e3))
            )
        return _Trial(steps, study, failures, badness)


def widened(study: Study, pump: Candidate | None, ignored: Collection[str] = ()) -> Study | None:
    """Fewest sizes, then least length. It is exact for one size on one pipe, and greedy beyond.

    None where nothing fails that a pipe could cure, or where no cure was found.
    """
    search = _Search(study, pump, ignored)
    current: _Trial | None = search.start
    pipes = study.design.network.pipes
    for _ in range(_MOST_STEPS):
        if current is None or not current.badness:
            break
        named = {
            place for finding in current.failures if finding.code in _OF_A_PIPE for place in finding.where
        }
        if named:
            current = search.grown(
                current, [index for index, pipe in enumerate(pipes) if pipe.route in named]
            )
            continue
        states = current.study.by_code.in_service
        losses_m = np.max([state.pipe_losses_m for state in states], axis=0) + states[0].pipe_losses_m
        lossiest = [int(index) for index in np.argsort(-losses_m)[:_MOST_CANDIDATES] if losses_m[index] > 0]
        best = None
        for index in sorted(lossiest, key=lambda index: pipes[index].length_m):
            trial = search.grown(current, [index])
            if trial and trial.badness < (best or current).badness:
                best = trial
                if not trial.badness:
                    break
        current = best
    if current is None or current.badness or not current.steps:
        return None
    for index in (
        sorted(current.steps, key=lambda index: -pipes[index].length_m) if len(current.steps) > 1 else ()
    ):
        lesser = search.trial({**current.steps, index: current.steps[index] - 1})
        current = lesser if lesser and not lesser.badness else current
    return current.study
