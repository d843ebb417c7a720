"""The front ends share their jobs and their options."""

import dataclasses

import pytest

import pumpsel
from pumpsel._base.options import options_of
from pumpsel._catalogue.store import Store
from pumpsel._jobs import requests
from pumpsel._jobs.catalogue import find_pump
from pumpsel._jobs.designing import review
from pumpsel._jobs.maintaining import LOCAL, set_discontinued
from pumpsel._jobs.selecting import check_wanted, rank
from tests.support.builders import solved
from tests.support.files import example, example_keys

COMMANDS = {
    requests.Duty: ["select"],
    requests.ModelPoint: ["solve"],
    requests.Piping: ["head"],
    requests.Criteria: ["select"],
    requests.Arrangement: ["check"],
    requests.Filters: ["select"],
    requests.ImportOptions: ["catalogue", "import"],
}


@pytest.mark.parametrize("request_", COMMANDS, ids=lambda request_: request_.__name__)
def test_every_field_of_a_request_is_an_option_and_its_flag_is_offered(request_, cli):
    options, offered = options_of(request_), cli(*COMMANDS[request_], "--help").out
    assert list(options) == [field.name for field in dataclasses.fields(request_)]
    assert [option.flag for option in options.values() if option.flag not in offered] == []


def test_a_range_is_the_same_in_python_and_on_the_command_line(cli):
    with pytest.raises(pumpsel.PumpselError, match="0 to 24") as refused:
        pumpsel.Criteria(hours_per_day=25.0, tariff_per_kwh=1)
    assert cli("select", "--flow", 9, "--head", 9, "--hours", 25, "--tariff", 1).err.strip() == str(
        refused.value
    )


def test_python_and_the_command_line_give_the_same_ranking(cli, catalogue):
    ranking = pumpsel.select(catalogue, solved(example_keys("dairy")), limit=5)
    assert cli("select", example("dairy"), "--limit", 5, "--json").json == ranking.to_dict()


def test_a_result_names_the_revision_that_it_was_checked_at():
    store, study = Store(), solved(example_keys("dairy"))._study
    ranked, checked = rank(store, study), check_wanted(store, study)
    assert set_discontinued(store, find_pump(store, "RL-16 159"), True, LOCAL) == 2
    for pump in (ranked.projects_pump, review(study, checked).pump):
        assert (pump.revision, pump.candidate.pump.discontinued) == (1, False)


def test_a_project_with_no_pump_needs_no_catalogue(cli, tmp_path):
    outcome = cli("report", example("town-hall"), "-o", tmp_path / "m.xlsx", "--db", "unknown://nowhere")
    assert (outcome.status, (tmp_path / "m.xlsx").exists()) == (0, True)
