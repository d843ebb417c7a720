"""The curve that a project's pump was chosen on, and whether the catalogue still has the same."""

from pumpsel._base.findings import Finding
from pumpsel._project.chosen_pump import ChosenPump
from pumpsel._project.curve_record import curve_record, is_same_curve
from pumpsel._pumps.pump import QUANTITIES, Pump


def curve_changes(chosen: ChosenPump, pump: Pump) -> tuple[Finding, ...]:
    """Nothing for a project that has no record."""
    now = curve_record(pump)
    changed = [
        name for name in QUANTITIES if not is_same_curve(chosen.curve.get(name, ""), now.get(name, ""))
    ]
    if not chosen.curve or not changed:
        return ()
    return (Finding("chosen_curve", "warn", "changed", {"pump": pump, "figures": changed}),)
