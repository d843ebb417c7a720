"""`--help` in the user's language. Typer's own words cannot be set, so they are replaced in what it lays out."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from pumpsel._base.errors import translatable
from pumpsel._wording.language import Language, language_of, system_language, translations

_HEADINGS = (
    translatable("Usage:"),
    translatable("Options:"),
    translatable("Arguments:"),
    translatable("Commands:"),
)
_TAGS = (translatable("[default:"), translatable("required]"))
_ABOUT_HELP = translatable("Show this message and exit.")


def commands_in(command: Any) -> Iterator[Any]:
    yield command
    for below in getattr(command, "commands", {}).values():
        yield from commands_in(below)


def parted(help_: str) -> tuple[str, str]:
    """Its words, and the default that follows them."""
    words, mark, rest = help_.partition("[default:")
    return words.strip(), f"  {mark}{rest}".rstrip()


def stated_language(arguments: Sequence[str]) -> Language:
    """Return the user's language, for what is said before the arguments have been parsed."""
    stated = re.findall(r"(?m)^--lang[=\n](.*)", "\n".join(arguments))
    return language_of(stated[-1]) if stated else system_language()


def speak_the_users_language(root: Any, language: Language) -> None:
    """Make every command word its help in this language."""
    for command in commands_in(root) if language != "en" else ():
        command.get_help = partial(_help_in, language, command, command.get_help)


def _help_in(language: Language, command: Any, get_help: Callable[[Any], str], context: Any) -> str:
    translated = translations(language).gettext
    for one in (command, *command.params, *getattr(command, "commands", {}).values()):
        words, default = parted(one.help or "")
        one.help = (words and translated(words)) + default
    text = re.sub(r"\s+".join(_ABOUT_HELP.split()), translated(_ABOUT_HELP), get_help(context))
    return re.sub("|".join(map(re.escape, (*_HEADINGS, *_TAGS))), lambda found: translated(found[0]), text)
