"""The launcher for Windows, on real virtual environments. Only pip, which needs the internet, is stood in for."""

import importlib.metadata
import subprocess
import sys
from dataclasses import replace

import pytest

from pumpsel._base.libraries import BEST_PYTHON
from windows import launcher
from windows.launcher import Installation, LaunchError, Python, best_of

THIS_PYTHON = Python(sys.executable, sys.version_info[:2], "win-amd64")


class Offline(Installation):
    """It notes what pip is asked for, and fails on what it is told to."""

    def launch(self, failing="", python=THIS_PYTHON):
        self.asked, self.failing = [], failing
        self.bring_up_to_date(python)
        return self.asked

    def _pip_install(self, *arguments):
        wanted = "ocr" if "rapidocr" in arguments else "pumpsel"
        self.asked.append(wanted)
        if wanted == "pumpsel":
            next(self.venv.rglob("site-packages")).joinpath("pumpsel.py").touch()
        return wanted != self.failing


@pytest.fixture
def installation(tmp_path, monkeypatch):
    run = subprocess.run

    def run_without_pip(command, **options):
        """Putting pip into an environment takes seconds."""
        return run([*command, "--without-pip"] if "venv" in command else command, **options)

    monkeypatch.setattr(subprocess, "run", run_without_pip)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    folder = tmp_path / "Área de Trabalho"
    folder.mkdir()
    (folder / "pyproject.toml").write_text('project.optional-dependencies.ocr = ["rapidocr"]')
    return Offline(folder)


def leftover_in(installation):
    (leftover := installation.venv / "leftover").touch()
    return leftover


def test_it_installs_once_and_again_in_place_when_a_file_changes(installation):
    assert installation.launch() == ["pumpsel", "ocr"]
    assert installation.launch() == []
    leftover = leftover_in(installation)
    (installation.folder / "app.py").write_text("changed")
    assert installation.launch() == ["pumpsel", "ocr"]
    assert leftover.exists()


@pytest.mark.parametrize("has_worked_before", [False, True])
def test_it_starts_afresh_after_a_failed_installation(installation, has_worked_before):
    if has_worked_before:
        installation.launch()
        (installation.folder / "app.py").write_text("changed")
    with pytest.raises(LaunchError, match="The installation failed"):
        installation.launch(failing="pumpsel")
    leftover = leftover_in(installation)
    assert installation.launch() == ["pumpsel", "ocr"]
    assert not leftover.exists()


def test_it_starts_afresh_with_another_python(installation):
    installation.launch(python=replace(THIS_PYTHON, version=(3, 99)))
    leftover = leftover_in(installation)
    assert installation.launch() == ["pumpsel", "ocr"]
    assert not leftover.exists()


def test_it_starts_afresh_when_the_environment_no_longer_runs(installation):
    installation.launch()
    installation.python.unlink()
    assert installation.launch() == ["pumpsel", "ocr"]


def test_ocr_that_failed_is_told_and_tried_again(installation, capsys):
    installation.launch(failing="ocr")
    assert "was not installed" in capsys.readouterr().out
    assert installation.launch() == ["ocr"]
    assert installation.launch() == []


def test_a_path_too_long_for_windows_is_told_before_anything_is_made(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(launcher, "allows_long_paths", lambda: False)
    folder = tmp_path / ("x" * launcher.LONGEST_FOLDER)
    folder.mkdir()
    assert launcher.main(folder, []) == 2
    assert f"tem {len(str(folder))} caracteres" in capsys.readouterr().out
    assert list(folder.iterdir()) == []


def test_the_longest_folder_leaves_room_for_streamlits_files():
    # pip goes on if it cannot write a .pyc.
    files = [str(file) for file in importlib.metadata.files("streamlit") if file.suffix != ".pyc"]
    assert launcher.LONGEST_FOLDER + len("\\.venv\\Lib\\site-packages\\") + max(map(len, files)) <= 259


def test_the_python_with_every_wheel_is_chosen():
    old, good, best, new = (Python("", (3, minor), "win-amd64") for minor in (10, 11, 14, 15))
    arm, small = replace(best, platform="win-arm64"), replace(best, platform="win32")
    assert best.version == launcher.BEST_PYTHON == BEST_PYTHON
    assert best_of([new, good, best]) == best
    assert best_of([arm, new, good]) == good
    assert best_of([old, new]) == new
    with pytest.raises(LaunchError, match="x64, even on an ARM computer"):
        best_of([old, arm, small])
