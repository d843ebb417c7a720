"""A pump that is both tabled and charted, or charted twice. The table is preferred, and then the fuller chart."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy.interpolate import PchipInterpolator

from pumpsel._base.errors import Message, Problem
from pumpsel._importing.charts.names import squeezed
from pumpsel._importing.drafts import Draft, Remarks, are_at_one_speed

DISAGREEMENT = 0.05
_IN_THE_KEY = ("impeller_mm", "stages", "speed_rpm")


def rows_for(charted: Draft, tabled: Sequence[Draft], all_charted: Sequence[Draft]) -> list[Draft]:
    """A table's name may go on with a voltage or a code, and may leave out a title's words."""
    name = squeezed(charted.details.get("model", ""))
    longer = [
        one for d in all_charted if (one := squeezed(d.details.get("model", ""))).startswith(f"{name}-")
    ]

    def agrees(row: Draft, detail: str) -> bool:
        sizes = [draft.details[detail] for draft in (row, charted) if draft.details.get(detail)]
        return len(sizes) < 2 or abs(sizes[0] / sizes[1] - 1) < (0.03 if detail == "speed_rpm" else 0.004)

    rows = {
        row: squeezed(row.details.get("model", ""))
        for row in tabled
        if row.file == charted.file and "head_m" in row.points
        if all(agrees(row, detail) for detail in ("impeller_mm", "speed_rpm", "stages", "frequency_hz"))
    }
    is_sized = "impeller_mm" in charted.details
    found = (
        [row for row, own in rows.items() if own == name]
        or [
            row
            for row, own in rows.items()
            if name
            and own.startswith(f"{name}-")
            and not any(f"{own}-".startswith(f"{one}-") for one in longer)
        ]
        or [
            row
            for row, own in rows.items()
            if is_sized
            and row.page == charted.page
            and "impeller_mm" in row.details
            and (own in name or name in own)
        ]
    )
    # Without heads to compare, nothing says which of several speeds the chart is for.
    if "head_m" not in charted.points and not are_at_one_speed(row.details for row in found):
        return []
    return found


def distance(draft: Draft, charted: Draft) -> float:
    """From its farthest head to the chart's curve, as a share of that curve's reach each way."""
    if "head_m" not in charted.points or "head_m" not in draft.points:
        return 0.0
    points = np.array([point[:2] for point in draft.points["head_m"]])
    flows, heads = np.array(sorted(dict(point[:2] for point in charted.points["head_m"]).items())).T
    line = np.linspace(flows[0], flows[-1], 300)
    curve = np.column_stack([line, PchipInterpolator(flows, heads)(line)])
    reach = np.maximum(curve.max(axis=0), 1e-9)
    # A table may go on past where the chart's line is drawn.
    inside = points[(points[:, 0] >= line[0]) & ((points[:, 0] <= line[-1]) | (points[:, 1] > curve[-1, 1]))]
    apart = np.linalg.norm(((inside if len(inside) else points)[:, None] - curve) / reach, axis=2)
    return float(apart.min(axis=1).max())


def disagreement(charted: Draft, rows: Sequence[Draft]) -> list[Problem]:
    apart = max((distance(row, charted) for row in rows), default=0.0)
    message = Message(
        "the chart and the table disagree by {percent} %; the table is preferred, but ask the maker",
        percent=round(100 * apart),
    )
    return [Problem(message, charted.place_of("model"))] * (apart > DISAGREEMENT)


def together(tabled: Sequence[Draft], charted: Sequence[Draft], remarks: Remarks) -> list[Draft]:
    """A chart adds to its table only the quantities that the table lacks, and only if their heads agree."""
    rows = {row: row for row in tabled}
    alone: dict[str, Draft] = {}
    for draft in sorted(charted, key=lambda draft: ("head_m" not in draft.points, -len(draft.points))):
        own = rows_for(draft, tabled, charted)
        for row in own:
            if draft.points.keys() - rows[row].points.keys() and distance(row, draft) <= DISAGREEMENT:
                details = draft.details | row.details | {"basis": "digitised"}
                kept = {
                    name: value
                    for name, value in details.items()
                    if name in row.details or name not in _IN_THE_KEY
                }
                rows[row] = replace(row, details=kept, points=draft.points | rows[row].points)
        first = None if own else alone.setdefault(draft.key, replace(draft, points=dict(draft.points)))
        if first and distance(draft, first) > DISAGREEMENT:
            twice = Message(
                "another curve of this name is at {place}, and is the one kept", place=first.place_of("model")
            )
            remarks.warnings.append(Problem(twice, draft.place_of("model")))
        elif first:
            first.points = draft.points | first.points
    return [*rows.values(), *sorted(alone.values(), key=lambda draft: (draft.file, draft.page))]
