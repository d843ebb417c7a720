"""A design's pipes and hoses checked against its code."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from pumpsel._base.findings import Finding, Status
from pumpsel._base.units import MM
from pumpsel._fire.limits import suction_pipes
from pumpsel._fire.requirements import Requirements
from pumpsel._fire.ruleset import FigureName
from pumpsel._hydraulics.materials import MATERIALS
from pumpsel._network.model import Network, Pipe

# 2½" is 62.68 mm in schedule 40 and 63 mm by custom, and both are DN65.
_LEAST_BORE_PER_DN = 0.96
_TOO_STEEP_TO_BE_BURIED = 0.5, 2.0  # rise over length, and rise in metres


@dataclass(frozen=True)
class HoseRun:
    length_m: float
    is_outdoors: bool


@dataclass(frozen=True)
class PipeRun:
    material: str | None
    is_buried: bool

    @property
    def is_plastic(self) -> bool:
        return self.material is not None and MATERIALS[self.material].is_plastic


def parts_findings(
    needs: Requirements, network: Network, pipes: Sequence[PipeRun], hoses: Mapping[str, HoseRun]
) -> list[Finding]:
    return [*_bores(needs, network), *_materials(needs, network, pipes), *_hoses(needs, hoses)]


def _bores(needs: Requirements, network: Network) -> Iterator[Finding]:
    has_its_own = suction_pipes(network) & ("min_suction_dn" in needs.rules)
    kinds: tuple[tuple[str, FigureName, bool], ...] = (
        ("min_diameter", "min_dn", False),
        ("suction_diameter", "min_suction_dn", True),
    )
    for code, name, is_suction in kinds:
        pipes = [pipe for pipe, own in zip(network.pipes, has_its_own, strict=True) if own == is_suction]
        if (least_dn := needs.value(name)) and pipes:
            narrow = [pipe for pipe in pipes if pipe.bore_m < _LEAST_BORE_PER_DN * least_dn * MM]
            narrowest = min(pipes, key=lambda pipe: pipe.bore_m)
            where = [pipe.route for pipe in narrow or [narrowest]]
            values = {"bore": narrowest.bore_m / MM, "dn": least_dn, "where": where}
            yield Finding(
                code,
                "fail" if narrow else "pass",
                "bore",
                values,
                clause=needs.cite(name),
                where=tuple(where),
            )


def _materials(needs: Requirements, network: Network, runs: Sequence[PipeRun]) -> Iterator[Finding]:
    def is_a_riser(pipe: Pipe) -> bool:
        start_m, end_m = network.elevation_m(pipe.start), network.elevation_m(pipe.end)
        rise_m, (share, least_m) = (
            0 if start_m is None or end_m is None else abs(end_m - start_m),
            _TOO_STEEP_TO_BE_BURIED,
        )
        return rise_m > max(least_m, share * pipe.length_m)

    def finding(code: str, status: Status, reason: str, pipes: Sequence[Pipe], clause: str) -> Finding:
        where = tuple(pipe.route for pipe in pipes)
        return Finding(code, status, reason, {"where": where}, clause=clause, where=where)

    laid = list(zip(network.pipes, runs, strict=True))
    plastic = [pipe for pipe, run in laid if run.is_plastic]
    if plastic and (clause := needs.provision("buried_plastic")):
        unstated = [pipe for pipe, run in laid if run.is_plastic and not run.is_buried]
        if risers := list(filter(is_a_riser, plastic)):
            yield finding("plastic", "fail", "riser", risers, clause)
        else:
            status: Status = "unknown" if unstated else "pass"
            yield finding(
                "plastic", status, "unstated" if unstated else "buried", unstated or plastic, clause
            )
    copper = [pipe for pipe, run in laid if run.material == "copper"]
    if copper and (clause := needs.provision("no_copper")):
        yield finding("copper", "fail", "barred", copper, clause)


def _hoses(needs: Requirements, hoses: Mapping[str, HoseRun]) -> Iterator[Finding]:
    for is_outdoors in (False, True):
        if lengths_m := {
            node: hose.length_m for node, hose in hoses.items() if hose.is_outdoors == is_outdoors
        }:
            yield _hose_length(needs, lengths_m, "max_hose_outdoors_m" if is_outdoors else "max_hose_m")
    is_allowed = needs.building.is_dwelling and needs.system.name == "2"
    if (clause := needs.provision("no_type_1_hose")) and needs.building.hose_type == 1 and not is_allowed:
        yield Finding("hose_type", "fail", "type_1", clause=clause)
    if "hose_rating_mca" not in needs.rules:
        yield Finding("hose_rating", "unknown", "reel")


def _hose_length(needs: Requirements, lengths_m: Mapping[str, float], name: FigureName) -> Finding:
    longest_m, is_claimed = max(lengths_m.values()), needs.building.hose_exception
    if name not in needs.rules and longest_m <= (needs.value("max_hose_m") or 0):
        name = "max_hose_m"
    if name not in needs.rules:
        return Finding("hose_length", "unknown", "no_rule", {"length_m": longest_m}, clause=needs.clause())
    is_exception = is_claimed is not False and needs.rules[name].value < longest_m <= (
        needs.value("max_hose_by_exception_m") or 0
    )
    name = "max_hose_by_exception_m" if is_exception else name
    most_m = needs.rules[name].value
    long = [node for node, length_m in lengths_m.items() if length_m > most_m]
    where = long or [max(lengths_m, key=lengths_m.__getitem__)]
    values = {
        "length_m": longest_m,
        "limit_m": most_m,
        "where": where,
        "note": needs.code.hose_exception or None,
    }
    status: Status = "fail" if long else "unknown" if is_exception and not is_claimed else "pass"
    reason = "length" if not is_exception else "claimed" if is_claimed else "unclaimed"
    return Finding("hose_length", status, reason, values, clause=needs.cite(name), where=tuple(where))
