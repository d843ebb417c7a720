"""`pumpsel catalogue import`."""

import sys
from pathlib import Path
from typing import Annotated, Literal

import typer

from pumpsel._base.errors import Message, PumpselError, placed, within
from pumpsel._base.files import read_file
from pumpsel._base.units import FLOW, HEAD, POWER, Dimension
from pumpsel._catalogue.access import LOCAL
from pumpsel._catalogue.sheet import MAX_TABLE_MB
from pumpsel._cli.options import Db, Lang, number, settings_of
from pumpsel._cli.output import print_grid, progress_bar, tell

_CURVES_SHOWN = 100


def import_(
    context: typer.Context,
    file: Annotated[
        Path, typer.Argument(help="CSV, TSV, xlsx, xls, ods or copied text; - for standard input.")
    ],
    manufacturer: Annotated[str, typer.Option(help="Where the table names none.")] = "",
    model: Annotated[str, typer.Option(help="Where the table names none.")] = "",
    impeller: Annotated[str | None, typer.Option(metavar="MM", help="Where the table gives none.")] = None,
    speed: Annotated[str | None, typer.Option(metavar="RPM", help="Where the table gives none.")] = None,
    source: Annotated[
        str, typer.Option(help="Where the figures come from; the file's name if not given.")
    ] = "",
    edition: Annotated[str, typer.Option(help="The edition of the maker's catalogue.")] = "",
    sheet: Annotated[str, typer.Option(help="Read only this sheet.")] = "",
    layout: Annotated[
        Literal["points", "flows-across", "heads-across", "digitiser"] | None,
        typer.Option(help="Overrule the layout."),
    ] = None,
    column: Annotated[
        list[str] | None, typer.Option(metavar="C=MEANING[:UNIT]", help="Overrule a column; may be repeated.")
    ] = None,
    flow_unit: Annotated[str | None, typer.Option(help="Overrule the unit of flow.")] = None,
    head_unit: Annotated[str | None, typer.Option(help="Overrule the unit of head.")] = None,
    power_unit: Annotated[str | None, typer.Option(help="Overrule the unit of power.")] = None,
    decimal: Annotated[Literal["comma", "point"] | None, typer.Option(help="The decimal mark.")] = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only print what was understood.")] = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Read a maker's table, print what was understood, and store it as one revision."""
    from pumpsel._catalogue.importing.options import Options, parse_column, unit_symbol
    from pumpsel._catalogue.importing.preview import preview_import
    from pumpsel._reports.change_tables import entry_grid, plan_summary
    from pumpsel._reports.import_tables import table_summary

    def unit(flag: str, spelling: str | None, dimension: Dimension) -> str | None:
        with within(flag):
            return unit_symbol(spelling, dimension) if spelling else None

    settings = settings_of(context)
    say = settings.say
    with within("--column"):
        columns = dict(map(parse_column, column or ()))
    options = Options(
        manufacturer=manufacturer,
        model=model,
        impeller_mm=number("--impeller", impeller),
        speed_rpm=number("--speed", speed, largest_likely=1e5),
        source=source,
        edition=edition,
        sheet=sheet,
        layout=layout,
        decimal=None if decimal is None else "," if decimal == "comma" else ".",
        flow_unit=unit("--flow-unit", flow_unit, FLOW),
        head_unit=unit("--head-unit", head_unit, HEAD),
        power_unit=unit("--power-unit", power_unit, POWER),
        columns=columns,
    )
    is_piped = str(file) == "-"
    origin = say("pasted text") if is_piped else file.name
    with within(str(file)):
        content = (
            sys.stdin.buffer.read(MAX_TABLE_MB * 2**20 + 1) if is_piped else read_file(file, MAX_TABLE_MB)
        )
    store = settings.open_store()
    with progress_bar(say("Reading")) as progress:
        preview = preview_import(content, origin, options, store.snapshot().by_key, progress)
    plan = preview.plan
    for table in preview.tables:
        print("\n".join(table_summary(table, say)))
    print_grid(entry_grid(plan.entries[:_CURVES_SHOWN], say), say)
    tell(
        say("Warning: {text}", text=say.problem(problem)) for problem in placed(plan.remarks.warnings, origin)
    )
    if plan.remarks.errors:
        raise PumpselError(*placed(plan.remarks.errors, origin), Message("Nothing was stored."))
    print("\n" + plan_summary(plan, say))
    if dry_run or not plan.changes:
        print(say("Nothing was stored."))
        return
    with progress_bar(say("Storing")) as progress:
        revision = store.commit(plan.changes, "import", LOCAL, plan.origin, progress=progress)
    print(say("Stored as revision {number}.", number=revision))
