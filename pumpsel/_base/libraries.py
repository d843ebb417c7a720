"""What to tell a user whose computer cannot load one of our libraries."""

import sys
from importlib.util import find_spec

from pumpsel._base.errors import Message

# The newest Python for which OCR and EPANET have wheels. The markers in pyproject.toml say the same.
BEST_PYTHON = (3, 14)
_LONGEST_CAUSE = 200


def has_ocr() -> bool:
    """Return whether OCR is installed, without loading it."""
    return all(map(find_spec, ("rapidocr", "onnxruntime")))


def is_python_too_new() -> bool:
    """Return whether this Python is one for which OCR and EPANET are left out of the installation."""
    return sys.version_info[:2] > BEST_PYTHON


def remedy_for_new_python() -> Message:
    """Return what to do about a part that is left out on this Python."""
    return Message(
        "it is not available for Python {found}, so install pumpsel with Python {best} to have it",
        found="{}.{}".format(*sys.version_info[:2]),
        best="{}.{}".format(*BEST_PYTHON),
    )


def parts_left_out() -> list[Message]:
    """Return a sentence for each part that this Python could not be given."""
    if not is_python_too_new():
        return []
    remedy = remedy_for_new_python()
    sentences = []
    if not has_ocr():
        sentences.append(Message("OCR, which reads text in pictures, is left out: {remedy}.", remedy=remedy))
    if not find_spec("epanet_plus"):
        sentences.append(Message("EPANET, which solves .inp models, is left out: {remedy}.", remedy=remedy))
    return sentences


def cause_of(error: BaseException) -> str:
    """Return the kind of an error and the first line of its text, short enough for a message."""
    lines = str(error).strip().splitlines()
    return ": ".join([type(error).__name__, *lines[:1]])[:_LONGEST_CAUSE]


def crash_cause(status: int) -> str:
    """Return the cause, in Python's own words for it, where a library ended the process as it loaded."""
    kind = "DLL" if sys.platform == "win32" else "library"
    return f"{kind} load failed: exit status {status}"


def remedy_for_library(cause: str) -> Message:
    """Return what to do about a library that did not load, given Python's words for why."""
    # Python words this in English on every Windows, and does not name the DLL. Wheels bring all theirs but this one.
    if "DLL load failed" in cause:
        return Message(
            "install or update the Microsoft Visual C++ Redistributable (x64), which provides MSVCP140.dll"
        )
    return Message("install pumpsel again")
