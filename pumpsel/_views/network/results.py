"""A project and its solution, as the Python interface and the JSON give them."""

import os
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pumpsel._base.arrays import known
from pumpsel._base.files import require_suffix, save
from pumpsel._base.units import KW, LPM, M3H, MM
from pumpsel._fire.jockey import jockey_need
from pumpsel._network.model import Pipe
from pumpsel._network.system_curve import SystemCurve
from pumpsel._render.figures import figure_of
from pumpsel._render.notebook import notebook_html
from pumpsel._selection.duty import Duty
from pumpsel._views.findings import finding_grid, gravest_first
from pumpsel._views.network.tables import estimated_power_w, network_facts, state_grids
from pumpsel._views.records import (
    CheckResult,
    FireResult,
    NamedPipeResult,
    NodeResult,
    OutletResult,
    PipeResult,
    as_dict,
    check_results,
    outlet_results,
)
from pumpsel._views.worked_figures import figure_values
from pumpsel._wording.wording import Wording

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

    from pumpsel._project.design import Design
    from pumpsel._project.study import Study

_IS_JOCKEY_NEEDED = {"needed": True, "by_type": True, "few_outlets": False, "elevated_tank": False}


class Project:
    """A checked project file. Get one from `load_project` or `make_project`."""

    def __init__(self, design: "Design") -> None:
        self._design = design

    @property
    def name(self) -> str | None:
        return self._design.file.name

    def __repr__(self) -> str:
        file = self._design.file
        return f"<Project {file.name or ''!r}: {len(file.pipes)} pipes, {len(file.outlets)} outlets>"

    def to_dict(self) -> dict[str, Any]:
        """The keys of its file, which `make_project` takes."""
        from pumpsel._jobs.projects import keys_of

        return keys_of(self._design.file)

    def save(self, path: str | os.PathLike[str]) -> None:
        """As .toml."""
        from pumpsel._jobs.projects import save_project

        require_suffix(Path(path), (".toml",))
        save(Path(path), save_project(self._design.file))


