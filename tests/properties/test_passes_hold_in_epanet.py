"""No pump passes while EPANET shows a vacuum past it, a dry draw-off or a short outlet."""

from collections import Counter
from dataclasses import replace

import pytest

import pumpsel
from tests.support.made_up_pumps import MAKER, pumps_around, save_pumps
from tests.support.random_sites import random_site, seeds
from tests.support.site_peer import faults_of_each, model_text, open_sets, tank_levels

pytestmark = pytest.mark.slow

PUMPS = 18
FAULTS = ("vacuum", "dry draw-off", "short outlet")
ARRANGEMENTS = ({}, {}, {"speed_ratio": "fit"}, {}, {"parallel": 2}, {}, {"series": 2})


def as_it_runs(pump, result):
    """Return the curve of the pumps together, at the speed that was chosen, by the affinity laws."""
    return replace(
        pump,
        flows_m3h=pump.flows_m3h * result.speed_ratio * result.parallel,
        heads_m=pump.heads_m * result.speed_ratio**2 * result.series,
    )


def as_a_model(keys, duty, folder):
    """Return the keys of one case of a site, and that case solved as an EPANET model, whose emitters ask nothing."""
    jets, levels_m = open_sets(keys)[-1], tank_levels(keys)[0]
    text = model_text(keys, jets, levels_m)
    path = folder / "site.inp"
    path.write_text(text.replace("curve 300 50", f"curve {duty.flow_m3h / 0.06} {duty.head_m}"))
    counts = Counter(jet["node"] for jet in jets)
    outlets = [
        outlet | {"count": counts[outlet["node"]], "min_flow_lpm": 0, "min_pressure_mca": 0}
        for outlet in keys["outlets"]
    ]
    one_case = {name: keys[name] for name in ("nodes", "pipes", "pump")}
    one_case["tanks"] = [{"id": tank["id"], "level_m": tank["level_m"]} for tank in keys["tanks"]]
    return one_case | {"outlets": outlets, "friction": "hazen-williams"}, pumpsel.solve_epanet(path)


def judged_twice(seed, folder, catalogue, is_a_model):
    """Yield each made-up pump's model, our verdict on it, and the faults that EPANET finds."""
    keys = random_site(seed)
    if "pump" not in keys:
        return
    try:
        solution = pumpsel.solve(pumpsel.make_project(keys))
    except pumpsel.PumpselError:
        return
    duty, service = solution.duty, keys.get("service")
    if min(duty.flow_m3h, duty.head_m) < 1:  # a second tank does the job
        return
    if is_a_model:
        service = None
        try:
            keys, solution = as_a_model(keys, duty, folder)
        except pumpsel.PumpselError:  # EPANET itself cannot solve it, so there is no verdict
            return
    arrangement = pumpsel.Arrangement(**ARRANGEMENTS[seed % len(ARRANGEMENTS)])
    pumps = pumps_around(duty.flow_m3h / arrangement.parallel, duty.head_m / arrangement.series, PUMPS, seed)
    catalogue.import_files([save_pumps(pumps, folder / "pumps.csv", service)])
    ranking = pumpsel.select(catalogue, solution, manufacturer=MAKER, arrangement=arrangement)
    catalogue.undo()
    results = {result.model: result for result in ranking.candidates}
    running = [as_it_runs(pump, results[pump.model]) if pump.model in results else pump for pump in pumps]
    for pump, faults in zip(pumps, faults_of_each(keys, running, folder), strict=True):
        verdict = results[pump.model].verdict if pump.model in results else "fail"
        yield pump.model, verdict, faults


@pytest.mark.parametrize(("given_as", "everyday_seeds"), [("project", 17), ("model", 6)])
def test_no_pump_passes_with_a_fault(given_as, everyday_seeds, tmp_path, catalogue):
    counts, wrong = Counter(), []
    for seed in seeds(everyday_seeds):
        for model, verdict, faults in judged_twice(seed, tmp_path, catalogue, given_as == "model"):
            counts.update([verdict, *faults])
            # A short outlet is not a matter for caution either: the pump does not do its job.
            is_passed = verdict == "pass" and any(faults[fault] for fault in FAULTS)
            if is_passed or (verdict == "caution" and faults["short outlet"]):
                wrong.append((seed, model, verdict, dict(faults)))
    print(dict(counts), *wrong, sep="\n")
    assert wrong == []
    # Otherwise the property would hold of a program that passed nothing, or of a peer that saw nothing.
    pumps = counts["pass"] + counts["caution"] + counts["fail"]
    assert counts["pass"] > pumps / 10
    assert counts["unsolved"] < pumps / 20
    assert counts["vacuum"] > 0
    assert counts["dry draw-off"] > 0
    assert counts["short outlet"] > 0 or given_as == "model"
