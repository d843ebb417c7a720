"""How much of its Hazen-Williams C a pipe keeps with age."""

from pumpsel._hydraulics.materials import MATERIALS, Material

AGES_YEARS = (10, 20)
_STAND_INS = ("galvanised-medium", "cement-lined-iron", "copper")


def shares_by_new_c(years: int) -> dict[float, float]:
    """For a pipe known only by its C, which ages as the material whose new C is nearest."""
    tables = (MATERIALS[name].c_by_age for name in _STAND_INS)
    return {table[0]: table[years] / table[0] for table in tables}


def c_at_age(material: Material, years: int) -> float:
    """Return the table's C. Where it has none for this age, the pipe ages as the material of the nearest new C.

    Range: 0, 10 and 20 years. Source: Azevedo Netto's table of C by age, from a transcription.

    Black steel is tabled to ten years, and then follows galvanised steel:

    >>> c_at_age(MATERIALS["steel"], 20)
    90.0
    """
    if years in material.c_by_age:
        return material.c_by_age[years]
    new_c = material.c_by_age[0]
    stand_in = _stand_in(new_c, 0)
    return new_c * stand_in.c_by_age[years] / stand_in.c_by_age[0]


def _stand_in(c: float, age_years: int) -> Material:
    materials = (MATERIALS[name] for name in _STAND_INS)
    return min(materials, key=lambda material: abs(material.c_by_age[age_years] - c))


def share_left(material: Material | None, c: float | None, age_years: int, years: int) -> float:
    """C at `years` over C at `age_years`, at most 1. A pipe of which nothing is known ages as galvanised steel.

    Range: 0, 10 and 20 years. Source: Azevedo Netto's table of C by age, from a transcription.

    Galvanised steel goes from 120 to 90 in twenty years:

    >>> share_left(MATERIALS["galvanised-medium"], None, 0, 20)
    0.75
    """
    material = material or _stand_in(c or 0.0, age_years)
    return min(c_at_age(material, years) / c_at_age(material, age_years), 1.0)


def loss_factor(share: float) -> float:
    """Old loss over new loss = share^−1.85, at the same flow.

    Range: a share above 0. Source: the exponent of C in Hazen-Williams.

    >>> round(loss_factor(100 / 120), 3)
    1.401
    """
    return float(share**-1.85)
