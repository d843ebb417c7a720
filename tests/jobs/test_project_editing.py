import pytest

from pumpsel import PumpselError
from pumpsel._jobs.project_tables import TABLES, from_rows, rows_in_file, to_rows
from pumpsel._project.reading import checked_project_file, read_project_file
from pumpsel._project.templates import TEMPLATES, from_template
from pumpsel._project.writing import project_keys, project_text
from pumpsel._wording.wording import Wording
from tests.support.builders import solved, statuses
from tests.support.files import ROOT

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
