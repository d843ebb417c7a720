"""The table of pipes as they are sold: each material's classes, and the sizes of each class."""

import csv
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.text import folded
from pumpsel._hydraulics.materials import MATERIALS
from pumpsel._hydraulics.sizes import inches_text

_BAR_PER_MPA = 10
_CLASS_PART = re.compile(r"(sdr|pn|sch|k)?[ .-]*(\d+(?:\.\d+)?)(?: ?(mpa))?|([a-z]+)")
_SAME_CLASS = {"light": "l", "leve": "l", "medium": "m", "media": "m", "medio": "m"}


@dataclass(frozen=True)
class SoldPipe:
    """One row of pipes.csv."""

    pipe_class: str
    standard: str
    sold_by: str  # "outside", "dn" or "inch"
    dn: int | None
    outside_mm: float | None
    wall_mm: float | None
    lining_mm: float | None
    bore_mm: float
    rating_mpa: float | None  # at 20 °C
    modulus_gpa: float | None
    is_size_confirmed: bool
    is_rating_confirmed: bool

    @property
    def size(self) -> str:
        """The size that a buyer asks for, written so that it has one reading."""
        if self.dn is None or self.sold_by == "outside":
            return f"{self.outside_mm:g} mm"
        if self.sold_by == "inch":
            return inches_text(self.dn)
        return f"DN{self.dn}"

    @property
    def size_with_dn(self) -> str:
        """Such as "60 mm / DN50"."""
        if self.dn is None or self.sold_by == "dn":
            return self.size
        return f"{self.size} / DN{self.dn}"

    @property
    def class_name(self) -> Message | str:
        return class_message(self.pipe_class)


@cache
def class_message(pipe_class: str) -> Message | str:
    """Return a class as a sentence names it: "class 15" or "SDR 13.6 PN 10", with the reader's decimal mark."""
    if pipe_class.isdigit() or pipe_class.isalpha():
        return Message("class {name}", name=pipe_class)
    if both := re.fullmatch(r"SDR (\S+) PN (\S+)", pipe_class):
        return Message("SDR {sdr} PN {pn}", sdr=float(both[1]), pn=float(both[2]))
    if pipe_class.startswith("PN "):
        return Message("PN {pn}", pn=float(pipe_class.removeprefix("PN ")))
    return pipe_class


def _sold_pipe(row: Mapping[str, str]) -> SoldPipe:
    def number(column: str) -> float | None:
        return float(row[column]) if row[column] else None

    return SoldPipe(
        pipe_class=row["class"],
        standard=row["standard"],
        sold_by=row["sold_by"],
        dn=int(row["dn"]) if row["dn"] else None,
        outside_mm=number("outside_mm"),
        wall_mm=number("wall_mm"),
        lining_mm=number("lining_mm"),
        bore_mm=float(row["bore_mm"]),
        rating_mpa=number("rating_mpa"),
        modulus_gpa=number("modulus_gpa"),
        is_size_confirmed=row["size_standing"] != "C",
        is_rating_confirmed=row["rating_standing"] != "C",
    )


@cache
def _tables() -> dict[str, dict[str, list[SoldPipe]]]:
    lines = (files("pumpsel._project") / "pipes.csv").read_text(encoding="utf-8").splitlines()
    tables: dict[str, dict[str, list[SoldPipe]]] = {}
    for row in csv.DictReader(line for line in lines if not line.startswith("#")):
        classes = tables.setdefault(row["table"], {})
        classes.setdefault(row["class"], []).append(_sold_pipe(row))
    return tables


def classes_of(material: str) -> Mapping[str, Sequence[SoldPipe]]:
    """Return a material's classes from the weakest, each with its sizes from the smallest. Some have none."""
    found = MATERIALS[material]
    classes = _tables().get(found.table or "", {})
    return {
        name: sizes
        for name, sizes in classes.items()
        if name == found.usual_class or not found.is_class_in_name
    }


def usual_classes(material: str) -> list[str]:
    """Return the class that is taken where none is given, then the stronger ones, for the sizes that it lacks."""
    names = list(classes_of(material))
    usual = MATERIALS[material].usual_class
    return names[names.index(usual) :] if usual else names


def pipes_of(material: str, pipe_class: str | None = None) -> list[SoldPipe]:
    """Return one pipe for each size, from the smallest: of this class, or else of the usual one."""
    classes = classes_of(material)
    by_size: dict[str, SoldPipe] = {}
    for name in [pipe_class] if pipe_class else usual_classes(material):
        for pipe in classes[name]:
            by_size.setdefault(pipe.size, pipe)
    return sorted(by_size.values(), key=lambda pipe: pipe.bore_mm)


def class_named(material: str, text: str) -> str:
    """Return the one class that a text such as "k-9", "pn10", "SDR 13,6", "classe 15" or "sch 40" names."""
    classes = classes_of(material)
    if not classes:
        raise PumpselError(Message("the table has no classes for this material"))
    typed = _class_parts(text)
    found = [name for name, pipes in classes.items() if typed and typed <= _spellings(name, pipes)]
    if len(found) != 1:
        raise PumpselError(Message("{found} is not one of {expected}", found=text, expected=list(classes)))
    return found[0]


def _class_parts(text: str) -> set[str]:
    """Return {"sdr17", "pn10"} for "SDR 17, PN 10"."""
    plain = re.sub(r"(?<=\d),(?=\d)", ".", folded(text)).replace("schedule", "sch")
    plain = re.sub(r"\b(?:classe|class|cl)(?![a-z])", "", plain)
    parts = set()
    for prefix, number, unit, word in _CLASS_PART.findall(plain):
        if word:
            parts.add(_SAME_CLASS.get(word, word))
        else:
            parts.add(f"{prefix}{float(number):g}{unit}")
    return parts


def _spellings(name: str, pipes: Sequence[SoldPipe]) -> set[str]:
    """A class also goes by its bare numbers and, if all its sizes have one rating, by that in bar or MPa."""
    spellings = _class_parts(name) | set(re.findall(r"[\d.]+", name))
    rating_mpa = pipes[0].rating_mpa
    if rating_mpa and all(pipe.rating_mpa == rating_mpa for pipe in pipes):
        spellings |= {f"pn{rating_mpa * _BAR_PER_MPA:g}", f"{rating_mpa:g}mpa"}
    return spellings
