"""Every export opens in EPANET and agrees with us, or comes with a warning. EPANET reads the file as it is written."""

import tomllib

import numpy as np
import pytest
from epanet_plus import EpanetConstants as EN

import pumpsel
from pumpsel._epanet import engine
from tests.support.builders import nodes, pipe, solved, statuses
from tests.support.epanet_models import KSB, path_of
from tests.support.epanet_peer import opened
from tests.support.files import DATA
from tests.support.random_networks import hard_network, hydrant_network, random_network
from tests.support.random_sites import SOLD_BORES_MM, random_site

LINE = {
    "flow_m3h": 18,
    "tanks": [{"id": "RIVER", "level_m": 1146}, {"id": "TANK", "level_m": 1172}],
    "pump": {"from": "S", "to": "B"},
    "nodes": nodes(S=1148, B=1149),
    "pipes": [pipe("RIVER", "S", 28, 75), pipe("B", "TANK", 300, 75)],
}


def sample(name):
    return tomllib.loads((DATA / "exports" / f"{name}.toml").read_text(encoding="utf-8"))


@pytest.fixture
def export(catalogue, tmp_path):
    """Export a solution, and return EPANET's pressures and flows by id, and our warnings as one text."""

    def run(solution, pump=None):
        warnings = pumpsel.export_epanet(catalogue, solution, tmp_path / "m.inp", pump=pump)
        with opened((tmp_path / "m.inp").read_text(encoding="utf-8"), tmp_path) as api:
            api.initH(0)
            api.runH()
            pressures = {
                api.getnodeid(index): value
                for index, value in enumerate(api.getnodevalues(EN.EN_PRESSURE), 1)
            }
            flows = {
                api.getlinkid(index): value for index, value in enumerate(api.getlinkvalues(EN.EN_FLOW), 1)
            }
            assert api.get_last_error_code() != 1 or "cannot balance" in str(warnings)
        return pressures, flows, " ".join(warning.message for warning in warnings)

    return run


def assert_the_same(solution, pressures_mca, flows_lpm, share=0.005, head_m=0.05):
    ours_mca = {
        name: node.pressure_mca for name, node in solution.nodes.items() if node.pressure_mca is not None
    }
    assert {name: pressures_mca[name] for name in ours_mca} == pytest.approx(ours_mca, abs=head_m)
    theirs_lpm = [flows_lpm[one.id or str(number)] for number, one in enumerate(solution.pipes, 1)]
    assert theirs_lpm == pytest.approx([one.flow_lpm for one in solution.pipes], rel=share, abs=0.51)


def test_two_valves_into_one_node(export):
    pressures_mca, flows_lpm, warned = export(solved(sample("two-valves")))
    assert (flows_lpm["1"], flows_lpm["H_jet"], pressures_mca["B"]) == pytest.approx(
        (170.1, 170.1, 40), abs=0.1
    )
    assert not warned


def test_a_closed_valve_beside_an_open_one(export):
    solution = solved(sample("two-valves-refused"))
    pressures_mca, flows_lpm, warned = export(solution)
    assert_the_same(solution, pressures_mca, flows_lpm)
    assert not warned


def test_a_model_that_halts_at_the_finest_accuracy_gets_a_coarser(export):
    _, flows_lpm, warned = export(solved(sample("epanet-halts")), "Meganorm 32-160.1 176 3500")
    assert flows_lpm["pump"] == pytest.approx(435.9, abs=0.1)
    assert "cannot balance" not in warned


def test_a_demand_that_is_cut_off_is_not_drawn(export):
    keys = sample("two-valves")
    keys["nodes"].append({"id": "FARM", "elevation_m": 0, "demand_lpm": 50})
    keys["pipes"].append(pipe("A", "FARM", 10, 50, closed=True))
    _, flows_lpm, warned = export(solved(keys))
    assert (flows_lpm["1"], warned) == (pytest.approx(170.1, abs=0.1), "")


