"""A solved EPANET model, as the Python interface and the JSON give it."""

from typing import TYPE_CHECKING, Any

from pumpsel._base.errors import PumpselError
from pumpsel._base.units import LPM, M3H
from pumpsel._render.grid import Grid
from pumpsel._render.notebook import notebook_html
from pumpsel._selection.duty import Duty, duty_of
from pumpsel._views.findings import finding_grid
from pumpsel._views.network.tables import pressure_grid
from pumpsel._views.records import CheckResult, NodeResult, PipeResult, as_dict, check_results
from pumpsel._views.selection.tables import duty_facts
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from pumpsel._epanet.model import ModelStudy


def model_grids(study: "ModelStudy", say: Wording) -> list[Grid]:
    """Return the tables of a solved model: its pressures, and its checks if it has any."""
    grids = [pressure_grid(study.answer["pressures_mca"], say)]
    if study.findings:
        grids.append(finding_grid(study.findings, say))
    return grids


class EpanetSolution:
    """A model at one time of day. Get one from `solve_epanet`."""

    def __init__(self, study: "ModelStudy", say: Wording) -> None:
        self._study, self._say = study, say.about(study.liquid)

    def _repr_html_(self) -> str:
        study, say, duty = self._study, self._say, self.duty
        facts = duty_facts(duty, say) if duty else []
        return notebook_html(study.model.origin, facts, model_grids(study, say), say)

    @property
    def duty(self) -> Duty | None:
        """None where the model has no pump, or the pump gives no flow and none was asked for."""
        study = self._study
        if not study.has_a_duty or study.why_no_flow:
            return None
        try:
            return duty_of(study.system().duty)
        except PumpselError:
            if study.is_at_its_own_flow:
                flow_m3s, head_m, _ = study.answer["present"]
            elif study.answer["duty"]:
                flow_m3s, head_m, _ = study.answer["duty"]["point"]
            else:
                raise
            return Duty(flow_m3s / M3H, head_m)

    @property
    def nodes(self) -> dict[str, NodeResult]:
        """A node that is cut off has no pressure."""
        density = self._study.liquid.relative_density
        return {
            name: NodeResult(None if pressure_m is None else pressure_m * density)
            for name, pressure_m in self._study.answer["pressures_mca"].items()
        }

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
