"""What a quoted note holds says nothing of the table around it."""

import csv
import io

import pytest

from pumpsel import PumpselError
from pumpsel._importing.files.delimited import read_text
from tests.support.files import ROOT

POINTS = [[0, 48], [10, 47], [20, 44], [30, 38], [40, 28]]
NOTES = [
    "linha 1\nlinha 2\tx",
    "1 2 3 4 5 6 7 8",
    "a\t1\t2\t3\tb",
    "sizes;1;2;3;4;b",
    "a|1|2|3|4|b",
    "linha 1\npressão 1,5 bar; 2;3",
    'flange 2"\n\n3 4 5 "6" 7',
]


def heads(outcome):
    return [curve["points"]["head_m"] for curve in outcome.json["curves"]]


def test_a_note_with_a_line_break_and_a_tab(read):
    content = (ROOT / "tests" / "data" / "odd" / "tab-in-cell.csv").read_bytes()
    assert heads(read(content, "--dry-run", name="a.csv")) == [POINTS]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("note", NOTES)
def test_any_note_under_any_separator(note, separator):
    rows = [["model", "source", "quantity", "flow_m3h", "notice", "value"]]
    rows += [["X", note, "head_m", str(flow), note, str(head)] for flow, head in POINTS]
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n", quoting=csv.QUOTE_ALL).writerows(rows)
    assert read_text(text.getvalue()).rows == rows


@pytest.mark.parametrize(
    "body",
    [
        'X,0,48\n"X,10,47\nX,20,44\nX,30,38\n',
        'X,0,48\n",10,47\n",20,44\nX,30,38\n',  # ditto marks
        'X,0,48\nX,10,"47\nX,20,44"\nX,30,38\n',
    ],
)
def test_rows_that_a_stray_quote_swallows_are_never_lost_in_silence(body):
    with pytest.raises(PumpselError, match="row 3: a quotation mark opens here"):
        read_text("model,flow,head\n" + body)