class Solution:
    """A network at its duty, with its worst set of outlets open. Get one from `solve`."""

    def __init__(self, study: "Study", say: Wording) -> None:
        self._study, self._say, self._state = study, say.about(study.design.network.liquid), study.worst

    def __repr__(self) -> str:
        return f"<Solution: {'; '.join(map(': '.join, network_facts(self._state, self._say)))}>"

    def _repr_html_(self) -> str:
        say, title = self._say, self._study.design.file.name or ""
        grids = [finding_grid(gravest_first(self._study.findings), say), *state_grids(self._state, say)]
        return notebook_html(title, network_facts(self._state, say), grids, say)

    def figure(self) -> "Figure":
        """The isometric drawing, coloured by pressure."""
        from pumpsel._views.network.isometric import isometric

        return figure_of(isometric(self._state, self._study.findings, "pressure", self._say), self._say)

    def by_the_other_law(self, assume: float | None = None) -> "Solution":
        """Darcy-Weisbach for Hazen-Williams, or the reverse. `assume` is for pipes with no roughness in mm, or no C."""
        from pumpsel._jobs.designing import solve_by_the_other_law

        return Solution(solve_by_the_other_law(self._study, assume), self._say)

    @property
    def service(self) -> str:
        """The service that pumps are checked for."""
        return self._study.service

    @property
    def project(self) -> Project:
        return Project(self._study.design)

    @cached_property
    def duty(self) -> Duty | None:
        """None where the network has no pump."""
        state = self._state
        if state.network.pump is None:
            return None
        return Duty(
            state.pump_flow_m3s / M3H,
            state.pump_head_m,
            SystemCurve(state).static_head_m,
            known(state.npsha_m),
        )

    @property
    def estimated_power_kw(self) -> float | None:
        """At the duty and 45 % efficiency."""
        return estimated_power_w(self._state) / KW if self._state.network.pump else None

    @property
    def tank_level_m(self) -> float | None:
        """None unless a level was solved for."""
        tank = self._state.network.tank_of_unknown_level
        return self._state.head_at_m(tank.id) if tank else None

    @property
    def open(self) -> tuple[str, ...]:
        return self._state.network.outlet_names(self._state.open_set)

    @property
    def outlets(self) -> dict[str, OutletResult]:
        return outlet_results(self._state)

    @cached_property
    def nodes(self) -> dict[str, NodeResult]:
        pairs = zip(
            self._state.network.nodes,
            self._state.pressures_mca * self._state.network.liquid.relative_density,
            strict=True,
        )
        return {node.id: NodeResult(known(pressure_mca)) for node, pressure_mca in pairs}

    @cached_property
    def pipes(self) -> tuple[PipeResult, ...]:
        state = self._state
        figures = (state.pipe_flows_m3s / LPM, state.pipe_velocities_ms, state.whole_losses_m)
        rows = zip(state.network.pipes, *(column.tolist() for column in figures), strict=True)
        return tuple(self._pipe_result(*row) for row in rows)

    def _pipe_result(self, pipe: Pipe, flow_lpm: float, velocity_ms: float, loss_m: float) -> PipeResult:
        if not (pipe.material or pipe.size):
            return PipeResult(pipe.id, pipe.start, pipe.end, flow_lpm, velocity_ms, loss_m)
        # Like the nodes' pressures, the rating is given in metres of water.
        density = self._state.network.liquid.relative_density
        return NamedPipeResult(
            pipe.id,
            pipe.start,
            pipe.end,
            flow_lpm,
            velocity_ms,
            loss_m,
            bore_mm=round(pipe.bore_m / MM, 6),
            size=pipe.size,
            material=pipe.material,
            class_=pipe.pipe_class,
            wall_mm=pipe.wall_m and round(pipe.wall_m / MM, 6),
            rating_mca=pipe.rating_mca and pipe.rating_mca * density,
        )

    @property
    def favourable(self) -> dict[str, OutletResult]:
        """The set of outlets that draws the most, at the same pump head or tank level."""
        return outlet_results(self._study.by_code.favourable)

    @property
    def fire(self) -> FireResult | None:
        """None where the project has no building."""
        needs, reserve = self._study.design.needs, self._study.reserve
        if needs is None or reserve is None:
            return None
        reasons = {finding.code: finding.reason for finding in self._study.findings}
        name = needs.system.name
        return FireResult(
            code=needs.code.id,
            system_type=int(name) if name.isdigit() else name,
            reserve_m3=reserve.required_m3,
            reserve_minutes=reserve.minutes,
            least_draw_off_m=reserve.least_draw_off_m,
            open_jets=needs.open_jets,
            min_flow_lpm=needs.value("min_flow_lpm"),
            min_pressure_mca=needs.value("min_pressure_mca"),
            measured_at=needs.code.measured_at,
            hydrants_needed=reasons["hydrants"] == "needed" if "hydrants" in reasons else None,
            jockey_needed=_IS_JOCKEY_NEEDED.get(jockey_need(needs, self._state.network)),
        )

    @property
    def installation(self) -> dict[str, str | float | None] | None:
        """The `kind` of installation that the project was made from, and its own figures; None if there is none."""
        installation = self._study.installation
        if installation is None:
            return None
        return {"kind": installation.kind.name, **figure_values(installation.figures)}

    @property
    def checks(self) -> tuple[CheckResult, ...]:
        return check_results(self._study.findings, self._say)

    def to_dict(self) -> dict[str, Any]:
        """What `pumpsel solve --json` prints."""
        return as_dict(
            self,
            (
                "duty",
                "estimated_power_kw",
                "tank_level_m",
                "open",
                "outlets",
                "favourable",
                "nodes",
                "pipes",
                "fire",
                "service",
                "installation",
                "checks",
            ),
        )
