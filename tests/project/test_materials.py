"""The table of pipes, and what a material gives a pipe: its class, rating, fittings and age."""

import pytest
from fluids.piping import nearest_pipe

from pumpsel import PumpselError
from pumpsel._hydraulics.fittings import FITTINGS
from pumpsel._hydraulics.materials import MATERIALS
from pumpsel._project.pipe_table import class_named, classes_of, pipes_of
from pumpsel._project.templates import from_template
from pumpsel._project.writing import project_keys
from tests.support.builders import solved
from tests.support.pipes import design_of, line_keys, pipe_of, said

ROWS = [(name, pipe) for name in MATERIALS for pipes in classes_of(name).values() for pipe in pipes]
FRICTIONS = ["hazen-williams", "darcy-weisbach", "fair-whipple-hsiao"]


def test_a_bore_is_what_the_wall_and_the_lining_leave():
    walled = [pipe for _, pipe in ROWS if pipe.wall_mm]
    left_mm = [pipe.outside_mm - 2 * pipe.wall_mm - 2 * (pipe.lining_mm or 0) for pipe in walled]
    assert len(walled) >= 450
    assert [pipe.bore_mm for pipe in walled] == pytest.approx(left_mm, abs=0.051)


@pytest.mark.parametrize(("material", "design_stress_mpa"), [("pead-pe100", 8.0), ("pead-pe80", 6.3)])
def test_polyethylene_is_rated_by_its_hoop_stress(material, design_stress_mpa):
    for pipes in classes_of(material).values():
        for pipe in pipes:
            stress_mpa = pipe.rating_mpa * (pipe.outside_mm - pipe.wall_mm) / (2 * pipe.wall_mm)
            assert 0.88 < stress_mpa / design_stress_mpa < 1.02


@pytest.mark.parametrize("schedule", ["10", "40", "80"])
def test_steel_is_the_fluids_librarys(schedule):
    inches = (0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 24)
    bores_mm = [1000 * nearest_pipe(NPS=size, schedule=schedule)[1] for size in inches]
    tabled_mm = [pipe.bore_mm for pipe in pipes_of("steel", f"schedule {schedule}")]
    assert tabled_mm == pytest.approx(bores_mm, abs=0.1)


def test_classes_run_from_the_weakest_and_sizes_from_the_smallest():
    for material in MATERIALS:
        classes = classes_of(material).values()
        ratings = [pipes[-1].rating_mpa or 0 for pipes in classes]
        assert ratings == sorted(ratings)
        assert all(list(pipes) == sorted(pipes, key=lambda pipe: pipe.bore_mm) for pipes in classes)


@pytest.mark.parametrize(
    ("material", "texts", "name"),
    [
        ("ductile-iron", ["K9", "k-9", "classe K 9", "9"], "K9"),
        (
            "pead-pe100",
            ["SDR 17", "sdr17", "PN 10", "pn10", "PN10 SDR17", "SDR 17 PN 10", "1 MPa"],
            "SDR 17 PN 10",
        ),
        ("pead-pe80", ["PN 10", "SDR 13,6"], "SDR 13.6 PN 10"),
        ("pvc-pba", ["15", "class 15", "Classe 15", "CL15", "0,75 MPa"], "15"),
        ("pvc-defofo", ["1 MPa", "1,0MPa", "PN 10"], "1 MPa"),
        ("steel", ["schedule 80", "Sch. 80", "SCH80", "80"], "schedule 80"),
        ("galvanised-medium", ["M", "classe média"], "M"),
    ],
)
def test_a_class_is_typed_loosely(material, texts, name):
    assert {class_named(material, text) for text in texts} == {name}


@pytest.mark.parametrize(
    ("keys", "complaint"),
    [
        ({"material": "pead-pe100", "dn": 63, "class": "SDR 17 PN 16"}, "class: SDR 17 PN 16 is not one of"),
        ({"material": "pead-pe100", "dn": 63, "class": "PN 17"}, "class: PN 17 is not one of"),
        ({"material": "steel-schedule-40", "dn": 50, "class": "sch 80"}, "is not one of schedule 40"),
        ({"material": "ductile-iron", "dn": 100, "class": "K7"}, "dn: 100 .* it is made in class K9"),
        ({"material": "iron", "diameter_mm": 100, "class": "K7"}, "no classes for this material"),
        ({"c": 120, "diameter_mm": 100, "class": "K7"}, "class: needs “material”"),
    ],
)
def test_a_class_that_is_not_sold_is_refused(keys, complaint):
    with pytest.raises(PumpselError, match=complaint):
        design_of(keys)


def test_the_class_that_was_taken_is_said():
    assert "so class 15 was taken" in said({"material": "pvc-pba", "dn": 100})["pipe_class"]
    assert "SDR 11 PN 16" in said({"material": "pead-pe100", "dn": 20})["pipe_class"]  # its thinnest wall
    assert said({"material": "pvc-pba", "dn": 100, "class": 20}) == {}


@pytest.mark.parametrize(
    ("keys", "project", "rating_mca"),
    [
        ({"material": "pvc", "dn": "50 mm"}, {}, 76.48),  # 0.75 MPa
        ({"material": "pvc", "diameter_mm": 44}, {"temperature_c": 25}, 76.48),
        ({"material": "pvc", "dn": "50 mm"}, {"temperature_c": 35}, 0.8 * 76.48),
        ({"material": "pead-pe100", "dn": 63, "class": "PN 16"}, {"temperature_c": 35}, 0.805 * 163.15),
        ({"material": "ductile-iron", "dn": 600}, {}, 356.90),
        ({"material": "steel", "dn": 50}, {"temperature_c": 90}, None),
    ],
)
def test_a_rating_is_in_metres_at_the_waters_temperature(keys, project, rating_mca):
    design = design_of(keys, **project)
    assert design.network.pipes[0].rating_mca == pytest.approx(rating_mca, abs=0.01)
    assert {finding.status for finding in design.findings} <= {"pass"}


