import csv
import io

import numpy as np
import pytest

from pumpsel._catalogue.starter import starter_pumps
from pumpsel._importing.options import parse_column
from pumpsel._pumps.curves import Curves
from tests.support.builders import plan_for
from tests.support.files import DATA, outside_file
from tests.support.layouts import LAYOUTS, A, B


def sample(name):
    return (DATA / "tables" / name).read_bytes()


def pumps_of(content, **options):
    plan = plan_for(content, **options)
    assert [str(problem) for problem in plan.remarks.errors] == []
    return [entry.pump for entry in plan.entries]


def pairs(pump, quantity="head_m"):
    return [(round(flow, 2), round(value, 2)) for flow, value in zip(*pump.points[quantity], strict=True)]


@pytest.mark.parametrize("name", ["flows-across.csv", "pasted-from-pdf.txt"])
def test_the_thebe_table(name):
    def essence(pumps):
        return [(p.model, p.impeller_mm, p.motor_rating, p.motor_unit, p.suction, p.points) for p in pumps]

    assert essence(pumps_of(sample(name))) == essence(p for p in starter_pumps() if p.manufacturer == "Thebe")


def test_heads_across():
    pumps = pumps_of(sample("heads-across.csv"))
    assert [(p.model, p.impeller_mm, len(pairs(p))) for p in pumps] == [
        ("EX-40", 132, 5),
        ("EX-40", 150, 5),
        ("EX-40", 165, 6),
    ]
    assert pairs(pumps[1]) == [(0, 43), (14.0, 40), (21.3, 36), (26.7, 32), (31.2, 28)]


def test_two_flow_units():
    pumps = pumps_of(sample("two-flow-units.tsv"))
    assert [(p.motor_w, len(pairs(p)), pairs(p)[1]) for p in pumps] == [
        (1500, 5, (3, 37.5)),
        (2200, 6, (3, 45.5)),
    ]


def test_us_units():
    [pump] = pumps_of(sample("points-us.csv"), model="US")
    assert len(pairs(pump)) == 5
    at_300_gpm = [
        dict(pairs(pump, quantity))[68.14] for quantity in ("head_m", "efficiency_pct", "shaft_kw", "npshr_m")
    ]
    assert at_300_gpm == [44.20, 74, 11.11, 3.66]


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_an_offset_table_with_merged_cells_on_a_later_sheet(kind):
    pumps = pumps_of(sample(f"merged.{kind}"))
    assert [(p.model, p.impeller_mm, p.speed_rpm, p.motor_w) for p in pumps] == [
        ("EX-1", 130, 3500, 3000),
        ("EX-1", 150, 3500, 5500),
    ]
    assert pairs(pumps[0]) == [(0, 30), (10, 28.5), (20, 24)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "cp850"])
@pytest.mark.parametrize(
    ("separator", "mark"), [(";", ","), (";", "."), (",", "."), (",", ","), ("\t", ","), ("|", ",")]
)
@pytest.mark.parametrize("case", [str, str.upper])
@pytest.mark.parametrize(
    ("name", "saved_as"), [("flows-across.csv", "cp1252"), ("heads-across.csv", "utf-8-sig")]
)
def test_saved_again_in_another_way_it_reads_the_same(name, saved_as, case, separator, mark, encoding):
    text = io.StringIO()
    rows = csv.reader(io.StringIO(sample(name).decode(saved_as)), delimiter=";")
    csv.writer(text, delimiter=separator).writerows(
        [case(cell).replace(",", mark) for cell in row] for row in rows
    )
    assert pumps_of(text.getvalue().encode(encoding)) == pumps_of(sample(name))


@pytest.mark.parametrize("name", LAYOUTS)
def test_other_layouts(name):
    text, expected = LAYOUTS[name]
    model = "M" if any(model == "M" for model, _ in expected) else ""
    units = {"flow_unit": "m³/h", "head_unit": "m"} if name == "digitiser" else {}
    assert {(p.model, p.impeller_mm): pairs(p) for p in pumps_of(text, model=model, **units)} == expected


