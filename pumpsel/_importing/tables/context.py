"""What stands round a table and speaks for it where it is silent: its path, its sheet's name, a cover, a note."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from pumpsel._base.numbers import DecimalMark
from pumpsel._base.text import folded, tidied
from pumpsel._importing.drafts import Details
from pumpsel._importing.vocabulary import Role, plain
from pumpsel._pumps.keys import supply_of

# Names are often run together, as in "191_1_headxflow".
_QUANTITIES: tuple[tuple[Role, str], ...] = (
    ("npshr", "npsh"),
    ("efficiency", r"eff|rend|efic|\beta\b"),
    ("power", r"power|pot(?:en|\b)"),
    ("head", "head|altura"),
)
_NO_NAME = re.compile(
    r"(?:curvas?|curves?|dat(?:a|os)|dados|pumps?|bombas?|tab(?:le|ela|la)s?|sheet|plan(?:ilha)?|hoja|folha|page|pagina"
    r"|catalog(?:ue|o)s?|export|project|projeto|wpd|webplotdigitizer|default|dataset|info|performance|desempenho"
    r"|diam\w*|rotor(?:es)?|impellers?|npshr?|eff\w*|rend\w*|efic\w*|power|potencia|head|altura|flow|vazao"
    r"|downloads?|documents?|documentos|desktop|tmp|temp|new|nov[ao]|pasta"
    r"|folder|copy|copia|de|of|rev|v|[56]0 ?hz)\d{0,2}|0|\(\d\)"
)
_SIZE = r"(\d{2,3}(?:[.,]\d)?)"
_MARKED_IMPELLER = rf"(?i)(?:\b(?:rotor|impeller|diam\w*|d|npshr?)|[ø⌀]) ?{_SIZE}(?: ?mm)?\b|\b{_SIZE} ?mm\b"
_FREQUENCY = r"(?i)(?<!\d)([56]0) ?hz\b"
_BOTH_FREQUENCIES = r"(?i)(?<!\d)(?:50\D{1,4}60|60\D{1,4}50) ?hz"
_MARKED_SPEED = r"(?i)(?<!\d)(\d{3,4}) ?rpm\b|(?<![a-z])n ?=?(\d{4})\b"


@dataclass(frozen=True)
class Context:
    names: Sequence[str] = ()  # the parts of its path, and then its sheet's name
    is_one_of_many: bool = False
    notes: Sequence[str] = ()  # lines of a cover sheet, or of a text beside its file
    stated: Details = field(default_factory=dict)  # in those lines
    mark: DecimalMark | None = None  # that all the tables of its sheet agree on

    @property
    def quantity(self) -> Role | None:
        return next(filter(None, map(quantity_in, reversed(self.names[-2:]))), None)


def quantity_in(name: str) -> Role | None:
    return next((role for role, words in _QUANTITIES if re.search(words, plain(name))), None)


def details_in_names(names: Sequence[str], manufacturer: str) -> Details:
    """The innermost name that gives a detail is believed."""
    details: Details = {}
    for name in names:
        details |= _details_in_name(name.replace("_", " "), manufacturer)
    if "speed_rpm" in details:  # which tells the frequency better
        details.pop("frequency_hz", None)
    return details


def frequency_in(name: str) -> tuple[float, str] | None:
    """Return the one frequency that a name gives, and the name. It loses the frequency unless a model's."""
    found = re.findall(_FREQUENCY, name)
    if len(set(found)) != 1 or re.search(_BOTH_FREQUENCIES, name):
        return None
    rest = re.sub(_FREQUENCY, " ", name)
    words = re.findall(r"[^\W\d_]+", folded(rest))
    has_a_model = not all(word in ("mm", "rpm", "ø") or _NO_NAME.fullmatch(word) for word in words)
    return float(found[0]), name if has_a_model else tidied(rest).strip("-–,: ")


def _details_in_name(name: str, manufacturer: str) -> Details:
    details: Details = {}
    if frequency := frequency_in(name):
        details["frequency_hz"], name = frequency
    bare = (match for match in re.finditer(r"(?<!\S)(\d{4})(?!\S)", name) if supply_of(float(match[1])))
    if speed := re.search(_MARKED_SPEED, name) or next(bare, None):
        details["speed_rpm"], name = float(next(filter(None, speed.groups()))), name.replace(speed[0], " ")
    if impeller := re.search(_MARKED_IMPELLER, name):
        size, name = next(filter(None, impeller.groups())), name.replace(impeller[0], " ")
    else:
        size = ""
    of_the_maker = folded(manufacturer).split()
    words = [
        word
        for word in name.split()
        if not _NO_NAME.fullmatch(folded(word)) and folded(word) not in of_the_maker
    ]
    left = tidied(" ".join(words)).strip("-–,. ")
    if not size and re.fullmatch(_SIZE, left):
        size = left
    elif re.search(r"[^\W\d]", left):
        details["model"] = left
    if size and float(size.replace(",", ".")) >= 40:
        details["impeller_mm"] = float(size.replace(",", "."))
    return details
