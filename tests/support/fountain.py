"""A made-up kind of installation. A test puts this one file among the real ones, and nothing else."""

from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from pumpsel._base.errors import Message
from pumpsel._base.options import Option
from pumpsel._base.worked_figures import WorkedFigure, WorkedSection
from pumpsel._project.installation_kind import InstallationKind
from pumpsel._selection.duty import DUTY_FLOW
from pumpsel._selection.judgement import Judgement


@dataclass(frozen=True)
class Fountain:
    flow_m3h: Annotated[float, DUTY_FLOW]
    top_m: Annotated[float, Option("--top", "Top of the cascade", unit="m", bounds=(1, 100))]
    basin_m3: Annotated[float, Option("--basin", "Basin", unit="m³")] = 10.0


class _Fountain(InstallationKind):
    name = "fountain"
    command = ("size", "fountain")
    title = "A fountain"
    help = "Size a fountain's pump."
    inputs = Fountain
    first_values: ClassVar = {"flow_m3h": 20, "top_m": 30}
    check_labels: ClassVar = {"splash": "Splashing"}
    sentences: ClassVar = {("splash", "over"): "At {flow_m3s} it splashes."}

    def project_keys(self, inputs):
        return {
            "service": "water",
            "friction": "hazen-williams",
            "flow_m3h": inputs.flow_m3h,
            "tanks": [{"id": "BASIN", "level_m": 1}, {"id": "TOP", "level_m": inputs.top_m}],
            "pump": {"from": "BASIN", "to": "B"},
            "nodes": [{"id": "B", "elevation_m": 0}],
            "pipes": [{"from": "B", "to": "TOP", "length_m": 40, "diameter_mm": 65, "c": 140}],
        }

    def pump_checks(self, installed):
        def splash(run):
            is_over = run.flows_m3s > 1.1 * installed.duty.pump_flow_m3s
            values = {"flow_m3s": run.flows_m3s}
            return Judgement([(is_over, "fail", "over")], values, np.ones(len(run.fleet)), code="splash")

        return [splash]

    def figures(self, installed):
        return [
            WorkedFigure("turnover_h", "Turnover", installed.inputs.basin_m3 / installed.inputs.flow_m3h, "h")
        ]

    def pump_figures(self, installed, run, pump):
        return [WorkedFigure("daily_m3", "Water a day", float(86_400 * run.flows_m3s[pump]), "m³")]

    def report_sections(self, installed):
        return [
            WorkedSection("The basin", [Message("It holds {held_m3}.", held_m3=installed.inputs.basin_m3)])
        ]


KIND = _Fountain()
