"""Models as old programs saved them. The figures are those of EPANET 2.2 on the same files."""

import pytest

import pumpsel
from pumpsel import PumpselError
from tests.support.epanet_models import KSB, path_of
from tests.support.epanet_peer import epanets_points


def point_of(path, **options):
    duty = pumpsel.solve_epanet(path, **options).duty
    return pytest.approx((duty.flow_m3h, duty.head_m), abs=0.01)


@pytest.mark.parametrize(
    ("name", "point"),
    [("old-pump-point", (18.31, 29.66)), ("old-pump-power", (20.63, 32.04)), ("padded", (18.31, 29.66))],
)
def test_an_old_file_runs(name, point):
    assert point_of(path_of(name)) == point


@pytest.mark.parametrize(
    ("changes", "point"),
    [
        (("30 18", "40 30 18 15 30"), (18.33, 29.67)),
        (("30 18", "40 30 18 15 30 36 ;with its greatest flow"), (18.33, 29.67)),
        (("30 18", "3e1\t18", "[END]", ""), (18.31, 29.66)),
        (("30 18", "40 30 18 15 30", "CMH", "GPM"), (6.02, 6.10)),
        (("30 18", "1.8", "CMH", "GPM"), (80.87, 6.10)),
    ],
)
def test_every_form_of_a_pump_with_bare_numbers(changes, point, changed):
    assert point_of(changed("old-pump-point", *changes)) == point


@pytest.mark.parametrize("numbers", ["40 30 18", "40 30 18 15", "30 18 SPEED 1", "-2", "30 40 18 15 30"])
def test_numbers_that_are_no_pump_name_their_line(numbers, changed):
    with pytest.raises(PumpselError, match=r"\[PUMPS\], line 11: the bare numbers of the pump “P”"):
        pumpsel.solve_epanet(changed("old-pump-point", "30 18", numbers))


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("30 18", "SPEED 1", "the pump “P” has neither a head curve nor a power"),
        ("UNITS CMH", "UNITS XYZ", "[OPTIONS], line 13: “XYZ” is not"),
        (
            "[END]",
            "[RULES]\nRULE 1\nIF TANK Z LEVEL ABOVE 2\nTHEN PUMP P STATUS IS OPEN",
            "[RULES], line 16: the node “Z” is not defined",
        ),
        ("[END]", "[VALVES]\nV B HIGH 50 PRV 10", "[VALVES], line 15: a valve cannot be joined straight to"),
    ],
)
def test_an_error_names_its_line_or_its_item_and_nothing_else(old, new, said, changed):
    with pytest.raises(PumpselError) as refused:
        pumpsel.solve_epanet(changed("old-pump-point", old, new))
    assert said in str(refused.value)
    assert str(refused.value).count("EPANET error") == 1


def test_a_model_of_old_pumps_is_written_out_with_a_new_one_and_opens_today(changed, cli, tmp_path):
    model = changed(
        "old-pump-point", "P S B 30 18", "P S B 30 18\nSPARE S B 40 30 18 15 30\n[STATUS]\nSPARE Closed"
    )
    predicted = cli("check", KSB, model, "--link", "P", "--json").json
    assert cli("export", model, "--link", "P", "--pump", KSB, "-o", tmp_path / "new.inp").status == 0
    text = (tmp_path / "new.inp").read_text()
    assert epanets_points(text, tmp_path)[0, 1] == pytest.approx(predicted["flow_m3h"], rel=0.002)
    assert ";SPARE S B 40 30 18 15 30" in text


@pytest.mark.parametrize(
    ("encoding", "end", "padding"),
    [
        ("utf-8", "[end]", b"\x00" * 7),
        ("utf-8", "", b"\x00" * 800),
        ("cp1252", "[END]\r\n\x1a", b"\x00" * 9 + b"\xff\x81 what was on the disk"),
        ("utf-16", "[END]\n", b"\x00" * 801),
        ("utf-16-be", "[END]\n", b"\x00" * 800),
    ],
)
def test_padding_is_passed_over(encoding, end, padding, tmp_path):
    text = path_of("old-pump-point").read_text().replace("[END]\n", end).replace("HIGH", "CAIXA_ÁGUA")
    (tmp_path / "m.inp").write_bytes(text.encode(encoding) + padding)
    solution = pumpsel.solve_epanet(tmp_path / "m.inp")
    assert (solution.duty.flow_m3h, solution.pipes[1].to) == (pytest.approx(18.31, abs=0.01), "CAIXA_ÁGUA")


def test_nuls_before_the_end_are_a_damaged_file(changed):
    with pytest.raises(PumpselError, match="not a text file"):
        pumpsel.solve_epanet(changed("old-pump-point", "[PUMPS]", "\x00\x00\x00[PUMPS]"))
