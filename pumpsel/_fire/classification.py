"""From the building's data to the system types that its code allows, each with its reserve."""

from bisect import bisect_left
from dataclasses import dataclass
from typing import Literal, NoReturn

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._fire.building import Building
from pumpsel._fire.ruleset import Occupancies, RuleSet


@dataclass(frozen=True)
class Allowance:
    system_type: str
    reserve_m3: float | None = None  # None: it comes from a flow and a time
    by_sprinklers: Literal["required", "voluntary"] | None = None


@dataclass(frozen=True)
class Classification:
    chosen: Allowance
    others: tuple[Allowance, ...] = ()
    column: str | None = None


def refuse(key: str, message: Message) -> NoReturn:
    raise PumpselError(Problem(message, ("building", key)))


def classify(code: RuleSet, building: Building) -> Classification:
    if not code.columns:
        name = getattr(building, code.chosen_by)
        if name not in code.type_names:
            refuse(
                code.chosen_by, Message("{code} needs one of {known}", code=code.title, known=code.type_names)
            )
        return Classification(Allowance(name))
    column = _column(code, building)
    if building.area_m2 is None:
        refuse("area_m2", Message("{code} needs this", code=code.title))
    row = bisect_left(code.areas_m2, building.area_m2)
    allowed = []
    for option in code.columns[column].options:
        tabled = option.types[min(row, len(option.types) - 1)]
        allowed.append(Allowance(tabled, option.reserves_m3[row]))
        if building.sprinklers != "none" and (
            lower := code.sprinkler_reductions.get(building.sprinklers, {}).get(tabled)
        ):
            # "One level lower" is read as the row of the next smaller area, in the same column.
            reserve_row = max(row - 1, 0) if building.sprinklers == "voluntary" else row
            allowed.append(Allowance(lower, option.reserves_m3[reserve_row], building.sprinklers))
    chosen = next((one for one in allowed if building.system_type in (None, one.system_type)), None)
    if chosen is None:
        not_allowed = Message(
            "for this building {code} allows type {known}, not {found}",
            code=code.title,
            known=[one.system_type for one in allowed],
            found=building.system_type,
        )
        refuse("system_type", not_allowed)
    return Classification(chosen, tuple(one for one in allowed if one is not chosen), column)


def _column(code: RuleSet, building: Building) -> str:
    occupancy, load = building.occupancy, building.fire_load_mj_m2
    if occupancy is None:
        refuse("occupancy", Message("{code} needs this", code=code.title))
    rows = [
        (name, row)
        for name, column in code.columns.items()
        for row in column.occupancies
        if occupancy in row.groups.split()
    ]
    if not rows:
        refuse(
            "occupancy",
            Message("the table of {code} does not list {occupancy}", code=code.title, occupancy=occupancy),
        )
    if load is None and any(row.above_mj_m2 or row.up_to_mj_m2 for _, row in rows):
        refuse(
            "fire_load_mj_m2",
            Message("{code} needs this for {occupancy}", code=code.title, occupancy=occupancy),
        )
    column = next((name for name, row in rows if _covers(row, load or 0.0)), None)
    if column is None:
        unlisted = Message(
            "the table of {code} does not list {occupancy} with {load} MJ/m²; check the occupancy and the fire load",
            code=code.title,
            occupancy=occupancy,
            load=load,
        )
        refuse("fire_load_mj_m2", unlisted)
    return column


def _covers(row: Occupancies, load_mj_m2: float) -> bool:
    return (row.above_mj_m2 is None or load_mj_m2 > row.above_mj_m2) and (
        row.up_to_mj_m2 is None or load_mj_m2 <= row.up_to_mj_m2
    )
