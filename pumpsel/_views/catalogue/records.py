"""The catalogue and its history as JSON."""

from dataclasses import asdict
from typing import Any

from pumpsel._catalogue.history import Revision
from pumpsel._catalogue.ledger import Change
from pumpsel._pumps.pump import ATTRIBUTES, Pump


def attribute_record(pump: Pump) -> dict[str, Any]:
    """Return every declared attribute by its name, with None for what is not stated."""
    values = {name: getattr(pump, name) for name in ATTRIBUTES}
    return {name: None if value == "" else value for name, value in values.items()}


def pump_record(pump: Pump) -> dict[str, Any]:
    points = {quantity: points._asdict() for quantity, points in pump.points.items()}
    return attribute_record(pump) | {"points": points}


def revision_record(revision: Revision) -> dict[str, Any]:
    return asdict(revision) | {"made_at": revision.made_at.isoformat()}


def change_record(change: Change) -> dict[str, Any]:
    before, after = change.before, change.after
    return {"before": before and pump_record(before), "after": after and pump_record(after)}
