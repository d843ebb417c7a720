"""A model's file as text that today's engine reads as EPANET 2.2 did."""

import math
import re

from pumpsel._base.errors import Message, Problem, PumpselError
from pumpsel._base.text import decode
from pumpsel._epanet.lines import Line, lines_of, unused_id

_PADDED_AFTER_THE_END = re.compile(rb"\[END\][^\x00]*", re.IGNORECASE)


def model_text(content: bytes) -> tuple[str, str]:
    """Return a model's text, with every line at its own number, and the encoding in which to give it back."""
    content = _without_padding(content)
    text = _with_keyword_pumps(decode(content).replace("\u00a0", " "))
    is_utf16 = b"\x00" in content
    is_utf8 = content.decode("utf-8", "ignore").encode() == content
    if is_utf16 or is_utf8:
        return text, "utf-8"
    return text, "cp1252"


def _without_padding(content: bytes) -> bytes:
    """Drop the NULs with which some programs fill a file up, and whatever they left after those."""
    if end := _PADDED_AFTER_THE_END.search(content):
        return content[: end.end()]
    kept = content.rstrip(b"\x00")
    if b"\x00" in kept and len(kept) % 2:
        return content[: len(kept) + 1]  # in UTF-16 that NUL is half of the last letter
    return kept


def _with_keyword_pumps(text: str) -> str:
    """Rewrite the pumps that are given by bare numbers, as in EPANET 1. EPANET 2.3 no longer reads those."""
    texts: list[str] = []
    curves: list[str] = []
    lines = list(lines_of(text))
    end = next((at for at, line in enumerate(lines) if line.section == "[END]"), len(lines))
    for number, line in enumerate(lines[:end], 1):
        if line.section != "[PUMP" or line.is_heading or math.isnan(_number(line.name(3))):
            texts.append(line.text)
            continue
        figures = [_number(word) for word in line.words[3:]]
        if len(figures) == 1 and figures[0] > 0:
            keywords = f"POWER {line.words[3]}"
        else:
            curve_id = unused_id("\n".join([text, *curves]))
            curves += [
                f" {curve_id} {flow:.12g} {head:.12g}" for flow, head in _points(figures, line, number)
            ]
            keywords = f"HEAD {curve_id}"
        texts.append(f" {' '.join(line.words[:3])} {keywords} ;{line.text.strip()}")
    if curves:
        texts += ["[CURVES]", *curves]
    return "\n".join([*texts, *(line.text for line in lines[end:])])


def _points(figures: list[float], line: Line, number: int) -> list[tuple[float, float]]:
    """Return the flows and heads that a pump's bare numbers stand for."""
    if len(figures) == 2 and all(figure > 0 for figure in figures):
        head, flow = figures
        return [(flow, head)]
    if len(figures) >= 5 and not any(map(math.isnan, figures)):
        # A sixth number was the flow at no head, which EPANET 2 does not use.
        shut_off_head, design_head, design_flow, last_head, last_flow = figures[:5]
        if shut_off_head > design_head > last_head and 0 < design_flow < last_flow:
            return [(0.0, shut_off_head), (design_flow, design_head), (last_flow, last_head)]
    complaint = Message(
        "the bare numbers of the pump “{name}” must be its power; or a head and its flow; or its shut-off head, "
        "then two lower heads, each with its flow",
        name=line.name(0),
    )
    raise PumpselError(Problem(complaint, ("[PUMPS]", Message("line {number}", number=number))))


def _number(word: str) -> float:
    """Return the word as a number, or NaN if it is none."""
    try:
        number = float(word)
    except ValueError:
        return math.nan
    return number if math.isfinite(number) else math.nan
