"""`pumpsel catalogue`: looking, exporting, and changing what is stored."""

import sys
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pumpsel._catalogue.access import LOCAL
from pumpsel._catalogue.history import compare, list_revisions, undo_revision
from pumpsel._cli.import_command import import_
from pumpsel._cli.options import Db, Json, Lang, Manufacturers, PumpText, settings_of
from pumpsel._cli.output import print_facts, print_grid, print_json, require_suffix, save
from pumpsel._pumps.pump import Pump
from pumpsel._pumps.search import matching
from pumpsel._reports.catalogue_tables import point_grid, provenance, pump_facts, pump_grid

cli = typer.Typer(
    no_args_is_help=True, help="Look at, import into and export the catalogue.", rich_markup_mode=None
)
cli.command("import")(import_)


def _pumps(context: typer.Context, manufacturers: list[str] | None) -> list[Pump]:
    return settings_of(context).open_store().snapshot().made_by(manufacturers or ())


def _as_json(pump: Pump) -> dict[str, Any]:
    fields = {
        name: None if value == "" else value for name, value in asdict(replace(pump, points={})).items()
    }
    return fields | {"points": {quantity: points._asdict() for quantity, points in pump.points.items()}}


@cli.command("list")
def list_(
    context: typer.Context,
    text: Annotated[str, typer.Argument(help="Only pumps that match this.")] = "",
    manufacturer: Manufacturers = None,
    as_json: Json = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """List the curves."""
    say, pumps = settings_of(context).say, matching(_pumps(context, manufacturer), text)
    if as_json:
        print_json([_as_json(pump) for pump in pumps])
    else:
        print(say("Curves: {count}", count=len(pumps)))
        print_grid(pump_grid(pumps, say), say)


@cli.command()
def show(
    context: typer.Context, pump: PumpText, as_json: Json = False, db: Db = None, lang: Lang = None
) -> None:
    """Show one curve's published points and its source."""
    settings = settings_of(context)
    say, found = settings.say, settings.open_store().snapshot().find(pump)
    if as_json:
        print_json(_as_json(found))
        return
    print(say.pump(found, with_speed=True) + "\n")
    print_facts(pump_facts(found, say))
    print_grid(point_grid(found, say), say)
    print("\n" + provenance(found, say))


@cli.command()
def export(
    context: typer.Context,
    manufacturer: Manufacturers = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .csv or .xlsx file, in place of standard output.")
    ] = None,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Write the catalogue with one row to a point, in the form that imports back unchanged."""
    from pumpsel._catalogue.export import to_csv, to_xlsx

    pumps = _pumps(context, manufacturer)
    if output is None:
        sys.stdout.write(to_csv(pumps))
        return
    require_suffix(output, (".csv", ".xlsx"))
    save(output, to_xlsx(pumps) if output.suffix.lower() == ".xlsx" else to_csv(pumps).encode("utf-8-sig"))


@cli.command()
def history(
    context: typer.Context,
    revision: Annotated[int | None, typer.Argument(min=1, help="Show what this revision changed.")] = None,
    against: Annotated[
        int | None, typer.Option(min=0, help="Compare it with this one, not the one before.")
    ] = None,
    as_json: Json = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """List the revisions, newest first, or compare two."""
    from pumpsel._reports.change_tables import difference_grid, entry_grid, revision_grid

    settings = settings_of(context)
    say, store = settings.say, settings.open_store()
    if revision is None:
        revisions = list_revisions(store)
        if as_json:
            print_json([asdict(entry) | {"made_at": entry.made_at.isoformat()} for entry in revisions])
        else:
            print_grid(revision_grid(revisions, say), say)
        return
    changes = compare(store, revision - 1 if against is None else against, revision)
    if as_json:
        print_json(
            [
                {"before": c.before and _as_json(c.before), "after": c.after and _as_json(c.after)}
                for c in changes
            ]
        )
        return
    print_grid(entry_grid(changes, say), say)
    for change in changes:
        if change.before and change.after:
            print_grid(
                difference_grid(change.before, change.after, say),
                say,
                say.pump(change.after, with_speed=True),
            )


@cli.command()
def undo(
    context: typer.Context,
    revision: Annotated[
        int | None, typer.Argument(min=1, help="The latest that still stands, if not given.")
    ] = None,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Take a revision back, by a new one."""
    settings = settings_of(context)
    undone, made = undo_revision(settings.open_store(), revision, LOCAL)
    print(settings.say("Revision {undone} was undone by revision {made}.", undone=undone, made=made))


@cli.command()
def discontinue(context: typer.Context, pump: PumpText, db: Db = None, lang: Lang = None) -> None:
    """Keep a curve out of rankings."""
    _set_discontinued(context, pump, discontinued=True)


@cli.command()
def restore(context: typer.Context, pump: PumpText, db: Db = None, lang: Lang = None) -> None:
    """Bring a discontinued curve back."""
    _set_discontinued(context, pump, discontinued=False)


def _set_discontinued(context: typer.Context, text: str, discontinued: bool) -> None:
    settings = settings_of(context)
    say, store = settings.say, settings.open_store()
    revision = store.set_discontinued(store.snapshot().find(text), discontinued, LOCAL)
    print(say("Stored as revision {number}.", number=revision) if revision else say("Nothing was stored."))
