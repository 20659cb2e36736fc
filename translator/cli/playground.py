"""`medley playground`."""

import os
import socket
import threading
import webbrowser

import click

from translator.cli.console import CommandError, say

# The browser keeps work by address, so the same port brings it back on another day.
_USUAL_PORT = 8642


@click.command("playground")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    help=f"The port; 0 is any free one.  [default: {_USUAL_PORT}, if it is free]",
)
@click.option("--no-open", "stays_shut", is_flag=True, help="Do not open the browser.")
def command(port: int | None, stays_shut: bool) -> None:
    """Try the languages in a local web page.

    It shows each program beside the Python that it becomes, and runs it.

    \b
    Examples:
      medley playground
      medley playground --no-open --port 9000
    """
    from translator.playground.limits import Limits
    from translator.playground.server import Playground

    def announce(address: str) -> None:
        print(address, flush=True)
        say("The playground is at this address, for this computer only. Press Ctrl-C to stop it.")
        if not stays_shut:
            # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    with _listener(port) as listener:
        Playground(listener, Limits(), announce).serve_until_stopped()


def _listener(port: int | None) -> socket.socket:
    from translator.playground.server import listen

    try:
        return listen(_USUAL_PORT if port is None else port)
    except OSError as error:
        if port is None:
            return _listener(0)
        reason = os.strerror(error.errno or 0).lower()
        raise CommandError(
            f"cannot use port {port}: {reason}; choose another with --port"
        ) from None
