"""Solving an EPANET model for one of its pumps."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pumpsel._api.records import CheckResult, Duty, NodeResult, PipeResult, as_dict, check_results, duty_of
from pumpsel._base.units import LPM, M3H
from pumpsel._selection.demand import Demand
from pumpsel._wording.language import language_of
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._epanet.model import ModelStudy


class EpanetSolution:
    """A model at one time of day. Get one from `solve_epanet`."""

    def __init__(self, study: "ModelStudy", say: Wording) -> None:
        self._study, self._say = study, say

    @property
    def duty(self) -> Duty | None:
        """None where the model has no pump, or the pump is off and no flow was given."""
        study = self._study
        if study.answer.get("duty") and len(study.answer["curve"]) > 3:
            return duty_of(study.demands()[0])
        return (
            Duty(study.present[0] / M3H, study.present[1])
            if study.present and not study.has_typed_flow
            else None
        )

    @property
    def nodes(self) -> dict[str, NodeResult]:
        return {name: NodeResult(pressure) for name, pressure in self._study.answer["pressures_mca"].items()}

    @property
    def pipes(self) -> tuple[PipeResult, ...]:
        rows = self._study.answer["pipes"]
        return tuple(
            PipeResult(id_, start, end, flow_m3s / LPM, speed, loss)
            for id_, start, end, flow_m3s, speed, loss in rows
        )

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        return check_results(self._study.findings, self._say)

    def to_dict(self) -> dict[str, Any]:
        """What `pumpsel solve --json` prints, with nothing under the keys that only a project has."""
        of_projects: dict[str, Any] = {"tank_level_m": None, "open": [], "outlets": {}, "fire": None}
        return as_dict(self, ("duty", "nodes", "pipes", "checks")) | of_projects

    @property
    def _demands(self) -> tuple[Demand, ...]:
        return self._study.demands()


def solve_epanet(
    path: str | os.PathLike[str],
    *,
    link: str | None = None,
    time: str | None = None,
    flow_m3h: float | None = None,
    language: str = "en",
) -> EpanetSolution:
    """`link` is the pump's id and `time` a time of day such as "14:30".

    Without a flow, the duty is the pump's present point.
    """
    from pumpsel._epanet.model import Model, ModelStudy

    study = ModelStudy(Model.from_path(Path(path)), link, time, None if flow_m3h is None else flow_m3h * M3H)
    return EpanetSolution(study, Wording.customary(language_of(language)))
