"""`pumpsel app`."""

import errno
import os
import socket
from contextlib import suppress
from typing import Annotated

import typer

from pumpsel._base.errors import Message, PumpselError
from pumpsel._base.files import shipped
from pumpsel._base.libraries import parts_left_out
from pumpsel._cli.options import Db, Lang, settings_of
from pumpsel._cli.output import tell
from pumpsel._jobs.catalogue import URL_VARIABLE, connect
from pumpsel._jobs.serving import url_of
from pumpsel._wording.language import LANGUAGE_VARIABLE

_DEFAULT_PORT = 8501


def app(
    context: typer.Context,
    host: Annotated[
        str,
        typer.Option(help="Address to listen on. Beyond this computer, changes need a password."),
    ] = "127.0.0.1",
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="8501, or the next free one, if not given.")
    ] = None,
    browser: Annotated[bool, typer.Option(help="Open a browser.")] = True,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Open the dashboard."""
    import click
    from streamlit.web import cli as streamlit

    settings = settings_of(context)
    connect(settings.url).database.close()  # a bad URL is reported here, and not on every page
    given = {URL_VARIABLE: settings.url, LANGUAGE_VARIABLE: settings.language}
    os.environ.update({name: value for name, value in given.items() if value})
    port = _free_port(host, port)
    # The rest is in the .streamlit/config.toml beside app.py.
    flags = {
        "server.address": host,
        "server.port": port,
        "server.headless": not browser,
        "logger.hideWelcomeMessage": True,
    }
    tell(map(settings.say.message, parts_left_out()))
    tell([settings.say("The dashboard is at {url}. Press Ctrl+C to stop it.", url=url_of(host, port))])
    arguments = ["run", str(shipped("app.py")), *(f"--{name}={value}" for name, value in flags.items())]
    with suppress(click.Abort):  # Ctrl+C, which is how it is meant to end
        streamlit.main(arguments, standalone_mode=False)


def _free_port(host: str, wanted: int | None) -> int:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for port in [wanted] if wanted else range(_DEFAULT_PORT, _DEFAULT_PORT + 100):
        try:
            with socket.create_server((host, port), family=family):
                return port
        except OSError as error:
            if error.errno not in (errno.EADDRINUSE, errno.EACCES):
                unusable = Message("{host} is not an address of this computer", host=host)
                raise PumpselError(unusable) from None
    raise PumpselError(
        Message("port {port} is in use or reserved; give another with --port", port=wanted or _DEFAULT_PORT)
    )
