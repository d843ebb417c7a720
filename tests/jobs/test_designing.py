"""The other friction law, the smallest fix, and a project's own pump."""

import pytest

import pumpsel
from pumpsel import Arrangement, Criteria
from pumpsel._jobs.designing import install_pump, solve
from pumpsel._jobs.projects import assemble
from pumpsel._jobs.selecting import check_wanted, rank
from pumpsel._project.design import Design
from pumpsel._project.reading import checked_project_file
from pumpsel._project.resizing import widened
from pumpsel._project.study import Study
from pumpsel._project.templates import from_template
from pumpsel._project.writing import project_keys
from tests.support.builders import solved, statuses
from tests.support.files import example, example_keys


def test_the_other_friction_law_asks_for_what_it_lacks(cli):
    assert "roughness_mm" in cli("solve", example("dairy"), "--compare").err
    document = cli("solve", example("dairy"), "--compare", "--assume", "0,045", "--json").json
    keys = example_keys("dairy")
    by_darcy = solved(
        keys, friction="darcy-weisbach", pipes=[pipe | {"roughness_mm": 0.045} for pipe in keys["pipes"]]
    )
    assert (document["duty"]["head_m"], document["compared"]["duty"]["head_m"]) == pytest.approx(
        (38.778, by_darcy.duty.head_m), abs=0.001
    )
    assert solved(keys).by_the_other_law(0.045).duty.head_m == pytest.approx(by_darcy.duty.head_m)


def test_the_dairy_is_mended_by_one_size_on_its_main(cli, catalogue, tmp_path):
    outcome = cli("fix", example("dairy"), "-o", tmp_path / "mended.toml")
    assert (outcome.status, outcome.out.count("Widen")) == (0, 1)
    assert "BI → A from 63 mm to 77.92 mm" in outcome.out
    mended = pumpsel.solve(pumpsel.load_project(tmp_path / "mended.toml"))
    assert mended.duty.head_m == pytest.approx(32.76, abs=0.02)
    assert statuses(pumpsel.check(catalogue, "RL-16 159", mended))["head"] == "pass"


def test_named_fittings_grow_with_their_pipe():
    keys = project_keys(from_template("riser", 3))
    keys["pipes"][1]["dn"] = 32
    mended = widened(Study(Design.from_file(checked_project_file(keys))), None)
    assert [pipe.dn for pipe in mended.design.file.pipes] == [
        pipe["dn"] if at != 1 else 50 for at, pipe in enumerate(keys["pipes"])
    ]
    assert mended.design.network.pipes[1].equivalent_length_m == pytest.approx(6.4 + 0.4 + 2 * 1.7)


def test_a_pump_that_no_pipe_can_save_is_said_to_be_so(cli):
    outcome = cli("fix", example("dairy"), "--pump", "RL-16 120")
    assert (outcome.status, outcome.out, "No pipe size, plate or valve" in outcome.err) == (1, "", True)


@pytest.mark.parametrize(
    "arrangement", [Arrangement(trim=True), Arrangement(speed_ratio="fit"), Arrangement(series=2)]
)
def test_a_project_keeps_how_its_pump_is_run(arrangement):
    study, store = solved(example_keys("warehouse"))._study, pumpsel.open_catalogue()._store
    ranked = rank(store, study, Criteria(), arrangement)
    for candidate in ranked.shortlist.candidates(3):
        file = install_pump(study, ranked.checked(candidate))
        again = check_wanted(store, solve(assemble(file))).candidate
        assert (str(again.pump), again.verdict) == (str(candidate.pump), candidate.verdict)
        assert again.value(again.assessment.run.flows_m3s) == pytest.approx(
            candidate.value(candidate.assessment.run.flows_m3s), rel=1e-3
        )
