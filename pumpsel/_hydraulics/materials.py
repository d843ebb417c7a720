"""Pipe materials: bores by nominal size, Hazen-Williams C and roughness.

C is from table 1 of São Paulo's IT 22, aged as in Azevedo Netto. Roughness is from the fluids library, and black
steel's from a published design. Bores are from transcriptions of NBR 5580, NBR 13206, schedule 40 and PVC soldável.
"""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from pumpsel._hydraulics.fittings import FittingTable


@dataclass(frozen=True)
class Material:
    bores_mm: Mapping[int, float]  # empty where the bore has to be given
    c_by_age: Mapping[int, float]  # by years
    roughness_mm: float | None
    fitting_table: FittingTable


_DN_OF_INCHES = {
    0.5: 15, 0.75: 20, 1: 25, 1.25: 32, 1.5: 40, 2: 50, 2.5: 65, 3: 80,
    4: 100, 5: 125, 6: 150, 8: 200, 10: 250, 12: 300, 14: 350,
}  # fmt: skip


def _by_dn(*bores_mm: float) -> dict[int, float]:
    return dict(zip((dn for dn in _DN_OF_INCHES.values() if dn >= 25), bores_mm, strict=False))


SCHEDULE_40 = _by_dn(
    26.64, 35.08, 40.94, 52.48, 62.68, 77.92, 102.26, 128.2, 154.08, 202.74, 254.46, 303.18, 333.34
)
_NBR_5580_LIGHT = _by_dn(28.4, 37.1, 42.3, 54.3, 69.4, 82.2, 106.8)
_NBR_5580_MEDIUM = _by_dn(27.0, 35.7, 41.6, 52.8, 68.6, 80.9, 105.3, 130.2, 155.1)
_GALVANISED = {0: 120.0, 10: 100.0, 20: 90.0}
_WET_BLACK_STEEL = {0: 120.0, 10: 100.0}
_SMOOTH = {0: 150.0, 10: 135.0, 20: 130.0}

MATERIALS = {
    "galvanised-medium": Material(_NBR_5580_MEDIUM, _GALVANISED, 0.152, "steel"),
    "galvanised-light": Material(_NBR_5580_LIGHT, _GALVANISED, 0.152, "steel"),
    "galvanised-schedule-40": Material(SCHEDULE_40, _GALVANISED, 0.152, "steel"),
    "steel-medium": Material(_NBR_5580_MEDIUM, _WET_BLACK_STEEL, 0.045, "steel"),
    "steel-light": Material(_NBR_5580_LIGHT, _WET_BLACK_STEEL, 0.045, "steel"),
    "steel-schedule-40": Material(SCHEDULE_40, _WET_BLACK_STEEL, 0.045, "steel"),
    "dry-steel-schedule-40": Material(SCHEDULE_40, {0: 100.0}, 0.045, "steel"),
    "copper": Material(_by_dn(26.8, 33.6, 40.4, 52.2, 64.7, 77.0, 102.4), _SMOOTH, 0.00152, "smooth"),
    "pvc": Material(_by_dn(27.8, 35.2, 44.0, 53.4, 66.6, 75.6, 97.8), _SMOOTH, 0.00152, "smooth"),
    "stainless-steel": Material({}, _SMOOTH, None, "steel"),
    "iron": Material({}, {0: 100.0}, 0.259, "steel"),
    "cement-lined-iron": Material({}, {0: 140.0, 10: 120.0, 20: 105.0}, None, "steel"),
    "epoxy-lined-iron": Material({}, {0: 140.0, 10: 130.0, 20: 120.0}, None, "steel"),
}


def nominal_size(text: str) -> int | None:
    """The DN of "DN65", "65", '2½"', "2 1/2" or "2.1/2"."""
    plain = unicodedata.normalize("NFKC", re.sub(r"(?<=\d)(?=[¼½¾])", " ", text)).lower().replace("⁄", "/")
    plain = re.sub(r"^dn|(?:\"|''|”|′′|in|pol\.?|mm)$", "", plain.strip()).strip()
    if fraction := re.fullmatch(r"(?:(\d)[ .-])?([13])/([24])", plain):
        return _DN_OF_INCHES.get(int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]))
    if not re.fullmatch(r"\d{1,4}(?:[.,]\d+)?", plain, re.ASCII):
        return None
    size = float(plain.replace(",", "."))
    return _DN_OF_INCHES.get(size) or (int(size) if size in _DN_OF_INCHES.values() else None)
