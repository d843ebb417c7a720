"""A project exported as a model that EPANET has been seen to agree with, or else with a warning of what differs."""

from collections.abc import Iterator
from typing import Any

from pumpsel._base.errors import PumpselError, problems_of
from pumpsel._base.findings import Finding
from pumpsel._base.units import LPM
from pumpsel._epanet.checks import about_nodes
from pumpsel._epanet.engine import run_engine
from pumpsel._epanet.faults import named
from pumpsel._epanet.replacing import HeadCurve
from pumpsel._epanet.site import Site
from pumpsel._epanet.writing import Tuning, WrittenModel
from pumpsel._network.state import State
from pumpsel._selection.candidate import Candidate

# EPANET agrees where each figure is within the larger of a share and a floor.
FLOW_SHARE = 0.005  # of the link's own flow
LEAST_FLOW_M3S = 0.5 * LPM
HEAD_SHARE = 0.002  # of the range of heads in the network
LEAST_HEAD_M = 0.05

# From the most exact to the most forgiving. EPANET often cannot reach its finest accuracy where pipes are very short.
_TUNINGS = (
    Tuning(1e-5),
    Tuning(1e-4),
    Tuning(1e-3),
    Tuning(1e-4, is_damped=True),
    Tuning(1e-3, is_damped=True),
    Tuning(1e-4, closes_idle_valves=True),
    Tuning(1e-3, closes_idle_valves=True),
)


def project_as_model(
    duty: State, title: str, temperature_c: float, candidate: Candidate | None
) -> tuple[str, list[Finding]]:
    """Return the text of a project's model, with this pump or else one through the duty, and its warnings."""
    operating = candidate.network_state if candidate else duty
    state = operating or duty
    curve = HeadCurve.of(candidate) if candidate else None
    model = WrittenModel(state, title, Site.of(state.network.liquid, temperature_c), curve)
    tuning, findings = _tuned(model, is_compared=operating is not None)
    if operating is None:
        findings.append(Finding("epanet", "warn", "no_point"))
    if curve:
        findings += curve.findings
    if state.network.friction == "fair-whipple-hsiao":
        findings.append(Finding("epanet", "warn", "other_exponent"))
    if model.has_emitters_or_valves and abs(state.network.liquid.relative_density - 1) > FLOW_SHARE:
        findings.append(Finding("epanet", "warn", "other_version"))
    return model.text(tuning), findings


def _tuned(model: WrittenModel, is_compared: bool) -> tuple[Tuning, list[Finding]]:
    """Return the first tuning with which EPANET agrees; or else the one that comes nearest, and what is wrong."""
    balanced: list[tuple[Tuning, list[Finding]]] = []
    for tuning in _TUNINGS:
        if tuning.closes_idle_valves and not model.idle_valves:
            continue
        try:
            answer = run_engine(model.text(tuning), {"is_as_written": True})
        except PumpselError as error:
            reason = problems_of(error)[0].message
            return tuning, [Finding("epanet", "warn", "not_run", {"reason": reason})]
        if not answer["is_balanced"]:
            continue
        findings = list(_differences(model, answer)) if is_compared else []
        agrees = not findings
        if tuning.closes_idle_valves:
            findings.append(Finding("epanet", "warn", "valves_fixed", {"links": named(model.idle_valves)}))
        if agrees:
            return tuning, findings
        balanced.append((tuning, findings))
    if not balanced:
        return _TUNINGS[0], [Finding("epanet", "warn", "not_balanced")]
    return min(balanced, key=lambda tried: sum(len(finding.where) for finding in tried[1]))


def _differences(model: WrittenModel, answer: dict[str, Any]) -> Iterator[Finding]:
    their_flows_m3s, their_heads_m = answer["flows_m3s"], answer["heads_m"]
    allowed_m3s = {
        link: max(FLOW_SHARE * abs(flow), LEAST_FLOW_M3S) for link, flow in model.flows_m3s.items()
    }
    if links := _differing(model.flows_m3s, their_flows_m3s, allowed_m3s):
        worst = links[0]
        flows = {"their_jet_m3s": their_flows_m3s[worst], "our_jet_m3s": model.flows_m3s[worst]}
        values = {"where": links, "links": named(links), "link": worst, **flows}
        yield about_nodes("epanet", "warn", "other_flow", values)

    allowed_m = max(HEAD_SHARE * model.range_of_heads_m, LEAST_HEAD_M)
    if nodes := _differing(model.heads_m, their_heads_m, dict.fromkeys(model.heads_m, allowed_m)):
        worst = nodes[0]
        elevation_m = model.elevations_m[worst]
        pressures = {
            "their_mca": their_heads_m[worst] - elevation_m,
            "our_mca": model.heads_m[worst] - elevation_m,
        }
        values = {"where": nodes, "nodes": named(nodes), "node": worst, **pressures}
        yield about_nodes("epanet", "warn", "other_pressure", values)


def _differing(
    ours: dict[str, float], theirs: dict[str, float], allowed: dict[str, float]
) -> tuple[str, ...]:
    """Return the ids whose figures differ by more than is allowed, the worst first. A NaN of EPANET's differs."""
    gaps = {id_: abs(theirs[id_] - figure) for id_, figure in ours.items()}
    differing = [id_ for id_, gap in gaps.items() if not gap <= allowed[id_]]
    return tuple(sorted(differing, key=lambda id_: -gaps[id_]))
