"""The memorial of a hydrant system, with whatever failed or is not known on its first page."""

from dataclasses import replace

from pumpsel._base.errors import Message, PumpselError
from pumpsel._jobs.designing import Review
from pumpsel._render.documents.blocks import Document, Facts, Section
from pumpsel._views.memorial import frame
from pumpsel._views.memorial.method import method_section
from pumpsel._views.memorial.network_sections import (
    classification_section,
    hydraulics_section,
    network_section,
    reserve_section,
)
from pumpsel._views.memorial.pump_sections import jockey_section, npsh_section, pump_section, standby_section
from pumpsel._views.memorial.summary import summary_section
from pumpsel._views.network.fire import fire_facts
from pumpsel._views.network.tables import network_facts
from pumpsel._views.selection.tables import liquid_facts
from pumpsel._wording.wording import Wording


def hydrant_memorial(reviewed: Review, say: Wording) -> Document:
    """Return the whole memorial."""
    study, needs = reviewed.study, reviewed.study.design.needs
    candidate = reviewed.pump.candidate if reviewed.pump else None
    sections = [classification_section(needs, say)] if needs else []
    sections += [method_section(study, say), network_section(study, say), hydraulics_section(study, say)]
    sections[0] = replace(sections[0], starts_a_page=True)
    if study.design.network.pump:
        sections += [npsh_section(study, candidate, say), pump_section(study, candidate, say)]
        sections += [standby_section(reviewed, say), jockey_section(reviewed, say)]
    if needs and study.reserve:
        sections.append(reserve_section(needs, study.reserve, say))
    sections += [frame.checks_section(reviewed, say), frame.signature_section(say)]
    if needs and needs.code.summary_form:
        sections.append(summary_section(reviewed, needs, say))
    sections = [_first_page(reviewed, say), *sections, frame.annex_section(reviewed, say)]
    return frame.framed(say("Calculation memorial: hydrant system"), sections, reviewed, say)


def hydrant_summary(reviewed: Review, say: Wording) -> Document:
    """Return the summary form alone."""
    needs = reviewed.study.design.needs
    if needs is None:
        raise PumpselError(Message("the summary needs a building and its fire code"))
    section = summary_section(reviewed, needs, say)
    page = Section("", [Facts(frame.owner_facts(reviewed.study, say)), *section.blocks])
    return frame.framed(section.title, [page], reviewed, say)


def _first_page(reviewed: Review, say: Wording) -> Section:
    study, needs = reviewed.study, reviewed.study.design.needs
    facts = frame.owner_facts(study, say)
    if needs and study.reserve:
        facts += fire_facts(needs, study.reserve, say)
    facts += liquid_facts(study.design.network.liquid, say)
    facts += network_facts(study.worst, say, with_estimate=False)
    if study.design.file.open is None and (lowest := study.code_case).open_set != study.worst.open_set:
        case = ", ".join(lowest.network.outlet_names(lowest.open_set))
        if lowest.network.pump:
            case += f": {say.measure(lowest.pump_flow_m3s, say.jet_unit)}, {say.head(lowest.pump_head_m)}"
        facts.append((say("The code's design case"), case))
    facts += frame.pump_facts(reviewed, say)
    return Section("", [Facts(facts), *frame.verdict_blocks(reviewed.findings, say)])
