"""A pump's curves as the texts that a project keeps of them."""

import math
import re

from pumpsel._pumps.pump import QUANTITIES, Pump, Quantity

_SAME_WITHIN = 2e-5  # the rounding of the record


def curve_record(pump: Pump) -> dict[Quantity, str]:
    """Return each quantity's points, as "flow:value" pairs."""
    return {
        quantity: " ".join(
            f"{flow:.6g}:{value:.6g}" for flow, value in zip(*pump.points[quantity], strict=True)
        )
        for quantity in QUANTITIES
        if quantity in pump.points
    }


def is_same_curve(recorded: str, present: str) -> bool:
    """Say whether two records hold the same points, but for their rounding."""
    before, after = (list(map(float, re.findall("[^ :]+", text))) for text in (recorded, present))
    pairs = zip(before, after, strict=False)
    return len(before) == len(after) and all(math.isclose(a, b, rel_tol=_SAME_WITHIN) for a, b in pairs)
