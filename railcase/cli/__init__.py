"""The command line. The module ``commands/check.py`` defines ``railcase check`` as ``command``."""

from __future__ import annotations

import sys
from importlib import import_module

import typer

from railcase import __version__
from railcase.cli.console import INPUT_ERROR, UserError, complain
from railcase.cli.encodings import restart_if_ascii, tolerate_any_console
from railcase.model.discovery import module_names
from railcase.model.source import Problem


def _print_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"railcase {__version__}")
        raise typer.Exit


def _root(
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Print the version."
    ),
) -> None:
    """Railway safety cases that recompute themselves."""


def main(arguments: list[str] | None = None) -> None:
    """Run one command, and exit with its code."""
    if arguments is None:
        restart_if_ascii()
        arguments = sys.argv[1:]
    tolerate_any_console()
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback()(_root)
    commands = module_names("railcase.cli.commands")
    # Import only the command that is asked for: start-up time counts.
    for name in [name for name in arguments[:1] if name in commands] or commands:
        app.command(name)(import_module(commands[name]).command)
    try:
        app(arguments, prog_name="railcase")
    except (UserError, Problem) as error:
        complain(f"error: {error}")
        sys.exit(INPUT_ERROR)
    except OSError as error:
        # One with no number was raised by railcase, and has its own remedy.
        remedy = " Check the path, and close the file in other programs." if error.errno else ""
        complain(f"error: {error}.{remedy}")
        sys.exit(INPUT_ERROR)
