"""Opening a catalogue."""

import os

from pumpsel._catalogue.store import Store


class Catalogue:
    """A catalogue database, always seen as it is now. Get one from `open_catalogue`."""

    def __init__(self, store: Store) -> None:
        self._store = store

    def __len__(self) -> int:
        return len(self._store.snapshot().by_key)

    def __repr__(self) -> str:
        return f"<Catalogue {self._store.database.name}>"

    @property
    def revision(self) -> int:
        return self._store.snapshot().revision

    def close(self) -> None:
        self._store.database.close()


def open_catalogue(url: str | os.PathLike[str] | None = None) -> Catalogue:
    """By SQLAlchemy URL or SQLite path; else `PUMPSEL_DB`; else the user's own. A new one gets the starter curves."""
    return Catalogue(Store(None if url is None else os.fspath(url)))
