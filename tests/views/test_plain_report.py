"""A project that is not for fire gets a calculation report with no word of fire in it."""

import io
import re
import zipfile

import pytest
from pypdf import PdfReader

import pumpsel
from pumpsel._jobs import designing
from pumpsel._jobs.requests import Piping
from pumpsel._jobs.selecting import check_wanted
from pumpsel._render.documents.blocks import Table
from pumpsel._render.documents.letters import texts_in
from pumpsel._views.memorial.memorial import memorial, summary
from tests.support.builders import saved_project
from tests.support.files import ROOT, example_keys
from tests.support.random_sites import random_site

FOLDER = ROOT / "tests" / "data" / "plain"
PUMP = "RL-16 159"
OF_FIRE = re.compile(
    r"\b(hydrants?|hoses?|jets?|nozzles?|fire|jockey|reserve|codes?|sprinklers?"
    r"|hidrantes?|mangueiras?|mangotinhos?|jatos?|esguichos?|requintes?|incêndio|bombeiros|reserva técnica|norma"
    r"|RTI|IT 22|NBR 13714|NFPA)\b",
    re.IGNORECASE,
)
TRANSFER = Piping(
    flow_m3h=12,
    from_level_m=-2,
    to_level_m=24,
    delivery_length_m=120,
    delivery_dn="DN40",
    suction_length_m=4,
    suction_dn="DN50",
)


def study_of(name):
    if name == "transfer":
        return pumpsel.solve(TRANSFER)._study
    if name == "dairy":
        return pumpsel.solve(pumpsel.make_project(example_keys("dairy") | {"service": "water"}))._study
    return pumpsel.solve(pumpsel.load_project(FOLDER / f"{name}.toml"))._study


@pytest.fixture
def review(catalogue):
    def of(name, pump=None):
        study = study_of(name)
        return designing.review(study, check_wanted(catalogue._store, study, pump))

    return of


def section(document, title):
    return next(one for one in document.sections if one.title == title)


def tables(document, title):
    blocks = section(document, title).blocks
    return [
        {column.heading: column.values for column in one.grid} for one in blocks if isinstance(one, Table)
    ]


def parts_of_the_head(document, title="Total head and duty"):
    return dict(zip(*tables(document, title)[0].values(), strict=True))


@pytest.mark.parametrize("language", ["pt", "en"])
@pytest.mark.parametrize(
    ("name", "pump"),
    [("gravity", None), ("irrigation", None)]
    + [(name, PUMP) for name in ("irrigation", "dry-draw", "garden", "circuit", "transfer", "dairy")],
)
def test_no_text_heading_or_legend_speaks_of_fire(review, name, pump, language):
    reviewed = review(name, pump)
    texts = list(texts_in([memorial(reviewed, language), summary(reviewed, language)]))
    assert [text for text in texts if OF_FIRE.search(text)] == []


def everything_in(path):
    """The words of a file, with its metadata and the names of its parts."""
    if path.suffix == ".pdf":
        reader = PdfReader(path)
        return " ".join([*reader.metadata.values(), *(page.extract_text() for page in reader.pages)])
    with zipfile.ZipFile(path) as archive:
        parts = [archive.read(name).decode() for name in archive.namelist() if name.endswith(".xml")]
        return " ".join([*archive.namelist(), *(re.sub(r"<(?!sheet )[^>]*>", " ", part) for part in parts)])


@pytest.mark.parametrize("suffix", [".pdf", ".docx", ".xlsx"])
@pytest.mark.parametrize(
    ("language", "title"),
    [("pt", "Memorial de cálculo: abastecimento de água"), ("en", "Calculation report: water supply")],
)
@pytest.mark.slow
def test_the_command_writes_it_in_each_form(cli, tmp_path, suffix, language, title):
    path = tmp_path / f"r{suffix}"
    outcome = cli("report", FOLDER / "garden.toml", "-o", path, "--pump", PUMP, "--lang", language)
    words = everything_in(path)
    assert (outcome.status, title in words, "Fair-Whipple-Hsiao" in words) == (0, True, True)
    assert OF_FIRE.findall(words + outcome.err) == []


def test_the_summary_is_one_page_that_tells_what_fails(catalogue, tmp_path):
    solution = pumpsel.solve(pumpsel.load_project(FOLDER / "dry-draw.toml"))
    checks = pumpsel.report(catalogue, solution, tmp_path / "s.pdf", pump=PUMP, summary=True, language="en")
    [page] = PdfReader(io.BytesIO((tmp_path / "s.pdf").read_bytes())).pages
    text = " ".join(page.extract_text().split())
    assert "fail" in [check.status for check in checks]
    for expected in (
        "Calculation summary",
        "does not meet its requirements",
        "ROOF",
        "Thebe RL-16",
        "Signature",
    ):
        assert expected in text


