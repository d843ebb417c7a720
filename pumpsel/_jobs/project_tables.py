"""A project's tanks, nodes, pipes and outlets as tables of text, to edit and to read back."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, cast, get_args

from pumpsel._base.errors import Message, Problem, PumpselError, translatable, within
from pumpsel._base.numbers import settled_text
from pumpsel._base.text import folded, tidied, unknown_name
from pumpsel._hydraulics.fittings import FITTINGS
from pumpsel._hydraulics.materials import MATERIALS, OTHER_NAMES
from pumpsel._importing.files.marks import shared_mark
from pumpsel._importing.files.opening import read_sheets
from pumpsel._importing.files.sheet import as_text
from pumpsel._project.pipe_table import class_named
from pumpsel._wording.language import Language
from pumpsel._wording.wording import Wording

Kind = Literal["name", "number", "flag", "material", "fittings"]


@dataclass(frozen=True)
class Field:
    key: str
    heading: str
    kind: Kind = "number"
    is_usual: bool = True
    also: str = ""  # other headings for it in a spreadsheet, folded and joined by |


TABLES: dict[str, tuple[Field, ...]] = {
    "pipes": (
        Field("from", translatable("From"), "name", also="inicio|origem|montante|no inicial|start"),
        Field("to", translatable("To"), "name", also="fim|destino|jusante|no final|ate|end"),
        Field("length_m", translatable("Length (m)"), also="l|comprimento real"),
        Field("material", translatable("Material"), "material"),
        Field(
            "dn",
            translatable("Size as sold"),
            "name",
            also="dn|diametro nominal|size|dn or inches|dn ou polegadas",
        ),
        Field("class", translatable("Class"), "name", is_usual=False),
        Field("fittings", translatable("Fittings"), "fittings"),
        Field("diameter_mm", translatable("Bore (mm)"), is_usual=False, also="d|di|diametro|diameter"),
        Field("c", translatable("C"), is_usual=False),
        Field(
            "equivalent_length_m",
            translatable("Equivalent length (m)"),
            is_usual=False,
            also="le|leq|comprimento equivalente",
        ),
        Field("k", translatable("K"), is_usual=False),
        Field("roughness_mm", translatable("Roughness (mm)"), is_usual=False),
        Field("friction_factor", translatable("Friction factor"), is_usual=False, also="f"),
        Field("age_years", translatable("Age (years)"), is_usual=False),
        Field("check_valve", translatable("One way"), "flag", is_usual=False),
        Field("closed", translatable("Closed"), "flag", is_usual=False),
        Field("orifice_mm", translatable("Orifice plate (mm)"), is_usual=False, also="placa|orificio"),
        Field("reduces_to_mca", translatable("Reducing valve (mca)"), is_usual=False, also="vrp|prv"),
        Field("buried", translatable("Buried outside"), "flag", is_usual=False, also="enterrado|enterrada"),
        Field("id", translatable("Name"), "name", is_usual=False, also="trecho|pipe"),
    ),
    "nodes": (
        Field("id", translatable("Node"), "name", also="nome|name|ponto"),
        Field("elevation_m", translatable("Elevation (m)"), also="z|elevacao"),
        Field("x_m", translatable("x (m)")),
        Field("y_m", translatable("y (m)")),
        Field("demand_lpm", translatable("Other draw (L/min)"), is_usual=False, also="demanda|demand"),
    ),
    "outlets": (
        Field("node", translatable("Node"), "name", also="hidrante|hydrant"),
        Field("min_flow_lpm", translatable("Least flow (L/min)"), also="vazao|flow"),
        Field("min_pressure_mca", translatable("Least pressure (mca)"), also="pressao|pressure"),
        Field("count", translatable("Jets")),
        Field("nozzle_mm", translatable("Nozzle (mm)"), also="requinte"),
        Field("k_factor", translatable("K factor")),
        Field("hose_length_m", translatable("Hose (m)")),
        Field("hose_diameter_mm", translatable("Hose's bore (mm)"), is_usual=False),
        Field("hose_c", translatable("Hose's C"), is_usual=False),
        Field("cd", translatable("Cd"), is_usual=False),
        Field("outdoors", translatable("Outdoors"), "flag", is_usual=False),
    ),
    "tanks": (
        Field("id", translatable("Tank"), "name"),
        Field("level_m", translatable("Lowest level (m)"), also="nivel|level"),
        Field("top_level_m", translatable("Top level (m)"), also="nivel superior|highest level"),
    ),
}
_PIPE_COLUMNS = {field.key: index for index, field in enumerate(TABLES["pipes"])}
# The full Portuguese names would push the fittings out of sight.
_SHORT_NAMES = {
    "galvanised-medium": "galvanizado médio",
    "galvanised-light": "galvanizado leve",
    "galvanised-schedule-40": "galvanizado sch 40",
    "steel-medium": "aço preto médio",
    "steel-light": "aço preto leve",
}
# Stored drafts hold the words that their cells showed, so a name that was once shown is always read.
_OTHER_SPELLINGS = {**OTHER_NAMES, "reducer 63 × 38": "reducer", "redução 63 × 38": "reducer"}
_YES, _NO = (
    ("sim", "s", "yes", "y", "true", "x", "1", "verdadeiro"),
    ("nao", "n", "no", "false", "0", "falso", "-"),
)
_SPEAKERS = [Wording(language) for language in get_args(Language)]
_HEADING_ROWS_SEARCHED = 20
# Any other unknown column is refused, because it may hold a figure that matters.
_REMARKS = re.compile(r"obs\b|observac|remark|nota|note|coment|comment|descri")


def _simple(text: str) -> str:
    return " ".join(re.sub(r"[_°º,]", " ", folded(text.replace("º", ""))).split())


@cache
def _spellings(keys: tuple[str, ...]) -> dict[str, str]:
    names = ((key, (key, _SHORT_NAMES.get(key, key), *(say.term(key) for say in _SPEAKERS))) for key in keys)
    others = {_simple(name): key for name, key in _OTHER_SPELLINGS.items() if key in keys}
    return others | {_simple(name): key for key, spellings in names for name in spellings}


def to_rows(section: str, entries: Iterable[dict[str, Any]], say: Wording) -> list[list[str]]:
    def text(field: Field, value: Any) -> str:
        if value is None or value is False:
            return ""
        if field.kind == "material" and value in MATERIALS:
            return (_SHORT_NAMES if say.language == "pt" else {}).get(value, say.term(value))
        if isinstance(value, str):
            return value
        if field.kind == "fittings":
            return "; ".join(f"{count} {say.term(name)}" for name, count in value.items())
        if field.kind == "flag":
            return say("yes")
        return say.typed(value) if field.kind == "number" else str(value)

    return [[text(field, entry.get(field.key)) for field in TABLES[section]] for entry in entries]


def as_typed(section: str, rows: Sequence[Sequence[str]]) -> list[dict[str, str]]:
    """Unread, so that rows with faults can be stored, and `to_rows` gives them back."""
    entries = (
        {field.key: cell for field, cell in zip(TABLES[section], row, strict=True) if cell} for row in rows
    )
    return [entry for entry in entries if entry]


def typed_entries_read(keys: dict[str, Any], say: Wording) -> dict[str, Any]:
    """The keys, with each table that is held as it was typed read as its rows are."""
    return keys | {
        section: from_rows(section, to_rows(section, keys[section], say), say)
        for section in TABLES
        if section in keys and "format" not in keys
    }


def from_rows(section: str, rows: Sequence[Sequence[str]], say: Wording) -> list[dict[str, Any]]:
    """Numbers stay text, for the project's own checks to read. Names of either language are understood."""
    entries = []
    for number, row in enumerate((row for row in rows if any(cell.strip() for cell in row)), 1):
        entry: dict[str, Any] = {}
        for field, cell in zip(TABLES[section], map(tidied, row), strict=True):
            if cell:
                with within(Message("{section} no. {number}", section=section, number=number), field.key):
                    entry[field.key] = _value(field, cell, say)
        entries.append(entry)
    return entries


