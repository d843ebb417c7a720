"""Working out the head, against hand arithmetic.

18 m³/h in PVC. DN50 (53.4 mm): 2.233 m/s, Re 118 700, Colebrook's f 0.01753, so 40 m and three elbows of K 0.9 lose
(13.13 + 2.7) × 0.2541 = 4.02 m. DN65 (66.6 mm): 1.435 m/s, f 0.0183, so 4 m lose 0.115 m.
"""

import pytest

import pumpsel
from pumpsel import Piping, PumpselError
from pumpsel._views.network.piping import size_in_link

LINES = {"flow_m3h": 18, "from_level_m": -2, "to_level_m": 25, "suction_length_m": 4, "delivery_length_m": 40}
FLAGS = (
    "--flow",
    "300 L/min",
    "--from-level",
    -2,
    "--to-level",
    25,
    "--suction-length",
    4,
    "--delivery-length",
    40,
)


def test_head_and_npsh_available():
    duty = pumpsel.solve(Piping(**LINES, delivery_fittings={"elbow_90": 3})).duty
    assert duty.head_m == pytest.approx(27 + 4.02 + 0.115, abs=0.02)
    assert duty.npsha_m == pytest.approx(10.35 - 0.24 - 2 - 0.115, abs=0.02)


def test_sizes_are_the_least_that_keep_to_the_customary_velocities(cli):
    printed = cli("head", *FLAGS).out
    assert "DN65: 1.44 m/s" in printed  # DN50 would give 2.23, over the suction's 1.5
    assert "DN50: 2.23 m/s" in printed  # DN40 would give 3.29, over the delivery's 2.5
    assert "DN40: 3.29 m/s" in cli("head", *FLAGS, "--delivery-dn", "1.1/2").out


def test_it_becomes_a_project_with_the_same_duty(cli, tmp_path):
    path = tmp_path / "recalque.toml"
    worked = cli("head", *FLAGS, "--delivery-fitting", "elbow_90=3", "-o", path, "--json").json
    assert worked["duty"]["head_m"] == pytest.approx(31.14, abs=0.02)
    assert cli("solve", path, "--json").json["duty"] == worked["duty"]
    assert cli("select", path, "--json").json["candidates"][0]["npsh_margin_m"] > 0.5


def delivery_of(**changes):
    return pumpsel.solve(Piping(**LINES | changes)).pipes[1]


def design_of(**changes):
    return pumpsel.solve(Piping(**LINES | changes))._study.design


@pytest.mark.parametrize(
    ("flags", "bore_mm"),
    [
        (("--delivery-dn", "50 mm"), 44.0),
        (("--delivery-dn", "DN50"), 53.4),
        (("--delivery-dn", "50"), 53.4),
        (("--delivery-dn", "3/4"), 21.6),
        (("--delivery-bore", "47,5"), 47.5),
        (("--delivery-material", "pvc-soldavel", "--delivery-dn", "60"), 53.4),
        (("--delivery-material", "pead-pe100", "--delivery-dn", "63", "--delivery-class", "SDR 11"), 51.4),
        (("--delivery-material", "ductile-iron", "--delivery-dn", "150", "--delivery-class", "K7"), 153.6),
        (("--delivery-material", "iron", "--delivery-bore", "80", "--delivery-fitting", "foot_valve"), 80),
    ],
)
def test_the_flags_name_the_pipe(cli, flags, bore_mm):
    assert cli("head", *FLAGS, *flags, "--json").json["pipes"][1]["bore_mm"] == bore_mm
    assert f"a bore of {bore_mm:g} mm" in cli("head", *FLAGS, *flags).out


def test_only_a_bare_size_that_the_user_gave_is_doubted():
    assert [finding.reason for finding in design_of(delivery_dn=50).findings] == ["either"]
    assert delivery_of(delivery_dn=50).bore_mm == 53.4
    chosen = design_of()
    assert ([pipe.dn for pipe in chosen.file.pipes], chosen.findings) == (["75 mm", "60 mm"], ())


