"""A model's text, line by line, as the engine reads it."""

import re
from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

WORD = re.compile(r'"[^"\n]*"?|[^\s";]+')


class Line(NamedTuple):
    text: str
    section: str  # its first letters, which are all that the engine needs: "[PUMP"
    words: list[str]  # as written, with no comment

    @property
    def is_heading(self) -> bool:
        return bool(self.words) and self.words[0].startswith("[")

    def name(self, at: int) -> str:
        return self.words[at].strip('"') if at < len(self.words) else ""

    def has(self, at: int, *keywords: str) -> bool:
        return self.name(at).upper().startswith(keywords)


def lines_of(text: str) -> Iterator[Line]:
    section = ""
    for line in text.split("\n"):
        words = WORD.findall(line.split(";")[0])
        if words and words[0].strip('"').startswith("["):
            section = words[0].strip('"').upper()[:5]
        yield Line(line, section, words)


def unused_id(text: str) -> str:
    """Return an id for a new curve or pattern, which the model's text has nowhere."""
    ids = (f"pumpsel{number}" for number in count(1))
    return next(id_ for id_ in ids if id_ not in text)
