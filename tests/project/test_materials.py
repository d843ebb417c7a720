import pytest
from fluids.piping import nearest_pipe

from pumpsel._hydraulics.materials import SCHEDULE_40, nominal_size
from pumpsel._project.templates import from_template
from pumpsel._project.writing import project_keys
from tests.support.builders import solved


@pytest.mark.parametrize("text", ["65", "DN65", "dn 65", '2½"', "2 1/2", '2.1/2"', "2,5 pol"])
def test_nominal_sizes(text):
    assert nominal_size(text) == 65


def test_schedule_40_is_the_fluids_librarys():
    inches = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14)
    assert list(SCHEDULE_40.values()) == pytest.approx(
        [1000 * nearest_pipe(NPS=size)[1] for size in inches], abs=0.1
    )


def test_aged_pipe_loses_more_by_the_ratio_of_its_c():
    keys = project_keys(from_template("riser", 1))
    new, aged = (solved(keys, age_years=years).pipes[1].loss_m for years in (0, 20))
    assert aged / new == pytest.approx((120 / 90) ** 1.85)
