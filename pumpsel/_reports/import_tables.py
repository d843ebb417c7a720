"""How a table was read, and what it or a revision changes."""

from collections.abc import Sequence
from dataclasses import fields

from pumpsel._base.errors import translatable
from pumpsel._base.units import M3H
from pumpsel._catalogue.importing.reading import Understood
from pumpsel._catalogue.ledger import Change
from pumpsel._catalogue.plan import Plan
from pumpsel._catalogue.sheet import column_letter
from pumpsel._pumps.pump import QUANTITIES, Pump
from pumpsel._reports.catalogue_tables import motor_text
from pumpsel._reports.grid import Grid, Numbers, Texts
from pumpsel._wording.wording import UNKNOWN, Wording

LAYOUT_NAMES = {
    "points": translatable("one row to a point"),
    "flows-across": translatable("flows across the top"),
    "heads-across": translatable("heads across the top, flows in the cells"),
    "digitiser": translatable("digitiser's X and Y pairs, thinned to the points that matter"),
}
ROLE_NAMES = {
    "flow": translatable("Flow"),
    "head": translatable("Head"),
    "efficiency": translatable("Efficiency"),
    "power": translatable("Shaft power"),
    "shaft": translatable("Shaft power"),
    "input": translatable("Electrical power"),
    "npshr": translatable("NPSH required"),
    "shut_off": translatable("Shut-off head"),
    "manufacturer": translatable("Manufacturer"),
    "series": translatable("Series"),
    "model": translatable("Model"),
    "impeller": translatable("Impeller"),
    "stages": translatable("Stages"),
    "speed": translatable("Speed"),
    "frequency": translatable("Frequency"),
    "motor": translatable("Motor"),
    "motor_unit": translatable("Motor's unit"),
    "service_factor": translatable("Service factor"),
    "suction": translatable("Suction"),
    "discharge": translatable("Discharge"),
    "source": translatable("Source"),
    "basis": translatable("Curve from"),
    "edition": translatable("Edition"),
    "notice": translatable("Notice"),
    "price": translatable("Price"),
    "discontinued": translatable("Discontinued"),
    "quantity": translatable("Quantity"),
    "value": translatable("Value"),
    "unit": translatable("Unit"),
    "ignore": translatable("not used"),
}
_ROLE_OF_FIELD = {
    "impeller_mm": "impeller",
    "speed_rpm": "speed",
    "frequency_hz": "frequency",
    "motor_rating": "motor",
}


def table_summary(found: Understood, say: Wording) -> list[str]:
    table, sheet = found.table, found.table.sheet
    rows = say(
        "Rows {first} to {last}",
        first=sheet.row_number(table.body.start),
        last=sheet.row_number(found.last_row),
    )
    where = say("Sheet “{name}”. {rows}", name=sheet.name, rows=rows) if sheet.name else rows
    columns = [
        f"{column_letter(column.index)} {say(ROLE_NAMES[column.role or 'ignore'])}"
        for column in table.columns
        if column.role or column.heading
    ]
    if table.run:
        in_cells = "flow" if table.layout == "heads-across" else "head"
        columns.append(
            f"{column_letter(table.run[0])}–{column_letter(table.run[-1])} {say(ROLE_NAMES[in_cells])}"
        )
    units = [f"{say(ROLE_NAMES[role])} {unit}" for role, unit in found.units.items()]
    marks = {",": [say("decimal comma")], ".": [say("decimal point")], None: []}[found.decimal]
    return [
        f"{where}: {say(LAYOUT_NAMES[table.layout])}.",
        say("Columns: {columns}.", columns="; ".join(columns) or UNKNOWN),
        say("Units: {units}.", units="; ".join(units + marks) or UNKNOWN),
    ]


def change_kind(change: Change, say: Wording) -> str:
    if change.before is None or change.after is None:
        return say("new") if change.after else say("removed")
    if change.before == change.after:
        return say("same")
    return say("changed: {what}", what=[name for name, _, _ in _differing(change.before, change.after, say)])


def plan_summary(plan: Plan, say: Wording) -> str:
    new = sum(change.before is None for change in plan.changes)
    changed = len(plan.changes) - new
    return say(
        "Curves: {new} new, {changed} changed, {same} the same.",
        new=new,
        changed=changed,
        same=len(plan.entries) - new - changed,
    )


def entry_grid(entries: Sequence[Change], say: Wording) -> Grid:
    pumps = [entry.pump for entry in entries]
    heads = [pump.points["head_m"] for pump in pumps]

    def ends(end: int) -> list[str]:
        return [
            f"{say.flow(points.flows_m3h[end] * M3H)}; {say.head(points.values[end])}" for points in heads
        ]

    return [
        Texts(say("Pump"), [say.pump(pump, with_speed=True) for pump in pumps]),
        Texts(say("Status"), [change_kind(entry, say) for entry in entries]),
        Texts(say("Motor"), [motor_text(pump, say) for pump in pumps]),
        Numbers(say("Points"), [len(points.values) for points in heads]),
        Texts(say("First point"), ends(0)),
        Texts(say("Last point"), ends(-1)),
        Texts(
            say("Also has"),
            [", ".join(say.term(q) for q in QUANTITIES[1:] if q in pump.points) or UNKNOWN for pump in pumps],
        ),
    ]


def difference_grid(before: Pump, after: Pump, say: Wording) -> Grid:
    rows = _differing(before, after, say)
    headings = (say("What"), say("Before"), say("After"))
    return [Texts(heading, [row[column] for row in rows]) for column, heading in enumerate(headings)]


def _differing(before: Pump, after: Pump, say: Wording) -> list[tuple[str, str, str]]:
    def text(value: object) -> str:
        if isinstance(value, bool):
            return say("yes") if value else say("no")
        return say.figure(value, 12) if isinstance(value, int | float) else str(value or UNKNOWN)

    rows = [
        (
            say(ROLE_NAMES[_ROLE_OF_FIELD.get(name, name)]),
            text(getattr(before, name)),
            text(getattr(after, name)),
        )
        for name in (field.name for field in fields(Pump))
        if name != "points" and getattr(before, name) != getattr(after, name)
    ]
    for quantity in QUANTITIES:
        old, new = (set(zip(*pump.points.get(quantity, ((), ())), strict=True)) for pump in (before, after))
        unit = {"m": "m", "pct": "%", "kw": "kW"}[quantity.rsplit("_", 1)[1]]
        if old != new:
            only_old, only_new = (
                "; ".join(f"{text(flow)} m³/h → {text(value)} {unit}" for flow, value in sorted(points))
                or UNKNOWN
                for points in (old - new, new - old)
            )
            rows.append((say.term(quantity), only_old, only_new))
    return rows
