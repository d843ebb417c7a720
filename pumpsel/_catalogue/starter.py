"""The starter catalogue: it fills a new database, and a later release's updates what no user has touched."""

import hashlib
import tomllib
from dataclasses import replace

from sqlalchemy import Connection, select

from pumpsel._base.errors import PumpselError, placed
from pumpsel._base.files import shipped
from pumpsel._catalogue import ledger
from pumpsel._catalogue.database import Database
from pumpsel._catalogue.tables import curves, revisions
from pumpsel._pumps.pump import Pump


def starter_pumps() -> list[Pump]:
    # Imported here because most runs find the starter already stored.
    from pumpsel._catalogue.importing.options import Options
    from pumpsel._catalogue.importing.reading import read_table_file
    from pumpsel._catalogue.plan import make_plan

    folder = shipped("catalogues")
    pumps = []
    for name, provenance in tomllib.loads((folder / "sources.toml").read_text(encoding="utf-8")).items():
        reading = read_table_file((folder / name).read_bytes(), Options())
        plan = make_plan(reading.drafts, {}, name, reading.remarks)
        if plan.remarks.errors:
            raise PumpselError(*placed(plan.remarks.errors, name))
        pumps += [replace(entry.pump, **provenance) for entry in plan.entries]
    return pumps


def bring_up_to_date(database: Database) -> None:
    digest = _digest()
    with database.reading() as connection:
        if _is_stored(connection, digest):
            return
    pumps = starter_pumps()
    with database.writing() as connection:
        if _is_stored(connection, digest):
            return
        by_users = select(revisions.c.id).where(revisions.c.action != "starter")
        touched = set(
            connection.scalars(
                select(curves.c.key).where(
                    curves.c.made_in.in_(by_users) | curves.c.replaced_in.in_(by_users)
                )
            )
        )
        stored = ledger.load_current(connection, [pump.key for pump in pumps])
        changes = [ledger.Change(stored.get(pump.key), pump) for pump in pumps if pump.key not in touched]
        ledger.record(
            connection, [change for change in changes if change.before != change.after], "starter", digest
        )


def _digest() -> str:
    files = sorted(path for path in shipped("catalogues").iterdir() if path.suffix in (".csv", ".toml"))
    return hashlib.sha256(b"".join(path.read_bytes().replace(b"\r", b"") for path in files)).hexdigest()[:16]


def _is_stored(connection: Connection, digest: str) -> bool:
    """Ever, and not only last: two releases that share a database must not take turns rewriting it."""
    stored = select(revisions.c.id).where(revisions.c.action == "starter", revisions.c.origin == digest)
    return connection.scalar(stored.limit(1)) is not None
