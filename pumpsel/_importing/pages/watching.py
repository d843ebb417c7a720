"""The pages of a PDF or a picture. The file itself is only ever opened by a worker, which is watched."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Collection
from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from pydantic import TypeAdapter

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.libraries import crash_cause, has_ocr, remedy_for_library
from pumpsel._base.progress import Progress
from pumpsel._importing.pages.seen import LOADING_OCR, STARTED, About, Job, SeenPage

MAX_PAGES = 500
MAX_LETTERS_ON_A_PAGE = 50_000
MAX_MEGAPIXELS = 50
TIME_LIMIT_S = 900
PAGE_TIME_LIMIT_S = 120
MEMORY_LIMIT_MB = 2048
_WATCH_EVERY_S = 0.05
_DAMAGED = Message("this file is damaged and cannot be read")


def is_pdf(content: bytes) -> bool:
    return b"%PDF-" in content[:1024] and not content.startswith(b"PK")


def is_picture(content: bytes) -> bool:
    return content.startswith((b"\x89PNG", b"\xff\xd8\xff"))


def seen_pages(
    content: bytes, pages: Collection[int] | None, is_levelled: bool, progress: Progress
) -> list[SeenPage]:
    limits = MAX_PAGES, MAX_LETTERS_ON_A_PAGE, round(MAX_MEGAPIXELS * 1e6)
    job = Job(not is_picture(content), sorted(pages or ()), has_ocr(), is_levelled, *limits)
    with tempfile.TemporaryDirectory(prefix="pumpsel-", ignore_cleanup_errors=True) as name:
        folder, reader = Path(name), TypeAdapter(SeenPage)
        (folder / "file").write_bytes(content)
        status = _run_worker(folder, job, progress)
        if status and (folder / LOADING_OCR).exists():
            # An old Visual C++ runtime, or an old processor, ends the process as the library loads.
            without_ocr = replace(job, has_ocr=False, ocr_fault=crash_cause(status))
            status = _run_worker(folder, without_ocr, progress)
        if status:
            raise PumpselError(_DAMAGED if (folder / STARTED).exists() else _could_not_start(folder, status))
        seen = (reader.validate_json((folder / f"{number}.page").read_bytes()) for number in _numbers(folder))
        return [
            replace(page, picture=(folder / f"{page.number}.jpg").read_bytes()) if page.charts else page
            for page in seen
        ]


def _could_not_start(folder: Path, status: int) -> Message:
    """The worker ended before it opened the file, so the file is not to blame."""
    complaints = (folder / "complaints").read_text(encoding="utf-8", errors="replace").strip().splitlines()
    cause = complaints[-1] if complaints else crash_cause(status)
    return Message(
        "the reader of PDFs and pictures could not start ({cause}); {remedy}",
        cause=cause,
        remedy=remedy_for_library(cause),
    )


def _run_worker(folder: Path, job: Job, progress: Progress) -> int:
    """Run the worker within our limits of time and memory, and return its exit status."""
    import psutil  # few commands need it

    (folder / "job.json").write_text(json.dumps(asdict(job)), encoding="utf-8")
    command = [sys.executable, "-P", "-m", f"{__package__}.worker"]
    search_path = filter(None, (str(Path(__file__).parents[3]), os.environ.get("PYTHONPATH")))
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(search_path),
        "PYTHONIOENCODING": "utf-8",
        "OPENBLAS_NUM_THREADS": "1",
    }
    quiet, started = subprocess.DEVNULL, time.monotonic()
    done, last_done = 0, started
    with (
        (folder / "complaints").open("wb") as complaints,
        subprocess.Popen(
            command, cwd=folder, env=environment, stdin=quiet, stdout=quiet, stderr=complaints
        ) as worker,
    ):
        family: list[psutil.Process] = []
        try:
            while worker.poll() is None:
                with suppress(psutil.Error):
                    # On Windows, a virtual environment's python.exe only starts the real one.
                    process = psutil.Process(worker.pid)
                    family = [process, *process.children()]
                    if sum(one.memory_info().rss for one in family) > MEMORY_LIMIT_MB * 2**20:
                        raise PumpselError(_over(f"{MEMORY_LIMIT_MB} MB"))
                if (count := len(list(folder.glob("*.page")))) > done:
                    done, last_done = count, time.monotonic()
                for since, limit_s in ((started, TIME_LIMIT_S), (last_done, PAGE_TIME_LIMIT_S)):
                    if time.monotonic() - since > limit_s:
                        raise PumpselError(_over(f"{limit_s} s"))
                if (folder / "about.json").is_file():
                    progress(done / len(_numbers(folder)))
                time.sleep(_WATCH_EVERY_S)
        finally:
            for one in family[1:]:
                with suppress(psutil.Error):
                    one.kill()
            worker.kill()
    return worker.returncode


def _over(limit: str) -> Message:
    return Message(
        "this file takes more than the limit of {limit} to read; name fewer pages (--pages)", limit=limit
    )


def _numbers(folder: Path) -> list[int]:
    """Of the pages that are read."""
    about = About(**json.loads((folder / "about.json").read_text(encoding="utf-8")))
    refusals = {
        "damaged": _DAMAGED,
        "locked": Message("this PDF has a password; save a copy without it"),
        "too large": Message("this picture is over the limit of {limit} megapixels", limit=MAX_MEGAPIXELS),
    }
    if about.refusal:
        raise PumpselError(refusals[about.refusal])
    if not about.pages:
        raise PumpselError(Message("this PDF has only {count} pages", count=about.count))
    if len(about.pages) > MAX_PAGES:
        raise PumpselError(
            Message("at most {limit} pages are read at once; name them (--pages)", limit=MAX_PAGES)
        )
    return about.pages
