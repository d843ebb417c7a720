"""Status 1 means "no" and nothing else, whatever goes wrong. Only a real process shows its status."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from pumpsel._cli import catalogue_commands
from tests.support.files import ROOT, example

PUMPSEL = [sys.executable, "-m", "pumpsel"]
FAILING_CHECK = ["check", "RL-16 159", str(example("dairy"))]
FULL_DISK = Path("/dev/full")
needs_a_full_disk = pytest.mark.skipif(not FULL_DISK.exists(), reason="this system has no /dev/full")
pytestmark = pytest.mark.slow


def finished(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, **variables):
    environment = os.environ | {"PYTHONUNBUFFERED": "", "PUMPSEL_TRACEBACK": ""} | variables
    return subprocess.run(command, cwd=ROOT, env=environment, stdout=stdout, stderr=stderr, encoding="utf-8")


def after(preparation, *arguments, **variables):
    program = f"import sys\n{preparation}\nfrom pumpsel.__main__ import main\nmain()"
    return finished([sys.executable, "-c", program, *arguments], **variables)


def exporting_that_raises(error, *arguments, **variables):
    preparation = f"""
import typer
from pumpsel._cli import catalogue_commands
def fail(*arguments, **options):
    raise {error}
catalogue_commands.settings_of = fail
"""
    return after(preparation, "catalogue", "export", *arguments, **variables)


@pytest.mark.parametrize(
    "error",
    ["ValueError('a {b}\\nc')", "EOFError", "BrokenPipeError(32, 'x')", "SystemExit(1)", "BaseException"],
)
def test_an_unexpected_error_is_two_lines_and_status_3(error):
    process = exporting_that_raises(error)
    what, how = process.stderr.splitlines()
    assert process.returncode == 3
    assert what.startswith("An unexpected error stopped pumpsel")
    assert how == "To see where, set PUMPSEL_TRACEBACK=1 and run it again."


def test_the_traceback_is_given_when_asked_for():
    process = exporting_that_raises("ValueError('x')", "--lang", "pt", PUMPSEL_TRACEBACK="1")
    assert process.returncode == 3
    assert "in fail\nValueError: x\nUm erro inesperado" in process.stderr


def test_the_tests_see_an_unexpected_error_as_itself(cli, monkeypatch):
    monkeypatch.setattr(catalogue_commands, "settings_of", lambda context: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        cli("catalogue", "export")


@pytest.mark.parametrize(
    ("library", "message"),
    [("numpy", "Não foi possível carregar uma biblioteca"), ("babel", "A library could not be loaded")],
)
def test_a_missing_library_is_named(library, message):
    process = after(f"sys.modules['{library}'] = None", *FAILING_CHECK, "--lang=pt")
    assert process.returncode == 3
    assert process.stderr.startswith(message)
    assert library in process.stderr


@pytest.mark.parametrize("error", ["KeyboardInterrupt", "typer.Abort"])
def test_ctrl_c_is_130(error):
    process = exporting_that_raises(error)
    assert (process.returncode, process.stderr.strip()) == (130, "")


def test_ctrl_c_while_the_libraries_load_is_130():
    interrupt = """
def interrupt(event, arguments):
    if event == "import" and arguments[0] == "numpy":
        raise KeyboardInterrupt
sys.addaudithook(interrupt)
"""
    process = after(interrupt, *FAILING_CHECK)
    assert (process.returncode, process.stderr) == (130, "")


# Long and short, plain and through rich, a "yes" and a "no", and typer's own.
OUTPUTS = [
    ["catalogue", "export"],
    ["catalogue", "list"],
    FAILING_CHECK,
    [*FAILING_CHECK, "--json"],
    ["--help"],
]


@needs_a_full_disk
@pytest.mark.parametrize("arguments", OUTPUTS)
def test_a_full_disk_is_a_message_and_status_2(arguments):
    with FULL_DISK.open("w") as full:
        process = finished([*PUMPSEL, *arguments], stdout=full)
    assert process.returncode == 2
    assert process.stderr.endswith("standard output cannot be written (No space left on device)\n")
    assert "Traceback" not in process.stderr


@pytest.mark.parametrize("arguments", OUTPUTS)
def test_a_pipe_that_nobody_reads_is_141(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    process = finished([*PUMPSEL, *arguments], stdout=writing)
    os.close(writing)
    assert (process.returncode, "Error" in process.stderr) == (141, False)


def test_a_closed_output_loses_no_result_in_silence():
    process = after("sys.stdout = None", *FAILING_CHECK)
    assert (process.returncode, "standard output cannot be written" in process.stderr) == (2, True)


@needs_a_full_disk
def test_a_message_that_cannot_be_written_leaves_the_status():
    with FULL_DISK.open("w") as full:
        assert finished([*PUMPSEL, "solve", "absent.toml"], stderr=full).returncode == 2
        assert finished([*PUMPSEL, "--no-such-flag"], stderr=full).returncode == 2


def test_ctrl_c_is_how_the_dashboard_ends():
    preparation = """
from streamlit.web import cli
def interrupt(*arguments, **options):
    raise KeyboardInterrupt
cli._main_run = interrupt
"""
    assert after(preparation, "app", "--no-browser").returncode == 0
