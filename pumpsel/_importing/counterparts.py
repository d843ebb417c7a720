"""Which stored curve a draft is about, where one of the two may not state its frequency."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from pumpsel._base.errors import Message, Problem
from pumpsel._importing.drafts import Draft, Remarks
from pumpsel._importing.shapes import has_other_heads
from pumpsel._pumps.keys import without_frequency
from pumpsel._pumps.pump import Pump


class Counterparts:
    """Finds each draft's stored curve, and gives no stored curve to two drafts."""

    def __init__(self, drafts: Sequence[Draft], stored: Mapping[str, Pump], remarks: Remarks) -> None:
        self._stored = stored
        self._remarks = remarks
        self._taken = {draft.key for draft in drafts}
        self._keys: dict[str, list[str]] = defaultdict(list)  # by the key without its frequency
        for key in stored:
            self._keys[without_frequency(key)].append(key)

    def of(self, draft: Draft) -> Pump | None:
        """Return the stored curve that a draft completes or replaces, or None if it is a new one."""
        if draft.key in self._stored:
            return self._stored[draft.key]
        free = [key for key in self._keys[without_frequency(draft.key)] if key not in self._taken]
        possible = [self._stored[key] for key in free]
        if "frequency_hz" in draft.details:
            possible = [pump for pump in possible if pump.frequency_hz is None]
        # At one stated speed, the frequency cannot be why the heads differ.
        alike = [pump for pump in possible if pump.speed_rpm or not has_other_heads(pump, draft)]
        if len(alike) > 1:
            self._remarks.errors.append(which_frequency(draft))
        elif possible and not alike:
            apart = Message(
                "“{name}” is stored with very different heads, and one of the two states no frequency, so "
                "this is kept as another curve; to replace the stored one, give both the same frequency",
                name=possible[0].model,
            )
            self._remarks.warnings.insert(0, Problem(apart, draft.place_of("model")))
        if not alike:
            return None
        self._taken.add(alike[0].key)
        return alike[0]


def which_frequency(draft: Draft) -> Problem:
    """Return the error about a draft that could belong to either of a model's frequencies."""
    question = Message(
        "“{name}” has curves for more than one frequency; state which this is for (--frequency)",
        name=draft.details.get("model", "?"),
    )
    return Problem(question, draft.place_of("model"))
