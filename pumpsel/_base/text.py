"""Text however it was saved or spelt."""

import codecs
import difflib
import re
import unicodedata
from collections.abc import Iterable

from pumpsel._base.errors import Message, PumpselError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# What Windows, its console and old Macs save in the Americas. General detectors mistake short
# Portuguese texts for Central European ones, so the letters that our users write decide.
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_USUAL_LETTERS = frozenset("áàâãçéêíñóôõúüÁÂÃÇÉÊÍÑÓÔÕÚ³²ºª°Øø½¼¾–—“”")


def decode(content: bytes) -> str:
    """The text of a file, with plain line ends and composed accents."""
    text = _decoded(content).lstrip("\ufeff").rstrip("\x1a")
    if "\x00" in text:
        raise PumpselError(Message("this is not a text file"))
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text)


def _decoded(content: bytes) -> str:
    declared = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    if declared is None and content.count(0) > len(content) / 4:
        declared = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    try:
        return content.decode(declared or "utf-8")
    except UnicodeDecodeError:
        if declared not in (None, "utf-8"):
            raise PumpselError(Message("this is not a text file")) from None
    mostly_utf8 = content.decode("utf-8", errors="surrogateescape")
    if declared or any(letter in mostly_utf8 for letter in _USUAL_LETTERS):  # edited on two systems
        return re.sub(
            "[\udc80-\udcff]",
            lambda stray: bytes([ord(stray[0]) - 0xDC00]).decode("cp1252", "replace"),
            mostly_utf8,
        )
    if re.search(rb"[\xa1-\xfe]{4}|(?:[\x81-\x9f].){4}", content):  # no Western word looks like that
        raise PumpselError(Message("the file's code page is not a Western one; save it as UTF-8"))
    readings = (content.decode(page, errors="replace") for page in _CODE_PAGES)
    return max(readings, key=lambda text: sum(text.count(letter) for letter in _USUAL_LETTERS))


def tidied(text: str) -> str:
    """On one line, with single spaces and no control characters: the form in which names are kept."""
    if not text.isprintable():
        text = re.sub(r"[\x00-\x1f\x7f-\x9f\u200b\ufeff\ufffe\uffff\ud800-\udfff]", " ", text)
    return " ".join(unicodedata.normalize("NFC", text).split())


def folded(text: str) -> str:
    """Lower case, with no accents and single spaces: the form in which names are compared."""
    if not text.isascii():
        text = "".join(c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return " ".join(text.casefold().split())


def unknown_name(complaint: Message, name: str, known: Iterable[str]) -> Message:
    """The complaint, followed by the nearest known name if one is near."""
    by_folded = {folded(candidate): candidate for candidate in known}
    nearest = difflib.get_close_matches(folded(name), by_folded, n=1, cutoff=0.5)
    if not nearest:
        return complaint
    return Message(
        "{complaint}; did you mean “{nearest}”?", complaint=complaint, nearest=by_folded[nearest[0]]
    )
