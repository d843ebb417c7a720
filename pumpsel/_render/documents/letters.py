"""Letters that our fonts cannot draw, such as emoji and Chinese, and the warning that names them."""

import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from pathlib import Path

from pumpsel._base.errors import Message

_MOST_NAMED = 12
_FIRST_DOUBTFUL = "\u0250"  # every Latin letter is below this, and needs no look at the font
_INVISIBLE_CATEGORIES = ("Cc", "Cf", "Zs", "Zl", "Zp")


def font_folder() -> Path:
    """Return the folder of the fonts that matplotlib ships, and that every figure and PDF falls back on."""
    import matplotlib

    return Path(matplotlib.get_data_path()) / "fonts" / "ttf"


def about_missing_letters(content: object) -> Message | None:
    """Return a message that names the letters which would be boxes, or None if there are none.

    `content` is a text, or dataclasses, lists and dictionaries that hold texts at any depth.
    """
    letters = dict.fromkeys(letter for text in texts_in(content) for letter in text)
    missing = [letter for letter in letters if not _is_drawable(letter)]
    if not missing:
        return None
    # With its code, as the terminal may be unable to draw it too.
    named = [f"{letter} (U+{ord(letter):04X})" for letter in missing[:_MOST_NAMED]]
    if len(missing) > _MOST_NAMED:
        named.append("…")
    return Message(
        "These letters are drawn as boxes in a PDF and in figures, as the fonts lack them: {letters}. "
        "Take them out of the names.",
        letters=named,
    )


def texts_in(content: object) -> Iterator[str]:
    """Yield every text that is in `content`, at any depth."""
    if isinstance(content, str):
        yield content
    elif isinstance(content, Mapping):
        yield from texts_in(list(content.values()))
    elif is_dataclass(content):
        yield from texts_in([getattr(content, field.name) for field in fields(content)])
    elif isinstance(content, list | tuple):
        for part in content:
            yield from texts_in(part)


def _is_drawable(letter: str) -> bool:
    if letter < _FIRST_DOUBTFUL or unicodedata.category(letter) in _INVISIBLE_CATEGORIES:
        return True
    return ord(letter) in _codes_in_the_font()


@cache
def _codes_in_the_font() -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    return frozenset(FT2Font(str(font_folder() / "DejaVuSans.ttf")).get_charmap())
