"""The sample EPANET models, and the starter pump that most of them are tried with."""

from tests.support.files import DATA

KSB = "Megabloc 32-125.1 144"  # 38.81 m at shut-off, and 34.70 m at 18 m³/h


def path_of(name):
    return DATA / "models" / f"{name}.inp"


def faults(result):
    """Return the status and the places of each check that names any and does not pass, by its code."""
    found = {}
    for check in result.checks:
        if check.where and check.status != "pass":
            found.setdefault(check.code, (check.status, *check.where))
    return found
