"""`pl2py query`."""

import contextlib
import sys
from itertools import islice

import click

from pl2py_runtime.core.calling import solutions
from pl2py_runtime.core.machine import Machine
from pl2py_runtime.streams import Streams

from ..tools.answers import answer_json, answer_text
from .common import (
    FAILED,
    interpret_option,
    optimize_option,
    read_goal,
    running_program,
    source_options,
)


@click.command()
@click.argument("sources", metavar="SOURCE...", nargs=-1)
@click.argument("goal")
@click.option(
    "--limit",
    type=click.IntRange(1, sys.maxsize),
    metavar="N",
    help="Stop after N answers.",
)
@click.option(
    "--json", "as_json", is_flag=True, help="Print each answer as a JSON object."
)
@optimize_option
@interpret_option
@source_options
def query(
    sources: tuple[str, ...],
    goal: str,
    limit: int | None,
    as_json: bool,
    optimize: bool,
    interpret: bool,
    iso: bool,
    encoding: str | None,
) -> None:
    """Print each answer to a goal on a line. Exits with 1 if there is none."""
    render, found = answer_json if as_json else answer_text, False
    with running_program(
        sources, iso, encoding, optimize=optimize, interpret=interpret
    ) as program:
        m = Machine(program)
        term, variables = read_goal(goal, program)
        with contextlib.closing(solutions(m, term)) as answers:  # type: ignore[type-var]
            for _ in islice(answers, limit):
                output, found = program.state(Streams).user_output, True
                new_line = "\n" if output.line_position else ""
                output.write(f"{new_line}{render(m, variables)}\n")
                output.flush()
    if not found:
        click.echo("false", err=True)
        sys.exit(FAILED)
