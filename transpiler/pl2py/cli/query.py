"""`pl2py query`."""

from __future__ import annotations

import sys
from collections.abc import Callable
from textwrap import indent
from typing import TYPE_CHECKING

import click

from pl2py_runtime.core.calling import call_goal
from pl2py_runtime.core.errors import Thrown
from pl2py_runtime.core.machine import DONE, FAIL, Machine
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

if TYPE_CHECKING:
    from pl2py_runtime.core.machine import Goal
    from pl2py_runtime.core.terms import Term, Var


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
@click.option("--explain", is_flag=True, help="Print each answer's proof too.")
@optimize_option
@interpret_option
@source_options
def query(
    sources: tuple[str, ...],
    goal: str,
    limit: int | None,
    as_json: bool,
    explain: bool,
    optimize: bool,
    interpret: bool,
    iso: bool,
    encoding: str | None,
) -> None:
    """Print each answer to a goal on a line. Exits with 1 if there is none."""
    with running_program(
        sources, iso, encoding, optimize=optimize, interpret=interpret
    ) as program:
        m = Machine(program)
        term, variables = read_goal(goal, program)
        render = answer_json if as_json else answer_text
        if explain:
            _print_proofs(m, term, variables, as_json, limit)
        else:
            print_answers(m, call_goal(term, DONE), lambda: render(m, variables), limit)


def _print_proofs(
    m: Machine, goal: Term, variables: dict[str, Var], as_json: bool, limit: int | None
) -> None:
    from pl2py_runtime.bridge.proofs import make_proof
    from pl2py_runtime.bridge.proving import Prover

    def render() -> str:
        proof = make_proof(m.program, goal, prover.rows, variables)
        if as_json:
            return answer_json(m, variables, proof)
        return f"{answer_text(m, variables)}\n{indent(str(proof), '  ')}"

    prover = Prover()
    print_answers(m, prover.start(goal, m.program.user), render, limit)


def print_answers(
    m: Machine, start: Goal, render: Callable[[], str], limit: int | None
) -> None:
    """Print what `render` gives at each answer. Having none ends the process."""
    streams, found = m.program.state(Streams), 0
    try:
        while found != limit and m.run(FAIL if found else start):
            text, output = render(), streams.user_output
            output.write(f"\n{text}\n" if output.line_position else f"{text}\n")
            output.flush()
            found += 1
    except Thrown as thrown:
        m.unwinding = thrown
        raise
    finally:
        m.close()
    if not found:
        streams.flush()
        click.echo("false", err=True)
        sys.exit(FAILED)
