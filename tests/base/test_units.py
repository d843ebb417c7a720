import pytest

from pumpsel import PumpselError
from pumpsel._base.units import FLOW, HEAD, POWER


@pytest.mark.parametrize(
    ("dimension", "text", "si"),
    [
        (FLOW, "18", 0.005),
        (FLOW, "300 L/min", 0.005),
        (FLOW, "5l/s", 0.005),
        (FLOW, "18,0 m3/h", 0.005),
        (FLOW, "80 gpm", 0.00504722),
        (FLOW, "4.756,5 L/min", 0.079275),
        (FLOW, "4,756.5 lpm", 0.079275),
        (FLOW, "1 500 L/min", 0.025),
        (HEAD, "38,8 mca", 38.8),
        (HEAD, "38.778", 38.778),
        (HEAD, "−2,5 m.c.a.", -2.5),
        (HEAD, "4 bar", 40.78865),
        (HEAD, "100 kPa", 10.19716),
        (HEAD, "10 psi", 7.030696),
        (HEAD, "100 ft", 30.48),
        (POWER, "1 cv", 735.49875),
        (POWER, "1 HP", 745.69987),
    ],
)
def test_quantities_take_units_and_either_decimal_mark(dimension, text, si):
    assert dimension.parse(text) == pytest.approx(si, rel=1e-6)


@pytest.mark.parametrize(
    "text", ["", "abc", "nan", "inf", "1e999", "1,2,3", "12 bar", "1.500 L/min", "1,500"]
)
def test_what_is_not_clearly_one_flow_is_refused(text):
    with pytest.raises(PumpselError):
        FLOW.parse(text)
