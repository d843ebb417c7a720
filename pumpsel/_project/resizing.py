"""The smallest change of pipe sizes that cures a failed check, or lets a wanted pump do the job."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from pumpsel._base.errors import PumpselError
from pumpsel._base.findings import Finding
from pumpsel._hydraulics.materials import MATERIALS, SCHEDULE_40
from pumpsel._project.design import Design
from pumpsel._project.pipe_entry import PipeEntry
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


def bore_mm(entry: PipeEntry) -> float:
    return entry.diameter_mm or MATERIALS[entry.material or ""].bores_mm[entry.dn or 0]


def next_size(entry: PipeEntry) -> PipeEntry | None:
    """Named fittings are looked up again at the new size, and a typed equivalent length grows with the bore.

    A pipe known only by its bore goes to the next size of schedule 40. None where the table ends.
    """
    tabled = MATERIALS[entry.material].bores_mm if entry.material else {}
    bores_mm, now_mm = tabled or SCHEDULE_40, bore_mm(entry)
    now_dn = entry.dn or min(bores_mm, key=lambda dn: abs(bores_mm[dn] - now_mm))
    is_under_the_table = now_mm < 0.9 * min(bores_mm.values())
    dn = next((dn for dn in bores_mm if (dn > now_dn or is_under_the_table) and bores_mm[dn] > now_mm), None)
    if dn is None:
        return None
    size = {"dn": dn, "diameter_mm": None} if tabled else {"dn": entry.dn and dn, "diameter_mm": bores_mm[dn]}
    return entry.model_copy(
        update={**size, "equivalent_length_m": round(entry.equivalent_length_m * bores_mm[dn] / now_mm, 1)}
    )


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
        except PumpselError:  # such as a fitting that the table lacks at the new size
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
