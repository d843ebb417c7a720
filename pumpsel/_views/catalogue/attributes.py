"""A pump's attributes in words, each as its declaration says."""

from typing import Any

from pumpsel._base.units import FLOW, HEAD, Unit
from pumpsel._pumps.attribute import Attribute
from pumpsel._pumps.pump import Pump
from pumpsel._wording.wording import UNKNOWN, Wording


def label_with_unit(attribute: Attribute, say: Wording) -> str:
    """Return its label, with the unit in which it is stored."""
    if attribute.unit:
        return f"{say(attribute.label)} ({attribute.unit})"
    return say(attribute.label)


def stored_value_text(attribute: Attribute, value: Any, say: Wording) -> str:
    """Return a value with all its digits, in the unit in which it is stored."""
    if attribute.value_type is bool:
        return say("yes") if value else say("no")
    if value in (None, ""):
        return UNKNOWN
    if attribute.is_number:
        return f"{say.figure(value, 12)} {attribute.unit}".strip()
    if value in attribute.choices:
        return say(attribute.choices[value].label)
    return str(value)


def value_text(attribute: Attribute, pump: Pump, say: Wording) -> str:
    """Return what a pump states for an attribute, rounded and in the reader's units."""
    if attribute.name in _OWN_TEXTS:
        return _OWN_TEXTS[attribute.name](pump, say)
    value = getattr(pump, attribute.name)
    if value is None or not attribute.is_number:
        return stored_value_text(attribute, value, say)
    if attribute.dimension and (unit := _readers_unit(attribute, say)):
        return say.measure(value * attribute.dimension[attribute.unit].si, unit)
    return f"{say.figure(value)} {attribute.unit}".strip()


def _readers_unit(attribute: Attribute, say: Wording) -> Unit | None:
    if attribute.dimension is FLOW:
        return say.flow_unit
    if attribute.unit == "m":  # a height, and no pressure
        return HEAD["m"]
    if attribute.dimension is HEAD:
        return say.head_unit
    return None


def motor_text(pump: Pump, say: Wording) -> str:
    return f"{say.figure(pump.motor_rating)} {pump.motor_unit}" if pump.motor_rating else UNKNOWN


def frequency_text(pump: Pump, say: Wording) -> str:
    if pump.frequency_hz:
        return f"{say.figure(pump.frequency_hz)} Hz"
    if pump.supply_hz:
        return say("{hertz} Hz, by its speed", hertz=pump.supply_hz)
    return UNKNOWN


def _price_text(pump: Pump, say: Wording) -> str:
    return say.number(pump.price)


_OWN_TEXTS = {"motor_rating": motor_text, "frequency_hz": frequency_text, "price": _price_text}
