"""Solving a project, reviewing it with its pump, and mending it."""

from dataclasses import dataclass, replace
from typing import Any

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.findings import Finding
from pumpsel._base.progress import Progress, unreported
from pumpsel._fire.jockey import Jockey, jockey_for, needs_jockey
from pumpsel._fire.jockey_checks import jockey_system
from pumpsel._jobs.selecting import Checked, Ranked
from pumpsel._project import writing
from pumpsel._project.design import Design
from pumpsel._project.friction_comparison import pipes_lacking_the_other_law, under_the_other_law
from pumpsel._project.installation_entry import installation_keys, read_installation
from pumpsel._project.installation_kind import kind_of
from pumpsel._project.reading import checked_project_file
from pumpsel._project.reducing import PRESSURE_LIMITS, excesses, reduced
from pumpsel._project.resizing import widened
from pumpsel._project.schema import ProjectFile, Role
from pumpsel._project.study import Study
from pumpsel._selection.system import System

__all__ = ["Study"]


@dataclass(frozen=True, eq=False)
class Review:
    """All that a memorial says."""

    study: Study
    pump: Checked | None
    of_design: list[Finding]
    of_pump: list[Finding]
    standby: Checked | None = None
    jockey: Checked | None = None

    @property
    def of_other_pumps(self) -> list[Finding]:
        """Of the stand-by pump, only what was not already said of the main one."""
        standby = _own_findings(self.study, self.standby) if self.standby else ()
        jockey = (*self.jockey.curve_changes, *self.jockey.candidate.findings) if self.jockey else ()
        said = {(found.code, found.status, found.reason) for found in self.of_pump}
        return [
            *(
                replace(f, role="standby")
                for f in standby
                if (f.code, f.status, f.reason) not in said or f.status == "fail" or f.code == "chosen_curve"
            ),
            *(replace(f, role="jockey") for f in jockey),
        ]

    @property
    def switches(self) -> Jockey | None:
        """None where there is to be no jockey pump, or no main pump to set them from."""
        needs, network = self.study.design.needs, self.study.design.network
        if needs and self.pump and (self.jockey or needs_jockey(needs, network)):
            return jockey_for(needs, network, self.pump.candidate.fleet.head_m)
        return None

    @property
    def findings(self) -> list[Finding]:
        return [*self.of_design, *self.of_pump, *self.of_other_pumps]

    @property
    def failures(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.status == "fail"]

    @property
    def can_be_mended(self) -> bool:
        return bool(self.failures or excesses(self.findings))


@dataclass(frozen=True, eq=False)
class Mending:
    study: Study
    mended: Study | None
    failures_left: list[Finding]
    is_for_a_pump: bool


def solve(design: Design, progress: Progress = unreported) -> Study:
    return Study(design, progress)


def solve_installation(inputs: object) -> Study:
    """Solve the project that an installation's inputs make. It is a project like any other, and keeps them."""
    kind = kind_of(inputs)
    assert kind
    return Study(Design.from_file(checked_project_file(installation_keys(kind, inputs))))


def solve_installation_entry(keys: dict[str, Any]) -> Study:
    """Solve an installation that is given by the checked keys of its entry."""
    return solve_installation(read_installation(keys)[1])


def other_law_needs_a_figure(study: Study) -> bool:
    return bool(pipes_lacking_the_other_law(study.design))


def solve_by_the_other_law(study: Study, assumed: float | None) -> Study:
    """`assumed` is the C, or the roughness in mm, of the pipes that have none."""
    return Study(under_the_other_law(study.design, assumed))


def review(study: Study, pump: Checked | None) -> Review:
    """With the project's stand-by and jockey pumps. What only waited for a pump gives way to the pump's own finding."""
    entry = study.design.file.pump
    if pump is None or entry is None:
        lacking = [Finding("pump", "unknown", "not_chosen")] if entry else []
        return Review(study, None, _of_the_design(study), lacking)
    checked_spare = pump.check_another(entry.standby, study.system()) if entry.standby else None
    checked_jockey = pump.check_another(entry.jockey, _jockey_system(study, pump)) if entry.jockey else None
    of_design = [
        found for found in _of_the_design(study) if (found.reason, found.status) != ("no_pump", "unknown")
    ]
    return Review(study, pump, of_design, _own_findings(study, pump), checked_spare, checked_jockey)


