"""Pipe materials: Hazen-Williams C, roughness, and what heat takes off a pressure rating.

C is from table 1 of São Paulo's IT 22, aged as in Azevedo Netto. The roughness of galvanised steel, unlined iron,
copper and PVC soldável is from the fluids library, and black steel's from a published design. That of the other
plastics and of lined iron is from the PDA pumping-main program, after Porto and Azevedo Netto.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from pumpsel._hydraulics.friction import Surface


@dataclass(frozen=True)
class Material:
    c_by_age: Mapping[int, float]  # by years
    roughness_mm: float | None
    surface: Surface  # picks the table of fittings, and the form of Fair-Whipple-Hsiao
    table: str | None = None  # its rows in the table of pipes; None where the bore has to be given
    usual_class: str | None = None  # taken where none is given
    is_class_in_name: bool = False  # then it has no other class
    is_plastic: bool = False
    rating_by_temperature: Mapping[float, float] = field(default_factory=dict)  # shares of the rating, by °C


_GALVANISED = Material({0: 120.0, 10: 100.0, 20: 90.0}, 0.152, "steel")
_BLACK_STEEL = Material({0: 120.0, 10: 100.0}, 0.045, "steel")
_DRY_STEEL = Material({0: 100.0}, 0.045, "steel")
_LINED_IRON = Material({0: 140.0, 10: 120.0, 20: 105.0}, 0.1, "steel")
_SMOOTH_C = {0: 150.0, 10: 135.0, 20: 130.0}
_PLASTIC = Material(_SMOOTH_C, 0.01, "smooth", is_plastic=True, rating_by_temperature={0: 1.0, 20: 1.0})
_PVC = replace(_PLASTIC, rating_by_temperature={0: 1.0, 25: 1.0, 30: 0.9, 35: 0.8, 45: 0.6})
_POLYETHYLENE = replace(_PLASTIC, rating_by_temperature={0: 1.0, 20: 1.0, 30: 0.87, 40: 0.74})
# Iron loses no strength in warm water, but nothing is known of its gaskets in hot. The limit is our own.
_IRON_RATING = {0.0: 1.0, 40.0: 1.0}


def _of_one_class(material: Material, table: str, pipe_class: str) -> Material:
    return replace(material, table=table, usual_class=pipe_class, is_class_in_name=True)


MATERIALS = {
    "pvc": replace(_PVC, table="pvc", roughness_mm=0.00152),
    "pvc-roscavel": replace(_PVC, table="pvc-roscavel"),
    "pvc-pba": replace(_PVC, table="pvc-pba", usual_class="15"),
    "pvc-defofo": replace(_PVC, table="pvc-defofo"),
    "pvc-irrigation": replace(_PVC, table="pvc-irrigation", usual_class="PN 80"),
    "pvc-irrigation-defofo": replace(_PVC, table="pvc-irrigation-defofo", usual_class="PN 80"),
    "pead-pe100": replace(_POLYETHYLENE, table="pead-pe100", usual_class="SDR 17 PN 10"),
    "pead-pe80": replace(_POLYETHYLENE, table="pead-pe80", usual_class="SDR 13.6 PN 10"),
    "ppr": replace(_PLASTIC, table="ppr", usual_class="SDR 7.4 PN 20"),
    "cpvc": replace(_PLASTIC, table="cpvc"),
    "copper": Material(_SMOOTH_C, 0.00152, "smooth", table="copper"),
    "galvanised-medium": _of_one_class(_GALVANISED, "steel-nbr-5580", "M"),
    "galvanised-light": _of_one_class(_GALVANISED, "steel-nbr-5580", "L"),
    "galvanised-schedule-40": _of_one_class(_GALVANISED, "steel", "schedule 40"),
    "steel": replace(_BLACK_STEEL, table="steel", usual_class="schedule 40"),
    "steel-medium": _of_one_class(_BLACK_STEEL, "steel-nbr-5580", "M"),
    "steel-light": _of_one_class(_BLACK_STEEL, "steel-nbr-5580", "L"),
    "steel-schedule-40": _of_one_class(_BLACK_STEEL, "steel", "schedule 40"),
    "dry-steel-schedule-40": _of_one_class(_DRY_STEEL, "steel", "schedule 40"),
    "ductile-iron": replace(
        _LINED_IRON, table="ductile-iron", usual_class="K9", rating_by_temperature=_IRON_RATING
    ),
    "stainless-steel": Material(_SMOOTH_C, None, "steel"),
    "iron": Material({0: 100.0}, 0.259, "steel"),
    "cement-lined-iron": _LINED_IRON,
    "epoxy-lined-iron": Material({0: 140.0, 10: 130.0, 20: 120.0}, None, "steel"),
}
OTHER_NAMES = {"pvc-soldavel": "pvc"}


def share_of_rating(material: Material, temperature_c: float) -> float | None:
    """The share of its cold rating that a pipe keeps, on straight lines between the table's temperatures.

    Range: 0 to 45 °C in PVC, to 40 °C in polyethylene and ductile iron, and to 20 °C in PPR and CPVC. None beyond.
    Source: ISO 1452 and ISO 4427, as videjunior/opencadirrigation quotes them.

    >>> round(share_of_rating(MATERIALS["pvc"], 40), 2), share_of_rating(MATERIALS["pvc"], 60)
    (0.7, None)
    """
    shares = material.rating_by_temperature
    if not shares or not min(shares) <= temperature_c <= max(shares):
        return None
    return float(np.interp(temperature_c, list(shares), list(shares.values())))
