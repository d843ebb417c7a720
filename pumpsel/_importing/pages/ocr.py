"""Words from pixels, by rapidocr. Its models come in its wheel, and the worker lets it download none."""

import re
from functools import cache
from pathlib import Path
from statistics import median
from typing import Any

import numpy as np

from pumpsel._base.libraries import cause_of
from pumpsel._importing.charts.chart import Box
from pumpsel._importing.charts.page import Page, area, box_of
from pumpsel._importing.files.page_text import Word
from pumpsel._importing.pages.blots import blots_in, columns_of, groups_of, letters_in, rows_of
from pumpsel._importing.pages.seen import LOADING_OCR

_SEARCHED_PX = 1500  # the longest side in which text is looked for
_MOST_TEXTS = 600
_MOST_MISSED = 40
_LINE_TO_DIGIT = 1.5  # a line of text is so much higher than its digits
_FIGURES = re.compile(r"[\d.,%\s-]+")


@cache
def _engine() -> Any:
    import onnxruntime
    from rapidocr import RapidOCR

    # Its Windows tracing ignores the variable that `pumpsel/__init__.py` sets, and obeys only this.
    onnxruntime.disable_telemetry_events()
    settings = {
        "Global.log_level": "critical",
        "Global.use_cls": False,
        "Global.max_side_len": _SEARCHED_PX,
        "Global.min_side_len": 1,
        "Det.box_thresh": 0.4,
        "Rec.rec_img_shape": [3, 48, 64],  # the least width; most texts here are a few digits
    }
    return RapidOCR(params=settings)


@cache
def loading_fault() -> str:
    """Load OCR in the worker, and return why it cannot be used here, or nothing if it can."""
    marker = Path(LOADING_OCR)
    marker.touch()
    try:
        # rapidocr loads each of its two models on first use.
        blank = np.full((48, 64, 3), 255, np.uint8)
        _engine()(blank, use_det=True, use_rec=False)
        _engine()(blank, use_det=False, use_rec=True)
    except Exception as error:
        return cause_of(error)
    finally:
        marker.unlink()
    return ""


def recognised_words(page: Page, region: Box) -> list[Word]:
    """Those that the page does not have already."""
    rows, columns = area(region)
    found = _engine()(np.ascontiguousarray(page.picture[rows, columns]), use_det=True, use_rec=False).boxes
    corners = [] if found is None else found[:_MOST_TEXTS] + np.array([columns.start, rows.start])
    boxes = [Box(*one.min(axis=0).tolist(), *one.max(axis=0).tolist()) for one in corners]
    known = [box_of(word) for word in page.words]
    boxes = [box for box in boxes if not any(box.shared(other) > 0.4 for other in known)]
    words = [word for box in _in_lines(boxes) for word in _words_in(page, box)]
    return _with_the_missed(page, region, words)


def _in_lines(boxes: list[Box]) -> list[Box]:
    """Neighbours that overlap would each read the letter between them."""
    joined: list[Box] = []
    for box in sorted(boxes):
        beside = (
            at
            for at, one in enumerate(joined)
            if box.left < one.right
            and max(abs(box.top - one.top), abs(box.bottom - one.bottom)) < 0.3 * box.height
        )
        if (at := next(beside, None)) is None or box.height > box.width:
            joined.append(box)
        else:
            joined[at] = joined[at].around(box)
    return joined


def _read(page: Page, box: Box, quarters: int = 0) -> tuple[float, str]:
    pixels = np.rot90(page.picture[area(box)], quarters)
    if min(pixels.shape[:2]) < 4 or pixels.shape[1] > 60 * pixels.shape[0]:
        return 0.0, ""
    result = _engine()(np.ascontiguousarray(pixels[..., ::-1]), use_det=False, use_rec=True)
    return (float(result.scores[0]), result.txts[0].strip()) if result.txts else (0.0, "")


def _upright(page: Page, box: Box) -> tuple[float, Word]:
    score, text = max(
        _read(page, box, -1), _read(page, box, 1), key=lambda read: read[0] * len(read[1]) ** 0.2
    )
    text = re.sub(r"^[\d ]+ | [\d ]+$", "", text)  # ticks that stand in line with a title
    return score, Word(text, *box.grown(-0.12 * box.width), False, True)