@pytest.mark.parametrize(
    ("friction", "figures"),
    [
        ("hazen-williams-nbr", {"c": 120}),
        ("hazen-williams-10.641", {"c": 150}),
        ("darcy-weisbach", {"roughness_mm": 0.0015}),
        ("darcy-weisbach", {"roughness_mm": 1}),
        ("darcy-weisbach", {"friction_factor": 0.03}),
        ("fair-whipple-hsiao", {"material": "pvc"}),
        ("fair-whipple-hsiao", {"material": "galvanised-medium"}),
    ],
)
def test_any_friction_law_loses_in_epanet_what_it_does_here(friction, figures, export):
    """The flow to D is between laminar and turbulent."""
    ends = [("R", "A", 300, 50), ("A", "H", 80, 25), ("A", "H", 90, 40), ("A", "D", 2000, 20)]
    keys = {
        "friction": friction,
        "tanks": [{"id": "R", "level_m": 60}],
        "nodes": [*nodes(A=0, H=5), {"id": "D", "elevation_m": 0, "demand_lpm": 2.8}],
        "pipes": [
            {"from": start, "to": end, "length_m": length_m, "diameter_mm": bore_mm, "k": 1, **figures}
            for start, end, length_m, bore_mm in ends
        ],
        "outlets": [{"node": "H", "k_factor": 40, "hose_length_m": 30, "hose_diameter_mm": 38}],
    }
    solution = solved(keys)
    pressures_mca, flows_lpm, warned = export(solution)
    assert_the_same(solution, pressures_mca, flows_lpm, share=0.001, head_m=0.02)
    assert ("at other flows the losses will differ" in warned) == bool(warned) == ("whipple" in friction)


def test_what_differs_is_told(export):
    """Gravity gives more than the flow wanted, and no pump curve of EPANET's can hold it back as our duty does."""
    downhill = [{"id": "RIVER", "level_m": 1150}, {"id": "TANK", "level_m": 1100}]
    pressures_mca, flows_lpm, warned = export(solved(LINE, tanks=downhill))
    assert f"it gives {flows_lpm['pump']:.1f} L/min, and pumpsel 300.0 L/min" in warned
    assert f"At B it gives {pressures_mca['B']:.2f} m" in warned


def test_an_export_that_cannot_be_tried_says_so(export, monkeypatch):
    monkeypatch.setattr(engine, "TIME_LIMIT_S", 0.001)
    assert "could not be run in EPANET: EPANET did not finish" in export(solved(LINE))[2]


def test_a_pump_with_no_operating_point_is_told_of(export):
    too_high = [{"id": "RIVER", "level_m": 1146}, {"id": "TANK", "level_m": 1200}]
    assert "no operating point" in export(solved(LINE, tanks=too_high), KSB)[2]


def with_valve_stations(keys, seed):
    """Put reducing valves on some pipes, most with a twin beside them that is set otherwise, or closed."""
    random = np.random.default_rng(seed)
    node_ids = {node["id"] for node in keys["nodes"]} - {"S"}
    pipes = [one for one in keys["pipes"] if one["to"] in node_ids]
    for index in random.choice(len(pipes), random.integers(1, 4), replace=False):
        pipes[index]["reduces_to_mca"] = setting_mca = float(random.uniform(40, 70))
        if random.random() < 0.6:
            twin = {
                "reduces_to_mca": setting_mca + random.choice([0, -2, 3]),
                "closed": bool(random.random() < 0.2),
            }
            keys["pipes"].append(pipes[index] | twin)
    return keys


