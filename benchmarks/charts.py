"""Reading a catalogue of drawn charts, and a picture of one."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from benchmarks.measuring import medians, report
from tests.support.drawn_charts import Style, drawn, joined

_STYLE = Style(count=5, panels=("shaft_kw", "npshr_m"), has_contours=True, grid="black", line="pieces")
_RENDER = "import sys, pypdfium2; [page.render(2.6) for page in pypdfium2.PdfDocument(sys.argv[1])]"
# Importing pumpsel, which takes no time, turns onnxruntime's telemetry off.
_OCR = "import sys, pumpsel, rapidocr; rapidocr.RapidOCR()(sys.argv[1])"


def _file(folder: Path, name: str, real: str, made: bytes) -> Path:
    """A maker's own, where PUMPSEL_TEST_FILES has it."""
    makers = Path(os.environ.get("PUMPSEL_TEST_FILES", folder)) / "makers" / real
    (folder / name).write_bytes(makers.read_bytes() if makers.is_file() else made)
    return folder / name


def _measure(work: str, path: Path, peer: str, target_s: float) -> None:
    flags = "--dry-run", "--json", "--db", f"sqlite:///{path.with_name('charts.sqlite3')}"
    command = [sys.executable, "-m", "pumpsel", "catalogue", "import", str(path), *flags]
    answers: list[bytes] = []
    ours, theirs = medians(
        1,
        lambda: answers.append(subprocess.run(command, capture_output=True, check=True).stdout),
        lambda: subprocess.run([sys.executable, "-c", peer, path], capture_output=True, check=True),
    )
    result = f"{ours / theirs:.1f} × the time, {len(json.loads(answers[-1])['curves'])} pumps"
    report(work, f"{ours:.1f} s", f"{theirs:.1f} s", result, f"{target_s} s", ours < target_s)


def charts(folder: Path) -> None:
    pages = joined(*(drawn(replace(_STYLE, model=f"XB 40-{200 + page}")) for page in range(27)))
    _measure("Read a PDF of 27 charts", _file(folder, "a.pdf", "fb-fbcn-3500rpm.pdf", pages), _RENDER, 30)
    picture = _file(folder, "a.png", "imbil-ini-150-250.png", drawn(_STYLE, "png"))
    _measure("Read a picture of three panels", picture, _OCR, 15)
