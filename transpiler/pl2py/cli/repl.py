"""`pl2py repl`."""

import sys

import click

from pl2py_runtime.core.program import Program

from ..tools.repl import Console, Toplevel
from .common import interpret_option, optimize_option, running_program, source_options

_GREETING = "pl2py: end a query with a full stop. `;` asks for more; Ctrl-D leaves.\n"


@click.command()
@click.argument("sources", metavar="[SOURCE...]", nargs=-1)
@optimize_option
@interpret_option
@source_options
def repl(
    sources: tuple[str, ...],
    optimize: bool,
    interpret: bool,
    iso: bool,
    encoding: str | None,
) -> None:
    """Ask queries at the `?-` prompt, or from a pipe."""
    with running_program(
        sources, iso, encoding, optimize=optimize, interpret=interpret
    ) as program:
        Toplevel(program, _console(program)).run()


def _console(program: Program) -> Console:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        return Console(program)
    from ..tools.repl_terminal import TerminalConsole

    click.echo(_GREETING, err=True)
    return TerminalConsole(program)