def fittings_in(row: Sequence[str], say: Wording) -> dict[str, int]:
    """Of a row of the pipes' table; none if they cannot be read."""
    index = _PIPE_COLUMNS["fittings"]
    try:
        return cast("dict[str, int]", _value(TABLES["pipes"][index], row[index], say))
    except PumpselError:
        return {}


def material_in(rows: Sequence[Sequence[str]], say: Wording) -> tuple[str, str | None]:
    """Return the material that these rows of the pipes' table share, and their class if they share that too."""
    try:
        materials = {_known(row[_PIPE_COLUMNS["material"]], tuple(MATERIALS), say) for row in rows}
    except PumpselError:
        return "", None
    if len(materials) != 1:
        return "", None
    material = materials.pop()
    try:
        classes = {class_named(material, row[_PIPE_COLUMNS["class"]]) for row in rows}
    except PumpselError:
        return material, None
    return material, classes.pop() if len(classes) == 1 else None


def with_picked(
    rows: Sequence[Sequence[str]],
    picked: Collection[int],
    material: str,
    pipe_class: str,
    dn: str,
    fittings: dict[str, int] | None,
    say: Wording,
) -> list[list[str]]:
    """Return the pipes' table with these put in the picked rows. An empty text leaves its cells as they are.

    A typed bore would overrule the size, so it goes; so does the class of another material.
    """
    counts = fittings and {name: count for name, count in fittings.items() if count}
    entry = {"material": material, "class": pipe_class, "dn": dn, "fittings": counts}
    [texts] = to_rows("pipes", [entry], say)
    present, _ = material_in([rows[index] for index in picked], say)
    has_sizes = bool(material or present) and MATERIALS[material or present].table is not None
    changes = {
        "material": material,
        "class": pipe_class or material not in ("", present),
        "dn": dn,
        "fittings": fittings is not None,
        "diameter_mm": dn and has_sizes,
    }
    changed = {_PIPE_COLUMNS[key] for key, is_changed in changes.items() if is_changed}
    return [
        [texts[column] if index in picked and column in changed else cell for column, cell in enumerate(row)]
        for index, row in enumerate(rows)
    ]


