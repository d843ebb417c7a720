"""Every export opens in EPANET and agrees with us, or we warned."""

from collections import Counter

import pytest
from epanet_plus import EpanetConstants

import pumpsel
from tests.support.epanet_peer import opened
from tests.support.made_up_pumps import MAKER, pumps_around, save_pumps
from tests.support.random_sites import in_trade_words, random_site, seeds
from tests.support.site_peer import LPM_PER_M3H

pytestmark = pytest.mark.slow

EVERYDAY_SEEDS = 7


def epanets_figures(path, nodes):
    """Return the pressures at these nodes, the flow of all the jets, and the pump's flow and head."""
    with opened(path.read_text(encoding="utf-8"), path.parent) as model:
        model.initH(0)
        model.runH()
        figures = {
            f"{node}, mca": model.getnodevalue(model.getnodeindex(node), EpanetConstants.EN_PRESSURE)
            for node in nodes
        }
        figures["jets, L/min"] = sum(model.getnodevalues(EpanetConstants.EN_EMITTERFLOW))
        for link in range(1, model.getcount(EpanetConstants.EN_LINKCOUNT) + 1):
            if model.getlinktype(link) == EpanetConstants.EN_PUMP:
                figures["pump, L/min"] = model.getlinkvalue(link, EpanetConstants.EN_FLOW)
        return figures


def our_figures(solution, result):
    """Return the same of a solution or, if there is one, of a pump's result."""
    if result:
        found = result.to_dict()
        figures = {"pump, L/min": found["flow_m3h"] * LPM_PER_M3H}
    else:
        found = solution.to_dict()
        figures = {f"{name}, mca": node["pressure_mca"] for name, node in found["nodes"].items()}
        if found["duty"]:
            figures["pump, L/min"] = found["duty"]["flow_m3h"] * LPM_PER_M3H
    figures["jets, L/min"] = sum(outlet["flow_lpm"] for outlet in (found["outlets"] or {}).values())
    return figures


def differences(path, solution, result):
    """Return each figure on which EPANET differs from us by over 1 %, and by over 0.2 mca or 1 L/min."""
    ours = our_figures(solution, result)
    try:
        theirs = epanets_figures(path, solution.nodes)
    except RuntimeError as refusal:
        return {"refused": str(refusal)}
    return {
        name: (value, theirs[name])
        for name, value in ours.items()
        if value != pytest.approx(theirs[name], rel=0.01, abs=0.2 if name.endswith("mca") else 1.0)
    }


def pumps_to_export(catalogue, solution, seed, folder):
    """Return None for no pump, the name of a made-up pump with a falling curve, and that of a real one."""
    names, duty = {"no pump": None}, solution.duty
    if duty is None or min(duty.flow_m3h, duty.head_m) < 1:  # a tank does the job
        return names
    [made_up] = pumps_around(duty.flow_m3h, duty.head_m, 1, seed)
    catalogue.import_files([save_pumps([made_up], folder / "pumps.csv")])
    names["made-up pump"] = f"{MAKER} {made_up.model}"
    curves = catalogue.search()
    is_large_enough = (curves["max_head_m"] > 1.2 * duty.head_m) & (
        curves["max_flow_m3h"] > 2 * duty.flow_m3h
    )
    real = curves[is_large_enough & (curves["manufacturer"] != MAKER)].nsmallest(10, "max_head_m")
    if len(real):
        names["real pump"] = real["name"].iloc[seed % len(real)]
    return names


def test_every_export_agrees_with_us_or_is_warned_of(tmp_path, catalogue):
    exports, warned = Counter(), Counter()
    excused, wrong = [], []
    path = tmp_path / "export.inp"
    for seed in seeds(EVERYDAY_SEEDS):
        keys = random_site(seed)
        if seed % 2:
            keys = in_trade_words(keys, seed)
        try:
            solution = pumpsel.solve(pumpsel.make_project(keys))
        except pumpsel.PumpselError:
            continue
        for sort, name in pumps_to_export(catalogue, solution, seed, tmp_path).items():
            result = pumpsel.check(catalogue, name, solution) if name else None
            if result and result.flow_m3h is None:  # we give no operating point to agree with
                continue
            exports[sort] += 1
            warnings = pumpsel.export_epanet(catalogue, solution, path, pump=name)
            if warnings and keys.get("friction") != "fair-whipple-hsiao":
                warned[sort] += 1
            found = differences(path, solution, result)
            if found and warnings and "refused" not in found:
                excused.append((seed, name, found))
            elif found:
                wrong.append((seed, name, found))
    print("exports:", dict(exports), "warned:", dict(warned), "excused:", excused)
    assert wrong == []
    # A warning on every export would excuse them all. Two are given whatever the network: of a real pump's curve
    # that droops or stops short, and of a formula that EPANET lacks. There it is the disagreements that must be rare.
    assert warned["no pump"] < exports["no pump"] / 8
    assert warned["made-up pump"] < exports["made-up pump"] / 8
    assert len(excused) < exports.total() / 10
    assert exports["real pump"] > 0
