"""One installation gets one verdict, whether it is typed, a project or an EPANET model."""

import pytest

import pumpsel
from pumpsel import Criteria, Duty
from tests.support.builders import solved, statuses
from tests.support.files import verdict_keys

OF_ANY_SYSTEM = ("head", "in_curve", "npsh", "motor", "bep", "stable", "casing", "kind", "npsh_overflow")
OF_A_NETWORK = ("pressure", "high_point", "draw_offs", "outlets")


def line(level_m):
    """With constant friction factors every loss goes with the square of the flow, as a typed duty's does."""
    pipes = [("R", "S", 8, 80), ("B", "T", 150, 65)]
    return {
        "friction": "darcy-weisbach",
        "flow_m3h": 24,
        "tanks": [{"id": "R", "level_m": level_m}, {"id": "T", "level_m": level_m + 22}],
        "pump": {"from": "S", "to": "B"},
        "nodes": [{"id": "S", "elevation_m": 0}, {"id": "B", "elevation_m": 0}],
        "pipes": [
            {"from": start, "to": end, "length_m": length_m, "diameter_mm": bore_mm, "friction_factor": 0.022}
            for start, end, length_m, bore_mm in pipes
        ],
    }


def as_model(catalogue, solution, folder):
    pumpsel.export_epanet(catalogue, solution, folder / "model.inp")
    return pumpsel.solve_epanet(folder / "model.inp", flow_m3h=solution.duty.flow_m3h)


def outcomes(catalogue, system, service, codes):
    """Each pump that is listed, with its verdict and the status of these checks."""
    ranking = pumpsel.select(catalogue, system, criteria=Criteria(frequency_hz=60, service=service))
    return {
        (pump.model, pump.impeller_mm, pump.stages, pump.speed_rpm): (
            pump.verdict,
            [statuses(pump).get(code) for code in codes],
        )
        for pump in ranking.candidates
    }


@pytest.mark.slow
@pytest.mark.parametrize(("level_m", "service"), [(-4, "water"), (-3, "fire"), (40, "water")])
def test_a_line_gets_the_same_verdicts_in_all_three_ways(catalogue, tmp_path, level_m, service):
    project = solved(line(level_m))
    duty = project.duty
    typed = Duty(24, duty.head_m, 22, suction_lift_m=-level_m, suction_loss_m=project.pipes[0].loss_m)
    by_project, by_duty, by_model = (
        outcomes(catalogue, system, service, OF_ANY_SYSTEM)
        for system in (project, typed, as_model(catalogue, project, tmp_path))
    )
    assert len(by_project) > 10
    assert by_project == by_duty == by_model


@pytest.mark.slow
@pytest.mark.parametrize("name", ["crest", "dry-draw", "survey-levels"])
def test_a_network_gets_the_same_verdicts_as_its_model(catalogue, tmp_path, name):
    project = solved(verdict_keys(name))
    by_project, by_model = (
        outcomes(catalogue, system, "water", OF_ANY_SYSTEM + OF_A_NETWORK)
        for system in (project, as_model(catalogue, project, tmp_path))
    )
    assert len(by_project) > 10
    assert by_project == by_model