def test_a_flow_beyond_pvc_soldavel_goes_to_a_pipe_that_has_the_size():
    """40 L/s. DEFoFo DN150 would lose 63 m, which with the 45 m of rise is over its 1 MPa.

    DN200 (204.2 mm): 1.221 m/s, Re 248 500, Colebrook's f 0.01545, so 3006 m lose 17.3 m.
    """
    main = {"flow_m3h": 144, "to_level_m": 45, "suction_length_m": 6, "delivery_length_m": 3000}
    piping = Piping(**LINES | main)
    solution = pumpsel.solve(piping)
    assert [(pipe.material, pipe.size) for pipe in solution.pipes] == [("pvc-defofo", "DN200")] * 2
    assert solution.duty.head_m == pytest.approx(47 + 17.3, abs=0.1)
    said = [check.message for check in solution.checks if check.code == "pipe_choice"]
    assert "No size of PVC soldável keeps this flow to 1.50 m/s, so PVC DEFoFo was taken" in said[0]
    assert "the rating of 101.97 m is not 15 % above" in said[2]


@pytest.mark.parametrize("flow_m3h", [0.5, 6, 45, 150, 1200])
@pytest.mark.parametrize(
    ("to_level_m", "length_m"), [(20, 50), (70, 2000), (130, 200), (420, 900), (700, 900)]
)
def test_a_chosen_pipe_keeps_to_the_velocity_and_holds_the_pressure(flow_m3h, to_level_m, length_m):
    changes = {"flow_m3h": flow_m3h, "to_level_m": to_level_m, "delivery_length_m": length_m}
    solution = pumpsel.solve(Piping(**LINES | changes, delivery_fittings={"globe_valve": 2, "foot_valve": 1}))
    suction, delivery = solution.pipes
    assert suction.velocity_ms <= 1.5
    assert delivery.velocity_ms <= 2.5
    assert delivery.material == "steel" or solution.nodes["B"].pressure_mca <= delivery.rating_mca


def test_only_what_is_left_open_is_changed_for_the_pressure():
    high = {"to_level_m": 120}
    pead = delivery_of(**high, delivery_material="pead-pe100", delivery_dn="75 mm")
    assert (pead.size, pead.class_) == ("75 mm", "SDR 11 PN 16")  # PN 12.5 is 127 m, with no margin over 122
    assert delivery_of(**high, delivery_material="pead-pe100", delivery_class="PN 8").class_ == "SDR 21 PN 8"
    assert delivery_of(**high, delivery_material="pvc").material == "pvc"
    assert delivery_of(**high, delivery_dn="60 mm").material == "pvc"
    assert delivery_of(**high).material == "pead-pe100"


def test_warm_water_is_counted_in_the_choice():
    """At 40 °C, PVC soldável keeps 70 % of its 76.5 m."""
    assert delivery_of(to_level_m=50).material == "pvc"
    assert delivery_of(to_level_m=50, temperature_c=40).material == "pead-pe100"


@pytest.mark.parametrize(("text", "size"), [("50", "60 mm"), ("80", "85 mm"), ("50 mm", "50 mm"), ("x", "x")])
def test_a_size_in_a_link_is_read_as_it_was_written(text, size):
    assert size_in_link(text, "pvc", None) == size


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"delivery_length_m": -1}, "not a possible delivery_length_m"),
        ({"suction_material": "wood"}, "wood"),
        ({"delivery_dn": 350}, "350 is not one of .* it is made in “pvc-defofo”"),
        ({"delivery_dn": "large"}, "Delivery line: “large” is not a size"),
        ({"delivery_class": "K9"}, "K9 is not one of PN 7.5"),
        ({"delivery_material": "iron"}, "give the bore"),
        ({"delivery_material": "copper", "flow_m3h": 144}, "no size of copper keeps this flow to 2.5"),
        ({"flow_m3h": 9000}, "Suction line: no size"),
        ({"suction_fittings": {"kink": 1}}, "kink"),
    ],
)
def test_bad_lines_are_refused(changes, complaint):
    with pytest.raises(PumpselError, match=complaint):
        pumpsel.solve(Piping(**LINES | changes))
