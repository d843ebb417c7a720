"""Looking at one page: its charts, with OCR where their text is pixels or outlines."""

from collections.abc import Iterator, Sequence
from functools import reduce

import numpy as np
from PIL import Image

from pumpsel._importing.charts.chart import Box, Chart, Panel
from pumpsel._importing.charts.finding import charts_of
from pumpsel._importing.charts.page import Page, area
from pumpsel._importing.charts.plots import plots_on
from pumpsel._importing.charts.regions import Ruled, has_unread_text, ruled_regions
from pumpsel._importing.charts.ticks import runs_in
from pumpsel._importing.charts.titles import flow_unit, names_flow, value_unit
from pumpsel._importing.pages.ocr import loading_fault, recognised_words
from pumpsel._importing.pages.pictures import sized
from pumpsel._importing.pages.seen import Job, SeenPage

_FEW_WORDS = 12
_LEAST_RULES = 4
_AROUND_PX = 260  # a chart's scales and titles


def best_look(number: int, page: Page, images: Sequence[Box], job: Job) -> tuple[Page, SeenPage]:
    seen = looked_at(number, page, images, job)
    if seen.wants_ocr or not job.has_ocr or not job.is_levelled or _has_axes(seen):
        return page, seen
    for other in _other_views(page, seen, job):
        if _has_axes(again := looked_at(number, other, [other.box], job)):
            return other, again
    return page, seen


def _has_axes(seen: SeenPage) -> bool:
    return any(panel.is_known and panel.flow.unit for chart in seen.charts for panel in chart.panels)


def _other_views(page: Page, seen: SeenPage, job: Job) -> Iterator[Page]:
    """A wide chart may have been scanned on its side, and a screenshot may hold only a small one."""
    if sum(word.is_recognised and not word.is_level for word in seen.words) > max(3, 0.3 * len(seen.words)):
        yield from (Page(np.ascontiguousarray(np.rot90(page.picture, way)), []) for way in (-1, 1))
    elif not job.is_pdf and seen.charts:
        box = reduce(Box.around, (panel.box for chart in seen.charts for panel in chart.panels))
        if box.width < 0.4 * page.box.width:
            yield sized(Image.fromarray(page.picture[area(box, 0.45 * box.width)]), is_levelled=False)


def looked_at(number: int, page: Page, images: Sequence[Box], job: Job) -> SeenPage:
    height, width = page.picture.shape[:2]
    whole, is_textless = page.box, len(page.words) < _FEW_WORDS
    plots, phrases = plots_on(page)
    regions = ruled_regions(page)
    boxes = [*(plot.box for plot in plots), *(one.box for one in regions if _is_a_grid(one, page, images))]
    unread = [box for box in ([whole] if is_textless and not plots else boxes) if has_unread_text(page, box)]
    ocr_fault = job.ocr_fault
    if unread and job.has_ocr:
        ocr_fault = loading_fault()
    lacks_ocr = bool(unread) and (bool(ocr_fault) or not job.has_ocr)
    if unread and not lacks_ocr:
        around = whole if is_textless else reduce(Box.around, unread).grown(_AROUND_PX)
        page = page.with_words(recognised_words(page, around))
        plots, phrases = plots_on(page)
    charts = charts_of(page, plots, phrases)
    missed = [
        one.box
        for one in regions
        if _is_a_grid(one, page, images) and not any(one.box.shared(plot.box) > 0.5 for plot in plots)
        if not job.is_pdf or _has_a_scale(one.box, page) or (lacks_ocr and _is_even(one))
    ]
    if not (job.is_pdf or charts or missed or _is_tabular(page)):
        missed = [whole.grown(-0.05 * min(width, height))]
    charts += [Chart((Panel.blank(box),), is_traced=True) for box in missed]
    wants_ocr = lacks_ocr and bool(charts or is_textless)
    words = tuple(page.words)
    return SeenPage(number, True, (width, height), page.scale, words, tuple(charts), wants_ocr, ocr_fault)


def _is_tabular(page: Page) -> bool:
    return sum(word.text[:1].isdigit() for word in page.words) > 5 * _FEW_WORDS


def _is_a_grid(region: Ruled, page: Page, images: Sequence[Box]) -> bool:
    """A table has a figure in most of its cells. In a picture, a bare pair of axes will do."""
    box, level, upright = region
    figures = sum(box.holds(word.x, word.y) and any(map(str.isdigit, word.text)) for word in page.words)
    is_pictured = any(image.shared(box) > 0.9 and image.width > 0.9 * box.width for image in images)
    is_ruled = min(level, upright) >= (1 if is_pictured else _LEAST_RULES)
    return is_ruled and figures < max(_FEW_WORDS, 0.3 * level * upright)


def _is_even(region: Ruled) -> bool:
    return min(region.level_rules, region.upright_rules) > _LEAST_RULES


def _has_a_scale(box: Box, page: Page) -> bool:
    """A drawing is ruled too, but has no run of ticks along it; and a motor's chart has no flows."""
    near = [word.text for word in page.words if box.holds(word.x, word.y, 6 * word.height)]
    if not any(names_flow(text) or flow_unit(text) for text in near) and any(map(value_unit, near)):
        return False
    beside = [word for word in page.words if 0 < box.distance(word.x, word.y) < 3 * word.height]
    return any(len(run.words) > 3 for is_level in (True, False) for run in runs_in(beside, is_level))
