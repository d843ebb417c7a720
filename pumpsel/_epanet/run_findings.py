"""What a new pump does to the rest of a model over its whole period."""

from collections.abc import Iterator, Sequence
from typing import Any

from pumpsel._base.errors import Message
from pumpsel._base.findings import Finding, Status
from pumpsel._epanet.checks import about_nodes
from pumpsel._epanet.faults import Fault, FaultKind, named, of_kind
from pumpsel._epanet.model import ModelStudy

_STATUSES: dict[FaultKind, Status] = {
    "boils": "fail",
    "starved": "fail",
    "dry": "fail",
    "demands_short": "fail",
    "vacuum": "warn",
    "dry_outlet": "warn",
}


def run_findings(study: ModelStudy, answers: Sequence[dict[str, Any]]) -> Iterator[Finding]:
    """Yield the faults at nodes, and EPANET's other warnings, in these runs with a new pump."""
    nodes = study.nodes
    faults = [fault for answer in answers for fault in nodes.faults_in(answer)]
    faults = [fault for fault in faults if not nodes.is_harmless(fault)]
    faults.sort(key=lambda fault: fault.pressure_m)
    its_own, the_models = _by_cause(study, faults)
    dry_nodes = {fault.node for fault in its_own if fault.kind in ("dry", "dry_outlet")}
    its_own = [fault for fault in its_own if fault.kind != "vacuum" or fault.node not in dry_nodes]
    for kind, status in _STATUSES.items():
        if found := of_kind(its_own, kind):
            yield about_nodes(
                "simulation", status, kind, {**nodes.figures_of(found), "when": _when(found[0])}
            )
    told = {node for finding in study.lasting_findings for node in finding.where}
    if untold := [fault for fault in the_models if fault.node not in told]:
        yield about_nodes("simulation", "warn", "as_before", nodes.figures_of(untold))

    for kind_of_link in ("pumps", "valves"):
        links = [link for answer in answers for link in answer["strained"].get(kind_of_link, ())]
        # The pump's own hours off its curve are told apart.
        if others := [link for link in dict.fromkeys(links) if link != study.link]:
            yield Finding("simulation", "warn", f"model_{kind_of_link}", {"links": named(others)})
    if any(answer["is_unstable"] for answer in answers):
        yield Finding("simulation", "warn", "model_unstable")


def _by_cause(study: ModelStudy, faults: Sequence[Fault]) -> tuple[list[Fault], list[Fault]]:
    """Return the faults that the pump answers for, and those that come of the model.

    Through the level of a tank it can starve a node that it does not rule. The model's own pump shows whether it did.
    """
    nodes = study.nodes
    is_in_doubt = [not nodes.is_plainly_the_pumps(fault) for fault in faults]
    before = {(fault.kind, fault.node) for fault in study.own_faults} if any(is_in_doubt) else set()
    its_own, the_models = [], []
    for fault, in_doubt in zip(faults, is_in_doubt, strict=True):
        if in_doubt and (fault.node in nodes.habit or (fault.kind, fault.node) in before):
            the_models.append(fault)
        else:
            its_own.append(fault)
    return its_own, the_models


def _when(fault: Fault) -> Message:
    if not fault.time_s:
        return Message("at the start of the run")
    return Message("{hours} h into the run", hours=round(fault.time_s / 3600, 2))
