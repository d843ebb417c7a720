"""A kind of installation is one module, from which every front end gets it."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from docx import Document

from tests.support.dashboard import View, ask, dashboard
from tests.support.files import ROOT

PUMP = "Megabloc 32-125.1 144"
LINE = {"flow_m3h": 18, "from_level_m": -2, "to_level_m": 25, "suction_length_m": 4, "delivery_length_m": 40}
PUMPSEL = [sys.executable, "-P", "-m", "pumpsel"]


@pytest.fixture(scope="module")
def with_a_fountain(tmp_path_factory):
    """A copy of the program with one more file in it."""
    copy = tmp_path_factory.mktemp("program")
    for folder in ("pumpsel", "catalogues", "fire-codes", "examples", ".streamlit"):
        shutil.copytree(ROOT / folder, copy / folder)
    shutil.copy(ROOT / "app.py", copy)
    shutil.copy(ROOT / "tests" / "support" / "fountain.py", copy / "pumpsel" / "_project" / "installations")
    return str(copy)


@pytest.mark.slow
def test_a_new_kind_has_its_command_project_checks_and_report(with_a_fountain, tmp_path):
    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": with_a_fountain}
        done = subprocess.run(
            [*PUMPSEL, *arguments], cwd=tmp_path, env=environment, capture_output=True, check=False
        )
        assert done.returncode < 2, done.stderr
        return done.stdout

    solved = json.loads(run("size", "fountain", "--flow", "20", "--top", "25", "--json", "-o", "f.toml"))
    assert solved["installation"] == {"kind": "fountain", "turnover_h": 0.5}
    checked = json.loads(run("check", PUMP, "f.toml", "--json"))
    assert [check["code"] for check in checked["checks"] if check["status"] == "fail"] == ["splash"]
    assert checked["installation"] == {"daily_m3": pytest.approx(24 * checked["flow_m3h"])}
    run("report", "f.toml", "--pump", PUMP, "--lang", "en", "-o", "f.docx")
    paragraphs = [paragraph.text for paragraph in Document(tmp_path / "f.docx").paragraphs]
    assert {"The basin", "It holds 10 m³."} <= set(paragraphs)


def test_a_new_kind_has_its_request_and_its_form(with_a_fountain, database_url, browser):
    command = [*PUMPSEL, "app", "--no-browser", "--port"]
    with dashboard(database_url, command, PYTHONPATH=with_a_fountain) as url:
        fountain = {"kind": "fountain", "flow_m3h": 20, "top_m": 25}
        status, solved = ask(url, "solve", {"installation": fountain})
        assert (status, solved["installation"]["turnover_h"]) == (200, 0.5)
        status, checked = ask(url, "check", {"installation": {"kind": "piping", **LINE}, "pump": PUMP})
        assert (status, checked["verdict"]) == (200, "pass")
        status, refused = ask(url, "select", {"installation": fountain | {"top_m": 500}})
        assert (status, refused["detail"][0]["field"]) == (422, "installation.fountain.top_m")
        view = View(browser, url)
        view.click("A fountain")
        view.type("Basin (m³)", "30")
        view.sees("Turnover: 1.50 h", "Static head", "29.00 m")
        view.page.context.close()
