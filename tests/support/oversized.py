"""Inputs just past each stated limit, and the command line run on them under a memory cap."""

import os
import subprocess
import sys
import zipfile

import tomli_w
import xlsxwriter

from tests.support.files import ROOT, example_keys
from tests.support.random_networks import hydrant_network

MEMORY_CAP_MB = 1500  # of address space, which is more than is ever touched
_CAPPED = f"""
import resource, runpy
resource.setrlimit(resource.RLIMIT_AS, ({MEMORY_CAP_MB} << 20,) * 2)
runpy.run_module("pumpsel", run_name="__main__")
"""


def _sparse(path, megabytes):
    with path.open("wb") as file:
        file.truncate(megabytes << 20)


def _packed(path):
    with (
        zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(401):
            part.write(b" " * 2**20)


def _far_cell(path):
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD900000", 1)


def _project(path, keys):
    path.write_text(tomli_w.dumps(keys), encoding="utf-8")


_NODES = [{"id": f"N{number}", "elevation_m": 0} for number in range(20_001)]
IMPORT = ("catalogue", "import")
# The file's name: the command, how to write the file, and what the refusal says.
OVERSIZED = {
    "large.toml": (("solve",), lambda path: _sparse(path, 2000), "limit of 5 MB"),
    "nodes.toml": (
        ("solve",),
        lambda path: _project(path, example_keys("dairy") | {"nodes": _NODES}),
        "limit of 20000",
    ),
    "sets.toml": (
        ("solve",),
        lambda path: _project(path, hydrant_network(1, 600, simultaneous=10)),
        "too many to search",
    ),
    "large.inp": (("solve",), lambda path: _sparse(path, 2000), "limit of 20 MB"),
    "large.csv": (IMPORT, lambda path: _sparse(path, 2000), "limit of 100 MB"),
    "rows.csv": (IMPORT, lambda path: path.write_text("1;2\n" * 1_000_001), "limit of 1000000 rows"),
    "columns.csv": (IMPORT, lambda path: path.write_text("1;" * 3000), "2000 columns"),
    "packed.xlsx": (IMPORT, _packed, "limit of 400 MB"),
    "far.xlsx": (IMPORT, _far_cell, "25000000 cells"),
}


def run_capped(*arguments):
    environment = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}  # each thread reserves address space
    command = [sys.executable, "-c", _CAPPED, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)