def _of_the_design(study: Study) -> list[Finding]:
    is_uncoded = study.has_hydrant_memorial and study.design.needs is None
    return [*study.findings, *[Finding("code", "unknown", "none")] * is_uncoded]


def _own_findings(study: Study, pump: Checked) -> list[Finding]:
    findings = (*pump.curve_changes, *pump.candidate.findings)
    of_the_design = {"design", "search", "worst_set", "service", "altitude"}
    of_the_design |= {found.code for found in study.inherited_findings}
    return [found for found in findings if found.code not in of_the_design]


def _jockey_system(study: Study, pump: Checked | None) -> System:
    needs = study.design.needs
    if needs is None:
        raise PumpselError(Message("a jockey pump needs a building and its fire code"))
    if pump is None:
        raise PumpselError(Message("choose the main pump first, as the jockey's switches are set from it"))
    return jockey_system(needs, study.design.network_by_code, pump.candidate)


def rank_jockeys(study: Study, pump: Checked | None) -> Ranked:
    """For the main pump `pump`."""
    system = _jockey_system(study, pump)
    assert pump
    return pump.rank_others(system)


def check_jockey(study: Study, pump: Checked | None, jockey: str) -> Checked:
    system = _jockey_system(study, pump)
    assert pump
    return pump.check_another(jockey, system)


def install_pump(
    study: Study, pump: Checked | None, role: Role = "chosen", main: Checked | None = None
) -> ProjectFile:
    """With None, the pump in that role is taken out. A jockey is kept with its switches, which are set from `main`."""
    design = study.design
    if design.file.pump is None:
        raise PumpselError(Message("this network has no pump to choose"))
    if pump and pump.candidate.assessment.system.sharing:
        raise PumpselError(Message("a project cannot hold unequal pumps"))
    switches = (
        jockey_for(design.needs, design.network, main.candidate.fleet.head_m)
        if design.needs and main
        else None
    )
    file = writing.with_pump(design.file, main.candidate) if main else design.file
    if pump and role == "chosen":
        file = _with_the_service_of(pump, file)
    return writing.with_pump(file, pump.candidate if pump else None, role, switches)


def _with_the_service_of(pump: Checked, file: ProjectFile) -> ProjectFile:
    """A project that tells no service takes the one that its pump was chosen for, so that its checks stay the same."""
    service = pump.candidate.assessment.conditions.service_name
    if file.known_service or service in ("water", "jockey"):
        return file
    return file.model_copy(update={"service": service})


def accept_curve(study: Study, pump: Checked, role: Role) -> ProjectFile:
    """The project, with its pump's curve recorded as the catalogue now has it."""
    return writing.with_present_curve(study.design.file, pump.candidate, role)


def mend(study: Study, pump: Checked | None) -> Mending:
    """Wider pipes for what is short; then plates or valves for what is over, or else wider pipes for that too."""
    candidate = pump.candidate if pump else None

    def failures(of: Study) -> list[Finding]:
        of_pump = candidate.again(system=of.system()).findings if candidate else ()
        return [finding for finding in (*of.findings, *of_pump) if finding.status == "fail"]

    def wider(ignored: tuple[str, ...]) -> Study | None:
        """Where no size saves the pump, the design's own failures may still be cured."""
        return widened(study, candidate, ignored) or (widened(study, None, ignored) if candidate else None)

    mended = wider(PRESSURE_LIMITS)
    mended = reduced(mended or study, candidate) or mended
    left = failures(mended or study)
    is_over = any(finding.code in PRESSURE_LIMITS for finding in left)
    if is_over and (other := wider(())) and len(fewer := failures(other)) < len(left):
        mended, left = other, fewer
    return Mending(study, mended, left, pump is not None)
