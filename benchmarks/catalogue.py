"""Ranking, loading and importing large catalogues."""

import csv
import itertools
import math
import subprocess
import sys
from pathlib import Path

import numpy as np
from scipy.interpolate import PchipInterpolator
from scipy.optimize import brentq

import pumpsel
from benchmarks.made_up import made_up_catalogue, made_up_pumps
from benchmarks.measuring import in_new_process, medians, report, seconds
from pumpsel._catalogue.export import to_csv
from tests.support.files import ROOT

STATIC_HEAD_M = 10.0


def _duties() -> "itertools.cycle[pumpsel.Duty]":
    return itertools.cycle(pumpsel.Duty(18 + step / 7, 38 + step / 5, STATIC_HEAD_M, 8) for step in range(11))


def _crossings(curves: list[PchipInterpolator], duty: pumpsel.Duty) -> list[float]:
    resistance = (duty.head_m - STATIC_HEAD_M) / duty.flow_m3h**2
    found = []
    for curve in curves:

        def gap(flow: float, curve: PchipInterpolator = curve) -> float:
            return float(curve(flow)) - STATIC_HEAD_M - resistance * flow**2

        found.append(
            brentq(gap, curve.x[0], curve.x[-1]) if gap(curve.x[0]) * gap(curve.x[-1]) <= 0 else math.nan
        )
    return found


def ranking(folder: Path) -> None:
    catalogue = pumpsel.open_catalogue(made_up_catalogue(folder, 10_000))
    curves = [PchipInterpolator(*pump.points["head_m"]) for pump in catalogue._store.snapshot().pumps]
    ours_duties, peer_duties = _duties(), _duties()
    ours, peer = medians(
        11,
        lambda: pumpsel.select(catalogue, next(ours_duties)).to_frame(),
        lambda: _crossings(curves, next(peer_duties)),
    )
    duty = next(ours_duties)
    flows_m3h = pumpsel.select(catalogue, duty)._shortlist.assessment.run.flows_m3s * 3600
    is_same = np.allclose(flows_m3h, _crossings(curves, duty), atol=1e-6, equal_nan=True)
    result = f"{peer / ours:.0f} × faster, {'same' if is_same else 'OTHER'} crossings"
    report(
        "Rank 10,000 curves",
        f"{1000 * ours:.1f} ms",
        f"{peer:.2f} s",
        result,
        "20 ×",
        peer / ours >= 20 and is_same,
    )


def large_ranking(folder: Path) -> None:
    paths = [made_up_catalogue(folder, count) for count in (10_000, 100_000)]
    alone = in_new_process(
        "import time, pandas, pumpsel\n"
        "select, start = pumpsel.select, time.perf_counter()\n"
        f"select(pumpsel.open_catalogue({str(paths[1])!r}), pumpsel.Duty(18, 38, 10, 8)).to_frame()\n"
        "found = {'seconds': time.perf_counter() - start}"
    )
    only_read = in_new_process(
        "import gc, json, sqlite3, time\n"
        "gc.disable()\n"
        "start = time.perf_counter()\n"
        f"rows = sqlite3.connect({str(paths[1])!r}).execute('SELECT points, * FROM curves').fetchall()\n"
        "points = [json.loads(row[0]) for row in rows]\n"
        "found = {'seconds': time.perf_counter() - start}"
    )
    small, large = map(pumpsel.open_catalogue, paths)
    duties = _duties()
    times = medians(11, *(lambda c=c: pumpsel.select(c, next(duties)).to_frame() for c in (small, large)))
    ratio = times[1] / times[0]
    report(
        "Rank 100,000 curves",
        f"{1000 * times[1]:.0f} ms",
        f"{1000 * times[0]:.1f} ms",
        f"{ratio:.1f} × the time",
        "at most 12 ×",
        ratio <= 12,
    )
    is_met = alone["seconds"] < 5 and alone["peak_mb"] < 1024
    report(
        "Load 100,000 curves and rank once",
        f"{alone['seconds']:.1f} s",
        f"{only_read['seconds']:.1f} s",
        f"{alone['seconds'] / only_read['seconds']:.1f} × the time, {alone['peak_mb']:.0f} MB",
        "5 s, 1 GB",
        is_met,
    )


def importing(folder: Path) -> None:
    table = folder / "table.csv"
    table.write_text(to_csv(made_up_pumps(10_000)), encoding="utf-8")
    command = [
        sys.executable,
        "-m",
        "pumpsel",
        "catalogue",
        "import",
        str(table),
        "--db",
        str(folder / "imported.sqlite3"),
    ]
    ours = seconds(lambda: subprocess.run(command, cwd=ROOT, capture_output=True, check=True))
    peer = seconds(lambda: list(csv.DictReader(table.read_text(encoding="utf-8").splitlines())))
    report(
        "Import 10,000 curves (270,000 rows)",
        f"{ours:.1f} s",
        f"{peer:.1f} s",
        f"{ours / peer:.0f} × the time",
        "15 s",
        ours < 15,
    )
