"""What a table's titles, or a column's own label, say of the pumps under them."""

import re
from collections.abc import Sequence

from pumpsel._base.text import tidied
from pumpsel._importing.drafts import Details
from pumpsel._importing.tables.context import frequency_in
from pumpsel._pumps.pump import TEXT_FIELDS

_UNTIL_NEXT = (
    r"(.+?)(?=\s+[-–|]\s|[;,]\s|\s+\d+ ?(?:rpm|hz)\b|\s+(?:rotor|impeller|model|fabric|manuf|s[ée]rie)|$)"
)
_MAKER = r"(?:fabricante|manufacturer|marca)"
_SIZE = r"(\d{2,4}(?:[.,]\d)?)"
_IN_TITLES = {
    "manufacturer": rf"\b{_MAKER}\s*:\s*{_UNTIL_NEXT}|^{_MAKER}\s+{_UNTIL_NEXT}",
    "series": rf"\b(?:s[ée]ries?)\s*:\s*{_UNTIL_NEXT}|^s[ée]ries?\s+{_UNTIL_NEXT}",
    "model": rf"\b(?:modelo?|bomba|pump|pump name|^name|^nome)\s*:\s*{_UNTIL_NEXT}|\bmodelo?\s+{_UNTIL_NEXT}",
    "impeller_mm": r"(?:rotor|impeller|impulsor|rodete|ø)\D{0,12}(\d{2,4}(?:[.,]\d)?) ?mm",
    "speed_rpm": r"(?<![\d/])(\d[.,]?\d{3}|\d{3}) ?rpm|rpm\)?:? (\d[.,]?\d{3})\b|\bn ?[~≈=] ?(\d{4})\b",
    "frequency_hz": r"(?<![\d/])([56]0) ?hz",
}


def details_in_titles(titles: Sequence[str]) -> Details:
    """Only what the titles state exactly once."""
    details: Details = {}
    for name, pattern in _IN_TITLES.items():
        found = {
            next(filter(None, m.groups()))
            for title in titles
            for m in re.finditer(pattern, title[:300], re.I)
        }
        if len(found) == 1:
            text = found.pop()
            if name in TEXT_FIELDS:
                details[name] = tidied(text)
            else:
                details[name] = float(re.sub(r"[.,]", "." if name == "impeller_mm" else "", text))
    return details


def details_in_label(label: str) -> Details:
    """A column's own name: "120 mm", "191 1" (impeller and stages), "1750 rpm", "60 Hz", a model, or "all"."""
    details: Details = {}
    if frequency := frequency_in(label):
        details["frequency_hz"], label = frequency
    if speed := re.search(r"(?i)\b(\d{3,5}) ?rpm\b", label):
        details["speed_rpm"], label = float(speed[1]), label.replace(speed[0], " ")
    marked = rf"(?i)(?:(?:rotor|impeller|impulsor|rodete|ø|⌀)\W*(?:mm\W*)?)+{_SIZE}(?: ?mm)?|{_SIZE} ?mm\b"
    if bare := re.fullmatch(r"(?i)\s*(?:(\d{2,4}(?:[.,]\d)?)|all|todos)(?: (\d{1,2}))?\s*", label):
        details |= {"impeller_mm": float(bare[1].replace(",", "."))} if bare[1] else {}
        return details | ({"stages": int(bare[2])} if bare[2] else {})
    if impeller := re.search(marked, label):
        details["impeller_mm"] = float((impeller[1] or impeller[2]).replace(",", "."))
        label = label.replace(impeller[0], " ")
    name = tidied(re.sub(r"(?i)^\s*(?:modelos?|models?)\b:?", "", label)).strip("-–,: ")
    return details | ({"model": name} if name else {})
