"""A project as a file that reads back the same."""

import math
from typing import Any

import tomli_w

from pumpsel._project.schema import FORMAT, ChosenPump, ProjectFile
from pumpsel._pumps.trimming import TrimmedPump
from pumpsel._selection.candidate import Candidate


def project_keys(file: ProjectFile) -> dict[str, Any]:
    return {"format": FORMAT, **file.model_dump(by_alias=True, exclude_defaults=True)}


def project_text(file: ProjectFile) -> str:
    return tomli_w.dumps(project_keys(file))


def _chosen(candidate: Candidate) -> ChosenPump:
    pump, fleet = candidate.pump, candidate.fleet
    is_trimmed = isinstance(pump, TrimmedPump)
    return ChosenPump(
        manufacturer=pump.manufacturer,
        model=pump.model,
        impeller_mm=max(pump.derived_from_mm) if isinstance(pump, TrimmedPump) else pump.impeller_mm,
        stages=pump.stages,
        speed_rpm=pump.speed_rpm,
        trimmed_mm=pump.impeller_mm if is_trimmed else None,
        speed_ratio=math.ceil(1e4 * float(fleet.speed_ratios[0]) - 1e-6) / 1e4,
        parallel=fleet.parallel,
        series=fleet.series,
    )


def with_pump(file: ProjectFile, candidate: Candidate | None) -> ProjectFile:
    assert file.pump
    pump = file.pump.model_copy(update={"chosen": _chosen(candidate) if candidate else None})
    return file.model_copy(update={"pump": pump})
