"""The calculation report of an installation that is not a hydrant system."""

from dataclasses import replace

from pumpsel._jobs.designing import Review
from pumpsel._project.study import Study
from pumpsel._render.documents.blocks import Block, Document, Facts, Section, Subheading
from pumpsel._views.memorial import frame
from pumpsel._views.memorial.method import method_section
from pumpsel._views.memorial.plain_duty import duty_facts, duty_section, losses_section
from pumpsel._views.memorial.plain_installation import (
    installation_section,
    liquid_name,
    liquid_section,
    pipes_section,
    service_name,
)
from pumpsel._views.memorial.pump_sections import npsh_section, pump_section, standby_section
from pumpsel._views.network.installation import installation_blocks
from pumpsel._views.selection.tables import operating_facts
from pumpsel._wording.wording import Wording


def plain_report(reviewed: Review, say: Wording) -> Document:
    """Return the whole report. What only its kind of installation has to say follows the duty."""
    study = reviewed.study
    candidate = reviewed.pump.candidate if reviewed.pump else None
    sections = [
        Section("", [_main_facts(reviewed, say), *frame.verdict_blocks(reviewed.findings, say)]),
        installation_section(study, say),
        liquid_section(study, say),
        method_section(study, say),
        pipes_section(study, say),
        losses_section(study, say),
        duty_section(study, say),
        Section(say("Sizing of the installation"), installation_blocks(study, say)),
    ]
    if study.design.network.pump:
        sections.append(npsh_section(study, candidate, say))
        sections.append(pump_section(study, candidate, say))
        sections.append(standby_section(reviewed, say))
    sections.append(frame.checks_section(reviewed, say))
    sections.append(frame.signature_section(say))
    sections.append(frame.annex_section(reviewed, say))
    return frame.framed(_title(say("Calculation report"), study, say), sections, reviewed, say)


def plain_summary(reviewed: Review, say: Wording) -> Document:
    """Return one page that can be signed alone: the duty, the pump, and every check that did not pass."""
    blocks: list[Block] = [_main_facts(reviewed, say)]
    if reviewed.pump:
        blocks.append(Subheading(say("With the chosen pump")))
        blocks.append(Facts(operating_facts(reviewed.pump.candidate, say), columns=2))
    blocks += frame.verdict_blocks(reviewed.findings, say, is_alone=True)
    blocks += frame.signature_section(say).blocks
    title = _title(say("Calculation summary"), reviewed.study, say)
    return replace(frame.framed(title, [Section("", blocks)], reviewed, say), is_one_page=True)


def _title(kind: str, study: Study, say: Wording) -> str:
    service = study.design.file.known_service
    return f"{kind}: {say.service(service)}" if service else kind


def _main_facts(reviewed: Review, say: Wording) -> Facts:
    study = reviewed.study
    return Facts(
        [
            *frame.owner_facts(study, say),
            (say("Service"), service_name(study, say)),
            (say("Liquid"), liquid_name(study, say)),
            *duty_facts(study.worst, say),
            *frame.pump_facts(reviewed, say),
        ]
    )
