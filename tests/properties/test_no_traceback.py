"""Every command answers on every random site, or refuses it in words."""

import json
import re
from http import HTTPStatus

import pytest

import pumpsel
from pumpsel._catalogue.store import Store
from pumpsel._http.answers import answer
from pumpsel._wording.wording import Wording
from tests.support.builders import saved_project
from tests.support.made_up_pumps import MAKER, pumps_around, save_pumps
from tests.support.random_sites import in_trade_words, random_site, seeds

pytestmark = pytest.mark.slow

EVERYDAY_SEEDS = "70:75"  # one of each shape, three under a code, and few sets of outlets
REFUSED = 2
# Documents take most of the time, so each site gets one of them, by turns.
REPORTS = (["report.xlsx"], ["report.docx"], ["report.pdf"], ["summary.pdf", "--summary"])
REPORTS += (["summary.docx", "--summary"], ["summary.xlsx", "--summary"], ["report.pdf"])
REAL_PUMPS = ("RL-16 159", "Megabloc 32-125.1 144", "Megabloc 40-200 209 3500")
# A figure that was not worked out, or a sentence whose gap was not filled.
NOT_FOR_PEOPLE = re.compile(r"\b(nan|inf)\b|\{[a-z_]+\}")


class Desk:
    """The command line, in one language. An unexpected error is let through, and fails the test."""

    def __init__(self, cli, language):
        self._cli, self._language = cli, language

    def run(self, *arguments):
        outcome = self._cli(*arguments, "--lang", self._language)
        assert outcome.status in (0, 1, REFUSED), arguments
        assert outcome.status != REFUSED or outcome.err.strip(), arguments
        assert not NOT_FOR_PEOPLE.search(outcome.out + outcome.err), arguments
        if "--json" in arguments and outcome.status != REFUSED:
            json.loads(outcome.out, parse_constant=pytest.fail)
        return outcome

    def run_for_an_answer(self, *arguments):
        outcome = self.run(*arguments)
        assert outcome.status != REFUSED, (arguments, outcome.err)
        return outcome


def add_made_up_pumps(duty, keys, seed, folder):
    """Put pumps of about the right size in the catalogue, and return their names."""
    pumps = pumps_around(duty["flow_m3h"], duty["head_m"], 3, seed)
    catalogue = pumpsel.open_catalogue()
    catalogue.import_files([save_pumps(pumps, folder / "pumps.csv", keys.get("service"))])
    catalogue.close()
    return [f"{MAKER} {pump.model}" for pump in pumps]


def ask_over_http(keys, pump, other, language):
    store = Store()
    questions = {"solve": {}, "select": {"limit": 3}, "check": {"pump": pump, "beside": [other]}}
    for route, question in questions.items():
        status, _ = answer(store, route, {"project": keys, **question}, Wording(language))
        assert status in (HTTPStatus.OK, HTTPStatus.UNPROCESSABLE_ENTITY)
    store.database.close()


@pytest.mark.parametrize("seed", seeds(EVERYDAY_SEEDS))
def test_every_command_answers_or_refuses_in_words(seed, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    keys = random_site(seed)
    if seed % 4 < 2:
        keys = in_trade_words(keys, seed)
    language = ("pt", "en")[seed % 2]
    desk, site = Desk(cli, language), saved_project(keys, tmp_path / "site.toml")

    solved = desk.run("solve", site, "--json")
    run_if_solved = desk.run if solved.status == REFUSED else desk.run_for_an_answer
    run_if_solved("solve", site)
    desk.run(
        "solve", site, "--compare", "--assume", "130" if keys.get("friction") == "darcy-weisbach" else "0.1"
    )
    duty = None if solved.status == REFUSED else solved.json["duty"]
    pump = other = REAL_PUMPS[seed % len(REAL_PUMPS)]
    if duty:
        pump = add_made_up_pumps(duty, keys, seed, tmp_path)[seed % 3]

    desk.run("select", site)
    desk.run("select", site, "--trim", "--json", "--limit", 3, "-o", "ranking.xlsx")
    has_a_verdict = desk.run("check", pump, site).status != REFUSED
    desk.run("check", other, site, "--json")
    desk.run("check", pump, site, "--with", other)
    desk.run("check", pump, site, "--trim")
    desk.run("check", pump, site, "--speed-ratio", "fit")
    desk.run("jockey", site, "--pump", pump, "-o", "with-jockey.toml")
    ask_over_http(keys, pump, other, language)

    with_the_pump = ["--pump", pump] if has_a_verdict and seed % 3 else []
    run_if_solved("fix", site, *with_the_pump, "-o", "mended.toml")
    if (tmp_path / "mended.toml").exists():
        desk.run_for_an_answer("solve", "mended.toml")
    report = REPORTS[seed % len(REPORTS)]
    if (tmp_path / "with-jockey.toml").exists():
        run_if_solved("report", "with-jockey.toml", "-o", *report)
    elif "--summary" in report:  # not every project has one
        desk.run("report", site, *with_the_pump, "-o", *report)
    else:
        run_if_solved("report", site, *with_the_pump, "-o", *report)

    run_if_solved("export", site, "-o", "model.inp")
    if has_a_verdict:
        desk.run("export", site, "--pump", pump, "-o", "model.inp" if seed % 2 else "with-pump.inp")
    desk.run("solve", "model.inp")
    desk.run("select", "model.inp", "--limit", 3)
    desk.run("check", pump, "model.inp")
