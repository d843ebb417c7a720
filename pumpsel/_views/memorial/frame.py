"""What every report has, whatever its service: the verdict on its first page, the checks and the annex."""

from collections.abc import Sequence

from pumpsel._base.findings import STATUSES_BY_GRAVITY, Finding
from pumpsel._jobs.designing import Review
from pumpsel._project.study import Study
from pumpsel._render.documents.blocks import (
    Banner,
    Block,
    Document,
    Paragraph,
    Section,
    Signature,
    Subheading,
    Table,
)
from pumpsel._views.catalogue.tables import provenance
from pumpsel._views.findings import findings_table, gravest_first
from pumpsel._views.imprint import imprint
from pumpsel._views.network.fire import readings, rule_grid, standing_key
from pumpsel._views.selection.tables import pump_name
from pumpsel._wording.wording import Wording

# What fits under the summary. Beyond it, the first page only names the checks.
_FIRST_PAGE_LINES = 38
_CHARACTERS_PER_LINE = 70


def framed(title: str, sections: Sequence[Section], reviewed: Review, say: Wording) -> Document:
    """Return a document of the sections that are not empty, with the project's name and our imprint."""
    name = reviewed.study.design.file.name or ""
    revision = reviewed.pump.revision if reviewed.pump else None
    footer = " · ".join(filter(None, (name[:60], imprint(say, revision))))
    return Document(title, name, footer, [section for section in sections if section.blocks])


def owner_facts(study: Study, say: Wording) -> list[tuple[str, str]]:
    """Return the owner and the address, where the project gives them."""
    file = study.design.file
    facts = [(say("Owner"), file.owner), (say("Address"), file.address)]
    return [(name, text) for name, text in facts if text]


def pump_facts(reviewed: Review, say: Wording) -> list[tuple[str, str]]:
    """Return the name of each pump that has been chosen, by its role."""
    pumps = {
        say("Pump"): reviewed.pump,
        say("Stand-by pump"): reviewed.standby,
        say("Jockey pump"): reviewed.jockey,
    }
    return [(role, pump_name(pump.candidate, say)) for role, pump in pumps.items() if pump]


def verdict_blocks(findings: Sequence[Finding], say: Wording, is_alone: bool = False) -> list[Block]:
    """Return the tally of the checks, and each that did not pass. `is_alone` means that no other page follows."""
    unpassed = gravest_first([finding for finding in findings if finding.status != "pass"])
    blocks: list[Block] = [_tally(findings, say)]
    if not unpassed:
        return blocks
    lines = sum(max(2, 1 + len(say.finding(finding)) // _CHARACTERS_PER_LINE) for finding in unpassed)
    if is_alone or lines <= _FIRST_PAGE_LINES:
        return [*blocks, findings_table(unpassed, say)]
    for status in dict.fromkeys(finding.status for finding in unpassed):
        names = dict.fromkeys(say.check_name(finding) for finding in unpassed if finding.status == status)
        blocks.append(Banner(status, f"{say.term(status).capitalize()}: {'; '.join(names)}."))
    return [*blocks, Paragraph(say("Each is given in full under “{section}”.", section=say("Checks")))]


def _tally(findings: Sequence[Finding], say: Wording) -> Banner:
    counts = {status: sum(finding.status == status for finding in findings) for status in STATUSES_BY_GRAVITY}
    tally = say(
        "Checks failed: {fail}. Unknown: {unknown}. With a warning: {warn}. Passed: {passed}.",
        passed=counts["pass"],
        **counts,
    )
    if counts["fail"]:
        return Banner("fail", f"{say('This design does not meet its requirements.')} {tally}")
    if counts["unknown"]:
        return Banner("caution", f"{say('What was not checked may still fail.')} {tally}")
    return Banner("caution" if counts["warn"] else "pass", tally)


def checks_section(reviewed: Review, say: Wording) -> Section:
    """Return every check of the design, and then of its pumps."""
    blocks: list[Block] = []
    of_design = reviewed.of_design if reviewed.pump else reviewed.findings
    if of_design:
        blocks.append(findings_table(of_design, say))
    if reviewed.pump:
        blocks.append(Subheading(say("With the chosen pump")))
        blocks.append(findings_table([*reviewed.of_pump, *reviewed.of_other_pumps], say))
    return Section(say("Checks"), blocks)


def signature_section(say: Wording) -> Section:
    """Return the blank lines on which the engineer signs."""
    labels = (
        say("Name"),
        say("Registration (CREA or CAU) and ART or RRT"),
        say("Place and date"),
        say("Signature"),
    )
    return Section(say("Responsible engineer"), [Signature(labels)])


def annex_section(reviewed: Review, say: Wording) -> Section:
    """Return where the tables, the curves and any code's figures come from."""
    design = reviewed.study.design
    blocks: list[Block] = []
    notes: list[str] = []
    if design.needs:
        names, _, clauses, standings = rule_grid(design.needs, say)
        blocks += [Table([names, clauses, standings]), Paragraph(standing_key(say), is_small=True)]
        notes += readings(design.needs, say)
    if any(pipe.material for pipe in design.file.pipes):
        notes.append(
            say("The tables of bores, C and fittings were taken from transcriptions, not from the standards.")
        )
    pumps = [one.candidate.pump for one in (reviewed.pump, reviewed.standby, reviewed.jockey) if one]
    notes += dict.fromkeys(f"{say.pump(pump)}. {provenance(pump, say)}" for pump in pumps)
    title = say("Annex: how well each figure is known")
    return Section(title, [*blocks, *map(Paragraph, notes)], starts_a_page=bool(blocks), is_numbered=False)