def test_rows_of_several_quantities():
    text = "Modelo;Vazão (m³/h);0;6;12\nA;Altura (m);30;28,5;24\n;Rendimento (%);;45;60\n"
    text += ";NPSH (m);;2;3\nB;Altura (m);40;38,5;34"
    first, second = pumps_of(text)
    assert (pairs(first), pairs(first, "efficiency_pct"), pairs(first, "npshr_m")) == (
        A,
        [(6, 45), (12, 60)],
        [(6, 2), (12, 3)],
    )
    assert second.points.keys() == {"head_m"}


def test_a_power_that_never_changes_is_the_motor_and_not_a_power_curve():
    [pump] = pumps_of("Q (m³/h);H (m);Potência (cv)\n0;30;3\n6;28,5;3\n12;24;3", model="M")
    assert (pump.motor_rating, pump.points.keys()) == (3, {"head_m"})


def test_curves_that_differ_only_by_motor_are_both_kept():
    pumps = pumps_of("Modelo;cv;Q (m³/h);0;6;12\nA;1.1/2;H (m);30;28,5;24\nA;3;;40;38,5;34")
    assert {pump.model: pairs(pump) for pump in pumps} == {"A 1.5 cv": A, "A 3 cv": B}


def test_the_user_can_name_columns_and_overrule_units():
    columns = dict(map(parse_column, ["A=head:m", "B=ignore", "C=flow:L/min"]))
    assert pairs(pumps_of("30;7;0\n28,5;7;100\n24;7;200", model="M", columns=columns)[0]) == A
    assert pairs(pumps_of("Q (m³/h);H (m)\n0;30\n100;28,5\n200;24", model="M", flow_unit="L/min")[0]) == A
    assert pairs(pumps_of("Q (L/min);H (m)\n0;30\n1.500;24", model="M", decimal=",")[0]) == [
        (0, 30),
        (90, 24),
    ]


def test_a_digitisers_points_are_thinned_without_moving_the_curve():
    flows = np.linspace(0, 30, 300)
    text = "Head,\nX,Y\n" + "\n".join(f"{flow},{40 - 0.025 * flow**2}" for flow in flows)
    [pump] = pumps_of(text, model="M", flow_unit="m³/h", head_unit="m")
    assert (len(pairs(pump)) < 12, pump.basis) == (True, "digitised")
    curve = Curves.through([pump.points["head_m"]]).at(flows / 3600, np.zeros(300, dtype=int))
    assert curve == pytest.approx(40 - 0.025 * flows**2, abs=0.12)


def digitised(name):
    return outside_file("digitised", f"SCHNEIDER_{name}_0_3500_pump_data.csv").read_bytes()


def test_a_sound_digitised_file_agrees_with_the_starter():
    published = {pump.impeller_mm: pump for pump in starter_pumps() if pump.model == "BC-22 R 1B"}
    pumps = pumps_of(digitised("BC22-R1B"), model="M")
    assert [pump.impeller_mm for pump in pumps] == [191, 170, 154, 140]
    for pump in pumps:
        for quantity, tolerance in (("head_m", 0.4), ("shaft_kw", 0.05), ("npshr_m", 0.1)):
            flows, values = np.array(published[pump.impeller_mm].points[quantity])[:, 1:-1]
            ours = Curves.through([pump.points[quantity]]).at(flows / 3600, np.zeros(len(flows), dtype=int))
            assert ours == pytest.approx(values, abs=tolerance)


def test_the_faulty_digitised_files_are_caught():
    units = {"model": "M", "flow_unit": "m³/h", "head_unit": "m", "power_unit": "cv"}
    too_high = plan_for(digitised("BC92-ST1A"), **units).remarks
    assert "while taking" in str(too_high.errors[0])
    assert any(
        "132 mm impeller gives more head than the 150" in str(warning) for warning in too_high.warnings
    )
    disagreeing = plan_for(digitised("BC21-RF2"), **units).remarks
    assert disagreeing.errors == []
    assert any("disagrees with head and power" in str(warning) for warning in disagreeing.warnings)
