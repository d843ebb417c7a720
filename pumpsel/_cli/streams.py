"""Standard output and error that may be full, closed or no longer read."""

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast


class OutputError(Exception):
    """Standard output could not be written. It is no `OSError`, which typer and rich would turn into status 1."""

    def __init__(self, cause: OSError) -> None:
        super().__init__(cause)
        self.cause = cause.strerror or str(cause)
        # Windows says "invalid argument" of a pipe whose reader has gone.
        is_windows_pipe = os.name == "nt" and cause.errno == errno.EINVAL
        self.is_pipe_closed = isinstance(cause, BrokenPipeError) or is_windows_pipe


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Write UTF-8, and raise `OutputError` if a result is lost. A lost message leaves the status as it is."""
    results = _GuardedStream(sys.stdout, is_needed=True)
    messages = _GuardedStream(sys.stderr, is_needed=False)
    with redirect_stdout(cast(TextIO, results)), redirect_stderr(cast(TextIO, messages)):
        try:
            yield
        finally:
            # A short result is still in the buffer, and Python would only try it after the status is set.
            results.flush()


class _GuardedStream:
    """A text stream whose failures are ours to handle."""

    def __init__(self, stream: TextIO | None, is_needed: bool) -> None:
        if isinstance(stream, io.TextIOWrapper):
            # A Windows pipe would otherwise take a code page that lacks some of what is printed.
            stream.reconfigure(encoding="utf-8", errors="replace")
        self._stream = stream or _ClosedStream()
        self._is_needed = is_needed

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        with self._guarding():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._guarding():
            self._stream.flush()

    @contextmanager
    def _guarding(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self._discard_the_rest()
            if self._is_needed:
                raise OutputError(error) from error

    def _discard_the_rest(self) -> None:
        """Point the stream at nothing, or Python's own flush at exit fails too and sets status 120."""
        with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:  # noqa: PTH123
            os.dup2(nowhere.fileno(), self._stream.fileno())


class _ClosedStream(io.StringIO):
    """What stands for a stream that was closed before the program began, for which Python gives `None`."""

    def write(self, text: str) -> int:
        if text:
            raise OSError(errno.EBADF, os.strerror(errno.EBADF))
        return super().write(text)