def test_its_sections(review):
    assert [one.title for one in memorial(review("transfer", PUMP), "en").sections] == [
        "",
        "Installation",
        "Liquid",
        "Method and formulas",
        "Pipes and fittings",
        "Head losses",
        "Total head and duty",
        "Sizing of the installation",
        "NPSH available",
        "Pump and motor",
        "Checks",
        "Responsible engineer",
        "Annex: how well each figure is known",
    ]


def test_the_head_of_an_irrigation_line_by_hand(review):
    # 5 L/s in a bore of 75.6 mm is 1.114 m/s and Re 84,000, where Moody's chart gives f = 0.0188 for smooth pipe.
    loss_per_metre = 0.0188 / 0.0756 * 1.114**2 / (2 * 9.81)
    document = memorial(review("irrigation"), "en")
    assert parts_of_the_head(document) == pytest.approx(
        {
            "Static head, from R to T": 9,
            "Losses in the suction": 3 * loss_per_metre,
            "Losses in the delivery": 200 * loss_per_metre,
            "Pressure at T": 25,
            "Total head": 34 + 203 * loss_per_metre,
        },
        rel=0.005,
    )
    curve = tables(document, "Total head and duty")[1]
    assert curve["Flow (m³/h)"][::4] == pytest.approx([0, 18])
    assert curve["Total head (m)"][::4] == pytest.approx([9, 34 + 203 * loss_per_metre], rel=0.005)
    [pipes] = tables(document, "Pipes and fittings")
    assert ("85 mm" in pipes["Material"][0], pipes["D (mm)"][0]) == (True, pytest.approx(75.6))


@pytest.mark.parametrize(
    ("name", "static_m"), [("transfer", 26), ("garden", 10), ("circuit", 0), ("dry-draw", 1), ("dairy", -2.5)]
)
def test_the_parts_of_the_head_add_up(review, name, static_m):
    *parts, total = parts_of_the_head(memorial(review(name), "en")).values()
    assert (parts[0], sum(parts)) == pytest.approx((static_m, total))


def test_a_gravity_line_spends_its_fall_and_has_no_pump(review):
    document = memorial(review("gravity"), "en")
    assert list(parts_of_the_head(document, "Flow by gravity").values()) == pytest.approx([18, 18])
    # Hazen-Williams solved for the flow, with C 150, a bore of 53.4 mm and 18 m in 1000 m.
    flow_m3h = 3600 * 0.2785 * 150 * 0.0534**2.63 * 0.018**0.54
    assert tables(document, "Head losses")[0]["Q (m³/h)"] == pytest.approx([flow_m3h] * 2, rel=0.005)
    assert not any("NPSH" in text for text in texts_in(document))
    assert "not stated; checked as water supply" in texts_in(document)


def test_the_heads_of_another_liquid_are_never_metres_of_water(review):
    assert not any("mca" in text for text in texts_in(memorial(review("circuit", PUMP), "pt")))


def test_a_line_says_how_its_sizes_were_arrived_at(cli, tmp_path):
    """At 2.5 m/s, 5 L/s take an area of 20 cm², which is a bore of 50.5 mm."""
    piping = pumpsel.Piping(
        flow_m3h=18, from_level_m=-2, to_level_m=25, suction_length_m=4, delivery_length_m=40
    )
    pumpsel.solve(piping).project.save(tmp_path / "p.toml")
    cli("report", tmp_path / "p.toml", "-o", tmp_path / "m.docx", "--lang", "en")
    assert "= 50.5 mm. The pipe taken has 53.4 mm" in everything_in(tmp_path / "m.docx")


def test_outlets_of_no_stated_service_keep_their_hydrant_memorial(cli, tmp_path):
    keys = example_keys("dairy")
    keys.pop("service", None)
    cli("report", saved_project(keys, tmp_path / "p.toml"), "-o", tmp_path / "m.docx", "--lang", "en")
    assert "Calculation memorial: hydrant system" in everything_in(tmp_path / "m.docx")


@pytest.mark.parametrize("seed", range(8))
def test_on_awkward_sites_the_head_adds_up_and_nothing_is_of_fire(seed):
    keys = random_site(seed) | {"service": "water"}
    keys.pop("building", None)
    study = pumpsel.solve(pumpsel.make_project(keys))._study
    reviewed = designing.review(study, None)
    assert [text for text in texts_in(memorial(reviewed, "pt")) if OF_FIRE.search(text)] == []
    title = "Total head and duty" if study.design.network.pump else "Flow by gravity"
    *parts, total = parts_of_the_head(memorial(reviewed, "en"), title).values()
    assert sum(parts) == pytest.approx(total, abs=0.002)


def test_a_site_of_no_stated_altitude_is_at_sea_level(review):
    texts = list(texts_in(memorial(review("irrigation"), "en")))
    assert texts[texts.index("Altitude of the site") + 1] == "0 m"
    assert any(text.startswith("At 0 m above sea level") for text in texts)