def test_a_dense_liquid_reaches_the_rating_in_fewer_metres():
    brine = {"density_kgm3": 1200, "viscosity_cst": 1, "vapour_pressure_kpa": 2}
    keys = {"material": "pvc", "dn": "50 mm"}
    assert pipe_of(keys, liquid=brine).rating_mca == pytest.approx(76.48 / 1.2, rel=0.003)
    assert solved(line_keys(keys), liquid=brine).pipes[0].rating_mca == pytest.approx(76.48, abs=0.01)


@pytest.mark.parametrize(("material", "temperature_c"), [("pvc", 46), ("pead-pe80", 41), ("ppr", 60)])
def test_beyond_the_tables_temperatures_the_rating_is_unknown(material, temperature_c):
    design = design_of({"material": material, "dn": "50 mm"}, temperature_c=temperature_c)
    assert design.network.pipes[0].rating_mca is None
    assert ("pipe_temperature", "unknown") in [(finding.code, finding.status) for finding in design.findings]


@pytest.mark.parametrize(
    "keys",
    [
        {"material": "cpvc", "dn": 54},
        {"material": "pvc-roscavel", "dn": "1 1/2"},
        {"material": "ductile-iron", "dn": 100},
        {"material": "pvc", "diameter_mm": 200},
    ],
)
def test_what_no_source_confirms_is_told_and_takes_no_pass_away(keys):
    design = design_of(keys)
    assert not design.network.pipes[0].is_rating_confirmed
    assert "pipe_table" in said(keys)
    assert {finding.status for finding in design.findings} == {"pass"}


@pytest.mark.parametrize("friction", FRICTIONS)
def test_every_fitting_loses_something_at_every_size(friction):
    keys = line_keys({}) | {"friction": friction}
    template = keys["pipes"][0]
    for name in FITTINGS:
        keys["pipes"] = [
            template | {"material": material, "dn": pipe.size, "fittings": {name: 1}}
            for material in MATERIALS
            for pipe in pipes_of(material)
        ]
        assert all(pipe.k or pipe.equivalent_length_m for pipe in design_of({}, **keys).network.pipes)


@pytest.mark.parametrize(
    ("keys", "length_m"),
    [
        ({"material": "pvc", "dn": "25 mm"}, 1.2),  # Macintyre at ¾″
        ({"material": "pead-pe100", "dn": "63 mm"}, 3.4),  # at 2″
        ({"material": "pvc-pba", "dn": 75}, 3.9),  # at 3″
        ({"material": "pvc-defofo", "dn": 200}, 8.6),  # 43 diameters, as at DN100
        ({"material": "cement-lined-iron", "dn": 400, "diameter_mm": 406.4}, 12.0),  # 30, as at DN350
        ({"c": 120, "diameter_mm": 63}, 2.0),  # Azevedo Netto at 2½″
    ],
)
def test_an_elbow_is_looked_up_at_the_pipes_nominal_size(keys, length_m):
    fitted = keys | {"fittings": {"elbow_90": 1}}
    assert pipe_of(fitted, friction="hazen-williams").equivalent_length_m == pytest.approx(length_m)
    is_told = "as many diameters" in said(fitted, friction="hazen-williams").get("pipe_table", "")
    assert is_told == (length_m > 8)


def test_aged_pipe_loses_more_by_the_ratio_of_its_c():
    keys = project_keys(from_template("riser", 1))
    new, aged = (solved(keys, age_years=years).pipes[1].loss_m for years in (0, 20))
    assert aged / new == pytest.approx((120 / 90) ** 1.85)


@pytest.mark.parametrize("declared_years", [0, 10, 20])
def test_black_steel_has_one_c_at_twenty_years(declared_years):
    design = design_of(
        {"material": "steel-medium", "dn": 65}, friction="hazen-williams", age_years=declared_years
    )
    assert design.aged(20).network.pipes[0].c == pytest.approx(90)


def test_a_c_given_beside_its_age_is_not_aged_twice():
    design = design_of({"diameter_mm": 63, "c": 100, "age_years": 10}, friction="hazen-williams")
    assert design.aged(20).network.pipes[0].c == pytest.approx(90)


@pytest.mark.parametrize("friction", FRICTIONS)
@pytest.mark.parametrize("material", [name for name in MATERIALS if MATERIALS[name].roughness_mm])
def test_any_pipe_is_the_same_at_twenty_years_whatever_age_it_was_declared(material, friction):
    keys = {"material": material, "diameter_mm": 50}
    aged = [design_of(keys, friction=friction, age_years=years).aged(20) for years in (0, 10, 20)]
    figures = [
        (pipe.c or 0, pipe.total_length_m, pipe.age_factor) for one in aged for pipe in one.network.pipes
    ]
    assert figures[1:] == [pytest.approx(figures[0])] * 2


def test_an_age_that_darcy_weisbach_cannot_count_is_a_warning():
    keys = {"material": "galvanised-medium", "dn": 50}
    assert "pipe of 20 years was solved as new" in said(keys, age_years=20)["pipe_age"]
    assert said(keys | {"roughness_mm": 1}, age_years=20) == {}
