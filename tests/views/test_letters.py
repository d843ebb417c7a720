"""A letter that our fonts lack is named, wherever a document is written."""

import io
import warnings

import pytest
from pypdf import PdfReader

import pumpsel
from pumpsel._render.documents.blocks import Document, Paragraph, Section
from pumpsel._render.documents.letters import about_missing_letters
from pumpsel._render.documents.pdf import to_pdf
from pumpsel._wording.wording import Wording
from tests.support.files import ROOT, example

EMOJI = ROOT / "tests" / "data" / "odd" / "emoji.toml"
NAMED = "🔥 (U+1F525), 中 (U+4E2D), 文 (U+6587)."


def test_the_command_names_them_in_the_users_language(cli, tmp_path):
    outcome = cli("report", EMOJI, "-o", tmp_path / "m.pdf", "--lang", "pt")
    assert f"saem como quadrados no PDF e nas figuras, pois faltam nas fontes: {NAMED}" in outcome.err
    assert "Warning" not in outcome.err
    assert (tmp_path / "m.pdf").read_bytes().startswith(b"%PDF")


def test_python_warns(catalogue, tmp_path):
    solution = pumpsel.solve(pumpsel.load_project(EMOJI))
    with pytest.warns(UserWarning, match="U.1F525"):
        pumpsel.report(catalogue, solution, tmp_path / "m.pdf", summary=True)


def test_a_datasheet_names_those_of_its_pump(cli, tmp_path):
    (table := tmp_path / "a.csv").write_text("Q (m³/h);H (m)\n0;30\n10;28\n20;22\n", encoding="utf-8")
    assert cli("catalogue", "import", table, "--manufacturer", "利欧", "--model", "XJ9").status == 0
    outcome = cli("check", "XJ9", "--flow", "10", "--head", "25", "-o", tmp_path / "d.pdf")
    assert "利 (U+5229), 欧 (U+6B27)" in outcome.err


def test_in_word_only_the_figures_can_lack_letters(cli, tmp_path):
    assert "boxes" not in cli("report", EMOJI, "-o", tmp_path / "m.docx").err
    renamed = tmp_path / "renamed.toml"
    renamed.write_text(EMOJI.read_text(encoding="utf-8").replace('"H1"', '"水"'), encoding="utf-8")
    assert "lack them: 水 (U+6C34)." in cli("report", renamed, "-o", tmp_path / "m.docx").err


@pytest.mark.parametrize("language", ["pt", "en"])
def test_our_own_words_give_no_warning(catalogue, tmp_path, language):
    solution = pumpsel.solve(pumpsel.load_project(example("dairy-it22")))
    with warnings.catch_warnings(action="error", category=UserWarning):
        pumpsel.report(catalogue, solution, tmp_path / "m.pdf", language=language)


@pytest.mark.parametrize("letter", "ãЖΩ⌀✔中🔥ก")
def test_a_letter_is_named_if_the_typesetter_draws_it_with_the_font_of_boxes(letter):
    pdf = to_pdf(Document("", "", "", [Section("", [Paragraph(letter)])]), Wording())
    fonts = PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()
    is_a_box = any("LastResort" in font["/BaseFont"] for font in fonts)
    assert bool(about_missing_letters(letter)) == is_a_box == (letter in "中🔥ก")