def seeded_keys(seed):
    if seed % 3 == 0:
        return hard_network(seed // 3)
    if seed % 3 == 1:
        return with_valve_stations(random_network(seed, loops=seed % 5, size=12), seed)
    return with_valve_stations(hydrant_network(seed, 6, loops=seed % 4), seed)


@pytest.mark.slow
def test_seeded_networks_agree_or_are_warned_of_and_few_are_warned_of(export):
    warnings = []
    for seed in range(24):
        solution = solved(seeded_keys(seed))
        pressures_mca, flows_lpm, warned = export(solution)
        warnings.append(warned)
        if "does not agree" not in warned and "cannot balance" not in warned:
            assert_the_same(solution, pressures_mca, flows_lpm, share=0.0051, head_m=0.2)
    assert sum(map(bool, warnings)) <= 4


@pytest.mark.parametrize(
    "changes",
    [
        {"altitude_m": 0},
        {"altitude_m": 2500, "temperature_c": 70},
        {"liquid": {"density_kgm3": 1002, "vapour_pressure_kpa": 30}},
        {"liquid": {"density_kgm3": 1200}},
    ],
)
def test_a_project_and_its_export_have_the_same_npsh_and_verdict(changes, export, catalogue, tmp_path):
    project = solved(LINE, **changes)
    export(project)
    ours, theirs = (
        pumpsel.check(catalogue, KSB, one) for one in (project, pumpsel.solve_epanet(tmp_path / "m.inp"))
    )
    assert theirs.verdict == ours.verdict
    assert theirs.npsh_margin_m == pytest.approx(ours.npsh_margin_m, abs=0.005)


def test_an_outlet_far_above_the_water_only_warns_in_a_project_and_in_its_export(export, catalogue, tmp_path):
    project = solved(
        LINE,
        nodes=nodes(S=1148, B=1149, KNOLL=1200),
        pipes=[*LINE["pipes"], pipe("B", "KNOLL", 80, 50)],
        outlets=[{"node": "KNOLL", "k_factor": 20}],
    )
    export(project)
    for solution in (project, pumpsel.solve_epanet(tmp_path / "m.inp")):
        result = pumpsel.check(catalogue, KSB, solution)
        assert (result.verdict, "pressure" in statuses(result)) == ("caution", False)


def test_a_title_whose_note_cannot_be_true_is_refused(tmp_path):
    note = "[TITLE]\npumpsel: axis=discharge air_kpa=1013 temperature_c=20\n"
    (tmp_path / "m.inp").write_text(note + path_of("crest").read_text())
    with pytest.raises(pumpsel.PumpselError, match=r"\[TITLE\]: .* air pressure"):
        pumpsel.solve_epanet(tmp_path / "m.inp")


def site_that_a_model_can_state(seed):
    """A model has no fire code, no range of levels, no choice of open outlets and no pipe ratings."""
    keys = random_site(seed) | {"friction": "hazen-williams", "service": "water"}
    for key in ("building", "simultaneous", "open"):
        keys.pop(key, None)
    keys["outlets"] = keys["outlets"][-2:]
    for tank in keys["tanks"]:
        tank.pop("top_level_m", None)
    for one in keys["pipes"]:
        if "dn" in one:
            one["diameter_mm"] = SOLD_BORES_MM[one.pop("material"), one.pop("dn")]
    return keys


@pytest.mark.slow
def test_the_same_pumps_are_offered_for_a_project_and_for_its_export(export, catalogue, tmp_path):
    """Sites whose own design fails are left out, as a project then warns of that with every pump."""
    compared = 0
    for seed in range(16):
        keys = site_that_a_model_can_state(seed)
        try:
            project = solved(keys)
            ours = pumpsel.select(catalogue, project)
        except pumpsel.PumpselError:  # it has no pump, or needs none
            continue
        if "fail" in statuses(project).values():
            continue
        export(project)
        theirs = pumpsel.select(catalogue, pumpsel.solve_epanet(tmp_path / "m.inp"))
        our_verdicts, their_verdicts = (
            {(one.model, one.impeller_mm, one.speed_rpm, one.verdict) for one in ranked.candidates}
            for ranked in (ours, theirs)
        )
        assert their_verdicts == our_verdicts
        compared += len(our_verdicts)
    assert compared > 100
