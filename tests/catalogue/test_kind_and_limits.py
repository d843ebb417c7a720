"""What a pump is for and what it withstands, in and out of the catalogue."""

import csv
import io
from dataclasses import replace

import pytest

from pumpsel._catalogue.export import LATER_COLUMNS, to_csv
from tests.support.builders import plan_for

LIMITS = {
    "kind": "multistage",
    "phases": "1/3",
    "min_flow_m3h": 1.2,
    "max_pressure_mca": pytest.approx(163.15, abs=0.01),  # 16 bar
    "max_temperature_c": 70,
    "max_lift_m": 8,
}
HEADINGS = {
    "pt": "Modelo;Tipo construtivo;Fases;Vazão mínima (L/min);Pressão máxima de trabalho (bar);"
    "Temperatura máxima (°C);Altura máx. de sucção (m);Vazão (m³/h);Altura (m)",
    "en": "Model;Kind;Phases;Min flow (L/min);Max working pressure (bar);Max temperature (°C);"
    "Max suction lift (m);Flow (m³/h);Head (m)",
}
CELLS = {"pt": "Multiestágio;Monofásico e trifásico", "en": "multi-stage;1 / 3"}


def table(language="pt", lift="8"):
    return f"{HEADINGS[language]}\nA;{CELLS[language]};20;16;70;{lift};0;50\n;;;;;;;6;30\n"


def limits_of(pump):
    return {name: getattr(pump, name) for name in LIMITS}


@pytest.mark.parametrize("language", HEADINGS)
def test_a_makers_headings(language):
    [change] = plan_for(table(language)).changes
    assert limits_of(change.after) == LIMITS
    assert change.after.points["head_m"] == ((0, 6), (50, 30))


def test_a_limit_that_cannot_be_read_is_told_and_the_curve_is_kept():
    plan = plan_for(table(lift="até 8 ou 9"))
    assert limits_of(plan.changes[0].after) == LIMITS | {"max_lift_m": None}
    assert any("até 8 ou 9" in str(warning.message) for warning in plan.remarks.warnings)


def test_they_survive_an_export():
    pump = plan_for(table()).changes[0].after
    assert plan_for(to_csv([pump])).changes[0].after == pump


def test_an_export_without_their_columns_leaves_them_as_they_are():
    pump = plan_for(table()).changes[0].after
    older = io.StringIO()
    rows = csv.reader(io.StringIO(to_csv([replace(pump, price=9.0)])))
    csv.writer(older).writerows(row[: -len(LATER_COLUMNS)] for row in rows)
    assert plan_for(older.getvalue(), {pump.key: pump}).changes[0].after == replace(pump, price=9.0)


def test_an_export_with_an_emptied_cell_clears_it():
    pump = plan_for(table()).changes[0].after
    cleared = replace(pump, max_lift_m=None, kind="")
    assert plan_for(to_csv([cleared]), {pump.key: pump}).changes[0].after == cleared


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("submersible", "submersible"),
        ("Submersível", "submersible"),
        ("Bomba submersa", "submersible"),
        ("Sumergible multietapa", "submersible"),
        ("Multiestágio autoescorvante", "multistage"),
        ("Non-self-priming, single-stage", "end-suction"),
        ("Monobloco, não autoescorvante", "end-suction"),
        ("Normalizada, bipartida radialmente", "end-suction"),
        ("Submersa para poços artesianos", "borehole"),
        ('Submersa 4" tipo caneta', "borehole"),
        ("Bomba de poço", "borehole"),
        ("Deep well submersible", "borehole"),
        ("Bore-hole pump", "borehole"),
        ("Sumergible de pozo profundo", "borehole"),
        ("Injetora para poço profundo", ""),
        ("Deep well jet pump", ""),
        ("Submersível para esgoto", "sewage"),
        ("Águas residuais", "sewage"),
        ("Submersible wastewater pump", "sewage"),
        ("Trituradora", "sewage"),
        ("Submersível para poço de drenagem", "drainage"),
        ("Esgotamento", "drainage"),
        ("Águas servidas", "drainage"),
        ("Sump pump", "drainage"),
        ("Autoescorvante monobloco", "self-priming"),
        ("Auto-aspirante", "self-priming"),
        ("Self priming centrifugal", "self-priming"),
        ("Periférica monoestágio", "peripheral"),
        ("Regenerative turbine", "peripheral"),
        ("Bipartida axialmente", "split-case"),
        ("Carcaça bi-partida", "split-case"),
        ("Horizontal split case, single stage", "split-case"),
        ("Dupla sucção", "split-case"),
    ],
)
def test_a_kind_is_known_by_its_trade_names(name, kind):
    assert pump_with("Categoria", name).kind == kind


