"""Nothing that we run reports to anyone, or fetches anything."""

import os
import socket
import subprocess
import sys

import pytest

from pumpsel._base.libraries import has_ocr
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


@pytest.mark.slow
def test_the_reader_of_pictures_can_open_no_connection():
    with socket.create_server(("127.0.0.1", 0)) as server:
        program = f"""
import socket, sys
from pumpsel._importing.pages.worker import refuse_the_network
sys.addaudithook(refuse_the_network)
socket.create_connection({server.getsockname()})
"""
        process = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert process.stderr.endswith("pumpsel downloads nothing\n")


# As a server would, it imports app.py. The two ways out of Streamlit are first replaced, so nothing can be sent.
START_THE_DASHBOARD = """
import runpy, sys
from streamlit import config, net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

net_util._make_blocking_http_get = lambda url, timeout: print("asked", url)
net_util.get_internal_ip = lambda: None
runpy.run_path(sys.argv[1], run_name="app")
config.get_config_options(force_reparse=True)
print(is_url_from_allowed_origins("http://another.invalid"))
print(config.get_option("browser.gatherUsageStats"), config.get_option("server.disconnectedSessionTTL") / 3600)
"""


@pytest.mark.slow
def test_streamlit_tells_nobody_and_keeps_a_session_all_day_from_any_folder(tmp_path):
    (tmp_path / ".streamlit").mkdir()
    (tmp_path / ".streamlit" / "config.toml").write_text("browser.gatherUsageStats = true")
    command = [sys.executable, "-c", START_THE_DASHBOARD, str(ROOT / "app.py")]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    process = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert process.stdout == "False\nFalse 12.0\n"


def test_the_typesetter_imports_no_package_which_it_would_download():
    templates = list((ROOT / "pumpsel").rglob("*.typ"))
    assert templates
    assert [path for path in templates if '"@' in path.read_text(encoding="utf-8")] == []
