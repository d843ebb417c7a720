"""A pipe's size as people write it: 65, DN65, 2½″, 75 mm or DE 75."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Literal

from pumpsel._base.errors import Message, PumpselError

Way = Literal["bare", "nominal", "inches", "millimetres", "outside"]

_DN_OF_INCHES = {
    0.5: 15, 0.75: 20, 1: 25, 1.25: 32, 1.5: 40, 2: 50, 2.5: 65, 3: 80, 4: 100, 5: 125,
    6: 150, 8: 200, 10: 250, 12: 300, 14: 350, 16: 400, 18: 450, 20: 500, 24: 600,
    28: 700, 32: 800, 36: 900, 40: 1000, 48: 1200,
}  # fmt: skip
_INCHES_OF_DN = {dn: inches for inches, dn in _DN_OF_INCHES.items()}
NOMINAL_SIZES = tuple(_INCHES_OF_DN)
_SMALLEST_DN = NOMINAL_SIZES[0]
_FRACTIONS = {0: "", 0.25: "¼", 0.5: "½", 0.75: "¾"}
_SIZE = re.compile(
    r"(?:[ø⌀] ?)?(?P<prefix>dn|de|od)?[ .:-]*?"
    r"(?:(?P<number>\d{1,4}(?:[.,]\d+)?)|(?:(?P<whole>\d)[ .-])?(?P<over>[13])/(?P<under>[24]))"
    r" ?(?:(?P<millimetres>mm)|(?P<inches>\"|''|”|′′|in|inch(?:es)?|pol\.?|polegadas?))?",
    re.ASCII,
)


@dataclass(frozen=True)
class WrittenSize:
    """A size, and the way in which it was written. Which pipe it names depends on the material."""

    number: int  # in millimetres; for inches, their DN
    way: Way

    @property
    def key(self) -> int | str:
        """How a project file writes it."""
        if self.way == "bare":
            return self.number
        if self.way == "inches":
            return inches_text(self.number)
        if self.way == "nominal":
            return f"DN{self.number}"
        if self.way == "outside":
            return f"DE {self.number}"
        return f"{self.number} mm"


def written_size(value: object) -> WrittenSize:
    """Read a size. A number under 15 with no unit is in inches.

    Range: ½″ to 48″, or whole millimetres from 15. Source: the DN of each size in inches is ASME B36.10M's.

    >>> written_size("2.1/2"), written_size("50mm").key
    (WrittenSize(number=65, way='inches'), '50 mm')
    """
    spaced = re.sub(r"(?<=\d)(?=[¼½¾])", " ", str(value))
    plain = " ".join(unicodedata.normalize("NFKC", spaced).lower().replace("⁄", "/").split())
    match = _SIZE.fullmatch(plain)
    size = _size_of(match) if match else None
    if size is None:
        raise PumpselError(Message("“{text}” is not a size such as 75 mm, DN65 or 2½″", text=str(value)))
    return size


def _size_of(match: re.Match[str]) -> WrittenSize | None:
    if match["number"]:
        number = float(match["number"].replace(",", "."))
    else:
        number = int(match["whole"] or 0) + int(match["over"]) / int(match["under"])
    is_outside = match["prefix"] in ("de", "od")
    if match["inches"] or number < _SMALLEST_DN:
        if match["millimetres"] or is_outside or number not in _DN_OF_INCHES:
            return None
        return WrittenSize(_DN_OF_INCHES[number], "inches")
    if number % 1:
        return None
    if is_outside:
        return WrittenSize(int(number), "outside")
    if match["prefix"]:
        return WrittenSize(int(number), "nominal")
    return WrittenSize(int(number), "millimetres" if match["millimetres"] else "bare")


def standard_dn(dn: int) -> int:
    """Brazilian standards for PVC call 3″ DN75, and the others DN80."""
    return 80 if dn == 75 else dn


def inches_text(dn: int) -> str:
    """The size in inches of a nominal size, such as 2½" for DN65."""
    whole, fraction = divmod(_INCHES_OF_DN[dn], 1)
    return f'{int(whole) or ""}{_FRACTIONS[fraction]}"'
