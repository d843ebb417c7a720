"""A library that this computer cannot load never makes a good file "damaged"."""

import os

import pytest

from pumpsel._base import libraries
from pumpsel._importing.pages import watching
from tests.support.drawn_charts import Style, drawn, joined, scanned

pytestmark = pytest.mark.slow
# Python's words on a Windows that lacks the Visual C++ runtime.
NO_RUNTIME = "raise ImportError('DLL load failed while importing x: Não foi possível encontrar o módulo.')"


@pytest.fixture
def broken(tmp_path, monkeypatch):
    def put_first_on_the_workers_path(library, code):
        (tmp_path / f"{library}.py").write_text(code, encoding="utf-8")
        monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
        monkeypatch.setattr(watching, "has_ocr", lambda: True)

    return put_first_on_the_workers_path


def told(outcome):
    return " | ".join(found["message"] for found in outcome.json["findings"])


@pytest.mark.parametrize(
    ("code", "named"), [(NO_RUNTIME, "Visual C++ Redistributable"), ("import os; os._exit(5)", "status 5")]
)
def test_the_pages_that_need_no_ocr_are_read_and_the_cause_is_named(read, broken, code, named):
    broken("onnxruntime", code)
    outcome = read(joined(drawn(Style()), scanned(drawn(Style(), "png"), kind="PDF")), "--dry-run")
    assert [curve["page"] for curve in outcome.json["curves"]] == [1, 1, 1]
    assert "pages 2 is drawn or pictured, and was not read, because OCR could not be loaded" in told(outcome)
    assert named in told(outcome)
    assert "damaged" not in told(outcome)


def test_a_picture_is_traced_from_its_ticks(read, broken):
    broken("onnxruntime", NO_RUNTIME)
    message = told(read(drawn(Style(), "png"), name="a.png"))
    assert "--flow-ticks" in message
    assert "MSVCP140.dll" in message


def test_a_reader_that_cannot_start_does_not_blame_the_file(read, broken):
    broken("pypdfium2", NO_RUNTIME)
    message = read(drawn(Style())).err
    assert "the reader of PDFs and pictures could not start" in message
    assert "Não foi possível encontrar o módulo.); install or update the Microsoft Visual C++" in message


def test_a_python_that_has_no_ocr_is_named(read, monkeypatch):
    monkeypatch.setattr(watching, "has_ocr", lambda: False)
    monkeypatch.setattr(libraries, "BEST_PYTHON", (3, 10))
    assert "install pumpsel with Python 3.10" in told(read(drawn(Style(), "png"), name="a.png"))
