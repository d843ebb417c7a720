"""Reads one file's pages, in a process and a folder of its own: `file` and job.json in, a file to a page out.

PDFium, the picture decoders and OCR are native code that meets strangers' files, so they never run inside pumpsel.
"""

import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import pypdfium2 as pdfium
from PIL import Image

from pumpsel._importing.charts.chart import Box
from pumpsel._importing.charts.page import Page
from pumpsel._importing.pages.looking import best_look
from pumpsel._importing.pages.pdf_page import PdfPage
from pumpsel._importing.pages.pictures import levelled, picture_page
from pumpsel._importing.pages.seen import STARTED, About, Job, SeenPage


def _write(name: str, value: About | SeenPage) -> None:
    plain = asdict(value)
    plain.pop("picture", None)
    Path("part").write_text(json.dumps(plain, default=lambda number: number.item()), encoding="utf-8")
    Path("part").replace(name)


def _look(number: int, page: Page, images: Sequence[Box], job: Job) -> None:
    page, seen = best_look(number, page, images, job)
    if seen.charts:
        Image.fromarray(page.picture).save(f"{number}.jpg", quality=85, subsampling=0)
    _write(f"{number}.page", seen)


def _read_pdf(job: Job) -> None:
    try:
        document = pdfium.PdfDocument("file")
    except pdfium.PdfiumError as error:
        is_locked = error.err_code in (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY)
        _write("about.json", About(refusal="locked" if is_locked else "damaged"))
        return
    numbers = [number for number in job.pages or range(1, len(document) + 1) if number <= len(document)]
    _write("about.json", About(len(document), numbers))
    for number in numbers if len(numbers) <= job.most_pages else ():
        try:
            opened = PdfPage(document, number, job.most_letters)
            page, images = opened.page, opened.images()
            if images and not page.words and job.is_levelled:  # a scan
                picture = levelled(page.picture)
                page = page if picture is page.picture else Page(picture, [], scale=page.scale)
            _look(number, page, images, job)
        except (pdfium.PdfiumError, MemoryError, ArithmeticError, ValueError, IndexError):
            _write(f"{number}.page", SeenPage(number, is_read=False))  # it is told, and the others are kept


def _read_picture(job: Job) -> None:
    try:
        page = picture_page(Path("file"), job.most_pixels, job.is_levelled)
    except Image.DecompressionBombError:
        _write("about.json", About(refusal="too large"))
        return
    _write("about.json", About(1, [1]))
    _look(1, page, [page.box], job)


def refuse_the_network(event: str, _: object) -> None:
    """An audit hook. rapidocr would download a model that it finds missing or damaged, and has no setting for it."""
    if event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.connect"):
        raise RuntimeError("a file of OCR's is missing or damaged, and pumpsel downloads nothing")


if __name__ == "__main__":
    sys.addaudithook(refuse_the_network)
    Path(STARTED).touch()
    asked = Job(**json.loads(Path("job.json").read_text(encoding="utf-8")))
    (_read_pdf if asked.is_pdf else _read_picture)(asked)
