import pytest

import pumpsel
from tests.support.builders import solved
from tests.support.files import example, example_keys

DAIRY = example("dairy").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "cp1252", "latin-1", "utf-16", "utf-16-le", "utf-16-be"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_however_it_was_saved_it_loads_and_keeps_its_accents(encoding, line_end, tmp_path):
    path = tmp_path / "sucção.toml"
    path.write_bytes(DAIRY.replace('"A"', '"Nó"').replace("\n", line_end).encode(encoding))
    assert pumpsel.solve(pumpsel.load_project(path)).nodes["Nó"].pressure_mca == pytest.approx(
        27.604, abs=0.001
    )


@pytest.mark.parametrize(
    ("right", "wrong", "named"),
    [
        (
            "diameter_mm = 75",
            "diamter_mm = 75",
            ["pipes no. 1 (R → S), diamter_mm", "did you mean “diameter_mm”"],
        ),
        ("friction =", "fricton =", ["fricton", "did you mean “friction”"]),
        ('to = "H2"', 'to = "H22"', ["pipes no. 4 (A → H22), to", "unknown node “H22”", "“H2”"]),
        ('{ id = "H2"', '{ id = "H1"', ["nodes no. 5 (H1), id", "repeated"]),
        ("diameter_mm = 75", "diameter_mm = 0", ["pipes no. 1 (R → S), diameter_mm", "found 0"]),
        (
            "diameter_mm = 75",
            "diameter_mm = nan",
            ["pipes no. 1 (R → S), diameter_mm", "nan is not a finite"],
        ),
        ("diameter_mm = 75", "diameter_mm = true", ["diameter_mm", "expected a number"]),
        ("diameter_mm = 75", "diameter_mm = 63,5", ["line 21, diameter_mm", "write 63.5"]),
        ("length_m = 1.5", 'length_m = "1.500"', ["length_m", "two ways"]),
        ("nodes = [", 'nodes = [{ id = "X", elevation_m = 0 },', ["no path leads from X to a tank"]),
        ("format = 1", "format = 2", ["format", "update pumpsel"]),
        ("hazen-williams-nbr", "darcy-weisbach", ["pipes no. 1 (R → S), roughness_mm"]),
        ("hazen-williams-nbr", "manning", ["friction", "hazen-williams-nbr"]),
        (", c = 120", "", ["pipes no. 1 (R → S), c"]),
        ('["H1", "H2"]', '["H1", "A"]', ["open", "“A” has no outlet"]),
        ('open = ["H1", "H2"]', "simultaneous = 3", ["simultaneous", "there are 2"]),
        ("format = 1", "flow_m3h = 9", ["flow_m3h"]),
        (", level_m = 0.0", "", ["tanks no. 1 (R), level_m"]),
        ('"H1", min_flow_lpm = 150,', '"H1",', ["outlets no. 1 (H1), k_factor"]),
        (
            '"H1", min',
            '"H1", hose_length_m = 30, min',
            ["outlets no. 1 (H1), hose_length_m", "hose_diameter_mm"],
        ),
        ("c = 120,", "c = 120, fittings = { elbow90 = 1 },", ["fittings", "did you mean “elbow_90”"]),
        ("pipes = [", "pipes = [[", ["not valid TOML"]),
    ],
)
def test_bad_input_names_the_file_the_item_and_the_field(right, wrong, named, tmp_path, cli):
    assert right in DAIRY
    path = tmp_path / "bad.toml"
    path.write_text(DAIRY.replace(right, wrong, 1), encoding="utf-8")
    outcome = cli("solve", path, "--json")
    assert (outcome.status, outcome.out) == (2, "")
    assert [part for part in ["bad.toml", *named] if part not in outcome.err] == []


def test_a_quoted_decimal_comma_is_a_decimal():
    keys = example_keys("dairy-darcy")
    keys["pipes"][1]["diameter_mm"] = "63,5"
    assert solved(keys).duty.head_m == pytest.approx(35.313, abs=0.001)


def test_material_and_fittings_come_from_the_tables():
    by_name, by_figure = example_keys("dairy"), example_keys("dairy")
    ends = {"from": "BI", "to": "A", "length_m": 112.5}
    by_name["pipes"][1] = {
        **ends,
        "material": "copper",
        "dn": 65,
        "fittings": {"elbow_90": 6, "gate_valve": 1},
    }
    by_figure["pipes"][1] = {**ends, "diameter_mm": 64.7, "c": 150, "equivalent_length_m": 6 * 3.7 + 0.9}
    assert solved(by_name).duty.head_m == pytest.approx(solved(by_figure).duty.head_m)


@pytest.mark.parametrize("content", [None, b"", b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR"])
def test_a_missing_empty_or_binary_file_is_bad_input(content, tmp_path, cli):
    if content is not None:
        (tmp_path / "odd.toml").write_bytes(content)
    outcome = cli("solve", tmp_path / "odd.toml")
    assert outcome.status == 2
    assert "odd.toml" in outcome.err
