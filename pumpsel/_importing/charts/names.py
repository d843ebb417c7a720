"""What the text beside a curve calls it: an impeller, a speed, or a model."""

import re
from statistics import fmean

from pumpsel._base.text import folded, tidied
from pumpsel._importing.charts.titles import flow_unit, quantity_named
from pumpsel._importing.drafts import Details
from pumpsel._importing.files.cells import read_fraction

_LONGEST = 40
_MARK = r"[øØ∅⌀φϕΦФ§@Ω¢θΘ\uf066\uf0c6\uf046]"
_SIZE = r"(\d{2,4}(?:[.,]\d)?(?:[/x]\d{2,4})?)"  # an oblique cut has two diameters
_WORDED = r"(?i:rotor|impeller|impulsor|imp\.?|dia\w*\.?|d2?)"
_IMPELLER = re.compile(
    rf"(?:{_WORDED}\W*)?(?:{_MARK}|[0Oof](?= ?[1-9]\d\d\b)|[0Oof] |0(?=[5-9]\d\b)) ?=? ?{_SIZE} ?(?:mm)?"
    rf"|{_WORDED}[ :=]*{_SIZE} ?(?:mm)?|{_SIZE} ?(?:mm ?{_MARK}?|{_MARK})"
)
_INCHES = re.compile(
    rf"""(?i)(?:{_MARK} ?)?([\d.,/ ½¼¾-]+?) ?(?:["”″]|''|in\b\.?|pol\b\.?) ?(?:d|dia\w*\.?)?"""
)
SPEED = re.compile(
    r"(?i)(?<![\d.,])(\d[.,]?\d{3}|\d{3}) ?(?:r\.? ?p\.? ?m\.?|r/min|1/min|u/min|min ?[-⁻−] ?[1¹])"
)
FREQUENCY = re.compile(r"(?i)(?<![\d/])([56]0) ?hz")
_MEASURE = re.compile(
    r"(?i)[^\d]{0,2}[\d.,/ ]+ ?(?:%|hz|v|a|m|mca|ft|bar|psi|[°º] ?[cf]?|kg.*|x)?\W*"
    r"|.*[=%].*|p ?[12]|.*\d[/-]\d+[/-]\d.*\d{4}"
)
_POWER = re.compile(r"(?i)[\d.,/ ½¼¾]+ ?(?:cv|hp|kw)")


def label_in(text: str) -> str | None:
    """As it is kept. OCR gives 0 for ø, and the Symbol font an f."""
    text = tidied(text.replace("·", "-")).strip(" -–—_|[,;:×*")
    # A mark of efficiency may stand just before it.
    text = re.sub(rf"^\d\d(?:[.,]\d)? ?%? ?(?={_MARK}|0\d{{3}}$)|(?<={_MARK}) ?0", "", text)
    if impeller := _IMPELLER.fullmatch(text):
        return f"ø{next(filter(None, impeller.groups()))}"
    if len(text) > _LONGEST or not re.search(r"\d", text):
        return None
    if _inches(text) or SPEED.fullmatch(text.removeprefix("n").strip(" =")) or _POWER.fullmatch(text):
        return text
    name = re.split(r", |; ", text)[0]
    is_measure = _MEASURE.fullmatch(name) and not re.fullmatch(r"[A-Z]{1,2}[ -]?\d{1,4}(?<!^P[12])", name)
    is_prose = len(re.findall(r"\b[a-zà-ú]{2,}\b", name)) > 2
    has_letters = re.search(r"[^\W\d]", name) or re.fullmatch(r"\d+[-/]\d\d+", name)
    is_caption = quantity_named(name) and not re.search(r"\d", without_caption(name))
    return None if is_measure or is_prose or is_caption or flow_unit(name) or not has_letters else name


def is_provisional(label: str) -> bool:
    """It only ties a pump's curves together until the user names it."""
    return bool(re.fullmatch(r"#\d+", label))


def is_a_power(label: str) -> bool:
    return bool(_POWER.fullmatch(label))


def without_caption(text: str) -> str:
    return " ".join(word for word in text.split() if quantity_named(word) in (None, "head_m")).strip(" -–:()")


def _mean(sizes: str) -> float:
    return fmean(float(size.replace(",", ".")) for size in re.split("[/x]", sizes))


def _inches(text: str) -> float | None:
    match = _INCHES.fullmatch(text)
    if match and (fraction := read_fraction(re.sub(r"(?<=\d)-?(?=\d/)", " ", match[1].strip()))):
        return fraction[0]
    return (
        float(match[1].replace(",", ".")) if match and re.fullmatch(r"\d\d?(?:[.,]\d+)?", match[1]) else None
    )


def details_in(label: str, model: str) -> Details:
    """Of the pump that has this label, on a chart of this model."""
    details: Details = {"model": model} if model else {}
    if impeller := _IMPELLER.fullmatch(label) or re.fullmatch(
        r"([4-9]\d(?:[.,]\d)?|\d{3}(?:[.,]\d)?)", label
    ):
        return details | {"impeller_mm": _mean(next(filter(None, impeller.groups())))}
    if inches := _inches(label):
        return details | {"impeller_mm": round(inches * 25.4, 1)}
    if speed := SPEED.fullmatch(label.removeprefix("n").strip(" =")):
        return details | {"speed_rpm": float(re.sub("[.,]", "", speed[1]))}
    if frequency := re.fullmatch(r"([56]0) ?hz", folded(label)):
        return details | {"frequency_hz": float(frequency[1])}
    if stages := re.fullmatch(r"[-/]?(\d\d?)(?: ?(?:est|stage|etapa)\w*\.?)?", folded(label)):
        return details | {"stages": int(stages[1])}
    is_whole_name = re.search(r"[^\W\d]{2}", label) and not is_a_power(label)
    return {"model": label if is_whole_name else f"{model} {label}".strip()} if label else details


def is_a_whole_name(label: str) -> bool:
    return details_in(label, "?").get("model") == label


def squeezed(name: str) -> str:
    """Its letters and its numbers, however they are spaced and parted."""
    return "-".join(
        re.findall(r"[^\W\d_]+|\d+(?:\.\d+)?", re.sub(r"(?<=[^\W\d]) (?=[^\W\d])", "", folded(name)))
    )