@pytest.mark.parametrize(
    "text",
    [
        "Tipo;Modelo;Q (m³/h);H (m)\nPeriférica;A1;0;30\n;;2;10\nDrenagem;B1;0;12\n;;20;4",
        "Model;Pump type;Q (m³/h);H (m)\nA1;peripheral;0;30\n;;2;10\nB1;drainage;0;12\n;;20;4",
        "Tipo;Modelo;Vazão (m³/h);0;1;2\nPeriférica;A1;Altura (m);30;20;10\nDrenagem;B1;;12;11;9",
    ],
)
def test_a_column_of_types_beside_the_models_gives_the_kinds(text):
    pumps = [change.after for change in plan_for(text).changes]
    assert [(pump.model, pump.kind) for pump in pumps] == [("A1", "peripheral"), ("B1", "drainage")]


def pump_with(heading, cell):
    plan = plan_for(f"Modelo\t{heading}\tQ (m³/h)\tH (m)\nA\t{cell}\t0\t50\n\t\t6\t30\n")
    assert plan.remarks.errors == []
    return plan.changes[0].after


@pytest.mark.parametrize(
    ("heading", "cell", "name", "value"),
    [
        ("Pressão máx. de sucção (bar)", "3", "max_inlet_mca", 30.59),
        ("Pressão máxima admissível na entrada (kgf/cm²)", "4", "max_inlet_mca", 40),
        ("Pressão máxima de trabalho na sucção (mca)", "25", "max_inlet_mca", 25),
        ("Maximum allowable suction pressure, psi", "100", "max_inlet_mca", 70.31),
        ("Pressão de entrada admissível (bar)", "3", "max_inlet_mca", 30.59),
        ("Suction max pressure", "2 bar", "max_inlet_mca", 20.39),
        ("Passagem máx. de sólidos (pol)", "1.1/2", "solids_mm", 38.1),
        ("Paso de sólidos", "3/4”", "solids_mm", 19.05),
        ("Paso lodos (diámetro en mm)", "5", "solids_mm", 5),
        ("Ø sólidos", "35 mm", "solids_mm", 35),
        ("Max solids in mm", "50", "solids_mm", 50),
        ("Ø mín. do poço", '4"', "bore_diameter_mm", 101.6),
        ("Min. well diameter (in)", "6", "bore_diameter_mm", 152.4),
        ("Temperatura máxima", "70 °C", "max_temperature_c", 70),
        ("Max suction lift at this temperature (m)", "7", "max_lift_m", 7),
    ],
)
def test_a_limit_in_a_makers_own_words_and_units(heading, cell, name, value):
    pump = pump_with(heading, cell)
    assert getattr(pump, name) == pytest.approx(value, abs=0.01)
    assert replace(pump, **{name: None}) == pump_with("Obs.", "")


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Pressão de sucção (bar)", "0,2"),  # as measured on a bench
        ("Pressão máxima de sucção", "3"),  # in bar or in mca?
        ("Passagem de sólidos", "2"),  # in inches or in mm?
        ("Teor de sólidos (%)", "5"),
        ("Profundidade do poço (m)", "80"),
    ],
)
def test_what_is_no_limit_or_has_no_unit_is_not_taken_for_one(heading, cell):
    assert pump_with(heading, cell) == pump_with("Obs.", "")


def test_a_highest_pressure_with_no_word_of_the_casing_is_the_shut_off_head():
    plan = plan_for("Model;Max pressure (mca);Q (m³/h);H (m)\nA;52;2;50\n;;6;30")
    pump = plan.changes[0].after
    assert (pump.max_pressure_mca, pump.points["head_m"].values[0]) == (None, 52)
