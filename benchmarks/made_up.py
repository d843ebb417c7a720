"""Made-up curves, for benchmarks and nothing else."""

from pathlib import Path

import numpy as np

from pumpsel._catalogue.access import LOCAL
from pumpsel._catalogue.ledger import Change
from pumpsel._catalogue.store import Store
from pumpsel._pumps.pump import Points, Pump


def made_up_pumps(count: int) -> list[Pump]:
    """Families of five impellers, each with head, shaft power and NPSHr at nine flows of its own."""
    random = np.random.default_rng(1)
    pumps = []
    for number in range(count):
        if number % 5 == 0:
            last_m3h, shut_off_m = random.uniform(15, 90), random.uniform(25, 90)
        scale = 1 - 0.05 * (number % 5)
        shares = np.append(0, np.sort((np.arange(1, 9) - random.uniform(0, 0.5, 8)) / 8))
        flows_m3h, heads_m = shares * last_m3h * scale, shut_off_m * scale**2 * (1 - 0.6 * shares**2)
        shaft_kw = last_m3h * shut_off_m * scale**3 / 500 * (0.45 + 0.55 * shares)
        quantities = {"head_m": heads_m, "shaft_kw": shaft_kw, "npshr_m": 1 + 5 * shares**2}
        flows = tuple(flows_m3h.round(2).tolist())
        points = {name: Points(flows, tuple(values.round(2).tolist())) for name, values in quantities.items()}
        pumps.append(Pump("Made up", f"M-{number // 5}", points, impeller_mm=200 * scale, basis="printed"))
    return pumps


def made_up_catalogue(folder: Path, count: int) -> Path:
    """The starter, and so many made-up curves."""
    path = folder / f"catalogue-{count}.sqlite3"
    if not path.exists():
        Store(str(path)).commit([Change(None, pump) for pump in made_up_pumps(count)], "import", LOCAL)
    return path
