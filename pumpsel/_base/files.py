"""The user's files, and those that ship with the program."""

from pathlib import Path

from pumpsel._base.errors import Message, PumpselError


def shipped(name: str) -> Path:
    """A file or folder at the top of the checkout, which a wheel carries inside the package."""
    package = Path(__file__).resolve().parent.parent
    in_wheel = package / "_shipped"
    return (in_wheel if in_wheel.is_dir() else package.parent) / name


def refuse_if_too_large(content: bytes, limit_mb: int) -> None:
    if len(content) > limit_mb * 2**20:
        raise PumpselError(Message("the file is larger than the limit of {limit} MB", limit=limit_mb))


def read_file(path: Path, limit_mb: int) -> bytes:
    """At most one byte more than the limit, which is enough for the reader to refuse it."""
    try:
        with path.open("rb") as file:
            return file.read(limit_mb * 2**20 + 1)
    except FileNotFoundError:
        raise PumpselError(Message("there is no such file")) from None
    except OSError as error:
        raise PumpselError(Message("the file cannot be read ({cause})", cause=error.strerror)) from None


def write_file(path: Path, content: bytes) -> None:
    """Replace the file whole or not at all."""
    draft = path.parent / f".{path.name}.part"
    try:
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        if draft.is_file():
            draft.unlink()
        raise PumpselError(Message("the file cannot be written ({cause})", cause=error.strerror)) from None
