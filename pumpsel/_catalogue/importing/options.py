"""What the user tells the importer, where the table is silent or was misread."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.numbers import DecimalMark
from pumpsel._base.units import FLOW, HEAD, POWER, Dimension
from pumpsel._catalogue.importing.vocabulary import DIMENSION_OF, ROLES, Meaning, Role
from pumpsel._catalogue.sheet import column_index

Layout = Literal["points", "flows-across", "heads-across", "digitiser"]


@dataclass(frozen=True)
class Options:
    """Names and figures fill what the table leaves out. Units, columns and layout overrule it."""

    manufacturer: str = ""
    model: str = ""
    impeller_mm: float | None = None
    speed_rpm: float | None = None
    source: str = ""
    edition: str = ""
    sheet: str = ""
    layout: Layout | None = None
    decimal: DecimalMark | None = None
    flow_unit: str | None = None
    head_unit: str | None = None
    power_unit: str | None = None
    columns: Mapping[int, Meaning] = field(default_factory=dict)

    def unit_for(self, role: Role) -> str | None:
        by_dimension = {FLOW: self.flow_unit, HEAD: self.head_unit, POWER: self.power_unit}
        return by_dimension.get(DIMENSION_OF[role]) if role in DIMENSION_OF else None


def unit_symbol(spelling: str, dimension: Dimension) -> str:
    unit = dimension.find(spelling)
    if unit is None:
        raise PumpselError(
            Message("unknown unit “{unit}”: use one of {known}", unit=spelling, known=dimension.symbols)
        )
    return unit.symbol


def parse_column(text: str) -> tuple[int, Meaning]:
    """From "C=head:ft"."""
    match = re.fullmatch(r"([A-Za-z]{1,3})=([\w-]+)(?::(.+))?", text.strip())
    role = next((role for role in ROLES if match and role == match[2].lower().replace("-", "_")), None)
    if match is None or role is None or (match[3] and role not in DIMENSION_OF):
        raise PumpselError(
            Message(
                "“{text}” is not of the form C=head or C=head:ft; the meanings are {known}",
                text=text,
                known=ROLES,
            )
        )
    return column_index(match[1]), Meaning(
        role, unit_symbol(match[3], DIMENSION_OF[role]) if match[3] else None
    )
