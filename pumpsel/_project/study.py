"""A design solved: its duty, every finding, and what it demands of a pump."""

from dataclasses import replace
from functools import cache, cached_property

from pumpsel._base.errors import within
from pumpsel._base.findings import Finding, Status, any_failed
from pumpsel._base.progress import Progress, unreported
from pumpsel._base.units import M3H
from pumpsel._fire.design_checks import DesignReview
from pumpsel._fire.equipment_checks import equipment_findings
from pumpsel._fire.parts_checks import HoseRun, PipeRun, parts_findings
from pumpsel._fire.pump_checks import code_checks, fire_pump_rules
from pumpsel._fire.reserve import reserve_for
from pumpsel._network.circuit import Circuit
from pumpsel._network.duty import design_state, lift_m
from pumpsel._network.solution import solve_network
from pumpsel._network.state import State
from pumpsel._network.system_curve import SystemCurve
from pumpsel._project.chosen_pump import ChosenPump
from pumpsel._project.design import Design
from pumpsel._project.project_installation import ProjectInstallation
from pumpsel._selection.demand import FirePumpRules, Service
from pumpsel._selection.duty import service_of
from pumpsel._selection.judgement import Check, for_every_pump
from pumpsel._selection.network_demands import network_demands, require_a_duty
from pumpsel._selection.services import ServiceName
from pumpsel._selection.system import System

_SAME_PRESSURE_MCA = 0.01


