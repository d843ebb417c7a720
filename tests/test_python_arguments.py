"""The public functions do what was plainly meant, or raise `PumpselError`."""

import pytest

import pumpsel
from pumpsel import Duty, Piping, PumpselError
from tests.support.files import DATA, example, example_keys

PUMP = "BC-22 R 1.1/2 156"
DUTY = Duty(30, 40)


def test_a_project_is_solved_in_whatever_form_it_comes(catalogue):
    project = pumpsel.load_project(example("dairy"))
    solution = pumpsel.solve(project)
    ranking = pumpsel.select(catalogue, solution, limit=3).to_dict()
    for given in (solution, project, example("dairy"), str(example("dairy")), example_keys("dairy")):
        assert pumpsel.solve(given).to_dict() == solution.to_dict()
        assert pumpsel.select(catalogue, given, limit=3).to_dict() == ranking


def test_an_installation_and_a_models_file_are_systems_too(catalogue):
    piping = Piping(flow_m3h=18, from_level_m=-2, to_level_m=25, suction_length_m=4, delivery_length_m=40)
    assert pumpsel.select(catalogue, piping).duty == pumpsel.solve(piping).duty
    assert (
        pumpsel.select(catalogue, DATA / "transfer.inp").duty
        == pumpsel.solve_epanet(DATA / "transfer.inp").duty
    )


def test_a_curve_or_a_result_names_its_pump(catalogue):
    result = pumpsel.check(catalogue, PUMP, DUTY)
    assert (
        pumpsel.check(catalogue, catalogue.pump(PUMP), DUTY)
        == pumpsel.check(catalogue, result, DUTY)
        == result
    )


def test_the_designing_functions_take_an_unsolved_project(catalogue, tmp_path):
    project = pumpsel.load_project(example("dairy"))
    chosen = pumpsel.check(catalogue, PUMP, project)
    assert pumpsel.install(project, chosen).to_dict()["pump"]["chosen"]["model"] == chosen.model
    assert pumpsel.fix(catalogue, project).to_dict()["pipes"] != project.to_dict()["pipes"]
    assert "fail" not in {
        check.status for check in pumpsel.report(catalogue, project, tmp_path / "m.xlsx", pump=chosen)
    }
    pumpsel.export_epanet(catalogue, project, tmp_path / "m.inp")
    assert "[PUMPS]" in (tmp_path / "m.inp").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("call", "complaint"),
    [
        (lambda catalogue: pumpsel.select(DUTY, catalogue), "catalogue: expected Catalogue, found Duty"),
        (lambda catalogue: pumpsel.select(catalogue, (30, 40)), "found tuple"),
        (
            lambda catalogue: pumpsel.select(catalogue, DUTY, criteria={"phases": 1}),
            "criteria: expected Criteria",
        ),
        (lambda catalogue: pumpsel.check(catalogue, DUTY, PUMP), "pump: expected str"),
        (lambda catalogue: pumpsel.select_jockey(catalogue, DUTY), "found Duty"),
        (lambda catalogue: pumpsel.fix(catalogue, DUTY), "found Duty"),
        (lambda catalogue: pumpsel.install(example("dairy"), PUMP), "pump: expected PumpResult"),
        (lambda catalogue: pumpsel.solve("missing.toml"), "no such file"),
        (lambda catalogue: pumpsel.solve(DATA / "transfer.inp"), "solve_epanet"),
    ],
)
def test_anything_else_is_refused_by_name(catalogue, call, complaint):
    with pytest.raises(PumpselError, match=complaint):
        call(catalogue)
