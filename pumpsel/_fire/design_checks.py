"""A network's flows and pressures checked against its code, before any pump is chosen."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pumpsel._base.findings import Finding, Status
from pumpsel._base.units import LPM
from pumpsel._fire.limits import Limit, has_suction_lift, limits_for
from pumpsel._fire.requirements import Requirements
from pumpsel._fire.reserve import Reserve
from pumpsel._fire.ruleset import FigureName
from pumpsel._network.circuit import at_rest
from pumpsel._network.duty import least_margin_m, lift_m
from pumpsel._network.solution import NetworkSolution
from pumpsel._network.state import State
from pumpsel._network.system_curve import SystemCurve

_TOLERANCE = 1e-6
_SAME_LIFT_M = 1e-3


@dataclass(frozen=True, eq=False)
class DesignReview:
    """`given` is the file's own question; `by_code` has the code's count and minimums, and every set."""

    needs: Requirements
    given: NetworkSolution
    by_code: NetworkSolution
    reserve: Reserve
    code_case: State  # the outlets with the lowest pressures, at their own duty
    is_code_case_named: bool

    @cached_property
    def _designed(self) -> NetworkSolution:
        """Every notable set, at the head that the system is designed for."""
        return self.by_code.at_duty_of(self.code_case) if self.is_code_case_named else self.by_code

    def findings(self) -> tuple[Finding, ...]:
        network = self.by_code.worst.network
        return (
            *self._standing(),
            *self._open_outlets(),
            *self._minimums(),
            *(finding for limit in limits_for(self.needs, network) for finding in self._limit(limit)),
            *self._pressure_ratio(),
            *self._suction(),
            *self._reserve(),
            *self._the_rest(),
        )

    def _finding(
        self,
        code: str,
        status: Status,
        reason: str,
        rule: FigureName | None = None,
        where: list[str] | None = None,
        **values: object,
    ) -> Finding:
        clause = self.needs.cite(rule) if rule else self.needs.clause()
        return Finding(
            code, status, reason, {**values, "where": where}, clause=clause, where=tuple(where or ())
        )

    def _standing(self) -> Iterator[Finding]:
        needs, friction = self.needs, self.given.worst.network.friction
        code, area_m2, least_m2 = needs.code, needs.building.area_m2, needs.value("needed_above_m2")
        if code.superseded:
            yield Finding("edition", "warn", "superseded", {"code": code.title, "note": code.superseded})
        if needs.system.contradiction:
            yield Finding(
                "code_text",
                "warn",
                "contradiction",
                {"note": needs.system.contradiction},
                clause=needs.clause(),
            )
        if needs.building.overrides:
            yield Finding("overrides", "warn", "listed", {"figures": list(needs.building.overrides)})
        if friction not in code.frictions:
            values = {"used": friction, "expected": code.frictions}
            yield Finding("friction", "warn", "other", values, clause=needs.clause(code.friction_clause))
        if least_m2 is not None and area_m2 is not None:
            reason = "needed" if area_m2 > least_m2 else "not_needed"
            yield self._finding("hydrants", "pass", reason, "needed_above_m2", area=area_m2, least=least_m2)

    def _open_outlets(self) -> Iterator[Finding]:
        needs, given, by_code = self.needs, self.given.worst, self.by_code.worst
        network = given.network
        counts = {"count": len(given.open_set), "required": needs.open_jets}
        is_enough = len(given.open_set) >= needs.open_jets
        yield self._finding(
            "open_count", "pass" if is_enough else "fail", "count", "open_jets", None, **counts
        )
        worst = list(network.outlet_names(by_code.open_set))
        if network.has_unknown_lift:
            shortfall_m = lift_m(by_code) - lift_m(given)
        else:
            shortfall_m = min(least_margin_m(given), 0.0) - least_margin_m(by_code)
        is_easier = shortfall_m > _SAME_LIFT_M and by_code.open_set != given.open_set
        if is_easier and self.is_code_case_named:
            values = {
                "lowest": network.outlet_names(given.open_set),
                "where": worst,
                "short_mca": shortfall_m,
            }
            clause = needs.clause(needs.code.worst_clause)
            yield Finding("worst_set", "warn", "further", values, clause=clause, where=tuple(worst))
        if is_easier and not self.is_code_case_named:
            yield self._finding("worst_set", "fail", "easier", "open_jets", worst, short_mca=shortfall_m)
        elif needs.building.hydrants > len(network.outlets):
            counts = {"installed": needs.building.hydrants, "drawn": len(network.outlets)}
            yield self._finding("worst_set", "unknown", "not_all_drawn", "open_jets", worst, **counts)
        elif not is_easier and self.by_code.search and self.by_code.search.is_exhaustive:
            yield self._finding("worst_set", "pass", "worst", "open_jets", worst)
        if single := [outlet.node for outlet in network.outlets if outlet.count < needs.jets_per_hydrant]:
            yield self._finding("double_outlets", "fail", "single", "jets_per_hydrant", single)

    def _minimums(self) -> Iterator[Finding]:
        """Of the outlets that the file opens; and of any that asks for less than the code, open or not."""
        needs, state = self.needs, self.given.worst
        network = state.network
        stricter = zip(network.outlets, self.by_code.worst.network.outlets, strict=True)
        lax = [
            own.node
            for own, by_code in stricter
            if own.required_flow_m3s < by_code.required_flow_m3s * (1 - _TOLERANCE)
        ]
        clause = needs.clause(", ".join(filter(None, (needs.code.types_clause, needs.code.measured_clause))))
        if lax:
            yield Finding("minimums", "fail", "lax", {"where": lax}, clause=clause, where=tuple(lax))
        kinds: tuple[tuple[str, FigureName, str, float, np.ndarray], ...] = (
            ("min_flow", "min_flow_lpm", "jet_m3s", LPM, state.jet_flows_m3s),
            ("min_pressure", "min_pressure_mca", "mca", 1.0, np.nan_to_num(state.jet_pressures_mca)),
        )
        for code, name, unit, to_si, values in kinds:
            if name in needs.rules and len(values):
                least, jet = needs.rules[name].value * to_si, int(values.argmin())
                status: Status = "pass" if values[jet] >= least * (1 - _TOLERANCE) else "fail"
                where = [network.outlets[state.open_set[jet]].node]
                figures = {f"value_{unit}": float(values[jet]), f"limit_{unit}": least, "where": where}
                cited = needs.cite(name) if needs.rules[name].is_overridden else clause
                yield Finding(code, status, needs.code.measured_at, figures, clause=cited, where=tuple(where))

    def _limit(self, limit: Limit) -> Iterator[Finding]:
        designed = self._designed
        worst = designed.worst
        network = worst.network
        resting = at_rest(network.with_full_tanks, lift_m(worst)) if limit.holds_with_no_flow else None
        at_other_levels = designed.at_other_levels
        if limit.on_pipes is not None:
            peaks_m3s = np.maximum(self.by_code.peak_pipe_flows_m3s, self.given.peak_pipe_flows_m3s)
            values = np.where(limit.on_pipes, peaks_m3s / network.pipe_areas_m2, np.nan)
            values = np.fmax.reduce([values, *map(limit.values, at_other_levels)])
        else:
            states = [
                *designed.in_service,
                *self.given.in_service,
                *at_other_levels,
                *([resting] if resting else []),
            ]
            values = np.fmax.reduce([limit.values(state) for state in states])
        if np.isnan(values).all():
            return
        over = [int(i) for i in np.argsort(-values) if values[i] > limit.most * (1 + _TOLERANCE)]
        if not over and (alone := self._with_one_jet(limit)):
            yield alone
            return
        named = over or [int(np.nanargmax(values))]
        places = [(limit.places[index], float(values[index])) for index in named]
        figures = {f"places_{limit.unit}": places, f"limit_{limit.unit}": limit.most}
        where = tuple(place for place, _ in places)
        is_at_rest = resting is not None and np.allclose(limit.values(resting)[named], values[named])
        reason = f"{'over' if over else 'under'}_{'at_rest' if is_at_rest else limit.unit}"
        is_of_jets = limit.unit == "mca" and not limit.holds_with_no_flow
        if over and is_of_jets and network.simultaneous and np.isnan(values).any():
            # Only the sets at an extreme are solved here, so some outlets were never open.
            reason = "over_and_perhaps_others"
        yield Finding(
            limit.code,
            limit.status if over else "pass",
            reason,
            figures,
            clause=limit.clause,
            where=where,
        )

    def _with_one_jet(self, limit: Limit) -> Finding | None:
        """The codes do not say how many jets are open for their upper limits, and one is the usual case."""
        states = self._designed.with_one_jet
        values = np.fmax.reduce([limit.values(state) for state in states]) if states else np.zeros(0)
        places = [
            (limit.places[i], float(values[i]))
            for i in np.argsort(-values)
            if values[i] > limit.most * (1 + _TOLERANCE)
        ]
        figures = {f"places_{limit.unit}": places, f"limit_{limit.unit}": limit.most}
        status: Status = "unknown" if limit.status == "unknown" else "warn"
        where = tuple(place for place, _ in places)
        return (
            Finding(limit.code, status, f"alone_{limit.unit}", figures, clause=limit.clause, where=where)
            if places
            else None
        )

    def _pressure_ratio(self) -> Iterator[Finding]:
        rule, worst = self.needs.rules.get("max_pressure_ratio"), self._designed.worst
        lowest_mca = float(np.nan_to_num(worst.jet_pressures_mca).min())
        if rule is None or lowest_mca <= 0:
            return
        highest = max(self._designed.in_service, key=lambda state: np.nanmax(state.jet_pressures_mca))
        jet = int(np.nanargmax(highest.jet_pressures_mca))
        highest_mca = float(highest.jet_pressures_mca[jet])
        times = round(highest_mca / lowest_mca, 2)  # judged as it is printed
        status: Status = "pass" if times <= rule.value else "warn" if rule.is_advised else "fail"
        values = {
            "times": times,
            "most": rule.value,
            "highest_mca": highest_mca,
            "lowest_mca": lowest_mca,
        }
        yield self._finding(
            "pressure_ratio",
            status,
            "ratio",
            "max_pressure_ratio",
            [worst.network.outlets[highest.open_set[jet]].node],
            **values,
        )

    def _suction(self) -> Iterator[Finding]:
        duty, factor = self.by_code.worst, self.needs.value("npsh_flow_factor")
        if factor is None or duty.network.pump is None:
            return
        if not has_suction_lift(self.needs, duty.network):
            yield self._finding("npsh_overflow", "pass", "flooded", "npsh_flow_factor")
            return
        npsha_m = SystemCurve(duty).suction_at(factor * duty.pump_flow_m3s).npsha_m
        yield self._finding(
            "npsh_overflow",
            "fail" if npsha_m <= 0 else "unknown",
            "no_pump",
            "npsh_flow_factor",
            factor=factor,
            npsha_mca=npsha_m,
        )

    def _reserve(self) -> Iterator[Finding]:
        needs, reserve = self.needs, self.reserve
        clause = (
            needs.cite("reserve_m3")
            if "reserve_m3" in needs.rules
            else needs.clause(needs.code.reserve_clause)
        )
        volumes = {"required_m3": reserve.required_m3, "provided_m3": reserve.provided_m3}
        status: Status = "pass" if reserve.kept_m3 >= reserve.required_m3 * (1 - _TOLERANCE) else "fail"
        yield Finding(
            "reserve",
            "unknown" if reserve.provided_m3 is None else status,
            "to_keep" if reserve.provided_m3 is None else "provided",
            volumes,
            clause=clause,
        )
        if reserve.least_draw_off_m is not None:
            height_m = needs.building.draw_off_m
            status = (
                "fail"
                if height_m is not None and height_m < reserve.least_draw_off_m * (1 - _TOLERANCE)
                else "pass"
            )
            heights = {
                "least": math.ceil(reserve.least_draw_off_m * 1000 - 1e-6) / 1000,
                "height": height_m,
                "area": needs.building.tank_area_m2,
            }
            yield Finding(
                "draw_off",
                "unknown" if height_m is None else status,
                "to_keep" if height_m is None else "provided",
                heights,
                clause=clause,
            )

    def _the_rest(self) -> Iterator[Finding]:
        needs, duty = self.needs, self.by_code.worst
        if (most_m := needs.value("max_pump_head_m")) and duty.network.pump:
            head_m = max(duty.pump_head_m, self.given.worst.pump_head_m)
            status: Status = "pass" if head_m <= most_m else "warn"
            yield self._finding(
                "pump_head", status, "advised", "max_pump_head_m", head_mca=head_m, limit_mca=most_m
            )
        if (most_mca := needs.value("max_imbalance_mca")) is not None:
            yield self._finding("imbalance", "pass", "balanced", "max_imbalance_mca", limit_mca=most_mca)
        yield self._finding(
            "reach", "unknown", "not_checked", "jet_reach_m" if "jet_reach_m" in needs.rules else None
        )
