"""Nothing that we run reports to anyone, or fetches anything."""

import os
import subprocess
import sys

import pytest

from pumpsel._importing.pages.watching import has_ocr
from tests.support.files import ROOT, skip_unless_ci

# It stops before onnxruntime loads unless telemetry is off by then, so that even a failing run reports nothing.
READ_A_BLANK_PICTURE = """
import os, sys

def guard(event, arguments):
    if event == "import" and arguments[0] == "onnxruntime" and os.environ["ORT_DISABLE_TELEMETRY"] != "1":
        os._exit(9)
    if event in ("socket.connect", "socket.getaddrinfo"):
        os._exit(8)

sys.addaudithook(guard)
import numpy
from pumpsel._importing.pages.ocr import _engine

_engine()(numpy.full((64, 64, 3), 255, numpy.uint8))
assert "onnxruntime" in sys.modules
"""


def test_the_tests_themselves_run_with_telemetry_off():
    assert os.environ["ORT_DISABLE_TELEMETRY"] == "1"


@pytest.mark.slow
def test_ocr_leaves_no_device_id_and_connects_to_nothing(tmp_path):
    if not has_ocr():
        skip_unless_ci("OCR is not installed")
    home = tmp_path / "home"
    home.mkdir()
    # A bare environment, as onnxruntime keeps quiet by itself where it sees the variables of a CI service.
    environment = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ}
    environment |= dict.fromkeys(("HOME", "USERPROFILE", "LOCALAPPDATA", "XDG_CACHE_HOME"), str(home))
    environment |= {"PYTHONPATH": str(ROOT), "ORT_DISABLE_TELEMETRY": "0"}
    subprocess.run([sys.executable, "-c", READ_A_BLANK_PICTURE], env=environment, check=True)
    assert list(home.rglob("*")) == []
