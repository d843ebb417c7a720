"""Finding pumps by loose text such as "RL-16 159"."""

import re
from collections.abc import Callable, Sequence

from pumpsel._base.numbers import exact_text
from pumpsel._base.text import folded
from pumpsel._pumps.pump import Pump

_WORD = re.compile(r"\d+(?:[.,]\d+)?(?:/\d+)?|[^\W\d_]+")
_FILLER = {"mm", "rpm", "ø", "rotor", "impeller"}
_FREQUENCY = re.compile(r"(?<![\d.,])(\d+) ?hz\b")
_STAGES = {"stage", "stages", "estagio", "estagios"}


def _words(text: str) -> list[str]:
    words = (word.replace(",", ".") for word in _WORD.findall(folded(text)))
    return ["stages" if word in _STAGES else word for word in words if word not in _FILLER]


def _sizes(pump: Pump) -> list[str]:
    sizes = [exact_text(size) for size in (pump.impeller_mm, pump.speed_rpm) if size]
    return [*sizes, str(pump.stages), "stages"] if pump.stages and pump.stages > 1 else sizes


def matching(pumps: Sequence[Pump], text: str) -> list[Pump]:
    """Pumps whose name has every word of the text. A number must match whole; a word may be begun.

    "60 Hz" is matched by a pump's frequency, or by a model that has those words in its name.
    """
    found = _named(pumps, text)
    if frequency := _FREQUENCY.search(folded(text)):
        for_the_supply = [pump for pump in pumps if pump.supply_hz == float(frequency[1])]
        found += _named(for_the_supply, _without_frequency(text))
        identities = set(map(id, found))
        return [pump for pump in pumps if id(pump) in identities]
    return found


def _without_frequency(text: str) -> str:
    return " ".join(_FREQUENCY.sub(" ", folded(text)).split())


def _named(pumps: Sequence[Pump], text: str) -> list[Pump]:
    if not text.strip():
        return list(pumps)
    wanted = _words(text)
    if not wanted:
        return [pump for pump in pumps if folded(text) in folded(f"{pump.manufacturer} {pump.model}")]
    return [
        pump for pump in pumps if _has_all(_words(f"{pump.manufacturer} {pump.model}") + _sizes(pump), wanted)
    ]


def _has_all(words: list[str], wanted: list[str]) -> bool:
    for word in sorted(wanted, key=len, reverse=True):
        found = (
            word if word in words else next((w for w in words if word.isalpha() and w.startswith(word)), None)
        )
        if found is None:
            return False
        words.remove(found)
    return True


def best_matching(pumps: Sequence[Pump], text: str) -> list[Pump]:
    """As `matching`, but a model that the text names in full beats one that it only begins or ends."""
    found = matching(pumps, text)
    closer: tuple[Callable[[Pump], bool], ...] = (
        lambda pump: folded(str(pump)) == folded(text),
        lambda pump: _without_frequency(str(pump)) == _without_frequency(text),
        lambda pump: set(_words(pump.model)) <= set(_words(text)),
        lambda pump: folded(pump.model) in folded(text),
        lambda pump: set(_words(pump.model)[:1]) <= set(_words(text)),
    )
    for is_closer in closer:
        found = [pump for pump in found if is_closer(pump)] or found
    return found
