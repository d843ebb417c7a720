"""The Network page gives the report that suits a project's service."""

import io

from pypdf import PdfReader

from tests.support.files import ROOT


def test_a_water_project_gets_its_plain_report_its_summary_and_word_of_its_emoji(visit):
    project = (ROOT / "tests" / "data" / "plain" / "irrigation.toml").read_bytes()
    view = visit("network", locale="pt-BR", height=2400)
    view.click("Abrir projeto")
    view.upload("p.toml", 'name = "Horta 🥬"\n'.encode() + project)
    view.sees("37,19 mca")
    view.click("Memorial de cálculo")
    view.sees("saem como quadrados", "U+1F96C")
    for button, title in (("Baixar em PDF", "Memorial de cálculo"), ("Resumo, em PDF", "Resumo do cálculo")):
        first_page = PdfReader(io.BytesIO(view.download(button))).pages[0].extract_text()
        assert first_page.startswith(f"{title}: abastecimento de água")
