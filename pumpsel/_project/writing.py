"""A project as a file that reads back the same."""

from typing import Any

import tomli_w

from pumpsel._project.schema import FORMAT, ChosenPump, ProjectFile
from pumpsel._pumps.pump import Pump


def project_keys(file: ProjectFile) -> dict[str, Any]:
    return {"format": FORMAT, **file.model_dump(by_alias=True, exclude_defaults=True)}


def project_text(file: ProjectFile) -> str:
    return tomli_w.dumps(project_keys(file))


def with_pump(file: ProjectFile, pump: Pump | None) -> ProjectFile:
    assert file.pump
    chosen = pump and ChosenPump(**{name: getattr(pump, name) for name in ChosenPump.model_fields})
    return file.model_copy(update={"pump": file.pump.model_copy(update={"chosen": chosen})})
