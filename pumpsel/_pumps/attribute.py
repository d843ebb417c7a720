"""How an attribute of a pump is declared. The declarations themselves are the fields of `Pump`."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Literal, NamedTuple, get_args

from pumpsel._base.units import Dimension

Section = Literal["name", "build", "limit", "provenance", "status"]
SECTIONS: tuple[Section, ...] = get_args(Section)


class Choice(NamedTuple):
    """One of the values that an attribute may have."""

    label: str  # translatable
    pattern: str  # finds it in a maker's cell, in lower case and without accents


@dataclass(frozen=True, eq=False)
class Attribute:
    """All that the program knows of one attribute. It goes in the `Annotated` of a field of `Pump`.

    The field gives the name and the type. A number is `float | None` or `int | None`, and a text is `str`.

    Attributes:
        label: What people call it; translatable.
        section: Where it stands in a form. Those of "build", "limit" and "status" are listed as facts.
        unit: The unit in which it is stored.
        dimension: The other units in which it may be given. `unit` must be the size of its first.
        bounds: The least and the most that a number can be.
        choices: The codes that a text may be. The first whose pattern is found in a cell is taken.
        longest: How many characters a text may have.
        headings: The headings of a column that mean it, beside its name and its label. Case, accents, word
            order, little words such as "de", "máx." for "máxima" and a unit at the end do not count.
        pattern: A regular expression for still other headings, in lower case and without accents.
        keywords: A regular expression for words that mean it wherever they stand in a heading. Of two
            attributes' keywords, the one that comes first in the heading wins.
        role: What `--column C=ROLE` calls it, if not by its name.
        shared_by: The rows of a table for which a cell speaks when those under it are blank.
        when_rows_differ: The choice that stands where one curve's rows disagree. Without it, that is an error.
        is_strict: Whether a cell that cannot be read blocks an import. Otherwise it is left out, with a warning.
        unit_may_be_implied: Whether the table's own unit holds for a column that names none.
    """

    label: str
    section: Section
    unit: str = ""
    dimension: Dimension | None = None
    bounds: tuple[float, float] | None = None
    choices: Mapping[str, Choice] = field(default_factory=dict)
    longest: int = 2000
    headings: tuple[str, ...] = ()
    pattern: str = ""
    keywords: str = ""
    role: str = ""
    shared_by: Literal["table", "model", "curve"] = "curve"
    when_rows_differ: str = ""
    is_strict: bool = False
    unit_may_be_implied: bool = False
    # Filled in by `attributes_of`:
    name: str = ""
    value_type: type[Any] = str

    @property
    def is_number(self) -> bool:
        return self.value_type in (int, float)


def attributes_of(declaring: Any) -> dict[str, Attribute]:
    """Return the attributes that a dataclass declares, by the name of their field and in its order."""
    attributes = {}
    for own in fields(declaring):
        for declared in getattr(own.type, "__metadata__", ()):
            annotation = get_args(own.type)[0]
            value_type, *_ = get_args(annotation) or [annotation]  # `float`, of `float | None`
            attributes[own.name] = replace(
                declared, name=own.name, role=declared.role or own.name, value_type=value_type
            )
    return attributes
