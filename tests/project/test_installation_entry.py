"""A project keeps the inputs of the installation that it was made from."""

import tomllib

import pytest

import pumpsel
from pumpsel import Piping, PumpselError

PUMP = "Megabloc 32-125.1 144"
LINE = {"flow_m3h": 18, "from_level_m": -2, "to_level_m": 25, "suction_length_m": 4, "delivery_length_m": 40}


def test_a_project_keeps_its_inputs_and_reopens_with_them(catalogue, tmp_path):
    piping = Piping(**LINE, delivery_dn="50 mm", delivery_fittings={"elbow_90": 3}, service="circulation")
    solution = pumpsel.solve(piping)
    solution.project.save(tmp_path / "line.toml")
    keys = tomllib.loads((tmp_path / "line.toml").read_text(encoding="utf-8"))
    assert Piping(**{name: value for name, value in keys["installation"].items() if name != "kind"}) == piping
    assert pumpsel.solve(tmp_path / "line.toml").to_dict() == solution.to_dict()
    assert (solution.service, solution.installation) == ("circulation", {"kind": "piping"})


def test_a_pump_is_told_its_own_velocity_until_the_network_is_edited(catalogue):
    """The delivery's bore is 53.4 mm, so 1 m³/h runs at 0.12403 m/s."""
    keys = pumpsel.solve(Piping(**LINE)).project.to_dict()
    result = pumpsel.check(catalogue, PUMP, keys | {"name": "Renamed"})
    assert result.installation["delivery_velocity_ms"] == pytest.approx(0.12403 * result.flow_m3h, rel=1e-4)
    del keys["pipes"][0], keys["nodes"][0]
    keys["pump"]["from"] = "R1"
    assert pumpsel.check(catalogue, PUMP, keys).installation is None


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"kind": "pipng"}, "installation.*pipng"),
        ({"flow": 3}, "unknown key; did you mean “flow_m3h”"),
        ({"to_level_m": "high"}, "to_level_m: “high” is not a number"),
        ({"delivery_fittings": 3}, "delivery_fittings: expected keys"),
    ],
)
def test_faults_in_the_kept_inputs_are_named(change, complaint):
    keys = pumpsel.solve(Piping(**LINE)).project.to_dict()
    with pytest.raises(PumpselError, match=complaint):
        pumpsel.make_project(keys | {"installation": keys["installation"] | change})