def _words_in(page: Page, box: Box) -> list[Word]:
    score, text = _read(page, box)
    letters = letters_in(page, box)
    if not letters and (len(text) < 2 or score < 0.6):
        return []  # a piece of a curve
    is_sure = score > 0.9 and text.isdigit() and len(text) == 1 and box.height < 2 * box.width
    if box.height > 1.15 * box.width and not is_sure:
        turned_score, turned = _upright(page, box)
        if box.height > 2 * box.width and not re.search(r"[^\W\d]{2}|[\[(%]", turned.text):
            ticks = [(_read(page, _padded(row, 0.3)), row) for row in rows_of(letters)]
            if len(ticks) > 1 and all(sure > 0.6 and _FIGURES.fullmatch(tick) for (sure, tick), _ in ticks):
                return [_word(tick, row) for (_, tick), row in ticks]
        is_a_text = len(turned.text) > 1 or turned.text == "m"
        if is_a_text and (turned_score > score - 0.1 or box.height > 2 * box.width):
            return [turned]
    if cells := re.fullmatch(r"([\d.,]+ ?([a-z]+))(?: ?[\d.,]+ ?\2)+", text):  # headings, as in "8m9m"
        parts_of_it = re.findall(rf"[\d.,]+ ?{cells[2]}", text)
        edges = np.linspace(box.left, box.right, len(parts_of_it) + 1).tolist()
        inset = 0.27 * box.height
        return [
            _word(part, Box(left, box.top, right, box.bottom).grown(-inset))
            for part, left, right in zip(parts_of_it, edges, edges[1:], strict=False)
        ]
    may_be_two = re.search(r"(?:^| )[\d.,]+(?: |$)|[)\]] [(\[]", text)
    if may_be_two and len(apart := groups_of(letters, 0.5)) == len(text.split()) > 1:
        return [_word(*part) for part in zip(text.split(), apart, strict=True)]
    groups = groups_of(
        letters, 0.5 if _FIGURES.fullmatch(text) and not re.fullmatch(r"0?\d{3}", text) else 0.9
    )
    if len(groups) > 1 and re.search(r"\d", text):  # neighbouring ticks or cells, read as one
        parts = [(_read(page, _padded(group, 0.25)), group) for group in groups]
        if sum(len(part) for (_, part), _ in parts) >= 0.8 * len(text.replace(" ", "")):
            return [_word(part, group) for (_, part), group in parts]
    inset = 0.27 * box.height
    loose = Box(box.left + inset / 2, box.top + inset, box.right - inset / 2, box.bottom - inset)
    is_whole = len(groups) == 1 and groups[0].width > 0.75 * box.width - 0.6 * box.height
    return [_word(text if score > 0.45 else "", groups[0] if is_whole else loose)]


def _padded(box: Box, share: float) -> Box:
    return box.grown(share * box.height)


def _word(text: str, letters: Box) -> Word:
    bare = text.strip("-–—_|:'`·.+[ ")
    if re.fullmatch(r"[\dOo.,]*\d[\dOo.,]*|[Oo]", bare) and not re.match(r"[Oo]\d\d", bare):
        text = re.sub("[Oo]", "0", bare)
    elif re.search(r"\d|^mm$", bare):
        text = bare
    margin = (_LINE_TO_DIGIT - 1) / 2 * letters.height
    return Word(text, letters.left, letters.top - margin, letters.right, letters.bottom + margin, True, True)


def _with_the_missed(page: Page, region: Box, words: list[Word]) -> list[Word]:
    """The search for text misses a digit that stands alone, and a short upright title."""
    figures = [word for word in words if word.is_level and word.text[:1].isdigit()]
    if not figures:
        return words
    height = median(word.height for word in figures) / _LINE_TO_DIGIT
    doubtful = [word for word in words if len(word.text) < 2 and word.text not in (*"0123456789", "m")]
    known = [box_of(word) for word in (*page.words, *words) if word not in doubtful]
    blots = [box for box in blots_in(page, region, 1.6 * height) if not any(box.shared(one) for one in known)]
    for column in columns_of(blots, height)[:_MOST_MISSED]:
        score, title = _upright(page, column.grown(0.3 * height))
        if score > 0.7 and re.search(r"[a-zA-Z%]", title.text) and (len(title.text) > 1 or title.text == "m"):
            words = [title, *(word for word in words if not column.holds(word.x, word.y))]
            blots = [blot for blot in blots if not blot.shared(column)]
    lone = [
        box
        for box in blots
        if 0.7 * height < box.height < 1.5 * height and 0.15 * height < box.width < 1.2 * height
        if not any(_padded(box, 0.3).shared(other) for other in known)
        if sum(w.top < box.top < w.bottom or w.overlap(box.left, box.right) > 0 for w in figures) > 1
    ]
    for box in lone[:_MOST_MISSED]:
        score, text = _read(page, _padded(box, 0.3))
        if score > 0.6 and re.fullmatch(r"[\dOo]", text) and letters_in(page, _padded(box, 0.3)):
            words = [_word(text, box), *(word for word in words if not box.holds(word.x, word.y))]
    return words
