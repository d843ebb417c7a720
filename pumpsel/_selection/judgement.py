"""One check applied to every pump at once. A pump's finding is only put together when it is asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

from pumpsel._base.arrays import Flags, Floats, Indices
from pumpsel._base.errors import Message
from pumpsel._base.findings import STATUSES_BY_GRAVITY, Finding, Status

Case = tuple[Flags | bool, Status, str]
FAILED = STATUSES_BY_GRAVITY.index("fail")


@dataclass(frozen=True, eq=False)
class Judgement:
    """Each pump falls in the first case whose condition it meets. One that meets none has no finding.

    `miss` grows as things get worse. For a failure, up to 1 is narrow.
    """

    code: str
    cases: Sequence[Case]
    values: Mapping[str, object]  # an array holds one value for each pump
    miss: Floats
    clause: Message | str = ""

    @cached_property
    def _case_of(self) -> Indices:
        chosen = np.full(len(self.miss), len(self.cases))
        for index in reversed(range(len(self.cases))):
            chosen[np.broadcast_to(self.cases[index][0], chosen.shape)] = index
        return chosen

    @cached_property
    def gravities(self) -> Indices:
        """Positions in STATUSES_BY_GRAVITY."""
        return np.array([*(STATUSES_BY_GRAVITY.index(status) for _, status, _ in self.cases), 0])[
            self._case_of
        ]

    def finding(self, pump: int, open_outlets: tuple[str, ...]) -> Finding | None:
        if self._case_of[pump] == len(self.cases):
            return None
        _, status, reason = self.cases[self._case_of[pump]]
        values = {name: v.item(pump) if isinstance(v, np.ndarray) else v for name, v in self.values.items()}
        where = values.get("where") or ()
        return Finding(
            self.code,
            status,
            reason,
            values,
            open_outlets,
            self.clause,
            (where,) if isinstance(where, str) else tuple(cast("list[str]", where)),
        )
