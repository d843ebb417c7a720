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
    if exponent and whole and not whole.isdigit():
        return None  # nobody groups the digits before an exponent, so 1.125E+02 is 112.5 under either mark
    digits = whole if whole.isdigit() else re.sub(r"\D", "", whole)
    value = float(f"{sign}{digits or 0}.{fraction or 0}{exponent}")
    return value if math.isfinite(value) else None


def readings_of(text: str) -> list[float]:
    """Return what a text is worth under either mark, the smaller first. Only one such as "1.500" has two."""
    readings = {read_number(text, ","), read_number(text, ".")}
    return sorted((value for value in readings if value is not None), key=abs)


def parse_number(
    text: str, largest_likely: float = math.inf, bounds: tuple[float, float] | None = None
) -> float:
    """Read a number that stands alone, under either mark.

    "1.500" has two readings. It is the one that lies within `bounds`, if only one does. Otherwise it is one and
    a half if 1500 is above `largest_likely`, and is refused if it is not.
    """
    values = readings_of(text)
    if not values:
        raise PumpselError(Message("“{text}” is not a number", text=text))
    if bounds:
        possible = [value for value in values if bounds[0] <= value <= bounds[1]]
        values = possible or values[:1]  # the caller then tells its range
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


def settled_text(text: str, mark: DecimalMark | None) -> str:
    """Rewrite a text that has two readings so that it has only the one under `mark`, if that is known."""
    if mark is None or len(readings_of(text)) < 2:
        return text
    if mark in text:
        return text.strip() + "0"
    return re.sub(r"[.,]", "", text)


def exact_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(float(value)).removesuffix(".0")
