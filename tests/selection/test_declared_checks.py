"""A check is declared once, and then runs wherever it says."""

import ast
import sys

import pytest

import pumpsel
from pumpsel import Arrangement, Duty
from pumpsel._selection import checks
from pumpsel._selection.checklist import declared_checks
from pumpsel._wording import wording
from tests.support.builders import statuses
from tests.support.files import ROOT, example

NEW_CHECK = """
import numpy as np

from pumpsel._selection.checks.declaration import pump_check
from pumpsel._selection.judgement import Judgement


@pump_check("loud", "Noise", services=("water",), among_unequal="by_itself", alone_label="One alone: noise")
def loud(run):
    return Judgement([(run.fleet.column("speed_rpm") > 3000, "fail", "fast")], {}, np.ones(len(run.fleet)))
"""
PUMP = "BC-22 R 1.1/2 156"


@pytest.fixture
def with_a_new_check(tmp_path, monkeypatch):
    (tmp_path / "noise.py").write_text(NEW_CHECK, encoding="utf-8")
    monkeypatch.setattr(checks, "__path__", [*checks.__path__, str(tmp_path)])
    for code in ("loud", "alone_loud"):
        monkeypatch.setitem(wording._TERMS, code, "Noise")
    monkeypatch.setitem(wording._SENTENCES, ("loud", "fast"), "It is loud.")
    declared_checks.cache_clear()
    yield
    sys.modules.pop(f"{checks.__name__}.noise", None)
    declared_checks.cache_clear()


@pytest.mark.usefixtures("with_a_new_check")
def test_a_new_module_is_all_that_a_new_check_takes(catalogue):
    duty = Duty(30, 40, 20)
    assert statuses(pumpsel.check(catalogue, PUMP, duty))["loud"] == "fail"
    assert all((pump.speed_rpm or 0) <= 3000 for pump in pumpsel.select(catalogue, duty).candidates)
    in_parallel = statuses(pumpsel.check(catalogue, PUMP, duty, arrangement=Arrangement(parallel=2)))
    unequal = statuses(pumpsel.check(catalogue, PUMP, duty, beside="BC-22 R 1.1/2 186"))
    assert [(found["loud"], found["alone_loud"]) for found in (in_parallel, unequal)] == [
        ("fail", "warn")
    ] * 2
    assert "loud" not in statuses(pumpsel.check(catalogue, PUMP, example("dairy")))  # which is for fire


def test_no_function_that_judges_is_left_undeclared():
    undeclared = [
        node.name
        for path in (ROOT / "pumpsel" / "_selection" / "checks").glob("*.py")
        for node in ast.parse(path.read_text(encoding="utf-8")).body
        if isinstance(node, ast.FunctionDef)
        and "Judgement" in ast.unparse(node.returns)
        and not node.decorator_list
    ]
    assert (undeclared, len(declared_checks()) > 20) == ([], True)
