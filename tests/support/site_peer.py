"""What EPANET finds when a pump runs on a random site. The model is built from the keys, with nothing of pumpsel's."""

from collections import Counter
from itertools import combinations, product

import numpy as np
from epanet_plus import EpanetConstants

from tests.support.epanet_peer import opened
from tests.support.random_sites import SOLD_BORES_MM

LPM_PER_M3H = 1000 / 60
# A fault has to be larger than the two solvers can differ by. The codes' Hazen-Williams is not quite EPANET's.
_VACUUM_MCA = {"hazen-williams": 0.05, "hazen-williams-nbr": 0.3}
_SHORT_SHARE = {"hazen-williams": 0.003, "hazen-williams-nbr": 0.01}
_WARNINGS_OF_A_BALANCED_MODEL = [2, 3, 4, 5, 6]
_MOST_STEPS_ON_THE_RISE = 40
_GENTLE_FALL = 0.1  # of the highest head, over the whole curve


def open_sets(keys):
    """Return each list of jets that may be open together. A jet is its outlet's keys."""
    jets = [outlet for outlet in keys["outlets"] for _ in range(outlet["count"])]
    if "simultaneous" not in keys:
        return [[jet for jet in jets if "open" not in keys or jet["node"] in keys["open"]]]
    by_names = {}
    # Draw-offs keep the pump running while every outlet is shut.
    fewest = 0 if any(node.get("demand_lpm") for node in keys["nodes"]) else 1
    for count in range(fewest, keys["simultaneous"] + 1):
        for together in combinations(jets, count):
            by_names[tuple(jet["node"] for jet in together)] = list(together)
    return list(by_names.values())


def tank_levels(keys):
    """Return each combination of the tanks' lowest and top levels."""
    ends_m = [sorted({tank["level_m"], tank.get("top_level_m", tank["level_m"])}) for tank in keys["tanks"]]
    return list(product(*ends_m))


def model_text(keys, jets, levels_m):
    """Return a model with these jets open. Its pump has a curve of one point, which is to be replaced."""
    elevations_m = {node["id"]: node["elevation_m"] for node in keys["nodes"]}
    junctions = [f"{node['id']} {node['elevation_m']} {node.get('demand_lpm', 0)}" for node in keys["nodes"]]
    reservoirs = [f"{tank['id']} {level_m}" for tank, level_m in zip(keys["tanks"], levels_m, strict=True)]
    pipes, valves, emitters = [], [], []
    for number, pipe in enumerate(keys["pipes"]):
        bore_mm = pipe.get("diameter_mm") or SOLD_BORES_MM[pipe["material"], pipe["dn"]]
        end = pipe["to"]
        if "reduces_to_mca" in pipe:
            end = f"inlet{number}"
            junctions.append(f"{end} {elevations_m[pipe['to']]} 0")
            valves.append(f"valve{number} {end} {pipe['to']} {bore_mm} PRV {pipe['reduces_to_mca']} 0")
        status = "CV" if pipe.get("check_valve") else "OPEN"
        if pipe.get("closed"):
            status = "CLOSED"
        figures = f"{pipe['length_m']} {bore_mm} {pipe['c']} {pipe.get('k', 0)}"
        pipes.append(f"pipe{number} {pipe['from']} {end} {figures} {status}")
    for number, jet in enumerate(jets):
        hose = f"{jet.get('hose_length_m', 0.01)} {jet.get('hose_diameter_mm', 100)} {jet.get('hose_c', 140)}"
        junctions.append(f"jet{number} {elevations_m[jet['node']]} 0")
        pipes.append(f"hose{number} {jet['node']} jet{number} {hose} 0 CV")
        emitters.append(f"jet{number} {jet['k_factor']}")
    sections = {
        "JUNCTIONS": junctions,
        "RESERVOIRS": reservoirs,
        "PIPES": pipes,
        "VALVES": valves,
        "EMITTERS": emitters,
        "PUMPS": [f"pump {keys['pump']['from']} {keys['pump']['to']} HEAD curve"],
        "CURVES": ["curve 300 50"],
        "OPTIONS": ["UNITS LPM", "HEADLOSS H-W", "ACCURACY 0.0001", "TRIALS 500"],
        "END": [],
    }
    return "".join("\n".join([f"[{name}]", *lines, ""]) for name, lines in sections.items())


