"""Fair-Whipple-Hsiao, against NBR 5626's two formulas worked by hand."""

import pytest

from pumpsel import PumpselError
from pumpsel._network.bounds import has_bounds
from pumpsel._network.solution import solve_network
from pumpsel._views.memorial.stretches import stretch_grid
from pumpsel._wording.wording import Wording
from tests.support.builders import project_of, saved_project, solved
from tests.support.pipes import design_of, line_keys, said
from tests.support.random_networks import hydrant_network

WHIPPLE = {"friction": "fair-whipple-hsiao"}


def loss_by_hand_m(is_smooth, flow_lpm, bore_mm, length_m):
    flow_lps = abs(flow_lpm) / 60
    if is_smooth:
        return 8.69e6 * flow_lps**1.75 * bore_mm**-4.75 * length_m / 10
    return 20.2e6 * flow_lps**1.88 * bore_mm**-4.88 * length_m / 10


@pytest.mark.parametrize(
    ("keys", "loss_m"),
    [
        ({"material": "pvc", "dn": "32 mm"}, 12.02),
        ({"material": "pvc", "dn": "32 mm", "fittings": {"elbow_90": 2}}, 12.02 * 1.03),
        ({"material": "galvanised-medium", "dn": 25}, 20.91),
        ({"material": "galvanised-medium", "dn": 25, "age_years": 20}, 20.91 * (120 / 90) ** 1.85),
        ({"c": 150, "diameter_mm": 27.8}, 12.02),
        ({"c": 120, "diameter_mm": 27}, 20.91),
    ],
)
def test_one_litre_a_second_through_a_hundred_metres(keys, loss_m):
    assert solved(line_keys(keys), **WHIPPLE).duty.head_m == pytest.approx(10 + loss_m, abs=0.02)


def mixed_network(seed):
    """Loops of both forms, with hoses, which have a third exponent."""
    keys = hydrant_network(seed, 7, loops=2, simultaneous=2) | WHIPPLE
    for index, pipe in enumerate(keys["pipes"]):
        pipe["c"] = 150 if index % 2 else 120
    for outlet in keys["outlets"][::2]:
        outlet |= {"hose_length_m": 30, "hose_diameter_mm": 38}
    return keys


@pytest.mark.parametrize("seed", range(3))
def test_a_network_of_both_forms_balances_and_its_worst_set_is_found(seed):
    keys = mixed_network(seed)
    solution = solved(keys)
    for pipe, result in zip(keys["pipes"], solution.pipes, strict=True):
        length_m = pipe["length_m"] + pipe.get("equivalent_length_m", 0)
        by_hand_m = loss_by_hand_m(pipe["c"] == 150, result.flow_lpm, pipe["diameter_mm"], length_m)
        assert result.loss_m == pytest.approx(by_hand_m, abs=1e-5)
    names = [outlet["node"] for outlet in keys["outlets"]]
    pairs = [[first, second] for first in names for second in names if first < second]
    heads_m = [solved(keys, simultaneous=None, open=pair).duty.head_m for pair in pairs]
    assert solution.duty.head_m == pytest.approx(max(heads_m), abs=1e-4)
    assert not has_bounds(solve_network(project_of(keys)._design.network).search)


def test_it_warns_beyond_the_pipes_of_buildings():
    assert said({"material": "pvc", "dn": "110 mm"}, **WHIPPLE) == {}
    [finding] = design_of({"material": "pvc-defofo", "dn": 150}, **WHIPPLE).findings
    assert (finding.code, finding.status) == ("friction_range", "warn")


def test_it_is_compared_with_darcy_weisbach(cli, tmp_path):
    """1.648 m/s, Re 45 600 and Colebrook's f 0.02151 give 10.71 m."""
    path = saved_project(line_keys({"material": "pvc", "dn": "32 mm"}) | WHIPPLE, tmp_path / "line.toml")
    answer = cli("solve", path, "--compare", "--json").json
    heads_m = answer["duty"]["head_m"], answer["compared"]["duty"]["head_m"]
    assert heads_m == pytest.approx((22.02, 20.71), abs=0.03)


def test_the_memorial_gives_each_stretch_its_form_and_its_ageing():
    solution = solved(line_keys({"material": "galvanised-medium", "dn": 25}), age_years=10, **WHIPPLE)
    columns = {column.heading: column.values[0] for column in stretch_grid(solution._state, Wording())}
    assert (columns["Form"], columns["Fa"]) == ("rough", pytest.approx(1.401, abs=0.001))
    assert columns["J (m/m)"] == pytest.approx(0.2091 * 1.401, abs=0.0002)


def test_it_needs_water_and_a_form():
    with pytest.raises(PumpselError, match="needs a “material” or “c”"):
        design_of({"diameter_mm": 30}, **WHIPPLE)
    oil = {"density_kgm3": 900, "viscosity_cst": 100}
    with pytest.raises(PumpselError, match="Fair-Whipple-Hsiao is only for water"):
        design_of({"material": "pvc", "dn": "32 mm"}, liquid=oil, **WHIPPLE)
