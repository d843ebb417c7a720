"""What is asked of the worker, and what it answers: plain data, which crosses as JSON."""

from dataclasses import dataclass, field
from typing import Literal

from pumpsel._importing.charts.chart import Chart
from pumpsel._importing.files.page_text import Word

Refusal = Literal["damaged", "locked", "too large"]
# Files by which the worker shows how far it came, in case native code ends it without a word.
STARTED = "started"
LOADING_OCR = "loading-ocr"


@dataclass(frozen=True)
class Job:
    is_pdf: bool
    pages: list[int]
    has_ocr: bool
    is_levelled: bool
    most_pages: int
    most_letters: int
    most_pixels: int
    ocr_fault: str = ""  # why an OCR that is installed is not to be tried


@dataclass(frozen=True)
class About:
    count: int = 0
    pages: list[int] = field(default_factory=list)
    refusal: Refusal | None = None


@dataclass(frozen=True)
class SeenPage:
    number: int
    is_read: bool = True
    size: tuple[int, int] = (0, 0)
    scale: float = 1.0
    words: tuple[Word, ...] = ()
    charts: tuple[Chart, ...] = ()
    wants_ocr: bool = False  # and there is none
    ocr_fault: str = ""  # why, where it is installed
    picture: bytes = field(default=b"", repr=False)  # a JPEG of our own making, where it has charts
