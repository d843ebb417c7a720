"""How a message names an item of a project file."""

from collections.abc import Mapping

from pumpsel._base.errors import Message
from pumpsel._project.key_types import Section


def item_place(section: str, index: int, entry: object) -> Message:
    """For instance "pipes no. 2 (BI → A)". `entry` is the item, checked or as it came."""
    if isinstance(entry, Section):
        entry = entry.model_dump(by_alias=True)
    keys = entry if isinstance(entry, Mapping) else {}
    name = keys.get("id") or keys.get("node")
    if not name and "from" in keys and "to" in keys:
        name = f"{keys['from']} → {keys['to']}"
    if name:
        return Message("{section} no. {number} ({name})", section=section, number=index + 1, name=name)
    return Message("{section} no. {number}", section=section, number=index + 1)
