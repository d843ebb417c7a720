"""A document as a PDF. It reaches typst as data, never as markup."""

import json
from dataclasses import asdict
from pathlib import Path

import typst

from pumpsel._base.errors import Message, PumpselError
from pumpsel._render.documents.blocks import ACCENT, INKS, Block, Document, Figure, Table
from pumpsel._render.documents.letters import font_folder
from pumpsel._render.documents.picture import picture
from pumpsel._render.grid import Numbers, text_rows
from pumpsel._wording.wording import Wording


def to_pdf(document: Document, say: Wording) -> bytes:
    data = {
        "language": say.language,
        "accent": ACCENT,
        "inks": INKS,
        "title": document.title,
        "subtitle": document.subtitle,
        "footer": document.footer,
        "is_one_page": document.is_one_page,
        "sections": [
            {
                "title": section.title,
                "starts_a_page": section.starts_a_page,
                "is_numbered": section.is_numbered,
                "blocks": [_block(block, say) for block in section.blocks],
            }
            for section in document.sections
        ],
    }
    # matplotlib's DejaVu has the symbols that typst's own font lacks, so the PDF is the same on every computer.
    fonts = [str(font_folder())]
    template = str(Path(__file__).with_name("document.typ"))
    try:
        content: bytes = typst.compile(
            template, font_paths=fonts, ignore_system_fonts=True, sys_inputs={"document": json.dumps(data)}
        )
    except (typst.TypstError, OSError) as error:
        cause = str(error).strip().split("\n")[0]
        raise PumpselError(Message("the PDF could not be laid out ({cause})", cause=cause)) from None
    return content


def _block(block: Block, say: Wording) -> dict[str, object]:
    kind = {"kind": type(block).__name__}
    if isinstance(block, Figure):
        return {**kind, "svg": picture(block.chart, block.height_cm, "svg", say).decode()}
    if isinstance(block, Table):
        return {
            **kind,
            "headings": [column.heading for column in block.grid],
            "is_numeric": [isinstance(column, Numbers) for column in block.grid],
            "rows": text_rows(block.grid, say),
            "statuses": block.statuses,
            "wide_column": block.wide_column,
        }
    return {**kind, **asdict(block)}
