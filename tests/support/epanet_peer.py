"""EPANET as the independent answer. It reads the project's keys, and nothing of pumpsel's."""

from contextlib import contextmanager

import numpy as np
from epanet_plus import EpanetAPI, EpanetConstants


def inp_text(keys, pump_head_m=None, accuracy=1e-7):
    """A pump becomes a second tank that much higher than the first, with the suction pipe after it."""
    pump = keys.get("pump")
    merged = {pump["from"]: pump["to"]} if pump else {}
    lines, valves = ["[JUNCTIONS]"], []
    lines += [
        f"{n['id']} {n['elevation_m']} {n.get('demand_lpm', 0)}"
        for n in keys["nodes"]
        if n["id"] not in merged
    ]
    lines += [
        "[RESERVOIRS]",
        *(f"{tank['id']} {tank['level_m'] + (pump_head_m or 0)}" for tank in keys["tanks"]),
        "[PIPES]",
    ]
    for number, p in enumerate(keys["pipes"]):
        start, end = (merged.get(p[side], p[side]) for side in ("from", "to"))
        status = "CV" if p.get("check_valve") else "OPEN"
        if "reduces_to_mca" in p:
            elevation_m = next(n["elevation_m"] for n in keys["nodes"] if n["id"] == end)
            lines.insert(1, f"V{number} {elevation_m} 0")
            valves.append(f"V{number} V{number} {end} {p['diameter_mm']} PRV {p['reduces_to_mca']} 0")
            end = f"V{number}"
        lines.append(
            f"P{number} {start} {end} {p['length_m']} {p['diameter_mm']} {p['c']} {p.get('k', 0)} {status}"
        )
    lines += ["[VALVES]", *valves, "[EMITTERS]"]
    for outlet in keys.get("outlets", []):
        if "simultaneous" not in keys and outlet["node"] in keys.get("open", [outlet["node"]]):
            lines.append(f"{outlet['node']} {k_factor(outlet)}")
    lines += [
        "[OPTIONS]",
        "UNITS LPM",
        "HEADLOSS H-W",
        f"ACCURACY {accuracy}",
        "TRIALS 500",
        "BACKFLOW ALLOWED NO",
    ]
    return "\n".join([*lines, "[END]", ""])


def k_factor(outlet):
    return outlet.get("k_factor") or outlet["min_flow_lpm"] / outlet["min_pressure_mca"] ** 0.5


@contextmanager
def opened(text, folder):
    (folder / "peer.inp").write_text(text, encoding="utf-8")
    api = EpanetAPI(use_project=True, ignore_error_codes=[1, 2, 3, 4, 5, 6])
    api.createproject()
    api.open(str(folder / "peer.inp"), str(folder / "peer.rpt"), "")
    api.openH()
    try:
        yield api
    finally:
        api.closeH()
        api.close()
        api.deleteproject()


def pressures_mca(text, folder, names):
    with opened(text, folder) as api:
        api.initH(0)
        api.runH()
        return {name: api.getnodevalue(api.getnodeindex(name), EpanetConstants.EN_PRESSURE) for name in names}


def epanets_points(text, folder, pump="P"):
    """The time, and the pump's flow and head, at each step."""
    with opened(text, folder) as api:
        link, points = api.getlinkindex(pump), []
        api.initH(0)
        while True:
            now_s = api.runH()
            suction, discharge = (
                api.getnodevalue(node, EpanetConstants.EN_HEAD) for node in api.getlinknodes(link)
            )
            points.append((now_s, api.getlinkvalue(link, EpanetConstants.EN_FLOW), discharge - suction))
            if not api.nextH():
                return np.array(points)
