"""Editing one pump by hand, under the same checks as an import."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from pumpsel._base.errors import Message, Place, Problem, PumpselError, placed, problems_of
from pumpsel._base.numbers import parse_number
from pumpsel._base.text import tidied
from pumpsel._importing.drafts import Details, Draft, Point, Remarks
from pumpsel._importing.files.cells import is_gap
from pumpsel._importing.files.sheet import Sheet
from pumpsel._importing.plan import Plan, make_plan
from pumpsel._pumps.pump import ATTRIBUTES, QUANTITIES, Pump


@dataclass(frozen=True)
class TypedColumn:
    """The flows, or one of the quantities, as the user sees them."""

    to_stored: float
    # A cell that was not touched keeps its stored value, and not that of its rounded text.
    untouched: Mapping[tuple[int, str], float]


def plan_edit(
    details: Details,
    rows: Sequence[Sequence[str]],
    columns: Sequence[TypedColumn],
    stored: Mapping[str, Pump],
) -> Plan:
    """`rows` holds the flow and then each of `QUANTITIES`."""
    sheet, remarks = Sheet("", [[cell.strip() for cell in row] for row in rows]), Remarks()

    def number(row: int, column: int) -> float | None:
        text = str(sheet.rows[row][column])
        if (row, text) in columns[column].untouched:
            return columns[column].untouched[row, text]
        try:
            return (
                None if is_gap(text) else parse_number(text, largest_likely=1e4) * columns[column].to_stored
            )
        except PumpselError as error:
            remarks.errors += placed(problems_of(error), *sheet.place(row, column))
            return None

    def place_of(_: str) -> Place:
        return ()

    stated = {name: tidied(v) if isinstance(v, str) else v for name, v in details.items() if v is not None}
    draft = Draft(stated, place_of, is_whole=True)
    for row in range(len(rows)):
        flow_m3h = number(row, 0)
        for column, quantity in enumerate(QUANTITIES, 1):
            value = number(row, column)
            if value is not None and flow_m3h is not None:
                draft.add(quantity, Point(flow_m3h, value, sheet, row, column, row, 0))
            elif value is not None and is_gap(sheet.rows[row][0]):
                lone = Message("“{text}” has no flow beside it", text=sheet.rows[row][column])
                remarks.errors.append(Problem(lone, sheet.place(row, column)))
    return make_plan([draft], stored, "", remarks)


def merged(base: Pump, theirs: Pump, mine: Pump) -> Pump:
    """Their pump with my changes on it. Where both of us changed a field or a curve, mine stands."""
    changed = {name: getattr(mine, name) for name in ATTRIBUTES if getattr(mine, name) != getattr(base, name)}
    points = {
        quantity: chosen
        for quantity in QUANTITIES
        if (
            chosen := (theirs if mine.points.get(quantity) == base.points.get(quantity) else mine).points.get(
                quantity
            )
        )
    }
    return replace(theirs, **changed, points=points)
