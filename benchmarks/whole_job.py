"""From a project file to its ranking of the starter catalogue: on a quiet machine, and beside a busy program."""

import itertools
import math
import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import tomli_w

import pumpsel
from benchmarks.made_up import made_up_catalogue
from benchmarks.measuring import medians, report
from benchmarks.networks import epanets_duties
from tests.support.random_networks import hydrant_network

# Hydrants, loops and jets open; then the target in seconds.
_NETWORKS = ((20, 2, 2, 0.126), (100, 10, 2, 0.64), (60, 6, 4, 11.8))
_MOST_SETS_TIMED = 5000


def _job(folder: Path, keys: dict[str, Any]) -> Callable[[], object]:
    catalogue, path = pumpsel.open_catalogue(made_up_catalogue(folder, 0)), folder / "job.toml"
    path.write_text(tomli_w.dumps(keys), encoding="utf-8")
    return lambda: pumpsel.select(catalogue, pumpsel.solve(pumpsel.load_project(path))).to_frame()


def whole_job(folder: Path) -> None:
    for hydrants, loops, jets, target_s in _NETWORKS:
        keys, count = hydrant_network(1, hydrants, loops, jets), math.comb(hydrants, jets)
        every = itertools.combinations([outlet["node"] for outlet in keys["outlets"]], jets)
        sets = list(itertools.islice(every, _MOST_SETS_TIMED))
        repeats = 1 if target_s > 1 else 9
        ours, peer = medians(repeats, _job(folder, keys), lambda k=keys, s=sets: epanets_duties(k, s, folder))
        peer *= count / len(sets)
        report(
            f"Whole job: {hydrants} hydrants, {loops} loops, {jets} open",
            f"{ours:.3g} s",
            f"{peer:.3g} s",
            f"{ours / peer:.2f} × the time",
            f"{target_s} s",
            ours <= target_s,
        )


def busy_cores(folder: Path) -> None:
    """With a core left free the job should not slow at all; with none, by the share that it has to give up."""
    job, cores = _job(folder, hydrant_network(1, 100, 10)), os.cpu_count() or 1
    [quiet] = medians(9, job)
    for busy in (cores - 1, cores):
        with ExitStack() as stack:
            for _ in range(busy):
                stack.callback(
                    stack.enter_context(subprocess.Popen([sys.executable, "-c", "while True: pass"])).kill
                )
            [ours] = medians(9, job)
        most = 1.2 if busy < cores else 2.0
        report(
            f"Whole job of 100 hydrants, {busy} of {cores} cores busy",
            f"{ours:.2f} s",
            f"{quiet:.2f} s",
            f"{ours / quiet:.2f} × the time",
            f"at most {most} ×",
            ours / quiet <= most,
        )