class Study:
    """A project solved at its duty."""

    model_study: None = None  # only an EPANET model can be run with a pump in it

    def __init__(self, design: Design, progress: Progress = unreported) -> None:
        self.design = design
        with within(design.origin):
            self.given = solve_network(design.network, progress)
            by_code = design.network_by_code
            self.by_code = self.given if by_code == design.network else solve_network(by_code, progress)
            self.reserve = reserve_for(design.needs, self.by_code) if design.needs else None
            self.installation = (
                ProjectInstallation(design.file, self.worst) if design.file.installation else None
            )
        self._system: System | None = None

    @property
    def worst(self) -> State:
        """Of the file's own question."""
        return self.given.worst

    @property
    def chosen_pump(self) -> ChosenPump | None:
        return self.design.chosen_pump

    @property
    def service(self) -> ServiceName:
        """The service in force. A project that tells none gets the checks of water, which are the more cautious."""
        return self.design.file.known_service or "water"

    @property
    def has_hydrant_memorial(self) -> bool:
        """Whether its report is that of a hydrant system, as it is for outlets of no stated service."""
        file = self.design.file
        return bool(file.outlets) and file.service in (None, "fire")

    @cached_property
    def code_case(self) -> State:
        """A code's worst outlets are those with the lowest pressures. Others may still need more head."""
        worst, search = self.by_code.worst, self.by_code.search
        if self.design.needs is None or search is None:
            return worst
        open_set = self.worst.open_set if self._names_the_code_case else search.with_lowest_pressures
        return worst if open_set == worst.open_set else design_state(Circuit(worst.network, open_set))

    @cached_property
    def _names_the_code_case(self) -> bool:
        worst, search, named = self.by_code.worst, self.by_code.search, self.worst.open_set
        if self.design.file.open is None or search is None or len(named) != len(worst.open_set):
            return False
        own_mca, least_mca = (
            Circuit(worst.network, open_set).with_lift(lift_m(worst)).jet_pressures_mca.max()
            for open_set in (named, search.with_lowest_pressures)
        )
        return bool(own_mca <= least_mca + _SAME_PRESSURE_MCA)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """Everything that is found of the design, whatever its pump."""
        found = [*self._solved_findings, *self.inherited_findings, *self._altitude_findings("warn")]
        file = self.design.file
        if file.known_service is None and (file.pump or file.outlets):
            found.append(Finding("service", "pass", "not_stated"))
        return tuple(found)

    @cached_property
    def inherited_findings(self) -> tuple[Finding, ...]:
        """What is found of the project as it is written. These are checks of every pump too."""
        return *self.design.findings, *(self.installation.findings if self.installation else ())

    def _altitude_findings(self, status: Status) -> list[Finding]:
        altitude_m = self.design.file.surveyed_altitude_m
        return [Finding("altitude", status, "surveyed", {"altitude_m": altitude_m})] if altitude_m else []

    @property
    def _solved_findings(self) -> tuple[Finding, ...]:
        design, needs = self.design, self.design.needs
        if needs is None or self.reserve is None:
            return self.given.findings
        seen = {(finding.code, finding.status) for finding in self.given.findings}
        names = design.network.outlet_names(self.by_code.worst.open_set)
        further = [
            finding
            if finding.code == "search"
            else replace(finding, open_outlets=finding.open_outlets or names)
            for finding in self.by_code.findings
            if (finding.code, finding.status) not in seen
        ]
        hoses = {
            o.node: HoseRun(o.hose_length_m or needs.value("hose_length_m") or 0.0, o.outdoors)
            for o in design.file.outlets
        }
        pipes = [PipeRun(pipe.material, pipe.buried) for pipe in design.file.pipes]
        with within(design.origin):
            review = DesignReview(
                needs, self.given, self.by_code, self.reserve, self.code_case, self._names_the_code_case
            )
            return (
                *self.given.findings,
                *further,
                *review.findings(),
                *parts_findings(needs, design.network, pipes, hoses),
                *equipment_findings(needs, self.code_case),
            )

    def system(self, progress: Progress = unreported) -> System:
        """The file's own duty first; then every case that can govern, up to the code's count if there is a code."""
        if self._system is None:
            with within(self.design.origin):
                require_a_duty(self.by_code.worst)
                curves = self.by_code.system_curves(progress)
                if self._differs_from_the_codes(curves[0]):
                    require_a_duty(self.worst)
                    curves.insert(0, SystemCurve(self.worst))
                demands = network_demands(curves, self.by_code.worst.network.simultaneous)
                if self._names_the_code_case:
                    most_m = self.code_case.pump_head_m + 1e-6
                    demands = tuple(replace(one, is_only_advised=one.head_m > most_m) for one in demands)
                self._system = System(
                    demands,
                    self._service,
                    cache(self._aged),
                    self._pump_checks,
                    is_faulty=any_failed(self.findings),
                    pump_figures=self.installation.pump_figures if self.installation else None,
                )
        return self._system

    @property
    def _service(self) -> Service:
        file, needs, network = self.design.file, self.design.needs, self.design.network
        fire_pump = fire_pump_rules(needs, network) if needs else FirePumpRules()
        if file.pump and file.pump.rated_flow_m3h:
            fire_pump = replace(fire_pump, rated_flow_m3s=file.pump.rated_flow_m3h * M3H)
        return replace(
            service_of(network.liquid, file.temperature_c),
            name=file.known_service,
            fire_pump=fire_pump,
            frequency_hz=file.frequency_hz or (needs.code.frequency_hz if needs else None),
        )

    def _aged(self, years: int) -> System:
        return Study(self.design.aged(years)).system()

    def _differs_from_the_codes(self, curve: SystemCurve) -> bool:
        return (
            curve.duty.open_set != self.worst.open_set
            or abs(curve.duty.pump_head_m - self.worst.pump_head_m) > 1e-6
        )

    @property
    def _pump_checks(self) -> tuple[Check, ...]:
        """No pump passes on a design that fails, or on a search that may have missed the worst set."""
        checks = [
            for_every_pump(f)
            for f in self.findings
            if f.code in ("search", "worst_set") and f.status == "unknown"
        ]
        checks += map(for_every_pump, self.inherited_findings)
        # The altitude that is taken errs on the safe side, so a pump is only told of it.
        checks += map(for_every_pump, self._altitude_findings("pass"))
        if self.installation:
            checks += self.installation.pump_checks
        if failed := [finding.code for finding in self.findings if finding.status == "fail"]:
            checks.append(
                for_every_pump(Finding("design", "warn", "fails", {"checks": list(dict.fromkeys(failed))}))
            )
        tanks = self.design.file.tanks
        one_level = [tank.id for tank in tanks if tank.top_level_m is None]
        levels = {"tanks": one_level or [tank.id for tank in tanks]}
        is_derived = self.design.filled_file.tanks != tanks
        reason = "of_the_reserve" if is_derived else "one" if one_level else "both"
        checks.append(for_every_pump(Finding("levels", "pass", reason, levels)))
        if self.design.needs and self.reserve and self.design.network.pump:
            checks += code_checks(self.design.needs, self.design.network, self.reserve)
        return tuple(checks)
