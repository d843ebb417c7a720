"""Starting the command line, and its refusal of oversized input."""

import compileall
import subprocess
import sys
from pathlib import Path

from benchmarks.made_up import made_up_catalogue
from benchmarks.measuring import medians, report
from tests.support.files import ROOT
from tests.support.oversized import OVERSIZED, run_capped


def start_up(folder: Path) -> None:
    compileall.compile_dir(ROOT / "pumpsel", quiet=1)  # as pip does, and has done for the peer
    check = [
        "-m",
        "pumpsel",
        "check",
        "RL-16 152",
        "--flow",
        "20",
        "--head",
        "28",
        "--db",
        str(made_up_catalogue(folder, 0)),
    ]
    commands = (
        [sys.executable, *arguments]
        for arguments in (check, ["-c", "import scipy.interpolate, sqlalchemy.orm"])
    )
    ours, peer = medians(
        9, *(lambda c=c: subprocess.run(c, cwd=ROOT, capture_output=True, check=True) for c in commands)
    )
    report(
        "`pumpsel check`, whole process",
        f"{ours:.2f} s",
        f"{peer:.2f} s",
        f"{ours / peer:.2f} × the time",
        "at most 1.4 ×",
        ours / peer <= 1.4,
    )


def refusals(folder: Path) -> None:
    database, times = made_up_catalogue(folder, 0), {}
    for name, (command, write, _) in OVERSIZED.items():
        write(folder / name)
        [times[name]] = medians(1, lambda c=command, n=name: run_capped(*c, folder / n, "--db", database))
    [peer] = medians(3, lambda: run_capped("solve", "examples/dairy.toml"))
    slowest = max(times.values())
    report(
        "Slowest refusal of an input past a limit",
        f"{slowest:.2f} s",
        f"{peer:.2f} s",
        f"{slowest / peer:.1f} × the time",
        "2 s",
        slowest < 2,
    )
