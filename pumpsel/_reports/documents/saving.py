"""A document in the form that a file's name asks for."""

from datetime import date
from importlib.metadata import PackageNotFoundError, version

from pumpsel._reports.documents.blocks import Document
from pumpsel._wording.wording import Wording


def rendered(document: Document, suffix: str, say: Wording) -> bytes:
    # Imported here because each form loads a large library.
    if suffix.lower() == ".pdf":
        from pumpsel._reports.documents.pdf import to_pdf

        return to_pdf(document, say)
    from pumpsel._reports.documents.workbook import to_xlsx

    return to_xlsx(document, say)


def imprint(say: Wording, catalogue_revision: int | None) -> str:
    try:
        program = f"pumpsel {version('pumpsel')}"
    except PackageNotFoundError:  # run from a checkout that was never installed
        program = "pumpsel"
    revision = [say("catalogue revision {number}", number=catalogue_revision)] if catalogue_revision else []
    return " · ".join([program, *revision, f"{date.today():{say.date_format}}"])
