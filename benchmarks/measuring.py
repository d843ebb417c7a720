"""Timing, and the row that each benchmark prints."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

from tests.support.files import ROOT

# Windows has no getrusage, and Linux's carries over the parent's peak.
_PEAK = """
import json, pathlib, re
status = pathlib.Path("/proc/self/status")
peak = int(re.search(r"VmHWM:\\s+(\\d+)", status.read_text())[1]) / 1024 if status.exists() else float("nan")
print(json.dumps({**found, "peak_mb": peak}))
"""


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians(repeats: int, *works: Callable[[], object]) -> list[float]:
    """In turns, so that a busy moment slows them alike; the first turn only warms up."""
    turns = [[seconds(work) for work in works] for _ in range(repeats + 1)][1:]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def in_new_process(script: str) -> dict[str, Any]:
    """The script's `found`, and its peak memory."""
    done = subprocess.run(
        [sys.executable, "-c", script + _PEAK], cwd=ROOT, capture_output=True, check=True, text=True
    )
    found: dict[str, Any] = json.loads(done.stdout)
    return found


def report(work: str, ours: str, peer: str, result: str, target: str, is_met: bool) -> None:
    print(
        f"| {work} | {ours} | {peer} | {result} | {target}: {'met' if is_met else '**not met**'} |",
        flush=True,
    )
