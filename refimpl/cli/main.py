"""The `refimpl` command."""

import os
import sys
from collections.abc import Callable
from functools import wraps
from importlib import import_module
from io import TextIOWrapper
from pkgutil import iter_modules
from typing import Annotated

import typer

from refimpl.cli import commands
from refimpl.cli.progress import showing_progress
from refimpl.core.escaping import printable
from refimpl.errors import RefimplError
from refimpl.version import __version__

COULD_NOT_RUN = 2

_HELP_ORDER = [
    "validate",
    "check",
    "cases",
    "template",
    "identify",
    "verify",
    "combine",
    "compute",
    "methods",
    "plan",
    "coverage",
    "schema",
    "analyze",
]


def _show_version(asked: bool) -> None:
    if asked:
        print(f"refimpl {__version__}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Reference values and validation for confidence intervals and tests on proportions.

    Exit status: 0 all agreed, 1 something disagreed, 2 too little was checked or it could not run.
    """


def build_app() -> typer.Typer:
    app = typer.Typer(
        callback=_root,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    names = (module.name for module in iter_modules(commands.__path__))
    for name in sorted(names, key=_HELP_ORDER.index):
        command = import_module(f"{commands.__name__}.{name}").command
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(_telling_interruptions(command))
    return app


def _telling_interruptions(command: Callable[..., None]) -> Callable[..., None]:
    """Typer would drop the notes in which a run says what it had found."""

    @wraps(command)
    def run(**arguments: object) -> None:
        try:
            command(**arguments)
        except KeyboardInterrupt as interruption:
            for note in getattr(interruption, "__notes__", ()):
                print("", *map(printable, note.splitlines()), sep="\n")
            raise

    return run


def _given_arguments() -> list[str]:
    """Left to itself, Typer on Windows turns even a quoted "*wald*" into names of files."""
    if sys.platform == "win32":  # whose shells leave ~ to the program
        return [os.path.expanduser(word) for word in sys.argv[1:]]  # noqa: PTH111
    return sys.argv[1:]


def main(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, TextIOWrapper):
        # A console's code page may lack a character of a user's label.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        with showing_progress():
            build_app()(_given_arguments() if arguments is None else arguments, prog_name="refimpl")
    except (RefimplError, OSError) as error:
        _stop(str(error))
    except Exception as error:
        if os.environ.get("REFIMPL_DEBUG"):
            raise
        # Left to Python, a crash would exit with 1, which means that something disagreed.
        _stop(f"internal error: {error!r}. Please report it; REFIMPL_DEBUG=1 shows where.")


def _stop(message: str) -> None:
    print(f"refimpl: {printable(message)}", file=sys.stderr)
    sys.exit(COULD_NOT_RUN)
