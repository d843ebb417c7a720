import pytest

from pumpsel import PumpselError
from pumpsel._base.numbers import parse_number
from pumpsel._jobs.project_tables import TABLES, from_rows, rows_in_file, to_rows
from pumpsel._project.reading import checked_project_file, read_project_file
from pumpsel._project.templates import TEMPLATES, from_template
from pumpsel._project.writing import project_keys, project_text
from pumpsel._wording.wording import Wording
from tests.support.builders import solved, statuses
from tests.support.files import DATA, ROOT

FILES = {path.stem: read_project_file(path.read_bytes()) for path in (ROOT / "examples").glob("*.toml")}
FILES |= {name: from_template(name, 5) for name in TEMPLATES}


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("language", ["pt", "en"])
def test_a_project_survives_its_tables_and_its_file(name, language):
    say, keys = Wording.customary(language), project_keys(FILES[name])
    keys |= {
        section: from_rows(section, to_rows(section, keys.get(section, []), say), Wording())
        for section in TABLES
    }
    assert read_project_file(project_text(checked_project_file(keys)).encode()) == FILES[name]


@pytest.mark.parametrize("name", TEMPLATES)
@pytest.mark.parametrize("size", [1, 4, 12])
def test_a_template_solves_and_fails_nothing(name, size):
    assert "fail" not in statuses(solved(project_keys(from_template(name, size)))).values()


def test_pipes_from_a_spreadsheet():
    text = "Obra X\n\nPara;De;L (m);DN;Material;Conexões\n"
    text += 'A;B;12,5;"2½""";Cobre;6 cotovelos 90°, 2x te passagem direta\n'
    say = Wording.customary("pt")
    [pipe] = from_rows("pipes", rows_in_file("pipes", text.encode("cp1252"), say), say)
    assert pipe == {
        "from": "B",
        "to": "A",
        "length_m": "12,5",
        "material": "copper",
        "dn": '2½"',
        "fittings": {"elbow_90": 6, "tee_run": 2},
    }
    with pytest.raises(PumpselError, match=r"row 3, column C: “L \(ft\)” is not a column"):
        rows_in_file("pipes", text.replace("(m)", "(ft)").encode(), say)


@pytest.mark.parametrize(
    ("content", "elevations_m", "x_m"),
    [
        ((DATA / "odd" / "survey.csv").read_bytes(), [712.345, -2.5, 0.5], 333456.789),
        ("Nó;Cota (m);x (m)\nA;1,5;12,345".encode(), [1.5], 12.345),
    ],
)
def test_a_sheets_decimal_mark_settles_cells_with_three_decimals(content, elevations_m, x_m):
    say = Wording.customary("pt")
    nodes = from_rows("nodes", rows_in_file("nodes", content, say), say)
    assert [parse_number(node["elevation_m"]) for node in nodes] == elevations_m
    assert parse_number(nodes[0]["x_m"]) == x_m


@pytest.mark.parametrize("heading", ["Bitola", "DN ou polegadas", "DN or inches", "DN"])
def test_a_sheets_sizes_and_classes_are_read(heading):
    say = Wording.customary("pt")
    content = f"De;Para;L;Material;{heading};Classe\nA;B;5;PEAD PE 100;63 mm;PN 12,5".encode()
    [pipe] = from_rows("pipes", rows_in_file("pipes", content, say), say)
    assert (pipe["material"], pipe["dn"], pipe["class"]) == ("pead-pe100", "63 mm", "PN 12,5")
