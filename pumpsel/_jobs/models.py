"""EPANET models: opening and solving one, and writing one out."""

from dataclasses import dataclass
from pathlib import Path

from pumpsel._base.errors import Message, PumpselError, within
from pumpsel._base.files import read_file
from pumpsel._base.findings import Finding
from pumpsel._base.units import M3H
from pumpsel._epanet.engine import MAX_MODEL_MB
from pumpsel._epanet.exporting import project_as_model
from pumpsel._epanet.model import Model, ModelStudy
from pumpsel._epanet.replacing import HeadCurve, text_with_pump
from pumpsel._jobs.requests import ModelPoint
from pumpsel._jobs.selecting import Checked
from pumpsel._project.study import Study

__all__ = ["MAX_MODEL_MB", "ModelStudy"]


@dataclass(frozen=True)
class Exported:
    content: bytes
    findings: list[Finding]


def read_model(content: bytes, origin: str) -> Model:
    return Model.from_bytes(content, origin)


def load_model(path: Path) -> Model:
    with within(str(path)):
        content = read_file(path, MAX_MODEL_MB)
    return read_model(content, str(path))


def solve_model(model: Model, point: ModelPoint) -> ModelStudy:
    flow_m3s = None if point.flow_m3h is None else point.flow_m3h * M3H
    return ModelStudy(model, point.link, point.time, flow_m3s, point.axis_m)


def export_model(study: Study | ModelStudy, pump: Checked | None) -> Exported:
    """A project as a model, or a model with this pump in place of its own."""
    if pump and pump.candidate.is_unknown:
        raise PumpselError(
            Message("this pump's curve is not known for this liquid, so it cannot go into a model")
        )
    if isinstance(study, Study):
        file = study.design.file
        title = file.name or Path(study.design.origin).stem
        candidate = pump.candidate if pump else None
        text, findings = project_as_model(study.worst, title, file.temperature_c, candidate)
        return Exported(_as_file(text, "utf-8"), findings)
    if pump is None:
        raise PumpselError(Message("name the pump to put in with --pump"))
    as_it_was_run = pump.simulation.predicted if pump.simulation else pump.candidate
    text, findings = text_with_pump(study, HeadCurve.of(as_it_was_run))
    findings += pump.simulation.findings if pump.simulation else []
    if others := [name for name in study.answer["corrected_pumps"] if name != study.link]:
        findings.append(Finding("epanet", "warn", "power", {"pumps": others}))
    if pump.simulation and pump.simulation.has_dry_emitters and study.model.lets_emitters_feed:
        findings.append(Finding("epanet", "warn", "backflow"))
    return Exported(_as_file(text, study.model.encoding), findings)


def _as_file(text: str, encoding: str) -> bytes:
    return text.replace("\n", "\r\n").encode(encoding, "replace")
