"""`pl2py run`."""

import sys

import click

from pl2py_runtime.core.machine import Machine
from pl2py_runtime.loading.scripts import run_goal
from pl2py_runtime.loading.session import Files

from .common import (
    FAILED,
    WithProgramArguments,
    interpret_option,
    optimize_option,
    read_goal,
    running_program,
    source_options,
)


@click.command(cls=WithProgramArguments)
@click.argument("sources", metavar="SOURCE... [-- ARG...]", nargs=-1)
@click.option(
    "-g", "--goal", "goals", metavar="GOAL", multiple=True, help="A goal to run."
)
@optimize_option
@interpret_option
@source_options
def run(
    sources: tuple[str, ...],
    goals: tuple[str, ...],
    optimize: bool,
    interpret: bool,
    iso: bool,
    encoding: str | None,
    arguments: list[str],
) -> None:
    """Load Prolog files, and run each goal once.

    Exits with 0, with 1 if a goal fails, with 2 on an uncaught error, or as halt/1 says.
    """
    if not sources and not goals:
        raise click.UsageError("Give a SOURCE to load, or a goal with -g.")
    with running_program(
        sources,
        iso,
        encoding,
        optimize=optimize,
        interpret=interpret,
        arguments=arguments,
    ) as program:
        for text in goals:
            if not run_goal(Machine(program), read_goal(text, program)[0]):
                sys.exit(FAILED)
        main = program.state(Files).main
        if main is not None and not run_goal(Machine(program), *main):
            sys.exit(FAILED)
