"""How much of its Hazen-Williams C a pipe keeps with age."""

from pumpsel._hydraulics.materials import MATERIALS, Material

AGES_YEARS = (10, 20)
_STAND_INS = ("galvanised-medium", "cement-lined-iron", "copper")


def shares_by_new_c(years: int) -> dict[float, float]:
    """For a pipe known only by its C, which ages as the material whose new C is nearest."""
    tables = (MATERIALS[name].c_by_age for name in _STAND_INS)
    return {table[0]: table[years] / table[0] for table in tables}


def share_left(material: Material | None, c: float | None, age_years: int, years: int) -> float:
    """Of the C that it has at `age_years`. A pipe of which nothing is known ages as galvanised steel."""
    if material and {age_years, years} <= material.c_by_age.keys():
        return min(material.c_by_age[years] / material.c_by_age[age_years], 1.0)
    shares = shares_by_new_c(years)
    return shares[min(shares, key=lambda new_c: abs(new_c - (c or 0.0)))]


def loss_factor(share: float) -> float:
    return float(share**-1.85)
