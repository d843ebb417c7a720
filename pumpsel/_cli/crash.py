"""What is said of an error that nothing expected. It needs no library, as a library may be what failed."""

import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress

from pumpsel._base.errors import Message
from pumpsel._base.libraries import cause_of, remedy_for_library
from pumpsel._cli.help import stated_language
from pumpsel._cli.streams import guarded_streams
from pumpsel._wording.language import Language, translations

TRACEBACK_VARIABLE = "PUMPSEL_TRACEBACK"


def tell_unexpected(error: BaseException, arguments: Sequence[str]) -> None:
    """Write a short message to standard error, after the traceback if that was asked for."""
    cause = cause_of(error)
    if isinstance(error, ImportError):
        remedy = remedy_for_library(cause)
        messages = [Message("A library could not be loaded ({cause}); {remedy}.", cause=cause, remedy=remedy)]
    else:
        messages = [Message("An unexpected error stopped pumpsel before it finished ({cause}).", cause=cause)]
    with suppress(Exception), guarded_streams():
        if os.environ.get(TRACEBACK_VARIABLE, "0") not in ("", "0"):
            traceback.print_exception(error)
        else:
            messages.append(
                Message("To see where, set {variable}=1 and run it again.", variable=TRACEBACK_VARIABLE)
            )
        for message in messages:
            print(_worded(message, stated_language(arguments)), file=sys.stderr)


def _worded(message: Message, language: Language) -> str:
    """Translate a message without `Wording`, which needs numpy. English will do if babel is missing too."""
    try:
        template = translations(language).gettext(message.template)
    except Exception:
        return str(message)
    values = dict(message.values)
    for name, value in message.values.items():
        if isinstance(value, Message):
            values[name] = _worded(value, language)
    return template.format(**values)
