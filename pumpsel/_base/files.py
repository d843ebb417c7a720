"""The user's files, and those that ship with the program."""

from pathlib import Path

from pumpsel._base.errors import Message, PumpselError

MAX_FILE_MB = 50


def shipped(name: str) -> Path:
    """A file or folder at the top of the checkout, which a wheel carries inside the package."""
    package = Path(__file__).resolve().parent.parent
    in_wheel = package / "_shipped"
    return (in_wheel if in_wheel.is_dir() else package.parent) / name


def refuse_if_too_large(content: bytes) -> None:
    if len(content) > MAX_FILE_MB * 2**20:
        raise PumpselError(Message("the file is larger than the limit of {limit} MB", limit=MAX_FILE_MB))


def read_file(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_MB * 2**20 + 1)
    except FileNotFoundError:
        raise PumpselError(Message("there is no such file")) from None
    except OSError as error:
        raise PumpselError(Message("the file cannot be read ({cause})", cause=error.strerror)) from None
    refuse_if_too_large(content)
    return content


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
