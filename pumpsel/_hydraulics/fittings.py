"""Fittings: equivalent lengths by nominal size, and loss coefficients."""

from typing import NamedTuple

from pumpsel._hydraulics.friction import Surface

# Metres, for steel and iron (Azevedo Netto, as transcribed in published designs).
_STEEL_DN = (15, 20, 25, 32, 40, 50, 65, 80, 100, 125, 150, 200, 250, 300, 350)
_STEEL_M = {
    "elbow_90_long": (0.3, 0.4, 0.5, 0.7, 0.9, 1.1, 1.3, 1.6, 2.1, 2.7, 3.4, 4.3, 5.5, 6.1, 7.3),
    "elbow_90_medium": (0.4, 0.6, 0.7, 0.9, 1.1, 1.4, 1.7, 2.1, 2.8, 3.7, 4.3, 5.5, 6.7, 7.9, 9.5),
    "elbow_90": (0.5, 0.7, 0.8, 1.1, 1.3, 1.7, 2.0, 2.5, 3.4, 4.2, 4.9, 6.4, 7.9, 9.5, 10.5),
    "elbow_45": (0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 0.9, 1.2, 1.5, 1.9, 2.3, 3.0, 3.8, 4.6, 5.3),
    "bend_90_long": (0.2, 0.3, 0.3, 0.4, 0.5, 0.6, 0.8, 1.0, 1.3, 1.6, 1.9, 2.4, 3.0, 3.6, 4.4),
    "bend_90": (0.3, 0.4, 0.5, 0.6, 0.7, 0.9, 1.0, 1.3, 1.6, 2.1, 2.5, 3.3, 4.1, 4.8, 5.4),
    "bend_45": (0.2, 0.2, 0.2, 0.3, 0.3, 0.4, 0.5, 0.6, 0.7, 0.9, 1.1, 1.5, 1.8, 2.2, 2.5),
    "entrance": (0.2, 0.2, 0.3, 0.4, 0.5, 0.7, 0.9, 1.1, 1.6, 2.0, 2.5, 3.5, 4.5, 5.5, 6.2),
    "entrance_projecting": (0.4, 0.5, 0.7, 0.9, 1.0, 1.5, 1.9, 2.2, 3.2, 4.0, 5.0, 6.0, 7.5, 9.0, 11.0),
    "gate_valve": (0.1, 0.1, 0.2, 0.2, 0.3, 0.4, 0.4, 0.5, 0.7, 0.9, 1.1, 1.4, 1.7, 2.1, 2.4),
    "globe_valve": (4.9, 6.7, 8.2, 11.3, 13.4, 17.4, 21.0, 26.0, 34.0, 43.0, 51.0, 67.0, 85.0, 102.0, 120.0),
    "angle_valve": (2.6, 3.8, 4.6, 5.6, 6.7, 8.5, 10.0, 13.0, 17.0, 21.0, 26.0, 34.0, 43.0, 51.0, 60.0),
    "tee_run": (0.3, 0.4, 0.5, 0.7, 0.9, 1.1, 1.3, 1.6, 2.1, 2.7, 3.4, 4.3, 5.5, 6.1, 7.3),
    "tee_branch": (1.0, 1.4, 1.7, 2.3, 2.8, 3.5, 4.3, 5.2, 6.7, 8.4, 10.0, 13.0, 16.0, 19.0, 22.0),
    "tee_both_ways": (1.0, 1.4, 1.7, 2.3, 2.8, 3.5, 4.3, 5.2, 6.7, 8.4, 10.0, 13.0, 16.0, 19.0, 22.0),
    "foot_valve": (3.6, 5.6, 7.3, 10.0, 11.6, 14.0, 17.0, 20.0, 23.0, 30.0, 39.0, 52.0, 65.0, 78.0, 90.0),
    "exit": (0.4, 0.5, 0.7, 0.9, 1.0, 1.5, 1.9, 2.2, 3.2, 4.0, 5.0, 6.0, 7.5, 9.0, 11.0),
    "check_valve_light": (1.1, 1.6, 2.1, 2.7, 3.2, 4.2, 5.2, 6.3, 8.4, 10.4, 12.5, 16.0, 20.0, 24.0, 28.0),
    "check_valve_heavy": (1.6, 2.4, 3.2, 4.0, 4.8, 6.4, 8.1, 9.7, 12.9, 16.1, 19.3, 25.0, 32.0, 38.0, 45.0),
}

