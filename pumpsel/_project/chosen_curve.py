"""The curve that a project's pump was chosen on, and whether the catalogue still has the same."""

import math
import re

from pumpsel._base.findings import Finding
from pumpsel._project.chosen_pump import ChosenPump
from pumpsel._pumps.pump import QUANTITIES, Pump, Quantity

_SAME_WITHIN = 2e-5  # the rounding of the record


def curve_record(pump: Pump) -> dict[Quantity, str]:
    """Each quantity's points, as "flow:value" pairs."""
    return {
        quantity: " ".join(
            f"{flow:.6g}:{value:.6g}" for flow, value in zip(*pump.points[quantity], strict=True)
        )
        for quantity in QUANTITIES
        if quantity in pump.points
    }


def curve_changes(chosen: ChosenPump, pump: Pump) -> tuple[Finding, ...]:
    """Nothing for a project that has no record."""
    now = curve_record(pump)
    changed = [name for name in QUANTITIES if not _is_same(chosen.curve.get(name, ""), now.get(name, ""))]
    if not chosen.curve or not changed:
        return ()
    return (Finding("chosen_curve", "warn", "changed", {"pump": pump, "figures": changed}),)


def _is_same(recorded: str, present: str) -> bool:
    before, after = (list(map(float, re.findall("[^ :]+", text))) for text in (recorded, present))
    pairs = zip(before, after, strict=False)
    return len(before) == len(after) and all(math.isclose(a, b, rel_tol=_SAME_WITHIN) for a, b in pairs)
