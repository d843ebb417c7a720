"""What is imported is declared, and what has no wheel for a Python is left out there and said to be."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from pumpsel._base import libraries
from tests.support.files import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
OUR_OWN = {"pumpsel", "tests", "benchmarks", "docs", "windows"}


def requirements(*extras):
    texts = list(PROJECT["dependencies"])
    for extra in extras:
        texts += PROJECT["optional-dependencies"][extra]
    return [Requirement(text) for text in texts]


def libraries_imported(*patterns):
    modules = set()
    for path in (path for pattern in patterns for path in ROOT.glob(pattern)):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                modules.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                modules.add(node.module)
    return {module.partition(".")[0] for module in modules} - OUR_OWN - sys.stdlib_module_names


@pytest.mark.parametrize(
    ("patterns", "extras"),
    [
        (["pumpsel/**/*.py", "app.py"], ["ocr"]),
        (["tests/**/*.py", "benchmarks/*.py", "docs/*.py"], ["ocr", "test"]),
    ],
)
def test_every_imported_distribution_is_declared(patterns, extras):
    declared = {canonicalize_name(requirement.name) for requirement in requirements(*extras)}
    providers = packages_distributions()
    undeclared = [
        module
        for module in libraries_imported(*patterns)
        if declared.isdisjoint(map(canonicalize_name, providers.get(module, [module])))
    ]
    assert undeclared == []


def test_the_launcher_needs_no_library():
    assert libraries_imported("windows/*.py") == set()


def left_out(**computer):
    return {one.name for one in requirements("ocr") if one.marker and not one.marker.evaluate(computer)}


def test_only_a_python_newer_than_the_best_goes_without_anything():
    major, minor = libraries.BEST_PYTHON
    # The x64 Python of an ARM computer calls its machine ARM64 too, and has every wheel.
    assert (
        left_out(python_version=f"{major}.{minor}", sys_platform="win32", platform_machine="ARM64") == set()
    )
    assert left_out(python_version=f"{major}.{minor + 1}") == {"epanet-plus", "onnxruntime", "rapidocr"}


def test_what_a_new_python_goes_without_is_said(monkeypatch):
    monkeypatch.setattr(libraries, "BEST_PYTHON", (3, 10))
    monkeypatch.setattr(libraries, "find_spec", lambda name: None)
    ocr, epanet = map(str, libraries.parts_left_out())
    assert ocr.startswith("OCR, which reads text in pictures, is left out: it is not available for Python 3.")
    assert epanet.endswith("so install pumpsel with Python 3.10 to have it.")
