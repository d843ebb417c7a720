"""Who may change the catalogue."""

import hmac
import os
from dataclasses import dataclass, field

from pumpsel._base.errors import Message, PumpselError

PASSWORD_VARIABLE = "PUMPSEL_MAINTAINER_PASSWORD"


@dataclass(frozen=True)
class Access:
    """Whoever runs the program on their own computer may write. Over a network it takes the password."""

    is_shared: bool
    password: str = field(default="", repr=False)

    @property
    def can_write(self) -> bool:
        if not self.is_shared:
            return True
        expected = os.environ.get(PASSWORD_VARIABLE, "")
        return bool(expected) and hmac.compare_digest(
            expected.encode(errors="replace"), self.password.encode(errors="replace")
        )

    def require_write(self) -> None:
        if not self.can_write:
            raise PumpselError(Message("the catalogue is read-only until the maintainer's password is given"))


LOCAL = Access(is_shared=False)
