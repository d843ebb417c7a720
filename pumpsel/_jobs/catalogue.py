"""Opening the catalogue, looking at it and exporting it."""

from collections.abc import Sequence

from pumpsel._catalogue.database import URL_VARIABLE
from pumpsel._catalogue.export import to_csv, to_xlsx
from pumpsel._catalogue.store import Store
from pumpsel._pumps.pump import Pump
from pumpsel._pumps.search import matching

__all__ = ["URL_VARIABLE", "Store"]

EXPORT_SUFFIXES = (".csv", ".xlsx")


def connect(url: str | None) -> Store:
    """At once, so that a bad URL is reported here and not at the first use."""
    store = Store(url)
    _ = store.database
    return store


def current_revision(store: Store) -> int:
    return store.snapshot().revision


def current_state(store: Store) -> object:
    """Equal for as long as the catalogue is the same, which a revision's number is not if the file is replaced."""
    snapshot = store.snapshot()
    return snapshot.revision, snapshot.made_at


def count_curves(store: Store) -> int:
    return len(store.snapshot().by_key)


def list_manufacturers(store: Store) -> list[str]:
    return store.snapshot().manufacturers


def require_makers(store: Store, manufacturers: Sequence[str]) -> None:
    store.snapshot().known_makers(manufacturers)


def list_pumps(store: Store, text: str = "", manufacturers: Sequence[str] = ()) -> list[Pump]:
    snapshot = store.snapshot()
    return matching(snapshot.made_by(manufacturers) if manufacturers else snapshot.pumps, text)


def find_pump(store: Store, text: str, frequency_hz: float | None = None) -> Pump:
    return store.snapshot().find(text, frequency_hz)


def pump_by_key(store: Store, key: str | None) -> Pump | None:
    return store.snapshot().by_key.get(key or "")


def export_catalogue(store: Store, suffix: str, manufacturers: Sequence[str] = ()) -> bytes:
    """A CSV file has the byte-order mark that Excel needs."""
    pumps = list_pumps(store, manufacturers=manufacturers)
    return to_xlsx(pumps) if suffix.lower() == ".xlsx" else to_csv(pumps).encode("utf-8-sig")
