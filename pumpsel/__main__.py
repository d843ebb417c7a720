"""The `pumpsel` program."""

import gc

from pumpsel._base.memory import collector_paused


def main() -> None:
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
