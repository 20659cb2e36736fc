"""`medley hook`."""

import os
import site
import sysconfig
from pathlib import Path

import click

from translator.cli.console import cannot, say
from translator.loading.files import write_atomically

# Python reads these files in order of name, and an editable install's own must come first.
_FILE_NAME = "zz-medley-hook.pth"
# The file outlives `pip uninstall`, and must then do no harm.
_START = "try: import translator; translator.install()\nexcept (ImportError, AttributeError): pass"
_CONTENT = f"# Written by `medley hook install`.\nimport sys; exec({_START!r})\n"


@click.group("hook")
def command() -> None:
    """Let this environment's Python import programs.

    \b
    Examples:
      medley hook install
      python -m game                 runs game.minion
      medley hook uninstall
    """


@command.command()
def install() -> None:
    """Turn the import hook on, by a .pth file."""
    file = _hook_file()
    try:
        write_atomically(str(file), _CONTENT.encode())
    except OSError as error:
        raise cannot("write", str(file), error, status=1) from None
    say(f"the import hook is installed: {file}")


@command.command()
def uninstall() -> None:
    """Turn the import hook off."""
    file = _hook_file()
    try:
        file.unlink()
    except FileNotFoundError:
        say("the import hook was not installed")
    except OSError as error:
        raise cannot("remove", str(file), error, status=1) from None
    else:
        say(f"the import hook is removed: {file}")


@command.command()
def status() -> None:
    """Say whether the import hook is on."""
    file = _hook_file()
    print(f"installed: {file}" if file.exists() else "not installed")


def _hook_file() -> Path:
    """In the environment's site-packages, or the user's if that is where Medley is."""
    for_user = site.getusersitepackages()
    is_for_user = site.ENABLE_USER_SITE and __file__.startswith(for_user + os.sep)
    return Path(for_user if is_for_user else sysconfig.get_path("purelib"), _FILE_NAME)
