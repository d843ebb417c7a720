"""Networks to start from. Their lengths and heights are placeholders for the designer's own."""

from collections.abc import Callable
from typing import Any

from pumpsel._project.reading import checked_project_file
from pumpsel._project.schema import ProjectFile

_Keys = dict[str, Any]
_Spot = tuple[float, float, float]  # x, y and elevation
_ARM_M = 1.3
_STOREY_M = 3.0
_VALVE_HEIGHT_M = 1.2


def _pipe(start: str, end: str, length_m: float, dn: int = 65, **fittings: int) -> _Keys:
    return {
        "from": start,
        "to": end,
        "length_m": length_m,
        "material": "galvanised-medium",
        "dn": dn,
        "fittings": fittings,
    }


def _nodes(spots: dict[str, _Spot]) -> list[_Keys]:
    return [{"id": node, "elevation_m": z, "x_m": x, "y_m": y} for node, (x, y, z) in spots.items()]


def _pumped(main: list[_Spot], pipes: list[_Keys], occupancy: str) -> _Keys:
    """A tank and a pump before the main, and one hydrant off each of the main's nodes."""
    hydrants = {f"N{number}": f"H{number}" for number in range(1, len(main) + 1)}
    spots: dict[str, _Spot] = {"S": (-11, 0, 0), "B": (-10, 0, 0), **dict(zip(hydrants, main, strict=True))}
    for hydrant, (x, y, z) in zip(hydrants.values(), main, strict=True):
        spots[hydrant] = x, y + _ARM_M, round(z + _VALVE_HEIGHT_M, 2)
    return {
        "service": "fire",
        "building": {"code": "SP-IT22-2025", "occupancy": occupancy, "area_m2": 2000, "fire_load_mj_m2": 300},
        "tanks": [{"id": "R", "level_m": 0.5}],
        "pump": {"from": "S", "to": "B"},
        "nodes": _nodes(spots),
        "pipes": [
            _pipe("R", "S", 3, 80, entrance=1, gate_valve=1, elbow_90=1),
            _pipe("B", "N1", 10, check_valve_heavy=1, gate_valve=1, elbow_90=2),
            *pipes,
            *(_pipe(node, hydrant, 2.5, tee_branch=1, angle_valve=1) for node, hydrant in hydrants.items()),
        ],
        "outlets": [{"node": hydrant} for hydrant in hydrants.values()],
    }


def _chain(count: int, length_m: float) -> list[_Keys]:
    return [_pipe(f"N{n}", f"N{n + 1}", length_m, tee_run=1) for n in range(1, count)]


def _riser(floors: int) -> _Keys:
    return _pumped([(0, 0, _STOREY_M * n) for n in range(floors)], _chain(floors, _STOREY_M), "A-2")


def _warehouse(hydrants: int) -> _Keys:
    return _pumped([(30 * n, 0, 0) for n in range(hydrants)], _chain(hydrants, 30), "J-2")


def _ring(hydrants: int) -> _Keys:
    """Out along one wall and back along the other."""
    count = max(hydrants, 3)
    out = (count + 1) // 2
    main: list[_Spot] = [(30 * n, 0, 0) if n < out else (30 * (2 * out - 1 - n), 30, 0) for n in range(count)]
    keys = _pumped(main, _chain(count, 30), "J-2")
    keys["pipes"].append(_pipe(f"N{count}", "N1", main[-1][0] + 30, tee_run=1, elbow_90=4))
    return keys


def _transfer(_: int) -> _Keys:
    return {
        "service": "water",
        "friction": "darcy-weisbach",
        "flow_m3h": 15,
        "tanks": [{"id": "R1", "level_m": -2}, {"id": "R2", "level_m": 25}],
        "pump": {"from": "S", "to": "B"},
        "nodes": _nodes({"S": (0, 0, 0), "B": (1, 0, 0)}),
        "pipes": [
            _pipe("R1", "S", 4, 65, foot_valve=1, bend_90=1),
            _pipe("B", "R2", 40, 50, check_valve_light=1, gate_valve=1, bend_90=3, exit=1),
        ],
    }


TEMPLATES: dict[str, Callable[[int], _Keys]] = {
    "riser": _riser,
    "main": _warehouse,
    "ring": _ring,
    "transfer": _transfer,
}


def from_template(name: str, size: int) -> ProjectFile:
    """`size` is the number of floors or of hydrants."""
    return checked_project_file(TEMPLATES[name](size))
