import io

import pytest
from pypdf import PdfWriter

from pumpsel._importing.pages import watching
from tests.support.files import makers_truth, outside_file
from tests.support.pdfs import (
    CHART,
    CLIPPED_AWAY,
    CURVES,
    HEADS_ACROSS,
    PAINTED_OVER,
    POINTS,
    mangled,
    pdf_of,
)

pytestmark = pytest.mark.slow


def heads(outcome):
    assert [found for found in outcome.json["findings"] if found["status"] == "fail"] == []
    tabled = (curve for curve in outcome.json["curves"] if curve["read_from"] == "table")
    return {(c["model"], c["impeller_mm"]): c["points"]["head_m"] for c in tabled}


@pytest.mark.parametrize(
    "style",
    [{}, {"stroke": "none"}, {"size_pt": 6, "inset_pt": 2}, {"size_pt": 11, "inset_pt": 7}, {"turned": True}],
    ids=str,
)
def test_empty_cells_stay_empty_and_a_merged_name_holds_for_its_rows(style, read):
    assert heads(read(pdf_of(HEADS_ACROSS, **style))) == CURVES


def test_a_row_with_one_point_lends_it_to_no_neighbour(read):
    table = """#table(columns: 5, [Modelo], table.cell(colspan: 4)[Altura (m)], [], [10], [20], [30], [40],
      [], table.cell(colspan: 4)[Vazão (m³/h)], [AB-1], [9,5], [7,1], [4,2], [],
      [AB-2], [], [], [], [3,3], [AB-3], [15,5], [12,1], [8,2], [])"""
    found = {c["model"]: c["points"]["head_m"] for c in read(pdf_of(table)).json["curves"]}
    assert (found["AB-1"][0], found["AB-2"], found["AB-3"][0]) == ([4.2, 30], [[3.3, 40]], [8.2, 30])


def test_a_charts_ticks_and_text_that_cannot_be_seen_are_not_read(read):
    assert heads(read(pdf_of(CHART + HEADS_ACROSS, CLIPPED_AWAY + PAINTED_OVER + HEADS_ACROSS))) == CURVES


def test_each_curve_has_its_page_and_pages_can_be_named(read, cli):
    content = pdf_of("Bombas EX", HEADS_ACROSS, POINTS)
    [curve] = read(content, "--pages", "1,3-9").json["curves"]
    assert (curve["model"], curve["page"], curve["read_from"]) == ("PT-9", 3, "table")
    assert curve["points"] == {
        "head_m": [[0, 31], [6, 29.5], [12, 25], [18, 17.5]],
        "npshr_m": [[12, 2.1], [18, 3.4]],
    }
    assert cli("catalogue", "show", "PT-9", "--json").json["source"] == "catálogo.pdf, p. 3"
    assert "only 3 pages" in read(content, "--pages", "7").err


def test_a_file_that_cannot_be_read_gets_a_plain_message(read):
    locked, writer = io.BytesIO(), PdfWriter(clone_from=io.BytesIO(pdf_of(POINTS)))
    writer.encrypt("senha")
    writer.write(locked)
    cases = {
        "has a password": locked.getvalue(),
        "is damaged": b"%PDF-1.7\nnonsense",
        "no pump curve was found": pdf_of("#circle()", CHART),
    }
    assert [told for told, content in cases.items() if told not in read(content).err] == []


@pytest.mark.parametrize(
    ("limit", "value", "told"),
    [
        ("TIME_LIMIT_S", 0, "limit of 0 s"),
        ("PAGE_TIME_LIMIT_S", 0, "limit of 0 s"),
        ("MEMORY_LIMIT_MB", 1, "limit of 1 MB"),
        ("MAX_PAGES", 1, "at most 1 pages"),
        ("MAX_LETTERS_ON_A_PAGE", 10, "hold too much"),
    ],
)
def test_each_limit_stops_the_worker(limit, value, told, read, monkeypatch):
    monkeypatch.setattr(watching, limit, value)
    outcome = read(pdf_of(POINTS, POINTS))
    assert (outcome.status, told in outcome.out) == (2, True)


@pytest.mark.parametrize("seed", range(3))
def test_a_mangled_file_is_read_or_refused(seed, read):
    outcome = read(mangled(pdf_of(HEADS_ACROSS), seed, 20))
    assert (outcome.status == 2) == any(found["status"] == "fail" for found in outcome.json["findings"])


@pytest.mark.parametrize(
    "name",
    ["aquapak-silver", "aquapak-fix", "aquapak-sigma", "altamira-scala", "altamira-apf", "dynamic-dpm"],
)
def test_a_makers_table_is_exact(name, read):
    [truth] = [one for one in makers_truth(f"{name}.pdf") if one["kind"] == "table"]
    found = heads(
        read(outside_file(f"makers/{name}.pdf").read_bytes(), "--dry-run", "--pages", truth["page"])
    )
    for curve in truth["curves"]:
        label = curve["label"].replace(" ", "")
        points = next(
            points for (model, _), points in found.items() if model.replace(" ", "").startswith(label)
        )
        assert [point for point in curve["points"] if point not in points] == []
