"""The `pumpsel` program."""

import gc
import sys

from pumpsel._base.memory import collector_paused
from pumpsel._base.statuses import INTERRUPTED, UNEXPECTED_ERROR
from pumpsel._cli.crash import tell_unexpected


def main() -> None:
    """Run the command line. Left to Python, an unexpected error would give status 1, which means "no"."""
    try:
        _load_and_run()
    except SystemExit:
        raise
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BaseException as error:  # a panic in a library written in Rust is no `Exception`
        tell_unexpected(error, sys.argv[1:])
        sys.exit(UNEXPECTED_ERROR)


def _load_and_run() -> None:
    # Modules live as long as the process. Scanning them, as they load and again at exit, was a quarter of its time.
    with collector_paused():
        from pumpsel._cli.main import run

        gc.freeze()
    try:
        run()
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
