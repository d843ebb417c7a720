"""`pumpsel catalogue`: looking, exporting, and changing what is stored."""

import sys
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated, Any

import typer

from pumpsel._base.errors import Message, PumpselError, within
from pumpsel._base.files import write_file
from pumpsel._cli.import_command import import_
from pumpsel._cli.options import Db, Json, Lang, Manufacturers, PumpText, settings_of
from pumpsel._cli.output import print_facts, print_grid, print_json
from pumpsel._pumps.pump import Pump
from pumpsel._pumps.search import matching
from pumpsel._reports.catalogue_tables import point_grid, provenance, pump_facts, pump_grid

cli = typer.Typer(
    no_args_is_help=True, help="Look at, import into and export the catalogue.", rich_markup_mode=None
)
cli.command("import")(import_)


def _pumps(context: typer.Context, manufacturers: list[str] | None) -> list[Pump]:
    snapshot = settings_of(context).open_store().snapshot()
    return [
        pump for pump, kept in zip(snapshot.pumps, snapshot.made_by(manufacturers or ()), strict=True) if kept
    ]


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
    with within(str(output)):
        if output.suffix.lower() not in (".csv", ".xlsx"):
            raise PumpselError(
                Message("the file's name must end in one of {endings}", endings=(".csv", ".xlsx"))
            )
        write_file(
            output, to_xlsx(pumps) if output.suffix.lower() == ".xlsx" else to_csv(pumps).encode("utf-8-sig")
        )
