"""Numbers as people write them, with a decimal comma or a decimal point."""

import math
import re
from typing import Literal

from pumpsel._base.errors import Message, PumpselError

DecimalMark = Literal[",", "."]

_SPACES_AND_APOSTROPHES = r"[ \u00a0\u202f\u2009'’]"


def _pattern(decimal: str, grouping: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:(?:{grouping}|{_SPACES_AND_APOSTROPHES})\d{{3}})+"
    return re.compile(
        rf"([+-]?)(?={decimal}?\d)({grouped}|\d*)(?:{decimal}(\d*))?([eE][+-]?\d{{1,3}})?", re.ASCII
    )


_PATTERNS = {",": _pattern(",", r"\."), ".": _pattern(r"\.", ",")}


def read_number(text: str, mark: DecimalMark) -> float | None:
    """The value of `text` if it is a finite number under this decimal mark."""
    match = _PATTERNS[mark].fullmatch(text.strip().replace("−", "-"))
    if match is None:
        return None
    sign, whole, fraction, exponent = match.groups("")
    digits = whole if whole.isdigit() else re.sub(r"\D", "", whole)
    value = float(f"{sign}{digits or 0}.{fraction or 0}{exponent}")
    return value if math.isfinite(value) else None


def parse_number(text: str, largest_likely: float = math.inf) -> float:
    """Read a number that stands alone, under either mark.

    "1.500" has two readings. It is one and a half only if 1500 is above `largest_likely`.
    """
    readings = {read_number(text, ","), read_number(text, ".")}
    values = sorted((value for value in readings if value is not None), key=abs)
    if not values:
        raise PumpselError(Message("“{text}” is not a number", text=text))
    if len(values) == 2 and abs(values[1]) <= largest_likely:
        raise PumpselError(
            Message(
                "“{text}” can be read in two ways: write {whole} for the whole number, "
                "or {decimal} for the decimal",
                text=text,
                whole=f"{values[1]:.0f}",
                decimal=text.strip() + "0",
            )
        )
    return values[0]


def exact_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")
