"""A number such as "712,345" is settled by its exponent, its key's range or its table's mark."""

import pytest

import pumpsel
from pumpsel._base.numbers import parse_number, readings_of, settled_text
from pumpsel._importing.files.marks import shared_mark
from pumpsel._project.reading import checked_project_file, read_project_file
from tests.support.files import ROOT, example_keys

THREE_DECIMALS = ROOT / "tests" / "data" / "odd" / "three-decimals.toml"


@pytest.mark.parametrize(
    ("text", "value"), [("1.125E+02", 112.5), ("1,125E+02", 112.5), ("-2.500e-3", -0.0025), (".5e1", 5)]
)
def test_the_mark_before_an_exponent_is_a_decimal_one(text, value):
    assert parse_number(text) == value


@pytest.mark.parametrize("text", ["1.500", "712,345", "-2,500", " +12.000 "])
def test_each_piece_of_advice_reads_back_as_its_own_number(text):
    with pytest.raises(pumpsel.PumpselError, match="two ways") as refusal:
        parse_number(text)
    whole, decimal = (part.split()[0] for part in str(refusal.value).split("write ")[1].split(", or "))
    assert [parse_number(decimal), parse_number(whole)] == readings_of(text)


def test_a_project_of_three_decimals_is_solved(cli, tmp_path):
    assert cli("solve", THREE_DECIMALS).err.endswith("three-decimals.toml, friction: this key is required\n")
    whole = tmp_path / "whole.toml"
    whole.write_bytes(THREE_DECIMALS.read_bytes() + b'friction = "hazen-williams"')
    file = read_project_file(whole.read_bytes())
    assert (file.tanks[0].level_m, file.nodes[0].elevation_m, file.pipes[0].length_m) == (
        752.125,
        712.345,
        112.5,
    )
    outcome = cli("solve", whole, "--json")
    assert outcome.status == 0
    # The tank stands 39.78 m above the outlet, and the pipe takes the rest.
    pressure_mca, loss_m = outcome.json["nodes"]["H"]["pressure_mca"], outcome.json["pipes"][0]["loss_m"]
    assert pressure_mca + loss_m == pytest.approx(39.78)


def entry_with(section, key, text):
    keys = example_keys("dairy")
    if section in ("nodes", "pipes", "outlets"):
        keys[section][0][key] = text
        return getattr(checked_project_file(keys), section)[0]
    if section:
        return getattr(checked_project_file(keys | {section: {key: text}}), section)
    return checked_project_file(keys | {key: text})


@pytest.mark.parametrize(
    ("section", "key", "text", "value"),
    [
        ("nodes", "elevation_m", "-12.500", -12.5),
        ("pipes", "diameter_mm", "63,500", 63.5),
        ("pipes", "c", "120.000", 120),
        ("pipes", "age_years", "10,000", 10),
        ("pipes", "reduces_to_mca", "40,000", 40),
        ("outlets", "count", "2.000", 2),
        ("outlets", "cd", "1.000", 1),
        ("liquid", "density_kgm3", "1.025", 1025),
        ("", "temperature_c", "25,000", 25),
        ("", "altitude_m", "760,125", 760.125),
        ("", "name", "1.500", "1.500"),
        ("pipes", "id", "712,345", "712,345"),
    ],
)
def test_a_key_takes_the_only_reading_in_its_range(section, key, text, value):
    assert getattr(entry_with(section, key, text), key) == value


@pytest.mark.parametrize(
    ("section", "key", "text", "complaint"),
    [
        ("nodes", "elevation_m", "2,500", "two ways"),
        ("", "altitude_m", "1.200", "two ways"),
        ("pipes", "diameter_mm", "2.067", "two ways"),
        ("pipes", "c", "712,345", "must be at most 200, found 712.345"),
        ("pipes", "closed", "1,000", "expected true or false, found '1,000'"),
        ("pipes", "lenght_m", "1,000", "unknown key"),
    ],
)
def test_what_the_range_leaves_open_is_refused(section, key, text, complaint):
    with pytest.raises(pumpsel.PumpselError, match=complaint):
        entry_with(section, key, text)


def test_a_bare_decimal_comma_keeps_its_exponent_in_the_advice():
    with pytest.raises(pumpsel.PumpselError, match=r"write 1\.125E\+02,"):
        read_project_file(b"flow_m3h = 1,125E+02")


def test_a_flag_is_settled_by_its_range_too(cli):
    def answer(flow, density):
        liquid = "--density", density, "--viscosity", "1"
        return cli("check", "RL-16 159", "--flow", flow, "--head", "20", *liquid, "--json").json

    assert answer("1.125E+01", "1.025") == answer("11.25", "1025")


@pytest.mark.parametrize(
    ("cells", "separator", "values"),
    [
        (["2,500", "333456,789", "1.200"], ";", [2.5, 333456.789, 1200]),
        (["2,500", "3"], ";", [2.5, 3]),
        (["2.500", "0.5", "1,200"], "\t", [2.5, 0.5, 1200]),
    ],
)
def test_a_tables_cells_settle_each_other(cells, separator, values):
    mark = shared_mark(cells, separator)
    assert [parse_number(settled_text(cell, mark)) for cell in cells] == values


@pytest.mark.parametrize(
    ("cells", "separator"), [(["2.500"], ";"), (["2,500"], "\t"), (["2,500", "0,5", "0.5"], ";")]
)
def test_cells_that_show_no_one_mark_are_left_open(cells, separator):
    assert settled_text(cells[0], shared_mark(cells, separator)) == cells[0]
