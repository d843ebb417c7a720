"""The tables on a file's pages, as sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pumpsel._base.errors import Message, Problem
from pumpsel._base.libraries import is_python_too_new, remedy_for_library, remedy_for_new_python
from pumpsel._importing.charts.chart import Box
from pumpsel._importing.files.page_tables import tables_on
from pumpsel._importing.files.page_text import Word, lines_of
from pumpsel._importing.files.sheet import Sheet
from pumpsel._importing.pages.seen import SeenPage

_FIGURES_OF_A_TABLE = 20


def sheets_on(pages: Sequence[SeenPage], is_pdf: bool) -> Iterator[Sheet]:
    for page in pages:
        plots = [panel.box for chart in page.charts for panel in chart.panels if panel.is_known]
        words = [word for word in page.words if word.text and not any(_is_of(word, box) for box in plots)]
        printed = {word.text for word in words if not word.is_recognised}
        if sum(text[0].isdigit() for text in printed) > _FIGURES_OF_A_TABLE:
            words = [word for word in words if not word.is_recognised]
        # The tables' reader measures in points.
        shrunk = 1 / page.scale if is_pdf else 0.4
        for rows in tables_on(lines_of([_scaled(word, shrunk) for word in words])):
            sheet = Sheet("", rows, page=page.number)
            cells = {cell for row in rows for cell in row}
            sheet.is_recognised = any(
                word.text in cells - printed and word.text[0].isdigit() for word in words
            )
            yield sheet


def _is_of(word: Word, plot: Box) -> bool:
    """OCR's ticks are too unsure to be known as ticks by their steps."""
    return plot.holds(word.x, word.y, 5 * word.height * word.is_recognised)


def _scaled(word: Word, by: float) -> Word:
    return replace(
        word, left=word.left * by, top=word.top * by, right=word.right * by, bottom=word.bottom * by
    )


def unread_pages(pages: Sequence[SeenPage]) -> Iterator[Problem]:
    if numbers := [page.number for page in pages if not page.is_read]:
        yield Problem(
            Message("pages {pages} are damaged or hold too much, and were left out", pages=numbers[:20])
        )
    if unread := [page for page in pages if page.wants_ocr]:
        yield Problem(_why_unread([page.number for page in unread[:20]], unread[0].ocr_fault))


def _why_unread(numbers: list[int], ocr_fault: str) -> Message:
    if ocr_fault:
        return Message(
            "the text of pages {pages} is drawn or pictured, and was not read, "
            "because OCR could not be loaded ({cause}); {remedy}",
            pages=numbers,
            cause=ocr_fault,
            remedy=remedy_for_library(ocr_fault),
        )
    if is_python_too_new():
        return Message(
            "the text of pages {pages} is drawn or pictured, and only read with OCR; {remedy}",
            pages=numbers,
            remedy=remedy_for_new_python(),
        )
    return Message(
        "the text of pages {pages} is drawn or pictured, and only read with pumpsel's ocr extra installed",
        pages=numbers,
    )