def faults_of_each(keys, pumps, folder):
    """Return, for each pump, how many cases show a "vacuum", a "dry draw-off" or a "short outlet".

    A case is a set of open jets with the tanks at some levels. One that EPANET cannot balance is "unsolved".
    """
    found = [Counter() for _ in pumps]
    for jets, levels_m in product(open_sets(keys), tank_levels(keys)):
        with opened(model_text(keys, jets, levels_m), folder) as model:
            model.set_error_handling(True, False, _WARNINGS_OF_A_BALANCED_MODEL)
            for pump, faults in zip(pumps, found, strict=True):
                if _run_pump(model, pump):
                    faults.update(_faults(model, keys, jets))
                else:
                    faults["unsolved"] += 1
    return found


def _faults(model, keys, jets):
    def at_node(name, figure):
        return model.getnodevalue(model.getnodeindex(name), figure)

    faults = set()
    for node in keys["nodes"]:
        is_past_the_pump = not node["id"].startswith("S")
        pressure_mca = at_node(node["id"], EpanetConstants.EN_PRESSURE)
        if pressure_mca > -_VACUUM_MCA[keys["friction"]]:
            continue
        if node.get("demand_lpm"):
            faults.add("dry draw-off")
        elif is_past_the_pump:
            faults.add("vacuum")
    least_share = 1 - _SHORT_SHARE[keys["friction"]]
    for number, jet in enumerate(jets):
        needed_lpm = max(jet["min_flow_lpm"], jet["k_factor"] * jet["min_pressure_mca"] ** 0.5)
        if at_node(f"jet{number}", EpanetConstants.EN_EMITTERFLOW) < least_share * needed_lpm:
            faults.add("short outlet")
    if "flow_m3h" in keys and _pump_flow_lpm(model) < least_share * keys["flow_m3h"] * LPM_PER_M3H:
        faults.add("short outlet")
    return faults


def _pump_flow_lpm(model):
    return model.getlinkvalue(model.getlinkindex("pump"), EpanetConstants.EN_FLOW)


def _run_pump(model, pump):
    """Solve the model with this pump, and return whether it balanced.

    EPANET takes only a falling curve. So left of its peak a drooping one is replaced by a gently falling line. Where
    the pump then runs on that line, the line is moved down to the published head at that flow, until the two agree.
    """
    flows_lpm, heads_m = pump.flows_m3h * LPM_PER_M3H, pump.heads_m
    peak = int(heads_m.argmax())
    slope = _GENTLE_FALL * heads_m[peak] / flows_lpm[-1]
    line_m = heads_m[peak] + slope * (flows_lpm[peak] - flows_lpm)
    if not _run_curve(model, flows_lpm, np.append(line_m[:peak], heads_m[peak:])):
        return False
    if peak == 0 or _pump_flow_lpm(model) >= flows_lpm[peak]:
        return True
    for _ in range(_MOST_STEPS_ON_THE_RISE):
        flow_lpm = _pump_flow_lpm(model)
        excess_m = np.interp(flow_lpm, flows_lpm, line_m - heads_m)
        if excess_m < 0.005:
            break
        line_m = line_m - excess_m
        if not _run_curve(model, flows_lpm, line_m):
            return False
    return True


def _run_curve(model, flows_lpm, heads_m):
    curve = model.getcurveindex("curve")
    model.closeH()
    model.setcurve(curve, flows_lpm.tolist(), heads_m.tolist(), len(heads_m))
    model.openH()
    model.initH(EpanetConstants.EN_INITFLOW)
    try:
        model.runH()
    except RuntimeError:  # unbalanced
        return False
    # EPANET may also settle with a running pump off its curve.
    flow_lpm = _pump_flow_lpm(model)
    head_m = -model.getlinkvalue(model.getlinkindex("pump"), EpanetConstants.EN_HEADLOSS)
    return not 0 < flow_lpm < flows_lpm[-1] or abs(head_m - np.interp(flow_lpm, flows_lpm, heads_m)) < 0.05
