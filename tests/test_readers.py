import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pumpsel._base.numbers import parse_number
from pumpsel._base.text import tidied
from pumpsel._catalogue.export import to_csv, to_xlsx
from pumpsel._importing.validation import rounded
from pumpsel._project.reading import checked_project_file, read_project_file
from pumpsel._project.writing import project_text
from pumpsel._wording.wording import Wording
from tests.support.builders import plan_for, pump_of
from tests.support.files import example_keys
from tests.support.mutations import READERS, try_once

pytestmark = pytest.mark.slow

seeded = settings(derandomize=True, deadline=None, max_examples=60)
names = st.text(min_size=1, max_size=20).map(tidied).filter(bool)
figures = st.floats(0.001, 5000).map(rounded)


@pytest.mark.parametrize("reader", READERS)
def test_any_input_gives_a_result_or_our_own_error(reader):
    for seed in range(300):
        try_once(reader, seed)


@seeded
@given(st.floats(-1e9, 1e9).map(rounded), st.sampled_from(["pt", "en"]))
def test_a_number_that_we_put_in_a_field_reads_back(value, language):
    assert parse_number(Wording.customary(language).typed(value)) == value


@seeded
@given(
    names,
    names,
    names,
    st.dictionaries(figures.map(lambda flow: round(flow, 3)), figures, min_size=2, max_size=6),
)
def test_a_curve_that_we_export_reads_back(manufacturer, model, source, points):
    pump = pump_of(model, manufacturer=manufacturer, source=source, head_m=sorted(points.items()))
    for content in (to_csv([pump]), to_xlsx([pump])):
        assert [entry.pump for entry in plan_for(content).entries] == [pump]


@seeded
@given(st.text(max_size=30), names, st.floats(0, 1e6))
def test_a_project_that_we_save_reads_back(name, id_, length_m):
    keys = example_keys("dairy-it22") | {"name": name}
    keys["pipes"][0] |= {"id": id_, "length_m": length_m}
    file = checked_project_file(keys)
    assert read_project_file(project_text(file).encode()) == file