# Metres, for PVC and copper (Macintyre, as in Tigre's manual).
_SMOOTH_DN = (15, 20, 25, 32, 40, 50, 65, 80, 100)
_SMOOTH_M = {
    "elbow_90": (1.1, 1.2, 1.5, 2.0, 3.2, 3.4, 3.7, 3.9, 4.3),
    "elbow_45": (0.4, 0.5, 0.7, 1.0, 1.3, 1.5, 1.7, 1.8, 1.9),
    "bend_90": (0.4, 0.5, 0.6, 0.7, 1.2, 1.3, 1.4, 1.5, 1.6),
    "bend_45": (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0),
    "tee_run": (0.7, 0.8, 0.9, 1.5, 2.2, 2.3, 2.4, 2.5, 2.6),
    "tee_branch": (2.3, 2.4, 3.1, 4.6, 7.3, 7.6, 7.8, 8.0, 8.3),
    "tee_both_ways": (2.3, 2.4, 3.1, 4.6, 7.3, 7.6, 7.8, 8.0, 8.3),
    "entrance": (0.3, 0.4, 0.5, 0.6, 1.0, 1.5, 1.6, 2.0, 2.2),
    "entrance_projecting": (0.9, 1.0, 1.2, 1.8, 2.3, 2.8, 3.3, 3.7, 4.0),
    "exit": (0.8, 0.9, 1.3, 1.4, 3.2, 3.3, 3.5, 3.7, 3.9),
    "foot_valve": (8.1, 9.5, 13.3, 15.5, 18.3, 23.7, 25.0, 26.8, 28.6),
    "check_valve_light": (2.5, 2.7, 3.8, 4.9, 6.8, 7.1, 8.2, 9.3, 10.4),
    "check_valve_heavy": (3.6, 4.1, 5.8, 7.4, 9.1, 10.8, 12.5, 14.2, 16.0),
    "globe_valve": (11.1, 11.4, 15.0, 22.0, 35.8, 37.9, 38.0, 40.0, 42.3),
    "gate_valve": (0.1, 0.2, 0.3, 0.4, 0.7, 0.8, 0.9, 0.9, 1.0),
    "angle_valve": (5.9, 6.1, 8.4, 10.5, 17.0, 18.5, 19.0, 20.0, 22.1),
}

_EQUIVALENT_LENGTHS_M = {
    "steel": {name: dict(zip(_STEEL_DN, row, strict=True)) for name, row in _STEEL_M.items()},
    "smooth": {name: dict(zip(_SMOOTH_DN, row, strict=True)) for name, row in _SMOOTH_M.items()},
}

_EQUIVALENT_LENGTHS_M["steel"]["reducer"] = {65: 0.6}  # 63 × 38 mm

FITTINGS = tuple(_EQUIVALENT_LENGTHS_M["steel"])

# Macintyre has one elbow and one bend, which lose no less than the gentler ones that he lacks.
_SMOOTH_STAND_INS = {"elbow_90_long": "elbow_90", "elbow_90_medium": "elbow_90", "bend_90_long": "bend_90"}

# For Darcy-Weisbach, from published designs. The last four are customary and unconfirmed.
LOSS_COEFFICIENTS = {
    "angle_valve": 5.0,
    "check_valve_light": 2.5,
    "check_valve_heavy": 2.5,
    "gate_valve": 0.2,
    "bend_90": 0.4,
    "bend_45": 0.2,
    "tee_run": 0.6,
    "tee_branch": 1.3,
    "entrance": 0.5,
    "globe_valve": 10.0,
    "elbow_90": 0.9,
    "elbow_45": 0.4,
    "exit": 1.0,
}


class Fitting(NamedTuple):
    """So many fittings of one kind. Each loses as much as a length of pipe, or K velocity heads."""

    name: str
    number: int
    length_m: float
    k: float = 0.0
    is_scaled: bool = False  # from another size of the table


def fitting_at(name: str, number: int, surface: Surface, dn: int, takes_k: bool) -> Fitting:
    """Look a fitting up: its K if `takes_k` and it has one, and else its equivalent length.

    At a size that the table lacks, the fitting is as many diameters long as at the nearest size that it has: the
    L/D method.

    Range: the tables run from DN15 to DN350 in steel, and to DN100 in plastic and copper.
    Source: Azevedo Netto and Macintyre, from transcriptions.

    An elbow is 10.5 m at DN350, or 30 diameters:

    >>> [fitting_at("elbow_90", 1, "steel", dn, takes_k=False).length_m for dn in (350, 600)]
    [10.5, 18.0]
    """
    if takes_k and name in LOSS_COEFFICIENTS:
        return Fitting(name, number, 0.0, LOSS_COEFFICIENTS[name])
    tabled_name = _SMOOTH_STAND_INS.get(name, name) if surface == "smooth" else name
    lengths_m = _EQUIVALENT_LENGTHS_M[surface].get(tabled_name) or _EQUIVALENT_LENGTHS_M["steel"][name]
    if dn in lengths_m:
        return Fitting(name, number, lengths_m[dn])
    nearest_dn = min(lengths_m, key=lambda tabled_dn: abs(tabled_dn - dn))
    return Fitting(name, number, round(lengths_m[nearest_dn] * dn / nearest_dn, 2), is_scaled=True)


ORIFICE_CD = 0.61


def orifice_k(beta: float) -> float:
    """The lasting loss of a thin, sharp-edged plate, in velocity heads of its pipe. β is its bore over the pipe's.

    K = (√(1 − β⁴·(1 − Cd²)) / (Cd·β²) − 1)², with Cd = 0.61.

    Range: turbulent flow, and β from 0.1 to 0.75; above that the loss is small and less certain.
    Source: ISO 5167-2, as the fluids library gives it.

    >>> round(orifice_k(0.5), 2)
    29.46
    """
    from fluids.flow_meter import discharge_coefficient_to_K

    return float(discharge_coefficient_to_K(1.0, beta, ORIFICE_CD))