def _value(field: Field, cell: str, say: Wording) -> object:
    if field.kind == "flag":
        if folded(cell) not in _YES + _NO:
            raise PumpselError(
                Message(
                    "{found} is not one of {expected}", found=repr(cell), expected=[say("yes"), say("no")]
                )
            )
        return folded(cell) in _YES
    if field.kind == "material":
        return _known(cell, tuple(MATERIALS), say)
    if field.kind != "fittings":
        return cell
    counts: dict[str, int] = {}
    for part in filter(str.strip, re.split(r"[;,+]", cell)):
        match = re.fullmatch(r"\s*(?:(\d{1,5})\s*[x×*]?\s+|(\d{1,5})[x×*])?(.*?)\s*", part)
        assert match
        name = _known(match[3], FITTINGS, say)
        counts[name] = counts.get(name, 0) + int(match[1] or match[2] or 1)
    return counts


def _known(text: str, keys: tuple[str, ...], say: Wording) -> str:
    spellings = _spellings(keys)
    singular = re.sub(r"^(\w+)s\b", r"\1", _simple(text))
    if key := spellings.get(_simple(text)) or spellings.get(singular):
        return key
    raise PumpselError(
        unknown_name(Message("“{text}” is not in the tables", text=text), text, map(say.term, keys))
    )


def rows_in_file(section: str, content: bytes, say: Wording) -> list[list[str]]:
    """From the sheet whose headings match most of the table's, in any order."""
    fields, sheets = TABLES[section], read_sheets(content)

    def field_of(heading: str) -> int | None:
        """A unit in brackets must be the field's own."""
        for index, field in enumerate(fields):
            names = {
                _simple(name) for name in (field.key, *(speaker(field.heading) for speaker in _SPEAKERS))
            }
            unit = "".join(re.findall(r" \(.*\)", folded(field.heading)))
            bare = {re.sub(r" \(.*\)", "", name) for name in names} | set(filter(None, field.also.split("|")))
            if _simple(heading) in names | bare | {name + unit for name in bare}:
                return index
        return None

    found = [
        ([field_of(as_text(cell)) for cell in row], sheet, number)
        for sheet in sheets
        for number, row in enumerate(sheet.rows[:_HEADING_ROWS_SEARCHED])
    ]
    found = [candidate for candidate in found if 0 in candidate[0]]
    if not found:
        raise PumpselError(
            Message(
                "no row has headings such as {headings}",
                headings=[say(field.heading) for field in fields[:4]],
            )
        )
    columns, sheet, top = max(found, key=lambda candidate: len(set(candidate[0]) - {None}))
    body = [row for row in sheet.rows[top + 1 :] if any(cell != "" for cell in row)]
    problems = []
    for column, field in enumerate(columns):
        heading = as_text(sheet.rows[top][column])
        if field is not None and field in columns[:column]:
            problems.append(Problem(Message("“{name}” is repeated", name=heading), sheet.place(top, column)))
        elif field is None and not _REMARKS.match(folded(heading)) and any(row[column] != "" for row in body):
            unknown = Message("“{text}” is not a column of this table", text=heading)
            problems.append(
                Problem(
                    unknown_name(unknown, heading, (say(f.heading) for f in fields)), sheet.place(top, column)
                )
            )
    if problems:
        raise PumpselError(*problems)

    numeric = [at for at, index in enumerate(columns) if index is not None and fields[index].kind == "number"]
    mark = shared_mark([row[column] for row in body for column in numeric], sheet.separator)

    def text(row: Sequence[str | float], index: int) -> str:
        cell = row[columns.index(index)] if index in columns else ""
        if not isinstance(cell, str):
            return say.typed(cell)
        return settled_text(cell, mark) if fields[index].kind == "number" else cell

    return [[text(row, index) for index in range(len(fields))] for row in body]
