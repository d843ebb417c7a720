"""Made-up pumps around a duty, with every curve and attribute that a plain pass needs."""

import csv
from dataclasses import dataclass

import numpy as np

MAKER = "Made-up"
_FLOW_SHARES = np.linspace(0, 1.8, 37)  # of the best flow; so close that straight lines join them well
_BEST_EFFICIENCY = 0.7
_KINDS = {"well": "borehole", "sewage": "sewage", "drainage": "drainage"}


@dataclass(frozen=True, eq=False)
class MadeUpPump:
    model: str
    flows_m3h: np.ndarray
    heads_m: np.ndarray


def pumps_around(flow_m3h, head_m, count, seed):
    """Return pumps from a little too small to much too large, flat or steep, and one in three drooping."""
    random = np.random.default_rng([21, seed])
    pumps = []
    for number in range(count):
        best_m3h = max(flow_m3h, 3.0) * random.uniform(0.95, 1.6)
        best_m = max(head_m, 5.0) * (0.9 + random.exponential(0.2))
        fall = random.choice([0.08, 0.15, 0.3])
        head_shares = 1 + fall * (1 - _FLOW_SHARES**2)
        if number % 3 == 2:
            head_shares -= random.uniform(0.25, 0.45) * np.clip(1 - _FLOW_SHARES, 0, None) ** 2
        pumps.append(MadeUpPump(f"M{number:03}X", best_m3h * _FLOW_SHARES, best_m * head_shares))
    return pumps


def save_pumps(pumps, path, service=None):
    """Write the pumps as a table that the catalogue imports, of a kind that is offered for the service."""
    with path.open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        attributes = {
            "manufacturer": MAKER,
            "kind": _KINDS.get(service, "end-suction"),
            "frequency_hz": 60,
            "speed_rpm": 3500,
            "impeller_mm": 200,
            "max_pressure_mca": 600,
        }
        table.writerow([*attributes, "model", "quantity", "flow_m3h", "value"])
        efficiencies_pct = 100 * _BEST_EFFICIENCY * _FLOW_SHARES * (2 - _FLOW_SHARES)
        for pump in pumps:
            curves = {
                "head_m": pump.heads_m,
                "efficiency_pct": efficiencies_pct,
                "npshr_m": 1 + 0.8 * _FLOW_SHARES**2,
            }
            for quantity, values in curves.items():
                for flow_m3h, value in zip(pump.flows_m3h, values, strict=True):
                    table.writerow(
                        [*attributes.values(), pump.model, quantity, f"{flow_m3h:.4f}", f"{value:.4f}"]
                    )
    return path
