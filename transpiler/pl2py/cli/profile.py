"""`pl2py profile`."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

import click

from pl2py_runtime.core.machine import Machine
from pl2py_runtime.loading.scripts import run_goal
from pl2py_runtime.loading.session import Files
from pl2py_runtime.streams import Streams

from ..tools.profile_table import SORT_KEYS
from ..tools.profiling import Profile, load_callees
from .common import (
    FAILED,
    UNCAUGHT,
    WithProgramArguments,
    read_goal,
    require_writable,
    running_program,
    source_options,
    stop,
    writing,
)

if TYPE_CHECKING:
    from pl2py_runtime.core.modules import Module
    from pl2py_runtime.core.program import Program
    from pl2py_runtime.core.terms import Term


@click.command(cls=WithProgramArguments)
@click.argument("sources", metavar="SOURCE... [-- ARG...]", nargs=-1)
@click.option(
    "-g", "--goal", "goals", metavar="GOAL", multiple=True, help="A goal to profile."
)
@click.option("-o", "--output", metavar="FILE", help="Also write a pstats file.")
@click.option(
    "--sort",
    type=click.Choice(list(SORT_KEYS)),
    default="own",
    help="The column to sort by; own time if left out.",
)
@click.option(
    "--limit",
    type=click.IntRange(0),
    default=20,
    metavar="N",
    help="Show N predicates, 20 if left out, or all for 0.",
)
@source_options
def profile(
    sources: tuple[str, ...],
    goals: tuple[str, ...],
    output: str | None,
    sort: str,
    limit: int,
    iso: bool,
    encoding: str | None,
    arguments: list[str],
) -> None:
    """Run each goal once, and print a table of predicates by time.

    With no -g, the goal is that of initialization(Goal, main). The table is printed after
    an error, halt/1 or Ctrl-C too. The exit status is that of run.
    """
    if output is not None:
        require_writable(output, sources)
    with running_program(
        sources, iso, encoding, interpret=True, arguments=arguments
    ) as program:
        main = program.state(Files).main
        if not goals and main is None:
            stop("there is no goal to profile", UNCAUGHT, "give one with -g GOAL")
        figures = Profile([program])
        try:
            for text in goals:
                _run(figures, program, read_goal(text, program)[0])
            if main is not None and not goals:
                _run(figures, program, *main)
        finally:
            if figures.time:
                written = program.state(Streams).user_output
                written.write("\n" if written.line_position else "")
                written.flush()
                print(figures.report(sort=sort, limit=limit or None), flush=True)
                if output is not None:
                    with writing(output):
                        figures.dump_stats(output)


def _run(
    figures: Profile, program: Program, goal: Term, module: Module | None = None
) -> None:
    load_callees(program, goal)
    with figures:
        if not run_goal(Machine(program), goal, module):
            sys.exit(FAILED)
