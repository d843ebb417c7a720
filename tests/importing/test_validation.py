import io

import pytest
import xlsxwriter

from tests.support.builders import plan_for
from tests.support.files import ROOT

HEADER = "Q (m³/h);H (m);Rendimento (%);Potência no eixo (kW);NPSHr (m)\n0;30\n"


def said(problems):
    return "\n".join(map(str, problems))


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (HEADER + "10;28,5 aprox", "row 3, column B: “28,5 aprox” is not a number"),
        (HEADER + "10;28\nvinte;24", "row 4, column A: “vinte” is not a number"),
        (HEADER + "10;28\nvinte;pouco\n30;20", "row 4, column B: “pouco” is not a number"),
        (HEADER + "10;inf", "row 3, column B: “inf” is not a number"),
        (HEADER + "10;28²", "row 3, column B: “28²” is not a number"),
        (HEADER + "-10;28", "row 3, column A: the flow “-10” is negative"),
        (
            HEADER + "10;28\n10;27",
            "row 4, column B: two values for the flow “10”: “27” here and “28” at row 3",
        ),
        (HEADER + "10;28;105", "row 3, column C: the efficiency “105” is over 100 %"),
        (
            HEADER + "10;28;;0,5\n20;24;;3",
            "row 3, column D: with “0,5”, the pump would give the water 0.76 kW",
        ),
        (HEADER + "10;28;;;0", "row 3, column E: “0” cannot be true"),
        (HEADER + "10;28\n;27", "row 4, column A: “27” has no flow"),
        (HEADER, "needs a head at two flows"),
        (HEADER + "1.500;28", "row 3, column A: “1.500” can be 1.5 or 1500"),
        ("Vazão;Altura (m)\n0;30\n10;28", "row 2, column A: the table gives no unit"),
        ("Vazão (gph);Altura (m)\n0;30\n10;28", "gives no unit"),
        ("Flow (Imp gpm);Head (m)\n0;30\n10;28", "gives no unit"),
        ("Modelo;Flow gpm;0;10\nA;;90;80", "--head-unit"),
        ("Flow (m3/h),Head (m)\n0,30\n10,28,5\n20,24\n30,20", "row 3, column C: “5” is under no heading"),
        ("Modelo;Q (m³/h);0;6\nA;H (m);30;28;24", "row 2, column E: “24” is under no heading"),
        (
            "Modelo;Q (m³/h);0;6\n;Q (L/min);0;150\nA;H (m);30;28",
            "row 2, column D: “150” L/min is not the “6” m³/h",
        ),
        ("Altura (m) x Vazão (m³/h);10;20\nA;30;28", "--layout"),
        ('Modelo;Q (m³/h);H (m)\n"A;0;30\nA;6;28\nA;9;20', "row 2: a quotation mark"),
        ("a;b\n0;30\n10;28", "--column"),
        ("Modelo cv Vazão m³/h 0 6\nA 3 30 28\nB 5 40 3B,5 34,5 31,5", "row 3"),
        ("", "no table"),
        ("%PDF-1.7", "damaged"),
        (b"PK\x03\x04broken", "not a workbook"),
    ],
)
def test_errors_name_the_row_the_column_and_the_value(table, expected):
    assert expected in said(plan_for(table, model="M").remarks.errors)


def test_all_errors_are_reported_at_once_with_their_sheet():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as workbook:
        sheet = workbook.add_worksheet("Curvas")
        for row, cells in enumerate([["Q (m³/h)", "H (m)", "Rend. (%)"], [-1, 30], [5, "?"], [9, 20, 140]]):
            sheet.write_row(row + 2, 1, cells)
    errors = said(plan_for(content.getvalue(), manufacturer="").remarks.errors)
    for place in ("row 4, column B", "row 5, column C", "row 6, column D"):
        assert f"sheet “Curvas”, {place}" in errors
    assert "no manufacturer" in errors


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            HEADER + "10;28;70;2\n20;24;65;2,01",
            "row 3, column C: the efficiency “70” disagrees with head and power, which give 38 %",
        ),
        ("Motor (cv);Q (m³/h);0;20\n1;H (m);30;24", "row 2, column A: the motor of 1 cv is too small"),
        ("Rotor;Q (m³/h);0;20\n130;H (m);40;34\n150;;30;24", "130 mm impeller gives more head than the 150"),
        ("Rotor;Q (m³/h);0;20\n140;H (m);15;12\n150;;30;24", "far from the affinity laws"),
        ("Rotor;rpm;Q (m³/h);0;20\n130;3500;H (m);98;79", "check the units"),
        ("Motor (cv);Q (L/min);0;20\n5;H (m);30;24", "check the units"),
        ("Q (m³/h);H (m);Ruído\n0;30;60\n10;28;61", "“Ruído” was not recognised"),
    ],
)
def test_warnings_do_not_block(table, expected):
    plan = plan_for(table, model="M")
    assert (said(plan.remarks.errors), bool(plan.changes)) == ("", True)
    assert expected in said(plan.remarks.warnings)


@pytest.mark.parametrize("heads", ["30;30;30", "30;32;28"])
def test_flat_and_drooping_curves_are_ordinary(heads):
    remarks = plan_for(f"Q (m³/h);0;10;20\nH (m);{heads}", model="M").remarks
    assert remarks.errors + remarks.warnings == []


@pytest.mark.parametrize("name", ["thebe", "schneider", "wilo"])
def test_real_curves_raise_no_false_alarm(name):
    assert said(plan_for((ROOT / "catalogues" / f"{name}.csv").read_bytes()).remarks.warnings) == ""


def test_a_code_page_that_cannot_be_told_is_refused_and_not_garbled():
    assert "save it as UTF-8" in said(
        plan_for(
            "Model;Q (m3/h);0;9\n\u041d\u0430\u0441\u043e\u0441;H (m);9;5".encode("cp1251")
        ).remarks.errors
    )
