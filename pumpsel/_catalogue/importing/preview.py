"""What an import would do: how the file was read, and what it changes."""

from collections.abc import Mapping
from dataclasses import dataclass

from pumpsel._base.memory import collector_paused
from pumpsel._base.text import tidied
from pumpsel._catalogue.importing.options import Options
from pumpsel._catalogue.importing.reading import Understood, read_table_file
from pumpsel._catalogue.ledger import Progress
from pumpsel._catalogue.plan import Plan, make_plan
from pumpsel._pumps.pump import Pump

_SHARE_OF_READING = 0.7


@dataclass(frozen=True)
class Preview:
    tables: list[Understood]
    plan: Plan


@collector_paused()
def preview_import(
    content: bytes,
    origin: str,
    options: Options,
    stored: Mapping[str, Pump],
    progress: Progress = lambda _: None,
) -> Preview:
    reading = read_table_file(content, options, lambda fraction: progress(_SHARE_OF_READING * fraction))
    plan = make_plan(
        reading.drafts, stored, tidied(origin), reading.remarks, has_units=not reading.lacks_units
    )
    progress(1.0)
    return Preview(reading.tables, plan)
