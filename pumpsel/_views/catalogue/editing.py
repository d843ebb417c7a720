"""A pump's points and attributes as texts to edit."""

import math
from dataclasses import dataclass
from typing import Any

from pumpsel._base.text import folded
from pumpsel._base.units import M3H
from pumpsel._importing.editing import TypedColumn
from pumpsel._importing.files.sheet import column_letter
from pumpsel._pumps.attribute import SECTIONS, Attribute
from pumpsel._pumps.pump import ATTRIBUTES, QUANTITIES, STORED_TO_SI, Pump
from pumpsel._views.catalogue.attributes import label_with_unit
from pumpsel._views.catalogue.tables import unit_of
from pumpsel._wording.wording import Wording

_NOT_IN_THE_FORM = ("notice", "discontinued")  # a licence's credit has to stay, and the other has a button
_MOST_IN_A_ROW = 5


@dataclass(frozen=True)
class FormField:
    name: str
    label: str
    value_type: type[Any]
    choices: dict[str, str]  # labels, by code


def typed_points(
    pump: Pump, say: Wording, opened: Wording
) -> tuple[list[str], list[list[str]], list[TypedColumn]]:
    """Headings, rows and how to read each column back, in the units of `opened`."""
    flows_m3h = sorted({flow for points in pump.points.values() for flow in points.flows_m3h})
    stored = [dict(zip(flows_m3h, flows_m3h, strict=True))]
    stored += [dict(zip(*pump.points.get(quantity, ((), ())), strict=True)) for quantity in QUANTITIES]
    units = [opened.flow_unit, *(unit_of(quantity, opened) for quantity in QUANTITIES)]
    factors = [unit.si / to_si for unit, to_si in zip(units, (M3H, *STORED_TO_SI.values()), strict=True)]
    rows = [
        [
            opened.typed(float(f"{values[flow] / factor:.5g}")) if flow in values else ""
            for values, factor in zip(stored, factors, strict=True)
        ]
        for flow in flows_m3h
    ]
    columns = [
        TypedColumn(
            factor,
            {(row, rows[row][column]): values[flow] for row, flow in enumerate(flows_m3h) if flow in values},
        )
        for column, (values, factor) in enumerate(zip(stored, factors, strict=True))
    ]
    names = [say("Flow"), say("Head"), say("Eff."), say("Shaft"), say("Input"), "NPSHr"]
    headings = [
        f"{column_letter(i)}: {name} ({unit.symbol})"
        for i, (name, unit) in enumerate(zip(names, units, strict=True))
    ]
    return headings, rows, columns


def form_rows(say: Wording) -> list[list[FormField]]:
    """Return a field for each attribute that is edited by hand, in rows that keep to one section."""
    rows = []
    for section in SECTIONS:
        in_section = [
            _form_field(attribute, say)
            for attribute in ATTRIBUTES.values()
            if attribute.section == section and attribute.name not in _NOT_IN_THE_FORM
        ]
        row_count = math.ceil(len(in_section) / _MOST_IN_A_ROW)
        for row in range(row_count):
            length = math.ceil(len(in_section) / row_count)
            rows.append(in_section[row * length : (row + 1) * length])
    return rows


def _form_field(attribute: Attribute, say: Wording) -> FormField:
    choices = _choice_names(attribute, say)
    if choices and attribute.name != "motor_unit":  # a rating is nothing without its unit
        choices = {"": say("not stated")} | choices
    return FormField(attribute.name, label_with_unit(attribute, say), attribute.value_type, choices)


def _choice_names(attribute: Attribute, say: Wording) -> dict[str, str]:
    """Return the labels of its choices by their codes, in alphabetical order."""
    names = {code: say(choice.label) for code, choice in attribute.choices.items()}
    return dict(sorted(names.items(), key=lambda item: folded(item[1])))


def kind_names(say: Wording) -> dict[str, str]:
    return _choice_names(ATTRIBUTES["kind"], say)


def details_of(pump: Pump) -> dict[str, Any]:
    """Return what a form starts from."""
    details = {name: getattr(pump, name) for name in ATTRIBUTES}
    return details | {"motor_unit": pump.motor_unit or "cv"}
