"""A catalogue's pump in EPANET's terms, and a model with it put in."""

from dataclasses import dataclass

import numpy as np

from pumpsel._base.arrays import Floats
from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.findings import Finding
from pumpsel._base.text import tidied
from pumpsel._epanet.lines import Line, lines_of, unused_id
from pumpsel._epanet.model import ModelStudy
from pumpsel._selection.candidate import Candidate

_STEPS_PER_SEGMENT = 4  # EPANET joins points with straight lines
_LEAST_FALL_M = 1e-4


@dataclass(frozen=True)
class HeadCurve:
    name: str
    flows_m3s: Floats
    heads_m: Floats
    raised_m: float  # the most that any point was moved
    first_published_m3s: float

    @classmethod
    def of(cls, candidate: Candidate) -> "HeadCurve":
        """EPANET refuses a curve that is anywhere flat or rising, so each point is raised just above the next.

        The operating point is one of the points, so that EPANET's straight lines are exact there.
        """
        heads, index = candidate.assessment.fleet.head_m, candidate.index
        knots_m3s = heads.flows_m3s[heads.offsets[index] : heads.offsets[index + 1]]
        flows_m3s = np.unique(np.linspace(knots_m3s[:-1], knots_m3s[1:], _STEPS_PER_SEGMENT + 1))
        through_m3s = float(candidate.assessment.run.flows_m3s[index])
        is_within = flows_m3s[0] < through_m3s < flows_m3s[-1]
        if is_within and not np.isclose(flows_m3s, through_m3s, rtol=1e-4, atol=0).any():
            flows_m3s = np.sort(np.append(flows_m3s, through_m3s))
        true_m = heads.at(flows_m3s, np.full(len(flows_m3s), index))
        steps_m = _LEAST_FALL_M * np.arange(len(flows_m3s))
        falling_m = np.maximum.accumulate((true_m + steps_m)[::-1])[::-1] - steps_m
        raised_m, first_m3s = float((falling_m - true_m).max()), float(flows_m3s[0])
        if first_m3s > 0:
            # EPANET shuts a pump whenever a trial passes its first point, and may then never settle.
            flows_m3s, falling_m = np.r_[0.0, flows_m3s], np.r_[falling_m[0] + _LEAST_FALL_M, falling_m]
        return cls(tidied(str(candidate.pump))[:200], flows_m3s, falling_m, raised_m, first_m3s)

    def lines(self, id_: str, flow_unit_m3s: float, length_unit_m: float) -> list[str]:
        comments = {
            "raised": f";raised by up to {self.raised_m:.4f} m where it was flat or rising",
            "levelled": ";the point at zero flow is not the maker's: it only continues the curve level",
        }
        points = zip(self.flows_m3s / flow_unit_m3s, self.heads_m / length_unit_m, strict=True)
        return [
            *(comments[finding.reason] for finding in self.findings),
            f";PUMP: {self.name}",
            *(f" {id_} {flow:.10g} {head:.10g}" for flow, head in points),
        ]

    @property
    def findings(self) -> list[Finding]:
        found = []
        if self.raised_m > 1e-9:
            found.append(Finding("epanet", "warn", "raised", {"raised_m": self.raised_m}))
        if self.first_published_m3s > 0:
            found.append(Finding("epanet", "warn", "levelled", {"flow_m3s": self.first_published_m3s}))
        return found


def text_with_pump(study: ModelStudy, curve: HeadCurve) -> tuple[str, list[Finding]]:
    """Only the pump's own lines change. EPANET's writer would round the rest, and add sections that 2.2 refuses.

    Whatever set the old pump's speed now only switches the new one on.
    """
    model, link = study.model, study.link
    new_id = unused_id(model.text)
    lines = list(lines_of(model.text))
    own = next((line for line in lines if line.section == "[PUMP" and line.name(0) == link), None)
    if own is None:
        raise PumpselError(
            Message("the model has no pump “{name}”; it has {pumps}", name=link, pumps=model.pumps[:30])
        )
    settings = {own.name(at).upper()[:4]: own.words[at + 1] for at in range(3, len(own.words) - 1, 2)}
    added = ["[CURVES]", *curve.lines(new_id, model.flow_unit_m3s, model.length_unit_m), ""]
    pattern = settings.get("PATT", "")
    speeds = [
        word
        for line in lines
        if line.section == "[PATT" and pattern and line.name(0) == pattern.strip('"')
        for word in line.words[1:]
    ]
    if any(map(_is_a_speed, speeds)):
        added += ["[PATTERNS]", *(f" {new_id} {int(float(speed) > 0)}" for speed in speeds), ""]
        pattern = new_id
    is_stopped = "SPEE" in settings and not float(settings["SPEE"])
    schedule = [*["SPEED 0"] * is_stopped, *[f"PATTERN {pattern}"] * bool(pattern)]
    texts: list[str] = []
    had_speeds, is_pending = pattern == new_id or _is_a_speed(settings.get("SPEE", "")), False
    for line in lines:
        if line.is_heading and is_pending:
            texts, is_pending = [*texts, *added], False
        if line is own:
            texts.append(" " + " ".join([*own.words[:3], "HEAD", new_id, *schedule]))
            is_pending = True
        elif line.section == "[ENER" and line.name(1) == link and line.has(2, "EFFI"):
            texts.append(f";{line.text}")  # the old pump's efficiency
        elif (at := _speed_in(line, link)) is not None:
            texts.append(" " + " ".join([*line.words[:at], "1", *line.words[at + 1 :]]))
            had_speeds = True
        else:
            texts.append(line.text)
    found = [*curve.findings, *[Finding("epanet", "warn", "speeds")] * had_speeds]
    return "\n".join([*texts, *added * is_pending]), found


def _is_a_speed(word: str) -> bool:
    """A number that neither stops a pump nor runs it as rated."""
    try:
        return float(word) not in (0, 1)
    except ValueError:
        return False


def _speed_in(line: Line, link: str | None) -> int | None:
    """Where a status, a control or a rule gives this pump a speed."""
    is_a_rule = (
        line.section == "[RULE"
        and line.has(1, "PUMP", "LINK")
        and line.has(3, "SETT")
        and line.has(4, "IS", "=")
    )
    name_at = 2 if is_a_rule else {"[STAT": 0, "[CONT": 1}.get(line.section)
    if name_at is None or line.name(name_at) != link:
        return None
    at = 5 if is_a_rule else name_at + 1
    return at if _is_a_speed(line.name(at)) else None
