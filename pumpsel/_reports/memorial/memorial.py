"""The whole memorial, with whatever failed or is not known on its first page."""

from collections.abc import Sequence
from dataclasses import replace

from pumpsel._base.findings import STATUSES_BY_GRAVITY, Finding
from pumpsel._project.study import Study
from pumpsel._reports.documents.blocks import (
    Banner,
    Block,
    Document,
    Facts,
    Paragraph,
    Section,
    Signature,
    Subheading,
    findings_table,
    gravest_first,
)
from pumpsel._reports.documents.saving import imprint
from pumpsel._reports.fire_tables import fire_facts
from pumpsel._reports.memorial.method import method_section
from pumpsel._reports.memorial.network_sections import (
    classification_section,
    hydraulics_section,
    network_section,
    reserve_section,
)
from pumpsel._reports.memorial.pump_sections import jockey_section, npsh_section, pump_section
from pumpsel._reports.network_tables import network_facts
from pumpsel._reports.selection_tables import pump_name
from pumpsel._selection.candidate import Candidate
from pumpsel._wording.language import Language
from pumpsel._wording.wording import Wording

# What fits under the summary. Beyond it, the first page only names the checks.
_FIRST_PAGE_LINES = 38
_CHARACTERS_PER_LINE = 70


def memorial_findings(study: Study, candidate: Candidate | None) -> tuple[list[Finding], list[Finding]]:
    """Of the design, and of the pump. What only waited for a pump gives way to the pump's own finding."""
    of_design = list(study.findings)
    if study.design.needs is None and study.design.network.outlets:
        of_design.append(Finding("code", "unknown", "none"))
    if candidate is None:
        return of_design, [Finding("pump", "unknown", "not_chosen")] if study.design.network.pump else []
    of_pump = [
        finding for finding in candidate.findings if finding.code not in ("design", "search", "worst_set")
    ]
    return [
        finding for finding in of_design if (finding.reason, finding.status) != ("no_pump", "unknown")
    ], of_pump


def memorial(
    study: Study, candidate: Candidate | None, catalogue_revision: int, language: Language
) -> Document:
    say = Wording.customary(language)
    design, needs = study.design, study.design.needs
    of_design, of_pump = memorial_findings(study, candidate)
    sections = [classification_section(needs, say)] if needs else []
    sections += [
        method_section(design.network, say),
        network_section(study, say),
        hydraulics_section(study, say),
    ]
    sections[0] = replace(sections[0], starts_a_page=True)
    if design.network.pump:
        sections += [npsh_section(study, candidate, say), pump_section(study, candidate, say)]
        sections += [jockey_section(needs, study, candidate, say)] if needs else []
    if needs and study.reserve:
        sections.append(reserve_section(needs, study.reserve, say))
    checks: list[Block] = [findings_table(of_design, say)]
    checks += [Subheading(say("With the chosen pump")), findings_table(of_pump, say)] if candidate else []
    labels = (
        say("Name"),
        say("Registration (CREA or CAU) and ART or RRT"),
        say("Place and date"),
        say("Signature"),
    )
    sections += [Section(say("Checks"), checks), Section(say("Responsible engineer"), [Signature(labels)])]
    name = design.file.name or ""
    return Document(
        say("Calculation memorial: hydrant system")
        if design.network.outlets
        else say("Calculation memorial"),
        name,
        " · ".join(filter(None, (name[:60], imprint(say, catalogue_revision if candidate else None)))),
        [_first_page(study, candidate, [*of_design, *of_pump], say), *sections],
    )


def _first_page(
    study: Study, candidate: Candidate | None, findings: Sequence[Finding], say: Wording
) -> Section:
    file, needs = study.design.file, study.design.needs
    facts = [
        (name, text) for name, text in ((say("Owner"), file.owner), (say("Address"), file.address)) if text
    ]
    facts += fire_facts(needs, study.reserve, say) if needs and study.reserve else []
    facts += network_facts(study.worst, say, with_estimate=False)
    facts += [(say("Pump"), pump_name(candidate, say))] if candidate else []
    open_ = gravest_first([finding for finding in findings if finding.status != "pass"])
    counts = {status: sum(finding.status == status for finding in findings) for status in STATUSES_BY_GRAVITY}
    tally = say(
        "Checks failed: {fail}. Unknown: {unknown}. With a warning: {warn}. Passed: {passed}.",
        passed=counts["pass"],
        **counts,
    )
    if counts["fail"]:
        banner = Banner("fail", f"{say('This design does not meet its requirements.')} {tally}")
    else:
        banner = Banner("caution" if open_ else "pass", tally)
    blocks: list[Block] = [Facts(facts), banner]
    if (
        sum(max(2, 1 + len(say.finding(finding)) // _CHARACTERS_PER_LINE) for finding in open_)
        <= _FIRST_PAGE_LINES
    ):
        return Section("", [*blocks, findings_table(open_, say)] if open_ else blocks)
    for status in dict.fromkeys(finding.status for finding in open_):
        names = dict.fromkeys(say.term(finding.code) for finding in open_ if finding.status == status)
        blocks.append(Banner(status, f"{say.term(status).capitalize()}: {'; '.join(names)}."))
    return Section(
        "", [*blocks, Paragraph(say("Each is given in full under “{section}”.", section=say("Checks")))]
    )
